using Eigen.Exact;

namespace Eigen.Tests;

public sealed class PseudospectraTests
{
    [Fact]
    public void TheGridHoldsTheSmallestSingularValues()
    {
        Matrix<double> a = Gallery.Grcar<double>(24);
        double[] xs = [-1, 0.5, 1.7, 40], ys = [-2, 0, 1];

        Matrix<double> grid = a.Pseudospectra().Grid(xs, ys);

        Assert.All(from i in Enumerable.Range(0, 3) from j in Enumerable.Range(0, 4) select (i, j), at =>
        {
            Matrix<Complex> shifted = a.To<Complex>() - new Complex(xs[at.j], ys[at.i]) * Matrix.Identity<Complex>(24);
            Assert.Equal(1, grid[at.i, at.j] / shifted.Svd().Values[^1].Real, 1e-9);
        });
    }

    [Fact]
    public void ALongTypeSeesFarBelowTheRoundingOfDouble()
    {
        // For a Jordan block of order n and a small z, σ is |z|ⁿ(1 − |z|²) to far more digits than are compared.
        Matrix<BigFloat<Bits256>> a = Matrix.Create<BigFloat<Bits256>>(20, 20, (i, j) => j == i + 1 ? 1 : 0);

        BigFloat<Bits256> sigma = a.Pseudospectra().SmallestSingularValue(new(0, 1.0 / 128), digits: 20);

        Assert.Equal(1, (double)sigma / Math.ScaleB(1 - 1.0 / (128 * 128), -140), 14);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void ANormalMatrixGivesTheDistanceFromItsSpectrum(double scale)
    {
        Pseudospectra<double> sets = Matrix.FromDiagonal<Complex>(new(0, scale), scale, -5 * scale).Pseudospectra();

        Assert.Equal(5, sets.SmallestSingularValue(new(4 * scale, -4 * scale)) / scale, 12);
        Assert.Equal(0, sets.SmallestSingularValue(scale));
        Assert.Throws<ArgumentException>(() => sets.SmallestSingularValue(double.NaN));
    }

    [Fact]
    public void AnInverseBeyondTheRangeGivesZero()
    {
        Matrix<decimal> a = Matrix.Create(20, 20, (i, j) => j == i + 1 ? 1m : 0);

        Assert.Equal(0, a.Pseudospectra().SmallestSingularValue(0.001m));
        Assert.Equal(0, a.To<double>().Pseudospectra().SmallestSingularValue(1e-30));
        Assert.Equal(0.75 / (1 << 20), (double)a.Pseudospectra().SmallestSingularValue(0.5m), 1e-14);
    }
}
