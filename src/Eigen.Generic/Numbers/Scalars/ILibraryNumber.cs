using System.Globalization;

namespace Eigen.Generic;

/// <summary>
/// The members of <see cref="INumberBase{TSelf}"/> that follow from the others, written once for all of the library's types.
/// A type supplies its arithmetic, its traits, one Parse and one ToString, and replaces any default that does not fit it.
/// <see cref="NumberMembers"/> makes the defaults callable on the type itself.
/// </summary>
internal interface ILibraryNumber<TSelf> : ISignedNumber<TSelf>, IScalar<TSelf>, IHasTraits<TSelf>
    where TSelf : struct, ILibraryNumber<TSelf>
{
    TSelf IScalar<TSelf>.MachineEpsilon => Scalar<TSelf>.Epsilon;

    static TSelf IAdditiveIdentity<TSelf, TSelf>.AdditiveIdentity => TSelf.Zero;

    static TSelf IMultiplicativeIdentity<TSelf, TSelf>.MultiplicativeIdentity => TSelf.One;

    static TSelf ISignedNumber<TSelf>.NegativeOne => -TSelf.One;

    static int INumberBase<TSelf>.Radix => 2;

    static TSelf IUnaryPlusOperators<TSelf, TSelf>.operator +(TSelf value) => value;

    static TSelf IIncrementOperators<TSelf>.operator ++(TSelf value) => value + TSelf.One;

    static TSelf IDecrementOperators<TSelf>.operator --(TSelf value) => value - TSelf.One;

    static bool INumberBase<TSelf>.IsCanonical(TSelf value) => true;

    static bool INumberBase<TSelf>.IsComplexNumber(TSelf value) => false;

    static bool INumberBase<TSelf>.IsImaginaryNumber(TSelf value) => false;

    static bool INumberBase<TSelf>.IsRealNumber(TSelf value) => !TSelf.IsNaN(value);

    static bool INumberBase<TSelf>.IsNaN(TSelf value) => false;

    static bool INumberBase<TSelf>.IsFinite(TSelf value) => true;

    static bool INumberBase<TSelf>.IsInfinity(TSelf value) => !TSelf.IsFinite(value) && !TSelf.IsNaN(value);

    static bool INumberBase<TSelf>.IsPositiveInfinity(TSelf value) => TSelf.IsInfinity(value) && TSelf.IsPositive(value);

    static bool INumberBase<TSelf>.IsNegativeInfinity(TSelf value) => TSelf.IsInfinity(value) && TSelf.IsNegative(value);

    static bool INumberBase<TSelf>.IsPositive(TSelf value) => TSelf.IsRealNumber(value) && !TSelf.IsNegative(value);

    static bool INumberBase<TSelf>.IsSubnormal(TSelf value) => false;

    static bool INumberBase<TSelf>.IsNormal(TSelf value) =>
        TSelf.IsFinite(value) && !TSelf.IsZero(value) && !TSelf.IsSubnormal(value);

    static bool INumberBase<TSelf>.IsEvenInteger(TSelf value) => TSelf.IsInteger(value) && IsEven(value);

    static bool INumberBase<TSelf>.IsOddInteger(TSelf value) => TSelf.IsInteger(value) && !IsEven(value);

    static TSelf INumberBase<TSelf>.MaxMagnitude(TSelf x, TSelf y) => TSelf.IsNaN(y) || IsSmaller(x, y) ? y : x;

    static TSelf INumberBase<TSelf>.MaxMagnitudeNumber(TSelf x, TSelf y) => TSelf.IsNaN(x) || IsSmaller(x, y) ? y : x;

    static TSelf INumberBase<TSelf>.MinMagnitude(TSelf x, TSelf y) => TSelf.IsNaN(y) || IsSmaller(y, x) ? y : x;

    static TSelf INumberBase<TSelf>.MinMagnitudeNumber(TSelf x, TSelf y) => TSelf.IsNaN(x) || IsSmaller(y, x) ? y : x;

    // Group separators are not read unless the style asks for them, so that 1,5 is never taken for 15.
    static TSelf IParsable<TSelf>.Parse(string s, IFormatProvider? provider) => TSelf.Parse(s, NumberStyles.Float, provider);

    static TSelf ISpanParsable<TSelf>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) =>
        TSelf.Parse(s, NumberStyles.Float, provider);

    static TSelf INumberBase<TSelf>.Parse(string s, NumberStyles style, IFormatProvider? provider) =>
        TSelf.Parse((s ?? throw new ArgumentNullException(nameof(s))).AsSpan(), style, provider);

    static bool IParsable<TSelf>.TryParse(string? s, IFormatProvider? provider, out TSelf result) =>
        TSelf.TryParse(s.AsSpan(), NumberStyles.Float, provider, out result);

    static bool ISpanParsable<TSelf>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out TSelf result) =>
        TSelf.TryParse(s, NumberStyles.Float, provider, out result);

    static bool INumberBase<TSelf>.TryParse(string? s, NumberStyles style, IFormatProvider? provider, out TSelf result) =>
        TSelf.TryParse(s.AsSpan(), style, provider, out result);

    static bool INumberBase<TSelf>.TryParse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out TSelf result)
    {
        try
        {
            result = TSelf.Parse(s, style, provider);
            return true;
        }
        catch (Exception e) when (e is FormatException or OverflowException or LimitExceededException)
        {
            result = default;
            return false;
        }
    }

    bool ISpanFormattable.TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        string text = ToString(format.IsEmpty ? null : format.ToString(), provider);
        bool fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    static bool INumberBase<TSelf>.TryConvertFromChecked<TOther>(TOther value, out TSelf result) =>
        Convert(value, ConversionMode.Checked, out result);

    static bool INumberBase<TSelf>.TryConvertFromSaturating<TOther>(TOther value, out TSelf result) =>
        Convert(value, ConversionMode.Saturating, out result);

    static bool INumberBase<TSelf>.TryConvertFromTruncating<TOther>(TOther value, out TSelf result) =>
        Convert(value, ConversionMode.Saturating, out result);

    static bool INumberBase<TSelf>.TryConvertToChecked<TOther>(TSelf value, out TOther result) =>
        Convert(value, ConversionMode.Checked, out result);

    static bool INumberBase<TSelf>.TryConvertToSaturating<TOther>(TSelf value, out TOther result) =>
        Convert(value, ConversionMode.Saturating, out result);

    static bool INumberBase<TSelf>.TryConvertToTruncating<TOther>(TSelf value, out TOther result) =>
        Convert(value, ConversionMode.Saturating, out result);

    private static bool Convert<TFrom, TTo>(TFrom value, ConversionMode mode, out TTo result)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        result = Conversion.Convert<TFrom, TTo>(value, mode);
        return true;
    }

    /// <summary>Halving may round in radix 10, so the test is on the exact value.</summary>
    private static bool IsEven(TSelf integer) =>
        Scalar<TSelf>.Traits.ToExact(integer) is var exact && (exact.Twos > 0 || exact.ToInteger(MidpointRounding.ToZero).IsEven);

    /// <summary>Orders by magnitude, and then by sign. An exact type compares squares, because it may lack a modulus.</summary>
    private static bool IsSmaller(TSelf x, TSelf y)
    {
        (TSelf a, TSelf b) = Scalar<TSelf>.IsExact && Scalar<TSelf>.IsComplex
            ? (Scalar<TSelf>.AbsSquared(x), Scalar<TSelf>.AbsSquared(y))
            : (TSelf.Abs(x), TSelf.Abs(y));
        return a == b ? TSelf.IsNegative(x) && !TSelf.IsNegative(y) : Scalar<TSelf>.Less(a, b);
    }
}

/// <summary>What the library's ordered types share besides.</summary>
internal interface ILibraryReal<TSelf> : ILibraryNumber<TSelf>, INumber<TSelf>
    where TSelf : struct, ILibraryReal<TSelf>
{
    static int INumber<TSelf>.Sign(TSelf value) =>
        TSelf.IsNaN(value) ? throw new ArithmeticException("NaN has no sign.")
        : TSelf.IsZero(value) ? 0 : TSelf.IsNegative(value) ? -1 : 1;

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        TSelf other => CompareTo(other),
        _ => throw new ArgumentException($"A {Scalar<TSelf>.Name} is comparable only with another.", nameof(obj)),
    };
}
