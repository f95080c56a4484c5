namespace Eigen.Generic;

/// <summary>
/// A ← L⁻¹AL⁻ᴴ for a Hermitian A and a lower triangular L. By halves, and with the symmetry of each block, it takes n³
/// operations where two triangular solves take 2n³, as in LAPACK's sygst.
/// </summary>
internal static class Congruence
{
    // Below this order the transpositions cost more than the operations that they save.
    private const int LeastHalvedOrder = 96;

    /// <summary>Reads and writes all of A. Its two triangles agree afterwards only to within rounding.</summary>
    public static void Apply<T>(MatrixView<T> l, MatrixView<T> a, Watch watch)
        where T : INumberBase<T>
    {
        if (a.Rows < LeastHalvedOrder)
        {
            using var once = Scratch<T>.CopyOf(a);
            Triangular.SolveLower(l, once.View, watch: watch);
            once.View.TransposeTo(a, conjugate: true);
            Triangular.SolveLower(l, a, watch: watch);
            return;
        }

        int half = Kernel.Middle(a.Rows);
        MatrixView<T> l21 = l[half.., ..half], a11 = a[..half, ..half], a12 = a[..half, half..], w = a[half.., ..half];
        MatrixView<T> a22 = a[half.., half..];
        Apply(l[..half, ..half], a11, watch);
        Triangular.SolveLower(l[..half, ..half], a12, watch: watch);
        a12.TransposeTo(w, conjugate: true);

        // With W = A₂₁L₁₁⁻ᴴ − ½L₂₁C₁₁, what is left of A₂₂ is A₂₂ − WL₂₁ᴴ − L₂₁Wᴴ, and C₂₁ = L₂₂⁻¹(W − ½L₂₁C₁₁).
        using var share = new Scratch<T>(w.Rows, half);
        Kernel.Gemm(T.One / Scalar<T>.Two, l21, Op.None, a11, Op.None, T.Zero, share.View);
        Subtract(share.View, w);
        Kernel.Gemm(-T.One, w, Op.None, l21, Op.Adjoint, T.One, a22, ProductShape.Lower);
        Kernel.Gemm(-T.One, l21, Op.None, w, Op.Adjoint, T.One, a22, ProductShape.Lower);
        Subtract(share.View, w);
        Triangular.SolveLower(l[half.., half..], w, watch: watch);
        w.TransposeTo(a12, conjugate: true);

        MirrorLower(a22);
        Apply(l[half.., half..], a22, watch);
    }

    private static void Subtract<T>(MatrixView<T> x, MatrixView<T> from)
        where T : INumberBase<T>
    {
        for (int j = 0; j < x.Columns; j++)
        {
            Kernel.Axpy<T>(-T.One, x.Column(j), from.Column(j));
        }
    }

    private static void MirrorLower<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        if (a.Rows > 1)
        {
            int half = a.Rows / 2;
            a[half.., ..half].TransposeTo(a[..half, half..], conjugate: true);
            MirrorLower(a[..half, ..half]);
            MirrorLower(a[half.., half..]);
        }
    }
}
