using System.Globalization;
using System.Text;

namespace Eigen.Cli;

/// <summary>A real or complex number of any type.</summary>
internal sealed class NumberValue<T>(T x, int? mostDigits, bool isReal = false) : Value
    where T : INumberBase<T>
{
    /// <summary>
    /// For an exact number that stands for a rounded one, the digits of a table and those of the other formats.
    /// </summary>
    public (int Shown, int Full)? Decimals { get; init; }

    public override string Json => Scalar<T>.IsComplex && !isReal
        ? $"{{\"re\": {NumberText.Json(Text(Scalar<T>.RealPart(x), FullFormat))}, \"im\": "
            + $"{NumberText.Json(Text(Scalar<T>.ImaginaryPart(x), FullFormat))}}}"
        : NumberText.Json(Full);

    public override string Full => Text(x, FullFormat);

    public override bool IsNumeric => true;

    /// <summary>The digits that survive a trip from decimal into the type and back: 15 for double.</summary>
    public override int Digits => mostDigits ?? Decimals?.Shown
        ?? (Scalar<T>.IsExact ? 0 : (int)((Scalar<T>.Precision - 1) * Math.Log10(2)) + (T.Radix == 10 ? 2 : 0));

    private string? FullFormat => Decimals is var (_, full) ? $"G{full}" : null;

    public override string Shown(int digits) =>
        mostDigits is int most ? Rough(Math.Min(digits, most)) : Digits == 0 || digits > Digits ? Full : Text(x, $"G{digits}");

    /// <summary>With an exponent, zeros stay, so that 1.0e13 lines up with 8.2e12.</summary>
    private string Rough(int digits) =>
        Text(x, $"G{digits}") is var text && text.Contains('e') ? Text(x, $"E{digits - 1}") : text;

    private static string Text(T value, string? format) =>
        T.IsZero(value) ? "0" : NumberText.Tidy(value.ToString(format, CultureInfo.InvariantCulture));
}

/// <summary>The tool's spelling of numbers.</summary>
internal static class NumberText
{
    /// <summary>The text with short exponents: 1.5E-07 becomes 1.5e-7, and 1E+20 becomes 1e20.</summary>
    public static string Tidy(string text)
    {
        var tidy = new StringBuilder(text.Length);
        for (int k = 0; k < text.Length; k++)
        {
            if (text.AsSpan(k) is not ['E' or 'e', '+' or '-', >= '0' and <= '9', ..])
            {
                tidy.Append(text[k]);
                continue;
            }

            tidy.Append(text[++k] == '-' ? "e-" : "e");
            while (text.AsSpan(k + 1) is ['0', >= '0' and <= '9', ..])
            {
                k++;
            }
        }

        return tidy.ToString();
    }

    /// <summary>A number's text holds nothing that JSON must escape.</summary>
    public static string Json(string number) => $"\"{number}\"";
}
