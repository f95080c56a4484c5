namespace Eigen.Generic;

/// <summary>A matrix that stores only its nonzero entries, in compressed rows. It never changes once it is made.</summary>
/// <remarks>Make one with <see cref="SparseMatrix.FromTriplets"/> or <see cref="SparseMatrix.ToSparse{T}(Matrix{T})"/>.</remarks>
/// <typeparam name="T">Any real or complex number type.</typeparam>
public sealed partial class SparseMatrix<T>
    where T : INumberBase<T>
{
    // Row i is at positions _starts[i] up to _starts[i + 1] of the other two arrays. Its columns ascend and no value is zero.
    private readonly int[] _starts, _columns;
    private readonly T[] _values;

    internal SparseMatrix(int columns, int[] starts, int[] indices, T[] values) =>
        (Columns, _starts, _columns, _values) = (columns, starts, indices, values);

    /// <summary>The number of rows.</summary>
    public int Rows => _starts.Length - 1;

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The number of entries that are not zero.</summary>
    public int NonzeroCount => _values.Length;

    /// <summary>The entry in a row and a column, counted from zero.</summary>
    public T this[int row, int column]
    {
        get
        {
            SparseMatrix.RequireInside(row, column, Rows, Columns);
            return ColumnsOf(row).BinarySearch(column) is int k and >= 0 ? ValuesOf(row)[k] : T.Zero;
        }
    }

    /// <summary>The entries that are not zero, row after row.</summary>
    public IEnumerable<(int Row, int Column, T Value)> Triplets()
    {
        for (int i = 0; i < Rows; i++)
        {
            for (int k = _starts[i]; k < _starts[i + 1]; k++)
            {
                yield return (i, _columns[k], _values[k]);
            }
        }
    }

    /// <summary>Aᵀ. Complex entries are not conjugated.</summary>
    public SparseMatrix<T> Transpose() =>
        Pattern.Transpose(Columns, out int[] sources).With(Rows, Array.ConvertAll(sources, k => _values[k]));

    /// <summary>The same matrix in dense storage.</summary>
    /// <exception cref="LimitExceededException">It would be larger than <see cref="Limits.DenseOrder"/> allows.</exception>
    public Matrix<T> ToMatrix()
    {
        var dense = new Matrix<T>(Rows, Columns);
        foreach ((int i, int j, T value) in Triplets())
        {
            dense[i, j] = value;
        }

        return dense;
    }

    /// <summary>The same matrix in another number type, each entry rounded once.</summary>
    /// <exception cref="OverflowException">An entry is too large for that type, or complex where it is real.</exception>
    public SparseMatrix<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => Map((i, j, value) =>
        {
            try
            {
                return Conversion.Convert<T, TOther>(value);
            }
            catch (OverflowException cause)
            {
                throw new OverflowException(
                    $"Entry [{i}, {j}], {MatrixText.Brief(value)}, does not fit in {Scalar<TOther>.Name}.", cause);
            }
        });

    /// <summary>The shape, the number type and the count of nonzero entries.</summary>
    public override string ToString() => $"{Rows}×{Columns} sparse {Scalar<T>.Name}, {NonzeroCount} nonzero";

    /// <summary>Whether a square matrix equals its conjugate transpose.</summary>
    internal bool IsHermitian()
    {
        // The rows are visited in order, so the mirror of each entry is the next unvisited one of its row.
        int[] mirrors = _starts[..^1];
        for (int i = 0; i < Rows; i++)
        {
            for (int k = _starts[i]; k < _starts[i + 1]; k++)
            {
                int mirror = mirrors[_columns[k]]++;
                if (mirror == _starts[_columns[k] + 1] || _columns[mirror] != i
                    || _values[mirror] != Scalar<T>.Conjugate(_values[k]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The largest absolute value of any real or imaginary part.</summary>
    internal T LargestEntry() =>
        _values.Aggregate(T.Zero, (largest, value) => Scalar<T>.Max(largest, Scalar<T>.LargerPart(value)));

    /// <summary>The largest sum of absolute values in a row, which bounds every eigenvalue.</summary>
    internal T InfinityNorm()
    {
        T largest = T.Zero;
        for (int i = 0; i < Rows; i++)
        {
            T sum = T.Zero;
            foreach (T value in ValuesOf(i))
            {
                sum += Scalar<T>.Magnitude(value);
            }

            largest = Scalar<T>.Max(largest, sum);
        }

        return largest;
    }

    /// <summary>A·radixⁿ.</summary>
    internal SparseMatrix<T> ScaleB(int n) => n == 0 ? this : Map((_, _, value) => Scalar<T>.ScaleB(value, n));

    /// <summary>A − σB, where a null B stands for I.</summary>
    internal SparseMatrix<T> Shifted(T sigma, SparseMatrix<T>? b = null)
    {
        if (T.IsZero(sigma))
        {
            return this;
        }

        var result = new SparseRows<T>(Rows, NonzeroCount + (b?.NonzeroCount ?? Rows));
        for (int i = 0; i < Rows; i++, result.EndRow())
        {
            ReadOnlySpan<int> x = ColumnsOf(i), y = b is null ? new(in i) : b.ColumnsOf(i);
            for (int p = 0, q = 0; p < x.Length || q < y.Length;)
            {
                int left = p < x.Length ? x[p] : int.MaxValue, right = q < y.Length ? y[q] : int.MaxValue;
                T value = left <= right ? _values[_starts[i] + p++] : T.Zero;
                value -= right > left ? T.Zero : b is null ? sigma : sigma * b.ValuesOf(i)[q];
                q += right > left ? 0 : 1;
                result.Add(Math.Min(left, right), value);
            }
        }

        return result.ToMatrix(Columns);
    }

    /// <summary>The matrix of a function of each stored entry, given its row, its column and its value.</summary>
    internal SparseMatrix<TOther> Map<TOther>(Func<int, int, T, TOther> function)
        where TOther : INumberBase<TOther>
    {
        var result = new SparseRows<TOther>(Rows, NonzeroCount);
        for (int i = 0; i < Rows; i++, result.EndRow())
        {
            for (int k = _starts[i]; k < _starts[i + 1]; k++)
            {
                result.Add(_columns[k], function(i, _columns[k], _values[k]));
            }
        }

        return result.ToMatrix(Columns);
    }

    /// <summary>The square block in some ascending rows and the same columns.</summary>
    /// <param name="indices">The rows.</param>
    /// <param name="places">For each of those, its position in <paramref name="indices"/>. For the others, any position.</param>
    internal SparseMatrix<T> Block(int[] indices, int[] places)
    {
        var result = new SparseRows<T>(indices.Length, indices.Sum(i => ColumnsOf(i).Length));
        foreach (int i in indices)
        {
            for (int k = _starts[i]; k < _starts[i + 1]; k++)
            {
                int place = places[_columns[k]];
                result.Add(place, place < indices.Length && indices[place] == _columns[k] ? _values[k] : T.Zero);
            }

            result.EndRow();
        }

        return result.ToMatrix(indices.Length);
    }

    internal SparsePattern Pattern => new(_starts, _columns);

    internal ReadOnlySpan<int> ColumnsOf(int row) => _columns.AsSpan(_starts[row].._starts[row + 1]);

    internal ReadOnlySpan<T> ValuesOf(int row) => _values.AsSpan(_starts[row].._starts[row + 1]);
}
