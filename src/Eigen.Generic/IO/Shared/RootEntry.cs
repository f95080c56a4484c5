using System.Globalization;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// Entries such as <c>sqrt(2)</c>, <c>-√3/2</c> and <c>1/sqrt(2)</c>, for a type that rounds. The square of such a product is a
/// fraction, so it is rounded only once. A sum of roots could cancel, and is left to an exact type.
/// </summary>
internal static partial class RootEntry
{
    private const int GuardBits = 64;

    /// <summary>The value to more bits than <paramref name="precision"/>, or null if the text has another form.</summary>
    public static ExactReal? Parse(ReadOnlySpan<char> text, int precision)
    {
        if (text.Length > EntrySyntax.LongestFormula || Product().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        ExactReal square = ExactReal.Of(1);
        foreach (string factor in match.Groups["factor"].Captures.Select(capture => capture.Value))
        {
            ExactReal[] numbers = [.. Number().Matches(factor).Select(number => Decimal(number.Value))];
            if (!Array.TrueForAll(numbers, number => number.IsRegular))
            {
                return null;
            }

            ExactReal value = numbers.Length == 2 ? numbers[0] / numbers[1] : numbers[0];
            value = factor.AsSpan().ContainsAny('√', 's') ? value : value * value;
            square = factor.TrimStart()[0] == '/' ? square / value : square * value;
        }

        ExactReal root = LongReal.Of(square, precision + GuardBits).Sqrt().ToExact();
        return text[0] is '-' or '−' ? -root : root;
    }

    private static ExactReal Decimal(string text) => ExactReal.Decimal(
        BigInteger.Parse(text.Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture),
        text.Contains('.') ? text.IndexOf('.') + 1 - text.Length : 0);

    // A root follows a divisor only after a sign: 1/2√3 can be read in two ways.
    [GeneratedRegex("""
        ^[-+−]?\ *(?![*/])
        (?<factor>(?>
            (\ *[*/]\ *|(?<![0-9.)]\ *)|(?<!/\ *[0-9.]+)\ *(?=[√s]))
            ( (√|sqrt)\([0-9]+(\.[0-9]+)?(/[0-9]+)?\) | √?[0-9]+(\.[0-9]+)? )
        )){1,4}$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Product();

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Number();
}
