using Eigen.Exact;
using P = Eigen.Generic.Polynomial<Eigen.Exact.Rational>;

namespace Eigen.Tests;

public class PolynomialTests
{
    private static readonly P Z = P.Variable;

    [Fact]
    public void PrintsFromTheHighestPowerDown()
    {
        Assert.Equal("z^3 - (1/2)z + 4", new P(4, new(-1, 2), 0, 1).ToString());
        Assert.Equal("-z^2 - 1/3", new P(new(-1, 3), 0, -1, 0).ToString());
        Assert.Equal("0", P.Zero.ToString());
        Assert.Equal("(2i)z + 1-i", new Polynomial<ComplexNumber<int>>(new(1, -1), new(0, 2)).ToString());
    }

    [Fact]
    public void DividesWithRemainder()
    {
        Assert.Equal((new P(new(-1, 4), new(1, 2)), new P(new Rational(5, 4))), new P(1, 0, 1).DivRem(new(1, 2)));
        Assert.Equal((P.Zero, Z), Z.DivRem(Z * Z));
        Assert.Throws<DivideByZeroException>(() => Z / P.Zero);
        Assert.Throws<NotSupportedException>(() => new Polynomial<int>(1, 0, 1) / new Polynomial<int>(1, 2));
    }

    [Fact]
    public void FindsCommonAndRepeatedRoots()
    {
        Assert.Equal(P.FromRoots(2, 2), (7 * P.FromRoots(1, 2, 2, 2)).Gcd(P.FromRoots(2, 2, 3)));
        Assert.Equal([(P.FromRoots(0, 5), 1), (P.FromRoots(new Rational(1, 3)), 3)],
            (P.FromRoots(0, 5) * new P(-1, 3).Pow(3)).SquareFreeParts());
        Assert.Throws<NotSupportedException>(() => new Polynomial<double>(1, 1).Gcd(new(1, 2)));
    }

    [Fact]
    public void EvaluatesAtAMatrix() =>
        Assert.Equal(Matrix.FromRows([10, 14], [21, 31]), new Polynomial<int>(1, 2, 1).Evaluate(Matrix.FromRows([1, 2], [3, 4])));
}
