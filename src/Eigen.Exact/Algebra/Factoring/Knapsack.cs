namespace Eigen.Exact;

/// <summary>Which factors modulo a prime power belong together, by lattice reduction (van Hoeij 2002).</summary>
/// <remarks>
/// The map g ↦ f·g′/g turns products into sums, and takes a true factor of f to a polynomial with small integer
/// coefficients. So the 0–1 vector that picks a true factor's modular factors, extended by these coefficients, is short in
/// a lattice that we can write down. Coefficients are added one at a time, and no short vector is ever dropped.
/// </remarks>
internal static class Knapsack
{
    /// <summary>Ever coarser partitions of the modular factors. Each class lies within one irreducible factor of f.</summary>
    /// <param name="f">A primitive polynomial without repeated roots.</param>
    /// <param name="factors">Its monic factors modulo <paramref name="modulus"/>.</param>
    /// <param name="modulus">A power of a prime.</param>
    /// <param name="mostBits">How many leading bits of each coefficient to use at most. Fewer make a cheaper lattice.</param>
    /// <param name="watch">Stops the work.</param>
    public static IEnumerable<int[][]> Partitions(
        Polynomial<BigInteger> f, List<Polynomial<BigInteger>> factors, BigInteger modulus, long mostBits, Watch watch)
    {
        int r = factors.Count, fewest = r;
        int[] indices = [.. Enumerable.Range(0, r)];
        yield return [.. indices.Select(i => new[] { i })];

        Polynomial<BigInteger>[] images =
            [.. factors.Select(
                g => HenselLifting.Reduce(HenselLifting.DivRem(f, g, modulus).Quotient * g.Derivative(), modulus))];
        List<BigInteger[]> basis = [.. indices.Select(i => indices.Select(j => i == j ? r : BigInteger.Zero).ToArray())];
        BigInteger squaredLength = (BigInteger)r * r * r;
        foreach ((int power, long bits) in Enumerable.Range(0, f.Degree - 1).Select(k => (k, CoefficientBits(f, k)))
            .OrderBy(c => c.Item2))
        {
            // After the shift a true coefficient is below 1. Truncation adds less than 1 for each of the r terms, and for
            // each of the at most r/2 + 1 multiples of the modulus that are taken off.
            int shift = (int)Math.Max(bits, modulus.GetBitLength() - mostBits), largest = 2 * r + 2;
            BigInteger wrap = modulus >> shift;
            if (wrap <= largest)
            {
                yield break;
            }

            BigInteger[] terms = [.. images.Select(image => image[power] >> shift)];
            BigInteger[] entries =
                [.. basis.Select(b => Integers.NearestZero(Kernel.Dot<BigInteger>(terms, b.AsSpan(0, r)) / r, wrap))];
            if (entries.All(entry => BigInteger.Abs(entry) <= largest))
            {
                continue;
            }

            basis = [[.. new BigInteger[basis[0].Length], wrap], .. basis.Select((b, k) => (BigInteger[])[.. b, entries[k]])];
            squaredLength += largest * largest;
            Lattice.KeepShort(basis, squaredLength, watch);

            // Factors that no basis vector tells apart are told apart by no true factor.
            int[][] classes =
                [.. indices.GroupBy(i => indices.First(j => basis.All(b => b[i] == b[j]))).Select(group => group.ToArray())];
            if (classes.Length < fewest)
            {
                fewest = classes.Length;
                yield return classes;
            }
        }
    }

    /// <summary>A b such that the coefficient of z^power in f·g′/g is below 2ᵇ, for every factor g of f.</summary>
    /// <remarks>
    /// f·g′/g sums f/(z − α) over the roots of g, and that coefficient of f/(z − α) is both Σfₖα^(k−power−1) over
    /// k &gt; power and minus the same sum over k ≤ power. For any ρ, the first is at most its value with sizes at ρ if
    /// |α| ≤ ρ, and otherwise the second is. That makes at most n² terms, none larger than the largest at ρ.
    /// </remarks>
    private static long CoefficientBits(Polynomial<BigInteger> f, int power)
    {
        (int Power, long Bits)[] terms =
            [.. f.Coefficients.Index().Where(c => !c.Item.IsZero).Select(c => (c.Index, c.Item.GetBitLength() + 1))];
        long LargestTerm(long logRho) => terms.Max(term => term.Bits + logRho * (term.Power - power - 1));

        // A maximum of linear functions is convex, so bisection finds the best power of two for ρ.
        long high = terms.Max(term => term.Bits), low = -high;
        while (low < high)
        {
            long middle = (low + high) >> 1;
            (low, high) = LargestTerm(middle + 1) < LargestTerm(middle) ? (middle + 1, high) : (low, middle);
        }

        return Math.Max(0, LargestTerm(low) + 2 * (BitOperations.Log2((uint)f.Degree) + 1));
    }
}
