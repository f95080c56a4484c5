using FsCheck.Xunit;

namespace Eigen.Properties;

public sealed class SparseLdlProperties
{
    /// <summary>
    /// Sylvester's law of inertia, and a stable solve. The matrices are complex, indefinite, graded by a congruence, and have
    /// many zeros on the diagonal, which forces pivots of order 2 and columns that wait for a parent.
    /// </summary>
    [Property(MaxTest = 80)]
    public bool TheFactorsCountTheNegativeEigenvaluesAndSolve(int seed, byte size)
    {
        var random = new Random(256 * seed + size);
        int n = random.Next(2, 140), zeros = random.Next(4), grading = 20 * random.Next(2);
        Complex Entry() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        SparseMatrix<Complex> plain = SparseMatrix.FromTriplets(n, n, Enumerable.Range(0, n * random.Next(2, 9))
            .Select(k => (I: k % n, J: k < n ? (k + 1) % n : random.Next(n), X: Entry()))
                .Where(e => e.I < e.J || e.J == 0 && e.I > 0)
            .SelectMany(e => new[] { (e.I, e.J, e.X), (e.J, e.I, Complex.Conjugate(e.X)) })
            .Concat(Enumerable.Range(0, n).Select(i => (i, i, (Complex)(random.Next(3) < zeros ? 1e-6 : Entry().Real))))
                .ToArray());
        double[] scales = [.. Enumerable.Range(0, n).Select(_ => Math.ScaleB(1, random.Next(-grading, grading + 1)))];
        SparseMatrix<Complex> a = plain.Map((i, j, value) => value * scales[i] * scales[j]);

        SparseLdl<Complex> factors = new ShiftedFactors<Complex>(a, null, isHermitian: true, default).Ldl(a, keepFactor: true);
        Complex[] b = [.. scales.Select(scale => scale * Entry())], x = new Complex[n];
        factors.Solve(b, x);
        double residual = (a * x).Select((product, i) => (product - b[i]).Magnitude / scales[i]).Max();
        return factors.Negatives == plain.ToMatrix().HermitianEigenvalues().Count(value => value < 0)
            && residual <= 1e-9 * x.Select((entry, i) => entry.Magnitude * scales[i]).Max();
    }
}
