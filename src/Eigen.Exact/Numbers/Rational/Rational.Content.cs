namespace Eigen.Exact;

public readonly partial struct Rational : IHasContent<Rational>
{
    /// <remarks>
    /// The divisor of the first two entries is nearly always that of them all, so most entries cost one division. When one leaves
    /// a remainder, the quotients before it are multiplied by what the divisor loses.
    /// </remarks>
    Rational IHasContent<Rational>.RemoveContent(Span<Rational> x)
    {
        BigInteger multiple = BigInteger.One, divisor = BigInteger.Zero;
        foreach (Rational entry in x)
        {
            multiple = IsInteger(entry) ? multiple : Times(multiple, Cancel(entry.Denominator, Gcd(multiple, entry.Denominator)));
        }

        for (int i = 0; i < x.Length; i++)
        {
            if (IsZero(x[i]))
            {
                continue;
            }

            BigInteger integer = Times(x[i].Numerator, Cancel(multiple, x[i].Denominator));
            divisor = divisor.IsZero ? BigInteger.Abs(integer) : divisor;
            (BigInteger quotient, BigInteger remainder) = divisor.IsOne
                ? (integer, BigInteger.Zero)
                : BigInteger.DivRem(integer, divisor);
            if (!remainder.IsZero)
            {
                BigInteger smaller = Gcd(divisor, remainder);
                Kernel.Scale(Cancel(divisor, smaller), x[..i]);
                (divisor, quotient) = (smaller, Cancel(integer, smaller));
            }

            x[i] = quotient;
        }

        // No prime divides both: the entry with most of it in its denominator has none of it left in its integer.
        return divisor.IsZero ? One : Coprime(divisor, multiple);
    }
}
