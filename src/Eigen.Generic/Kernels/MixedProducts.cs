namespace Eigen.Generic;

/// <summary>Products of a real matrix with complex vectors, such as its own eigenvectors.</summary>
public static class MixedProducts
{
    extension<T>(ILinearOperator<T>)
        where T : INumber<T>
    {
        /// <summary>The product of a real matrix, dense or sparse, with a complex vector.</summary>
        /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
        public static ComplexNumber<T>[] operator *(ILinearOperator<T> a, ReadOnlySpan<ComplexNumber<T>> vector) =>
            (a * Matrix.FromColumns(vector.ToArray())).AsSpan().ToArray();

        /// <summary>The product of a real matrix, dense or sparse, with a complex one.</summary>
        /// <exception cref="ArgumentException">The shapes do not fit.</exception>
        public static Matrix<ComplexNumber<T>> operator *(ILinearOperator<T> a, Matrix<ComplexNumber<T>> columns) =>
            Joined(Apply(a, columns.Map(z => z.Real)), Apply(a, columns.Map(z => z.Imaginary)));
    }

    extension<T>(Matrix<T>)
        where T : INumber<T>
    {
        /// <summary>The product of a complex matrix with a real one, as for left eigenvectors.</summary>
        /// <exception cref="ArgumentException">The shapes do not fit.</exception>
        public static Matrix<ComplexNumber<T>> operator *(Matrix<ComplexNumber<T>> rows, Matrix<T> a) =>
            Joined(rows.Map(z => z.Real) * a, rows.Map(z => z.Imaginary) * a);
    }

    extension(ILinearOperator<double>)
    {
        /// <summary>The product of a real matrix, dense or sparse, with a complex vector.</summary>
        /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
        public static Complex[] operator *(ILinearOperator<double> a, ReadOnlySpan<Complex> vector) =>
            (a * Matrix.FromColumns(vector.ToArray())).AsSpan().ToArray();

        /// <summary>The product of a real matrix, dense or sparse, with a complex one.</summary>
        /// <exception cref="ArgumentException">The shapes do not fit.</exception>
        public static Matrix<Complex> operator *(ILinearOperator<double> a, Matrix<Complex> columns) =>
            (a * columns.To<ComplexNumber<double>>()).To<Complex>();
    }

    private static Matrix<T> Apply<T>(ILinearOperator<T> a, Matrix<T> columns)
        where T : INumberBase<T>
    {
        if (a is Matrix<T> dense)
        {
            return dense * columns;
        }

        var product = new Matrix<T>(a.Rows, columns.Columns);
        for (int j = 0; j < columns.Columns; j++)
        {
            a.Apply(columns.Column(j), product.Column(j));
        }

        return product;
    }

    private static Matrix<ComplexNumber<T>> Joined<T>(Matrix<T> real, Matrix<T> imaginary)
        where T : INumber<T> =>
            Matrix.Create(real.Rows, real.Columns, (i, j) => new ComplexNumber<T>(real[i, j], imaginary[i, j]));
}
