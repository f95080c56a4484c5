namespace Eigen.Generic;

// The trigonometric functions and their inverses. Those whose names end in Pi measure angles in half turns.
internal static partial class ElementaryFunctions<T>
{
    public static T Sin(T x) => IsRegular(x) ? Rounded(Radians(x).Sin) : Special(double.Sin, x);

    public static T Cos(T x) => IsRegular(x) ? Rounded(Radians(x).Cos) : Special(double.Cos, x);

    public static T Tan(T x) => IsRegular(x) ? Rounded(Tangent(Radians(x))) : Special(double.Tan, x);

    public static T SinPi(T x) => OfHalfTurns(x, angle => angle.Sin, double.SinPi);

    public static T CosPi(T x) => OfHalfTurns(x, angle => angle.Cos, double.CosPi);

    public static T TanPi(T x) => OfHalfTurns(x, Tangent, double.TanPi);

    /// <summary>sin(πp/q), for q &gt; 0. The angle is reduced in integers, so zeros and symmetries are exact.</summary>
    public static T SinPi(long p, long q)
    {
        p = (p % (2 * q) + 2 * q) % (2 * q);
        return p > q ? -SinPi(p - q, q)
            : 2 * p > q ? SinPi(q - p, q)

            // A large test matrix needs a sine for each eigenvalue, and here double's own is accurate enough.
            : Scalar<T>.Precision <= Scalar<double>.Precision ? FromDouble(double.SinPi((double)p / q))
            : Rounded(ReducedAngle.OfHalfTurns(ExactReal.Fraction(p, q), Bits).Sin);
    }

    /// <summary>cos(πp/q), for q &gt; 0.</summary>
    public static T CosPi(long p, long q) => SinPi(q - 2 * p, 2 * q);

    public static T Asin(T x, bool inHalfTurns) => IsRegular(x) && T.Abs(x) <= T.One
        ? Angle(LongFunctions.Atan2(Long(x), OtherLeg(x)), inHalfTurns)
        : Special(double.Asin, x);

    public static T Acos(T x, bool inHalfTurns) => T.Abs(x) <= T.One
        ? Angle(LongFunctions.Atan2(OtherLeg(x), Long(x)), inHalfTurns)
        : Special(double.Acos, x);

    public static T Atan2(T y, T x, bool inHalfTurns)
    {
        if (IsRegular(x) && IsRegular(y))
        {
            return Angle(LongFunctions.Atan2(Long(y), Long(x)), inHalfTurns);
        }

        // On an axis or at infinity, the angle is a multiple of π/4.
        double eighths = Math.Round(4 * double.Atan2Pi(StandIn(y), StandIn(x)));
        return eighths is 0 or double.NaN ? FromDouble(eighths) : Angle(((int)eighths * LongPi).ScaleB(-2), inHalfTurns);
    }

    public static T DegreesToRadians(T x) => IsRegular(x) ? Rounded(Long(x) * LongPi / 180) : x;

    public static T RadiansToDegrees(T x) => IsRegular(x) ? Rounded(Long(x) * 180 / LongPi) : x;

    private static ReducedAngle Radians(T x) => ReducedAngle.OfRadians(Exact(x), Bits);

    private static LongReal Tangent(ReducedAngle angle) => angle.Sin / angle.Cos;

    private static T OfHalfTurns(T x, Func<ReducedAngle, LongReal> regular, Func<double, double> special)
    {
        if (!IsRegular(x))
        {
            return Special(special, x);
        }

        // At a multiple of 1/2, the sign of a zero or an infinity depends on the quadrant and on the sign of x.
        var angle = ReducedAngle.OfHalfTurns(Exact(x), Bits);
        return angle.Rest.Sign != 0
            ? Rounded(regular(angle))
            : FromDouble(special(angle.Quadrant / 2.0 + (T.IsNegative(x) ? -2 : 2)));
    }

    /// <summary>√(1 − x²).</summary>
    private static LongReal OtherLeg(T x) => (OnePlus(x) * OnePlus(-x)).Sqrt();

    private static T Angle(LongReal radians, bool inHalfTurns) => Rounded(inHalfTurns ? radians / LongPi : radians);
}
