using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>The choice of a route depends on the entries and the options, and not on how the matrix is stored.</summary>
public sealed class RouteTests
{
    [Theory]
    [InlineData(20, 1, EigenMethod.Auto, true, EigenRoute.Hermitian)]
    [InlineData(20, 1, EigenMethod.Auto, false, EigenRoute.Hermitian)]
    [InlineData(20, 1, EigenMethod.Qr, true, EigenRoute.Hermitian)]
    [InlineData(20, 4, EigenMethod.Auto, true, EigenRoute.SymmetrizedTridiagonal)]
    [InlineData(20, 4, EigenMethod.Auto, false, EigenRoute.Qr)]
    [InlineData(20, 4, EigenMethod.Qr, true, EigenRoute.Qr)]
    [InlineData(20, -4, EigenMethod.Auto, true, EigenRoute.Qr)]
    [InlineData(20, -4, EigenMethod.Lgr, true, EigenRoute.Lgr)]
    [InlineData(20, -4, EigenMethod.Rsl, true, EigenRoute.Rsl)]
    [InlineData(80, -4, EigenMethod.Auto, true, EigenRoute.Lgr)]
    [InlineData(80, -4, EigenMethod.Auto, false, EigenRoute.Qr)]
    public void BothStoragesTakeOneRoute(int order, double upper, EigenMethod method, bool balance, EigenRoute expected)
    {
        Tridiagonal<double> a = Toeplitz(order, upper);
        var options = new EigenOptions { Method = method, Balance = balance };
        (Spectrum<double> banded, Spectrum<double> dense) = (a.Spectrum(options), a.ToMatrix().Spectrum(options));

        Assert.Equal((expected, expected), (banded.Route, dense.Route));
        Assert.Equal(dense.Values, banded.Values);
    }

    [Fact]
    public void ATridiagonalMatrixReachesRefinement()
    {
        // The eigenvalues are 2i√2·cos(kπ/15), and k = 5 gives i√2.
        Spectrum<BigFloat<Bits256>> spectrum = Toeplitz(14, -2).To<BigFloat<Bits256>>().Spectrum();

        Assert.Equal(EigenRoute.Newton, spectrum.Route);
        Assert.Contains(BigFloat<Bits256>.Sqrt(2), spectrum.Values.Select(z => z.Imaginary));
    }

    [Fact]
    public void ADenseChainFarFromNormalKeepsItsDigits()
    {
        const int n = 50;
        ComplexNumber<double>[] expected =
            [.. Enumerable.Range(1, n).Select(k => new ComplexNumber<double>(0, 4 * double.CosPi(k / (n + 1.0))))];

        Spectra.AssertMatch(expected, Toeplitz(n, -4).ToMatrix().Eigenvalues(), 2e-14);
    }

    [Fact]
    public void TheToolHonoursNoBalanceOnATridiagonalFile()
    {
        string Route(params string[] flags) =>
            ToolRun.JsonOf(["solve", "gallery:clement:12", .. flags]).GetProperty("route").GetString()!;

        Assert.Equal("symmetrized-tridiagonal", Route("--number", "double"));
        Assert.Equal("qr", Route("--number", "double", "--no-balance"));
    }

    private static Tridiagonal<double> Toeplitz(int order, double upper) =>
        new([.. Enumerable.Repeat(1.0, order - 1)], new double[order], [.. Enumerable.Repeat(upper, order - 1)]);
}
