namespace Eigen.Generic;

// Arithmetic on views. Each result is a new matrix, and a Matrix<T> converts to a view, so the two can be mixed.
public readonly partial struct MatrixView<T>
{
    /// <summary>The sum.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public static Matrix<T> operator +(MatrixView<T> left, MatrixView<T> right) => Combine(left, right, (x, y) => x + y);

    /// <summary>The difference.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public static Matrix<T> operator -(MatrixView<T> left, MatrixView<T> right) => Combine(left, right, (x, y) => x - y);

    /// <summary>The negative.</summary>
    public static Matrix<T> operator -(MatrixView<T> view) => view.Map(x => -x);

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(T factor, MatrixView<T> view) => view.Map(x => factor * x);

    /// <summary>The product with a number.</summary>
    public static Matrix<T> operator *(MatrixView<T> view, T factor) => factor * view;

    /// <summary>The quotient by a number.</summary>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public static Matrix<T> operator /(MatrixView<T> view, T divisor)
    {
        Scalar<T>.RequireField("The quotient of a matrix");
        return view.Map(x => x / divisor);
    }

    /// <summary>The matrix product.</summary>
    /// <exception cref="ArgumentException">The shapes do not fit.</exception>
    public static Matrix<T> operator *(MatrixView<T> left, MatrixView<T> right)
    {
        if (left.Columns != right.Rows)
        {
            throw new ArgumentException(
                $"A {left.Rows}×{left.Columns} matrix cannot multiply a {right.Rows}×{right.Columns} one.");
        }

        var product = new Matrix<T>(left.Rows, right.Columns);
        Kernel.Gemm(T.One, left, Op.None, right, Op.None, T.Zero, product.View);
        return product;
    }

    /// <summary>The product with a column vector.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    public static T[] operator *(MatrixView<T> view, ReadOnlySpan<T> vector)
    {
        Require.Length(vector, view.Columns);
        var product = new T[view.Rows];
        Kernel.Gemv(T.One, view, Op.None, vector, T.Zero, product);
        return product;
    }

    private static Matrix<T> Combine(MatrixView<T> left, MatrixView<T> right, Func<T, T, T> operation) =>
        left.Rows == right.Rows && left.Columns == right.Columns
            ? Matrix.Create(left.Rows, left.Columns, (i, j) => operation(left[i, j], right[i, j]))
            : throw new ArgumentException($"The shapes differ: {left.Rows}×{left.Columns} and {right.Rows}×{right.Columns}.");

    private Matrix<T> Map(Func<T, T> function)
    {
        Matrix<T> result = ToMatrix();
        foreach (ref T entry in result.AsSpan())
        {
            entry = function(entry);
        }

        return result;
    }
}
