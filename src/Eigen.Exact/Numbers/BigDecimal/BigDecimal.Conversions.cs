using System.Globalization;
using PeterO.Numbers;

namespace Eigen.Exact;

// BigDecimal to and from other types and text.
public readonly partial struct BigDecimal<TDigits>
{
    /// <summary>The integer, rounded if it has too many digits.</summary>
    public static implicit operator BigDecimal<TDigits>(long value) => new(EDecimal.FromInt64(value).RoundToPrecision(Context));

    /// <summary>The value, rounded.</summary>
    public static explicit operator BigDecimal<TDigits>(decimal value) => Scalar<BigDecimal<TDigits>>.From(value);

    /// <summary>The exact value of the double, rounded.</summary>
    public static explicit operator BigDecimal<TDigits>(double value) => Scalar<BigDecimal<TDigits>>.From(value);

    /// <summary>The integer, rounded if it has too many digits.</summary>
    public static explicit operator BigDecimal<TDigits>(BigInteger value) => Scalar<BigDecimal<TDigits>>.From(value);

    /// <summary>The fraction, rounded.</summary>
    public static explicit operator BigDecimal<TDigits>(Rational value) => Scalar<BigDecimal<TDigits>>.From(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is NaN or infinite.</exception>
    public static explicit operator BigInteger(BigDecimal<TDigits> value) => BigInteger.CreateChecked(value);

    /// <summary>The exact value.</summary>
    /// <exception cref="OverflowException">It is NaN or infinite.</exception>
    public static explicit operator Rational(BigDecimal<TDigits> value) => Scalar<Rational>.From(value);

    /// <summary>The nearest double, which may be infinite.</summary>
    public static explicit operator double(BigDecimal<TDigits> value) => double.CreateChecked(value);

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">It is too large, or NaN.</exception>
    public static explicit operator decimal(BigDecimal<TDigits> value) => decimal.CreateChecked(value);

    /// <summary>The nearest float, which may be infinite.</summary>
    public static explicit operator float(BigDecimal<TDigits> value) => float.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is too large, or not finite.</exception>
    public static explicit operator int(BigDecimal<TDigits> value) => int.CreateChecked(value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(BigDecimal<TDigits> value) => long.CreateChecked(value);

    /// <summary>Decimal text, or a fraction such as 1/3, rounded once in the type's own mode.</summary>
    /// <exception cref="FormatException">The text is not a number.</exception>
    public static BigDecimal<TDigits> Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static BigDecimal<TDigits> Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        NumberParser.Parse<BigDecimal<TDigits>>(s, style, provider);

    /// <summary>All the digits, without zeros at the end.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Text in a standard format.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) => NumberFormatter.Format(
        Scalar<BigDecimal<TDigits>>.Traits.ToExact(this), format, formatProvider, Value.Reduce(null).Precision().ToInt32Checked(),
        Digits);

    ScalarTraits<BigDecimal<TDigits>> IHasTraits<BigDecimal<TDigits>>.CreateTraits() => new Traits();

    private sealed class Traits : ScalarTraits<BigDecimal<TDigits>>
    {
        public override BigDecimal<TDigits> Epsilon => new(EDecimal.Create(1, 1 - Digits));

        public override int MinExponent => -LargestExponent;

        public override int MaxExponent => LargestExponent;

        public override bool ExtendsDouble => Digits * Math.Log2(10) > 64;

        public override bool Less(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => x < y;

        public override BigDecimal<TDigits> Sqrt(BigDecimal<TDigits> x) => BigDecimal<TDigits>.Sqrt(x);

        public override BigDecimal<TDigits> ScaleB(BigDecimal<TDigits> x, int n) => new(x.Value.ScaleByPowerOfTen(n, Context));

        public override int ILogB(BigDecimal<TDigits> x) => x.Value.Exponent.Add(x.Value.Precision()).ToInt32Checked() - 1;

        public override ExactReal ToExact(BigDecimal<TDigits> x) => IsFinite(x) && !IsZero(x)
            ? ExactReal.Decimal(new BigInteger(x.Value.Mantissa.ToBytes(littleEndian: true)), x.Value.Exponent.ToInt64Checked())
            : ExactReal.Of(IsNaN(x) ? double.NaN : x.Value.ToDouble());

        /// <summary>
        /// A value beyond the range is infinite in every mode, so that it is never taken for the largest number.
        /// </summary>
        public override BigDecimal<TDigits> FromExact(ExactReal value)
        {
            if (!value.IsRegular)
            {
                return new(double.IsNaN(value.Special) ? EDecimal.NaN : EDecimal.FromDouble(value.Special));
            }

            (BigInteger significand, long exponent) = value.Round(10, Digits, 1L - LargestExponent - Digits, TDigits.Rounding);
            EDecimal size = exponent + Digits - 1 > LargestExponent
                ? EDecimal.PositiveInfinity
                : EDecimal.Create(
                    EInteger.FromBytes(BigInteger.Abs(significand).ToByteArray(), littleEndian: true),
                    EInteger.FromInt64(exponent));
            return new(value.IsNegative ? size.Negate() : size);
        }
    }
}
