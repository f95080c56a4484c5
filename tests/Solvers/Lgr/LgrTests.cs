using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

public class LgrTests
{
    private static readonly EigenOptions Lgr = new() { Method = EigenMethod.Lgr }, Rsl = new() { Method = EigenMethod.Rsl },
    Qr = new() { Method = EigenMethod.Qr };

    public static TheoryData<string> HardCases => TestData.Names(TestData.Case("hard"));

    public static TheoryData<string> PublicHardCases => TestData.PublicNames("hard");

    /// <summary>With the matrix of Example 11.1, these are the 28 of Ziegler's chapter 11.</summary>
    [Theory]
    [InlineData("cyclic", 8, 20, 50, 100)]
    [InlineData("clement", 8, 20, 50, 100, 150, 200, 250)]
    [InlineData("hyperbolic", 8, 20, 50, 100)]
    [InlineData("brusselator", 8, 20, 50, 100)]
    [InlineData("ising", 8, 20, 50, 100)]
    [InlineData("convection-diffusion", 9, 25, 49, 100)]
    public void PolishingRecoversTheDigitsOnZieglersExamples(string name, params int[] orders)
    {
        GalleryMatrix family = Gallery.Find(name);
        foreach ((int order, EigenOptions method) in orders.Select(n => (n, Lgr)).Concat(orders[..3].Select(n => (n, Rsl))))
        {
            ComplexNumber<double>[] expected = family.Eigenvalues<double>(order);
            Spectrum<double> spectrum = family.ToMatrix<double>(order).Spectrum(method);

            Assert.Equal(method.Method.ToString(), spectrum.Route.ToString());
            Spectra.AssertMatch(expected, spectrum.Values, 1e-13 * Spectra.Radius(expected));
        }
    }

    [Fact]
    public void ExampleElevenOneHasItsPublishedEigenvalues() => Spectra.AssertMatch(
        [
            1.94768032815462, -1.07573663811272, new(0.722771408213559, 0.386823730013324),
            new(0.722771408213559, -0.386823730013324),
            new(-0.4632680211206, 0.306680358938131), new(-0.4632680211206, -0.306680358938131),
            new(-1.23547523211391, 1.23396246460755), new(-1.23547523211391, -1.23396246460755),
        ],
        Gallery.Ziegler<double>().Eigenvalues(Lgr),
        2e-14);

    [Theory]
    [MemberData(nameof(HardCases))]
    public void AHardCaseIsSolved(string name) => Solved(TestData.Case("hard"), name);

    [PublicDataTheory]
    [MemberData(nameof(PublicHardCases))]
    public void APublicHardCaseIsSolved(string name) => Solved(TestData.Public("hard"), name);

    [Fact]
    public void ARandomTridiagonalMatrixAgreesWithQR()
    {
        Tridiagonal<double> a = Gallery.Find("random-tridiagonal").ToTridiagonal<double>(300);
        Spectrum<double> spectrum = a.Spectrum();

        Assert.Equal(EigenRoute.Lgr, spectrum.Route);
        Assert.Equal(spectrum.Values, a.ToMatrix().Eigenvalues());
        Assert.Equal(spectrum.Values.ToHashSet(),
            spectrum.Values.Select(z => new ComplexNumber<double>(z.Real, 0 - z.Imaginary)).ToHashSet());
        Spectra.AssertMatch(a.Eigenvalues(Qr), spectrum.Values, 1e-12);
    }

    /// <summary>
    /// The eigenvalues are 1 + 2√(lu)·cos(kπ/(n + 1)). The matrix is so far from normal that dense QR would lose every digit.
    /// </summary>
    [Theory]
    [InlineData(-4.0, 3000, EigenRoute.Lgr)]
    [InlineData(-4.0, 40, EigenRoute.Qr)]
    [InlineData(4.0, 3000, EigenRoute.SymmetrizedTridiagonal)]
    public void AToeplitzMatrixNeedsNoDenseCopy(double upper, int n, EigenRoute route)
    {
        using IDisposable small = Limits.Use(Limits.Current with { DenseOrder = 300 });
        Spectrum<double> spectrum = Toeplitz(n, 1, 1, upper).Spectrum();
        var root = ComplexNumber<double>.Sqrt(upper);

        Assert.Equal(route, spectrum.Route);
        Assert.All(
            spectrum.Values.OrderByDescending(z => z.Real + z.Imaginary)
                .Select((z, k) => z - 1 - 2 * root * Math.Cos((k + 1) * Math.PI / (n + 1))),
            error => Assert.InRange(error.Magnitude, 0, 1e-13));
    }

