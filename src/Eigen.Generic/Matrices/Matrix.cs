using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>A dense matrix, stored column by column.</summary>
/// <typeparam name="T">Any real or complex number type.</typeparam>
public sealed partial class Matrix<T> : IEquatable<Matrix<T>>, IFormattable
    where T : INumberBase<T>
{
    private readonly T[] _entries;

    /// <summary>A matrix of zeros.</summary>
    /// <exception cref="LimitExceededException">It would be larger than <see cref="Limits.DenseOrder"/> allows.</exception>
    public Matrix(int rows, int columns)
    {
        Require.DenseSize(rows, columns);
        (Rows, Columns) = (rows, columns);
        _entries = new T[rows * columns];
        if (!typeof(T).IsPrimitive)
        {
            _entries.AsSpan().Fill(T.Zero);
        }
    }

    private Matrix(int rows, int columns, T[] entries) => (Rows, Columns, _entries) = (rows, columns, entries);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    internal MatrixView<T> View
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_entries, 0, Rows, Columns, Rows);
    }

    /// <summary>The entry in a row and a column, counted from zero.</summary>
    public ref T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref View[row, column];
    }

    /// <summary>A view of some rows and columns, which shares their entries. Assigning to it copies entries in.</summary>
    /// <exception cref="ArgumentException">What is assigned has another shape.</exception>
    public MatrixView<T> this[Range rows, Range columns]
    {
        get => View[rows, columns];
        set => value.CopyTo(View[rows, columns]);
    }

    // Where any indexer has a setter F# does not assign through a reference, so `a[i, j] <- x` needs the setter of this one.

    /// <inheritdoc cref="MatrixView{T}.this[Index, Index]"/>
    [OverloadResolutionPriority(-1)]
    public T this[Index row, Index column]
    {
        get => View[row, column];
        set => View[row, column] = value;
    }

    /// <summary>A copy of part of a column, as in <c>a[.., 0]</c>. Assigning to it copies entries in.</summary>
    /// <exception cref="ArgumentException">What is assigned has another length.</exception>
    [OverloadResolutionPriority(-1)]
    public T[] this[Range rows, Index column]
    {
        get => View[rows, column];
        set
        {
            Span<T> entries = Column(column.GetOffset(Columns))[rows];
            Require.Length<T>(value, entries.Length);
            value.CopyTo(entries);
        }
    }

    /// <summary>A copy of part of a row, as in <c>a[0, ..]</c>. Assigning to it copies entries in.</summary>
    /// <exception cref="ArgumentException">What is assigned has another length.</exception>
    [OverloadResolutionPriority(-1)]
    public T[] this[Index row, Range columns]
    {
        get => View[row, columns];
        set
        {
            MatrixView<T> entries = View.RowView(row, columns);
            Require.Length<T>(value, entries.Columns);
            new MatrixView<T>(value, 0, 1, entries.Columns, 1).CopyTo(entries);
        }
    }

    /// <summary>A view of the whole matrix.</summary>
    public static implicit operator MatrixView<T>(Matrix<T> matrix) => matrix.View;

    /// <summary>Whether two matrices have the same shape and equal entries.</summary>
    public static bool operator ==(Matrix<T>? left, Matrix<T>? right) => left is null ? right is null : left.Equals(right);

    /// <summary>Whether two matrices differ in shape or in some entry.</summary>
    public static bool operator !=(Matrix<T>? left, Matrix<T>? right) => !(left == right);

    /// <summary>All the entries, column after column, shared with the matrix.</summary>
    public Span<T> AsSpan() => _entries;

    /// <summary>The entries of one column, shared with the matrix.</summary>
    public Span<T> Column(int column) => View.Column(column);

    /// <summary>A copy of one row.</summary>
    public T[] Row(int row) => this[row..(row + 1), ..].ToMatrix()._entries;

    /// <summary>A copy of the diagonal.</summary>
    public T[] Diagonal()
    {
        var diagonal = new T[Math.Min(Rows, Columns)];
        for (int i = 0; i < diagonal.Length; i++)
        {
            diagonal[i] = this[i, i];
        }

        return diagonal;
    }

    /// <summary>A copy that shares nothing with this matrix.</summary>
    public Matrix<T> Clone() => View.ToMatrix();

    /// <inheritdoc cref="MatrixView{T}.ToArray"/>
    public T[,] ToArray() => View.ToArray();

    /// <summary>Aᵀ. Complex entries are not conjugated.</summary>
    public Matrix<T> Transpose() => Transposed(conjugate: false);

    /// <summary>Aᴴ, the conjugate transpose.</summary>
    public Matrix<T> Adjoint() => Transposed(conjugate: true);

    /// <summary>
    /// (A + Aᴴ)/2, the nearest Hermitian matrix. It is exactly Hermitian, as the Hermitian solvers require, and so mends a matrix
    /// whose two triangles were rounded differently.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public Matrix<T> HermitianPart()
    {
        Require.Square(this, null);
        Scalar<T>.RequireField("The Hermitian part");
        return Matrix.Create(Rows, Rows, (i, j) => i == j ? Scalar<T>.RealPart(this[i, i])
            : i > j ? Mean(this[i, j], Scalar<T>.Conjugate(this[j, i]))
            : Scalar<T>.Conjugate(Mean(this[j, i], Scalar<T>.Conjugate(this[i, j]))));

        // Halving first cannot overflow, and entries that already agree keep every bit.
        static T Mean(T x, T y) =>
            x == y ? x : Scalar<T>.DivideByReal(x, Scalar<T>.Two) + Scalar<T>.DivideByReal(y, Scalar<T>.Two);
    }

    /// <summary>The Kronecker product A ⊗ B, whose block [i, j] is <c>this[i, j] * other</c>.</summary>
    /// <exception cref="LimitExceededException">It would be larger than <see cref="Limits.DenseOrder"/> allows.</exception>
    public Matrix<T> Kronecker(Matrix<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        (int m, int n) = (other.Rows, other.Columns);
        return Matrix.Create(
            int.CreateSaturating((long)Rows * m), int.CreateSaturating((long)Columns * n),
            (i, j) => this[i / m, j / n] * other[i % m, j % n]);
    }

    /// <summary>The matrix of the values of a function at each entry.</summary>
    public Matrix<TOther> Map<TOther>(Func<T, TOther> function)
        where TOther : INumberBase<TOther>
    {
        ArgumentNullException.ThrowIfNull(function);
        var result = Matrix<TOther>.Unfilled(Rows, Columns);
        for (int k = 0; k < _entries.Length; k++)
        {
            result._entries[k] = function(_entries[k]);
        }

        return result;
    }

    /// <summary>The same matrix in another number type, each entry rounded once.</summary>
    /// <exception cref="OverflowException">An entry is too large for that type, or complex where it is real.</exception>
    public Matrix<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => Matrix.Create(Rows, Columns, (i, j) =>
        {
            try
            {
                return Conversion.Convert<T, TOther>(this[i, j]);
            }
            catch (OverflowException e)
            {
                throw new OverflowException(
                    $"Entry [{i}, {j}], {MatrixText.Brief(this[i, j])}, does not fit in {Scalar<TOther>.Name}.", e);
            }
        });

    /// <inheritdoc/>
    public bool Equals(Matrix<T>? other) =>
        other is not null && Rows == other.Rows && Columns == other.Columns && AsSpan().SequenceEqual(other._entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Matrix<T>);

    /// <summary>A hash of the shape alone, since the entries can change.</summary>
    public override int GetHashCode() => HashCode.Combine(Rows, Columns);

    /// <summary>The entries in aligned rows. The middle of a large matrix is left out.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The entries in aligned rows, each in the given format. The middle of a large matrix is left out.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        MatrixText.Format(View, format, formatProvider);

    /// <summary>A matrix whose entries have no particular values, for a caller that writes them all.</summary>
    internal static Matrix<T> Unfilled(int rows, int columns)
    {
        Require.DenseSize(rows, columns);
        return new(rows, columns, GC.AllocateUninitializedArray<T>(rows * columns));
    }

    private Matrix<T> Transposed(bool conjugate)
    {
        Matrix<T> result = Unfilled(Columns, Rows);
        View.TransposeTo(result, conjugate);
        return result;
    }
}
