using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// The three kinds of entry that go with a real type: that type itself, <see cref="ComplexNumber{T}"/> of it, and
/// <see cref="Complex"/> if it is <see cref="double"/>. The compiler resolves the tests on the types.
/// </summary>
internal static class EntryParts<TReal>
    where TReal : INumber<TReal>
{
    /// <summary>An entry of any of the three kinds, as a complex number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<TReal> Of<T>(T entry)
        where T : INumberBase<T> =>
        typeof(T) == typeof(TReal) ? new((TReal)(object)entry, TReal.Zero)
        : typeof(T) == typeof(Complex) ? (ComplexNumber<TReal>)(object)(ComplexNumber<double>)(Complex)(object)entry
        : (ComplexNumber<TReal>)(object)entry;

    /// <summary>A complex number as any of the three kinds. The real type keeps the real part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T To<T>(ComplexNumber<TReal> z)
        where T : INumberBase<T> =>
        typeof(T) == typeof(TReal) ? (T)(object)z.Real
        : typeof(T) == typeof(Complex) ? (T)(object)(Complex)(ComplexNumber<double>)(object)z
        : (T)(object)z;
}
