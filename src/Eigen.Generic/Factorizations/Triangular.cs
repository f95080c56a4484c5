namespace Eigen.Generic;

/// <summary>Triangular systems, solved by halves so that most of the work is in matrix products.</summary>
internal static class Triangular
{
    // A larger triangle is halved, which moves most of the work into a matrix product. Up to this order plain substitution is
    // used, because a product so small does not repay its packing.
    private const int Leaf = 16;

    /// <summary>B ← L⁻¹B, reading the lower triangle of L and, unless it is <paramref name="unit"/>, the diagonal.</summary>
    public static void SolveLower<T>(MatrixView<T> l, MatrixView<T> b, bool unit = false, Watch watch = default)
        where T : INumberBase<T>
    {
        int n = l.Rows, half = n / 2;
        watch.Check();
        if (n > Leaf && b.Columns > 1)
        {
            SolveLower(l[..half, ..half], b[..half, ..], unit, watch);
            Kernel.Gemm(-T.One, l[half.., ..half], Op.None, b[..half, ..], Op.None, T.One, b[half.., ..]);
            SolveLower(l[half.., half..], b[half.., ..], unit, watch);
            return;
        }

        for (int j = 0; j < b.Columns; j++)
        {
            Span<T> x = b.Column(j);
            for (int k = 0; k < n; k++)
            {
                x[k] = unit ? x[k] : x[k] / l[k, k];
                Kernel.Axpy(-x[k], l.Column(k)[(k + 1)..], x[(k + 1)..]);
            }
        }
    }

    /// <summary>B ← U⁻¹B, reading the upper triangle of U.</summary>
    public static void SolveUpper<T>(MatrixView<T> u, MatrixView<T> b, Watch watch = default)
        where T : INumberBase<T>
    {
        int n = u.Rows, half = n / 2;
        watch.Check();
        if (n > Leaf && b.Columns > 1)
        {
            SolveUpper(u[half.., half..], b[half.., ..], watch);
            Kernel.Gemm(-T.One, u[..half, half..], Op.None, b[half.., ..], Op.None, T.One, b[..half, ..]);
            SolveUpper(u[..half, ..half], b[..half, ..], watch);
            return;
        }

        for (int j = 0; j < b.Columns; j++)
        {
            Span<T> x = b.Column(j);
            for (int k = n - 1; k >= 0; k--)
            {
                x[k] /= u[k, k];
                Kernel.Axpy(-x[k], u.Column(k)[..k], x[..k]);
            }
        }
    }

    /// <summary>Whether A is zero below its subdiagonal.</summary>
    public static bool IsHessenberg<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        for (int j = 0; j + 2 < a.Rows; j++)
        {
            if (!T.IsZero(a[j + 2, j]) || !T.IsZero(Kernel.MaxAbs<T>(a.Column(j)[(j + 2)..])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Zeroes the entries [i, j] with i &gt; j + <paramref name="subdiagonals"/>.</summary>
    public static void ClearBelow<T>(MatrixView<T> a, int subdiagonals = 0)
        where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns && j + subdiagonals + 1 < a.Rows; j++)
        {
            a.Column(j)[(j + subdiagonals + 1)..].Fill(T.Zero);
        }
    }

    /// <summary>Solves in place for a copy of B, and refuses a solution that the type cannot hold.</summary>
    public static Matrix<T> Solution<T>(Matrix<T> b, int order, Action<Matrix<T>> solve)
        where T : INumberBase<T>
    {
        Require.Finite(b);
        if (b.Rows != order)
        {
            throw new ArgumentException($"The right-hand side has {b.Rows} rows, but the matrix has {order}.", nameof(b));
        }

        Matrix<T> x = b.Clone();
        solve(x);
        foreach (T entry in x.AsSpan())
        {
            if (!T.IsFinite(entry))
            {
                throw new OverflowException(
                    $"The solution is too large for {Scalar<T>.Name}; the matrix is nearly singular or badly scaled.");
            }
        }

        return x;
    }
}
