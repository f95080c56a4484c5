namespace Eigen.Generic;

/// <summary>Builds a <see cref="SparseMatrix{T}"/> row by row, from entries whose columns ascend. Zeros are dropped.</summary>
internal sealed class SparseRows<T>(int rows, int mostEntries)
    where T : INumberBase<T>
{
    private readonly int[] _starts = new int[rows + 1];
    private int[] _columns = new int[mostEntries];
    private T[] _values = new T[mostEntries];
    private int _count, _row;

    public void Add(int column, T value)
    {
        if (!T.IsZero(value))
        {
            (_columns[_count], _values[_count++]) = (column, value);
        }
    }

    public void EndRow() => _starts[++_row] = _count;

    public SparseMatrix<T> ToMatrix(int columns)
    {
        Array.Resize(ref _columns, _count);
        Array.Resize(ref _values, _count);
        return new(columns, _starts, _columns, _values);
    }
}
