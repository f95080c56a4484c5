namespace Eigen.Exact;

// Euclid's algorithm swells the coefficients of its remainders, so a gcd of polynomials takes any other way that there is.
public readonly partial struct Symbolic : IHasPolynomialGcd<Symbolic>
{
    /// <summary>Whether it is a fraction, or a complex number whose parts are.</summary>
    internal bool IsGaussian =>
        Bottom.Variable is null
            && (IsRealNumber(this) ? Top.Variable is null : Top[0].Variable is null && Top[1].Variable is null);

    Polynomial<Symbolic> IHasPolynomialGcd<Symbolic>.Gcd(Polynomial<Symbolic> left, Polynomial<Symbolic> right)
    {
        Symbolic[] all = [.. left.Coefficients, .. right.Coefficients];
        if (Array.TrueForAll(all, c => c.IsGaussian))
        {
            return Of(ToIntegers(left).Gcd(ToIntegers(right), default).Gcd);
        }

        if (!Array.Exists(all, c => c.Top.HasRoots))
        {
            return Of(MultiPolynomial.Gcd(Joined(left).Top, Joined(right).Top)).InPowersOf(Indeterminate.Main.Name).Monic();
        }

        return SymbolicField.Of(all).Reduce(left, right).Take(1).Any(at => at.Field.Gcd(at.Images[0], at.Images[1]).Length == 1)
            ? Polynomial<Symbolic>.One
            : Polynomial<Symbolic>.Euclid(left, right);
    }

    /// <summary>The monic multiple of a polynomial.</summary>
    internal static Polynomial<Symbolic> Of(IntegerPolynomial p) => p.ToComplexMonic().Map(Of);

    /// <summary>A multiple of a polynomial whose coefficients are all <see cref="IsGaussian"/>.</summary>
    internal static IntegerPolynomial ToIntegers(Polynomial<Symbolic> p) => IntegerPolynomial.From(p.Map(c => c.ToGaussian()));

    /// <summary>
    /// A multiple of a polynomial that is free of denominators, as one expression in <see cref="Indeterminate.Main"/>.
    /// </summary>
    internal static Symbolic Joined(Polynomial<Symbolic> p) =>
        (p * CommonDenominator(p.Coefficients)).Evaluate(Of(MultiPolynomial.Power(Indeterminate.Main, 1)));

    /// <summary>
    /// A multiple of the product of the conjugates of a polynomial with constant coefficients, which is rational.
    /// </summary>
    internal static IntegerPolynomial Norm(Polynomial<Symbolic> p)
    {
        MultiPolynomial product = Joined(p).Top;
        while (product.HasRoots)
        {
            product *= product.Conjugate();
        }

        return ToIntegers(Of(product).InPowersOf(Indeterminate.Main.Name));
    }
}
