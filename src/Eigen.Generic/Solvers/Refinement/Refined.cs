namespace Eigen.Generic;

/// <summary>The eigenvalues that refinement has found, and the small problems that it has left.</summary>
/// <param name="Row">Λ, laid out by the modes. Where a cluster lies it holds zeros.</param>
/// <param name="Clusters">The problem of each cluster.</param>
internal sealed record Refined<T>(T[] Row, ClusterProblem<T>[] Clusters)
    where T : INumberBase<T>
{
    /// <summary>
    /// Copies real columns to the layout of <see cref="PackedVectors"/>, in which a complex type has one column for each two.
    /// </summary>
    public static void Join(MatrixView<T> parts, MatrixView<T> packed)
    {
        for (int j = 0; j < packed.Columns; j++)
        {
            for (int i = 0; i < packed.Rows; i++)
            {
                packed[i, j] = Scalar<T>.IsComplex ? Scalar<T>.FromParts(parts[i, 2 * j], parts[i, 2 * j + 1]) : parts[i, j];
            }
        }
    }

    /// <summary>One eigenvalue for each packed column.</summary>
    public ComplexPair<T>[] Values(ColumnPair[] modes) => [.. modes.SelectMany(Values)];

    private ComplexPair<T>[] Values(ColumnPair mode)
    {
        var value = ComplexPair<T>.FromParts(Row[mode.Column], mode.IsComplex ? Row[mode.Column + 1] : T.Zero);
        return mode.IsComplex && !Scalar<T>.IsComplex ? [value, value.Mirror] : [value];
    }
}
