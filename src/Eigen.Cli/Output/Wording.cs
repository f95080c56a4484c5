using System.Globalization;
using System.Text.RegularExpressions;

namespace Eigen.Cli;

/// <summary>The library speaks to a programmer. This says the same to the user of the tool.</summary>
internal static partial class Wording
{
    /// <summary>The message with options in place of the library's settings, and with rows and columns counted from 1.</summary>
    public static string ForTool(string message)
    {
        message = message.StartsWith($"{MatrixSource.Literal}: ", StringComparison.Ordinal)
            ? message[(MatrixSource.Literal.Length + 2)..]
            : message;
        message = Setting().Replace(message, match =>
            $"--{(match.Groups["limit"].Success ? "limit " : "")}{Words.Hyphenated(match.Groups["name"].Value)}");
        return Entry().Replace(message, match => $"({FromOne(match.Groups[1])}, {FromOne(match.Groups[2])})");
    }

    private static long FromOne(Group index) => long.Parse(index.ValueSpan, CultureInfo.InvariantCulture) + 1;

    [GeneratedRegex(@"\b((?<limit>Limits)|MatrixFileOptions)\.(?<name>[A-Z]\w+)|(?<=Raise )(?<name>MaxIterations)")]
    private static partial Regex Setting();

    [GeneratedRegex(@"(?<=\b[Ee]ntry )\[([0-9]{1,10}), ([0-9]{1,10})\]")]
    private static partial Regex Entry();
}
