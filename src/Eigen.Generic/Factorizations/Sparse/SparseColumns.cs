using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// The entries of a triangular factor off its diagonal. It grows a column at a time, and a column's rows are in no order.
/// </summary>
internal sealed class SparseColumns<T>(int order, int capacity)
    where T : INumberBase<T>
{
    private readonly int[] _starts = new int[order + 1];
    private int[] _rows = new int[capacity];
    private T[] _values = new T[capacity];

    public int Count { get; private set; }

    public Span<int> RowsOf(int column) => _rows.AsSpan(_starts[column].._starts[column + 1]);

    public Span<T> ValuesOf(int column) => _values.AsSpan(_starts[column].._starts[column + 1]);

    /// <summary>Adds an entry to the column that is not yet closed.</summary>
    public void Add(int row, T value)
    {
        if (Count == _rows.Length)
        {
            int larger = (int)Math.Min(Array.MaxLength, Count * 3L / 2 + 16);
            Array.Resize(ref _rows, larger);
            Array.Resize(ref _values, larger);
        }

        (_rows[Count], _values[Count]) = (row, value);
        Count++;
    }

    public void Close(int column) => _starts[column + 1] = Count;

    public void RenumberRows(int[] numbers)
    {
        foreach (ref int row in _rows.AsSpan(0, Count))
        {
            row = numbers[row];
        }
    }

    /// <summary>x ← x − factor·(a column).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(int column, T factor, Span<T> x)
    {
        ReadOnlySpan<int> rows = RowsOf(column);
        ReadOnlySpan<T> values = ValuesOf(column)[..rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            x[rows[k]] -= factor * values[k];
        }
    }

    /// <summary>(A column)ᵀx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Dot(int column, ReadOnlySpan<T> x)
    {
        ReadOnlySpan<int> rows = RowsOf(column);
        ReadOnlySpan<T> values = ValuesOf(column)[..rows.Length];
        T sum = T.Zero;
        for (int k = 0; k < rows.Length; k++)
        {
            sum += values[k] * x[rows[k]];
        }

        return sum;
    }

    public SparseMatrix<T> WithDiagonal(Func<int, T> diagonal) => SparseMatrix.FromTriplets(order, order,
        Enumerable.Range(0, order).SelectMany(j =>
            Enumerable.Range(_starts[j], _starts[j + 1] - _starts[j]).Select(k => (_rows[k], j, _values[k]))
                .Append((j, j, diagonal(j)))));
}
