namespace Eigen.Generic;

/// <summary>What every route to eigenvectors delivers, in any order that keeps conjugate pairs together.</summary>
/// <param name="Values">The eigenvalues.</param>
/// <param name="Right">The right vectors, laid out and normalised as in <see cref="PackedVectors"/>.</param>
/// <param name="Left">The left vectors, likewise. For a Hermitian matrix it is the same object.</param>
/// <param name="Errors">An estimate of the absolute error in each eigenvalue.</param>
/// <param name="IsBasis">False if the matrix cannot be told from a defective one.</param>
internal sealed record PackedEigensystem<T>(
    ComplexPair<T>[] Values, Matrix<T> Right, Matrix<T> Left, T[] Errors, bool IsBasis)
    where T : INumberBase<T>
{
    /// <summary>The eigensystem of a Hermitian matrix, whose left vectors are its right ones.</summary>
    public static PackedEigensystem<T> Hermitian(ComplexPair<T>[] values, Matrix<T> vectors) =>
        new(values, vectors, vectors, UniformErrors(values), IsBasis: true);

    /// <summary>
    /// The typical size of the backward error of a stable method, for a matrix of the given Frobenius norm. The factor 8 allows
    /// for the few roundings that each transformation makes; it is a rule of thumb and no bound.
    /// </summary>
    public static T Perturbation(T norm) => Scalar<T>.FromInt(8) * Scalar<T>.Epsilon * norm;

    /// <summary>‖x‖‖y‖/|yᴴx| for each pair of a right and a left vector, both of moderate size.</summary>
    public static T[] ConditionNumbers(ComplexPair<T>[] values, Matrix<T> right, Matrix<T> left)
    {
        T[] conditions = [.. values.Select(_ => T.One)];
        foreach (Range columns in ReferenceEquals(right, left) ? [] : PackedVectors.Columns(values))
        {
            MatrixView<T> x = right[.., columns], y = left[.., columns];
            T condition = Scaling.BoundedRatio(
                PackedVectors.Length(x) * PackedVectors.Length(y), PackedVectors.Inner(y, x).Magnitude);
            conditions.AsSpan(columns).Fill(Scalar<T>.Max(T.One, condition));
        }

        return conditions;
    }

    /// <summary>The estimates for eigenvalues that are perfectly conditioned, as those of a Hermitian matrix are.</summary>
    public static T[] UniformErrors(ComplexPair<T>[] values)
    {
        T floor = Scalar<T>.IsFixedPoint ? Scalar<T>.Tiny : T.Zero;
        var errors = new T[values.Length];
        for (int k = 0; k < errors.Length; k++)
        {
            errors[k] = Perturbation(values[k].X);
        }

        errors.AsSpan().Fill(Scalar<T>.Max(floor, Kernel.Norm<T>(errors)));
        return errors;
    }
}
