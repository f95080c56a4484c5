using System.Buffers;
using System.Text;

namespace Eigen.Generic;

/// <summary>The choices in cutting rows that only the whole table can settle.</summary>
/// <param name="IsRow">Picks the lines that start like comments but are rows.</param>
/// <param name="JoinsLabels">Whether the words before the first number of a row are one label.</param>
internal readonly record struct RowSyntax(Func<MarkedLine, bool>? IsRow, bool JoinsLabels = false);

/// <summary>
/// Rows with a separator between cells and quotes as in RFC 4180. A space as separator stands for any run of white space.
/// </summary>
internal sealed class DelimitedRowReader(FileContent content, MatrixFileOptions options, char separator, RowSyntax syntax)
    : RowReader(content, options)
{
    private const int MostLinesInCell = 20;

    private readonly SearchValues<char> _separators = SearchValues.Create(separator == ' ' ? " \t\u00A0\u3000" : [separator]);

    /// <summary>The comments so far that end in numbers.</summary>
    public List<MarkedLine> MarkedLines { get; } = [];

    /// <summary>The separator that a line such as Excel's <c>sep=;</c> declares.</summary>
    public static char? Declared(ReadOnlySpan<char> line) =>
        line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char c] ? c : null;

    protected override bool ReadRow()
    {
        if (!Lines.TryRead(out ReadOnlySpan<char> line))
        {
            return false;
        }

        Line = Lines.Number;
        if (IsComment(line) || (Line == 1 && Declared(line) is not null))
        {
            return true;
        }

        // A semicolon may end the row, as in MATLAB.
        line = WithoutComment(line);
        line = separator == ';' ? line : separator == ' ' ? line.TrimEnd().TrimEnd(';') : line.TrimEnd(' ').TrimEnd(';');
        for (bool inLabel = syntax.JoinsLabels; ;)
        {
            line = separator == ' ' ? line.TrimStart() : line.TrimStart(' ');
            string? quoted = line is ['"', ..] ? Unquote(ref line) : null;
            int end = line.IndexOfAny(_separators);
            ReadOnlySpan<char> cell = end < 0 ? line : line[..end];
            if (quoted is not null)
            {
                inLabel = false;
                AddQuoted(cell.IsWhiteSpace() ? quoted : $"\"{quoted}\"{cell}");
            }
            else if (separator != ' ')
            {
                Add(cell);
            }
            else if (!cell.IsEmpty)
            {
                inLabel = inLabel && Count <= 1 && !IsEntry(cell);
                AddWord(cell, continues: inLabel);
            }

            if (end < 0)
            {
                return true;
            }

            line = line[(end + 1)..];
        }
    }

    private static bool IsEntry(ReadOnlySpan<char> word) => DecimalMarks.IsNumber(word) || EntrySyntax.IsFormula(word);

    private bool IsComment(ReadOnlySpan<char> line)
    {
        if (!IsIgnored(line) || (!line.IsEmpty && line[0] == separator && separator != ' '))
        {
            return false;
        }

        if (line.IsWhiteSpace() || MarkedLine.Of(line, Line, separator) is not { } marked)
        {
            return true;
        }

        bool isRow = syntax.IsRow?.Invoke(marked) == true;
        if (!isRow)
        {
            MarkedLines.Add(marked);
        }

        return !isRow;
    }

    /// <summary>Drops a remark after the last number. "5 %", "Item #1", "Q1 % change" and "#REF!" are not remarks.</summary>
    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line) =>
        line.IndexOfAny('#', '%') is int mark and > 0 && char.IsWhiteSpace(line[mark - 1])
        && line[..mark].TrimEnd() is [.., >= '0' and <= '9' or '.' or ',' or ';' or ')' or 'i' or 'j'] before
        && before.Count('"') % 2 == 0 && !EndsInWord(before) && !EntrySyntax.IsCellError(FirstWord(line[mark..]))
        && line[(mark + 1)..].TrimStart(' ') is [char first, ..] && char.IsLetter(first) && IsIgnored(line[mark..])
            ? before
            : line;

    private static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text) =>
        text.IndexOfAny(",; \t|") is int end and >= 0 ? text[..end] : text;

    private static bool EndsInWord(ReadOnlySpan<char> text) =>
        text.TrimEnd(",; ") is var cells && cells[(cells.LastIndexOfAny(",; \t|") + 1)..] is [char initial, ..] word
        && char.IsLetter(initial) && !IsEntry(word);

    /// <summary>
    /// The text in the quotes that start <paramref name="line"/>, which becomes what follows them, perhaps lines later.
    /// </summary>
    private string Unquote(ref ReadOnlySpan<char> line)
    {
        var text = new StringBuilder();
        line = line[1..];
        while (true)
        {
            int quote = line.IndexOf('"');
            if (quote < 0)
            {
                text.Append(line).Append('\n');
                if (Lines.Number - Line > MostLinesInCell || !Lines.TryRead(out line))
                {
                    throw LineReader.Error(Line, "a quote is never closed.");
                }

                continue;
            }

            text.Append(line[..quote]);
            line = line[(quote + 1)..];
            if (line is not ['"', ..])
            {
                return text.ToString();
            }

            text.Append('"');
            line = line[1..];
        }
    }
}
