using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// The library's own vocabulary for scalars. Comparisons look at real parts only.
public static partial class Scalar<T>
{
    /// <summary>|re| + |im|: within √2 of the modulus, and free of square roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Abs1(T x) => IsPlainReal ? T.Abs(x) : Traits.Abs1(x);

    /// <summary>|x|², unscaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T AbsSquared(T x) => IsPlainReal ? x * x : Traits.AbsSquared(x);

    /// <summary>re + i·im, from two real values.</summary>
    internal static T FromParts(T re, T im) => Traits.FromParts(re, im);

    /// <summary>x / r for a real r, which spares a complex type its full division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T DivideByReal(T x, T r) => IsPlainReal ? x / r : Traits.DivideByReal(x, r);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool Less(T x, T y) =>
        typeof(T) == typeof(double) ? (double)(object)x < (double)(object)y : Traits.Less(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool LessOrEqual(T x, T y) =>
        typeof(T) == typeof(double) ? (double)(object)x <= (double)(object)y : !Traits.Less(y, x) && !T.IsNaN(x) && !T.IsNaN(y);

    internal static int Compare(T x, T y) => Less(x, y) ? -1 : Less(y, x) ? 1 : 0;

    /// <summary>The larger of two real values; <paramref name="x"/> if either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Max(T x, T y) => Less(x, y) ? y : x;

    /// <summary>The smaller of two real values; <paramref name="x"/> if either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Min(T x, T y) => Less(y, x) ? y : x;

    /// <summary><paramref name="magnitude"/>, negated if the real part of <paramref name="x"/> is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T WithSignOf(T magnitude, T x) =>
        typeof(T) == typeof(double) ? (T)(object)Math.CopySign((double)(object)magnitude, (double)(object)x + 0.0)
        : Less(x, T.Zero) ? -magnitude : magnitude;

    /// <summary>x·radixⁿ, which is exact unless it leaves the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T ScaleB(T x, int n) => n == 0 ? x : Traits.ScaleB(x, n);

    /// <summary>
    /// The e with radixᵉ ≤ |x| &lt; radixᵉ⁺¹, for a finite x other than zero. A complex x counts by its larger part.
    /// </summary>
    internal static int ILogB(T x) => Traits.ILogB(x);

    /// <summary>An integer, built from sums if the type cannot convert it.</summary>
    internal static T FromInt(long n)
    {
        if (IsPlainReal)
        {
            return T.CreateTruncating(n);
        }

        T sum = T.Zero;
        for (int bit = 63 - BitOperations.LeadingZeroCount((ulong)Math.Abs(n)); bit >= 0; bit--)
        {
            sum = ((Math.Abs(n) >> bit) & 1) == 1 ? sum + sum + T.One : sum + sum;
        }

        return n < 0 ? -sum : sum;
    }

    /// <summary>Whether numbers of this size can be squared and summed with no overflow and no digit lost to underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsModerate(T magnitude) =>
        IsExact || (LessOrEqual(ModerateLow, magnitude) && LessOrEqual(magnitude, ModerateHigh));

    /// <summary>The e for which magnitude·radix⁻ᵉ is moderate: zero if it already is, or if scaling cannot help.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int ExcessExponent(T magnitude) =>
        IsModerate(magnitude) || T.IsZero(magnitude) || !T.IsFinite(magnitude) ? 0 : ILogB(magnitude);

    /// <summary>√(|x|² + |y|²), without needless overflow or underflow.</summary>
    internal static T Hypot(T x, T y)
    {
        if (T.IsZero(x) || T.IsZero(y))
        {
            return Magnitude(x + y);
        }

        int excess = ExcessExponent(Max(LargerPart(x), LargerPart(y)));
        return ScaleB(Sqrt(AbsSquared(ScaleB(x, -excess)) + AbsSquared(ScaleB(y, -excess))), excess);
    }

    /// <summary>max(|re|, |im|): a size that cannot overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T LargerPart(T x) => IsPlainReal || !IsComplex ? T.Abs(x) : Max(Abs1(RealPart(x)), Abs1(ImaginaryPart(x)));

    /// <summary>x/|x|, or 1 for zero. It has modulus 1 to full precision however small x is.</summary>
    internal static T Phase(T x)
    {
        if (!IsComplex || T.IsZero(ImaginaryPart(x)))
        {
            return WithSignOf(T.One, x);
        }

        x = ScaleB(x, -ExcessExponent(LargerPart(x)));
        return DivideByReal(x, Magnitude(x));
    }
}
