namespace Eigen.Generic;

/// <summary>Triangular systems, solved by halves so that most of the work is in matrix products.</summary>
internal static class Triangular
{
    // A larger triangle is halved, which moves most of the work into a matrix product. Up to this order plain substitution is
    // used, because a product so small does not repay its packing.
    private const int Leaf = 16;

    /// <summary>B ← L⁻¹B, reading the lower triangle of L and, unless it is <paramref name="unit"/>, the diagonal.</summary>
    public static void SolveLower<T>(MatrixView<T> l, MatrixView<T> b, bool unit = false, Watch watch = default)
        where T : INumberBase<T> => Solve(l, lower: true, unit, b, watch);

    /// <summary>B ← U⁻¹B, reading the upper triangle of U.</summary>
    public static void SolveUpper<T>(MatrixView<T> u, MatrixView<T> b, Watch watch = default)
        where T : INumberBase<T> => Solve(u, lower: false, unit: false, b, watch);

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
        RequireFiniteSolution(x);
        return x;
    }

    /// <exception cref="OverflowException">An entry has overflowed.</exception>
    public static void RequireFiniteSolution<T>(Matrix<T> x)
        where T : INumberBase<T>
    {
        if (Require.FirstNonFinite<T>(x.AsSpan()) >= 0)
        {
            throw new OverflowException(
                $"The solution is too large for {Scalar<T>.Name}; the matrix is nearly singular or badly scaled.");
        }
    }

    private static void Solve<T>(MatrixView<T> t, bool lower, bool unit, MatrixView<T> b, Watch watch)
        where T : INumberBase<T>
    {
        int n = t.Rows;
        watch.Check();
        if (n > Leaf && b.Columns > 1)
        {
            int half = Kernel.Middle(n);
            (Range first, Range second) = lower ? (..half, half..) : (half.., ..half);
            Solve(t[first, first], lower, unit, b[first, ..], watch);
            Kernel.Gemm(-T.One, t[second, first], Op.None, b[first, ..], Op.None, T.One, b[second, ..]);
            Solve(t[second, second], lower, unit, b[second, ..], watch);
        }
        else if ((Lanes.Vectorises<T>() || Kernel.IsLong<T>()) && b.Columns > n)
        {
            SubstituteAcross(t, lower, unit, b);
        }
        else
        {
            for (int j = 0; j < b.Columns; j++)
            {
                Substitute(t, lower, unit, b.Column(j));
            }
        }
    }

    private static void Substitute<T>(MatrixView<T> t, bool lower, bool unit, Span<T> x)
        where T : INumberBase<T>
    {
        for (int step = 0; step < x.Length; step++)
        {
            int k = lower ? step : x.Length - 1 - step;
            Range later = lower ? (k + 1).. : ..k;
            x[k] = unit ? x[k] : x[k] / t[k, k];
            Kernel.Axpy(-x[k], t.Column(k)[later], x[later]);
        }
    }

    /// <summary>Solves for many short columns at once. They are transposed, so that vector registers run across them.</summary>
    private static void SubstituteAcross<T>(MatrixView<T> t, bool lower, bool unit, MatrixView<T> b)
        where T : INumberBase<T>
    {
        int n = t.Rows;
        using Scratch<T> rows = new(n, n), transposed = new(b.Columns, n);
        MatrixView<T> x = transposed.View;
        t.TransposeTo(rows.View, conjugate: false);
        b.TransposeTo(x, conjugate: false);
        for (int step = 0; step < n; step++)
        {
            int k = lower ? step : n - 1 - step;
            Range known = lower ? ..k : (k + 1)..;
            Kernel.Gemv<T>(-T.One, x[.., known], Op.None, rows.View.Column(k)[known], T.One, x.Column(k));
            if (!unit)
            {
                Kernel.DivideEach(x.Column(k), t[k, k]);
            }
        }

        x.TransposeTo(b, conjugate: false);
    }
}
