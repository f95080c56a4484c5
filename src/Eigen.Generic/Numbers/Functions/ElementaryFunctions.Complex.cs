namespace Eigen.Generic;

// The exponential, the logarithm and powers of x + iy. Special values follow Annex G of the C standard.
internal static partial class ElementaryFunctions<T>
{
    public static (T Real, T Imaginary) ComplexExp(T x, T y)
    {
        if (T.IsZero(y))
        {
            return (Exp(x), y);
        }

        if (!T.IsFinite(y))
        {
            T none = FromDouble(double.NaN);
            return T.IsNegativeInfinity(x) ? (T.Zero, T.Zero) : (T.IsPositiveInfinity(x) ? x : none, none);
        }

        ReducedAngle angle = Radians(y);
        return T.IsFinite(x)
            ? FromPolar(LongFunctions.Exp(Long(x)), angle)
            : (Exp(x) * FromDouble(angle.Cos.Sign), Exp(x) * FromDouble(angle.Sin.Sign));
    }

    public static (T Real, T Imaginary) ComplexLog(T x, T y) => (
        IsRegular(x) && IsRegular(y) ? Rounded(LogModulus(x, y, Bits)) : Log(Roots.Hypot(x, y)),
        Atan2(y, x, inHalfTurns: false));

    /// <summary>(x + iy)^(u + iv), which is exp((u + iv)·log(x + iy)).</summary>
    public static (T Real, T Imaginary) ComplexPow(T x, T y, T u, T v)
    {
        if (T.IsZero(u) && T.IsZero(v))
        {
            return (T.One, T.Zero);
        }

        if (T.IsZero(y) && T.IsZero(v) && (x >= T.Zero || T.IsInteger(u)))
        {
            return (Pow(x, u), T.Zero);
        }

        if (!(T.IsFinite(x) && T.IsFinite(y) && T.IsFinite(u) && T.IsFinite(v)) || (T.IsZero(x) && T.IsZero(y)))
        {
            (T re, T im) = ComplexLog(x, y);
            return T.IsNegativeInfinity(re) && u > T.Zero ? (T.Zero, T.Zero) : ComplexExp(u * re - v * im, u * im + v * re);
        }

        // A large exponent magnifies the error of the logarithm.
        int bits = Bits + ReducedAngle.WholeBits(Math.Max(Long(u).Size, Long(v).Size));
        LongReal longU = LongReal.Of(Exact(u), bits), longV = LongReal.Of(Exact(v), bits), logModulus = LogModulus(x, y, bits);
        LongReal phase = LongFunctions.Atan2(LongReal.Of(Exact(y), bits).Abs(), LongReal.Of(Exact(x), bits));
        phase = T.IsNegative(y) ? -phase : phase;
        var angle = ReducedAngle.Of(longU * phase + longV * logModulus);

        // What rounding leaves of a multiple of π/2 is dropped, so that i² is −1 exactly.
        long errorSize = Math.Max((longU * phase).Size, (longV * logModulus).Size) - bits + RoundingBits;
        angle = angle with { Rest = angle.Rest.Size < errorSize ? new(0, 0, Bits) : angle.Rest.WithBits(Bits) };
        return FromPolar(LongFunctions.Exp((longU * logModulus - longV * phase).WithBits(Bits)), angle);
    }

    private static (T Real, T Imaginary) FromPolar(LongReal modulus, ReducedAngle angle) =>
        (Rounded(modulus * angle.Cos), Rounded(modulus * angle.Sin));

    /// <summary>log|x + iy| for a finite point other than the origin, with all its digits near the unit circle too.</summary>
    private static LongReal LogModulus(T x, T y, int bits)
    {
        (x, y) = T.Abs(x) >= T.Abs(y) ? (x, y) : (y, x);
        ExactReal larger = Exact(x) * Exact(x), smaller = Exact(y) * Exact(y);
        LongReal square = LongReal.Sum(larger, smaller, bits);
        LongReal excess = Math.Abs(larger.Log2) < 2 ? LongReal.Sum(larger + ExactReal.Of(-1), smaller, bits) : square - 1;
        return LongFunctions.Log(square, excess).ScaleB(-1);
    }
}
