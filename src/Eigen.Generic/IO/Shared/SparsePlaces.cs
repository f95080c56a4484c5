namespace Eigen.Generic;

/// <summary>The places of the entries of a sparse matrix, counted from 0.</summary>
internal static class SparsePlaces
{
    /// <summary>The place, if it lies in the matrix.</summary>
    public static (int Row, int Column) Inside(long row, long column, int rows, int columns) =>
        row >= 0 && row < rows && column >= 0 && column < columns
            ? ((int)row, (int)column)
            : throw new FormatException(
                $"An entry in row {row + 1}, column {column + 1} lies outside the {rows}×{columns} matrix.");

    /// <summary>The places in compressed columns, or with the parts swapped, in compressed rows.</summary>
    /// <param name="starts">Where each column starts among the indices, and lastly where the last one ends.</param>
    /// <param name="indices">The row of each entry. Any beyond the end of the last column are spare room.</param>
    public static IEnumerable<(long Index, long Column)> Compressed(IEnumerable<long> starts, IEnumerable<long> indices)
    {
        using IEnumerator<long> index = indices.GetEnumerator();
        long column = -1, taken = 0;
        foreach (long start in starts)
        {
            if (start < taken || (column < 0 && start != 0))
            {
                throw new FormatException("The pointers of the sparse matrix do not rise from its first entry.");
            }

            for (; taken < start; taken++)
            {
                yield return index.MoveNext()
                    ? (index.Current, column)
                    : throw new FormatException("A pointer of the sparse matrix lies beyond its last entry.");
            }

            column++;
        }
    }
}
