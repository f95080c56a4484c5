namespace Eigen.Exact;

/// <summary>A complex number with the precision of a double and no limit of range, for the steps of a search.</summary>
internal readonly struct WideComplex
{
    private const int Bits = 53;

    // Unless the number is zero, the larger part of the mantissa has a size in [1, 2).
    private readonly Complex _mantissa;

    public WideComplex(Complex value, long exponent = 0)
    {
        if (value != Complex.Zero)
        {
            int shift = Math.ILogB(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)));
            (_mantissa, Exponent) =
                (new(Math.ScaleB(value.Real, -shift), Math.ScaleB(value.Imaginary, -shift)), exponent + shift);
        }
    }

    public long Exponent { get; }

    public bool IsZero => _mantissa == Complex.Zero;

    /// <summary>The modulus, with a relative error below 2⁻⁵¹.</summary>
    public Bound Size =>
        ((Bound)Math.Sqrt(_mantissa.Real * _mantissa.Real + _mantissa.Imaginary * _mantissa.Imaginary)).ScaleB(Exponent);

    /// <summary>The error is below 2⁻⁵¹ of the modulus.</summary>
    public static explicit operator WideComplex(Dyadic z)
    {
        z = z.Floor(z.Exponent + Math.Max(z.Re.GetBitLength(), z.Im.GetBitLength()) - Bits);
        return new(new((long)z.Re, (long)z.Im), z.Exponent);
    }

    public static explicit operator Dyadic(WideComplex z) =>
        new((long)Math.ScaleB(z._mantissa.Real, Bits), (long)Math.ScaleB(z._mantissa.Imaginary, Bits), z.Exponent - Bits);

    /// <summary>The error is below 2⁻⁵¹ of the sum of the moduli.</summary>
    public static WideComplex operator +(WideComplex x, WideComplex y) =>
        x.IsZero ? y : y.IsZero ? x : x.Exponent < y.Exponent ? y + x
        : new(x._mantissa + y._mantissa * Math.ScaleB(1, (int)Math.Max(y.Exponent - x.Exponent, -2 * Bits)), x.Exponent);

    public static WideComplex operator -(WideComplex x, WideComplex y) => x + new WideComplex(-y._mantissa, y.Exponent);

    public static WideComplex operator *(WideComplex x, WideComplex y) => new(x._mantissa * y._mantissa, x.Exponent + y.Exponent);

    public static WideComplex operator /(WideComplex x, WideComplex y) => new(x._mantissa / y._mantissa, x.Exponent - y.Exponent);

    /// <summary>The number with modulus 2^<paramref name="log2"/> and the given argument.</summary>
    public static WideComplex Polar(double log2, double angle) =>
        new(Complex.FromPolarCoordinates(double.Exp2(log2 - Math.Floor(log2)), angle), (long)Math.Floor(log2));
}
