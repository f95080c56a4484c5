namespace Eigen.Generic;

/// <summary>
/// Look-ahead Lanczos in the form that survives restarts. Each cycle is one look-ahead block whose inner vectors are orthonormal
/// on each side (Ziegler 2001, Theorem 4.3), so nothing is divided by a pivot wᵀv and no converged direction can come back as a
/// duplicate. One regular step closes the block, and turns both projections into the oblique one of two-sided Lanczos.
/// </summary>
internal static class ObliqueProjection
{
    private const int MostCandidates = 4;

    // Coefficients g can put a Ritz value ‖g‖·‖b‖ outside the field of values. Such spurious values push true ones out of the
    // wanted places, and that stalls the iteration long before rounding errors matter.
    private const int MostGrowth = 4;

    /// <summary>The left start w = v̄, for which wᵀv = 1.</summary>
    public static T[] DualStart<T>(KrylovDecomposition<T> right)
        where T : INumberBase<T>
    {
        T[] w = right.Extended.Column(right.Size).ToArray();
        Kernel.Conjugate<T>(w);
        return w;
    }

    /// <summary>
    /// The regular step v ← v − VD⁻¹Wᵀv and w ← w − WD⁻ᵀVᵀw, with D = WᵀV. The block closes at the latest of its last few
    /// vectors at which the coefficients are small. If they are small at none, it stays open, and this cycle restarts from the
    /// orthogonal projections, which always exist.
    /// </summary>
    /// <returns>Whether the block was closed.</returns>
    public static bool CloseBlock<T>(KrylovDecomposition<T> right, KrylovDecomposition<T> left, int earliest)
        where T : INumberBase<T>
    {
        int size = right.Size;
        if (size == right.Order)
        {
            return true;
        }

        var products = new Matrix<T>(size + 1, size + 1);
        Kernel.Gemm(T.One, left.Extended, Op.Transpose, right.Extended, Op.None, T.Zero, products);
        Matrix<T> transposed = products.Transpose();
        for (int s = size; s >= earliest && s > size - MostCandidates; s--)
        {
            if (Coefficients(products, s) is { } g && Coefficients(transposed, s) is { } f)
            {
                right.Truncate(s);
                left.Truncate(s);
                right.Translate(g);
                left.Translate(f);
                return true;
            }
        }

        return false;
    }

    /// <summary>D⁻¹Wᵀv for the first s vectors, or null if that is too large.</summary>
    private static T[]? Coefficients<T>(Matrix<T> products, int s)
        where T : INumberBase<T>
    {
        try
        {
            T[] g = products[..s, ..s].ToMatrix().LU().Solve(products.Column(s)[..s]);
            return Scalar<T>.LessOrEqual(Kernel.Norm<T>(g), Scalar<T>.FromInt(MostGrowth)) ? g : null;
        }
        catch (ArithmeticException)
        {
            // D is singular, or so nearly that g overflows.
            return null;
        }
    }
}
