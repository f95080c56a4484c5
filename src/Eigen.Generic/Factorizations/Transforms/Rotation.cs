using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A Givens rotation G, with rows (c, s) and (−s̄, c) and a real c.</summary>
internal readonly record struct Rotation<T>(T C, T S)
    where T : INumberBase<T>
{
    public static Rotation<T> Identity => new(T.One, T.Zero);

    /// <summary>The rotation with G·(x, y) = (r, 0) and c ≥ 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Rotation<T> Annihilating(T x, T y, out T r)
    {
        if (!Scalar<T>.IsComplex && !T.IsZero(y) && Scalar<T>.IsModerate(Scalar<T>.Max(T.Abs(x), T.Abs(y))))
        {
            return OfModerateReals(x, y, out r);
        }

        (Rotation<T> g, r) = OfAny(x, y);
        return g;
    }

    /// <summary>A ← GA, where G acts on rows k and k + 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyLeft(MatrixView<T> a, int k) => Kernel.RotateRows(C, S, a.Block(k, 0, 2, a.Columns));

    /// <summary>A ← AGᴴ, where G acts on columns k and k + 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRight(MatrixView<T> a, int k) => ApplyRight(a, k, k + 1);

    /// <summary>A ← AGᴴ, where G acts on columns j and k. A view with no rows stands for a matrix that is not wanted.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRight(MatrixView<T> a, int j, int k)
    {
        if (a.Rows > 0)
        {
            Kernel.Rotate(C, Scalar<T>.Conjugate(S), a.Column(j), a.Column(k));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Rotation<T> OfModerateReals(T x, T y, out T r)
    {
        T length = Scalar<T>.WithSignOf(Scalar<T>.Sqrt(x * x + y * y), x);
        r = length;
        return new(x / length, y / length);
    }

    [MethodImpl(NoInlining)]
    private static (Rotation<T> G, T R) OfAny(T x, T y)
    {
        if (T.IsZero(y))
        {
            return (Identity, x);
        }

        int excess = Scalar<T>.ExcessExponent(Scalar<T>.Max(Scalar<T>.LargerPart(x), Scalar<T>.LargerPart(y)));
        (x, y) = (Scalar<T>.ScaleB(x, -excess), Scalar<T>.ScaleB(y, -excess));
        if (!Scalar<T>.IsComplex)
        {
            return (OfModerateReals(x, y, out T r), Scalar<T>.ScaleB(r, excess));
        }

        T length = Scalar<T>.Sqrt(Scalar<T>.AbsSquared(x) + Scalar<T>.AbsSquared(y)), phase = Scalar<T>.Phase(x);
        return (
            new(Scalar<T>.DivideByReal(Scalar<T>.Magnitude(x), length),
                Scalar<T>.DivideByReal(phase * Scalar<T>.Conjugate(y), length)),
            Scalar<T>.ScaleB(phase * length, excess));
    }
}
