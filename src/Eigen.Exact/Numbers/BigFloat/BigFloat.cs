using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Exact;

/// <summary>A binary floating-point number whose precision is part of its type. The default value is 0.</summary>
/// <remarks>
/// +, −, ×, ÷ and <see cref="Sqrt"/> are rounded correctly, to nearest and ties to even, and allocate nothing. Signed zeros,
/// infinities and NaN behave as in <see cref="double"/>. Exponents reach ±2²⁸, and there are no subnormal numbers.
/// </remarks>
/// <typeparam name="TBits">The precision, such as <see cref="Bits256"/>.</typeparam>
[StructLayout(LayoutKind.Sequential)]
public readonly partial struct BigFloat<TBits> : INumber<BigFloat<TBits>>, ILibraryReal<BigFloat<TBits>>,
    IRootFunctions<BigFloat<TBits>>
    where TBits : unmanaged, IBits
{
    private const int MaxExponent = 1 << 28, MostLimbs = 4096;
    private const int SignFlag = 1, InfinityFlag = 2, NaNFlag = 4;

    // A regular number is ±1.f·2^_exponent, so its top bit is set. Zero, infinity and NaN have no limb or exponent bit set.
    // The vector kernels read and write these fields, as DigitFormat describes.
    private readonly TBits _limbs;
    private readonly int _exponent;
    private readonly int _flags;

    /// <summary>The number of bits in the significand.</summary>
    public static int Precision => 64 * LimbCount;

    /// <inheritdoc/>
    public static BigFloat<TBits> Zero => default;

    /// <inheritdoc/>
    public static BigFloat<TBits> One => FromLimb(0, Limbs.TopBit, 0);

    /// <summary>The result of an operation that has none, such as 0/0.</summary>
    public static BigFloat<TBits> NaN => Special(NaNFlag);

    /// <summary>+∞.</summary>
    public static BigFloat<TBits> PositiveInfinity => Special(InfinityFlag);

    /// <summary>−∞.</summary>
    public static BigFloat<TBits> NegativeInfinity => Special(InfinityFlag | SignFlag);

    /// <inheritdoc/>
    public static BigFloat<TBits> E => Constants.E;

    /// <inheritdoc/>
    public static BigFloat<TBits> Pi => Constants.Pi;

    /// <inheritdoc/>
    public static BigFloat<TBits> Tau => ScaleB(Pi, 1);

    /// <summary>A constant to the compiler, which also drops the check.</summary>
    private static int LimbCount
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.SizeOf<TBits>() % 8 == 0 && Unsafe.SizeOf<TBits>() <= 8 * MostLimbs
            ? Unsafe.SizeOf<TBits>() / 8
            : ThrowBadSize();
    }

    private ulong TopLimb
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Limb(in _limbs, LimbCount - 1);
    }

    /// <summary>Whether the number is finite and not zero.</summary>
    private bool IsRegular => TopLimb != 0;

    private ReadOnlySpan<ulong> Significand => MemoryMarshal.CreateReadOnlySpan(ref Limb(in _limbs, 0), LimbCount);

    /// <summary>The exponent of the last bit of the significand.</summary>
    private int LastPlace => _exponent - (Precision - 1);

    /// <summary>
    /// The same zero, infinity or NaN, and ±1 for a regular number: what IEEE 754 does with special operands is left to it.
    /// </summary>
    private double StandIn =>
        IsNaN(this)
            ? double.NaN
            : double.CopySign(IsRegular ? 1 : IsFinite(this) ? 0 : double.PositiveInfinity, -(_flags & SignFlag));

    /// <inheritdoc/>
    public static bool operator ==(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) == 0;

    /// <inheritdoc/>
    public static bool operator !=(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) != 0;

    /// <inheritdoc/>
    public static bool operator <(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) < 0;

    /// <inheritdoc/>
    public static bool operator <=(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) <= 0;

    /// <inheritdoc/>
    public static bool operator >(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) > 0;

    /// <inheritdoc/>
    public static bool operator >=(BigFloat<TBits> x, BigFloat<TBits> y) => Compare(in x, in y) >= 0;

    /// <inheritdoc/>
    public static BigFloat<TBits> Abs(BigFloat<TBits> value) => WithFlags(value, value._flags & ~SignFlag);

    /// <inheritdoc/>
    public static bool IsZero(BigFloat<TBits> value) => !value.IsRegular && IsFinite(value);

    /// <inheritdoc/>
    public static bool IsFinite(BigFloat<TBits> value) => value._flags <= SignFlag;

    /// <inheritdoc/>
    public static bool IsNaN(BigFloat<TBits> value) => value._flags >= NaNFlag;

    /// <inheritdoc/>
    public static bool IsNegative(BigFloat<TBits> value) => (value._flags & (SignFlag | NaNFlag)) == SignFlag;

    /// <inheritdoc/>
    public static bool IsInteger(BigFloat<TBits> value) =>
        IsFinite(value) && value._exponent >= 0 && !Limbs.AnyBelow(value.Significand, -value.LastPlace);

    /// <summary>Orders as <see cref="double"/> does: NaN is equal to itself, and below every number.</summary>
    public int CompareTo(BigFloat<TBits> other) => Compare(in this, in other) ?? IsNaN(other).CompareTo(IsNaN(this));

    /// <inheritdoc/>
    public bool Equals(BigFloat<TBits> other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is BigFloat<TBits> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Significand));
        return HashCode.Combine(hash.ToHashCode(), _exponent, StandIn);
    }

    /// <summary>The sign of x − y; null if either is NaN.</summary>
    private static int? Compare(in BigFloat<TBits> x, in BigFloat<TBits> y) =>
        x.IsRegular && y.IsRegular ? (x._flags == y._flags ? CompareMagnitudes(in x, in y) : 1) * (1 - 2 * x._flags)
        : IsNaN(x) || IsNaN(y) ? null
        : x.StandIn.CompareTo(y.StandIn);

    private static int CompareMagnitudes(in BigFloat<TBits> x, in BigFloat<TBits> y) =>
        x._exponent != y._exponent ? x._exponent.CompareTo(y._exponent) : Limbs.Compare(x.Significand, y.Significand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Limb(in TBits limbs, nint index) =>
        ref Unsafe.Add(ref Unsafe.As<TBits, ulong>(ref Unsafe.AsRef(in limbs)), index);

    private static Span<ulong> WritableLimbs(ref BigFloat<TBits> x) =>
        MemoryMarshal.CreateSpan(ref Limb(in x._limbs, 0), LimbCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BigFloat<TBits> WithFlags(BigFloat<TBits> x, int flags)
    {
        Unsafe.AsRef(in x._flags) = flags;
        return x;
    }

    private static BigFloat<TBits> Special(int flags) => WithFlags(default, flags);

    /// <summary>A number that has only a top limb, whose top bit is set.</summary>
    private static BigFloat<TBits> FromLimb(int sign, ulong limb, int exponent)
    {
        BigFloat<TBits> x = Special(sign);
        Limb(in x._limbs, LimbCount - 1) = limb;
        Unsafe.AsRef(in x._exponent) = exponent;
        return x;
    }

    /// <summary>Completes a number whose limbs are set. Beyond the range it becomes infinity or zero.</summary>
    private static void SetSignAndExponent(ref BigFloat<TBits> x, int sign, long exponent)
    {
        Unsafe.AsRef(in x._flags) = sign;
        Unsafe.AsRef(in x._exponent) = (int)exponent;
        if (exponent is < -MaxExponent or > MaxExponent)
        {
            x = Special(exponent < 0 ? sign : sign | InfinityFlag);
        }
    }

    private static int ThrowBadSize() => throw new NotSupportedException(
        $"{typeof(TBits).Name} is not a precision. Declare it as [InlineArray(n)] with one ulong field, for n from 1 to "
        + $"{MostLimbs}.");
}
