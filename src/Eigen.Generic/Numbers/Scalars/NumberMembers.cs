using System.Globalization;

namespace Eigen.Generic;

/// <summary>
/// Lets the members that the library's number types inherit from generic math be called on the types themselves, as in
/// <c>Rational.CreateChecked(0.5)</c> and <c>DoubleDouble.Max(x, y)</c>.
/// </summary>
public static class NumberMembers
{
    extension<T>(T)
        where T : struct, INumberBase<T>, IScalar<T>
    {
        /// <inheritdoc cref="INumberBase{TSelf}.CreateChecked"/>
        public static T CreateChecked<TOther>(TOther value)
            where TOther : INumberBase<TOther> => T.CreateChecked(value);

        /// <inheritdoc cref="INumberBase{TSelf}.CreateSaturating"/>
        public static T CreateSaturating<TOther>(TOther value)
            where TOther : INumberBase<TOther> => T.CreateSaturating(value);

        /// <inheritdoc cref="INumberBase{TSelf}.CreateTruncating"/>
        public static T CreateTruncating<TOther>(TOther value)
            where TOther : INumberBase<TOther> => T.CreateTruncating(value);

        /// <inheritdoc cref="INumberBase{TSelf}.Parse(string, NumberStyles, IFormatProvider)"/>
        public static T Parse(ReadOnlySpan<char> s, IFormatProvider? provider = null) => T.Parse(s, provider);

        /// <inheritdoc cref="IParsable{TSelf}.TryParse"/>
        public static bool TryParse(ReadOnlySpan<char> s, out T result) => T.TryParse(s, null, out result);

        /// <inheritdoc cref="IParsable{TSelf}.TryParse"/>
        public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out T result) =>
            T.TryParse(s, provider, out result);

        /// <inheritdoc cref="IParsable{TSelf}.TryParse"/>
        public static bool TryParse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out T result) =>
            T.TryParse(s, style, provider, out result);

        /// <inheritdoc cref="INumberBase{TSelf}.IsFinite"/>
        public static bool IsFinite(T value) => T.IsFinite(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsNaN"/>
        public static bool IsNaN(T value) => T.IsNaN(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsInfinity"/>
        public static bool IsInfinity(T value) => T.IsInfinity(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsPositiveInfinity"/>
        public static bool IsPositiveInfinity(T value) => T.IsPositiveInfinity(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsNegativeInfinity"/>
        public static bool IsNegativeInfinity(T value) => T.IsNegativeInfinity(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsPositive"/>
        public static bool IsPositive(T value) => T.IsPositive(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsNormal"/>
        public static bool IsNormal(T value) => T.IsNormal(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsSubnormal"/>
        public static bool IsSubnormal(T value) => T.IsSubnormal(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsRealNumber"/>
        public static bool IsRealNumber(T value) => T.IsRealNumber(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsEvenInteger"/>
        public static bool IsEvenInteger(T value) => T.IsEvenInteger(value);

        /// <inheritdoc cref="INumberBase{TSelf}.IsOddInteger"/>
        public static bool IsOddInteger(T value) => T.IsOddInteger(value);

        /// <inheritdoc cref="INumberBase{TSelf}.MaxMagnitude"/>
        public static T MaxMagnitude(T x, T y) => T.MaxMagnitude(x, y);

        /// <inheritdoc cref="INumberBase{TSelf}.MinMagnitude"/>
        public static T MinMagnitude(T x, T y) => T.MinMagnitude(x, y);

        /// <summary>The number itself.</summary>
        public static T operator +(T value) => value;

        /// <summary>The number plus 1.</summary>
        public static T operator ++(T value) => value + T.One;

        /// <summary>The number minus 1.</summary>
        public static T operator --(T value) => value - T.One;
    }

    extension<T>(T)
        where T : struct, INumber<T>, IScalar<T>
    {
        /// <inheritdoc cref="INumber{TSelf}.Max"/>
        public static T Max(T x, T y) => T.Max(x, y);

        /// <inheritdoc cref="INumber{TSelf}.Min"/>
        public static T Min(T x, T y) => T.Min(x, y);

        /// <inheritdoc cref="INumber{TSelf}.Clamp"/>
        public static T Clamp(T value, T min, T max) => T.Clamp(value, min, max);

        /// <inheritdoc cref="INumber{TSelf}.Sign"/>
        public static int Sign(T value) => T.Sign(value);

        /// <inheritdoc cref="INumber{TSelf}.CopySign"/>
        public static T CopySign(T value, T sign) => T.CopySign(value, sign);
    }
}
