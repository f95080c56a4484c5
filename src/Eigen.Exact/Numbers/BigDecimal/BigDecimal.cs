using PeterO.Numbers;

namespace Eigen.Exact;

/// <summary>
/// Decimal floating point whose digits and rounding are part of the type: from four digits chopped, as in a textbook, to
/// thousands. The five basic operations round correctly. The default value is 0.
/// </summary>
/// <remarks>Exponents reach ±999,999,999. There are infinities, NaN and a negative zero, as in <see cref="double"/>.</remarks>
/// <typeparam name="TDigits">The precision, such as <see cref="Digits50"/> or <see cref="Chopped{TDigits}"/>.</typeparam>
public readonly partial struct BigDecimal<TDigits>
    : INumber<BigDecimal<TDigits>>, IRootFunctions<BigDecimal<TDigits>>, ILibraryReal<BigDecimal<TDigits>>
    where TDigits : struct, IDigits
{
    private const int LargestExponent = 999_999_999;

    private static readonly Lazy<BigDecimal<TDigits>> LazyE = new(() => ElementaryFunctions<BigDecimal<TDigits>>.E);
    private static readonly Lazy<BigDecimal<TDigits>> LazyPi = new(() => ElementaryFunctions<BigDecimal<TDigits>>.Pi);
    private static readonly Lazy<BigDecimal<TDigits>> LazyTau = new(() => ElementaryFunctions<BigDecimal<TDigits>>.Tau);

    private readonly EDecimal? _value;

    private BigDecimal(EDecimal value) => _value = value;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Zero => default;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> One => new(EDecimal.One);

    /// <summary>The result of an operation that has none, such as 0/0.</summary>
    public static BigDecimal<TDigits> NaN => new(EDecimal.NaN);

    /// <summary>The result of overflow.</summary>
    public static BigDecimal<TDigits> PositiveInfinity => new(EDecimal.PositiveInfinity);

    /// <summary>The result of overflow below zero.</summary>
    public static BigDecimal<TDigits> NegativeInfinity => new(EDecimal.NegativeInfinity);

    /// <inheritdoc/>
    public static int Radix => 10;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> E => LazyE.Value;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Pi => LazyPi.Value;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Tau => LazyTau.Value;

    private static EContext Context =>
        field ??= new(Digits, Rounding, -LargestExponent, LargestExponent, clampNormalExponents: false);

    private static int Digits => TDigits.Count >= 2
        ? TDigits.Count
        : throw new NotSupportedException(
            $"{typeof(TDigits).Name}.Count is {TDigits.Count}, and a BigDecimal needs at least 2 digits.");

    private static ERounding Rounding => TDigits.Rounding switch
    {
        MidpointRounding.ToEven => ERounding.HalfEven,
        MidpointRounding.AwayFromZero => ERounding.HalfUp,
        MidpointRounding.ToZero => ERounding.Down,
        MidpointRounding.ToNegativeInfinity => ERounding.Floor,
        MidpointRounding.ToPositiveInfinity => ERounding.Ceiling,
        _ => throw new NotSupportedException($"{typeof(TDigits).Name}.Rounding is not a rounding mode."),
    };

    private EDecimal Value => _value ?? EDecimal.Zero;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> operator +(BigDecimal<TDigits> x, BigDecimal<TDigits> y) =>
        new(x.Value.Add(y.Value, Context));

    /// <inheritdoc/>
    public static BigDecimal<TDigits> operator -(BigDecimal<TDigits> x, BigDecimal<TDigits> y) =>
        new(x.Value.Subtract(y.Value, Context));

    /// <inheritdoc/>
    public static BigDecimal<TDigits> operator -(BigDecimal<TDigits> x) => new(x.Value.Negate());

    /// <inheritdoc/>
    public static BigDecimal<TDigits> operator *(BigDecimal<TDigits> x, BigDecimal<TDigits> y) =>
        new(x.Value.Multiply(y.Value, Context));

    /// <inheritdoc/>
    public static BigDecimal<TDigits> operator /(BigDecimal<TDigits> x, BigDecimal<TDigits> y) =>
        new(x.Value.Divide(y.Value, Context));

    /// <summary>The remainder of the division truncated to an integer, which has the sign of <paramref name="x"/>.</summary>
    public static BigDecimal<TDigits> operator %(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => ExactReal.Remainder(x, y);

    /// <inheritdoc/>
    public static bool operator ==(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => !IsNaN(x) && x.Equals(y);

    /// <inheritdoc/>
    public static bool operator !=(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => !(x == y);

    /// <inheritdoc/>
    public static bool operator <(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => !IsNaN(x) && x.CompareTo(y) < 0;

    /// <inheritdoc/>
    public static bool operator <=(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => !IsNaN(x) && x.CompareTo(y) <= 0;

    /// <inheritdoc/>
    public static bool operator >(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => y < x;

    /// <inheritdoc/>
    public static bool operator >=(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => y <= x;

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Abs(BigDecimal<TDigits> value) => new(value.Value.Abs());

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Sqrt(BigDecimal<TDigits> x) => RootN(x, 2);

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Cbrt(BigDecimal<TDigits> x) => RootN(x, 3);

    /// <inheritdoc/>
    public static BigDecimal<TDigits> RootN(BigDecimal<TDigits> x, int n) => Roots.RootN(x, n);

    /// <inheritdoc/>
    public static BigDecimal<TDigits> Hypot(BigDecimal<TDigits> x, BigDecimal<TDigits> y) => Roots.Hypot(x, y);

    /// <inheritdoc/>
    public static bool IsZero(BigDecimal<TDigits> value) => value.Value.IsZero;

    /// <inheritdoc/>
    public static bool IsNegative(BigDecimal<TDigits> value) => value.Value.IsNegative;

    /// <inheritdoc/>
    public static bool IsFinite(BigDecimal<TDigits> value) => value.Value.IsFinite;

    /// <inheritdoc/>
    public static bool IsNaN(BigDecimal<TDigits> value) => value.Value.IsNaN();

    /// <inheritdoc/>
    public static bool IsInteger(BigDecimal<TDigits> value) => value.Value.IsInteger();

    /// <inheritdoc/>
    public static bool IsSubnormal(BigDecimal<TDigits> value) =>
        IsFinite(value) && !IsZero(value) && Scalar<BigDecimal<TDigits>>.ILogB(value) < -LargestExponent;

    /// <summary>Compares values, with NaN below all others.</summary>
    public int CompareTo(BigDecimal<TDigits> other) =>
        IsNaN(this) || IsNaN(other) ? IsNaN(other).CompareTo(IsNaN(this)) : Value.CompareToValue(other.Value);

    /// <inheritdoc/>
    public bool Equals(BigDecimal<TDigits> other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is BigDecimal<TDigits> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => IsZero(this) || IsNaN(this) ? 0 : Value.Reduce(null).GetHashCode();
}
