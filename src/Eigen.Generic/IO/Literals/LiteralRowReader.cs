using System.Buffers;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// The rows of a bracketed literal: flat as in MATLAB and Julia, where a semicolon or a new line ends a row, or nested as in
/// Python, JSON and Mathematica, where each row has brackets of its own. A literal has no labels: every cell is an entry.
/// </summary>
internal sealed partial class LiteralRowReader(FileContent content, MatrixFileOptions options, bool commaIsDecimal)
    : RowReader(content, options)
{
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("[]{},;#% \t\u00A0");

    private string _line = "";
    private int _position, _depth, _rowsInBrackets;
    private bool _started, _nested, _braced, _afterEntry;

    /// <summary>Whether some entries so far had only spaces between them.</summary>
    public bool SpacesSeparate { get; private set; }

    public bool HasCommaBetweenDigits { get; private set; }

    /// <summary>
    /// Whether the first lines open a literal, perhaps after <c>A =</c>, <c>np.array(</c> or <c>Float64</c>. R's [1,] and a
    /// title in brackets do not.
    /// </summary>
    public static bool Opens(string[] lines)
    {
        lines = [.. lines.SkipWhile(line => !line.AsSpan().ContainsAny('[', '{') && Preamble().IsMatch(line))];
        if (lines is not [var line, ..] || Opening().Match(line) is not { Success: true } opening || RMargin().IsMatch(line))
        {
            return false;
        }

        ReadOnlySpan<char> rest = line.AsSpan(opening.Length);
        bool closes = rest.Count('[') + rest.Count('{') <= rest.Count(']') + rest.Count('}');
        return !closes || opening.Value.Trim().Length > 0 || NumberFirst().IsMatch(rest)
            || (rest.TrimEnd("; ") is [.., ']' or '}'] && lines.Skip(1).All(next => OneRow().IsMatch(next)));
    }

    protected override bool ReadRow()
    {
        _afterEntry = false;
        while (true)
        {
            ReadOnlySpan<char> rest = _line.AsSpan(_position).TrimStart();
            _position = _line.Length - rest.Length;
            if (rest is [] or ['#' or '%', ..] || (rest is ['.', ..] && rest.TrimEnd() is "..." && !_nested))
            {
                bool endsRow = rest is not ['.', ..] && !_nested && Count > 0;
                if (!NextLine())
                {
                    return _depth == 0 ? false : throw Lines.Error("the file ends before the closing bracket.");
                }

                if (endsRow)
                {
                    return EndRow();
                }
            }
            else if (_depth == 0 && (rest is not ['[' or '{', ..] || _rowsInBrackets > 1))
            {
                // Brackets may follow brackets if each pair holds one row, as in the printouts of symbolic matrices.
                _position = Closing().IsMatch(rest)
                    ? _line.Length
                    : throw Lines.Error($"{EntrySyntax.Quote(rest)} follows the matrix.");
            }
            else if (Take(rest))
            {
                return EndRow();
            }
        }
    }

    [GeneratedRegex(
        @"^(?>\s*)((\w+|Out\[[0-9]+\](//\w+)?)\s*(:?=|<-)\s*)?"
        + @"((\w+\.)?(array|\w*[mM]atrix|tensor)\(\s*|MatrixForm\[|(Float|Int|Complex|Rational|Big)\w*(\{\w+\})?)?(?=[\[{])")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^\s*(\w+\s*=|(\w+\s*=\s*)?(\w+\.)?(array|Matrix)\()\s*$")]
    private static partial Regex Preamble();

    [GeneratedRegex(@"^\s*\[(,[0-9]+\]|[0-9]+,\]\s+\S)")]
    private static partial Regex RMargin();

    [GeneratedRegex(@"^\s*\[[^\[\]]*\]\s*$")]
    private static partial Regex OneRow();

    [GeneratedRegex(@"^[\[{\s]*[-+−.(\]""'\d#%]")]
    private static partial Regex NumberFirst();

    [GeneratedRegex(@"^(\s*//\s*MatrixForm|\]|,\s*dtype=[\w.'""]+)?[\s);,]*([#%].*)?$")]
    private static partial Regex Closing();

    private bool EndRow()
    {
        _rowsInBrackets += Count > 0 ? 1 : 0;
        RewriteCells(Notations.FromCode);
        return true;
    }

    private bool NextLine()
    {
        ReadOnlySpan<char> line;
        bool found;
        while ((found = Lines.TryRead(out line)) && (IsIgnored(line) || (!_started && Preamble().IsMatch(line))))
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
        int length = Math.Max(1, WordLength(rest));
        _position += length;
        switch (rest[0])
        {
            case '[' or '{':
                _rowsInBrackets = _depth == 0 ? 0 : _rowsInBrackets;
                _nested |= ++_depth == 2;
                _braced = rest[0] == '{';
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
                throw Lines.Error(EntrySyntax.EllipsisCause("..."));
            case var _ when _nested && _depth == 1:
                throw Lines.Error($"{EntrySyntax.Quote(rest[..length])} stands outside the brackets of the rows.");
            default:
                TakeWord(rest[..length]);
                return false;
        }
    }

    private void TakeWord(ReadOnlySpan<char> word)
    {
        // NumPy pads between the parts of a complex entry, [[1. +2.j 3.5+0.j]], and in Mathematica a space is a product.
        bool continues = _afterEntry && (IsOperator(word, this[Count - 1])
            || (_nested && word is ['+' or '-', .., 'j'] && this[Count - 1] is not [.., 'j'])
            || (_nested && _braced && (char.IsLetter(word[0]) || word[0] == '(')));
        SpacesSeparate |= _afterEntry && !continues;
        Line = Count == 0 ? Lines.Number : Line;
        AddWord(word is ['"', .. var text, '"'] ? text : word, continues, mayJoin: _afterEntry || Count == 0);
        _afterEntry = true;
    }

    /// <summary>A word ends at a delimiter that lies outside its own brackets, as in Fraction(1, 2) and Sqrt[2].</summary>
    private int WordLength(ReadOnlySpan<char> rest)
    {
        int depth = 0, k = 0;
        for (; k < rest.Length; k++)
        {
            char c = rest[k];
            bool afterDigit = k > 0 && char.IsAsciiDigit(rest[k - 1]);
            bool betweenDigits = c == ',' && depth == 0 && afterDigit && rest[(k + 1)..] is [>= '0' and <= '9', ..];
            HasCommaBetweenDigits |= betweenDigits;
            if (c == '(' || (c == '[' && k > 0 && char.IsLetter(rest[k - 1])))
            {
                depth++;
            }
            else if (depth > 0)
            {
                depth -= c is ')' or ']' ? 1 : 0;
            }
            else if (Delimiters.Contains(c) && !(betweenDigits && commaIsDecimal)
                && !(c == '%' && afterDigit && IsPercent(rest[k..])))
            {
                break;
            }
        }

        return k;

        // MATLAB's comments start with the same sign, and go on with words.
        static bool IsPercent(ReadOnlySpan<char> text) =>
            text[1..].TrimStart() is not [char next, ..] || !(char.IsLetter(next) || next == '%');
    }
}
