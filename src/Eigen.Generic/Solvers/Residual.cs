namespace Eigen.Generic;

/// <summary>
/// How far a result is from satisfying its defining equation. A stable method keeps each measure below a small multiple of nε,
/// and in an exact type each is zero. Norms are 1-norms, which take no square root in a real type.
/// </summary>
/// <remarks>In a complex type, a measure has no imaginary part.</remarks>
public static class Residual
{
    /// <summary>The loss of orthogonality of the columns of Q: ‖QᴴQ − I‖.</summary>
    public static T Orthogonality<T>(Matrix<T> q)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(q);
        return (q.Adjoint() * q - Matrix.Identity<T>(q.Columns)).OneNorm();
    }

    /// <summary>The backward error of a unitary similarity, such as a Hessenberg or a Schur form: ‖A − QTQᴴ‖/‖A‖.</summary>
    public static T BackwardError<T>(Matrix<T> a, Matrix<T> q, Matrix<T> t)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(q);
        ArgumentNullException.ThrowIfNull(t);
        (a, int exponent) = Scaled(a);
        return Ratio((a - q * t.Map(x => Scalar<T>.ScaleB(x, -exponent)) * q.Adjoint()).OneNorm(), a.OneNorm());
    }

    /// <summary>The largest backward error of an eigenpair: ‖Ax − λx‖/(‖A‖‖x‖), for each value and its column.</summary>
    /// <exception cref="ArgumentException">The shapes do not agree, or a vector is zero.</exception>
    public static T BackwardError<T>(Matrix<T> a, IReadOnlyList<T> values, Matrix<T> vectors)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(vectors);
        if (values.Count != vectors.Columns)
        {
            throw new ArgumentException($"There are {values.Count} values, but {vectors.Columns} vectors.", nameof(values));
        }

        (a, int exponent) = Scaled(a);
        Matrix<T> residuals = a * vectors;
        T largest = T.Zero;
        for (int k = 0; k < values.Count; k++)
        {
            Kernel.Axpy<T>(-Scalar<T>.ScaleB(values[k], -exponent), vectors.Column(k), residuals.Column(k));
            T length = vectors[.., k..(k + 1)].ToMatrix().OneNorm();
            T error = T.IsZero(length)
                ? throw new ArgumentException($"Vector {k} is zero.", nameof(vectors))
                : Ratio(residuals[.., k..(k + 1)].ToMatrix().OneNorm(), length);
            largest = T.IsNaN(error) ? error : Scalar<T>.Max(largest, error);
        }

        return Ratio(largest, a.OneNorm());
    }

    /// <summary>The largest backward error ‖Ax − λx‖/(‖A‖‖x‖) of an eigenpair in an eigensystem of A.</summary>
    public static TReal BackwardError<T, TReal>(Matrix<T> a, Eigensystem<TReal> system)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(system);
        return BackwardError(a.To<ComplexNumber<TReal>>(), system.Values, system.Vectors).Real;
    }

    private static (Matrix<T> A, int Exponent) Scaled<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireField("A relative error");
        a = a.Clone();
        return (a, Scaling.Normalize(a.View));
    }

    /// <summary>x/y, or x itself where y is zero: beside the zero matrix, errors are absolute.</summary>
    private static T Ratio<T>(T x, T y)
        where T : INumberBase<T> => T.IsZero(y) ? x : Scalar<T>.DivideByReal(x, y);
}
