using System.Text;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// The rows of a LaTeX matrix or array. Only brackets, delimiters of mathematics and a name may stand around it.
/// </summary>
internal sealed partial class LatexRowReader(FileContent content, MatrixFileOptions options) : RowReader(content, options)
{
    private readonly StringBuilder _cell = new();
    private string _line = "";
    private int _position;
    private bool _started, _ended;

    public static bool Recognizes(IEnumerable<string> head) =>
        head.Any(line => line.Contains(@"\begin", StringComparison.Ordinal) && !IsIgnored(line) && Begin().IsMatch(line));

    protected override bool ReadRow()
    {
        if (!_started)
        {
            Start();
        }

        while (!_ended)
        {
            Match stop = Stop().Match(_line, _position);
            _cell.Append(' ').Append(_line.AsSpan()[_position..(stop.Success ? stop.Index : ^0)]);
            _position = stop.Index + stop.Length;
            if (!stop.Success)
            {
                if (!NextLine())
                {
                    throw Lines.Error(@"the file ends before \end.");
                }

                continue;
            }

            Line = FullCount == 0 ? Lines.Number : Line;
            Add(_cell.Length > EntrySyntax.LongestFormula ? _cell.ToString() : Notations.FromLatex(_cell.ToString()));
            _cell.Clear();
            _ended = stop.Value.StartsWith(@"\end", StringComparison.Ordinal);
            if (stop.Value != "&")
            {
                return true;
            }
        }

        do
        {
            RequireNothing(_line[_position..].Trim('.', ',', ' '), "follows");
            _position = _line.Length;
        }
        while (NextLine());
        return false;
    }

    [GeneratedRegex(@"\\begin\{(([pbBvV]|small)?matrix\*?\}(\[[lcr]\])?|array\} *\{[lcr| ]*\})")]
    private static partial Regex Begin();

    [GeneratedRegex(@"&|\\\\(\[[0-9.]{1,9} ?[a-z]{2}\])?|\\cr\b|\\end\{[a-zA-Z*]{1,20}\}")]
    private static partial Regex Stop();

    [GeneratedRegex(
        @"\\(begin|end)\{(equation|align|displaymath|math|gather)\*?\}"
        + @"|\\(left|right|displaystyle)|\\?[()\[\]]|[$&\s.,]")]
    private static partial Regex Surroundings();

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    /// <summary>A factor in front, or a transpose behind, would make it another matrix.</summary>
    private void RequireNothing(string text, string relation)
    {
        if (Surroundings().Replace(text, "") is [_, ..] rest)
        {
            throw Lines.Error($"{EntrySyntax.Quote(rest)} {relation} the matrix.");
        }
    }

    private void Start()
    {
        for (_started = true; NextLine();)
        {
            Match begin = Begin().Match(_line);
            string before = begin.Success ? _line[..begin.Index] : _line;
            RequireNothing(before[(before.LastIndexOf('=') + 1)..], "stands before");
            if (begin.Success)
            {
                _position = begin.Index + begin.Length;
                return;
            }
        }
    }

    private bool NextLine()
    {
        bool found = Lines.TryRead(out ReadOnlySpan<char> line);
        (_line, _position) = (line is ['`', '`', '`', ..] or ['#', ..] ? "" : Comment().Replace(line.ToString(), ""), 0);
        return found;
    }
}
