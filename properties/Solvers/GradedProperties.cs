using Eigen.Exact;
using Eigen.Tests;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>
/// The plain solvers keep the small eigenvalues of graded matrices. The product of all the eigenvalues is the determinant, which
/// is computed exactly, so a large relative error in any of them shows.
/// </summary>
[Properties(MaxTest = 80)]
public sealed class GradedProperties
{
    [Property]
    public bool ADominantSymmetricTridiagonalMatrixKeepsEveryEigenvalue(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(2, 32);
        double[] s = [.. Enumerable.Range(0, n).Select(_ => Math.Pow(10, random.Next(-4, 5)))];
        double[] signs = [.. s.Select(_ => random.Next(2) * 2 - 1.0)];
        Matrix<double> a = Matrix.Create(n, n, (i, j) => s[i] * s[j] * (i == j ? signs[i] : Math.Abs(i - j) == 1 ? 0.3 : 0));

        return HasProduct(a, [.. a.HermitianEigenvalues()]) && HasProduct(a, [.. a.HermitianEigenvalues(..)])
            && HasProduct(a, [.. a.HermitianEigensystem().Values]);
    }

    [Property]
    public bool OneStiffDiagonalEntryCostsNoDigits(ulong seed)
    {
        var random = new Random((int)seed);
        (int n, double stiffness) = (random.Next(3, 12), Math.Pow(10, random.Next(13, 30)));
        int stiff = random.Next(n);
        Matrix<double> a = Matrix.Create(n, n, (i, j) =>
            i == j ? (i == stiff ? stiffness : i + 1) : Math.Abs(i - j) == 1 ? j - i : 0);

        return HasProduct(a, a.Eigenvalues()) && HasProduct(a, a.To<ComplexNumber<double>>().Eigenvalues());
    }

    [Property]
    public bool AGradedSkewChainKeepsEveryEigenvalue(ulong seed)
    {
        var random = new Random((int)seed);
        (int n, double decades) = (2 * random.Next(2, 16), random.NextDouble() * 4);
        Matrix<double> a = Matrix.Create(n, n, (i, j) =>
            Math.Abs(i - j) == 1 ? (i - j) * Math.Pow(10, -decades * Math.Min(i, j)) : 0);

        return HasProduct(a, a.Eigenvalues());
    }

    [Property]
    public bool AGradedDenseMatrixKeepsEveryEigenvalueInAnyOrder(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(3, 9);
        double[] s = [.. Enumerable.Range(0, n).Select(k => Math.Pow(100, k)).OrderBy(_ => random.Next())];
        Matrix<double> a = Matrix.Create(n, n, (i, j) => s[i] * s[j] * (i == j ? 1 : 0.2 * (random.NextDouble() - 0.5)));

        return HasProduct(a, a.Eigenvalues(), 1e-9);
    }

    [Property]
    public bool ABidiagonalMatrixKeepsEverySingularValue(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(2, 16);
        Matrix<double> a = Matrix.Create(n, n, (i, j) => j - i is 0 or 1 ? Math.Pow(10, -12 * random.NextDouble()) : 0);

        return HasProduct(a, [.. a.SingularValues()]) && HasProduct(a, [.. a.Svd().Values]);
    }

    [Property]
    public bool ADiagonalSimilarityOfAHermitianMatrixOfAnyPatternCostsNoDigits(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(8, 20);
        Matrix<ComplexNumber<double>> half = Matrix.Create(n, n, (i, j) =>
            i == j + 1 || random.Next(n) == 0 ? new ComplexNumber<double>(random.Next(1, 9), random.Next(-2, 3)) : default);
        Matrix<ComplexNumber<double>> h = half + half.Adjoint();
        Matrix<ComplexNumber<double>> a = Matrix.Create(n, n, (i, j) => h[i, j] * Math.ScaleB(1.0, 3 * (j - i)));
        ComplexNumber<double>[] expected = [.. h.HermitianEigenvalues()];

        return Spectra.Match(expected, a.Eigenvalues(), 1e-12) && Spectra.Match(expected, a.Eigensystem().Values, 1e-12);
    }

    [Property]
    public bool ABadlyScaledRealFormCanBeReordered(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(3, 8);
        double[] s = [.. Enumerable.Range(0, n).Select(_ => Math.Pow(10, random.Next(8)))];
        Matrix<double> a = Matrix.Create(n, n, (i, j) => random.Next(-9, 10) * s[i] / s[j]);

        return Stability.Of(a, a.Schur().Reorder(z => z.Real < 0)) < Stability.Limit
            && Stability.Of(a.To<decimal>(), a.To<decimal>().Schur().Reorder(z => z.Real < 0)) < Stability.Limit;
    }

    [Property]
    public bool StrongComponentsAreTheClassesOfMutualReachInTriangularOrder(ulong seed)
    {
        var random = new Random((int)seed);
        int n = random.Next(1, 12);
        Matrix<double> edges = Matrix.Create(n, n, (i, j) => i == j || random.Next(2 * n) < 3 ? 1.0 : 0);
        Matrix<double> reach = Enumerable.Repeat(edges, n).Aggregate((x, y) => x * y);
        List<int[]> components = Components.Strong(n, j => Enumerable.Range(0, n).Where(i => edges[i, j] > 0));
        int[] place = [.. Enumerable.Range(0, n).Select(k => components.FindIndex(members => members.Contains(k)))];

        return components.Sum(members => members.Length) == n && Enumerable.Range(0, n).All(i => Enumerable.Range(0, n).All(j =>
            (place[i] == place[j]) == (reach[i, j] > 0 && reach[j, i] > 0) && (reach[i, j] == 0 || place[i] <= place[j])));
    }

    private static bool HasProduct(Matrix<double> a, ComplexNumber<double>[] values, double tolerance = 1e-11)
    {
        Rational product = values.Aggregate(Rational.One, (p, z) => p * Scalar<Rational>.From(z.Magnitude));
        return Math.Abs((double)(product / Rational.Abs(a.To<Rational>().Determinant())) - 1) < tolerance;
    }
}
