using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A view of long numbers in pinned memory, with the steps from one row or column to the next in bytes.</summary>
/// <remarks>A vector is a matrix of one column.</remarks>
internal readonly unsafe struct LongMatrix(
    byte* first, int rows, int columns, nint rowStep, nint columnStep, bool conjugate = false)
{
    public readonly byte* First = first;
    public readonly int Rows = rows, Columns = columns;
    public readonly nint RowStep = rowStep, ColumnStep = columnStep;

    /// <summary>Whether the view stands for the conjugates of the entries.</summary>
    public readonly bool Conjugate = conjugate;

    public LongMatrix Transposed(bool conjugated = false) =>
        new(First, Columns, Rows, ColumnStep, RowStep, Conjugate ^ conjugated);

    /// <summary>The first row, so many times over.</summary>
    public LongMatrix Repeated(int count) => new(First, count, Columns, 0, ColumnStep, Conjugate);

    /// <summary>The rows from last to first. Such a view can be copied, but not computed with.</summary>
    public LongMatrix Reversed() => new(First + (Rows - 1) * RowStep, Rows, Columns, -RowStep, ColumnStep, Conjugate);

    /// <summary>Up to <paramref name="count"/> rows, from the given one on.</summary>
    [MethodImpl(AggressiveInlining)]
    public LongMatrix RowsFrom(int row, int count) =>
        new(First + row * RowStep, Math.Min(count, Rows - row), Columns, RowStep, ColumnStep, Conjugate);

    /// <summary>Up to <paramref name="count"/> columns, from the given one on.</summary>
    [MethodImpl(AggressiveInlining)]
    public LongMatrix ColumnsFrom(int column, int count) =>
        new(First + column * ColumnStep, Rows, Math.Min(count, Columns - column), RowStep, ColumnStep, Conjugate);

    [MethodImpl(AggressiveInlining)]
    public LongMatrix Column(int column) => ColumnsFrom(column, 1);
}
