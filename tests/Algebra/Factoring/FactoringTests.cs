using Eigen.Exact;
using P = Eigen.Generic.Polynomial<Eigen.Exact.Rational>;

namespace Eigen.Tests;

public class FactoringTests
{
    private static readonly P Z = P.Variable;

    [Fact]
    public void TheSwinnertonDyerPolynomialOfDegree32IsIrreducible()
    {
        P p = SwinnertonDyer(2, 3, 5, 7, 11);
        Assert.Equal((32, (Rational)2000989041197056), (p.Degree, p[0]));
        Assert.Equal([(p, 1)], p.Factor());
    }

    [Fact]
    public void AProductOfSwinnertonDyerPolynomialsComesApart()
    {
        P[] parts = [SwinnertonDyer(2, 3, 5), SwinnertonDyer(2, 3, 5, 7), SwinnertonDyer(2, 3, 7, 11)];
        Assert.Equal(parts.ToHashSet(), (parts[0] * parts[1] * parts[2]).Factor().Select(entry => entry.Factor).ToHashSet());
    }

    [Fact]
    public void RootsOfUnitySplitIntoCyclotomicPolynomials()
    {
        var factors = (Z.Pow(105) - P.One).Factor();
        Assert.Equal([1, 2, 4, 6, 8, 12, 24, 48], factors.Select(entry => entry.Factor.Degree));
        Assert.Equal(-2, factors[^1].Factor[7]);
        Assert.Equal(Z.Pow(105) - P.One, factors.Aggregate(P.One, (product, entry) => product * entry.Factor));
    }

    [Fact]
    public void LinearFactorsComeInTheOrderOfTheirRoots()
    {
        Rational[] roots = [.. Enumerable.Range(-20, 41).Select(k => new Rational(k, 6))];
        Assert.Equal(roots, (-5 * P.FromRoots(roots)).Factor().Select(entry => -entry.Factor[0]));
    }

    [Fact]
    public void ConstantsHaveNoFactors()
    {
        Assert.Empty(new P(3).Factor());
        Assert.Throws<ArgumentException>(() => P.Zero.Factor());
    }

    // The product of z ± √2 ± √3 ± …: with p(z + √q) = a + b√q, the next is a² − qb².
    private static P SwinnertonDyer(params int[] primes) => primes.Aggregate(Z, (p, q) =>
    {
        (P a, P b) = p.Coefficients.Reverse().Aggregate((A: P.Zero, B: P.Zero), (s, c) => (s.A * Z + q * s.B + c, s.B * Z + s.A));
        return a * a - q * (b * b);
    });

    /// <summary>
    /// zⁿ − 1 has one factor for each divisor d of n, of degree φ(d). The other factor has its roots off the circle.
    /// </summary>
    [Theory]
    [InlineData(105)]
    [InlineData(360)]
    public void RootsOfUnityAreTakenOutFirst(int n)
    {
        Polynomial<Rational> p =
            (Polynomial<Rational>.Variable.Pow(n) - Polynomial<Rational>.One) * new Polynomial<Rational>(1, -3, 1);
        Polynomial<Rational>[] factors = [.. p.Factor().Select(part => part.Factor)];

        Assert.Equal(p, factors.Aggregate((x, y) => x * y));
        Assert.Equal(
            Enumerable.Range(1, n).Where(d => n % d == 0)
                .Select(d => Enumerable.Range(1, d).Count(k => BigInteger.GreatestCommonDivisor(k, d).IsOne)).Append(2).Order(),
            factors.Select(factor => factor.Degree));
    }
}
