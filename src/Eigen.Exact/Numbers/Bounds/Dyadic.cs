namespace Eigen.Exact;

/// <summary>A complex number (Re + Im·i)·2^Exponent. Sums and products are exact, so only named steps round.</summary>
internal readonly struct Dyadic(BigInteger re, BigInteger im, long exponent = 0)
{
    public BigInteger Re => re;

    public BigInteger Im => im;

    public long Exponent => exponent;

    public bool IsZero => re.IsZero && im.IsZero;

    public Dyadic Conjugate => new(re, -im, exponent);

    public Dyadic RealPart => new(re, 0, exponent);

    public Dyadic ImaginaryPart => new(im, 0, exponent);

    /// <summary>At least the modulus.</summary>
    public Bound Above => Bound.Hypot(Bound.Above(re), Bound.Above(im)).ScaleB(exponent);

    /// <summary>At most the modulus.</summary>
    public Bound Below => Bound.HypotDown(Bound.Below(re), Bound.Below(im)).ScaleB(exponent);

    public static Dyadic operator -(Dyadic x) => new(-x.Re, -x.Im, x.Exponent);

    public static Dyadic operator +(Dyadic x, Dyadic y) =>
        x.IsZero ? y : y.IsZero ? x : x.Exponent < y.Exponent ? y + x
        : new(Shift(x.Re, x.Exponent - y.Exponent) + y.Re, Shift(x.Im, x.Exponent - y.Exponent) + y.Im, y.Exponent);

    public static Dyadic operator -(Dyadic x, Dyadic y) => x + -y;

    public static Dyadic operator *(Dyadic x, Dyadic y) => y.Im.IsZero
        ? new(x.Re * y.Re, x.Im * y.Re, x.Exponent + y.Exponent)
        : new(x.Re * y.Re - x.Im * y.Im, x.Re * y.Im + x.Im * y.Re, x.Exponent + y.Exponent);

    /// <summary>A complex fraction with each part rounded to some significant bits.</summary>
    public static Dyadic Near(ComplexNumber<Rational> z, int bits)
    {
        return Part(z.Real) + Part(z.Imaginary) * new Dyadic(0, 1);

        Dyadic Part(Rational x) =>
            !Rational.IsZero(x) && x.ToExact().Round(2, bits) is var (significand, unit) ? new(significand, 0, unit) : default;
    }

    /// <summary>x/y, cut to a multiple of 2^<paramref name="unit"/>.</summary>
    public static Dyadic Divide(Dyadic x, Dyadic y, long unit)
    {
        (x, y) = y.Im.IsZero ? (x, y) : (x * y.Conjugate, y * y.Conjugate);
        long shift = x.Exponent - y.Exponent - unit;
        return new(Shift(x.Re, shift) / y.Re, Shift(x.Im, shift) / y.Re, unit);
    }

    /// <summary>The number with each part rounded down to a multiple of 2^<paramref name="unit"/>.</summary>
    public Dyadic Floor(long unit) => unit <= exponent ? this : new(Shift(re, exponent - unit), Shift(im, exponent - unit), unit);

    /// <summary>The nearest multiple of 10^<paramref name="decade"/>, in those units.</summary>
    public (BigInteger Re, BigInteger Im) InDecimalUnits(long decade) => (
        ExactReal.Binary(re, exponent).Scale(10, -decade).ToInteger(MidpointRounding.ToEven),
        ExactReal.Binary(im, exponent).Scale(10, -decade).ToInteger(MidpointRounding.ToEven));

    public ComplexNumber<Rational> ToRational() =>
        new(Rational.FromExact(ExactReal.Binary(re, exponent)), Rational.FromExact(ExactReal.Binary(im, exponent)));

    private static BigInteger Shift(BigInteger x, long left) => x.IsZero || left == 0 ? x : x << checked((int)left);
}
