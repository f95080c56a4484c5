namespace Eigen.Generic;

/// <summary>Ways to make a <see cref="SparseMatrix{T}"/>.</summary>
public static class SparseMatrix
{
    /// <summary>The matrix with the given entries, in any order and counted from zero. Those in one place are summed.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An entry lies outside the matrix.</exception>
    /// <exception cref="LimitExceededException">The matrix is larger than <see cref="Limits.SparseOrder"/> allows.</exception>
    public static SparseMatrix<T> FromTriplets<T>(int rows, int columns, IEnumerable<(int Row, int Column, T Value)> triplets)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(triplets);
        RequireSize(rows, columns);
        IReadOnlyList<(int Row, int Column, T Value)> entries = triplets as IReadOnlyList<(int, int, T)> ?? triplets.ToArray();
        int[] starts = new int[rows + 1];
        foreach ((int i, int j, _) in entries)
        {
            RequireInside(i, j, rows, columns);
            starts[i]++;
        }

        for (int i = 0; i < rows; i++)
        {
            starts[i + 1] += starts[i];
        }

        // A key is a column and then a place in the input, so that entries in one place are summed in the order given.
        long[] keys = new long[entries.Count];
        for (int k = entries.Count - 1; k >= 0; k--)
        {
            keys[--starts[entries[k].Row]] = ((long)entries[k].Column << 32) + k;
        }

        return Compress(columns, starts, keys, entries);
    }

    /// <summary>The same matrix in sparse storage.</summary>
    public static SparseMatrix<T> ToSparse<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        RequireSize(a.Rows, a.Columns);
        int count = 0;
        foreach (T entry in a.AsSpan())
        {
            count += T.IsZero(entry) ? 0 : 1;
        }

        // The columns of A are contiguous, and are the rows of its transpose.
        var transposed = new SparseRows<T>(a.Columns, count);
        for (int j = 0; j < a.Columns; j++, transposed.EndRow())
        {
            for (int i = 0; i < a.Rows; i++)
            {
                transposed.Add(i, a[i, j]);
            }
        }

        return transposed.ToMatrix(a.Rows).Transpose();
    }

    /// <summary>The same matrix in sparse storage.</summary>
    public static SparseMatrix<T> ToSparse<T>(this Tridiagonal<T> a)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return FromTriplets(a.Rows, a.Columns, Enumerable.Range(0, a.Rows).SelectMany<int, (int, int, T)>(i => i == 0
            ? [(i, i, a.Diagonal[i])]
            : [(i, i, a.Diagonal[i]), (i, i - 1, a.Lower[i - 1]), (i - 1, i, a.Upper[i - 1])]));
    }

    internal static void RequireSize(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        int limit = Math.Min(Limits.Current.SparseOrder, Array.MaxLength - 1);
        if (Math.Max(rows, columns) > limit)
        {
            throw new LimitExceededException(
                $"A sparse {rows}×{columns} matrix is larger than the limit of order {limit} (Limits.SparseOrder).");
        }
    }

    internal static void RequireInside(int row, int column, int rows, int columns)
    {
        if ((uint)row >= (uint)rows || (uint)column >= (uint)columns)
        {
            throw new ArgumentOutOfRangeException(null, $"Entry [{row}, {column}] is outside a {rows}×{columns} matrix.");
        }
    }

    /// <summary>Refuses a matrix that is not square, or has an entry that is not finite.</summary>
    internal static void RequireSquareAndFinite<T>(SparseMatrix<T> a)
        where T : INumberBase<T>
    {
        if (a.Rows != a.Columns)
        {
            throw new ArgumentException(
                $"The matrix must be square, but it has {a.Rows} rows and {a.Columns} columns.", nameof(a));
        }

        foreach ((int i, int j, T value) in a.Triplets())
        {
            if (!T.IsFinite(value))
            {
                throw new ArgumentException(
                    $"Entry [{i}, {j}] is {MatrixText.Brief(value)}; every entry must be finite.", nameof(a));
            }
        }
    }

    /// <summary>Sorts each row's keys, sums the entries that share a column and drops the zeros.</summary>
    private static SparseMatrix<T> Compress<T>(int columns, int[] starts, long[] keys, IReadOnlyList<(int, int, T Value)> entries)
        where T : INumberBase<T>
    {
        int[] indices = new int[keys.Length];
        var values = new T[keys.Length];
        int count = 0;
        for (int i = 0; i + 1 < starts.Length; i++)
        {
            Span<long> row = keys.AsSpan(starts[i]..starts[i + 1]);
            row.Sort();
            starts[i] = count;
            for (int k = 0; k < row.Length;)
            {
                (indices[count], values[count]) = ((int)(row[k] >> 32), entries[(int)row[k]].Value);
                for (k++; k < row.Length && row[k] >> 32 == indices[count]; k++)
                {
                    values[count] += entries[(int)row[k]].Value;
                }

                count += T.IsZero(values[count]) ? 0 : 1;
            }
        }

        starts[^1] = count;
        Array.Resize(ref indices, count);
        Array.Resize(ref values, count);
        return new(columns, starts, indices, values);
    }
}
