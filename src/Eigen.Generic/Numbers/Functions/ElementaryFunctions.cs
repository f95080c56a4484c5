namespace Eigen.Generic;

/// <summary>
/// The elementary functions of any real type that rounds. Each takes the exact value of its argument, computes in
/// <see cref="LongReal"/> by a formula that does not cancel, and rounds the result into the type.
/// </summary>
/// <remarks>
/// Zeros, infinities, NaN and arguments outside a domain are left to the same function of <see cref="double"/>, which is called
/// on a <see cref="StandIn"/>.
/// </remarks>
internal static partial class ElementaryFunctions<T>
    where T : INumber<T>
{
    /// <summary>A result is rounded to this many bits beyond the type's before it is rounded into the type.</summary>
    private const int GuardBits = 32;

    /// <summary>Bits for the rounding errors of a computation, of which the longest has some thousands of steps.</summary>
    private const int RoundingBits = 40;

    public static T E => Rounded(LongFunctions.Exp(Long(T.One)));

    public static T Pi => Rounded(LongPi);

    public static T Tau => Rounded(LongPi.ScaleB(1));

    /// <summary>The precision of the work.</summary>
    private static int Bits => Scalar<T>.Precision + GuardBits + RoundingBits + LongFunctions.LargestArgumentSize;

    private static LongReal LongPi => LongConstant.Pi.To(Bits);

    private static LongReal LongLog2 => LongConstant.Log2.To(Bits);

    private static LongReal LongLog10 => LongConstant.Log10.To(Bits);

    public static T Exp(T x) => IsRegular(x) ? Rounded(LongFunctions.Exp(Long(x))) : Special(double.Exp, x);

    public static T Exp2(T x) => IsRegular(x) ? Rounded(LongFunctions.Exp(Long(x) * LongLog2)) : Special(double.Exp2, x);

    public static T Exp10(T x) => IsRegular(x) ? Rounded(LongFunctions.Exp(Long(x) * LongLog10)) : Special(double.Exp10, x);

    public static T ExpM1(T x) => IsRegular(x) ? Rounded(LongFunctions.ExpM1(Long(x))) : Special(double.ExpM1, x);

    public static T Exp2M1(T x) => IsRegular(x) ? Rounded(LongFunctions.ExpM1(Long(x) * LongLog2)) : Special(double.Exp2M1, x);

    public static T Exp10M1(T x) => IsRegular(x) ? Rounded(LongFunctions.ExpM1(Long(x) * LongLog10)) : Special(double.Exp10M1, x);

    public static T Log(T x) => IsAbove(x, T.Zero) ? Rounded(LongLog(x)) : Special(double.Log, x);

    public static T Log2(T x) => IsAbove(x, T.Zero) ? Rounded(LongLog(x) / LongLog2) : Special(double.Log2, x);

    public static T Log10(T x) => IsAbove(x, T.Zero) ? Rounded(LongLog(x) / LongLog10) : Special(double.Log10, x);

    public static T LogP1(T x) => IsAbove(x, -T.One) ? Rounded(LongLogP1(x)) : Special(double.LogP1, x);

    public static T Log2P1(T x) => IsAbove(x, -T.One) ? Rounded(LongLogP1(x) / LongLog2) : Special(double.Log2P1, x);

    public static T Log10P1(T x) => IsAbove(x, -T.One) ? Rounded(LongLogP1(x) / LongLog10) : Special(double.Log10P1, x);

    public static T Log(T x, T newBase) => IsAbove(x, T.Zero) && IsAbove(newBase, T.Zero) && x != T.One && newBase != T.One
        ? Rounded(LongLog(x) / LongLog(newBase))
        : FromDouble(double.Log(StandIn(x), StandIn(newBase)));

    public static T Pow(T x, T y)
    {
        if (!IsRegular(x) || !IsRegular(y) || (T.IsNegative(x) && !T.IsInteger(y)))
        {
            // Of a regular exponent, what counts is its sign and whether it is odd, even or neither.
            double kind = !T.IsInteger(y) ? 0.5 : T.IsOddInteger(y) ? 1 : 2;
            return FromDouble(double.Pow(StandIn(x), IsRegular(y) ? Math.CopySign(kind, StandIn(y)) : StandIn(y)));
        }

        LongReal size = LongFunctions.Exp(Long(y) * LongLog(T.Abs(x)));
        return Rounded(T.IsNegative(x) && T.IsOddInteger(y) ? -size : size);
    }

    public static T Sinh(T x)
    {
        if (!IsRegular(x))
        {
            return x;
        }

        LongReal u = LongFunctions.ExpM1(Long(x).Abs());
        return WithSignOf((u + u / (u + 1)).ScaleB(-1), x);
    }

    public static T Cosh(T x)
    {
        if (!IsRegular(x))
        {
            return Special(double.Cosh, x);
        }

        LongReal power = LongFunctions.Exp(Long(x).Abs());
        return Rounded((power + 1 / power).ScaleB(-1));
    }

    public static T Tanh(T x)
    {
        if (!IsRegular(x))
        {
            return Special(double.Tanh, x);
        }

        LongReal u = LongFunctions.ExpM1(Long(x).Abs().ScaleB(1));
        return WithSignOf(u / (u + 2), x);
    }

    public static T Asinh(T x)
    {
        if (!IsRegular(x))
        {
            return x;
        }

        LongReal size = Long(x).Abs(), square = size * size;
        return WithSignOf(LongFunctions.LogP1(size + square / (1 + (1 + square).Sqrt())), x);
    }

    public static T Acosh(T x)
    {
        if (!IsAbove(x, T.One))
        {
            return Special(double.Acosh, x);
        }

        LongReal excess = -OnePlus(-x);
        return Rounded(LongFunctions.LogP1(excess + (excess * (excess + 2)).Sqrt()));
    }

    public static T Atanh(T x) => IsRegular(x) && T.Abs(x) < T.One
        ? WithSignOf(LongFunctions.LogP1(Long(x).Abs().ScaleB(1) / OnePlus(-T.Abs(x))).ScaleB(-1), x)
        : Special(double.Atanh, x);

    /// <summary>Rounds to a number of decimal places, and then, if the type cannot hold that, into the type.</summary>
    public static T Round(T x, int digits, MidpointRounding mode)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(digits);
        if (!Enum.IsDefined(mode))
        {
            throw new ArgumentException($"{mode} is not a rounding mode.", nameof(mode));
        }

        // Places that lie far below the last digit of x change nothing.
        ExactReal scaled = Exact(x).Scale(10, digits);
        if (!scaled.IsRegular || scaled.Log2 > scaled.Numerator.GetBitLength() + Bits)
        {
            return x;
        }

        BigInteger whole = scaled.ToInteger(mode);
        return whole.IsZero
            ? FromDouble(scaled.IsNegative ? -0.0 : 0.0)
            : Conversion.FromExact<T>(ExactReal.Decimal(whole, -digits));
    }

    private static bool IsRegular(T x) => T.IsFinite(x) && !T.IsZero(x);

    private static bool IsAbove(T x, T bound) => IsRegular(x) && x > bound;

    private static ExactReal Exact(T x) => Scalar<T>.Traits.ToExact(x);

    private static LongReal Long(T x) => LongReal.Of(Exact(x), Bits);

    private static LongReal OnePlus(T x) => LongReal.Sum(ExactReal.Of(1), Exact(x), Bits);

    private static LongReal LongLog(T x) => LongFunctions.Log(Exact(x), Bits);

    private static LongReal LongLogP1(T x) => LongFunctions.Log(OnePlus(x), Long(x));

    /// <summary>A double that is the same if x is a zero, ±1, an infinity or NaN, and otherwise between the same two.</summary>
    private static double StandIn(T x) => !IsRegular(x)
        ? Exact(x).Special
        : (T.IsNegative(x) ? -1 : 1) * (T.Abs(x) < T.One ? 0.5 : T.Abs(x) == T.One ? 1 : 2);

    private static T Special(Func<double, double> function, T x) => FromDouble(function(StandIn(x)));

    private static T FromDouble(double value) => Scalar<T>.Traits.FromDouble(value);

    private static T WithSignOf(LongReal size, T x) => Rounded(T.IsNegative(x) ? -size : size);

    /// <summary>
    /// Rounds twice. The first rounding takes off the error of the computation, so that a result which the type can hold, such
    /// as log₁₀ 1000, is exact even in a type that chops.
    /// </summary>
    private static T Rounded(LongReal value)
    {
        if (value.Sign == 0)
        {
            return T.Zero;
        }

        int radix = T.Radix == 10 ? 10 : 2, digits = (int)Math.Ceiling((Scalar<T>.Precision + GuardBits) / Math.Log2(radix));
        (BigInteger significand, long exponent) = value.ToExact().Round(radix, digits);
        return Conversion.FromExact<T>(ExactReal.Binary(significand, 0).Scale(radix, exponent));
    }
}
