using System.Buffers;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// The rows of a bracketed literal: flat as in MATLAB and Julia, where a semicolon or a new line ends a row, or nested as in
/// Python, JSON and Mathematica, where each row has brackets of its own.
/// </summary>
internal sealed partial class LiteralRowReader(FileContent content, MatrixFileOptions options) : RowReader(content, options)
{
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("[]{},;#% \t\u00A0");

    private string _line = "";
    private int _position, _depth;
    private bool _started, _nested, _afterEntry;

    /// <summary>Whether a line opens a literal, perhaps after <c>A =</c>, <c>np.array(</c> or <c>Float64</c>.</summary>
    public static bool Opens(ReadOnlySpan<char> line) => line.ContainsAny('[', '{') && Opening().IsMatch(line);

    protected override bool ReadRow()
    {
        _afterEntry = false;
        while (true)
        {
            ReadOnlySpan<char> rest = _line.AsSpan(_position).TrimStart();
            _position = _line.Length - rest.Length;
            if (rest is [] or ['#' or '%', ..] || (rest.TrimEnd() is "..." && !_nested))
            {
                bool endsRow = rest is not ['.', ..] && !_nested && Count > 0;
                if (!NextLine())
                {
                    return _depth == 0 ? false : throw Lines.Error("the file ends before the closing bracket.");
                }

                if (endsRow)
                {
                    return true;
                }
            }
            else if (_depth == 0 && rest is not ['[' or '{', ..])
            {
                _position = Closing().IsMatch(rest)
                    ? _line.Length
                    : throw Lines.Error($"{EntrySyntax.Quote(rest)} follows the matrix.");
            }
            else if (Take(rest))
            {
                return true;
            }
        }
    }

    [GeneratedRegex(
        @"^\s*(\w+\s*(:?=|<-)\s*)?((\w+\.)?(array|[mM]atrix|tensor)\(\s*|(Float|Int|Complex|Rational|Big)\w*(\{\w+\})?)?(?=[\[{][\[{\s]*([-+−.(\]""'\d#%]|\w\b|$))")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(,\s*dtype=[\w.'""]+)?[\s);,]*([#%].*)?$")]
    private static partial Regex Closing();

    private bool NextLine()
    {
        ReadOnlySpan<char> line;
        bool found;
        while ((found = Lines.TryRead(out line)) && IsIgnored(line))
        {
        }

        _line = line.ToString();
        _position = _started ? 0 : Opening().Match(_line).Length;
        _started = true;
        return found;
    }

    /// <summary>Consumes one bracket, separator or word, and tells whether it ended a row.</summary>
    private bool Take(ReadOnlySpan<char> rest)
    {
        int length = Math.Max(1, rest.IndexOfAny(Delimiters) is int end and >= 0 ? end : rest.Length);
        _position += length;
        switch (rest[0])
        {
            case '[' or '{':
                _nested |= ++_depth == 2;
                return _depth > 2 || Count > 0
                    ? throw Lines.Error("the brackets nest more deeply than rows in a matrix.")
                    : false;
            case ']' or '}':
                _depth--;
                return true;
            case ';':
                return _depth == 1 ? true : throw Lines.Error("a row in brackets of its own cannot hold a semicolon.");
            case ',':
                if (!_afterEntry && !(_nested && _depth == 1))
                {
                    Line = Lines.Number;
                    Add([]);
                }

                _afterEntry = false;
                return false;
            case '.' when _nested && rest.StartsWith("..."):
                throw Lines.Error("'...' stands for entries that were left out when the matrix was printed. Save it whole.");
            case var _ when _nested && _depth == 1:
                throw Lines.Error($"{EntrySyntax.Quote(rest[..length])} stands outside the brackets of the rows.");
            default:
                // NumPy pads between the parts of a complex entry: [[1. +2.j 3.5+0.j]].
                bool imaginary = _nested && _afterEntry && rest[..length] is ['+' or '-', .., 'j']
                    && this[Count - 1] is not [.., 'j'];
                Line = Count == 0 ? Lines.Number : Line;
                AddWord(rest[..length] is ['"', .. var text, '"'] ? text : rest[..length], imaginary);
                _afterEntry = true;
                return false;
        }
    }
}
