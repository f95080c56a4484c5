using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>A Householder reflector P = I − τvvᴴ with v₀ = 1 (Golub and Van Loan, §5.1).</summary>
internal readonly ref struct Reflector<T>(ReadOnlySpan<T> v, T tau, T beta)
    where T : INumberBase<T>
{
    public ReadOnlySpan<T> V { get; } = v;

    public T Tau { get; } = tau;

    /// <summary>The real number with Pᴴx = βe₁, for the x that the reflector was made from.</summary>
    public T Beta { get; } = beta;

    /// <summary>A ← PᴴA.</summary>
    public void ApplyLeft(MatrixView<T> a) => Reflector.ApplyLeft(V, Scalar<T>.Conjugate(Tau), a);

    /// <summary>A ← AP.</summary>
    public void ApplyRight(MatrixView<T> a)
    {
        if (V.Length == 3 && !T.IsZero(Tau))
        {
            new ShortReflector<T>(V[1], V[2], Tau).ApplyRightAfterLeft(a);
        }
        else if (V.Length == 2 && a.Rows <= 2 * Lanes.Few)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                Reflector.ApplyToPair(Scalar<T>.Conjugate(V[1]), Tau, ref a[i, 0], ref a[i, 1]);
            }
        }
        else if (!T.IsZero(Tau) && !a.IsEmpty)
        {
            using var w = new Scratch<T>(a.Rows);
            Kernel.Gemv(T.One, a, Op.None, V, T.Zero, w.Span);
            Kernel.RankOne(-Tau, w.Span, V, a);
        }
    }
}

internal static class Reflector
{
    /// <summary>
    /// The reflector that takes x to a real multiple of e₁, of the sign opposite to x₀ so that nothing cancels. It overwrites
    /// x with v and keeps it there; when done with it, the caller stores <see cref="Reflector{T}.Beta"/> in x₀.
    /// </summary>
    public static Reflector<T> Annihilating<T>(Span<T> x)
        where T : INumberBase<T>
    {
        if (x.Length is 2 or 3 && !T.IsZero(x[1]))
        {
            var p = ShortReflector<T>.Annihilating(x[0], x[1], x.Length == 3 ? x[2] : T.Zero, out T length);
            (x[^1], x[1], x[0]) = (p.V2, p.V1, T.One);
            return new(x, p.Tau, length);
        }

        T tail = Kernel.MaxAbs<T>(x[1..]), head = x[0];
        if (T.IsZero(tail) && T.IsZero(Scalar<T>.ImaginaryPart(head)))
        {
            x[0] = T.One;
            return new(x, T.Zero, head);
        }

        // v and τ do not depend on the scale of x, but they are orthogonal only if computed to full relative precision.
        int excess = Scalar<T>.ExcessExponent(Scalar<T>.Max(tail, Scalar<T>.LargerPart(head)));
        if (excess != 0)
        {
            Kernel.ScaleB(x, -excess);
        }

        T beta = -Scalar<T>.WithSignOf(Kernel.Norm<T>(x), x[0]);
        T lead = x[0] - beta;
        Kernel.Divide(x[1..], lead);
        x[0] = T.One;
        return new(x, Scalar<T>.DivideByReal(-lead, beta), Scalar<T>.ScaleB(beta, excess));
    }

    /// <summary>A ← (I − τvvᴴ)A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ApplyLeft<T>(ReadOnlySpan<T> v, T tau, MatrixView<T> a)
        where T : INumberBase<T>
    {
        if (v.Length == 3 && !T.IsZero(tau))
        {
            new ShortReflector<T>(v[1], v[2], Scalar<T>.Conjugate(tau)).ApplyLeft(a);
            return;
        }

        // The long kernels gain nothing on one dot product, since they work on several sums at once.
        if (Kernel.IsLong<T>() && !T.IsZero(tau))
        {
            using var w = new Scratch<T>(a.Columns);
            Kernel.Gemv(T.One, a, Op.Adjoint, v, T.Zero, w.Span);
            Kernel.RankOne(-tau, v, w.Span, a);
            return;
        }

        for (int j = 0; j < a.Columns && !T.IsZero(tau); j++)
        {
            Span<T> column = a.Column(j);
            if (v.Length == 2)
            {
                ApplyToPair(v[1], tau, ref column[0], ref column[1]);
            }
            else
            {
                Kernel.Axpy(-tau * Kernel.DotConjugate(v, column), v, column);
            }
        }
    }

    /// <summary>The same for v = (1, v₁) and one column, where a call to a kernel would cost more than the arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ApplyToPair<T>(T v1, T tau, ref T x, ref T y)
        where T : INumberBase<T>
    {
        T t = tau * (x + Scalar<T>.Conjugate(v1) * y);
        (x, y) = (x - t, y - t * v1);
    }
}
