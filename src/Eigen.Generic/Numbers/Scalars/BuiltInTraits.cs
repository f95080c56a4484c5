namespace Eigen.Generic;

/// <summary>The traits of <see cref="Half"/>, <see cref="float"/> and <see cref="double"/>.</summary>
internal sealed class IeeeTraits<T> : ScalarTraits<T>
    where T : IFloatingPointIeee754<T>, IMinMaxValue<T>
{
    public override T Epsilon { get; } = T.BitIncrement(T.One) - T.One;

    public override int MinExponent => 1 - MaxExponent;

    public override int MaxExponent { get; } = T.ILogB(T.MaxValue);

    public override bool Less(T x, T y) => x < y;

    public override T Sqrt(T x) => T.Sqrt(x);

    public override T ScaleB(T x, int n) => typeof(T) == typeof(double) && Math.Abs((long)n) < 1023
        ? x * T.CreateTruncating(BitConverter.Int64BitsToDouble((1023L + n) << 52))
        : T.ScaleB(x, n);

    // Half.ILogB is 16 too low for subnormal numbers. Widening is exact.
    public override int ILogB(T x) => Math.ILogB(double.CreateTruncating(x));

    public override ExactReal ToExact(T x) => ExactReal.Of(double.CreateTruncating(x));

    public override T FromDouble(double value) => T.CreateTruncating(value);

    public override T FromExact(ExactReal value)
    {
        if (!value.IsRegular)
        {
            return FromDouble(value.Special);
        }

        int places = -T.ILogB(Epsilon);
        (BigInteger significand, long exponent) = value.Round(2, places + 1, MinExponent - places);
        double magnitude = Math.ScaleB((long)BigInteger.Abs(significand), (int)Math.Min(exponent, MaxExponent));
        return FromDouble(value.IsNegative ? -magnitude : magnitude);
    }
}

/// <summary>The traits of <see cref="decimal"/>, which below 1 is a fixed-point type with 28 places.</summary>
internal sealed class DecimalTraits : ScalarTraits<decimal>
{
    private const int Places = 28;
    private const int SignificandBits = 96;
    private static readonly decimal[] Powers = [.. Enumerable.Range(0, Places + 1).Select(RadixPower)];

    public override decimal Epsilon => 1 / Powers[Places];

    public override int MinExponent => -Places;

    public override int MaxExponent => Places;

    public override bool Less(decimal x, decimal y) => x < y;

    public override decimal ScaleB(decimal x, int n) => n switch
    {
        > Places or < -Places => base.ScaleB(x, n),
        >= 0 => x * Powers[n],
        _ => x / Powers[-n],
    };

    public override int ILogB(decimal x)
    {
        int index = Array.BinarySearch(Powers, WithScale(x, isNegative: false, scale: 0));
        return (index >= 0 ? index : ~index - 1) - x.Scale;
    }

    public override ExactReal ToExact(decimal x) => ExactReal.Decimal((BigInteger)WithScale(x, x < 0, scale: 0), -x.Scale);

    /// <summary>Keeps 29 digits where they fit in the 96 bits, and otherwise 28.</summary>
    public override decimal FromExact(ExactReal value)
    {
        if (!value.IsRegular)
        {
            return (decimal)value.ToInteger(MidpointRounding.ToEven);
        }

        (BigInteger significand, long exponent) = value.Round(10, Places + 1, -Places);
        if (BigInteger.Abs(significand).GetBitLength() > SignificandBits)
        {
            (significand, exponent) = value.Round(10, Places, -Places);
        }

        if (exponent > 0)
        {
            throw Conversion.TooLarge<decimal>();
        }

        // A quotient has no more trailing zeros than the scales of its operands call for, and here they call for none.
        return (decimal)significand / Powers[-exponent];
    }

    /// <summary>The digits of <paramref name="x"/> with another sign and another place for the point.</summary>
    private static decimal WithScale(decimal x, bool isNegative, byte scale)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(x, bits);
        return new decimal(bits[0], bits[1], bits[2], isNegative, scale);
    }
}

/// <summary>The traits of <see cref="Complex"/>.</summary>
internal sealed class SystemComplexTraits : ComplexTraits<Complex, double>
{
    public override string Name => nameof(Complex);

    // Complex.TryParse reads only its own "<re; im>".
    public override bool TryParseReal(ReadOnlySpan<char> text, out Complex value)
    {
        bool parsed = Scalar<double>.Traits.TryParseReal(text, out double real);
        value = real;
        return parsed;
    }

    protected override double Re(Complex z) => z.Real;

    protected override double Im(Complex z) => z.Imaginary;

    protected override Complex Create(double re, double im) => new(re, im);
}
