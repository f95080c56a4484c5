namespace Eigen.Generic;

/// <summary>Polynomials with a matrix for their variable.</summary>
public static class PolynomialOfMatrix
{
    /// <summary>p(A), by Horner's rule.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Matrix<T> Evaluate<T>(this Polynomial<T> p, Matrix<T> a)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(p);
        Require.Square(a);
        var value = new Matrix<T>(a.Rows, a.Rows);
        for (int k = p.Degree; k >= 0; k--)
        {
            value = k == p.Degree ? value : value * a;
            for (int i = 0; i < a.Rows; i++)
            {
                value[i, i] += p[k];
            }
        }

        return value;
    }
}
