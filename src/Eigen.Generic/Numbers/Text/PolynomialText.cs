using System.Globalization;
using System.Text;

namespace Eigen.Generic;

/// <summary>Polynomials as text.</summary>
internal static class PolynomialText
{
    /// <summary>The terms from the highest power down, as in <c>z^3 - (1/2)z + 4</c>.</summary>
    public static string Format<T>(ReadOnlySpan<T> coefficients, string variable, string? format, IFormatProvider? provider)
        where T : INumberBase<T>
    {
        var text = new StringBuilder();
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            if (T.IsZero(coefficients[k]))
            {
                continue;
            }

            bool negative = T.IsRealNumber(coefficients[k]) && T.IsNegative(coefficients[k]);
            T size = negative ? -coefficients[k] : coefficients[k];
            string number = k > 0 && size == T.One ? "" : size.ToString(format, provider ?? CultureInfo.InvariantCulture);
            bool bare = k == 0
                ? !number.StartsWith('-') && !number.Contains(' ')
                : number.All(c => char.IsAsciiDigit(c) || c == '.');
            text.Append(text.Length > 0 ? (negative ? " - " : " + ") : (negative ? "-" : ""))
                .Append(bare ? number : $"({number})")
                .Append(k == 0 ? "" : k == 1 ? variable : $"{variable}^{k}");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
