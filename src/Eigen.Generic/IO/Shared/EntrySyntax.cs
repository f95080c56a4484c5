using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>How numbers are spelled in files, whatever type they are read into.</summary>
internal static partial class EntrySyntax
{
    /// <summary>Longer cells are not searched for formulas and notations.</summary>
    public const int LongestFormula = 1000;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789+-.eE");
    private static readonly string[] NonFiniteWords =
        ["nan", "inf", "infinity", "∞", "na", "n/a", "<na>", "null", "missing", "#n/a", "#div/0!", "#num!", "#value!", "#ref!",
            "#name?"];

    /// <summary>Whether the text has only the characters of <c>-1.5e3</c>, and so needs no rewriting.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(PlainCharacters);

    /// <summary>Whether the text is a number, or stands where one went missing, like NaN.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text) =>
        IsDecimal(text) || IsNonFinite(text) || TrySplit(Normalized(text), out _, out _);

    /// <summary>Whether the text is a number written with an imaginary part.</summary>
    public static bool IsComplex(ReadOnlySpan<char> text) =>
        text.ContainsAny("ijIJ,") && TrySplit(Normalized(text), out _, out ReadOnlySpan<char> imaginary) && !imaginary.IsEmpty;

    /// <summary>Whether the text is a complex number as Fortran, C++ and Octave write it: (1.5,-2).</summary>
    public static bool IsPair(ReadOnlySpan<char> text) => text is ['(', .. var inner, ')']
        && inner.IndexOf(',') is int comma and > 0 && IsDecimal(inner[..comma].Trim()) && IsDecimal(inner[(comma + 1)..].Trim());

    /// <summary>Whether the text is arithmetic on numbers, such as sqrt(2) or 2*pi, or a spreadsheet's formula.</summary>
    public static bool IsFormula(ReadOnlySpan<char> text) =>
        SheetFormula().IsMatch(text)
            || (text.Length <= LongestFormula && Arithmetic().IsMatch(text) && Operation().IsMatch(text));

    public static bool HasRoot(ReadOnlySpan<char> text) => text.Contains('√') || text.Contains("sqrt(", StringComparison.Ordinal);

    /// <summary>
    /// Whether the text is what a spreadsheet in any language shows for a failed formula or in a narrow column.
    /// </summary>
    public static bool IsCellError(ReadOnlySpan<char> text) => text is ['#' or 'E', _, ..] && CellError().IsMatch(text);

    public static string CellErrorCause(ReadOnlySpan<char> text) => text.ContainsAnyExcept('#')
        ? $"the entry is {Quote(text)}, which is a spreadsheet's error. Correct the cell, and save it again."
        : $"the entry is {Quote(text)}, as a spreadsheet shows a cell that is too narrow. Widen the column, and save it again.";

    public static bool IsEllipsis(ReadOnlySpan<char> text) =>
        text is "..." or ".." or "…" or "⋯" or "⋮" or "⋱" or ['\\', .., 'd', 'o', 't', 's'];

    public static string EllipsisCause(ReadOnlySpan<char> text) =>
        $"{Quote(text)} stands for entries that were left out when the matrix was printed. Save it whole.";

    /// <summary>The text of a real or complex decimal times a power of ten, which is exact.</summary>
    public static string Scaled(string text, int exponent) =>
        exponent == 0 || !TrySplit(Normalized(text), out ReadOnlySpan<char> real, out ReadOnlySpan<char> imaginary)
            ? (exponent == 0 ? text : $"({text})*1e{exponent.ToString(CultureInfo.InvariantCulture)}")
        : imaginary.IsEmpty ? ScaledPart(real, exponent)
        : $"({ScaledPart(real.IsEmpty ? "0" : real, exponent)},{ScaledPart(imaginary, exponent)})";

    /// <summary>Whether the text is the digits of <paramref name="count"/> and nothing else.</summary>
    public static bool IsCount(ReadOnlySpan<char> text, int count) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value == count;

