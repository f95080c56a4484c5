using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>When the QR iterations, on a matrix of norm near 1, may set an entry to zero, and when they give up.</summary>
internal static class Deflation
{
    /// <summary>
    /// After this many steps without a deflation, small eigenvalues no longer get a stricter test than large ones.
    /// </summary>
    public const int Patience = 30;

    /// <summary>
    /// The most steps between two deflations. Convergence to a defective eigenvalue is only linear, gaining a fraction of a
    /// bit a step, so the limit grows with the precision.
    /// </summary>
    public static int MaxIterations<T>()
        where T : INumberBase<T> => 300 + 4 * Scalar<T>.Precision;

    /// <summary>
    /// The stalls as they count towards <see cref="Patience"/>. In a graded matrix the first three spells of patience do not
    /// count, because an entry that is negligible beside the norm can there be larger than most of the eigenvalues.
    /// </summary>
    public static int Urgency(int stalls, bool graded) => graded ? Math.Max(0, stalls - 3 * Patience) : stalls;

    /// <summary>
    /// Whether x is negligible beside its two neighbours, or after many <paramref name="stalls"/> beside the norm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNegligible<T>(T x, T neighbour, T other, int stalls)
        where T : INumberBase<T> => IsNegligibleOrBelow(x, neighbour, other, Floor(stalls, T.One));

    /// <summary>Whether x is negligible beside its two neighbours, or no larger than <paramref name="floor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNegligibleOrBelow<T>(T x, T neighbour, T other, T floor)
        where T : INumberBase<T> => Scalar<T>.LessOrEqual(
            Scalar<T>.Abs1(x), floor + Scalar<T>.Epsilon * (Scalar<T>.Abs1(neighbour) + Scalar<T>.Abs1(other)));

    /// <summary>
    /// What is negligible whatever its neighbours. It never exceeds 8ε times the norm, which is backward stable.
    /// </summary>
    /// <remarks>
    /// In fixed point a transformation leaves errors of ε times the <paramref name="norm"/> in every entry, however small.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Floor<T>(int stalls, T norm)
        where T : INumberBase<T> =>
        Scalar<T>.IsFixedPoint ? Scalar<T>.FromInt(Math.Min(8, 1 + stalls / 4)) * norm * Scalar<T>.Epsilon
        : stalls < Patience ? Scalar<T>.Tiny : Scalar<T>.FromInt(Math.Min(8, 2 * stalls / Patience)) * Scalar<T>.Epsilon;
}
