using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// A sparse matrix as MATLAB, Octave, Julia, SciPy or R's summary prints it: a line such as <c>(3,1) 2</c> for each entry.
/// </summary>
internal static partial class SparsePrintout
{
    public static bool Recognizes(IEnumerable<string> head) =>
        head.Any(line => RSummary().IsMatch(line))
        || (head.FirstOrDefault(line => line.TrimStart() is [not ('#' or '%'), ..] && !IsTitle(line)) is string first
            && Entry().IsMatch(first));

    public static MatrixReader Open(FileContent content, IEnumerable<string> head, MatrixFileOptions options)
    {
        bool isSummary = head.Any(line => RSummary().IsMatch(line));
        Regex pattern = isSummary ? SummaryEntry() : Entry();
        IEnumerable<(string Text, long Number)> lines =
            LineReader.All(content, options.CancellationToken).Where(line => !RowReader.IsIgnored(line.Text));
        (int, int)? shape = null;
        int? count = null;
        int factor = 0, titles = 0;
        foreach ((string text, long line) in lines.TakeWhile(line => !pattern.IsMatch(line.Text)))
        {
            if (RSummary().Match(text) is { Success: true } summary && summary.Groups[1].Value != "g")
            {
                throw LineReader.Error(line, "the summary leaves out the entries that its class implies. Save it with writeMM.");
            }

            shape ??= PrintedTitles.Size(text, line);
            factor += PrintedTitles.Factor(text, line) ?? 0;
            count ??= Count().Match(text) is { Success: true } match
                ? ListedEntry.WholeNumber(match.Groups["n"].Value, line)
                : null;
            titles++;
        }

        IEnumerable<(Match Match, long Line)> matches = lines.Skip(titles).Select(line =>
            pattern.Match(line.Text) is { Success: true } match ? (match, line.Number) : throw LineReader.Error(
                line.Number,
                line.Text.Trim() is [':' or '⋮' or '.', ..] mark
                    ? EntrySyntax.EllipsisCause(mark)
                    : $"{EntrySyntax.Quote(line.Text.Trim())} is not the place and the value of an entry."));

        // SciPy alone counts from 0. Only it prints both a space after the comma and no arrow or equals sign.
        int first = head.Any(line => line.Contains("stored elements", StringComparison.Ordinal))
            || matches.Take(1).Any(entry => SciPyPlace().IsMatch(entry.Match.Value)) ? 0 : 1;
        var reader = new EntryListReader(
            matches.Select(entry => new ListedEntry(
                ListedEntry.WholeNumber(entry.Match.Groups["i"].ValueSpan, entry.Line) - first,
                ListedEntry.WholeNumber(entry.Match.Groups["j"].ValueSpan, entry.Line) - first,
                EntrySyntax.Scaled(entry.Match.Groups["value"].Value.TrimEnd(), factor), entry.Line)),
            shape, isSparse: true, options);
        return count is null || count == reader.ExpectedEntries
            ? reader
            : throw new FormatException($"The printout announces {count} entries, but lists {reader.ExpectedEntries}.");
    }

    private static bool IsTitle(string line) =>
        line.TrimStart() is [not ('(' or '['), ..] text
            && (text.Count(char.IsLetter) > 1 || text.TrimEnd() is [.., '=' or '*' or '×']);

    // A value in brackets is Python's complex number. Any other would be the second entry in a row of pairs (re,im).
    [GeneratedRegex(
        @"^(?>\s*)(\((?<i>[0-9]+), *(?<j>[0-9]+)\)(?>\s+)(->(?>\s+))?|\[(?<i>[0-9]+) *, *(?<j>[0-9]+) *\](?>\s+)=(?>\s+))"
        + @"(?<value>[^(\s][^,;]*|\([^,()]*j\)\s*)$")]
    private static partial Regex Entry();

    [GeneratedRegex(@"^\s*\([0-9]+, [0-9]+\)(?>\s+)(?!->)")]
    private static partial Regex SciPyPlace();

    [GeneratedRegex(@"sparse Matrix of class "".(.)[CRT]Matrix"", with")]
    private static partial Regex RSummary();

    [GeneratedRegex(@"^[0-9]+ +(?<i>[0-9]+) +(?<j>[0-9]+) +(?<value>\S+)\s*$")]
    private static partial Regex SummaryEntry();

    [GeneratedRegex(
        @"nnz = (?<n>[0-9]+)|with (?<n>[0-9]+) (stored )?(elements(?! \([0-9]+ diagonals)|entries)|\((?<n>[0-9]+) nonzeros?\)")]
    private static partial Regex Count();
}
