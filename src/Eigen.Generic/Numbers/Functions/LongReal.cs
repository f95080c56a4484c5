namespace Eigen.Generic;

/// <summary>
/// A binary floating-point number whose precision is chosen at run time, and whose exponent has no practical bound. The
/// elementary functions of every number type are computed in it.
/// </summary>
/// <remarks>
/// An operation has the larger precision of its operands, and errs by a unit or two in the last place. An integer constant has
/// no precision of its own: it is exact, and takes that of the other operand.
/// </remarks>
internal readonly struct LongReal
{
    /// <summary>The value significand·2^exponent, cut to <paramref name="bits"/> bits unless that is zero.</summary>
    public LongReal(BigInteger significand, long exponent, int bits)
    {
        int excess = bits == 0 ? 0 : (int)Math.Max(0, significand.GetBitLength() - bits);
        (Significand, Exponent, Bits) = (excess == 0 ? significand : significand >> excess, exponent + excess, bits);
    }

    public BigInteger Significand { get; }

    public long Exponent { get; }

    /// <summary>The precision.</summary>
    public int Bits { get; }

    public int Sign => Significand.Sign;

    /// <summary>The e with 2ᵉ⁻¹ ≤ |x| ≤ 2ᵉ. For zero it lies far below that of any number.</summary>
    public long Size => Significand.IsZero ? long.MinValue / 4 : Exponent + Significand.GetBitLength();

    public static implicit operator LongReal(int value) => new(value, 0, 0);

    public static LongReal operator -(LongReal x) => new(-x.Significand, x.Exponent, x.Bits);

    public static LongReal operator +(LongReal x, LongReal y)
    {
        int bits = Math.Max(x.Bits, y.Bits);
        (x, y) = x.Size >= y.Size ? (x, y) : (y, x);
        if (y.Sign == 0 || x.Size - y.Size > bits + 2)
        {
            return x.WithBits(bits);
        }

        long last = Math.Min(x.Exponent, y.Exponent);
        return new((x.Significand << (int)(x.Exponent - last)) + (y.Significand << (int)(y.Exponent - last)), last, bits);
    }

    public static LongReal operator -(LongReal x, LongReal y) => x + -y;

    public static LongReal operator *(LongReal x, LongReal y) =>
        new(x.Significand * y.Significand, x.Exponent + y.Exponent, Math.Max(x.Bits, y.Bits));

    public static LongReal operator /(LongReal x, LongReal y)
    {
        int bits = Math.Max(x.Bits, y.Bits);
        int shift = (int)(bits + 1 + y.Significand.GetBitLength() - x.Significand.GetBitLength());
        return new((x.Significand << shift) / y.Significand, x.Exponent - y.Exponent - shift, bits);
    }

    /// <summary>A finite value, to the given precision.</summary>
    public static LongReal Of(ExactReal x, int bits)
    {
        if (!x.IsRegular || (x.Fives == 0 && x.Denominator.IsOne))
        {
            return new(x.Numerator, x.Twos, bits);
        }

        long last = (long)x.Log2 - bits - 2;
        return new(x.Scale(2, -last).Floor().Whole * x.Numerator.Sign, last, bits);
    }

    /// <summary>x + y to the given precision, however much cancels.</summary>
    public static LongReal Sum(ExactReal x, ExactReal y, int bits) =>
        x.IsRegular && y.IsRegular && Math.Abs(x.Log2 - y.Log2) < 2 ? Of(x + y, bits) : Of(x, bits) + Of(y, bits);

    public LongReal WithBits(int bits) => new(Significand, Exponent, bits);

    public LongReal Abs() => Sign < 0 ? -this : this;

    /// <summary>x·2ⁿ.</summary>
    public LongReal ScaleB(long n) => new(Significand, Exponent + n, Bits);

    /// <summary>The square root of a number that is not negative.</summary>
    public LongReal Sqrt()
    {
        int shift = 2 * Bits - (int)Significand.GetBitLength();
        shift += (int)((Exponent - shift) & 1);
        return new(Roots.Floor(Significand << shift), (Exponent - shift) / 2, Bits);
    }

    /// <summary>⌊x·2^places⌋.</summary>
    public BigInteger ToFixedPoint(int places) => Size + places < 0 ? Math.Min(Sign, 0) : Significand << (int)(Exponent + places);

    public BigInteger NearestInteger() => (ToFixedPoint(1) + 1) >> 1;

    /// <summary>A double near the number, which must be below 2¹⁰²³.</summary>
    public double Estimate()
    {
        LongReal leading = WithBits(53);
        return Math.ScaleB((double)leading.Significand, int.CreateSaturating(leading.Exponent));
    }

    public ExactReal ToExact() => ExactReal.Binary(Significand, Exponent);
}