    [Fact]
    public void ABulgeThatSpreadsIsCutShort()
    {
        // Left alone, the bulge on this matrix widens the band until it is beyond this limit of 135 entries a row.
        using IDisposable small = Limits.Use(Limits.Current with { DenseOrder = 900 });
        IEnumerable<double> heights = Toeplitz(6000, 1, 1, -4.0).Eigenvalues().Select(z => z.Imaginary).OrderDescending();

        Assert.Equal(
            Enumerable.Range(1, 6000).Select(k => 4 * Math.Cos(k * Math.PI / 6001)), heights, (x, y) => Math.Abs(x - y) < 1e-13);
    }

    [Fact]
    public void EveryTypeGetsItsOwnPrecision()
    {
        ComplexNumber<BigFloat<Bits320>>[] truth = Gallery.Ziegler<BigFloat<Bits320>>().Eigenvalues(Qr);
        Check<Half>();
        Check<float>();
        Check<decimal>();
        Check<DoubleDouble>();
        Check<BigFloat<Bits256>>();
        Spectra.AssertMatch(Gallery.Ziegler<double>().Eigenvalues(Qr), Gallery.Ziegler<Complex>().Spectrum(Lgr).Values, 1e-14);

        void Check<T>()
            where T : INumber<T> => Assert.All([Lgr, Rsl], method => Spectra.AssertMatch(
                [.. truth.Select(Scalar<ComplexNumber<T>>.From)], Gallery.Ziegler<T>().Eigenvalues(method),
                Scalar<T>.FromInt(50) * Scalar<T>.Epsilon));
    }

    [Fact]
    public void ALongTypePolishesValuesFromDoubleToItsOwnPrecision()
    {
        const int n = 41;
        ComplexNumber<BigFloat<Bits512>>[] expected = [.. Gallery.Find("laplacian").Eigenvalues<BigFloat<Bits512>>(n)
            .Select(z => new ComplexNumber<BigFloat<Bits512>>(1, 2 * (z.Real - 2)))];
        Tridiagonal<BigFloat<Bits512>> a = Toeplitz<BigFloat<Bits512>>(n, 1, 1, -4);

        Check(a);
        Check(a.To<ComplexNumber<BigFloat<Bits512>>>());

        // At this order the automatic method would try refinement first, so the route is called by name.
        void Check<T>(Tridiagonal<T> matrix)
            where T : INumberBase<T> => Spectra.AssertMatch(
                expected,
                [.. LgrRoute.TryValues(matrix, strict: true, lastResort: true, default)!
                    .Select(z => z.ToComplex<BigFloat<Bits512>>())],
                32 * Scalar<BigFloat<Bits512>>.Epsilon);
    }

    [Fact]
    public void AComplexTridiagonalMatrixIsSolved()
    {
        Complex lower = new(1, 2), upper = new(3, -1), root = Complex.Sqrt(lower * upper);
        Spectrum<double> spectrum = Toeplitz(100, lower, Complex.ImaginaryOne, upper).Spectrum();

        Assert.Equal(EigenRoute.Lgr, spectrum.Route);
        Spectra.AssertMatch(
            [.. Enumerable.Range(1, 100)
                .Select(k => Scalar<ComplexNumber<double>>.From(Complex.ImaginaryOne + 2 * root * Math.Cos(k * Math.PI / 101)))],
            spectrum.Values,
            1e-13);
    }

    [Fact]
    public void TheAutomaticMethodFallsBackWhenTheCheckFails()
    {
        // Nilpotent, with one Jordan block: no check in double can tell whether an eigenvalue is missing.
        Matrix<double> a =
            Matrix.Create<double>(80, 80, (i, j) => i == j ? 2 * i - 79 : i == j + 1 ? i : j == i + 1 ? i - 79 : 0);

        Assert.Equal(EigenRoute.Qr, a.Spectrum().Route);
        Assert.Equal(EigenRoute.Qr, Tridiagonal<double>.From(a).Spectrum().Route);
    }

    [Fact]
    public void AGradedMatrixGoesToQR()
    {
        var a = Gallery.RandomTridiagonal<double>(80);

        Assert.Equal(EigenRoute.Qr, Matrix.Create(80, 80, (i, j) => Math.ScaleB(a[i, j], -i - j)).Spectrum().Route);
    }

    [Fact]
    public void LargeClustersAreResolved()
    {
        // Twenty copies of one block, barely coupled.
        Matrix<double> a =
            Matrix.Create(100, 100, (i, j) => i == j ? i % 5 : Math.Abs(i - j) > 1 ? 0 : Math.Max(i, j) % 5 == 0 ? 1e-7 : i - j);

        Spectra.AssertMatch(a.Eigenvalues(Qr), a.Eigenvalues(Lgr), 1e-12);
    }

