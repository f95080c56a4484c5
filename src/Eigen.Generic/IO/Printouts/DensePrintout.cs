using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// A dense matrix as it is printed in a window, where it may have a size, a common factor, and columns that are wrapped into
/// blocks. It is rewritten as a plain table, whose rows keep the line numbers of the first block.
/// </summary>
internal static partial class DensePrintout
{
    /// <summary>The reader, or null if the text has none of these features.</summary>
    public static MatrixReader? Open(FileContent content, IReadOnlyList<string> head, MatrixFileOptions options)
    {
        // Titles come first, so that a table of any size is told by a few lines.
        const int TitleLines = 8;
        string[] top = [.. head.Where(line => line.Length > 0 && line[0] is not ('#' or '%')).Take(TitleLines)];
        bool hasTitle = top.Any(line => line.AsSpan().ContainsAny("*×Cc") && IsTitle(line));
        if (!hasTitle && !LabelledBlocks.MayOpen(top))
        {
            return null;
        }

        List<(string Text, long Number)> lines =
            [.. LineReader.All(content, options.CancellationToken).Where(line => line.Text.Length > 0)];
        bool dotIsZero = top.Any(line => line.Contains(" Matrix of class ", StringComparison.Ordinal));
        List<string> notes = [];
        ((int Rows, int Columns)? size, int factor) = TakeTitles(lines, notes);
        int? columns = JoinNumberedBlocks(lines);
        if (!(columns is null && LabelledBlocks.Join(lines, blankIsHeader: dotIsZero)) && !hasTitle)
        {
            return null;
        }

        // With titles and repeated headings gone, a count of header rows would take entries.
        options = options with { HeaderRows = null };
        var table = FileContent.OfLines(dotIsZero ? lines.Select(line => (Dot().Replace(line.Text, "0"), line.Number)) : lines);
        notes.ForEach(note => options.Note?.Invoke(note));
        var reader = new TableReader(TableChoice.Of(table, [], options), options, factor);
        (int Rows, int Columns) announced = size ?? (reader.Rows, columns ?? reader.Columns);
        return announced == (reader.Rows, reader.Columns) ? reader : throw new FormatException(
            $"The printout announces {announced.Rows}×{announced.Columns} entries, but has {reader.Rows}×{reader.Columns}.");
    }

    private static bool IsTitle(string line) =>
        Columns().IsMatch(line) || PrintedTitles.Size(line, 1) is not null || PrintedTitles.IsFactor(line);

    /// <summary>Removes the lines above the first number that give the size and the exponent of the common factor.</summary>
    private static ((int, int)? Size, int Factor) TakeTitles(List<(string Text, long Number)> lines, List<string> notes)
    {
        (int, int)? size = null;
        int? factor = null;
        List<(string Text, long Number)> kept = [];
        bool inBody = false;
        foreach ((string text, long line) in lines)
        {
            if (!inBody && size is null && (size = PrintedTitles.Size(text, line)) is not null)
            {
                notes.Add($"Skipped line {line} as a title or header: {EntrySyntax.Quote(text.Trim())}.");
            }
            else if (PrintedTitles.Factor(text, line) is int exponent)
            {
                factor = inBody || factor is not null
                    ? throw LineReader.Error(line, "a common factor stands among the rows. It must come once, above them all.")
                    : exponent;
                notes.Add(
                    FormattableString.Invariant($"Multiplied every entry by the common factor 1e{exponent} on line {line}."));
            }
            else
            {
                inBody |= text.TrimStart() is [>= '0' and <= '9' or '-' or '[' or '⋅', ..];
                kept.Add((text, line));
            }
        }

        lines.Clear();
        lines.AddRange(kept);
        return (size, factor ?? 0);
    }

    /// <summary>Joins the blocks under lines such as <c>Columns 9 through 12</c>, and gives the last column's number.</summary>
    private static int? JoinNumberedBlocks(List<(string Text, long Number)> lines)
    {
        int start = lines.FindIndex(line => Columns().IsMatch(line.Text)), last = 0;
        if (start < 0)
        {
            return null;
        }

        List<List<(string Text, long Number)>> blocks = [];
        foreach ((string text, long line) in lines.Skip(start)
            .Where(line => !RowReader.IsIgnored(line.Text) && line.Text.Trim() != ">>"))
        {
            if (Columns().Match(text) is not { Success: true, Groups: var range })
            {
                blocks[^1].Add((text, line));
                continue;
            }

            last = ListedEntry.WholeNumber(range["first"].ValueSpan, line) == last + 1
                ? ListedEntry.WholeNumber(range[range["last"].Success ? "last" : "first"].ValueSpan, line)
                : throw LineReader.Error(line, $"the block that starts with column {last + 1} is missing.");
            blocks.Add([]);
        }

        if (blocks.Find(block => block.Count != blocks[0].Count) is { } uneven)
        {
            throw LineReader.Error(
                uneven.Count > 0 ? uneven[0].Number : lines[^1].Number,
                $"this block of columns has {uneven.Count} rows, but the first has {blocks[0].Count}.");
        }

        lines.RemoveRange(start, lines.Count - start);
        lines.AddRange(blocks[0].Select((row, i) => (string.Join("  ", blocks.Select(block => block[i].Text)), row.Number)));
        return last;
    }

    [GeneratedRegex(@"^(?>\s*)[Cc]olumns? (?<first>[0-9]+)( (through|and|to) (?<last>[0-9]+))?:?\s*$")]
    private static partial Regex Columns();

    [GeneratedRegex(@"(?<=\s)\.(?=\s|$)")]
    private static partial Regex Dot();
}
