using System.Globalization;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>The lines that MATLAB, Octave, Julia, R and SciPy print above a matrix to give its size or a common factor.</summary>
internal static partial class PrintedTitles
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", Plain = "0123456789-";

    /// <summary>The size that a line such as <c>3×3 Matrix{Float64}:</c> gives.</summary>
    public static (int Rows, int Columns)? Size(string text, long line) => SizeLine().Match(text) is { Success: true } match
        ? (ListedEntry.WholeNumber(match.Groups["m"].ValueSpan, line), ListedEntry.WholeNumber(match.Groups["n"].ValueSpan, line))
        : null;

    public static bool IsFactor(string text) => FactorLine().IsMatch(text);

    /// <summary>The exponent of the common factor that a line such as <c>1.0e+03 *</c> gives.</summary>
    public static int? Factor(string text, long line)
    {
        if (FactorLine().Match(text) is not { Success: true } match)
        {
            return null;
        }

        string written = match.Groups["factor"].Value;
        string exponent = written.StartsWith("10^", StringComparison.Ordinal) ? written[3..].Trim('{', '}')
            : Superscripts.Contains(written[^1]) ? string.Concat(written[2..].Select(c => Plain[Superscripts.IndexOf(c)]))
            : "";
        return double.TryParse(exponent.Length > 0 ? $"1e{exponent}" : written, CultureInfo.InvariantCulture, out double factor)
            && double.IsNormal(factor) && (int)Math.Round(Math.Log10(factor)) is var power
            && factor == double.Parse($"1e{power.ToString(CultureInfo.InvariantCulture)}", CultureInfo.InvariantCulture)
            ? power
            : throw LineReader.Error(
                line, $"the common factor {EntrySyntax.Quote(written)} is no power of ten. Multiply the entries by it.");
    }

    [GeneratedRegex(
        @"^\s*((\w+ = (sparse )?)?(?<m>[0-9]+)×(?<n>[0-9]+)(\s*$| [\w.]+(\{.*|\(.*| .*)?(:|matrix.*|array)\s*$)"
        + @"|(?<m>[0-9]+) x (?<n>[0-9]+) (\w+ )?Matrix of class"
        + @"|Compressed Column Sparse \(rows = (?<m>[0-9]+), cols = (?<n>[0-9]+)"
        + @"|with [0-9]+ stored elements.* shape \((?<m>[0-9]+), (?<n>[0-9]+)\))", RegexOptions.NonBacktracking)]
    private static partial Regex SizeLine();

    [GeneratedRegex(
        @"^(?>\s*)((?<factor>10\^\{?[-+]?[0-9]+\}?|10[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|(?>[0-9][0-9.]*)([eE][-+]?[0-9]+)?)(?>\s*)[*×]"
        + @"|Common scale factor is (?<factor>\S+))[\s,;]*$")]
    private static partial Regex FactorLine();
}
