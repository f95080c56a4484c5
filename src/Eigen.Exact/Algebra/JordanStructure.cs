namespace Eigen.Exact;

/// <summary>
/// The Jordan blocks that belong to the roots of one factor of a characteristic polynomial. The factor is irreducible over the
/// field of the entries, so all its roots have the same.
/// </summary>
/// <param name="Factor">The factor f, which is monic.</param>
/// <param name="Blocks">The sizes of the blocks of each root, largest first.</param>
internal sealed record JordanStructure<T>(Polynomial<T> Factor, int[] Blocks)
    where T : INumberBase<T>
{
    /// <summary>Finds the blocks. The size of the <paramref name="largest"/>, if it is known, saves some of the work.</summary>
    public static JordanStructure<T> Of(MatrixAlgebra<T> algebra, Polynomial<T> f, int multiplicity, int? largest, Watch watch)
    {
        if (largest is int size && (size == 1 || size >= multiplicity - 1))
        {
            return new(f, [size, .. Enumerable.Repeat(1, multiplicity - size)]);
        }

        // The nullity of f(A)ᵏ exceeds that of f(A)ᵏ⁻¹ by deg f for each block of size k or more. These counts never rise, so
        // once one of them is 1, or only 1 is left of the multiplicity, the rest are 1 too.
        List<int> atLeast = [];
        Matrix<T> power = Matrix.Identity<T>(algebra.A.Rows);
        for (int left = multiplicity; left > 0; left -= atLeast[^1])
        {
            bool isKnown = left == 1 || atLeast is [.., 1], isLast = atLeast.Count + 1 == largest;
            power = isKnown || isLast ? power : algebra.Apply(f, power, watch);
            atLeast.Add(isKnown ? 1 : isLast ? left : (power.Rows - algebra.Rank(power, watch)) / f.Degree - atLeast.Sum());
        }

        return new(f, [.. Enumerable.Range(0, atLeast[0]).Select(k => atLeast.Count(count => count > k))]);
    }
}
