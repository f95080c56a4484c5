namespace Eigen.Exact;

/// <summary>Small tools for passing between fractions, integers and residues.</summary>
internal static class Integers
{
    /// <summary>The integer nearest zero that is congruent to <paramref name="x"/>.</summary>
    public static BigInteger NearestZero(BigInteger x, BigInteger modulus)
    {
        x %= modulus;
        return BigInteger.Abs(x) << 1 > modulus ? x - x.Sign * modulus : x;
    }

    /// <summary>The integers d·x, for the least positive d that makes them integers.</summary>
    public static (BigInteger[] Numerators, BigInteger Denominator) ClearDenominators(ReadOnlySpan<Rational> x)
    {
        BigInteger common = BigInteger.One;
        foreach (Rational entry in x)
        {
            if (!entry.Denominator.IsOne && common % entry.Denominator is { IsZero: false } remainder)
            {
                common *= entry.Denominator / BigInteger.GreatestCommonDivisor(entry.Denominator, remainder);
                Limits.RequireBits(common.GetBitLength(), "A common denominator");
            }
        }

        var numerators = new BigInteger[x.Length];
        for (int k = 0; k < x.Length; k++)
        {
            numerators[k] = common.IsOne || x[k].Numerator.IsZero ? x[k].Numerator : x[k].Numerator * (common / x[k].Denominator);
        }

        return (numerators, common);
    }

    /// <summary>The integers divided by their greatest common divisor. At least one is not zero.</summary>
    public static BigInteger[] Primitive(ReadOnlySpan<BigInteger> x)
    {
        BigInteger content = BigInteger.Zero;
        for (int k = x.Length - 1; k >= 0 && !content.IsOne; k--)
        {
            content = BigInteger.GreatestCommonDivisor(content, x[k]);
        }

        return Array.ConvertAll(x.ToArray(), entry => entry / content);
    }

    /// <summary>The fractions with the given numerators and one denominator.</summary>
    public static Rational[] Over(BigInteger[] numerators, BigInteger denominator)
    {
        var fractions = new Rational[numerators.Length];
        Threads.For(fractions.Length, k => fractions[k] = new Rational(numerators[k], denominator));
        return fractions;
    }
}
