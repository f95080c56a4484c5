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
        SparseMatrix.FromTriplets(Columns, Rows, Triplets().Select(e => (e.Column, e.Row, e.Value)));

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
        where TOther : INumberBase<TOther> => SparseMatrix.FromTriplets(Rows, Columns, Triplets().Select(e =>
        {
            try
            {
                return (e.Row, e.Column, Conversion.Convert<T, TOther>(e.Value));
            }
            catch (OverflowException cause)
            {
                throw new OverflowException(
                    $"Entry [{e.Row}, {e.Column}], {MatrixText.Brief(e.Value)}, does not fit in {Scalar<TOther>.Name}.", cause);
            }
        }));

    /// <summary>The shape, the number type and the count of nonzero entries.</summary>
    public override string ToString() => $"{Rows}×{Columns} sparse {Scalar<T>.Name}, {NonzeroCount} nonzero";

    /// <summary>Whether a square matrix equals its conjugate transpose.</summary>
    internal bool IsHermitian() => Triplets().All(e => this[e.Column, e.Row] == Scalar<T>.Conjugate(e.Value));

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
    internal SparseMatrix<T> ScaleB(int n) => n == 0
        ? this
        : SparseMatrix.FromTriplets(Rows, Columns, Triplets().Select(e => (e.Row, e.Column, Scalar<T>.ScaleB(e.Value, n))));

    /// <summary>A − σI.</summary>
    internal SparseMatrix<T> Shifted(T sigma) => T.IsZero(sigma)
        ? this
        : SparseMatrix.FromTriplets(Rows, Columns, Triplets().Concat(Enumerable.Range(0, Rows).Select(i => (i, i, -sigma))));

    internal ReadOnlySpan<int> ColumnsOf(int row) => _columns.AsSpan(_starts[row].._starts[row + 1]);

    internal ReadOnlySpan<T> ValuesOf(int row) => _values.AsSpan(_starts[row].._starts[row + 1]);
}
