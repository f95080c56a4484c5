using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// The part of Matrix<T> that stands on the kernels.
public sealed partial class Matrix<T> : ILinearOperator<T>
{
    bool ILinearOperator<T>.HasTranspose => true;

    /// <summary>The sum.</summary>
    public static Matrix<T> operator +(Matrix<T> left, Matrix<T> right) => left.View + right.View;

    /// <summary>The difference.</summary>
    public static Matrix<T> operator -(Matrix<T> left, Matrix<T> right) => left.View - right.View;

    /// <summary>The negative.</summary>
    public static Matrix<T> operator -(Matrix<T> matrix) => -matrix.View;

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(T factor, Matrix<T> matrix) => factor * matrix.View;

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(Matrix<T> matrix, T factor) => factor * matrix;

    /// <summary>The quotient by a number.</summary>
    public static Matrix<T> operator /(Matrix<T> matrix, T divisor) => matrix.View / divisor;

    /// <summary>The matrix product.</summary>
    public static Matrix<T> operator *(Matrix<T> left, Matrix<T> right) => left.View * right.View;

    /// <summary>The product with a column vector.</summary>
    public static T[] operator *(Matrix<T> matrix, ReadOnlySpan<T> vector) => matrix.View * vector;

    /// <summary>The product with a column vector, for languages such as F# that do not make a span of an array here.</summary>
    [OverloadResolutionPriority(-1)]
    public static T[] operator *(Matrix<T> matrix, T[] vector) => matrix.View * vector.AsSpan();

    /// <inheritdoc/>
    public void Apply(ReadOnlySpan<T> x, Span<T> destination) => Apply(Op.None, x, destination);

    /// <inheritdoc/>
    public void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination) => Apply(Op.Transpose, x, destination);

    /// <summary>The sum of the diagonal of a square matrix.</summary>
    public T Trace()
    {
        Require.Square(this, null);
        return Diagonal().Aggregate(T.Zero, (sum, x) => sum + x);
    }

    /// <summary>The largest sum of magnitudes in a column.</summary>
    public T OneNorm() => LargestSum(Columns, Rows, (j, i) => this[i, j]);

    /// <summary>The largest sum of magnitudes in a row.</summary>
    public T InfinityNorm() => LargestSum(Rows, Columns, (i, j) => this[i, j]);

    /// <summary>The largest magnitude of an entry.</summary>
    public T MaxNorm() => LargestSum(_entries.Length, 1, (k, _) => _entries[k]);

    /// <summary>The square root of the sum of the squared magnitudes.</summary>
    public T FrobeniusNorm()
    {
        Scalar<T>.RequireSqrt("The Frobenius norm");
        return Scalar<T>.IsExact ? Kernel.Norm<T>(_entries) : Kernel.FrobeniusNorm(View);
    }

    /// <summary>The largest of several sums of magnitudes, or NaN if one of them is.</summary>
    private static T LargestSum(int sums, int terms, Func<int, int, T> term)
    {
        T largest = T.Zero;
        for (int k = 0; k < sums; k++)
        {
            T sum = T.Zero;
            for (int i = 0; i < terms; i++)
            {
                sum += Scalar<T>.Magnitude(term(k, i));
            }

            largest = T.IsNaN(sum) ? sum : Scalar<T>.Max(largest, sum);
        }

        return largest;
    }

    private void Apply(Op op, ReadOnlySpan<T> x, Span<T> destination)
    {
        Require.Length(x, op == Op.None ? Columns : Rows);
        Require.Length<T>(destination, op == Op.None ? Rows : Columns);
        if (x.Overlaps(destination))
        {
            throw new ArgumentException("The product cannot overwrite the vector it is made from.", nameof(destination));
        }

        Kernel.Gemv(T.One, View, op, x, T.Zero, destination);
    }
}
