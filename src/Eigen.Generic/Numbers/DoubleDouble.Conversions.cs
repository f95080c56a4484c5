using System.Globalization;
using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// DoubleDouble to and from other types and text.
public readonly partial struct DoubleDouble
{
    private const int LeastNormalExponent = -1022 + 53;

    /// <summary>Enough to read back any number whose two parts adjoin.</summary>
    private const int UsualDigits = 34;

    /// <summary>Enough to read back any number: the digits from the largest double down to the smallest.</summary>
    private const int MostDigits = 634;

    /// <summary>The exact value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator DoubleDouble(double value) => new((value, 0.0));

    /// <summary>The exact value.</summary>
    public static implicit operator DoubleDouble(long value) => new(value & ~(long)uint.MaxValue, value & uint.MaxValue);

    /// <summary>The exact value.</summary>
    public static implicit operator DoubleDouble(ulong value) => new(value & ~(ulong)uint.MaxValue, value & uint.MaxValue);

    /// <summary>The exact value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator DoubleDouble(int value) => (double)value;

    /// <summary>The exact value.</summary>
    public static implicit operator DoubleDouble(uint value) => (double)value;

    /// <summary>The nearest number.</summary>
    public static explicit operator DoubleDouble(decimal value) => Scalar<DoubleDouble>.From(value);

    /// <summary>The nearest double.</summary>
    public static explicit operator double(DoubleDouble value) => value.High;

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">It is too large, or NaN.</exception>
    public static explicit operator decimal(DoubleDouble value) => decimal.CreateChecked(value);

    /// <summary>The nearest float, which may be infinite.</summary>
    public static explicit operator float(DoubleDouble value) => float.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is too large, or not finite.</exception>
    public static explicit operator int(DoubleDouble value) => int.CreateChecked(value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(DoubleDouble value) => long.CreateChecked(value);

    /// <summary>The number nearest to decimal text, or to a fraction such as 1/3.</summary>
    /// <exception cref="FormatException">The text is not a number.</exception>
    public static DoubleDouble Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static DoubleDouble Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        NumberParser.Parse<DoubleDouble>(s, style, provider);

    /// <summary>The fewest digits that read back as this number, but at most 34.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Text in a standard format. R always reads back exactly, which for 1 + 10⁻³⁰⁰ takes 301 digits.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        NumberFormatter.Format(this, format, formatProvider, format is ['R' or 'r', ..] ? MostDigits : UsualDigits);

    ScalarTraits<DoubleDouble> IHasTraits<DoubleDouble>.CreateTraits() => new Traits();

    private sealed class Traits : ScalarTraits<DoubleDouble>
    {
        private const int SignificandBits = 53;

        /// <summary>10²² is the last power of ten that a double holds exactly.</summary>
        private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(n => (double)BigInteger.Pow(10, n))];

        public override DoubleDouble Epsilon => Math.ScaleB(1, -104);

        public override int MinExponent => LeastNormalExponent;

        public override int MaxExponent => 1023;

        public override bool ExtendsDouble => true;

        public override bool Less(DoubleDouble x, DoubleDouble y) => x < y;

        public override DoubleDouble Sqrt(DoubleDouble x) => DoubleDouble.Sqrt(x);

        public override DoubleDouble ScaleB(DoubleDouble x, int n) => DoubleDouble.ScaleB(x, n);

        public override int ILogB(DoubleDouble x) => DoubleDouble.ILogB(x);

        public override ExactReal ToExact(DoubleDouble x) =>
            IsFinite(x) ? ExactReal.Of(x.High) + ExactReal.Of(x.Low) : ExactReal.Of(x.High);

        public override DoubleDouble FromDouble(double value) => value;

        public override DoubleDouble FromExact(ExactReal value)
        {
            // Short decimal text is a product or quotient of two exact doubles, and those come out correctly rounded.
            if (value.IsRegular
                && value.Denominator.IsOne && value.Twos == value.Fives && Math.Abs(value.Fives) < PowersOfTen.Length
                && value.Numerator.GetBitLength() <= SignificandBits)
            {
                DoubleDouble digits = (long)value.Numerator, power = PowersOfTen[Math.Abs(value.Fives)];
                return value.Fives < 0 ? digits / power : digits * power;
            }

            double high = Conversion.FromExact<double>(value);
            return high == 0 || !double.IsFinite(high)
                ? high
                : new DoubleDouble(high, Conversion.FromExact<double>(value + ExactReal.Of(-high)));
        }

        public override TTo ConvertTo<TTo>(DoubleDouble x, ConversionMode mode) =>
            typeof(TTo) == typeof(double) ? (TTo)(object)x.High : base.ConvertTo<TTo>(x, mode);

        public override void ToDigits(DoubleDouble x, int exponent, int width, Span<double> digits)
        {
            double radix = 1L << width, high = Math.ScaleB(x.High, exponent), low = Math.ScaleB(x.Low, exponent);
            foreach (ref double digit in digits)
            {
                (high, low) = (high * radix, low * radix);
                digit = Math.Round(high) + Math.Round(low);
                (high, low) = (high - Math.Round(high), low - Math.Round(low));
            }
        }

        /// <summary>Two digits make an exact double, so they are summed in pairs, from the last up.</summary>
        public override DoubleDouble FromDigits(ReadOnlySpan<double> digits, int exponent, int width)
        {
            DoubleDouble sum = Zero;
            for (int k = (digits.Length - 1) & ~1; k >= 0; k -= 2)
            {
                sum += Math.ScaleB(
                    digits[k] * (1L << width) + (k + 1 < digits.Length ? digits[k + 1] : 0), exponent - width * (k + 2));
            }

            return sum;
        }
    }
}
