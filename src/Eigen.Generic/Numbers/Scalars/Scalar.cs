using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// What algorithms need of a number type and <see cref="INumberBase{T}"/> lacks. It is resolved once per type, needs no
/// registration, and for <see cref="double"/> compiles to the plain instructions.
/// </summary>
/// <remarks>For a complex type, a quantity that is real is a <typeparamref name="T"/> with no imaginary part.</remarks>
/// <typeparam name="T">Any real or complex number type.</typeparam>
public static partial class Scalar<T>
    where T : INumberBase<T>
{
    internal static readonly ScalarTraits<T> Traits = Resolve();
    internal static readonly T Two = T.One + T.One;

    /// <summary>The gap between 1 and the next larger number, or zero for an exact type.</summary>
    public static T Epsilon { get; } = Traits.Epsilon;

    /// <summary>Whether arithmetic in the type never rounds.</summary>
    public static bool IsExact { get; } = T.IsZero(Epsilon);

    /// <summary>Whether the type has an imaginary part.</summary>
    public static bool IsComplex { get; } = Traits.IsComplex;

    /// <summary>Whether <see cref="Sqrt"/> is available: in every type that rounds, and in exact types closed under it.</summary>
    public static bool HasSqrt { get; } = Traits.HasSqrt;

    /// <summary>
    /// The type's precision in bits (53 for <see cref="double"/>), or <see cref="int.MaxValue"/> if it is exact.
    /// </summary>
    public static int Precision { get; } = IsExact ? int.MaxValue : 1 + (int)(-Traits.ILogB(Epsilon) * Math.Log2(T.Radix));

    /// <summary>The smallest power of the radix that neither underflows nor overflows when inverted; zero if exact.</summary>
    public static T SafeMinimum { get; } = IsExact ? T.Zero : Traits.ScaleB(T.One, -SafeExponent);

    /// <summary>The reciprocal of <see cref="SafeMinimum"/>; zero if the type is exact, and so has no largest number.</summary>
    public static T SafeMaximum { get; } = IsExact ? T.Zero : Traits.ScaleB(T.One, SafeExponent);

    /// <summary>Whether division is that of a field. For the integers it is not.</summary>
    internal static bool IsField { get; } = Traits.IsField;

    /// <summary>Whether numbers below 1 have a fixed number of places, so that their errors are absolute.</summary>
    internal static bool IsFixedPoint { get; } = !IsExact && Traits.MinExponent >= Traits.ILogB(Epsilon) - 1;

    /// <summary>The absolute floor of tolerances: beside a norm near 1, anything this small is zero. Zero if exact.</summary>
    internal static T Tiny { get; } =
        IsExact ? T.Zero : IsFixedPoint ? Two * Epsilon : Min(DivideByReal(SafeMinimum, Epsilon), Epsilon * Epsilon);

    // Magnitudes between these two can be squared and summed with no overflow and no digit lost to underflow.
    private static readonly T ModerateLow = IsExact || IsFixedPoint ? T.One : ScaleB(T.One, -ModerateExponent);
    private static readonly T ModerateHigh = IsExact ? T.One : ScaleB(T.One, ModerateExponent);

    /// <summary>The type's name in messages.</summary>
    internal static string Name => Traits.Name;

    private static int SafeExponent => Math.Min(-Traits.MinExponent, Traits.MaxExponent);

    private static int ModerateExponent => Math.Max(1, IsFixedPoint ? SafeExponent / 4 : (SafeExponent + ILogB(Epsilon)) / 2);

    /// <summary>The principal square root.</summary>
    /// <exception cref="NotSupportedException"><see cref="HasSqrt"/> is false.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sqrt(T x) => typeof(T) == typeof(double) ? (T)(object)Math.Sqrt((double)(object)x) : Traits.Sqrt(x);

    /// <summary>The complex conjugate; for a real type, <paramref name="x"/> itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Conjugate(T x) => IsPlainReal ? x : Traits.Conjugate(x);

    /// <summary>The real part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RealPart(T x) => IsPlainReal ? x : Traits.RealPart(x);

    /// <summary>The imaginary part, as a real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ImaginaryPart(T x) => IsPlainReal ? T.Zero : Traits.ImaginaryPart(x);

    /// <summary>The absolute value or modulus, without needless overflow. A modulus needs <see cref="HasSqrt"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Magnitude(T x) => IsPlainReal ? T.Abs(x) : Traits.Magnitude(x);

    private static bool IsPlainReal
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(double) || typeof(T) == typeof(float);
    }

    private static ScalarTraits<T> Resolve() =>
        T.Zero is IHasTraits<T> own ? own.CreateTraits()
        : typeof(T) == typeof(double) ? (ScalarTraits<T>)(object)new IeeeTraits<double>()
        : typeof(T) == typeof(float) ? (ScalarTraits<T>)(object)new IeeeTraits<float>()
        : typeof(T) == typeof(Half) ? (ScalarTraits<T>)(object)new IeeeTraits<Half>()
        : typeof(T) == typeof(decimal) ? (ScalarTraits<T>)(object)new DecimalTraits()
        : typeof(T) == typeof(Complex) ? (ScalarTraits<T>)(object)new SystemComplexTraits()
        : new MeasuredTraits<T>();
}
