using System.Globalization;

namespace Eigen.Generic;

/// <summary>Reads the exact value of decimal text, or of a fraction such as 7/8, under .NET's styles and cultures.</summary>
internal ref struct NumberParser
{
    /// <summary>Exponents saturate here: beyond the range of every type, and still exact in a double.</summary>
    private const long ExponentCeiling = 1_000_000_000_000_000;
    private const int DigitsInUInt64 = 19;

    private readonly NumberStyles _style;
    private readonly NumberFormatInfo _info;

    // A culture may write money with other separators than numbers, as de-AT does. One of these can mean something else in the
    // other kind of text, so the currency symbol decides which pair is tried first.
    private readonly bool _isMoney;
    private ReadOnlySpan<char> _rest;

    private NumberParser(ReadOnlySpan<char> text, NumberStyles style, NumberFormatInfo info)
    {
        _rest = text;
        _style = style;
        _info = info;
        _isMoney = Allows(NumberStyles.AllowCurrencySymbol) && text.Contains(info.CurrencySymbol, StringComparison.Ordinal);
    }

    /// <summary>The nearest <typeparamref name="T"/>. A type that has infinities overflows to them.</summary>
    /// <exception cref="FormatException">The text is not a number.</exception>
    /// <exception cref="OverflowException">The type cannot hold the number.</exception>
    /// <exception cref="LimitExceededException">The text is too long, or its exponent too large for an exact type.</exception>
    public static T Parse<T>(ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider)
        where T : INumberBase<T>
    {
        if ((style & ~NumberStyles.Any) != 0)
        {
            throw new ArgumentException($"{Scalar<T>.Name} reads decimal text only.", nameof(style));
        }

        RequireLength<T>(text);
        var parser = new NumberParser(text, style, NumberFormatInfo.GetInstance(provider));
        long largestExponent = Scalar<T>.IsExact ? Limits.Current.DecimalExponent : ExponentCeiling;
        return Scalar<T>.Traits.FromExact(parser.ReadSigned(largestExponent) ?? throw NotANumber(text));
    }

    /// <summary>The characters of a string that must not be null.</summary>
    public static ReadOnlySpan<char> Characters(string s) => s ?? throw new ArgumentNullException(nameof(s));

    public static void RequireLength<T>(ReadOnlySpan<char> text)
        where T : INumberBase<T>
    {
        int most = Scalar<T>.IsExact ? Limits.Current.ExactNumberLength : Limits.Current.NumberLength;
        if (text.Length > most)
        {
            throw new LimitExceededException(FormattableString.Invariant(
                $"A number has {text.Length:N0} characters, and Limits.NumberLength allows {most:N0}."));
        }
    }

    /// <summary>Whether the text is a finite decimal or fraction under the style.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider)
    {
        try
        {
            return new NumberParser(text, style, NumberFormatInfo.GetInstance(provider)).ReadSigned(ExponentCeiling) is
            { IsFinite: true };
        }
        catch (FormatException)
        {
            return false;
        }
    }

    public static FormatException NotANumber(ReadOnlySpan<char> text, string? reason = null) =>
        new($"'{(text.Length <= 50 ? text : $"{text[..24]}…{text[^12..]}")}' is not a "
            + $"number{(reason is null ? "" : ": " + reason)}.");

    private ExactReal? ReadSigned(long largestExponent)
    {
        _rest = Allows(NumberStyles.AllowLeadingWhite) ? _rest.TrimStart() : _rest;
        _rest = Allows(NumberStyles.AllowTrailingWhite) ? _rest.TrimEnd() : _rest;
        bool bracketed = Allows(NumberStyles.AllowParentheses) && _rest is ['(', .., ')'];
        _rest = bracketed ? _rest[1..^1] : _rest;

        bool currency = TakeCurrency();
        int sign = bracketed ? -1 : Allows(NumberStyles.AllowLeadingSign) ? TakeSign() : 0;
        _rest = currency ? _rest.TrimStart() : _rest;
        currency = currency || TakeCurrency();
        ExactReal? magnitude = ReadFraction(largestExponent) ?? ReadSpecial();
        currency = currency || TakeCurrency();
        sign = sign == 0 && Allows(NumberStyles.AllowTrailingSign) ? TakeSign() : sign;
        _ = currency || TakeCurrency();
        return !_rest.IsEmpty ? null : sign < 0 ? -magnitude : magnitude;
    }

    private ExactReal? ReadFraction(long largestExponent)
    {
        ReadOnlySpan<char> start = _rest;
        ExactReal? numerator = ReadDecimal(largestExponent);
        if (numerator is null || !Allows(NumberStyles.AllowDecimalPoint) || !Take("/"))
        {
            _rest = numerator is null ? start : _rest;
            return numerator;
        }

        int sign = TakeSign();
        ExactReal denominator = ReadDecimal(largestExponent) ?? throw NotANumber(start);
        return denominator.IsRegular
            ? numerator / (sign < 0 ? -denominator : denominator)
            : throw NotANumber(start, "it divides by zero");
    }

    private ExactReal? ReadSpecial() =>
        Take(_info.NaNSymbol) || Take("NaN") ? ExactReal.Of(double.NaN)
        : Take(_info.PositiveInfinitySymbol) || Take("Infinity") || Take("∞") ? ExactReal.Of(double.PositiveInfinity)
        : null;

    private ExactReal? ReadDecimal(long largestExponent)
    {
        (string Point, string Group) first = (_info.NumberDecimalSeparator, _info.NumberGroupSeparator);
        (string Point, string Group) second =
            Allows(NumberStyles.AllowCurrencySymbol) ? (_info.CurrencyDecimalSeparator, _info.CurrencyGroupSeparator) : first;
        (first, second) = _isMoney ? (second, first) : (first, second);

        ReadOnlySpan<char> whole = TakeDigits(), fraction = [];
        if (Allows(NumberStyles.AllowThousands) && !whole.IsEmpty)
        {
            whole = TakeGroups(whole, second.Group != first.Point && _rest.StartsWith(second.Group) ? second.Group : first.Group);
        }

        if (Allows(NumberStyles.AllowDecimalPoint) && (Take(first.Point) || Take(second.Point)))
        {
            fraction = TakeDigits();
        }

        if ((whole.IsEmpty && fraction.IsEmpty) || ReadExponent() is not long exponent)
        {
            return null;
        }

        fraction = fraction.TrimEnd('0');
        BigInteger significand = whole.Length + fraction.Length <= DigitsInUInt64
            ? Accumulate(Accumulate(0, whole), fraction)
            : BigInteger.Parse(string.Concat(whole, fraction), NumberStyles.None, CultureInfo.InvariantCulture);
        return Math.Abs(exponent) <= largestExponent || significand.IsZero
            ? ExactReal.Decimal(significand, exponent - fraction.Length)
            : throw new LimitExceededException(FormattableString.Invariant(
                $"A decimal exponent is too large for exact arithmetic: Limits.DecimalExponent allows ±{largestExponent:N0}."));
    }

    private long? ReadExponent()
    {
        if (!Allows(NumberStyles.AllowExponent) || _rest is not ['e' or 'E', _, ..] || char.IsLetter(_rest[1]))
        {
            return 0;
        }

        _rest = _rest[1..];
        int sign = TakeSign();
        ReadOnlySpan<char> digits = TakeDigits(), significant = digits.TrimStart('0');
        long size = significant.Length < DigitsInUInt64
            ? Math.Min((long)Accumulate(0, significant), ExponentCeiling)
            : ExponentCeiling;
        return digits.IsEmpty ? null : sign < 0 ? -size : size;
    }

    private static ulong Accumulate(ulong value, ReadOnlySpan<char> digits)
    {
        foreach (char digit in digits)
        {
            value = 10 * value + (uint)(digit - '0');
        }

        return value;
    }

    private ReadOnlySpan<char> TakeDigits()
    {
        int end = _rest.IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> digits = end < 0 ? _rest : _rest[..end];
        _rest = _rest[digits.Length..];
        return digits;
    }

    /// <summary>The digits so far, joined with those of the groups that follow.</summary>
    private string TakeGroups(ReadOnlySpan<char> first, string separator)
    {
        var digits = new System.Text.StringBuilder().Append(first);

        // As in .NET's own types, a plain space may stand for a separator that is a no-break space.
        for (ReadOnlySpan<char> before = _rest; Take(separator)
            || (separator is "\u00A0" or "\u202F" && Take(" ")); before = _rest)
        {
            ReadOnlySpan<char> group = TakeDigits();
            if (group.IsEmpty)
            {
                _rest = before;
                break;
            }

            digits.Append(group);
        }

        return digits.ToString();
    }

    private int TakeSign() =>
        _rest.IsEmpty || char.IsAsciiDigit(_rest[0]) ? 0
        : Take("-") || Take(_info.NegativeSign) || Take("−") ? -1
        : Take("+") || Take(_info.PositiveSign) ? 1 : 0;

    private bool TakeCurrency()
    {
        if (!Allows(NumberStyles.AllowCurrencySymbol) || !_rest.TrimStart().StartsWith(_info.CurrencySymbol))
        {
            return false;
        }

        _rest = _rest.TrimStart()[_info.CurrencySymbol.Length..].TrimStart();
        return true;
    }

    private bool Take(string symbol)
    {
        bool found = symbol.Length > 0 && _rest.StartsWith(symbol, StringComparison.OrdinalIgnoreCase);
        _rest = found ? _rest[symbol.Length..] : _rest;
        return found;
    }

    private readonly bool Allows(NumberStyles flag) => (_style & flag) != 0;
}
