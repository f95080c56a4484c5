namespace Eigen.Exact;

/// <summary>
/// The Jordan blocks that belong to the roots of one irreducible factor of a characteristic polynomial. All its roots have the
/// same.
/// </summary>
/// <param name="Factor">The factor f.</param>
/// <param name="Blocks">The sizes of the blocks of each root, largest first.</param>
internal sealed record JordanStructure(IntegerPolynomial Factor, int[] Blocks)
{
    /// <summary>The structure of every factor, in the order of <see cref="IntegerFactoring.Factor"/>.</summary>
    public static JordanStructure[] Of(Matrix<Rational> matrix, IntegerPolynomial[] characteristic, Watch watch)
    {
        var a = new ClearedMatrix(matrix);
        List<(IntegerPolynomial Factor, int Multiplicity)> factors = IntegerFactoring.Factor(characteristic, watch);
        int[] largest = MinimalPolynomials.Exponents(matrix, a, factors, watch);
        return [.. factors.Select(
            (entry, k) => new JordanStructure(entry.Factor, BlockSizes(a, entry.Factor, entry.Multiplicity, largest[k], watch)))];
    }

    // The nullity of f(A)ᵏ exceeds that of f(A)ᵏ⁻¹ by deg f for each block of size k or more.
    private static int[] BlockSizes(ClearedMatrix a, IntegerPolynomial f, int multiplicity, int largest, Watch watch)
    {
        if (largest == 1 || largest >= multiplicity - 1)
        {
            return [largest, .. Enumerable.Repeat(1, multiplicity - largest)];
        }

        List<int> atLeast = [];
        for (Matrix<BigInteger> power = Matrix.Identity<BigInteger>(a.Rows); atLeast.Count < largest - 1;)
        {
            power = ExactProducts.Evaluate(f, a, power, watch);
            atLeast.Add((a.Rows - ModularElimination.Rank(power.Map(x => (Rational)x), watch)) / f.Degree - atLeast.Sum());
        }

        atLeast.Add(multiplicity - atLeast.Sum());
        return [.. Enumerable.Range(0, atLeast[0]).Select(k => atLeast.Count(count => count > k))];
    }
}
