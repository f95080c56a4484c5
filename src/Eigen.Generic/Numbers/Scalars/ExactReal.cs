namespace Eigen.Generic;

/// <summary>
/// The value of any real number type, held without loss as (n/d)·2ᵃ·5ᵇ. Conversion, parsing and formatting all pass through
/// it, so each rounds once. The powers stay symbolic: rounding costs time by the digits wanted, not by the exponent.
/// </summary>
internal readonly struct ExactReal
{
    private const int GuardBits = 64;
    private static readonly double Log2Of5 = Math.Log2(5);

    private ExactReal(BigInteger numerator, BigInteger denominator, long twos, long fives) =>
        (Numerator, Denominator, Twos, Fives) = (numerator, denominator, twos, fives);

    private ExactReal(double special) => (Denominator, Special) = (BigInteger.One, special);

    /// <summary>n, which carries the sign. It is zero unless the value <see cref="IsRegular"/>.</summary>
    public BigInteger Numerator { get; }

    /// <summary>d, which is positive. The fraction need not be in lowest terms.</summary>
    public BigInteger Denominator { get; }

    public long Twos { get; }

    public long Fives { get; }

    /// <summary>The value if it is not regular: a signed zero, an infinity or NaN.</summary>
    public double Special { get; }

    /// <summary>Whether the value is finite and not zero.</summary>
    public bool IsRegular => !Numerator.IsZero;

    public bool IsFinite => double.IsFinite(Special);

    /// <summary>Whether the sign is minus, as it is for −0.</summary>
    public bool IsNegative => IsRegular ? Numerator.Sign < 0 : double.IsNegative(Special);

    /// <summary>log₂|x| of a regular value, to the accuracy of a double.</summary>
    public double Log2 => BigInteger.Log(BigInteger.Abs(Numerator), 2) - BigInteger.Log(Denominator, 2) + Twos + Fives * Log2Of5;

    /// <summary>significand·2^exponent.</summary>
    public static ExactReal Binary(BigInteger significand, long exponent) => new(significand, BigInteger.One, exponent, 0);

    /// <summary>significand·10^exponent.</summary>
    public static ExactReal Decimal(BigInteger significand, long exponent) =>
        new(significand, BigInteger.One, exponent, exponent);

    /// <summary>A fraction with a positive denominator.</summary>
    public static ExactReal Fraction(BigInteger numerator, BigInteger denominator) => new(numerator, denominator, 0, 0);

    public static ExactReal Of(double x)
    {
        if (x == 0 || !double.IsFinite(x))
        {
            return new ExactReal(x);
        }

        int exponent = Math.ILogB(x) - 52;
        long significand = (long)Math.ScaleB(x, -exponent);
        int zeros = BitOperations.TrailingZeroCount(significand);
        return Binary(significand >> zeros, exponent + zeros);
    }

    public static ExactReal operator -(ExactReal x) =>
        x.IsRegular ? new(-x.Numerator, x.Denominator, x.Twos, x.Fives) : new(-x.Special);

    /// <summary>The sum of two regular values or zeros, whose exponents must be near enough to be aligned in memory.</summary>
    public static ExactReal operator +(ExactReal x, ExactReal y)
    {
        if (!x.IsRegular || !y.IsRegular)
        {
            return y.IsRegular ? y : x;
        }

        long twos = Math.Min(x.Twos, y.Twos), fives = Math.Min(x.Fives, y.Fives);
        BigInteger sum = Expand(x.Numerator * y.Denominator, x.Twos - twos, x.Fives - fives)
            + Expand(y.Numerator * x.Denominator, y.Twos - twos, y.Fives - fives);
        return new(sum, x.Denominator * y.Denominator, twos, fives);
    }

    /// <summary>The product of two finite values.</summary>
    public static ExactReal operator *(ExactReal x, ExactReal y) =>
        new(x.Numerator * y.Numerator, x.Denominator * y.Denominator, x.Twos + y.Twos, x.Fives + y.Fives);

    /// <summary>The quotient of a finite value by a regular one.</summary>
    public static ExactReal operator /(ExactReal x, ExactReal y) => new(
        x.Numerator * y.Denominator * y.Numerator.Sign, x.Denominator * BigInteger.Abs(y.Numerator),
        x.Twos - y.Twos, x.Fives - y.Fives);

    /// <summary>
    /// x % y for a type that rounds: what is left by the quotient truncated to an integer, however large that is.
    /// </summary>
    public static T Remainder<T>(T x, T y)
        where T : INumberBase<T>
    {
        ExactReal a = Scalar<T>.Traits.ToExact(x), b = Scalar<T>.Traits.ToExact(y);
        if (!a.IsFinite || T.IsNaN(y) || T.IsZero(y))
        {
            return Scalar<T>.Traits.FromDouble(double.NaN);
        }

        if (Scalar<T>.Less(T.Abs(x), T.Abs(y)))
        {
            return x;
        }

        long twos = Math.Min(a.Twos, b.Twos), fives = Math.Min(a.Fives, b.Fives);
        BigInteger modulus = Expand(BigInteger.Abs(b.Numerator), b.Twos - twos, b.Fives - fives);
        BigInteger rest =
            a.Numerator * BigInteger.ModPow(2, a.Twos - twos, modulus) * BigInteger.ModPow(5, a.Fives - fives, modulus) % modulus;
        return Scalar<T>.Traits.FromExact(rest.IsZero ? Of(a.IsNegative ? -0.0 : 0.0) : new(rest, BigInteger.One, twos, fives));
    }

    /// <summary>x·radixⁿ. A power of any radix but 2 and 10 is multiplied out.</summary>
    public ExactReal Scale(int radix, long n) =>
        !IsRegular ? this
        : radix is 2 or 10 ? new(Numerator, Denominator, Twos + n, radix == 2 ? Fives : Fives + n)
        : n >= 0 ? new(Numerator * Power(radix, n), Denominator, Twos, Fives)
        : new(Numerator, Denominator * Power(radix, -n), Twos, Fives);

    /// <summary>The value with its powers multiplied out, for an exact type. The fraction need not be in lowest terms.</summary>
    /// <exception cref="OverflowException">It is not finite.</exception>
    /// <exception cref="LimitExceededException">The powers alone exceed <see cref="Limits.ExactBits"/>.</exception>
    public (BigInteger Numerator, BigInteger Denominator) ToFraction()
    {
        if (!IsRegular)
        {
            return IsFinite ? (BigInteger.Zero, BigInteger.One) : throw NotFinite();
        }

        Limits.RequireBits(Math.Abs(Twos + Fives * Log2Of5) - Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength()));
        return (Expand(Numerator, Twos, Fives), Expand(Denominator, -Twos, -Fives));
    }

    /// <summary>Rounds a regular value to m·radixᵉ, where m has exactly <paramref name="digits"/> digits.</summary>
    /// <remarks>
    /// Where e would fall below <paramref name="leastExponent"/> it stays there, and m has fewer digits, or is zero.
    /// </remarks>
    public (BigInteger Significand, long Exponent) Round(
        int radix, int digits, long leastExponent = long.MinValue, MidpointRounding mode = MidpointRounding.ToEven)
    {
        BigInteger least = radix == 2 ? BigInteger.One << (digits - 1) : BigInteger.Pow(radix, digits - 1),
        beyond = least * radix;
        long exponent = Math.Max(leastExponent, (long)Math.Floor(Log2 / Math.Log2(radix)) - digits + 1);
        while (true)
        {
            (BigInteger whole, bool roundsUp) = Scale(radix, -exponent).Split(mode);
            if (whole >= beyond || (whole < least && exponent > leastExponent))
            {
                exponent += whole >= beyond ? 1 : -1;
                continue;
            }

            whole = roundsUp ? whole + 1 : whole;
            return whole == beyond ? (least * Numerator.Sign, exponent + 1) : (whole * Numerator.Sign, exponent);
        }
    }

    /// <summary>Rounds to an integer.</summary>
    /// <exception cref="OverflowException">The value is not finite.</exception>
    /// <exception cref="LimitExceededException">The integer would exceed <see cref="Limits.ExactBits"/>.</exception>
    public BigInteger ToInteger(MidpointRounding mode)
    {
        if (!IsRegular)
        {
            return IsFinite ? BigInteger.Zero : throw NotFinite();
        }

        Limits.RequireBits(Log2);
        (BigInteger whole, bool roundsUp) = Split(mode);
        return (roundsUp ? whole + 1 : whole) * Numerator.Sign;
    }

    private static OverflowException NotFinite() =>
        new("NaN and infinity have no value in a type that holds only finite numbers.");

    private static BigInteger Power(int radix, long n)
    {
        Limits.RequireBits(n * Math.Log2(radix));
        return BigInteger.Pow(radix, (int)n);
    }

    /// <summary>n times those of the two powers whose exponents are positive.</summary>
    private static BigInteger Expand(BigInteger n, long twos, long fives) =>
        (fives > 0 ? n * BigInteger.Pow(5, checked((int)fives)) : n) << checked((int)Math.Max(twos, 0));

    /// <summary>⌊|x|⌋, and whether rounding goes to the integer above it.</summary>
    private (BigInteger Whole, bool RoundsUp) Split(MidpointRounding mode)
    {
        (BigInteger halves, bool inexact) = Scale(2, 1).Floor();
        BigInteger whole = halves >> 1;
        bool half = !halves.IsEven;
        return (whole, mode switch
        {
            MidpointRounding.ToEven => half && (inexact || !whole.IsEven),
            MidpointRounding.AwayFromZero => half,
            MidpointRounding.ToZero => false,
            _ => (half || inexact) && IsNegative == (mode == MidpointRounding.ToNegativeInfinity),
        });
    }

    /// <summary>
    /// ⌊|x|⌋, and whether that drops anything. A long power of 5 is enclosed ever more tightly until both are certain.
    /// </summary>
    public (BigInteger Whole, bool Inexact) Floor()
    {
        double size = Log2;
        if (size < -GuardBits)
        {
            return (BigInteger.Zero, true);
        }

        BigInteger n = BigInteger.Abs(Numerator);
        long power = Math.Abs(Fives);
        for (long bits = (long)size + 3 * GuardBits; 4 * bits < power; bits *= 2)
        {
            (BigInteger low, BigInteger high, long shift) = EnclosePowerOf5(power, bits);
            (BigInteger Whole, bool Inexact) below = Fives > 0
                ? Divide(n * low, Denominator, Twos + shift)
                : Divide(n, Denominator * high, Twos - shift);
            (BigInteger Whole, bool Inexact) above = Fives > 0
                ? Divide(n * high, Denominator, Twos + shift)
                : Divide(n, Denominator * low, Twos - shift);
            if (below.Inexact && below.Whole == above.Whole)
            {
                return below;
            }
        }

        return Divide(Expand(n, 0, Fives), Expand(Denominator, 0, -Fives), Twos);
    }

    private static (BigInteger Whole, bool Inexact) Divide(BigInteger n, BigInteger d, long twos)
    {
        if (d.IsOne && twos < 0)
        {
            return (n >> checked((int)-twos), BigInteger.TrailingZeroCount(n) < -twos);
        }

        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(Expand(n, twos, 0), Expand(d, -twos, 0));
        return (quotient, !remainder.IsZero);
    }

    /// <summary>low·2^shift ≤ 5^power ≤ high·2^shift, by squaring with outward rounding to <paramref name="bits"/>.</summary>
    private static (BigInteger Low, BigInteger High, long Shift) EnclosePowerOf5(long power, long bits)
    {
        (BigInteger low, BigInteger high, long shift) = (1, 1, 0);
        for (int bit = BitOperations.Log2((ulong)power); bit >= 0; bit--)
        {
            int factor = ((power >> bit) & 1) == 1 ? 5 : 1;
            (low, high) = (low * low * factor, high * high * factor);
            int excess = (int)Math.Max(0, high.GetBitLength() - bits);
            (low, high, shift) = (low >> excess, -(-high >> excess), 2 * shift + excess);
        }

        return (low, high, shift);
    }
}
