namespace Eigen.Exact;

/// <summary>
/// A number m·2ᵉ ≥ 0, with 53 bits and no limit of range, for the inequalities of proofs. The operators round up; the
/// members named Down or Below round down.
/// </summary>
/// <remarks>
/// IEEE 754 rounds +, −, ×, ÷ and √ to a neighbour of the true result, so one step further is on the safe side of it.
/// Mantissas stay in [1, 2), so nothing overflows or underflows.
/// </remarks>
internal readonly record struct Bound : IComparable<Bound>
{
    // Beside a number in [1, 2), anything this many bits smaller is less than a unit in the last place.
    private const int Negligible = 60;

    private Bound(double value, long exponent)
    {
        if (value > 0)
        {
            int shift = Math.ILogB(value);
            (Mantissa, Exponent) = (Math.ScaleB(value, -shift), exponent + shift);
        }
    }

    public static Bound Zero => default;

    public static Bound One { get; } = new(1, 0);

    /// <summary>In [1, 2), or zero.</summary>
    public double Mantissa { get; }

    /// <summary>The e with 2ᵉ ≤ this &lt; 2ᵉ⁺¹, unless this is zero.</summary>
    public long Exponent { get; }

    public bool IsZero => Mantissa == 0;

    /// <summary>The binary logarithm, for estimates and never for proofs.</summary>
    public double Log2 => Exponent + Math.Log2(Mantissa);

    /// <summary>A q with 10^q ≤ this, which is not zero: the largest, unless this is barely above a power of ten.</summary>
    public long Decade => (long)Math.Floor(Log2 * Math.Log10(2) - 1.0 / (1 << 20));

    /// <summary>A finite double that is not negative, exactly.</summary>
    public static implicit operator Bound(double value) => new(value, 0);

    public static Bound operator +(Bound x, Bound y) =>
        x < y ? y + x : y.IsZero ? x : new(Math.BitIncrement(x.Mantissa + y.InUnitsOf(x)), x.Exponent);

    public static Bound operator *(Bound x, Bound y) =>
        x.IsZero || y.IsZero ? Zero : new(Math.BitIncrement(x.Mantissa * y.Mantissa), x.Exponent + y.Exponent);

    public static Bound operator /(Bound x, Bound y) =>
        y.IsZero ? throw new DivideByZeroException()
        : x.IsZero ? Zero : new(Math.BitIncrement(x.Mantissa / y.Mantissa), x.Exponent - y.Exponent);

    public static bool operator <(Bound x, Bound y) => x.CompareTo(y) < 0;

    public static bool operator >(Bound x, Bound y) => y < x;

    public static bool operator <=(Bound x, Bound y) => !(y < x);

    public static bool operator >=(Bound x, Bound y) => !(x < y);

    public static Bound PowerOfTwo(long exponent) => new(1, exponent);

    /// <summary>A power of two that is at most 10^<paramref name="exponent"/>, and more than a quarter of it.</summary>
    public static Bound BelowPowerOfTen(long exponent) => PowerOfTwo((long)Math.Floor(exponent * Math.Log2(10) - 0.5));

    public static Bound Max(Bound x, Bound y) => x < y ? y : x;

    public static Bound Min(Bound x, Bound y) => x < y ? x : y;

    /// <summary>At least |x|.</summary>
    public static Bound Above(BigInteger x) => Leading(x, roundUp: true);

    /// <summary>At most |x|.</summary>
    public static Bound Below(BigInteger x) => Leading(x, roundUp: false);

    /// <summary>At least √(x² + y²).</summary>
    public static Bound Hypot(Bound x, Bound y) => x.IsZero ? y : y.IsZero ? x : (x * x + y * y).Sqrt();

    /// <summary>At most √(x² + y²): the upper bound, less far more than its four roundings can have added.</summary>
    public static Bound HypotDown(Bound x, Bound y) => Hypot(x, y).TimesDown(1 - 1.0 / (1L << 40));

    /// <summary>At most this − y, or zero if that is not positive.</summary>
    public Bound MinusDown(Bound y) =>
        y.IsZero ? this : this <= y ? Zero : new(Math.BitDecrement(Mantissa - y.InUnitsOf(this)), Exponent);

    /// <summary>At most this·y.</summary>
    public Bound TimesDown(Bound y) => new(Math.BitDecrement(Mantissa * y.Mantissa), Exponent + y.Exponent);

    /// <summary>At least √this.</summary>
    public Bound Sqrt() => IsZero ? Zero : new(Math.BitIncrement(Math.Sqrt(Mantissa * (1 + (Exponent & 1)))), Exponent >> 1);

    /// <summary>this·2ⁿ, exactly.</summary>
    public Bound ScaleB(long n) => new(Mantissa, Exponent + n);

    public int CompareTo(Bound other) =>
        IsZero || other.IsZero || Exponent == other.Exponent
            ? Mantissa.CompareTo(other.Mantissa)
            : Exponent.CompareTo(other.Exponent);

    private static Bound Leading(BigInteger x, bool roundUp)
    {
        x = BigInteger.Abs(x);
        int dropped = (int)Math.Max(0, x.GetBitLength() - 53);
        return new((long)(x >> dropped) + (roundUp && dropped > 0 ? 1 : 0), dropped);
    }

    // The result is exact unless the number is negligible. Then it is too large but still negligible, which keeps both an upper
    // bound on a sum and a lower bound on a difference valid.
    private double InUnitsOf(Bound larger) => Math.ScaleB(Mantissa, (int)Math.Max(Exponent - larger.Exponent, -Negligible));
}
