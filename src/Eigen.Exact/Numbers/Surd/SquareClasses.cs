namespace Eigen.Exact;

/// <summary>Positive integers modulo squares. Nothing here factors: gcds and a bounded trial division do all the work.</summary>
internal static class SquareClasses
{
    /// <summary>Trial division stops here, so a result below the cube of this is certain to be square-free.</summary>
    private const int LargestTrialDivisor = 10_000;

    /// <summary>n without the squares of its small primes, and without what remains if that is a square.</summary>
    public static BigInteger WithoutSquares(BigInteger n)
    {
        BigInteger kept = 1;
        for (long p = 2; p < LargestTrialDivisor && p * p * p <= n; p += p == 2 ? 1 : 2)
        {
            kept = Remove(ref n, p) % 2 == 1 ? kept * p : kept;
        }

        return IsSquare(n) ? kept : kept * n;
    }

    /// <summary>
    /// Looks for those of the <paramref name="radicands"/> whose product with that of the <paramref name="factors"/> is a square.
    /// </summary>
    /// <returns>Their indices as a bit set, or null; and the factors' product without the squares that gcds reveal.</returns>
    public static (BigInteger? Subset, BigInteger Reduced) Express(BigInteger[] factors, BigInteger[] radicands)
    {
        // Coprime numbers that are not squares are independent, so exponents over them are vectors over GF(2).
        BigInteger[] basis = [.. CoprimeBasis([.. factors, .. radicands]).Where(b => !IsSquare(b))];
        var echelon = new List<(BigInteger Vector, BigInteger Subset)>();
        for (int i = 0; i < radicands.Length; i++)
        {
            echelon.Add(Eliminate(Parities(radicands[i]), BigInteger.One << i));
        }

        BigInteger target = factors.Aggregate(BigInteger.Zero, (sum, factor) => sum ^ Parities(factor));
        (BigInteger rest, BigInteger subset) = Eliminate(target, 0);
        return (
            rest.IsZero ? subset : null,
            basis.Where((_, i) => !(target >> i).IsEven).Aggregate(BigInteger.One, BigInteger.Multiply));

        BigInteger Parities(BigInteger n) =>
            basis.Select((b, i) => (BigInteger)(Remove(ref n, b) % 2) << i).Aggregate(BigInteger.Zero, BigInteger.Add);

        // This is Gaussian elimination over GF(2). No row has the leading bit of an earlier row, and XOR with a row makes a
        // vector smaller exactly when the vector has that row's leading bit.
        (BigInteger Vector, BigInteger Subset) Eliminate(BigInteger vector, BigInteger used) => echelon.Aggregate(
            (Vector: vector, Subset: used),
            (x, row) => (x.Vector ^ row.Vector) < x.Vector ? (x.Vector ^ row.Vector, x.Subset ^ row.Subset) : x);
    }

    private static bool IsSquare(BigInteger n) => BigInteger.Pow(Roots.Floor(n), 2) == n;

    /// <summary>Coprime numbers above 1, of whose powers each of the given numbers is a product.</summary>
    private static List<BigInteger> CoprimeBasis(BigInteger[] numbers)
    {
        var basis = new List<BigInteger>();
        var pending = new Stack<BigInteger>(numbers);
        while (pending.TryPop(out BigInteger n))
        {
            int clash = basis.FindIndex(b => !BigInteger.GreatestCommonDivisor(b, n).IsOne);
            if (clash >= 0)
            {
                BigInteger other = basis[clash], common = BigInteger.GreatestCommonDivisor(other, n);
                basis.RemoveAt(clash);
                Remove(ref n, common);
                Remove(ref other, common);
                Array.ForEach([n, other, common], pending.Push);
            }
            else if (!n.IsOne)
            {
                basis.Add(n);
            }
        }

        return basis;
    }

    /// <summary>Divides n by the highest power of a factor above 1 that goes into it, and gives the exponent.</summary>
    private static int Remove(ref BigInteger n, BigInteger factor)
    {
        if (!(n % factor).IsZero)
        {
            return 0;
        }

        int pairs = Remove(ref n, factor * factor);
        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(n, factor);
        n = remainder.IsZero ? quotient : n;
        return 2 * pairs + (remainder.IsZero ? 1 : 0);
    }
}
