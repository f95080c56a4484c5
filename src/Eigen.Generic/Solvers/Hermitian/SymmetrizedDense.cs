namespace Eigen.Generic;

/// <summary>
/// A matrix of any pattern that a real diagonal similarity makes Hermitian, as upwind differences and reversible Markov chains
/// give. Its eigenvalues are real and, in the Hermitian form, perfectly conditioned.
/// </summary>
internal static class SymmetrizedDense
{
    /// <summary>The Hermitian S = D⁻¹AD, with each entry right to a relative 2nε; or null if there is none.</summary>
    public static Matrix<T>? Of<T>(Matrix<T> a, Watch watch)
        where T : INumberBase<T>
    {
        // Around a cycle of up to n entries, each was rounded once when it was stored and once by the test.
        T tolerance = Scalar<T>.FromInt(2L * a.Rows) * Scalar<T>.Epsilon;
        if (!HasPositiveProducts(a) || SymmetricScaling.Squares(a.View, tolerance, watch) is null)
        {
            return null;
        }

        return Matrix.Create(a.Rows, a.Rows, (i, j) => i == j ? a[i, i] : i > j ? Mean(i, j) : Scalar<T>.Conjugate(Mean(j, i)));

        T Mean(int i, int j) => T.IsZero(a[i, j]) ? T.Zero : Scalar<T>.Phase(a[i, j]) * Scaling.GeometricMean(a[i, j], a[j, i]);
    }

    /// <summary>Whether two opposite entries are both zero, or have a product that is real and positive.</summary>
    public static bool Match<T>(T lower, T upper)
        where T : INumberBase<T> => T.IsZero(lower) || T.IsZero(upper)
            ? T.IsZero(lower) && T.IsZero(upper)
            : (Scalar<T>.IsComplex
                ? Scaled<T>.Of(lower).Mantissa * Scaled<T>.Of(upper).Mantissa
                : Scalar<T>.Phase(lower) * Scalar<T>.Phase(upper)) is var product
                && T.IsZero(Scalar<T>.ImaginaryPart(product)) && Scalar<T>.Less(T.Zero, product);

    private static bool HasPositiveProducts<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                if (i == j ? !T.IsZero(Scalar<T>.ImaginaryPart(a[j, j])) : !Match(a[i, j], a[j, i]))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
