using System.Globalization;

namespace Eigen.Generic;

/// <summary>Complex numbers as text. The parts are read and written by their own type.</summary>
internal static class ComplexText
{
    public static string Format<T>(T re, T im, string? format, IFormatProvider? provider)
        where T : INumber<T>
    {
        if (T.IsZero(im))
        {
            return re.ToString(format, provider);
        }

        NumberFormatInfo info = NumberFormatInfo.GetInstance(provider);
        bool negative = im < T.Zero;
        string size = T.Abs(im).ToString(format, provider);
        string imaginary = LastSign(size, info).Start > 0 || size.AsSpan().ContainsAny("/√") ? $"({size})i"
            : size == "1" ? "i"
            : size + "i";
        return T.IsZero(re)
            ? (negative ? info.NegativeSign : "") + imaginary
            : re.ToString(format, provider) + (negative ? info.NegativeSign : "+") + imaginary;
    }

    public static (T Real, T Imaginary) Parse<T>(ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider)
        where T : INumber<T>
    {
        // Python writes (1+2j).
        text = text.Trim() is ['(', .. var bracketed, ')'] && bracketed is [.., 'i' or 'j'] ? bracketed : text;
        if (text.TrimEnd() is not [.. var body, 'i' or 'j' or 'I' or 'J'])
        {
            return (T.Parse(text, style, provider), T.Zero);
        }

        try
        {
            (int start, int length, bool negative) = LastSign(body, NumberFormatInfo.GetInstance(provider));
            ReadOnlySpan<char> real = body[..start], size = body[(start + length)..].Trim();
            size = size is [_, .., '*'] ? size[..^1] : size;
            size = size is ['(', .. var inner, ')'] && !inner.IsEmpty && !inner.Contains(')') ? inner : size;
            T imaginary = size.IsEmpty ? T.One : T.Parse(size, style, provider);
            return (real.IsWhiteSpace() ? T.Zero : T.Parse(real, style, provider), negative ? -imaginary : imaginary);
        }
        catch (FormatException)
        {
            throw NumberParser.NotANumber(text);
        }
    }

    /// <summary>
    /// The last sign that is outside brackets and not that of an exponent or a divisor; or an empty one at the start.
    /// </summary>
    private static (int Start, int Length, bool IsNegative) LastSign(ReadOnlySpan<char> text, NumberFormatInfo info)
    {
        (int Start, int Length, bool IsNegative) last = default;
        for (int i = 0, depth = 0; i < text.Length; i++)
        {
            depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 };
            int length = text[i..].StartsWith(info.NegativeSign) ? info.NegativeSign.Length
                : text[i..].StartsWith(info.PositiveSign) ? info.PositiveSign.Length
                : text[i] is '+' or '-' or '−' ? 1 : 0;
            if (length > 0 && depth == 0 && text[..i] is not [.., 'e' or 'E' or '/' or '^'])
            {
                last = (i, length, !text[i..].StartsWith(info.PositiveSign) && text[i] != '+');
            }

            i += Math.Max(0, length - 1);
        }

        return last;
    }
}
