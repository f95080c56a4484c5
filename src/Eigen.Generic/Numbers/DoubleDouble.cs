using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>The unevaluated sum of two doubles: about 106 bits, or 32 digits, with the range of a double.</summary>
/// <remarks>
/// Each operation has a relative error of a few times 2⁻¹⁰⁶ (Joldes, Muller and Popescu 2017), cancellation included, but is
/// not correctly rounded. Below 2⁻⁹⁶⁹ the low part underflows and digits are lost. A result of zero may lose its sign. In
/// memory the high part comes first.
/// </remarks>
[StructLayout(LayoutKind.Sequential)]
public readonly partial struct DoubleDouble : INumber<DoubleDouble>, IRootFunctions<DoubleDouble>, ILibraryReal<DoubleDouble>
{
    /// <summary>The exact sum of any two doubles.</summary>
    [JsonConstructor]
    public DoubleDouble(double high, double low)
    {
        (double sum, double error) = TwoSum(high, low);
        (High, Low) = (sum, double.IsFinite(sum) ? error : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DoubleDouble((double High, double Low) parts) => (High, Low) = parts;

    /// <summary>The double nearest to the number.</summary>
    public double High { get; }

    /// <summary>The rest, which is at most half a unit in the last place of <see cref="High"/>.</summary>
    public double Low { get; }

    /// <inheritdoc/>
    public static DoubleDouble Zero => default;

    /// <inheritdoc/>
    public static DoubleDouble One => 1.0;

    /// <summary>The result of an operation that has none, such as 0/0.</summary>
    public static DoubleDouble NaN => double.NaN;

    /// <summary>The result of overflow.</summary>
    public static DoubleDouble PositiveInfinity => double.PositiveInfinity;

    /// <summary>The result of overflow below zero.</summary>
    public static DoubleDouble NegativeInfinity => double.NegativeInfinity;

    /// <inheritdoc/>
    public static DoubleDouble E => new((Math.E, 1.4456468917292502e-16));

    /// <inheritdoc/>
    public static DoubleDouble Pi => new((Math.PI, 1.2246467991473532e-16));

    /// <inheritdoc/>
    public static DoubleDouble Tau => ScaleB(Pi, 1);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble x, DoubleDouble y)
    {
        (double high, double highError) = TwoSum(x.High, y.High);
        (double low, double lowError) = TwoSum(x.Low, y.Low);
        (double sum, double rest) = OrderedTwoSum(high, highError + low);
        return Normalize(sum, rest + lowError, high);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble x, DoubleDouble y) => x + -y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble x) => new((-x.High, -x.Low));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble x, DoubleDouble y)
    {
        double product = x.High * y.High;
        double error = Math.FusedMultiplyAdd(x.High, y.High, -product);
        double cross = Math.FusedMultiplyAdd(x.Low, y.High, x.High * y.Low);
        return Normalize(product, error + cross, product);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator /(DoubleDouble x, DoubleDouble y)
    {
        double quotient = x.High / y.High;
        double remainder = Math.FusedMultiplyAdd(-quotient, y.High, x.High) + Math.FusedMultiplyAdd(-quotient, y.Low, x.Low);
        return Normalize(quotient, remainder / y.High, quotient);
    }

    /// <summary>The remainder of the division truncated to an integer, which has the sign of <paramref name="x"/>.</summary>
    public static DoubleDouble operator %(DoubleDouble x, DoubleDouble y) => ExactReal.Remainder(x, y);

    /// <inheritdoc/>
    public static bool operator ==(DoubleDouble x, DoubleDouble y) => x.High == y.High && x.Low == y.Low;

    /// <inheritdoc/>
    public static bool operator !=(DoubleDouble x, DoubleDouble y) => !(x == y);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(DoubleDouble x, DoubleDouble y) => x.High < y.High || (x.High == y.High && x.Low < y.Low);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <=(DoubleDouble x, DoubleDouble y) => x.High < y.High || (x.High == y.High && x.Low <= y.Low);

    /// <inheritdoc/>
    public static bool operator >(DoubleDouble x, DoubleDouble y) => y < x;

    /// <inheritdoc/>
    public static bool operator >=(DoubleDouble x, DoubleDouble y) => y <= x;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Abs(DoubleDouble value) => IsNegative(value) ? -value : value;

    /// <summary>The square root: that of the high part, and one Newton step.</summary>
    public static DoubleDouble Sqrt(DoubleDouble x)
    {
        double root = Math.Sqrt(x.High);
        return Normalize(root, (Math.FusedMultiplyAdd(-root, root, x.High) + x.Low) / (root + root), root);
    }

    /// <inheritdoc/>
    public static DoubleDouble Cbrt(DoubleDouble x) => RootN(x, 3);

    /// <inheritdoc/>
    public static DoubleDouble RootN(DoubleDouble x, int n) => Roots.RootN(x, n);

    /// <inheritdoc/>
    public static DoubleDouble Hypot(DoubleDouble x, DoubleDouble y) => Roots.Hypot(x, y);

    /// <summary>x·2ⁿ.</summary>
    public static DoubleDouble ScaleB(DoubleDouble x, int n)
    {
        double high = Math.ScaleB(x.High, n);
        return Normalize(high, Math.ScaleB(x.Low, n), high);
    }

    /// <summary>The e with 2ᵉ ≤ |x| &lt; 2ᵉ⁺¹. Zero, infinity and NaN are treated as by <see cref="Math.ILogB"/>.</summary>
    public static int ILogB(DoubleDouble x) =>
        Math.ILogB(x.High) - (double.IsPow2(Math.Abs(x.High)) && Abs(x).Low < 0 ? 1 : 0);

    /// <inheritdoc/>
    public static bool IsZero(DoubleDouble value) => value.High == 0;

    /// <inheritdoc/>
    public static bool IsNegative(DoubleDouble value) => double.IsNegative(value.High);

    /// <inheritdoc/>
    public static bool IsFinite(DoubleDouble value) => double.IsFinite(value.High);

    /// <inheritdoc/>
    public static bool IsNaN(DoubleDouble value) => double.IsNaN(value.High);

    /// <inheritdoc/>
    public static bool IsInteger(DoubleDouble value) => double.IsInteger(value.High) && double.IsInteger(value.Low);

    /// <summary>Whether the number is so small that it has fewer than all its digits.</summary>
    public static bool IsSubnormal(DoubleDouble value) => !IsZero(value) && ILogB(value) < LeastNormalExponent;

    /// <inheritdoc/>
    public int CompareTo(DoubleDouble other) => High == other.High ? Low.CompareTo(other.Low) : High.CompareTo(other.High);

    /// <inheritdoc/>
    public bool Equals(DoubleDouble other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is DoubleDouble other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => IsNaN(this) ? 0 : HashCode.Combine(High, Low);

    /// <summary>The rounded sum and its exact error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Error) TwoSum(double a, double b)
    {
        double sum = a + b, share = sum - a;
        return (sum, a - (sum - share) + (b - share));
    }

    /// <summary>The same in half the operations, where the exponent of a is at least that of b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Error) OrderedTwoSum(double a, double b)
    {
        double sum = a + b;
        return (sum, b - (sum - a));
    }

    /// <summary>
    /// high + low. Error terms are NaN where the result in plain doubles, <paramref name="plain"/>, is zero or not finite, and
    /// then that stands. Doubling it changes none of those, and turns an overflow in the last bit into infinity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalize(double high, double low, double plain)
    {
        (double sum, double error) = OrderedTwoSum(high, low);
        if (!double.IsFinite(sum))
        {
            (sum, error) = (plain + plain, 0);
        }

        return new((sum, error));
    }
}
