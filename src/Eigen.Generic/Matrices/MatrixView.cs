using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>A rectangular part of a <see cref="Matrix{T}"/> that shares its entries: writing to one changes the other.</summary>
/// <typeparam name="T">The number type.</typeparam>
public readonly partial struct MatrixView<T>
    where T : INumberBase<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MatrixView(T[] storage, int offset, int rows, int columns, int stride)
    {
        Storage = storage;
        Offset = offset;
        Rows = rows;
        Columns = columns;
        Stride = stride;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    internal T[] Storage { get; }

    internal int Offset { get; }

    /// <summary>The distance in <see cref="Storage"/> from one column to the next.</summary>
    internal int Stride { get; }

    internal bool IsEmpty => Rows == 0 || Columns == 0;

    /// <summary>
    /// Whether each column follows the last in memory, so that <see cref="Entries"/> holds them all and no others.
    /// </summary>
    internal bool IsContiguous => Stride == Rows && !IsEmpty;

    internal Span<T> Entries => Storage.AsSpan(Offset, Rows * Columns);

    /// <summary>The entry in a row and a column, counted from zero.</summary>
    public ref T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)row >= (uint)Rows || (uint)column >= (uint)Columns)
            {
                ThrowOutside(row, column, Rows, Columns);
            }

            return ref Storage[Offset + row + column * Stride];
        }
    }

    /// <summary>A view of some rows and columns, which shares their entries.</summary>
    public MatrixView<T> this[Range rows, Range columns]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (int row, int height) = rows.GetOffsetAndLength(Rows);
            (int column, int width) = columns.GetOffsetAndLength(Columns);
            return new(Storage, Offset + row + column * Stride, height, width, Stride);
        }
    }

    // The indexers that take an Index have a lower priority, so that an argument written as `default` is not ambiguous. None has
    // a setter, because F# would then refuse `view[i, j] <- x` on a view that is not declared mutable.

    /// <summary>The entry in a row and a column that may be counted from the end, as in <c>a[^1, ^1]</c>.</summary>
    [OverloadResolutionPriority(-1)]
    public ref T this[Index row, Index column] => ref this[row.GetOffset(Rows), column.GetOffset(Columns)];

    /// <summary>A copy of part of a column, as in <c>a[.., 0]</c>.</summary>
    [OverloadResolutionPriority(-1)]
    public T[] this[Range rows, Index column] => Column(column.GetOffset(Columns))[rows].ToArray();

    /// <summary>A copy of part of a row, as in <c>a[0, ..]</c>.</summary>
    [OverloadResolutionPriority(-1)]
    public T[] this[Index row, Range columns] => RowView(row, columns).ToMatrix().AsSpan().ToArray();

    /// <summary>The entries of one column, shared with the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Column(int column)
    {
        if ((uint)column >= (uint)Columns)
        {
            ThrowOutside(0, column, Rows, Columns);
        }

        return Rows == 0 ? [] : Storage.AsSpan(Offset + column * Stride, Rows);
    }

    /// <summary>Sets every entry to <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(T value)
    {
        for (int j = 0; j < Columns; j++)
        {
            Column(j).Fill(value);
        }
    }

    /// <summary>Copies the entries to a view of the same shape, which may overlap this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(MatrixView<T> destination)
    {
        if (destination.Rows != Rows || destination.Columns != Columns)
        {
            throw new ArgumentException(
                $"A {Rows}×{Columns} view cannot be copied to a {destination.Rows}×{destination.Columns} one.",
                nameof(destination));
        }

        if (IsContiguous && destination.IsContiguous)
        {
            Entries.CopyTo(destination.Entries);
            return;
        }

        for (int k = 0; k < Columns; k++)
        {
            int j = destination.Offset > Offset ? Columns - 1 - k : k;
            Column(j).CopyTo(destination.Column(j));
        }
    }

    /// <summary>A copy of the entries, as a matrix of its own.</summary>
    public Matrix<T> ToMatrix()
    {
        var copy = Matrix<T>.Unfilled(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    /// <summary>A copy of the entries as a rectangular array, the reverse of <see cref="Matrix.FromArray"/>.</summary>
    public T[,] ToArray()
    {
        var entries = new T[Rows, Columns];
        for (int j = 0; j < Columns; j++)
        {
            for (int i = 0; i < Rows; i++)
            {
                entries[i, j] = this[i, j];
            }
        }

        return entries;
    }

    /// <summary>The entries in aligned rows.</summary>
    public override string ToString() => MatrixText.Format(this, null, null);

    /// <summary>A part of the view, for inner loops: unlike the indexer it takes the bounds on trust.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MatrixView<T> Block(int row, int column, int rows, int columns)
    {
        Debug.Assert(
            (row | column | rows | columns | (Rows - row - rows) | (Columns - column - columns)) >= 0, "The block lies inside.");
        return new(Storage, Offset + row + column * Stride, rows, columns, Stride);
    }

    /// <summary>Writes the transpose, or the adjoint, to a view that does not overlap this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void TransposeTo(MatrixView<T> destination, bool conjugate)
    {
        // The columns of one strip stay in the cache while its rows are read.
        const int Strip = 32;
        (T[] storage, int stride) = (Storage, Stride);
        for (int left = 0; left < Columns; left += Strip)
        {
            for (int i = 0, width = Math.Min(Strip, Columns - left); i < Rows; i++)
            {
                Span<T> row = destination.Column(i).Slice(left, width);
                for (int j = 0, at = Offset + i + left * stride; j < row.Length; j++, at += stride)
                {
                    row[j] = conjugate ? Scalar<T>.Conjugate(storage[at]) : storage[at];
                }
            }
        }
    }

    /// <summary>Ones on the diagonal and zeros elsewhere.</summary>
    internal void SetIdentity()
    {
        Fill(T.Zero);
        for (int i = 0; i < Math.Min(Rows, Columns); i++)
        {
            this[i, i] = T.One;
        }
    }

    internal MatrixView<T> RowView(Index row, Range columns)
    {
        int i = row.GetOffset(Rows);
        if ((uint)i >= (uint)Rows)
        {
            ThrowOutside(i, 0, Rows, Columns);
        }

        return this[i..(i + 1), columns];
    }

    [DoesNotReturn]
    private static void ThrowOutside(int row, int column, int rows, int columns) =>
        throw new ArgumentOutOfRangeException(null, $"Entry [{row}, {column}] is outside a {rows}×{columns} matrix.");
}
