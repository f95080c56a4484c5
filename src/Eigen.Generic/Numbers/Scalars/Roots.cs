namespace Eigen.Generic;

/// <summary>Roots of integers, and through them correctly rounded roots in any type.</summary>
internal static class Roots
{
    /// <summary>Digits beyond the nominal precision, which a <see cref="DoubleDouble"/> can make use of.</summary>
    private const int GuardDigits = 12;

    /// <summary>Roots of up to this many bits are estimated in a double.</summary>
    private const int EstimatedBits = 32;

    /// <summary>⌊x^(1/n)⌋ for x ≥ 0 and n ≥ 1.</summary>
    public static BigInteger Floor(BigInteger x, int n = 2)
    {
        if (x <= BigInteger.One || n == 1)
        {
            return x;
        }

        // Newton's iteration descends to the root from any start above it. The root of x's leading half is a close one.
        int half = (int)(x.GetBitLength() / n / 2);
        BigInteger root = 2 * half <= EstimatedBits
            ? (BigInteger)Math.Exp(BigInteger.Log(x) / n) + 2
            : (Floor(x >> (half * n), n) + 1) << half;
        while (((n - 1) * root + x / BigInteger.Pow(root, n - 1)) / n is var next && next < root)
        {
            root = next;
        }

        return root;
    }

    /// <summary>√(x² + y²) by the rule of IEEE 754, that an infinity outweighs even NaN.</summary>
    public static T Hypot<T>(T x, T y)
        where T : INumberBase<T> => T.IsInfinity(x) ? T.Abs(x) : T.IsInfinity(y) ? T.Abs(y) : Scalar<T>.Hypot(x, y);

    /// <summary>x^(1/n), rounded once, in a real type that rounds. Where there is no root it is NaN.</summary>
    /// <exception cref="LimitExceededException">n times the precision exceeds <see cref="Limits.ExactBits"/>.</exception>
    public static T RootN<T>(T x, int n)
        where T : INumberBase<T>
    {
        ScalarTraits<T> traits = Scalar<T>.Traits;
        ExactReal value = traits.ToExact(x);
        if (!value.IsRegular || n == 0 || (value.IsNegative && n % 2 == 0))
        {
            return traits.FromDouble(double.RootN(value.IsRegular ? -1 : value.Special, n));
        }

        Limits.RequireBits(Math.Abs((double)n) * Scalar<T>.Precision);
        ExactReal size = value.IsNegative ? -value : value;
        (size, n) = n < 0 ? (ExactReal.Of(1) / size, -n) : (size, n);
        long exponent = (long)(size.Log2 / Math.Log2(T.Radix) / n) + traits.ILogB(traits.Epsilon) - GuardDigits;
        (BigInteger power, bool inexact) = size.Scale(T.Radix, -exponent * n).Floor();
        BigInteger root = Floor(power, n);

        // An inexact root lies strictly between two integers, and so rounds as their midpoint does.
        BigInteger halves = 2 * root + (inexact || BigInteger.Pow(root, n) != power ? 1 : 0);
        return traits.FromExact(ExactReal.Binary(value.IsNegative ? -halves : halves, -1).Scale(T.Radix, exponent));
    }
}
