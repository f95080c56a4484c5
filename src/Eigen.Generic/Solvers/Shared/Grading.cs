namespace Eigen.Generic;

/// <summary>
/// The test for a graded matrix: one with a row or column that is not zero, yet smaller than √ε times the largest.
/// </summary>
/// <remarks>
/// The small eigenvalues of such a matrix are often determined to full relative accuracy by its entries. A method whose errors
/// are relative to the norm would lose at least half of their digits, so the solvers take more care when the test holds.
/// </remarks>
internal static class Grading
{
    /// <summary>For a general matrix, where a row or column is as large as its largest entry.</summary>
    public static bool IsGraded<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        T threshold = Threshold(Kernel.MaxAbs(a));
        for (int k = 0; k < a.Rows; k++)
        {
            // A large diagonal entry settles both its row and its column.
            if (Scalar<T>.Less(Scalar<T>.LargerPart(a[k, k]), threshold)
                && (IsSmall(Kernel.MaxAbs(a[.., k..(k + 1)]), threshold) || IsSmall(Kernel.MaxAbs(a[k..(k + 1), ..]), threshold)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a tridiagonal matrix whose opposite entries have one size.</summary>
    public static bool IsGraded<T>(Tridiagonal<T> a)
        where T : INumberBase<T> => IsGraded<T>([.. Enumerable.Range(0, a.Rows).Select(i => Scalar<T>.Max(
            Scalar<T>.LargerPart(a.Diagonal[i]), Kernel.MaxAbs<T>(a.Lower[Math.Max(0, i - 1)..Math.Min(i + 1, a.Rows - 1)])))]);

    /// <summary>For rows of the given sizes.</summary>
    public static bool IsGraded<T>(ReadOnlySpan<T> sizes)
        where T : INumberBase<T>
    {
        T threshold = Threshold(Kernel.MaxAbs(sizes));
        foreach (T size in sizes)
        {
            if (IsSmall(size, threshold))
            {
                return true;
            }
        }

        return false;
    }

    private static T Threshold<T>(T largest)
        where T : INumberBase<T> => Scalar<T>.Sqrt(Scalar<T>.Epsilon) * largest;

    private static bool IsSmall<T>(T size, T threshold)
        where T : INumberBase<T> => !T.IsZero(size) && Scalar<T>.Less(size, threshold);
}
