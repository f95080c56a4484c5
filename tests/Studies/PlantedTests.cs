using Eigen.Exact;

namespace Eigen.Tests;

public class PlantedTests
{
    [Fact]
    public void TheSeedDecidesTheMatrix()
    {
        Assert.Equal(Planted.WithEigenvalues([1, 2, 3], seed: 4), Planted.WithEigenvalues([1, 2, 3], seed: 4));
        Assert.NotEqual(Planted.WithEigenvalues([1, 2, 3], seed: 4), Planted.WithEigenvalues([1, 2, 3], seed: 5));
    }

    [Fact]
    public void ImpossibleRequestsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => Planted.WithEigenvalues([ComplexNumber<Rational>.ImaginaryOne], seed: 1));
        Assert.Throws<ArgumentException>(() => Planted.WithJordanBlocks([(Rational.One, 0)], seed: 1));
        Assert.Throws<ArgumentException>(() => Planted.WithJordanBlocks([(Polynomial<Rational>.FromRoots(1, 1), 1)], seed: 1));
        Assert.Throws<NotSupportedException>(() => Planted.SimilarTo(Matrix.Identity<double>(2), seed: 1));
    }
}
