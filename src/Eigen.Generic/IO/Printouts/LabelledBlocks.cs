using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// A wide matrix as R and pandas wrap it. Each block has an indented line of headings, and repeats the labels of the rows.
/// </summary>
internal static partial class LabelledBlocks
{
    /// <summary>Whether some line is indented, and has fewer words than the second line below it.</summary>
    public static bool MayOpen(IReadOnlyList<string> top) =>
        Enumerable.Range(0, Math.Max(0, top.Count - 2)).Any(k => IsHeader(top[k], top[k + 2]));

    /// <summary>Joins the blocks into one, and tells whether there were several.</summary>
    /// <param name="lines">The lines that are not empty.</param>
    /// <param name="blankIsHeader">Whether a line of spaces stands for headings, as above R's sparse matrices.</param>
    public static bool Join(List<(string Text, long Number)> lines, bool blankIsHeader)
    {
        lines.RemoveAll(line => !blankIsHeader && string.IsNullOrWhiteSpace(line.Text));
        int start =
            Enumerable.Range(0, Math.Max(0, lines.Count - 2)).FirstOrDefault(k => IsHeader(lines[k].Text, lines[k + 2].Text), -1);
        if (start < 0)
        {
            return false;
        }

        // The second block starts above the line on which the first label returns.
        string[][] words = [.. lines.Skip(start).Select(line => Words(line.Text))];
        int height = Enumerable.Range(3, Math.Max(0, words.Length - 4)).FirstOrDefault(k =>
            words[k + 1].FirstOrDefault() == words[1].FirstOrDefault() && k + 2 < words.Length
            && IsHeader(lines[start + k].Text, lines[start + k + 2].Text));
        if (height == 0)
        {
            return false;
        }

        var rows = new List<string>[height];
        string[] labels = new string[height];
        for (int k = 0; k < words.Length; k++)
        {
            int i = k % height, headings = words[k - i].Length;
            int labelWords = i == 0 ? 0 : headings == 0 || words[k].Length <= headings ? 1 : words[k].Length - headings;
            string label = string.Join(' ', words[k].Take(labelWords));
            if (label != (labels[i] ??= label) || words.Length % height != 0)
            {
                throw LineReader.Error(
                    lines[start + k].Number, "the blocks of this wrapped table do not all have the same rows.");
            }

            (rows[i] ??= [labelWords > 1 ? $"\"{label.Replace('"', '\'')}\"" : label]).AddRange(words[k].Skip(labelWords));
        }

        (string, long)[] joined = [.. rows.Select((row, i) => (string.Join("  ", row), lines[start + i].Number))];
        lines.RemoveRange(start, words.Length);
        lines.AddRange(joined);
        return true;
    }

    private static bool IsHeader(string line, string below) =>
        line is [' ', ..] && !line.AsSpan().ContainsAny('\t', ';') && Words(line).Length < Words(below).Length;

    /// <summary>pandas ends a wrapped header with a backslash, and R pads the imaginary part of a complex entry.</summary>
    private static string[] Words(string line) =>
        Padding().Replace(line.TrimEnd().TrimEnd('\\'), "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex("(?<=[0-9][-+]) +(?=[0-9])")]
    private static partial Regex Padding();
}
