using System.Globalization;

namespace Eigen.Generic;

/// <summary>Writes an exact value, rounded once, in .NET's standard formats G, R, E, F, N, P and C, for any culture.</summary>
internal static class NumberFormatter
{
    /// <summary>G without a precision writes an integer this long in full, as <see cref="double"/> does.</summary>
    private const int LeastPlainDigits = 15;

    /// <summary>However precise the type, a round number longer than this is easier to read with an exponent.</summary>
    private const int MostPlainDigits = 32;
    private const int DefaultScientificPlaces = 6;

    /// <summary>Whether the format leaves the digits to the type: none, R, or G without a precision.</summary>
    public static bool IsGeneral(ReadOnlySpan<char> format) =>
        format is [] or ['G' or 'g'] or ['G' or 'g', '0'] or ['R' or 'r', ..];

    /// <summary>Formats a number of a type that rounds.</summary>
    /// <remarks>
    /// A general format gives the fewest digits that read back as <paramref name="x"/>, up to <paramref name="mostDigits"/>.
    /// </remarks>
    public static string Format<T>(T x, ReadOnlySpan<char> format, IFormatProvider? provider, int mostDigits)
        where T : INumberBase<T>
    {
        ExactReal value = Scalar<T>.Traits.ToExact(x);
        int tooFew = 0, enough = mostDigits;
        while (IsGeneral(format) && value.IsRegular && enough - tooFew > 1)
        {
            // Most computed numbers need nearly every digit, so the search looks there first.
            int digits = Math.Max((tooFew + enough) / 2, enough == mostDigits ? enough - 4 : 0);
            (BigInteger significand, long exponent) = value.Round(10, digits);
            (tooFew, enough) = Scalar<T>.Traits.FromExact(ExactReal.Decimal(significand, exponent)) == x
                ? (tooFew, digits)
                : (digits, enough);
        }

        return Format(value, format, provider, enough, plainDigits: (int)(Scalar<T>.Precision * Math.Log10(2)));
    }

    /// <summary>Formats an exact value; in a general format, to <paramref name="generalDigits"/> significant digits.</summary>
    /// <remarks>There an integer of up to <paramref name="plainDigits"/> digits is written without an exponent.</remarks>
    /// <exception cref="FormatException">The format is not a standard one.</exception>
    public static string Format(
        ExactReal value, ReadOnlySpan<char> format, IFormatProvider? provider, int generalDigits, int plainDigits = 0)
    {
        NumberFormatInfo info = NumberFormatInfo.GetInstance(provider);
        (char letter, int? precision) = Read(format);
        if (!value.IsFinite)
        {
            return value.Special.ToString(info);
        }

        string sign = value.IsNegative ? info.NegativeSign : "";
        value = value.IsNegative ? -value : value;
        char e = char.IsLower(letter) ? 'e' : 'E';
        return char.ToUpperInvariant(letter) switch
        {
            _ when IsGeneral(format) =>
                sign + General(
                    value, generalDigits,
                    Math.Max(generalDigits, Math.Clamp(plainDigits, LeastPlainDigits, MostPlainDigits)), e, info),
            'G' when precision is int digits => sign + General(value, Math.Max(digits, 1), digits, e, info),
            'E' => sign + Scientific(Digits(value, 1 + (precision ?? DefaultScientificPlaces)), e, "000", info),
            'F' => sign + Fixed(value, precision ?? info.NumberDecimalDigits, info.NumberDecimalSeparator, "", []),
            'N' => InPattern(1, "N0", Fixed(
                value, precision ?? info.NumberDecimalDigits, info.NumberDecimalSeparator, info.NumberGroupSeparator,
                info.NumberGroupSizes)),
            'C' => InPattern(1, "C0", Fixed(
                value, precision ?? info.CurrencyDecimalDigits, info.CurrencyDecimalSeparator, info.CurrencyGroupSeparator,
                info.CurrencyGroupSizes)),
            'P' => InPattern(0.01m, "P0", Fixed(
                value.Scale(10, 2), precision ?? info.PercentDecimalDigits, info.PercentDecimalSeparator,
                info.PercentGroupSeparator, info.PercentGroupSizes)),
            _ => throw Unknown(format),
        };

        // The culture places signs and symbols around the digit 1, and the real digits then take its place.
        string InPattern(decimal unit, string pattern, string digits) =>
            (sign.Length > 0 ? -unit : unit).ToString(pattern, info).Replace("1", digits, StringComparison.Ordinal);
    }

    private static (char Letter, int? Precision) Read(ReadOnlySpan<char> format)
    {
        if (format.Length <= 1)
        {
            return (format.IsEmpty ? 'G' : format[0], null);
        }

        if (!int.TryParse(format[1..], NumberStyles.None, CultureInfo.InvariantCulture, out int precision))
        {
            throw Unknown(format);
        }

        Limits.RequireBits(precision * Math.Log2(10));
        return (format[0], precision);
    }

    private static FormatException Unknown(ReadOnlySpan<char> format) =>
        new($"'{format}' is not one of the formats G, R, E, F, N, P and C, with or without a precision.");

    /// <summary>The leading digits, and the power of ten of the first.</summary>
    private static (string Digits, long Exponent) Digits(ExactReal value, int count)
    {
        if (!value.IsRegular)
        {
            return (new string('0', count), 0);
        }

        (BigInteger significand, long exponent) = value.Round(10, count);
        return (significand.ToString(CultureInfo.InvariantCulture), exponent + count - 1);
    }

    private static string General(ExactReal value, int count, int mostPlain, char e, NumberFormatInfo info)
    {
        (string digits, long exponent) = Digits(value, count);
        digits = digits[0] + digits[1..].TrimEnd('0');
        if (exponent < -4 || exponent >= mostPlain)
        {
            return Scientific((digits, exponent), e, "00", info);
        }

        return exponent < 0
            ? WithPoint(new string('0', (int)-exponent) + digits, 1, info.NumberDecimalSeparator)
            : WithPoint(digits.PadRight((int)exponent + 1, '0'), (int)exponent + 1, info.NumberDecimalSeparator);
    }

    private static string Scientific(
        (string Digits, long Exponent) number, char e, string exponentFormat, NumberFormatInfo info) =>
        WithPoint(number.Digits, 1, info.NumberDecimalSeparator) + e + (
            number.Exponent < 0 ? info.NegativeSign : info.PositiveSign)
        + Math.Abs(number.Exponent).ToString(exponentFormat, CultureInfo.InvariantCulture);

    private static string Fixed(ExactReal value, int places, string point, string groupSeparator, int[] groupSizes)
    {
        (BigInteger whole, BigInteger fraction) =
            BigInteger.DivRem(value.Scale(10, places).ToInteger(MidpointRounding.ToEven), BigInteger.Pow(10, places));
        string grouped =
            whole.ToString("N0", new NumberFormatInfo { NumberGroupSeparator = groupSeparator, NumberGroupSizes = groupSizes });
        return places == 0 ? grouped : grouped + point + fraction.ToString(CultureInfo.InvariantCulture).PadLeft(places, '0');
    }

    private static string WithPoint(string digits, int position, string point) =>
        position < digits.Length ? digits.Insert(position, point) : digits;
}
