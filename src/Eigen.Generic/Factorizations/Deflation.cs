using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>When the QR iterations, on a matrix of norm near 1, may set an entry to zero, and when they give up.</summary>
internal static class Deflation
{
    /// <summary>After this many steps without a deflation, small eigenvalues no longer get a stricter test than large ones.</summary>
    public const int Patience = 30;

    /// <summary>
    /// The most steps between two deflations. Convergence to a defective eigenvalue is only linear, gaining a fraction of a
    /// bit a step, so the limit grows with the precision.
    /// </summary>
    public static int MostStalls<T>()
        where T : INumberBase<T> => 300 + 4 * Scalar<T>.Precision;

    /// <summary>Whether x is negligible beside its two neighbours, or after many <paramref name="stalls"/> beside the norm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNegligible<T>(T x, T neighbour, T other, int stalls)
        where T : INumberBase<T>
    {
        // With radix 10 "near 1" reaches 10, and a shift is then too coarse to split a cluster that the floor alone would keep.
        T size = Scalar<T>.Abs1(x), beside = Scalar<T>.Abs1(neighbour) + Scalar<T>.Abs1(other);
        return Scalar<T>.LessOrEqual(size + size, Scalar<T>.Epsilon * beside)
            || Scalar<T>.LessOrEqual(size, Floor<T>(stalls))
            || (stalls >= Patience && Scalar<T>.LessOrEqual(size + size, Floor<T>(stalls) * beside));
    }

    /// <summary>What is negligible whatever its neighbours. It never exceeds 8ε, which is backward stable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Floor<T>(int stalls)
        where T : INumberBase<T> =>
        stalls < Patience ? Scalar<T>.Tiny : Scalar<T>.FromInt(Math.Min(8, 2 * stalls / Patience)) * Scalar<T>.Epsilon;
}