    public static bool IsNonFinite(ReadOnlySpan<char> text)
    {
        foreach (string word in NonFiniteWords)
        {
            if (text.TrimStart("+-−").Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The text with ASCII signs, e for every exponent letter, i for every imaginary unit, and no brackets.</summary>
    public static string Normalized(ReadOnlySpan<char> text)
    {
        // Julia prints a dot for a zero that the structure of the matrix implies.
        if (text is "⋅" or "·")
        {
            return "0";
        }

        if (IsPair(text))
        {
            ReadOnlySpan<char> imaginary = text[(text.IndexOf(',') + 1)..^1].Trim();
            return $"{text[1..text.IndexOf(',')].Trim()}{(imaginary[0] is '+' or '-' ? "" : "+")}{imaginary}i".Replace('E', 'e');
        }

        if (text is [.. var share, '%'] && share.TrimEnd().ToString().Replace('−', '-') is var number && IsDecimal(number))
        {
            return ScaledPart(number, -2);
        }

        text = text is ['(', .. var inner, ')'] && !IsDecimal(inner) ? inner : text;
        Span<char> result = text.Length <= 128 ? stackalloc char[128] : new char[text.Length];
        int length = 0;
        for (int k = 0; k < text.Length; k++)
        {
            char c = text[k] switch
            {
                '−' or '–' => '-',
                'd' or 'D' or 'E' or 'f' => 'e',
                'j' or 'J' or 'I' => 'i',
                '⁄' => '/',
                var other => other,
            };
            char previous = length > 0 ? result[length - 1] : '\0';
            length -= (previous, c) is ('+', '-') ? 1 : 0;
            bool silent = (previous, c) is ('/', '/') or ('i', 'm')
                || (c == '*' && text[(k + 1)..] is "i" or "j" or "I" or "im")
                || (char.IsWhiteSpace(c)
                    && (previous is '+' or '-' || (k + 1 < text.Length && text[k + 1] is '+' or '-' or '−')));
            if (!silent)
            {
                result[length++] = c;
            }
        }

        return new(result[..length]);
    }

    /// <summary>Splits normalized text into its parts, each a decimal or a fraction. A part that is absent is empty.</summary>
    public static bool TrySplit(ReadOnlySpan<char> text, out ReadOnlySpan<char> real, out ReadOnlySpan<char> imaginary)
    {
        real = text;
        imaginary = default;
        if (text is not [.. var body, 'i'])
        {
            return IsReal(text);
        }

        int sign = body.LastIndexOfAny('+', '-');
        sign = sign > 0 && body[sign - 1] == 'e' ? body[..sign].LastIndexOfAny('+', '-') : sign;
        real = body[..Math.Max(0, sign)];
        imaginary = body[real.Length..] switch
        {
            "" or "+" => "1",
            "-" => "-1",
            var written => written,
        };
        return (real.IsEmpty || IsReal(real)) && IsReal(imaginary);
    }

    /// <summary>Whether the text is like <c>-1.5e3</c>, with at least one digit before the exponent.</summary>
    public static bool IsDecimal(ReadOnlySpan<char> text)
    {
        int k = text is ['+' or '-', ..] ? 1 : 0;
        int digits = SkipDigits(text, ref k);
        if (k < text.Length && text[k] == '.')
        {
            k++;
            digits += SkipDigits(text, ref k);
        }

        if (digits > 0 && k < text.Length && text[k] is 'e' or 'E')
        {
            k += text[(k + 1)..] is ['+' or '-', ..] ? 2 : 1;
            digits = SkipDigits(text, ref k);
        }

        return digits > 0 && k == text.Length;
    }

    /// <summary>A piece of the file, in quotes, that is short and safe enough for a one-line message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        "'" + string.Concat((text.Length <= 48 ? text.ToString() : $"{text[..32]}…{text[^12..]}")
            .Select(c => char.IsControl(c) ? ' ' : c)) + "'";

    [GeneratedRegex(@"^=[\w(+-]")]
    private static partial Regex SheetFormula();

    [GeneratedRegex(@"^(?>[-+−*/^().0-9 √·π]|sqrt|exp|log|ln|sinh?|cosh?|tanh?|pi|(?<=[0-9.])e|[ijI])+$")]
    private static partial Regex Arithmetic();

    [GeneratedRegex(@"√|[a-z]{2}\((?!\)|[ijI]\))|[0-9)] ?(\*\*?|\^|·) ?[-(0-9]|[-*/0-9](pi|π)|(pi|π)[*/^]")]
    private static partial Regex Operation();

    [GeneratedRegex(@"^(#{2,}|#[¡¿]?[\p{Lu}/_.0]{2,20}[!?]|#(N/[ABDV]|NV|NB|Н/Д|I/T|GETTING_DATA)|Err:5[0-9]{2})$")]
    private static partial Regex CellError();

    /// <summary>Moves the exponent of a decimal. A fraction gets zeros in its numerator or its denominator.</summary>
    private static string ScaledPart(ReadOnlySpan<char> text, int exponent)
    {
        if (text.IndexOf('/') is int slash and >= 0)
        {
            return text.ToString().Insert(exponent > 0 ? slash : text.Length, new('0', Math.Abs(exponent)));
        }

        int mark = text.IndexOfAny('e', 'E');
        long own = mark < 0 ? 0
            : int.TryParse(text[(mark + 1)..], CultureInfo.InvariantCulture, out int written) ? written
            : text[mark + 1] == '-' ? int.MinValue : int.MaxValue;
        return string.Create(CultureInfo.InvariantCulture, $"{text[..(mark < 0 ? text.Length : mark)]}e{own + exponent}");
    }

    private static bool IsReal(ReadOnlySpan<char> text) => text.IndexOf('/') is int slash and >= 0
        ? IsInteger(text[..slash]) && IsInteger(text[(slash + 1)..])
        : IsDecimal(text);

    private static bool IsInteger(ReadOnlySpan<char> text) => IsDecimal(text) && !text.ContainsAny(".eE");

    private static int SkipDigits(ReadOnlySpan<char> text, ref int k)
    {
        int count = text[k..].IndexOfAnyExceptInRange('0', '9');
        count = count < 0 ? text.Length - k : count;
        k += count;
        return count;
    }
}
