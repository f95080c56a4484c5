using Eigen.Exact;

namespace Eigen.Tests;

public sealed class PolynomialRootTests
{
    [Fact]
    public void TheCompanionHasItsPolynomial()
    {
        var p = new Polynomial<Rational>(6, -1, 0, 2);

        Assert.Equal(new Polynomial<Rational>(3, (Rational)(-1) / 2, 0, 1), p.Companion().CharacteristicPolynomial());
    }

    [Fact]
    public void WilkinsonsPolynomialNeedsMoreThanDouble()
    {
        Polynomial<Rational> p = Polynomial<Rational>.FromRoots(Enumerable.Range(1, 20).Select(k => (Rational)k));

        Assert.InRange(p.To<double>().Roots().Select((z, k) => (z - (k + 1.0)).Magnitude).Max(), 1e-6, 1);
        Assert.InRange((double)p.To<BigFloat<Bits256>>().Roots().Select((z, k) => (z - (BigFloat<Bits256>)(k + 1)).Magnitude)
            .Max(), 0, 1e-58);
    }

    [Fact]
    public void CoefficientsWhoseRatioOverflowsStillGiveRoots()
    {
        Assert.Equal([-1, 1], new Polynomial<double>(-1e300, 0, 1e-300).Roots().Select(z => Math.Round(z.Real / 1e300, 14)));
        Assert.Equal(
            [-1, 1], new Polynomial<Complex>(1e-300, 0, 1e300).Roots().Select(z => Math.Round(z.Imaginary * 1e300, 14)).Order());
    }

    [Fact]
    public void AConstantHasNoRootsAndZeroIsRefused()
    {
        Assert.Empty(new Polynomial<double>(3).Roots());
        Assert.Throws<ArgumentException>(() => Polynomial<double>.Zero.Roots());
    }
}
