using System.Globalization;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>
/// A number type as a user might write it: <see cref="INumber{TSelf}"/> and nothing more. It has no square root, and it neither
/// converts, parses nor says how it rounds. Each operation is done exactly, and then rounded by <see cref="Of"/>.
/// </summary>
internal interface IUserNumber<T> : INumber<T>
    where T : struct, IUserNumber<T>
{
    Rational Value { get; }

    static abstract T Of(Rational exact);

    static T INumberBase<T>.Zero => T.Of(0);
    static T INumberBase<T>.One => T.Of(1);
    static int INumberBase<T>.Radix => 2;
    static T IAdditiveIdentity<T, T>.AdditiveIdentity => T.Zero;
    static T IMultiplicativeIdentity<T, T>.MultiplicativeIdentity => T.One;

    static T IAdditionOperators<T, T, T>.operator +(T x, T y) => T.Of(x.Value + y.Value);
    static T ISubtractionOperators<T, T, T>.operator -(T x, T y) => T.Of(x.Value - y.Value);
    static T IMultiplyOperators<T, T, T>.operator *(T x, T y) => T.Of(x.Value * y.Value);
    static T IDivisionOperators<T, T, T>.operator /(T x, T y) => T.Of(x.Value / y.Value);
    static T IModulusOperators<T, T, T>.operator %(T x, T y) => T.Of(x.Value % y.Value);
    static T IUnaryNegationOperators<T, T>.operator -(T x) => T.Of(-x.Value);
    static T IUnaryPlusOperators<T, T>.operator +(T x) => x;
    static T IIncrementOperators<T>.operator ++(T x) => x + T.One;
    static T IDecrementOperators<T>.operator --(T x) => x - T.One;
    static bool IEqualityOperators<T, T, bool>.operator ==(T x, T y) => x.Value == y.Value;
    static bool IEqualityOperators<T, T, bool>.operator !=(T x, T y) => x.Value != y.Value;
    static bool IComparisonOperators<T, T, bool>.operator <(T x, T y) => x.Value < y.Value;
    static bool IComparisonOperators<T, T, bool>.operator <=(T x, T y) => x.Value <= y.Value;
    static bool IComparisonOperators<T, T, bool>.operator >(T x, T y) => x.Value > y.Value;
    static bool IComparisonOperators<T, T, bool>.operator >=(T x, T y) => x.Value >= y.Value;
    int IComparable<T>.CompareTo(T other) => Value.CompareTo(other.Value);
    int IComparable.CompareTo(object obj) => CompareTo((T)obj);

    static T INumberBase<T>.Abs(T x) => T.IsNegative(x) ? -x : x;
    static T INumberBase<T>.MaxMagnitude(T x, T y) => T.Abs(x) < T.Abs(y) ? y : x;
    static T INumberBase<T>.MinMagnitude(T x, T y) => T.Abs(y) < T.Abs(x) ? y : x;
    static T INumberBase<T>.MaxMagnitudeNumber(T x, T y) => T.MaxMagnitude(x, y);
    static T INumberBase<T>.MinMagnitudeNumber(T x, T y) => T.MinMagnitude(x, y);
    static bool INumberBase<T>.IsZero(T x) => x.Value == 0;
    static bool INumberBase<T>.IsNegative(T x) => x.Value < 0;
    static bool INumberBase<T>.IsPositive(T x) => x.Value >= 0;
    static bool INumberBase<T>.IsNormal(T x) => x.Value != 0;
    static bool INumberBase<T>.IsInteger(T x) => x.Value % 1 == 0;
    static bool INumberBase<T>.IsEvenInteger(T x) => x.Value % 2 == 0;
    static bool INumberBase<T>.IsOddInteger(T x) => (x.Value + 1) % 2 == 0;
    static bool INumberBase<T>.IsCanonical(T x) => true;
    static bool INumberBase<T>.IsFinite(T x) => true;
    static bool INumberBase<T>.IsRealNumber(T x) => true;
    static bool INumberBase<T>.IsComplexNumber(T x) => false;
    static bool INumberBase<T>.IsImaginaryNumber(T x) => false;
    static bool INumberBase<T>.IsInfinity(T x) => false;
    static bool INumberBase<T>.IsPositiveInfinity(T x) => false;
    static bool INumberBase<T>.IsNegativeInfinity(T x) => false;
    static bool INumberBase<T>.IsNaN(T x) => false;
    static bool INumberBase<T>.IsSubnormal(T x) => false;

    string IFormattable.ToString(string format, IFormatProvider provider) => Value.ToString(format, provider);
    bool ISpanFormattable.TryFormat(Span<char> text, out int length, ReadOnlySpan<char> format, IFormatProvider provider) =>
        No(out length);
    static T IParsable<T>.Parse(string s, IFormatProvider provider) => throw new FormatException();
    static T ISpanParsable<T>.Parse(ReadOnlySpan<char> s, IFormatProvider provider) => throw new FormatException();
    static T INumberBase<T>.Parse(string s, NumberStyles style, IFormatProvider provider) => throw new FormatException();
    static T INumberBase<T>.Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider provider) =>
        throw new FormatException();
    static bool IParsable<T>.TryParse(string s, IFormatProvider provider, out T x) => No(out x);
    static bool ISpanParsable<T>.TryParse(ReadOnlySpan<char> s, IFormatProvider provider, out T x) => No(out x);
    static bool INumberBase<T>.TryParse(string s, NumberStyles style, IFormatProvider provider, out T x) => No(out x);
    static bool INumberBase<T>.TryParse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider provider, out T x) => No(out x);
    static bool INumberBase<T>.TryConvertFromChecked<TOther>(TOther value, out T x) => No(out x);
    static bool INumberBase<T>.TryConvertFromSaturating<TOther>(TOther value, out T x) => No(out x);
    static bool INumberBase<T>.TryConvertFromTruncating<TOther>(TOther value, out T x) => No(out x);
    static bool INumberBase<T>.TryConvertToChecked<TOther>(T value, out TOther x) => No(out x);
    static bool INumberBase<T>.TryConvertToSaturating<TOther>(T value, out TOther x) => No(out x);
    static bool INumberBase<T>.TryConvertToTruncating<TOther>(T value, out TOther x) => No(out x);

    /// <summary>Rounds to so many digits of a radix. Exponents beyond ±100 overflow, or flush to zero.</summary>
    static Rational Rounded(Rational x, int radix, int digits)
    {
        if (x == 0)
        {
            return x;
        }

        int exponent =
            (int)Math.Floor(BigInteger.Log(BigInteger.Abs(x.Numerator), radix) - BigInteger.Log(x.Denominator, radix)) - 1;
        while (Rational.Pow(radix, exponent + 1) <= Rational.Abs(x))
        {
            exponent++;
        }

        Rational unit = Rational.Pow(radix, exponent + 1 - digits);
        return exponent > 100 ? throw new OverflowException() : exponent < -100 ? 0 : Rational.Round(x / unit) * unit;
    }

    private static bool No<TResult>(out TResult result)
    {
        result = default;
        return false;
    }
}

