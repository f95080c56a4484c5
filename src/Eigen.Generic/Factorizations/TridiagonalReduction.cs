namespace Eigen.Generic;

/// <summary>
/// Householder's reduction of a Hermitian matrix to a real tridiagonal one, in 4n³/3 operations on the lower triangle. Large
/// matrices go a panel at a time (Dongarra, Sorensen and Hammarling 1989).
/// </summary>
internal static class TridiagonalReduction
{
    /// <summary>QᴴAQ, as its diagonal and subdiagonal. The reflectors of Q, which acts from row 1 on, stay in A.</summary>
    public static (T[] Diagonal, T[] Lower, ReflectorSequence<T> Q) Reduce<T>(MatrixView<T> a, Watch watch)
        where T : INumberBase<T>
    {
        int n = a.Rows, gaps = Math.Max(0, n - 1);
        T[] diagonal = new T[n], lower = new T[gaps], tau = new T[gaps];
        for (int k = 0, size; k < gaps; k += size)
        {
            watch.Report(k, gaps);
            size = BlockReflector<T>.PairsFor(n - k);
            ReducePanel(a[k.., k..], tau.AsSpan(k, size), watch);
        }

        for (int k = 0; k < n; k++)
        {
            diagonal[k] = Scalar<T>.RealPart(a[k, k]);
            if (k < gaps)
            {
                lower[k] = a[k + 1, k];
            }
        }

        return (diagonal, lower, new(a[(n - gaps).., ..], tau));
    }

    // PᴴAP = A − vwᴴ − wvᴴ, where w = p − ½τ̄(vᴴp)v and p = τAv. The panel's updates wait as A − XYᴴ, where the columns of X
    // are v₀, w₀, v₁, w₁, … and those of Y are w₀, v₀, w₁, v₁, …
    private static void ReducePanel<T>(MatrixView<T> a, Span<T> tau, Watch watch)
        where T : INumberBase<T>
    {
        int n = a.Rows, size = tau.Length;
        using Scratch<T> first = new(n, 2 * size), second = new(n, 2 * size), overlaps = new(2 * size);
        MatrixView<T> x = first.View, y = second.View;
        for (int k = 0; k < size; k++)
        {
            watch.Check();
            Range done = ..(2 * k), below = (k + 1)..;
            Kernel.Gemm(-T.One, x[k.., done], Op.None, y[k..(k + 1), done], Op.Adjoint, T.One, a[k.., k..(k + 1)]);
            Reflector<T> reflector = Reflector.Annihilating(a.Column(k)[below]);
            ReadOnlySpan<T> v = reflector.V;
            Span<T> w = y.Column(2 * k)[below];
            v.CopyTo(x.Column(2 * k)[below]);
            Range pair = (2 * k)..(2 * k + 1);
            Kernel.HermitianGemv(a[below, below], x[below, pair], y[below, pair], backwards: k % 2 == 1);
            Kernel.Gemv(T.One, y[below, done], Op.Adjoint, v, T.Zero, overlaps.Span[done]);
            Kernel.Gemv(-reflector.Tau, x[below, done], Op.None, overlaps.Span[done], reflector.Tau, w);
            Kernel.Axpy(
                -Scalar<T>.DivideByReal(Scalar<T>.Conjugate(reflector.Tau) * Kernel.DotConjugate(v, w), Scalar<T>.Two), v, w);
            v.CopyTo(y.Column(2 * k + 1)[below]);
            w.CopyTo(x.Column(2 * k + 1)[below]);
            (a[k + 1, k], tau[k]) = (reflector.Beta, reflector.Tau);
        }

        Kernel.Gemm(-T.One, x[size.., ..], Op.None, y[size.., ..], Op.Adjoint, T.One, a[size.., size..], ProductShape.Lower);
    }
}
