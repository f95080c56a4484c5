namespace Eigen.Generic;

// The part of Matrix<T> that stands on the kernels.
public sealed partial class Matrix<T> : ILinearOperator<T>
{
    bool ILinearOperator<T>.HasTranspose => true;

    /// <summary>The sum.</summary>
    public static Matrix<T> operator +(Matrix<T> left, Matrix<T> right) => Combine(left, T.One, right);

    /// <summary>The difference.</summary>
    public static Matrix<T> operator -(Matrix<T> left, Matrix<T> right) => Combine(left, -T.One, right);

    /// <summary>The negative.</summary>
    public static Matrix<T> operator -(Matrix<T> matrix) => matrix.Map(x => -x);

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(T factor, Matrix<T> matrix) => matrix.Map(x => factor * x);

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(Matrix<T> matrix, T factor) => factor * matrix;

    /// <summary>The quotient by a number.</summary>
    public static Matrix<T> operator /(Matrix<T> matrix, T divisor)
    {
        Scalar<T>.RequireField("The quotient of a matrix");
        return matrix.Map(x => x / divisor);
    }

    /// <summary>The matrix product.</summary>
    public static Matrix<T> operator *(Matrix<T> left, Matrix<T> right)
    {
        if (left.Columns != right.Rows)
        {
            throw new ArgumentException(
                $"A {left.Rows}×{left.Columns} matrix cannot multiply a {right.Rows}×{right.Columns} one.");
        }

        var product = new Matrix<T>(left.Rows, right.Columns);
        Kernel.Gemm(T.One, left.View, Op.None, right.View, Op.None, T.Zero, product.View);
        return product;
    }

    /// <summary>The product with a column vector.</summary>
    public static T[] operator *(Matrix<T> matrix, ReadOnlySpan<T> vector)
    {
        var product = new T[matrix.Rows];
        matrix.Apply(vector, product);
        return product;
    }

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

    private static Matrix<T> Combine(Matrix<T> left, T sign, Matrix<T> right)
    {
        if (left.Rows != right.Rows || left.Columns != right.Columns)
        {
            throw new ArgumentException($"The shapes differ: {left.Rows}×{left.Columns} and {right.Rows}×{right.Columns}.");
        }

        return Matrix.Create<T>(
            left.Rows, left.Columns, sign == T.One ? (i, j) => left[i, j] + right[i, j] : (i, j) => left[i, j] - right[i, j]);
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