/// <summary>Floating point with 40 bits.</summary>
internal readonly record struct Binary40(Rational Value) : IUserNumber<Binary40>
{
    public static Binary40 Of(Rational exact) => new(IUserNumber<Binary40>.Rounded(exact, 2, 40));
}

/// <summary>Floating point with 14 hexadecimal digits.</summary>
internal readonly record struct Hexadecimal14(Rational Value) : IUserNumber<Hexadecimal14>
{
    public static int Radix => 16;

    public static Hexadecimal14 Of(Rational exact) => new(IUserNumber<Hexadecimal14>.Rounded(exact, 16, 14));
}

/// <summary>Fixed point with 63 bits before the point and 64 after.</summary>
internal readonly record struct Fixed64(Rational Value) : IUserNumber<Fixed64>
{
    public static Fixed64 Of(Rational exact) => Rational.Abs(exact) <= long.MaxValue
        ? new(Rational.ScaleB(Rational.Round(Rational.ScaleB(exact, 64)), -64))
        : throw new OverflowException();
}

/// <summary>An exact type that does not say so.</summary>
internal readonly record struct SilentFraction(Rational Value) : IUserNumber<SilentFraction>
{
    public static SilentFraction Of(Rational exact) => new(exact);
}

/// <summary>A type that says it is exact, although experiment would find that it overflows.</summary>
internal readonly record struct ShortFraction(Rational Value) : IUserNumber<ShortFraction>, IScalar<ShortFraction>
{
    public ShortFraction MachineEpsilon => default;

    public static ShortFraction Of(Rational exact) => new(new((long)exact.Numerator, (long)exact.Denominator));
}
