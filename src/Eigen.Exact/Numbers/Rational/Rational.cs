namespace Eigen.Exact;

/// <summary>An exact fraction, always in lowest terms. The default value is 0.</summary>
/// <remarks>
/// Sums and products cancel common factors before they multiply (Knuth, TAOCP §4.5.1). A result that outgrows
/// <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/>.
/// </remarks>
public readonly partial struct Rational : INumber<Rational>, ILibraryReal<Rational>
{
    /// <summary>Numbers of up to this many bits are within every budget, which spares most operations the look-up.</summary>
    private const int FreeBits = 32;

    // Zero stands for 1, so that the default value is a number and an integer is known at a glance.
    private readonly BigInteger _denominator;

    /// <summary>The fraction, reduced to lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = denominator.IsZero ? throw new DivideByZeroException() : Gcd(numerator, denominator);
        this = Coprime(Cancel(numerator, common), Cancel(denominator, common));
    }

    private Rational((BigInteger Numerator, BigInteger Denominator) fields) => (Numerator, _denominator) = fields;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <inheritdoc/>
    public static Rational Zero => default;

    /// <inheritdoc/>
    public static Rational One => 1;

    /// <inheritdoc/>
    public static Rational operator +(Rational x, Rational y)
    {
        if (IsZero(x) || IsZero(y))
        {
            return IsZero(x) ? y : x;
        }

        if (x._denominator == y._denominator)
        {
            return IsInteger(x) ? x.Numerator + y.Numerator : new Rational(x.Numerator + y.Numerator, x._denominator);
        }

        // Only a factor that the denominators share can cancel from the sum.
        BigInteger shared = Gcd(x.Denominator, y.Denominator);
        BigInteger xRest = Cancel(x.Denominator, shared), yRest = Cancel(y.Denominator, shared);
        BigInteger sum = Times(x.Numerator, yRest) + Times(y.Numerator, xRest);
        BigInteger common = Gcd(sum, shared);
        return Coprime(Cancel(sum, common), Times(xRest, Cancel(y.Denominator, common)));
    }

    /// <inheritdoc/>
    public static Rational operator -(Rational x, Rational y) => x + -y;

    /// <inheritdoc/>
    public static Rational operator -(Rational x) => new((-x.Numerator, x._denominator));

    /// <inheritdoc/>
    public static Rational operator *(Rational x, Rational y)
    {
        if (IsZero(x) || IsZero(y))
        {
            return Zero;
        }

        if (IsInteger(x) && IsInteger(y))
        {
            return Times(x.Numerator, y.Numerator);
        }

        BigInteger down = Gcd(x.Numerator, y.Denominator), up = Gcd(y.Numerator, x.Denominator);
        return Coprime(
            Times(Cancel(x.Numerator, down), Cancel(y.Numerator, up)),
            Times(Cancel(x.Denominator, up), Cancel(y.Denominator, down)));
    }

    /// <inheritdoc/>
    /// <exception cref="DivideByZeroException"><paramref name="y"/> is zero.</exception>
    public static Rational operator /(Rational x, Rational y) => x * y.Reciprocal();

    /// <summary>The remainder of the division truncated to an integer, which has the sign of <paramref name="x"/>.</summary>
    public static Rational operator %(Rational x, Rational y) =>
        new(x.Numerator * y.Denominator % (y.Numerator * x.Denominator), x.Denominator * y.Denominator);

    /// <inheritdoc/>
    public static bool operator ==(Rational x, Rational y) => x.Equals(y);

    /// <inheritdoc/>
    public static bool operator !=(Rational x, Rational y) => !x.Equals(y);

    /// <inheritdoc/>
    public static bool operator <(Rational x, Rational y) => x.CompareTo(y) < 0;

    /// <inheritdoc/>
    public static bool operator <=(Rational x, Rational y) => x.CompareTo(y) <= 0;

    /// <inheritdoc/>
    public static bool operator >(Rational x, Rational y) => x.CompareTo(y) > 0;

    /// <inheritdoc/>
    public static bool operator >=(Rational x, Rational y) => x.CompareTo(y) >= 0;

    /// <inheritdoc/>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <inheritdoc/>
    public static bool IsZero(Rational value) => value.Numerator.IsZero;

    /// <inheritdoc/>
    public static bool IsInteger(Rational value) => value._denominator.IsZero;

    /// <inheritdoc/>
    public static bool IsNegative(Rational value) => value.Sign < 0;

    /// <summary>An integer power, which may be negative. 0⁰ is 1.</summary>
    public static Rational Pow(Rational x, int exponent)
    {
        x = exponent < 0 ? x.Reciprocal() : x;
        long count = Math.Abs((long)exponent);
        Limits.RequireBits(count * BigInteger.Log(BigInteger.Max(BigInteger.Abs(x.Numerator), x.Denominator), 2));
        int power = (int)Math.Min(count, int.MaxValue - 1 + (count & 1));
        return Coprime(BigInteger.Pow(x.Numerator, power), BigInteger.Pow(x.Denominator, power));
    }

    /// <summary>x·2ⁿ.</summary>
    public static Rational ScaleB(Rational x, int n) => FromExact(x.ToExact().Scale(2, n));

    /// <summary>The largest integer that is at most <paramref name="x"/>.</summary>
    public static BigInteger Floor(Rational x) => Round(x, MidpointRounding.ToNegativeInfinity);

    /// <summary>The smallest integer that is at least <paramref name="x"/>.</summary>
    public static BigInteger Ceiling(Rational x) => Round(x, MidpointRounding.ToPositiveInfinity);

    /// <summary>Rounds to an integer.</summary>
    public static BigInteger Round(Rational x, MidpointRounding mode = MidpointRounding.ToEven) =>
        Enum.IsDefined(mode)
            ? (IsInteger(x) ? x.Numerator : x.ToExact().ToInteger(mode))
            : throw new ArgumentOutOfRangeException(nameof(mode));

    /// <inheritdoc/>
    public int CompareTo(Rational other) =>
        Sign != other.Sign ? Sign.CompareTo(other.Sign)
        : _denominator == other._denominator ? Numerator.CompareTo(other.Numerator)
        : Times(Numerator, other.Denominator).CompareTo(Times(other.Numerator, Denominator));

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominator);

    /// <summary>A fraction that the caller knows to be in lowest terms.</summary>
    internal static Rational Coprime(BigInteger numerator, BigInteger denominator)
    {
        (numerator, denominator) = denominator.Sign < 0 ? (-numerator, -denominator) : (numerator, denominator);
        return new((WithinBudget(numerator), denominator.IsOne ? default : WithinBudget(denominator)));
    }

    private Rational Reciprocal() => Numerator.IsZero ? throw new DivideByZeroException() : Coprime(Denominator, Numerator);

    private static BigInteger WithinBudget(BigInteger n)
    {
        if (n.GetBitLength() is var bits and > FreeBits)
        {
            Limits.RequireBits(bits);
        }

        return n;
    }

    // BigInteger copies or scans a long operand even when the other is 1, which here is the commonest case.
    private static BigInteger Gcd(BigInteger a, BigInteger b) =>
        a.IsOne || b.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(a, b);

    private static BigInteger Cancel(BigInteger n, BigInteger factor) => factor.IsOne ? n : n / factor;

    private static BigInteger Times(BigInteger a, BigInteger b) => a.IsOne ? b : b.IsOne ? a : a * b;
}