    /// <summary>
    /// Close pairs that the type can barely part. Two values on one root, and none on its neighbour, must not pass.
    /// </summary>
    [Fact]
    public void NoValueStandsInForItsNeighbour()
    {
        Spectra.AssertMatch(Pairs<double>(70).Eigenvalues(Qr),
            [.. Pairs<float>(70).Eigenvalues(Lgr).Select(Scalar<ComplexNumber<double>>.From)], 1e-4);
        Assert.Empty(Assert.Throws<ConvergenceException<ComplexNumber<Half>>>(() => Pairs<Half>(40).Eigenvalues(Lgr)).Converged);

        static Matrix<T> Pairs<T>(int n)
            where T : INumberBase<T> =>
                Matrix.Create(n, n, (i, j) => i == j ? Math.Abs(i - n / 2) : Math.Abs(i - j) == 1 ? i - j : 0).To<T>();
    }

    [Fact]
    public void AGradedMatrixKeepsItsSmallEigenvaluesToRoundingOfTheNorm()
    {
        var random = Gallery.RandomTridiagonal<double>(70);
        var a = Matrix.Create(70, 70, (i, j) => Math.ScaleB(random[i, j], Math.Min(i, j) - 69));

        Spectra.AssertMatch(a.Eigenvalues(Qr), a.Eigenvalues(Lgr), 2e-14);
    }

    [Fact]
    public void TheToolSolvesALargeTridiagonalMatrixByLgr()
    {
        JsonElement result = ToolRun.JsonOf("solve", "gallery:random-tridiagonal:1001");
        double sum = result.GetProperty("eigenvalues").EnumerateArray()
            .Sum(z => double.Parse(z.GetProperty("re").GetString(), null));

        Assert.Equal("lgr", result.GetProperty("route").GetString());
        Assert.Equal(Gallery.Find("random-tridiagonal").ToTridiagonal<double>(1001).Diagonal.ToArray().Sum(), sum, 1e-11);
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void ScaleDoesNotMatter(double scale) => Spectra.AssertMatch(
        [new(scale, Math.Sqrt(2) * scale), scale, new(scale, -Math.Sqrt(2) * scale)],
        Toeplitz(3, scale, scale, -scale).Eigenvalues(Lgr), 1e-15 * scale);

    [Fact]
    public void TheSmallestMatricesAreSolved()
    {
        Assert.Empty(new Tridiagonal<double>([], [], []).Eigenvalues());
        Assert.Empty(new Matrix<double>(0, 0).Eigenvalues(Lgr));
        Assert.Equal([7], new Tridiagonal<double>([], [7], []).Eigenvalues(Rsl));
        Assert.Equal([new(0, -1), new(0, 1)], Toeplitz(2, 1.0, 0, -1).Eigenvalues(Lgr));
    }

    [Fact]
    public void BadInputIsNamedAndWorkCanBeCancelled()
    {
        Tridiagonal<double> a = Toeplitz(100, 1.0, 0, -1);
        Assert.Throws<OperationCanceledException>(() => a.Eigenvalues(new() { CancellationToken = new(true) }));
        Assert.Throws<NotSupportedException>(() => a.To<Rational>().Eigenvalues());
        a.Upper[4] = double.NaN;
        Assert.Contains("[4, 5]", Assert.Throws<ArgumentException>(() => a.Eigenvalues()).Message, StringComparison.Ordinal);
    }

    private static Tridiagonal<T> Toeplitz<T>(int n, T lower, T diagonal, T upper)
        where T : INumberBase<T> =>
            new([.. Enumerable.Repeat(lower, n - 1)], [.. Enumerable.Repeat(diagonal, n)], [.. Enumerable.Repeat(upper, n - 1)]);

    private static void Solved(string folder, string name)
    {
        using var index = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "index.json")));
        double tolerance = index.RootElement.GetProperty(name).GetProperty("doubleTolerance").GetDouble();
        var file = MatrixFile.Open(Path.Combine(folder, name + ".mtx"));
        ComplexNumber<double>[] expected = Spectra.Read<double>(Path.Combine(folder, name + ".eig"));
        foreach (EigenOptions method in (EigenOptions[])[Lgr, Rsl])
        {
            Spectra.AssertMatch(
                expected, file.IsComplex
                    ? file.ToMatrix<ComplexNumber<double>>().Eigenvalues(method)
                    : file.ToMatrix<double>().Eigenvalues(method), tolerance);
        }
    }
}
