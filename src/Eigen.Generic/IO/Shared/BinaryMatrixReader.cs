namespace Eigen.Generic;

/// <summary>A matrix whose entries are a <see cref="BinaryArray"/>, with a sequence that gives the place of each.</summary>
internal sealed class BinaryMatrixReader : MatrixReader
{
    private readonly BinaryArray? _values;
    private readonly IEnumerable<(int Row, int Column)?> _places;
    private readonly CancellationToken _cancellation;

    /// <param name="shape">The rows and columns.</param>
    /// <param name="values">The entries, or null if each is 1.</param>
    /// <param name="places">A place for each value, or null for one that is padding.</param>
    /// <param name="cancellation">Stops the reading.</param>
    private BinaryMatrixReader(
        (int Rows, int Columns) shape, BinaryArray? values, IEnumerable<(int, int)?> places, CancellationToken cancellation)
    {
        (Rows, Columns) = shape;
        (IsComplex, _values, _places, _cancellation) = (values?.IsComplex ?? false, values, places, cancellation);
    }

    public static BinaryMatrixReader Dense(
        (int Rows, int Columns) shape, BinaryArray values, bool isColumnMajor, CancellationToken cancellation)
    {
        long count = (long)shape.Rows * shape.Columns;
        return values.Count == count && (values.Imaginary?.Count ?? count) == count
            ? new(shape, values, InOrder(), cancellation)
            : throw new FormatException(
                $"A {shape.Rows}×{shape.Columns} array has {count} entries, but the file gives another number.");

        IEnumerable<(int, int)?> InOrder()
        {
            for (long k = 0; k < count; k++)
            {
                (long outer, long inner) = Math.DivRem(k, isColumnMajor ? shape.Rows : shape.Columns);
                yield return isColumnMajor ? ((int)inner, (int)outer) : ((int)outer, (int)inner);
            }
        }
    }

    /// <summary>A sparse matrix. The places count from 0, and are checked against the shape as they are read.</summary>
    public static BinaryMatrixReader Sparse(
        (int Rows, int Columns) shape, BinaryArray? values, IEnumerable<(long Row, long Column)?> places,
        CancellationToken cancellation)
    {
        return new(shape, values, Checked(), cancellation) { IsSparse = true };

        IEnumerable<(int, int)?> Checked()
        {
            long left = Math.Min(values?.Count ?? long.MaxValue, values?.Imaginary?.Count ?? long.MaxValue);
            foreach ((long Row, long Column)? place in places)
            {
                yield return left-- == 0 ? throw new FormatException("The sparse matrix has more indices than values.")
                    : place is var (row, column) ? SparsePlaces.Inside(row, column, shape.Rows, shape.Columns)
                    : null;
            }
        }
    }

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        using BinaryArray.Cursor? values = _values is null ? null : new(_values);
        foreach ((int Row, int Column)? place in _places)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (place is not var (i, j))
            {
                values?.Skip();
                continue;
            }

            try
            {
                add(i, j, values is null ? T.One : values.Next(parser));
            }
            catch (FormatException e)
            {
                throw new FormatException($"Row {i + 1}, column {j + 1}: {e.Message}", e.InnerException);
            }
        }
    }
}
