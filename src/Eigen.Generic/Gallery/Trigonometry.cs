namespace Eigen.Generic;

/// <summary>Sines and cosines of rational multiples of π, in any type that rounds.</summary>
internal static class Trigonometry<T>
    where T : INumber<T>
{
    // Machin's formula.
    private static readonly T QuarterPi = Scalar<T>.FromInt(4) * ArcCotangent(5) - ArcCotangent(239);

    /// <summary>cos(πp/q).</summary>
    public static T Cos(long p, long q) => Sin(q - 2 * p, 2 * q);

    /// <summary>sin(πp/q). The angle is reduced in integers, so zeros and symmetries are exact.</summary>
    public static T Sin(long p, long q)
    {
        p = (p % (2 * q) + 2 * q) % (2 * q);
        return p > q ? -Sin(p - q, q)
            : 2 * p > q ? Sin(q - p, q)
            : 4 * p > q ? Series(Angle(q - 2 * p, 2 * q), 0)
            : Series(Angle(p, q), 1);
    }

    private static T Angle(long p, long q) => Scalar<T>.FromInt(4 * p) / Scalar<T>.FromInt(q) * QuarterPi;

    /// <summary>Taylor's series of the cosine (from power 0) or the sine (from power 1).</summary>
    private static T Series(T x, int power)
    {
        T first = power == 0 ? T.One : x, tail = T.Zero;
        for (T term = first; T.Abs(term) > Scalar<T>.Epsilon * first; power += 2)
        {
            term *= -x * x / Scalar<T>.FromInt((power + 1L) * (power + 2));
            tail += term;
        }

        return first + tail;
    }

    private static T ArcCotangent(int n)
    {
        T x = T.One / Scalar<T>.FromInt(n), tail = T.Zero, power = x;
        for (int k = 3; T.Abs(power) > Scalar<T>.Epsilon * x; k += 2)
        {
            power *= -x * x;
            tail += power / Scalar<T>.FromInt(k);
        }

        return x + tail;
    }
}
