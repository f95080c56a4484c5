namespace Eigen.Exact;

/// <summary>The chains that the roots of one factor share, found when first asked for.</summary>
/// <param name="a">The matrix, which must not change.</param>
/// <param name="structure">The factor and its blocks.</param>
/// <param name="minimal">The minimal polynomial of the matrix.</param>
internal sealed class JordanChains(Matrix<Rational> a, JordanStructure structure, IntegerPolynomial minimal)
{
    // Threads that race find the same chains.
    private volatile Matrix<Rational>[][]? _found;

    /// <summary>One chain for each block, as <see cref="ChainSearch"/> lays it out.</summary>
    public Matrix<Rational>[][] Get(Watch watch) =>
        _found ??= new ChainSearch(a, structure, watch)
            .Find(minimal.DivideBy(new(structure.Factor.Real.Pow(structure.Blocks[0])))!);
}
