namespace Eigen.Exact;

/// <summary>Carries a factor of an integer polynomial from modulo a prime to modulo a power of it.</summary>
internal static class HenselLifting
{
    /// <summary>The monic g that divides f modulo p^exponent, and is <paramref name="factor"/> modulo p.</summary>
    /// <remarks>
    /// Newton's method, twice over. With f = qg + r, the factor's correction is r/q modulo g, and s ≈ 1/q is corrected in
    /// step with it. Each step doubles the exponent.
    /// </remarks>
    public static Polynomial<BigInteger> Lift(IntegerPolynomial f, PrimeField field, double[] factor, int exponent, Watch watch)
    {
        Polynomial<BigInteger> g = ToIntegers(factor),
        s = ToIntegers(field.Inverse(field.DivRem(f.Reduce(field)!, factor).Quotient, factor));
        var exponents = new Stack<int>();
        for (int e = exponent; e > 1; e = (e + 1) / 2)
        {
            exponents.Push(e);
        }

        BigInteger reached = field.Prime;
        foreach (BigInteger modulus in exponents.Select(e => BigInteger.Pow(field.Prime, e)))
        {
            watch.Check();
            (Polynomial<BigInteger> q, Polynomial<BigInteger> r) = DivRem(f.Real, g, modulus);
            Polynomial<BigInteger> low = Reduce(g, reached);
            s = Times(s, new BigInteger(2) - Times(s, DivRem(q, low, reached).Remainder));
            g = Reduce(g + reached * Times(s, r.Map(c => c / reached)), modulus);
            reached = modulus;

            Polynomial<BigInteger> Times(Polynomial<BigInteger> x, Polynomial<BigInteger> y) =>
                DivRem(x * y, low, reached).Remainder;
        }

        return g;
    }

    /// <summary>The polynomial with each coefficient replaced by its residue nearest zero.</summary>
    public static Polynomial<BigInteger> Reduce(Polynomial<BigInteger> a, BigInteger modulus) =>
        a.Map(c => Integers.NearestZero(c, modulus));

    /// <summary>Division by a monic polynomial, modulo an integer.</summary>
    public static (Polynomial<BigInteger> Quotient, Polynomial<BigInteger> Remainder) DivRem(
        Polynomial<BigInteger> a, Polynomial<BigInteger> monic, BigInteger modulus) =>
            a.DivRem(monic, c => Integers.NearestZero(c, modulus));

    private static Polynomial<BigInteger> ToIntegers(double[] residues) => new(Array.ConvertAll(residues, r => (BigInteger)r));
}
