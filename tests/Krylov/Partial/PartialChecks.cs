namespace Eigen.Tests;

/// <summary>What every answer of the restarted methods must satisfy, judged against the whole spectrum.</summary>
internal static class PartialChecks
{
    public static Complex[] Spectrum(string galleryName, int order) =>
        [.. Gallery.Find(galleryName).Eigenvalues<double>(order).Select(z => (Complex)z)];

    public static SparseMatrix<double> Diagonal(IEnumerable<double> entries) =>
        SparseMatrix.FromTriplets(entries.Count(), entries.Count(), entries.Select((x, i) => (i, i, x)));

    /// <summary>The matrix as an operator without entries, which can be neither split nor scaled nor factored.</summary>
    public static ILinearOperator<double> Hidden(SparseMatrix<double> a) =>
        LinearOperator.Create<double>(a.Rows, a.Apply, a.ApplyTranspose);

    /// <summary>A tridiagonal matrix with constant entries beside a diagonal that may vary.</summary>
    public static SparseMatrix<double> Chain(int n, double lower, Func<int, double> diagonal, double upper) =>
        new Tridiagonal<double>(
            [.. Enumerable.Repeat(lower, n - 1)], [.. Enumerable.Range(0, n).Select(diagonal)],
                [.. Enumerable.Repeat(upper, n - 1)])
        .ToSparse();

    /// <summary>The five-point matrix of a square grid, with 4 on the diagonal.</summary>
    public static SparseMatrix<double> Grid(int side, double lower = -1, double upper = -1) => SparseMatrix.FromTriplets(
        side * side, side * side,
        from i in Enumerable.Range(0, side * side)
        from j in new[] { i - side, i - 1, i, i + 1, i + side }
        where j >= 0 && j < side * side && (j / side == i / side || j % side == i % side)
        select (i, j, i == j ? 4 : j < i ? lower : upper));

    /// <summary>2 − 2cos x, without the cancellation.</summary>
    public static double Chord(double x) => 4 * Math.Pow(Math.Sin(x / 2), 2);

    /// <summary>Checks that the values are the given real ones, have ten digits, and claim no digit that they lack.</summary>
    public static void AssertValues(IEnumerable<double> expected, PartialEigensystem<double> found)
    {
        Assert.Equal(expected.Count(), found.Values.Length);
        Assert.NotEqual(Completeness.Unknown, found.Completeness);
        foreach ((int j, double value) in expected.Index())
        {
            Assert.InRange((found.Values[j] - value).Magnitude, 0, found.ErrorEstimates![j] + 2e-15 * Math.Abs(value));
            Assert.InRange(found.ReliableDigits![j], 10, 15);
        }
    }

    /// <summary>The Laplacian of a ring, whose eigenvalues 2 − 2cos(2πk/n) are double, but for 0 and 4.</summary>
    public static (SparseMatrix<double> Matrix, Complex[] Spectrum) Ring(int n) => (
        SparseMatrix.FromTriplets(
            n, n, Enumerable.Range(0, n).SelectMany(i => new[] { (i, i, 2.0), (i, (i + 1) % n, -1), ((i + 1) % n, i, -1) })),
        [.. Enumerable.Range(0, n).Select(k => (Complex)(2 - 2 * Math.Cos(2 * Math.PI * k / n)))]);

    /// <summary>Solves, and checks that the values are the wanted ones in order, and that the vectors belong to them.</summary>
    public static PartialEigensystem<double> Solve(
        SparseMatrix<double> a, Complex[] spectrum, int count, PartialEigenOptions<double> options, double tolerance = 1e-12)
    {
        PartialEigensystem<double> found = a.PartialEigensystem(count, options);
        Check(a.To<Complex>(), found, spectrum, count, options.Which, options.Near, tolerance);

        // The same matrix without its entries tests the iteration alone.
        if (options.Which is not (Which.Nearest or Which.Smallest) && options.Which < Which.Topmost)
        {
            Check(a.To<Complex>(), Hidden(a).PartialEigensystem(count, options), spectrum, count, options.Which, 0, tolerance);
        }

        Assert.All(found.Values,
            z => Assert.True(options.Which >= Which.Topmost || z.Imaginary == 0
                || found.Values.Any(other => (other - z.Conjugate()).Magnitude == 0)));
        return found;
    }

    /// <summary>The <paramref name="tolerance"/> is relative to the norm of the matrix.</summary>
    public static void Check(
        SparseMatrix<Complex> a, PartialEigensystem<double> found, Complex[] spectrum, int count, Which which, Complex near,
        double tolerance)
    {
        tolerance *= a.InfinityNorm().Real;
        Func<Complex, double> rank = which switch
        {
            Which.Largest => z => -z.Magnitude,
            Which.Rightmost => z => -z.Real,
            Which.Leftmost => z => z.Real,
            Which.Topmost => z => -z.Imaginary,
            Which.Bottommost => z => z.Imaginary,
            _ => z => (z - near).Magnitude,
        };
        Assert.InRange(found.Values.Length, count, count + 1);
        List<Complex> unused = [.. spectrum];
        double[] ranks = [.. spectrum.Select(rank).Order()];
        for (int j = 0; j < found.Values.Length; j++)
        {
            Complex value = (Complex)found.Values[j], match = unused.MinBy(z => (z - value).Magnitude);
            unused.Remove(match);
            Assert.InRange((match - value).Magnitude, 0, tolerance);
            Assert.InRange(rank(value) - ranks[j], -tolerance, tolerance);

            double residual = Residual(a, value, Column(found.Vectors, j));
            Assert.InRange(residual, 0, tolerance);
            Assert.Equal(residual, found.Residuals[j], 1e-15 * a.InfinityNorm().Real + residual / 100);
            if (found.LeftVectors is { } left)
            {
                Assert.InRange(Residual(a.Transpose(), value, [.. Column(left, j).Select(Complex.Conjugate)]), 0, tolerance);
            }
        }
    }

    public static void AssertOrthonormal(Matrix<ComplexNumber<double>> x, double tolerance = 1e-10) =>
        Assert.InRange((x.Adjoint() * x - Matrix.Identity<ComplexNumber<double>>(x.Columns)).MaxNorm().Real, 0, tolerance);

    private static Complex[] Column(Matrix<ComplexNumber<double>> x, int j) =>
        Array.ConvertAll(x.Column(j).ToArray(), z => (Complex)z);

    private static double Residual(SparseMatrix<Complex> a, Complex value, Complex[] x)
    {
        Assert.Equal(1, Kernel.Norm<Complex>(x).Real, 1e-13);
        return Kernel.Norm<Complex>([.. (a * x).Zip(x, (p, q) => p - value * q)]).Real;
    }
}
