using System.Runtime.CompilerServices;

namespace Eigen.Exact;

// Each operation forms its exact result, or enough of it and a sticky bit, on the stack, and rounds that once.
[SkipLocalsInit]
public readonly partial struct BigFloat<TBits>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigFloat<TBits> operator -(BigFloat<TBits> value) => WithFlags(value, value._flags ^ SignFlag);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigFloat<TBits> operator +(BigFloat<TBits> x, BigFloat<TBits> y)
    {
        Add(in x, in y, 0, out BigFloat<TBits> sum);
        return sum;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigFloat<TBits> operator -(BigFloat<TBits> x, BigFloat<TBits> y)
    {
        Add(in x, in y, SignFlag, out BigFloat<TBits> difference);
        return difference;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigFloat<TBits> operator *(BigFloat<TBits> x, BigFloat<TBits> y)
    {
        Multiply(in x, in y, out BigFloat<TBits> product);
        return product;
    }

    /// <inheritdoc/>
    public static BigFloat<TBits> operator /(BigFloat<TBits> x, BigFloat<TBits> y)
    {
        if (!x.IsRegular || !y.IsRegular)
        {
            return FromDouble(x.StandIn / y.StandIn);
        }

        Divide(in x, in y, out BigFloat<TBits> quotient);
        return quotient;
    }

    /// <summary>The exact remainder of truncated division, which has the sign of <paramref name="x"/>.</summary>
    public static BigFloat<TBits> operator %(BigFloat<TBits> x, BigFloat<TBits> y) => ExactReal.Remainder(x, y);

    /// <summary>
    /// left·right + addend, faster than the two operators. Its error bound is theirs, and usually it rounds only once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigFloat<TBits> MultiplyAddEstimate(BigFloat<TBits> left, BigFloat<TBits> right, BigFloat<TBits> addend)
    {
        MultiplyAdd(in left, in right, in addend, out BigFloat<TBits> result);
        return result;
    }

    /// <summary>The square root, correctly rounded; NaN for a negative number.</summary>
    public static BigFloat<TBits> Sqrt(BigFloat<TBits> x)
    {
        if (!x.IsRegular || IsNegative(x))
        {
            return FromDouble(Math.Sqrt(x.StandIn));
        }

        // The shift makes the exponent even. The root then has just enough bits, and rounds up when remainder > root.
        int shift = Precision - 1 + (x._exponent & 1);
        Span<ulong> remainder = stackalloc ulong[2 * LimbCount], twiceRoot = stackalloc ulong[LimbCount + 1];
        Limbs.Extract(x.Significand, -shift, remainder);
        Limbs.Sqrt(remainder, twiceRoot);
        bool up = Limbs.Add(remainder, remainder) || remainder[(LimbCount + 1)..].ContainsAnyExcept(0UL)
            || Limbs.Compare(remainder[..(LimbCount + 1)], twiceRoot) > 0;
        Limbs.Increase(twiceRoot, up ? 2UL : 0);
        return Round(0, twiceRoot, (x.LastPlace - shift) / 2 - 1);
    }

    /// <summary>The cube root, correctly rounded.</summary>
    public static BigFloat<TBits> Cbrt(BigFloat<TBits> x) => RootN(x, 3);

    /// <summary>The nth root, correctly rounded.</summary>
    public static BigFloat<TBits> RootN(BigFloat<TBits> x, int n) => Roots.RootN(x, n);

    /// <summary>√(x² + y²), without needless overflow or underflow.</summary>
    public static BigFloat<TBits> Hypot(BigFloat<TBits> x, BigFloat<TBits> y) =>
        IsFinite(x) && IsFinite(y) ? Scalar<BigFloat<TBits>>.Hypot(x, y) : FromDouble(double.Hypot(x.StandIn, y.StandIn));

    /// <summary>x·2ⁿ, which is exact unless it leaves the range.</summary>
    public static BigFloat<TBits> ScaleB(BigFloat<TBits> x, int n)
    {
        if (x.IsRegular)
        {
            SetSignAndExponent(ref x, x._flags, (long)x._exponent + n);
        }

        return x;
    }

    /// <summary>The e with 2ᵉ ≤ |x| &lt; 2ᵉ⁺¹. For zero, infinity and NaN it is as <see cref="Math.ILogB"/>.</summary>
    public static int ILogB(BigFloat<TBits> x) => x.IsRegular ? x._exponent : Math.ILogB(x.StandIn);

    /// <summary>x + y, where y takes the sign <paramref name="ySign"/>: any case at all.</summary>
    private static BigFloat<TBits> AddExactly(in BigFloat<TBits> x, in BigFloat<TBits> y, int ySign)
    {
        if (!x.IsRegular || !y.IsRegular)
        {
            return x.IsRegular && IsZero(y) ? x
                : y.IsRegular && IsZero(x) ? WithFlags(y, ySign)
                : FromDouble(x.StandIn + double.CopySign(y.StandIn, -ySign));
        }

        int order = CompareMagnitudes(in x, in y);
        if (order == 0 && x._flags != ySign)
        {
            return Zero;
        }

        ref readonly BigFloat<TBits> larger = ref order >= 0 ? ref x : ref y, smaller = ref order >= 0 ? ref y : ref x;
        int gap = larger._exponent - smaller._exponent;
        if (gap > Precision + 1)
        {
            return WithFlags(larger, order >= 0 ? x._flags : ySign);
        }

        // Two guard limbs and a sticky bit: whenever bits fall beyond them, at most one leading bit can cancel.
        Span<ulong> sum = stackalloc ulong[LimbCount + 3], aligned = stackalloc ulong[LimbCount + 2];
        Limbs.Extract(larger.Significand, -128, sum);
        Limbs.Extract(smaller.Significand, gap - 128, aligned);
        aligned[0] |= Limbs.Bit(Limbs.AnyBelow(smaller.Significand, gap - 128));
        _ = x._flags == ySign ? Limbs.Add(sum, aligned) : Limbs.Subtract(sum, aligned);
        return Round(order >= 0 ? x._flags : ySign, sum, larger.LastPlace - 128);
    }

    /// <summary>x·y: any case at all.</summary>
    private static BigFloat<TBits> MultiplyExactly(in BigFloat<TBits> x, in BigFloat<TBits> y)
    {
        if (!x.IsRegular || !y.IsRegular)
        {
            return IsFinite(x) && IsFinite(y) ? Special(x._flags ^ y._flags) : FromDouble(x.StandIn * y.StandIn);
        }

        Span<ulong> product = stackalloc ulong[2 * LimbCount];
        Limbs.Multiply(x.Significand, y.Significand, product);
        return Round(x._flags ^ y._flags, product, x.LastPlace + y.LastPlace);
    }

    /// <summary>The number nearest ±magnitude·2^exponent, or the even one of two.</summary>
    private static BigFloat<TBits> Round(int sign, ReadOnlySpan<ulong> magnitude, long exponent)
    {
        int length = Limbs.BitLength(magnitude), dropped = length - Precision;
        if (length == 0)
        {
            return Special(sign);
        }

        Unsafe.SkipInit(out BigFloat<TBits> result);
        Span<ulong> limbs = WritableLimbs(ref result);
        Limbs.Extract(magnitude, dropped, limbs);
        bool up = (Limbs.Window(magnitude, dropped - 1) & 1) == 1
            && ((limbs[0] & 1) == 1 || Limbs.AnyBelow(magnitude, dropped - 1));
        if (up && Limbs.Increase(limbs, 1))
        {
            limbs[^1] = Limbs.TopBit;
            exponent++;
        }

        SetSignAndExponent(ref result, sign, exponent + length - 1);
        return result;
    }
}
