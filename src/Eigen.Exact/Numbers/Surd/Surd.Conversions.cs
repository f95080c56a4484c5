using System.Globalization;

namespace Eigen.Exact;

// Surd to and from other types and text.
public readonly partial struct Surd
{
    /// <summary>An enclosure counts once its ends agree to this many bits.</summary>
    private const int LeastAgreement = 32;

    /// <summary>The same number.</summary>
    public static implicit operator Surd(long value) => (Rational)value;

    /// <summary>The same number.</summary>
    public static implicit operator Surd(BigInteger value) => (Rational)value;

    /// <summary>The same number.</summary>
    public static implicit operator Surd(Rational value) => new(SurdInteger.Of(value.Numerator), value.Denominator, null);

    /// <inheritdoc cref="Rational.explicit operator Rational(double)"/>
    public static explicit operator Surd(double value) => (Rational)value;

    /// <inheritdoc cref="Rational.explicit operator Rational(decimal)"/>
    public static explicit operator Surd(decimal value) => (Rational)value;

    /// <summary>The same number.</summary>
    /// <exception cref="OverflowException">It is irrational.</exception>
    public static explicit operator Rational(Surd value) =>
        value.IsRational
            ? value.RationalPart
            : throw new OverflowException("The number is irrational, so no fraction equals it.");

    /// <summary>The nearest double, which may be infinite.</summary>
    public static explicit operator double(Surd value) => double.CreateChecked(value);

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">It is too large.</exception>
    public static explicit operator decimal(Surd value) => decimal.CreateChecked(value);

    /// <summary>The nearest float, which may be infinite.</summary>
    public static explicit operator float(Surd value) => float.CreateChecked(value);

    /// <summary>The integer part.</summary>
    /// <exception cref="OverflowException">It is too large, or not finite.</exception>
    public static explicit operator int(Surd value) => int.CreateChecked(value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(Surd value) => long.CreateChecked(value);

    /// <summary>
    /// Reads an expression in exact numbers, + - * / ^, brackets, and √ or sqrt, such as -4√35/105 or sqrt(2 + sqrt(2)).
    /// </summary>
    /// <exception cref="FormatException">The text is no such expression, or has no real value.</exception>
    public static Surd Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Surd Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        ExpressionParser<Surd>.Parse(s, style, provider);

    /// <summary>The exact form, as in -4√35/105.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// The exact form for no format, G and R; the same in ASCII for A, and in LaTeX for L; and decimal text, rounded once, for G
    /// with a precision, E, F, N, P and C.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) => format switch
    {
        "A" or "a" => SurdNotation.Ascii.Write(this),
        "L" or "l" => SurdNotation.Latex.Write(this),
        _ when NumberFormatter.IsGeneral(format) => SurdNotation.Unicode.Write(this),
        _ => Round(value => NumberFormatter.Format(value, format, formatProvider, generalDigits: 0)),
    };

    ScalarTraits<Surd> IHasTraits<Surd>.CreateTraits() => new Traits();

    /// <summary>Ever tighter bounds on an irrational number, all of its sign.</summary>
    private IEnumerable<(ExactReal Low, ExactReal High)> Enclosures()
    {
        for (int bits = 4 * LeastAgreement; ; bits *= 2)
        {
            (BigInteger low, BigInteger high) = Numerator.Enclose(bits);
            if ((high - low) << LeastAgreement < BigInteger.Abs(low))
            {
                yield return (
                    ExactReal.Fraction(low, Denominator).Scale(2, -bits), ExactReal.Fraction(high, Denominator).Scale(2, -bits));
            }
        }
    }

    /// <summary>Applies a monotone rounding. Its steps lie at rational numbers, so some enclosure falls between two.</summary>
    private TResult Round<TResult>(Func<ExactReal, TResult> round) => IsRational
        ? round(RationalPart.ToExact())
        : Enclosures().Select(bounds => (Low: round(bounds.Low), High: round(bounds.High)))
            .First(ends => EqualityComparer<TResult>.Default.Equals(ends.Low, ends.High)).Low;

    private sealed class Traits : ScalarTraits<Surd>
    {
        public override Surd Epsilon => Zero;

        public override bool HasSqrt => true;

        public override bool Less(Surd x, Surd y) => x < y;

        public override Surd Sqrt(Surd x) => Surd.Sqrt(x);

        public override int ILogB(Surd x) => (int)x.Round(value => value.Round(2, 1, mode: MidpointRounding.ToZero).Exponent);

        public override ExactReal ToExact(Surd x) => ((Rational)x).ToExact();

        public override Surd FromExact(ExactReal value) => Rational.FromExact(value);

        public override TTo ConvertTo<TTo>(Surd x, ConversionMode mode) => Scalar<TTo>.IsExact && Scalar<TTo>.IsField
            ? base.ConvertTo<TTo>(x, mode)
            : x.Round(value => Conversion.FromExact<TTo>(value, mode));
    }
}
