using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A <see cref="Reflector{T}"/> of order three, kept in registers: the kind that chases a bulge.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ShortReflector<T>(T v1, T v2, T tau)
    where T : INumberBase<T>
{
    public T V1 => v1;

    public T V2 => v2;

    public T Tau => tau;

    /// <summary>The reflector P with Pᴴ(x, y, z) = (β, 0, 0).</summary>
    [MethodImpl(AggressiveInlining)]
    public static ShortReflector<T> Annihilating(T x, T y, T z, out T beta)
    {
        T tail = Scalar<T>.Abs1(y) + Scalar<T>.Abs1(z);
        if (!T.IsZero(tail) && Scalar<T>.IsModerate(Scalar<T>.Abs1(x) + tail))
        {
            return OfModerate(x, y, z, out beta);
        }

        (ShortReflector<T> p, beta) = OfAny(x, y, z);
        return p;
    }

    /// <summary>A ← PᴴA, for an A of three rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyLeft(MatrixView<T> a)
    {
        T w = -Scalar<T>.Conjugate(tau);
        Kernel.ReflectRows(new Kernel.Triple<T>(Scalar<T>.Conjugate(v1), Scalar<T>.Conjugate(v2), w, w * v1, w * v2), a);
    }

    /// <summary>A ← AP, for an A of three columns.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRight(MatrixView<T> a) => Kernel.ReflectColumns(OnColumns(), a);

    /// <summary>The same, straight after <see cref="ApplyLeft"/> on the last rows of A.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRightAfterLeft(MatrixView<T> a) => Kernel.ReflectFreshColumns(OnColumns(), a);

    [MethodImpl(AggressiveInlining)]
    private static ShortReflector<T> OfModerate(T x, T y, T z, out T beta)
    {
        T length =
            Scalar<T>.WithSignOf(Scalar<T>.Sqrt(Scalar<T>.AbsSquared(x) + Scalar<T>.AbsSquared(y) + Scalar<T>.AbsSquared(z)), x);
        T lead = x + length;
        beta = -length;
        return new(y / lead, z / lead, Scalar<T>.DivideByReal(lead, length));
    }

    [MethodImpl(NoInlining)]
    private static (ShortReflector<T> P, T Beta) OfAny(T x, T y, T z)
    {
        if (T.IsZero(y) && T.IsZero(z))
        {
            return (new(T.Zero, T.Zero, T.Zero), x);
        }

        int excess = Scalar<T>.ILogB(Scalar<T>.Abs1(x) + Scalar<T>.Abs1(y) + Scalar<T>.Abs1(z));
        ShortReflector<T> p =
            OfModerate(Scalar<T>.ScaleB(x, -excess), Scalar<T>.ScaleB(y, -excess), Scalar<T>.ScaleB(z, -excess), out T beta);
        return (p, Scalar<T>.ScaleB(beta, excess));
    }

    [MethodImpl(AggressiveInlining)]
    private Kernel.Triple<T> OnColumns() => new(v1, v2, -tau, -tau * Scalar<T>.Conjugate(v1), -tau * Scalar<T>.Conjugate(v2));
}
