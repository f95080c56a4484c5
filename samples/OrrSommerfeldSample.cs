using Eigen.Exact;
using Number = Eigen.Generic.ComplexNumber<Eigen.Exact.BigFloat<Eigen.Exact.Bits256>>;
using Real = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Samples;

/// <summary>The unstable wave of plane Poiseuille flow, at the Reynolds number 10,000 and the wavenumber 1.</summary>
internal sealed class OrrSommerfeldSample : ISample
{
    public void Run()
    {
        #region orr-sommerfeld-grids
        Number coarse = UnstableMode(140), fine = UnstableMode(160);
        Console.WriteLine($"{coarse:F32}\n{fine:F32}");
        #endregion

        if ((coarse - fine).Magnitude > 1e-33 || (fine - new Number(0.23752649, 0.00373967)).Magnitude > 1e-8)
        {
            throw new InvalidOperationException("The two grids do not agree on 30 digits of the known mode.");
        }
    }

    /// <summary>
    /// The wave speed c in (U − c)(D² − 1)φ − U″φ = (D² − 1)²φ/(iR), for U = 1 − y² and φ = φ′ = 0 at y = ±1.
    /// </summary>
    /// <param name="n">The degree of the Chebyshev grid, which is even.</param>
    private static Number UnstableMode(int n)
    {
        #region orr-sommerfeld
        Real[] y = [.. Enumerable.Range(0, n + 1).Select(j => Real.CosPi((Real)j / n))];
        Real U(int i) => 1 - y[i] * y[i];
        Real Weight(int i) => (i % 2 == 0 ? 1 : -1) * (i == 0 || i == n ? 2 : 1);
        Matrix<Real> d = Matrix.Create(n + 1, n + 1, (i, j) => i == j ? 0 : Weight(i) / Weight(j) / (y[i] - y[j]));
        for (int i = 0; i <= n; i++)
        {
            d[i, i] = -d.Row(i).Aggregate((sum, entry) => sum + entry);
        }

        // Writing φ = (1 − y²)q with q(±1) = 0 clamps both walls. The mode is even, so half of the points suffice.
        Matrix<Real> d2 = d * d, d3 = d2 * d, d4 = d2 * d2;
        Real Fourth(int i, int j) => (U(i) * d4[i, j] - 8 * y[i] * d3[i, j] - 12 * d2[i, j]) / U(j);
        Real Laplacian(int i, int j) => d2[i, j] - (i == j ? 1 : 0);
        Matrix<Number> Even(Func<int, int, Number> entry) =>
            Matrix.Create(n / 2, n / 2, (i, j) => entry(i + 1, j + 1) + (j + 1 == n / 2 ? default : entry(i + 1, n - j - 1)));

        Matrix<Number> a = Even((i, j) => new(
            U(i) * Laplacian(i, j) + (i == j ? 2 : 0), (Fourth(i, j) - d2[i, j] - Laplacian(i, j)) / 10_000));
        return Pencil.Of(a, Even((i, j) => Laplacian(i, j))).Eigenvalues().MaxBy(c => c.Imaginary);
        #endregion
    }
}
