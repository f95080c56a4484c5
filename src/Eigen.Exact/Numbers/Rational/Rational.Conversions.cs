using System.Globalization;

namespace Eigen.Exact;

// Rational to and from other types and text.
public readonly partial struct Rational
{
    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(long value) => new((value, default));

    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new((WithinBudget(value), default));

    /// <summary>The exact value, so that 0.1 gives 3602879701896397/36028797018963968.</summary>
    /// <exception cref="OverflowException">It is NaN or infinite.</exception>
    public static explicit operator Rational(double value) => Scalar<Rational>.From(value);

    /// <summary>The exact value.</summary>
    public static explicit operator Rational(decimal value) => Scalar<Rational>.From(value);

    /// <summary>The nearest double, which may be infinite.</summary>
    public static explicit operator double(Rational value) => double.CreateChecked(value);

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">It is too large.</exception>
    public static explicit operator decimal(Rational value) => decimal.CreateChecked(value);

    /// <summary>The nearest float, which may be infinite.</summary>
    public static explicit operator float(Rational value) => float.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is too large, or not finite.</exception>
    public static explicit operator int(Rational value) => int.CreateChecked(value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(Rational value) => long.CreateChecked(value);

    /// <summary>The integer part.</summary>
    public static explicit operator BigInteger(Rational value) => value.Numerator / value.Denominator;

    /// <summary>Reads a fraction such as 7/8, or decimal text such as 1.25e-3, exactly.</summary>
    /// <exception cref="FormatException">The text is not a number.</exception>
    /// <exception cref="LimitExceededException">
    /// It is beyond <see cref="Limits.NumberLength"/> or <see cref="Limits.DecimalExponent"/>.
    /// </exception>
    public static Rational Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Rational Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        NumberParser.Parse<Rational>(s, style, provider);

    /// <summary>The fraction, as in -7/8, or the integer.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// The fraction for no format, G and R; decimal text, rounded once, for G with a precision, E, F, N, P and C.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        !NumberFormatter.IsGeneral(format) ? NumberFormatter.Format(ToExact(), format, formatProvider, generalDigits: 0)
        : IsInteger(this) ? Numerator.ToString(formatProvider)
        : $"{Numerator.ToString(formatProvider)}/{Denominator.ToString(formatProvider)}";

    ScalarTraits<Rational> IHasTraits<Rational>.CreateTraits() => new Traits();

    /// <summary>
    /// The double-double within a few units of its last place, by one division; or null if the numbers are too long for that.
    /// </summary>
    internal DoubleDouble? NearDoubleDouble()
    {
        // Well inside Int128, so that a rounded value still converts back.
        const int MostBits = 120;
        return Numerator.GetBitLength() <= MostBits && Denominator.GetBitLength() <= MostBits
            ? Doubled((Int128)Numerator) / Doubled((Int128)Denominator)
            : null;

        static DoubleDouble Doubled(Int128 x) => new((double)x, (double)(x - (Int128)(double)x));
    }

    internal ExactReal ToExact() => ExactReal.Fraction(Numerator, Denominator);

    internal static Rational FromExact(ExactReal value)
    {
        (BigInteger numerator, BigInteger denominator) = value.ToFraction();
        if (numerator.IsZero || !denominator.IsPowerOfTwo)
        {
            return new(numerator, denominator);
        }

        int shared = (int)BigInteger.Min(BigInteger.TrailingZeroCount(numerator), denominator.GetBitLength() - 1);
        return Coprime(numerator >> shared, denominator >> shared);
    }

    private sealed class Traits : ScalarTraits<Rational>
    {
        public override Rational Epsilon => Zero;

        public override bool Less(Rational x, Rational y) => x < y;

        public override Rational ScaleB(Rational x, int n) => Rational.ScaleB(x, n);

        public override int ILogB(Rational x) => (int)x.ToExact().Round(2, 1, mode: MidpointRounding.ToZero).Exponent;

        public override ExactReal ToExact(Rational x) => x.ToExact();

        public override Rational FromExact(ExactReal value) => Rational.FromExact(value);

        public override Rational FromDouble(double value) =>
            double.ConvertToIntegerNative<int>(value) is var integer && integer == value ? integer : base.FromDouble(value);
    }
}
