namespace Eigen.Exact;

/// <summary>The chains that the roots of one factor share, found when first asked for.</summary>
/// <param name="algebra">The matrix, which must not change.</param>
/// <param name="structure">The factor and its blocks.</param>
/// <param name="minimal">The minimal polynomial of the matrix.</param>
internal sealed class JordanChains<T>(MatrixAlgebra<T> algebra, JordanStructure<T> structure, Polynomial<T> minimal)
    where T : INumberBase<T>
{
    // Threads that race find the same chains.
    private volatile Matrix<T>[][]? _found;

    public JordanStructure<T> Structure => structure;

    /// <summary>One chain for each block, as <see cref="ChainSearch{T}"/> lays it out.</summary>
    public Matrix<T>[][] Get(Watch watch) =>
        _found ??= new ChainSearch<T>(algebra, structure, watch).Find(minimal / structure.Factor.Pow(structure.Blocks[0]));
}
