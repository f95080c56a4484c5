using System.Globalization;
using System.Runtime.InteropServices;

namespace Eigen.Exact;

// BigFloat to and from other types and text.
public readonly partial struct BigFloat<TBits>
{
    /// <summary>The integer, exactly.</summary>
    public static implicit operator BigFloat<TBits>(long value) => Round(value < 0 ? SignFlag : 0, [(ulong)Int128.Abs(value)], 0);

    /// <summary>The integer, exactly.</summary>
    public static implicit operator BigFloat<TBits>(ulong value) => Round(0, [value], 0);

    /// <summary>The integer, exactly.</summary>
    public static implicit operator BigFloat<TBits>(int value) => (long)value;

    /// <summary>The integer, exactly.</summary>
    public static implicit operator BigFloat<TBits>(uint value) => (long)value;

    /// <summary>
    /// The exact value, so that 0.1 gives 0.1000000000000000055…. Parse text to get a decimal fraction in full.
    /// </summary>
    public static implicit operator BigFloat<TBits>(double value) => FromDouble(value);

    /// <summary>The nearest number.</summary>
    public static explicit operator BigFloat<TBits>(decimal value) => Scalar<BigFloat<TBits>>.From(value);

    /// <summary>The nearest number.</summary>
    public static explicit operator BigFloat<TBits>(BigInteger value) => FromExact(ExactReal.Binary(value, 0));

    /// <summary>The nearest number.</summary>
    public static explicit operator BigFloat<TBits>(Rational value) => FromExact(value.ToExact());

    /// <summary>The nearest double, which may be infinite.</summary>
    public static explicit operator double(BigFloat<TBits> value)
    {
        if (!value.IsRegular)
        {
            return value.StandIn;
        }

        if (value._exponent < -1022)
        {
            return Conversion.FromExact<double>(value.ToExact());
        }

        // The leading 62 bits and a sticky bit round as the whole does.
        ulong leading = (value.TopLimb >> 1) | Limbs.Bit(Limbs.AnyBelow(value.Significand, Precision - 63));
        return value.StandIn * Math.ScaleB((long)leading, value._exponent - 62);
    }

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">It is too large, or NaN.</exception>
    public static explicit operator decimal(BigFloat<TBits> value) => decimal.CreateChecked(value);

    /// <summary>The nearest float, which may be infinite.</summary>
    public static explicit operator float(BigFloat<TBits> value) => float.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is too large, or not finite.</exception>
    public static explicit operator int(BigFloat<TBits> value) => int.CreateChecked(value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(BigFloat<TBits> value) => long.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is NaN or infinite.</exception>
    public static explicit operator BigInteger(BigFloat<TBits> value) => value.ToExact().ToInteger(MidpointRounding.ToZero);

    /// <summary>The exact value.</summary>
    /// <exception cref="OverflowException">It is NaN or infinite.</exception>
    public static explicit operator Rational(BigFloat<TBits> value) => Rational.FromExact(value.ToExact());

    /// <summary>Reads decimal text such as 1.25e-3, or a fraction such as 1/3, and rounds it once.</summary>
    /// <exception cref="FormatException">The text is not a number.</exception>
    /// <exception cref="LimitExceededException">It is longer than <see cref="Limits.NumberLength"/>.</exception>
    public static BigFloat<TBits> Parse(string s, IFormatProvider? provider = null) =>
        Parse(s.AsSpan(), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static BigFloat<TBits> Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        NumberParser.Parse<BigFloat<TBits>>(s, style, provider);

    /// <summary>The shortest decimal text that reads back as this number.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Decimal text, rounded once, in one of the standard formats G, R, E, F, N, P and C.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        NumberFormatter.Format(this, format, formatProvider, mostDigits: 2 + (int)(Precision * Math.Log10(2)));

    ScalarTraits<BigFloat<TBits>> IHasTraits<BigFloat<TBits>>.CreateTraits() => new Traits();

    private static BigFloat<TBits> FromDouble(double value)
    {
        int sign = double.IsNegative(value) ? SignFlag : 0;
        if (value == 0 || !double.IsFinite(value))
        {
            return double.IsNaN(value) ? NaN : Special(value == 0 ? sign : sign | InfinityFlag);
        }

        ulong bits = BitConverter.DoubleToUInt64Bits(Math.Abs(value));
        return double.IsSubnormal(value)
            ? Round(sign, [bits], -1074)
            : FromLimb(sign, (bits << 11) | Limbs.TopBit, (int)(bits >> 52) - 1023);
    }

    private static BigFloat<TBits> FromExact(ExactReal value)
    {
        if (!value.IsRegular)
        {
            return FromDouble(value.Special);
        }

        (BigInteger significand, long exponent) = value.Round(2, Precision);
        Span<ulong> limbs = stackalloc ulong[LimbCount];
        BigInteger.Abs(significand)
            .TryWriteBytes(MemoryMarshal.AsBytes(limbs), out _, isUnsigned: true, !BitConverter.IsLittleEndian);
        ToByteOrder(limbs);
        return Round(value.IsNegative ? SignFlag : 0, limbs, exponent);
    }

    private ExactReal ToExact()
    {
        if (!IsRegular)
        {
            return ExactReal.Of(StandIn);
        }

        Span<ulong> limbs = stackalloc ulong[LimbCount];
        Significand.CopyTo(limbs);
        ToByteOrder(limbs);
        var magnitude = new BigInteger(MemoryMarshal.AsBytes(limbs), isUnsigned: true, !BitConverter.IsLittleEndian);
        int zeros = (int)BigInteger.TrailingZeroCount(magnitude);
        return ExactReal.Binary((IsNegative(this) ? -magnitude : magnitude) >> zeros, LastPlace + zeros);
    }

    /// <summary>Puts limbs in the order of the bytes within them, or back.</summary>
    private static void ToByteOrder(Span<ulong> limbs)
    {
        if (!BitConverter.IsLittleEndian)
        {
            limbs.Reverse();
        }
    }

    /// <summary>Computed on first use.</summary>
    private static class Constants
    {
        public static readonly BigFloat<TBits> E = ElementaryFunctions<BigFloat<TBits>>.E;
        public static readonly BigFloat<TBits> Pi = ElementaryFunctions<BigFloat<TBits>>.Pi;
    }

    private sealed class Traits : ScalarTraits<BigFloat<TBits>>
    {
        public override BigFloat<TBits> Epsilon => FromLimb(0, Limbs.TopBit, 1 - Precision);

        public override int MinExponent => -BigFloat<TBits>.MaxExponent;

        public override int MaxExponent => BigFloat<TBits>.MaxExponent;

        public override bool ExtendsDouble => true;

        public override int LimbsInPart => BitConverter.IsLittleEndian ? LimbCount : 0;

        public override bool Less(BigFloat<TBits> x, BigFloat<TBits> y) => x < y;

        public override BigFloat<TBits> Sqrt(BigFloat<TBits> x) => BigFloat<TBits>.Sqrt(x);

        public override BigFloat<TBits> ScaleB(BigFloat<TBits> x, int n) => BigFloat<TBits>.ScaleB(x, n);

        public override int ILogB(BigFloat<TBits> x) => x._exponent;

        public override ExactReal ToExact(BigFloat<TBits> x) => x.ToExact();

        public override BigFloat<TBits> FromExact(ExactReal value) => BigFloat<TBits>.FromExact(value);

        public override BigFloat<TBits> FromDouble(double value) => BigFloat<TBits>.FromDouble(value);

        public override TTo ConvertTo<TTo>(BigFloat<TBits> x, ConversionMode mode) =>
            typeof(TTo) == typeof(double) ? (TTo)(object)(double)x : base.ConvertTo<TTo>(x, mode);

        public override void ToDigits(BigFloat<TBits> x, int exponent, int width, Span<double> digits)
        {
            long sign = 1 - 2 * x._flags, mask = (1L << width) - 1;
            for (int k = 0; k < digits.Length; k++)
            {
                digits[k] = sign * ((long)Limbs.Window(x.Significand, -width * (k + 1) - exponent - x.LastPlace) & mask);
            }
        }

        public override BigFloat<TBits> FromDigits(ReadOnlySpan<double> digits, int exponent, int width)
        {
            // The sum has the sign of its leading digit. With that taken out, borrowing leaves plain binary digits.
            int lead = digits.IndexOfAnyExcept(0.0);
            long sign = lead >= 0 && digits[lead] < 0 ? -1 : 1, carry = 0;
            Span<ulong> limbs = stackalloc ulong[width * digits.Length / 64 + 2];
            limbs.Clear();
            for (int k = digits.Length - 1, place = 0; k >= 0; k--, place += width, carry >>= width)
            {
                carry += sign * (long)digits[k];
                ulong bits = (ulong)(carry & ((1L << width) - 1));
                limbs[place >> 6] |= bits << place;
                limbs[(place >> 6) + 1] = Limbs.ShiftLeft(0, bits, place & 63);
            }

            return Round(sign < 0 ? SignFlag : 0, limbs, exponent - width * digits.Length);
        }
    }
}
