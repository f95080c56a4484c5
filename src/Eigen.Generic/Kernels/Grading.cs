namespace Eigen.Generic;

/// <summary>The test for a graded matrix: one with a row or column that is not zero, yet far smaller than the largest.</summary>
/// <remarks>
/// The small eigenvalues of such a matrix are often determined to full relative accuracy by its entries. A method whose errors
/// are relative to the norm loses digits of them, so the solvers take more care when the test holds.
/// </remarks>
internal static class Grading
{
    /// <summary>For a general matrix, where a row or column is as large as its largest entry.</summary>
    public static bool IsGraded<T>(MatrixView<T> a, Grade grade = Grade.Steep)
        where T : INumberBase<T>
    {
        T threshold = Threshold(Kernel.MaxAbs(a), grade);
        for (int k = 0; k < a.Rows; k++)
        {
            // A large diagonal entry settles both its row and its column.
            if (Scalar<T>.Less(Scalar<T>.LargerPart(a[k, k]), threshold)
                && (IsSmall(Kernel.MaxAbs(a[.., k..(k + 1)]), threshold)
                    || IsSmall(Kernel.MaxAbs(a[k..(k + 1), ..]), threshold)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a tridiagonal matrix whose opposite entries have one size.</summary>
    public static bool IsGraded<T>(ReadOnlySpan<T> diagonal, ReadOnlySpan<T> lower, Grade grade = Grade.Steep)
        where T : INumberBase<T>
    {
        T threshold = Threshold(Scalar<T>.Max(Kernel.MaxAbs(diagonal), Kernel.MaxAbs(lower)), grade), before = T.Zero;
        for (int k = 0; k < diagonal.Length; k++)
        {
            T after = k < lower.Length ? Scalar<T>.LargerPart(lower[k]) : T.Zero;
            if (IsSmall(Scalar<T>.Max(Scalar<T>.LargerPart(diagonal[k]), Scalar<T>.Max(before, after)), threshold))
            {
                return true;
            }

            before = after;
        }

        return false;
    }

    /// <summary>For rows of the given sizes.</summary>
    public static bool IsGraded<T>(ReadOnlySpan<T> sizes, Grade grade = Grade.Steep)
        where T : INumberBase<T> => IsGraded(sizes, [], grade);

    // A thousandth is low enough that a matrix of random entries almost never has a whole row below it.
    private static T Threshold<T>(T largest, Grade grade)
        where T : INumberBase<T> => grade == Grade.Steep
            ? Scalar<T>.Sqrt(Scalar<T>.Epsilon) * largest
            : Scalar<T>.DivideByReal(largest, Scalar<T>.FromInt(1000));

    private static bool IsSmall<T>(T size, T threshold)
        where T : INumberBase<T> => !T.IsZero(size) && Scalar<T>.Less(size, threshold);
}

/// <summary>How small a row must be for its matrix to count as graded.</summary>
internal enum Grade
{
    /// <summary>Below √ε times the largest, so that half the digits are at stake. It justifies a slower method.</summary>
    Steep,

    /// <summary>Below a thousandth of the largest. It justifies precautions that cost little.</summary>
    Mild,
}
