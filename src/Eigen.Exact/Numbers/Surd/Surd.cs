namespace Eigen.Exact;

/// <summary>
/// An exact real number made from integers by + − × ÷ and square roots, nested ones included. The default value is 0.
/// </summary>
/// <remarks>
/// Each number carries the tower of square roots that it was computed in, so there is no global state. Sign and equality are
/// exact. Each independent root can double the number of terms, and a number whose terms together outgrow
/// <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/>.
/// </remarks>
public readonly partial struct Surd : INumber<Surd>, ILibraryReal<Surd>
{
    private readonly SurdInteger? _numerator;
    private readonly BigInteger _denominator;

    // It may hold roots that the value has lost. Keeping them lets the numbers of one computation share one chain of towers.
    private readonly Tower? _tower;

    private Surd(SurdInteger numerator, BigInteger denominator, Tower? tower)
    {
        Limits.RequireBits(Math.Max(numerator.Bits, denominator.GetBitLength()));
        (_numerator, _denominator, _tower) = (numerator, denominator, tower);
    }

    /// <summary>Whether the number is free of roots, so that it converts to <see cref="Rational"/>.</summary>
    public bool IsRational => Numerator.Height == 0;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => IsRational ? Numerator.Constant.Sign : Enclosures().First().Low.Numerator.Sign;

    /// <inheritdoc/>
    public static Surd Zero => default;

    /// <inheritdoc/>
    public static Surd One => new(SurdInteger.One, 1, null);

    /// <summary>It has no factor in common with the denominator.</summary>
    internal SurdInteger Numerator => _numerator ?? SurdInteger.Zero;

    /// <summary>It is positive.</summary>
    internal BigInteger Denominator => _numerator is null ? BigInteger.One : _denominator;

    /// <summary>A tower that holds the roots of the numerator.</summary>
    internal Tower? Tower => _tower;

    /// <summary>The term without roots.</summary>
    private Rational RationalPart =>
        IsRational ? Rational.Coprime(Numerator.Constant, Denominator) : new(Numerator.Constant, Denominator);

    /// <inheritdoc/>
    public static Surd operator +(Surd x, Surd y)
    {
        Tower? tower = Align(ref x, ref y);
        if (IsZero(x) || IsZero(y))
        {
            return (IsZero(x) ? y : x).In(tower);
        }

        // As for fractions, only a factor that the denominators share can cancel from the sum.
        BigInteger shared = BigInteger.GreatestCommonDivisor(x.Denominator, y.Denominator);
        SurdInteger sum = x.Numerator * (y.Denominator / shared) + y.Numerator * (x.Denominator / shared);
        BigInteger common = sum.Content(shared);
        return new(sum / common, x.Denominator / shared * (y.Denominator / common), tower);
    }

    /// <inheritdoc/>
    public static Surd operator -(Surd x, Surd y) => x + -y;

    /// <inheritdoc/>
    public static Surd operator -(Surd x) => new(-x.Numerator, x.Denominator, x._tower);

    /// <inheritdoc/>
    public static Surd operator *(Surd x, Surd y)
    {
        Tower? tower = Align(ref x, ref y);
        return Reduced(x.Numerator * y.Numerator, x.Denominator * y.Denominator, tower);
    }

    /// <inheritdoc/>
    /// <exception cref="DivideByZeroException"><paramref name="y"/> is zero.</exception>
    public static Surd operator /(Surd x, Surd y) => x * y.Reciprocal();

    /// <summary>The remainder of the division truncated to an integer, which has the sign of <paramref name="x"/>.</summary>
    public static Surd operator %(Surd x, Surd y) => x - y * BigInteger.CreateChecked(x / y);

    /// <inheritdoc/>
    public static bool operator ==(Surd x, Surd y) => x.Equals(y);

    /// <inheritdoc/>
    public static bool operator !=(Surd x, Surd y) => !x.Equals(y);

    /// <inheritdoc/>
    public static bool operator <(Surd x, Surd y) => (x - y).Sign < 0;

    /// <inheritdoc/>
    public static bool operator <=(Surd x, Surd y) => !(y < x);

    /// <inheritdoc/>
    public static bool operator >(Surd x, Surd y) => y < x;

    /// <inheritdoc/>
    public static bool operator >=(Surd x, Surd y) => !(x < y);

    /// <inheritdoc/>
    public static Surd Abs(Surd value) => value.Sign < 0 ? -value : value;

    /// <inheritdoc/>
    public static bool IsZero(Surd value) => value.Numerator.IsZero;

    /// <inheritdoc/>
    public static bool IsInteger(Surd value) => value.IsRational && value.Denominator.IsOne;

    /// <inheritdoc/>
    public static bool IsNegative(Surd value) => value.Sign < 0;

    /// <inheritdoc/>
    public int CompareTo(Surd other) => (this - other).Sign;

    /// <inheritdoc/>
    public bool Equals(Surd other)
    {
        Surd self = this;
        Align(ref self, ref other);
        return self.Denominator == other.Denominator && self.Numerator.SameAs(other.Numerator);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Surd other && Equals(other);

    /// <summary>
    /// Hashes the nearest double and the term without roots, neither of which depends on how the number was made.
    /// </summary>
    public override int GetHashCode() => HashCode.Combine(RationalPart, (double)this);

    internal static Surd Reduced(SurdInteger numerator, BigInteger denominator, Tower? tower)
    {
        BigInteger common = numerator.Content(denominator);
        return new(numerator / common, denominator / common, tower);
    }

    private Surd In(Tower? tower) => new(Numerator, Denominator, tower);

    /// <summary>1/(a + b√d) = (a − b√d)/(a² − b²d), which leaves a divisor with one root fewer.</summary>
    private Surd Reciprocal()
    {
        if (IsRational)
        {
            return ((Surd)(1 / RationalPart)).In(_tower);
        }

        BigInteger content = Numerator.Content(0);
        SurdInteger primitive = Numerator / content;
        return new Surd(primitive.Norm, 1, _tower).Reciprocal() * Reduced(primitive.Conjugate * Denominator, content, _tower);
    }
}
