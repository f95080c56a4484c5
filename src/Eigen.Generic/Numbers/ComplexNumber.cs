using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Eigen.Generic;

/// <summary>A complex number over any real type, written as 1+2i.</summary>
/// <remarks>In memory it is the real part followed by the imaginary part, as <see cref="Complex"/> is.</remarks>
/// <typeparam name="T">The type of the two parts.</typeparam>
/// <param name="real">The real part.</param>
/// <param name="imaginary">The imaginary part.</param>
[StructLayout(LayoutKind.Sequential)]
[method: JsonConstructor]
public readonly partial struct ComplexNumber<T>(T real, T imaginary)
    : INumberBase<ComplexNumber<T>>, ILibraryNumber<ComplexNumber<T>>
    where T : INumber<T>
{
    /// <summary>The real part.</summary>
    public T Real { get; } = real;

    /// <summary>The imaginary part.</summary>
    public T Imaginary { get; } = imaginary;

    /// <summary>The modulus, without needless overflow or underflow.</summary>
    /// <exception cref="NotSupportedException">Neither part is zero, and <typeparamref name="T"/> has no square root.</exception>
    [JsonIgnore]
    public T Magnitude => Roots.Hypot(Real, Imaginary);

    /// <summary>The square of the modulus, which needs no square root.</summary>
    [JsonIgnore]
    public T MagnitudeSquared => Real * Real + Imaginary * Imaginary;

    /// <inheritdoc/>
    public static ComplexNumber<T> Zero => new(T.Zero, T.Zero);

    /// <inheritdoc/>
    public static ComplexNumber<T> One => new(T.One, T.Zero);

    /// <summary>The imaginary unit i.</summary>
    public static ComplexNumber<T> ImaginaryOne => new(T.Zero, T.One);

    static int INumberBase<ComplexNumber<T>>.Radix => T.Radix;

    private T LargerPart
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.MaxNative(T.Abs(Real), T.Abs(Imaginary));
    }

    /// <summary>A real number as a complex one.</summary>
    public static implicit operator ComplexNumber<T>(T real) => new(real, T.Zero);

    // There is no conversion from int or any other built-in number. It would be ambiguous with the one above for some T, and
    // programs that convert to ComplexNumber<T> for that T would stop compiling.

    /// <summary>Rounds each part to <typeparamref name="T"/>.</summary>
    public static explicit operator ComplexNumber<T>(Complex z) =>
        Conversion.Convert<Complex, ComplexNumber<T>>(z, ConversionMode.Checked);

    /// <summary>Rounds each part to <see cref="double"/>.</summary>
    public static explicit operator Complex(ComplexNumber<T> z) =>
        Conversion.Convert<ComplexNumber<T>, Complex>(z, ConversionMode.Checked);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator +(ComplexNumber<T> x, ComplexNumber<T> y) =>
        new(x.Real + y.Real, x.Imaginary + y.Imaginary);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator -(ComplexNumber<T> x, ComplexNumber<T> y) =>
        new(x.Real - y.Real, x.Imaginary - y.Imaginary);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator -(ComplexNumber<T> x) => new(-x.Real, -x.Imaginary);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator *(ComplexNumber<T> x, ComplexNumber<T> y) =>
        new(x.Real * y.Real - x.Imaginary * y.Imaginary, x.Real * y.Imaginary + x.Imaginary * y.Real);

    /// <summary>The sum with a real number.</summary>
    public static ComplexNumber<T> operator +(ComplexNumber<T> x, T y) => new(x.Real + y, x.Imaginary);

    /// <summary>The sum with a real number.</summary>
    public static ComplexNumber<T> operator +(T x, ComplexNumber<T> y) => y + x;

    /// <summary>The difference from a real number.</summary>
    public static ComplexNumber<T> operator -(ComplexNumber<T> x, T y) => new(x.Real - y, x.Imaginary);

    /// <summary>The difference from a real number.</summary>
    public static ComplexNumber<T> operator -(T x, ComplexNumber<T> y) => new(x - y.Real, T.Zero - y.Imaginary);

    /// <summary>The quotient of a real number.</summary>
    public static ComplexNumber<T> operator /(T x, ComplexNumber<T> y) => new ComplexNumber<T>(x, T.Zero) / y;

    /// <summary>The product with a real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator *(ComplexNumber<T> x, T y) => new(x.Real * y, x.Imaginary * y);

    /// <summary>The product with a real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator *(T x, ComplexNumber<T> y) => y * x;

    /// <summary>The quotient by a real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator /(ComplexNumber<T> x, T y) => new(x.Real / y, x.Imaginary / y);

    /// <summary>
    /// The quotient: exact in an exact type, and otherwise free of overflow and underflow unless the result has them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber<T> operator /(ComplexNumber<T> x, ComplexNumber<T> y) =>
        T.IsZero(y.Imaginary) ? x / y.Real
        : Scalar<T>.IsExact || (Scalar<T>.IsModerate(x.LargerPart) && Scalar<T>.IsModerate(y.LargerPart)) ? Quotient(x, y)
        : ScaledQuotient(x, y);

    /// <inheritdoc/>
    public static bool operator ==(ComplexNumber<T> x, ComplexNumber<T> y) => x.Real == y.Real && x.Imaginary == y.Imaginary;

    /// <inheritdoc/>
    public static bool operator !=(ComplexNumber<T> x, ComplexNumber<T> y) => !(x == y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ComplexNumber<T> INumberBase<ComplexNumber<T>>.MultiplyAddEstimate(
        ComplexNumber<T> x, ComplexNumber<T> y, ComplexNumber<T> z) => new(
        T.MultiplyAddEstimate(-x.Imaginary, y.Imaginary, T.MultiplyAddEstimate(x.Real, y.Real, z.Real)),
        T.MultiplyAddEstimate(x.Imaginary, y.Real, T.MultiplyAddEstimate(x.Real, y.Imaginary, z.Imaginary)));

    /// <summary>The modulus, as a complex number.</summary>
    public static ComplexNumber<T> Abs(ComplexNumber<T> value) => value.Magnitude;

    /// <summary>The principal square root.</summary>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> has no square root.</exception>
    public static ComplexNumber<T> Sqrt(ComplexNumber<T> value) => Scalar<ComplexNumber<T>>.Sqrt(value);

    /// <inheritdoc/>
    public static bool IsZero(ComplexNumber<T> value) => T.IsZero(value.Real) && T.IsZero(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsFinite(ComplexNumber<T> value) => T.IsFinite(value.Real) && T.IsFinite(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsInfinity(ComplexNumber<T> value) => T.IsInfinity(value.Real) || T.IsInfinity(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsNaN(ComplexNumber<T> value) => !IsFinite(value) && !IsInfinity(value);

    /// <inheritdoc/>
    public static bool IsSubnormal(ComplexNumber<T> value) => T.IsSubnormal(value.Real) || T.IsSubnormal(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsRealNumber(ComplexNumber<T> value) => T.IsZero(value.Imaginary) && T.IsRealNumber(value.Real);

    /// <inheritdoc/>
    public static bool IsImaginaryNumber(ComplexNumber<T> value) => T.IsZero(value.Real) && T.IsRealNumber(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsComplexNumber(ComplexNumber<T> value) => !T.IsZero(value.Real) && !T.IsZero(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsInteger(ComplexNumber<T> value) => T.IsZero(value.Imaginary) && T.IsInteger(value.Real);

    /// <inheritdoc/>
    public static bool IsNegative(ComplexNumber<T> value) => T.IsZero(value.Imaginary) && T.IsNegative(value.Real);

    /// <summary>
    /// Reads text such as 1+2i, -i, 3 or 1/2-(3/4)i, whose parts <typeparamref name="T"/> can read. j may stand for i.
    /// </summary>
    public static ComplexNumber<T> Parse(string s, IFormatProvider? provider = null) =>
        Parse(NumberParser.Characters(s), NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static ComplexNumber<T> Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider)
    {
        (T re, T im) = ComplexText.Parse<T>(s, style, provider);
        return new(re, im);
    }

    /// <summary>The mirror image in the real axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexNumber<T> Conjugate() => new(Real, -Imaginary);

    /// <summary>The two parts.</summary>
    public void Deconstruct(out T real, out T imaginary) => (real, imaginary) = (Real, Imaginary);

    /// <inheritdoc/>
    public bool Equals(ComplexNumber<T> other) => Real.Equals(other.Real) && Imaginary.Equals(other.Imaginary);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ComplexNumber<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Real, Imaginary);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>Text such as 1+2i, with the format applied to each part. A part that is zero is left out.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        ComplexText.Format(Real, Imaginary, format, formatProvider);

    ScalarTraits<ComplexNumber<T>> IHasTraits<ComplexNumber<T>>.CreateTraits() => new Traits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexNumber<T> Quotient(ComplexNumber<T> x, ComplexNumber<T> y) => x * y.Conjugate() / y.MagnitudeSquared;

    private static ComplexNumber<T> ScaledQuotient(ComplexNumber<T> x, ComplexNumber<T> y)
    {
        if (IsZero(x) || !IsFinite(x) || !IsFinite(y))
        {
            return IsFinite(x) && !IsNaN(y) ? Zero : Quotient(x, y);
        }

        // The scaled quotient is kept above 1, where a fixed-point type has all its digits.
        int above = Scalar<T>.ILogB(x.LargerPart) - 1, below = Scalar<T>.ILogB(y.LargerPart);
        return Quotient(x.ScaleB(-above), y.ScaleB(-below)).ScaleB(above - below);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexNumber<T> ScaleB(int n) => n == 0 ? this : new(Scalar<T>.ScaleB(Real, n), Scalar<T>.ScaleB(Imaginary, n));

    private sealed class Traits : ComplexTraits<ComplexNumber<T>, T>
    {
        protected override T Re(ComplexNumber<T> z) => z.Real;

        protected override T Im(ComplexNumber<T> z) => z.Imaginary;

        protected override ComplexNumber<T> Create(T re, T im) => new(re, im);
    }
}
