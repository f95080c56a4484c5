using System.Globalization;

namespace Eigen.Exact;

// Symbolic to and from other types and text.
public readonly partial struct Symbolic : IHasSymbols
{
    /// <summary>A constant.</summary>
    public static implicit operator Symbolic(long value) => Of((BigInteger)value);

    /// <summary>A constant.</summary>
    public static implicit operator Symbolic(Rational value) => new(value.Numerator, value.Denominator, null);

    /// <summary>A constant.</summary>
    public static implicit operator Symbolic(Surd value) =>
        new(MultiPolynomial.Of(value.Numerator), value.Denominator, value.Tower);

    /// <summary>
    /// Reads an expression in names, exact numbers, i, + - * / ^, brackets, and √ or sqrt of a number, such as (k1 + k2)/m or
    /// sqrt(2)*i*ω. A product needs its sign between two names, since ab is one name.
    /// </summary>
    /// <exception cref="FormatException">
    /// The text is no such expression, divides by zero, or is too large for the <see cref="Limits"/>.
    /// </exception>
    public static Symbolic Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Symbolic Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider)
    {
        string text = s.ToString();
        try
        {
            return SymbolicWork.RunSingle(() => ExpressionParser<Symbolic>.Parse(text, style, provider, names: new NameSyntax()));
        }
        catch (LimitExceededException e)
        {
            throw new FormatException($"{EntrySyntax.Quote(text)} cannot be read. {e.Message}", e);
        }
    }

    /// <summary>The expression, as in (a·d - b·c)/(2ω).</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// The expression in Unicode for no format, in ASCII for A, and in LaTeX for L. A numeric format such as G10 applies to a
    /// constant, and is otherwise ignored.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        IsConstant && !NumberFormatter.IsGeneral(format) && Notation.Of(format) == Notation.Unicode
            ? ToNumber().ToString(format, formatProvider)
            : Notation.Of(format).Write(this).ToString();

    ScalarTraits<Symbolic> IHasTraits<Symbolic>.CreateTraits() => new Traits();

    internal static Symbolic Of(ComplexNumber<Surd> z) => z.Real + ImaginaryOne * z.Imaginary;

    internal static Symbolic Of(ComplexNumber<Rational> z) =>
        Rational.IsZero(z.Imaginary) ? z.Real : z.Real + ImaginaryOne * z.Imaginary;

    /// <summary>The principal square root of a constant.</summary>
    internal static Symbolic Sqrt(Symbolic constant) => Of(ComplexNumber<Surd>.Sqrt(constant.ToNumber()));

    /// <exception cref="OverflowException">The expression is not constant.</exception>
    internal ComplexNumber<Surd> ToNumber()
    {
        if (!IsConstant)
        {
            throw new OverflowException(
                $"The value depends on {string.Join(", ", Symbols)}. Put a number for each symbol first, with Substitute.");
        }

        (BigInteger bottom, Tower? tower) = (Bottom.Constant, Tower);
        return IsRealNumber(this) ? Real(Top) : new ComplexNumber<Surd>(Real(Top[0]), Real(Top[1]));

        Surd Real(MultiPolynomial part) => Surd.Reduced(Whole(part), bottom, tower);

        static SurdInteger Whole(MultiPolynomial p) =>
            p.Variable is null ? SurdInteger.Of(p.Constant) : SurdInteger.Of(Whole(p[0]), Whole(p[1]), p.Variable.Storey!);
    }

    /// <summary>The value of an expression that <see cref="IsGaussian"/>.</summary>
    internal ComplexNumber<Rational> ToGaussian() =>
        new(new(Top[0].Constant, Bottom.Constant), new(Top[1].Constant, Bottom.Constant));

    private sealed class NameSyntax : INameSyntax<Symbolic>
    {
        public Symbolic Name(string name) => SymbolNames.IsImaginaryUnit(name) ? ImaginaryOne : Symbol(name);

        public Symbolic Sqrt(Symbolic radicand) => radicand.IsConstant
            ? Symbolic.Sqrt(radicand)
            : throw new ArgumentException("A root can be taken of a number only. Give the root of a symbol a name of its own.");
    }

    private sealed class Traits : ScalarTraits<Symbolic>
    {
        public override Symbolic Epsilon => Zero;

        public override bool HasSymbols => true;

        public override bool IsComplex => true;

        public override Symbolic Conjugate(Symbolic x) => IsRealNumber(x) ? x : new(x.Top.Conjugate(), x.Bottom, x.Tower);

        public override Symbolic RealPart(Symbolic x) => x.Part(0);

        public override Symbolic ImaginaryPart(Symbolic x) => x.Part(1);

        public override Symbolic FromParts(Symbolic re, Symbolic im) => re + ImaginaryOne * im;

        public override Symbolic Abs1(Symbolic x) => Abs(x.Part(0)) + Abs(x.Part(1));

        public override Symbolic AbsSquared(Symbolic x) => x * Conjugate(x);

        public override bool Less(Symbolic x, Symbolic y) => IsNegative((x - y).Part(0));

        /// <summary>No power of 2 bounds a symbol, so this is the exponent of the leading coefficient.</summary>
        public override int ILogB(Symbolic x) =>
            Scalar<ComplexNumber<Surd>>.ILogB(x.LeadingNumber() / x.Denominator.LeadingNumber());

        public override ExactReal ToExact(Symbolic x) => ((Rational)x.ToNumber().Real).ToExact();

        public override Symbolic FromExact(ExactReal value) => Rational.FromExact(value);

        public override TTo ConvertTo<TTo>(Symbolic x, ConversionMode mode)
            => typeof(TTo) == typeof(RationalFunction) && x.Symbols is ["t"]
                ? (TTo)(object)new RationalFunction(
                    x.Numerator.InPowersOf("t").To<Rational>(), x.Denominator.InPowersOf("t").To<Rational>())
                : Conversion.Convert<ComplexNumber<Surd>, TTo>(x.ToNumber(), mode);

        public override Symbolic ConvertFromParts<TPart>(TPart re, TPart im, ConversionMode mode)
        {
            return FromParts(Real(re), Real(im));

            Symbolic Real(TPart x) => x switch
            {
                RationalFunction function => function.Evaluate(Symbol("t")),
                Rational fraction => fraction,
                _ => Conversion.Convert<TPart, Surd>(x, mode),
            };
        }
    }
}
