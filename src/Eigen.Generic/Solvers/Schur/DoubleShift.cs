using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>Two shifts, as the polynomial (z − a)(z − b) + q², which is real for a conjugate pair.</summary>
internal readonly struct DoubleShift<T>(T a, T b, T q)
    where T : INumberBase<T>
{
    /// <summary>Every so many steps without a deflation, the shifts are exceptional.</summary>
    public const int Cycle = 10;

    /// <summary>
    /// The shifts for the unreduced block from <paramref name="low"/> to <paramref name="high"/>, of order 3 or more.
    /// </summary>
    public static DoubleShift<T> Choose(MatrixView<T> h, int low, int high, int stalls)
    {
        int last = high - 1;
        if (stalls % Cycle == 0)
        {
            return Exceptional(h, stalls / Cycle % 2 == 1 ? last - 2 : low, stalls / Cycle);
        }

        // The shifts are the eigenvalues of the trailing 2×2 block. If those lie symmetrically in the spectrum, the step
        // separates nothing, while the nearer one taken twice does. So a real type takes two real shifts that way from the start,
        // and a complex type does once it has stalled for half a cycle.
        var corner = new TwoByTwo<T>(h[last - 1, last - 1], h[last - 1, last], h[last, last - 1], h[last, last]);
        bool both = Scalar<T>.IsComplex && stalls < Cycle / 2;
        return new(corner.Nearer.X, both ? corner.Farther.X : corner.Nearer.X, corner.Farther.Y);
    }

    /// <summary>A multiple of the first column of the polynomial in the part of H from row and column k on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T X, T Y, T Z) FirstColumn(MatrixView<T> h, int k)
    {
        T fromA = h[k, k] - a, fromB = h[k, k] - b, below = h[k + 1, k];
        T scale = Scalar<T>.Abs1(fromB) + Scalar<T>.Abs1(q) + Scalar<T>.Abs1(below);
        if (T.IsZero(scale) || Scalar<T>.IsModerate(scale * scale))
        {
            return (below * h[k, k + 1] + fromB * fromA + q * q, below * (fromA + (h[k + 1, k + 1] - b)),
                below * h[k + 2, k + 1]);
        }

        // Each term is a ratio of at most 1 times an entry, and small entries are raised so that the products keep their digits.
        int up = Scalar<T>.IsModerate(scale) ? 0 : Math.Clamp(-Scalar<T>.ILogB(scale), 0, Scalar<T>.Traits.MaxExponent / 2);
        below = Scalar<T>.DivideByReal(below, scale);
        return (
            below * Scalar<T>.ScaleB(h[k, k + 1], up) + Scalar<T>.DivideByReal(fromB, scale) * Scalar<T>.ScaleB(fromA, up)
                + Scalar<T>.DivideByReal(q, scale) * Scalar<T>.ScaleB(q, up),
            below * Scalar<T>.ScaleB(fromA + (h[k + 1, k + 1] - b), up),
            below * Scalar<T>.ScaleB(h[k + 2, k + 1], up));
    }

    /// <summary>
    /// The z for which the bulge (x, y, z) in column k − 1 carries these shifts, or false if they do not settle it. The shifts
    /// are the roots of the determinant of rows k to k + 2 and columns k − 1 to k + 1 of H − λI (Watkins 1996).
    /// </summary>
    public bool TryLastOfBulge(MatrixView<T> h, int k, T x, T y, out T z)
    {
        (T upper, T lower, T above, T below) = (h[k, k] - a, h[k + 1, k + 1] - a, h[k, k + 1], h[k + 1, k]);
        (T e, T f) = (h[k + 2, k], h[k + 2, k + 1]);
        T bySlope = upper + lower + (a - b), byValue = upper * lower - above * below - q * q;
        (T dividend, T divisor) = Scalar<T>.Less(Scalar<T>.Abs1(byValue), Scalar<T>.Abs1(bySlope))
            ? (y * f + x * e, bySlope)
            : (y * (upper * f - above * e) - x * (below * f - e * lower), byValue);
        bool settled = Scalar<T>.Less(Scalar<T>.Abs1(dividend), Scalar<T>.Abs1(divisor));
        z = settled ? dividend / divisor : T.Zero;
        return settled;
    }

    /// <summary>
    /// Shifts that break a symmetry. They lie off the last diagonal entry of the 3×3 block at k, at a distance of about the size
    /// of its subdiagonal, in a direction that changes each round.
    /// </summary>
    /// <remarks>
    /// The directions need only be irregular and the same on every run. Multiples of the round, modulo two primes, give offsets
    /// from −14/31 to 44/31 along the real axis and from 3/31 to 1 across it, so the shifts are never real, and the pattern
    /// repeats only after 59·29 rounds.
    /// </remarks>
    private static DoubleShift<T> Exceptional(MatrixView<T> h, int k, int round)
    {
        T distance = Scalar<T>.Abs1(h[k + 1, k]) + Scalar<T>.Abs1(h[k + 2, k + 1]), unit = Scalar<T>.FromInt(31);
        T along = distance * (Scalar<T>.FromInt(round * 37 % 59 - 14) / unit),
            across = distance * (Scalar<T>.FromInt(round * 17 % 29 + 3) / unit);
        T centre = h[k + 2, k + 2] + Scalar<T>.FromParts(along, across);
        return new(centre, centre, Scalar<T>.IsComplex ? T.Zero : across);
    }
}
