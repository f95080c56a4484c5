namespace Eigen.Exact;

/// <summary>The roots Mean ± Scale·√Radicand of an irreducible quadratic. The radicand has lost its square factors.</summary>
internal sealed record QuadraticRoots(Symbolic Mean, Symbolic Scale, Symbolic Radicand)
{
    /// <summary>Whether the radicand is a negative number, or has only negative coefficients, as −k/m has.</summary>
    public bool Oscillates => Radicand.IsConstant
        ? Symbolic.IsNegative(Radicand)
        : Symbolic.IsRealNumber(Radicand) && Radicand.Top.Monomials().All(term => term.Coefficient.Sign < 0)
            && Radicand.Bottom.Monomials().All(term => term.Coefficient.Sign > 0);

    public static QuadraticRoots Of(Polynomial<Symbolic> f, Watch watch)
    {
        Symbolic mean = -f[1] / 2, square = mean * mean - f[0];
        Symbolic scale = SquarePart(square.Numerator) / SquarePart(square.Denominator), rest = square / (scale * scale);

        // What remains is a fraction times a quotient of primitive polynomials. Only a square-free integer is kept of that.
        BigInteger top = Content(rest.Top), bottom = Content(rest.Bottom);
        BigInteger kept = SquareClasses.WithoutSquares(top) * SquareClasses.WithoutSquares(bottom);
        scale *= Symbolic.Sqrt(new Rational(top, bottom * kept));
        return new(mean, scale, square / (scale * scale));

        Symbolic SquarePart(Symbolic x) => SymbolicFactoring.Factor(x, watch)
            .Aggregate(Symbolic.One, (product, part) => product * Symbolic.Pow(part.Factor, part.Multiplicity / 2));

        static BigInteger Content(MultiPolynomial p) =>
            p.Monomials().Aggregate(BigInteger.Zero, (gcd, term) => BigInteger.GreatestCommonDivisor(gcd, term.Coefficient));
    }

    /// <summary>A polynomial of degree at most 1, at the root with the given sign.</summary>
    public Formula At(Polynomial<Symbolic> p, int sign) => Formula.WithRoot(p[0] + p[1] * Mean, sign * p[1] * Scale, Radicand);
}
