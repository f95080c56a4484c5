using System.Globalization;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>A Fortran format of equal fields, such as (16I5) or (1P,4E20.12), and the numbers that it reads.</summary>
internal sealed partial class FortranFormat
{
    private readonly int _perLine, _width, _decimals, _scale;

    public FortranFormat(string text, long line)
    {
        Match match = Descriptor().Match(text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant());
        (_perLine, _width, _scale) = (Number("count", 1), Number("width", 0), Number("scale", 0));
        _decimals = match.Groups["letter"].Value == "I" ? 0 : Number("decimals", 0);
        if (_perLine == 0 || _width == 0)
        {
            throw LineReader.Error(line, $"{EntrySyntax.Quote(text)} is not a Fortran format such as (16I5) or (1P,4E20.12).");
        }

        int Number(string group, int otherwise) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : otherwise;
    }

    /// <summary>The lines that so many numbers fill.</summary>
    public long Lines(long count) => (count + _perLine - 1) / _perLine;

    /// <summary>The text of <paramref name="count"/> fields, from the start of these lines.</summary>
    public IEnumerable<(string Text, long Line)> Fields(IEnumerable<(string Text, long Number)> lines, long count)
    {
        using IEnumerator<(string Text, long Number)> line = lines.GetEnumerator();
        for (long left = count; left > 0; left -= _perLine)
        {
            if (!line.MoveNext())
            {
                throw new FormatException("The file ends before all the numbers that its header announces.");
            }

            foreach (string field in Cut(line.Current.Text.TrimEnd(), (int)Math.Min(left, _perLine), line.Current.Number))
            {
                yield return (field, line.Current.Number);
            }
        }
    }

    /// <summary>The value of a field as a plain decimal, by Fortran's rules of input.</summary>
    public string Value(string field, long line)
    {
        // An exponent of three digits displaces its letter. Without an exponent the scale factor divides, and without a point
        // the last digits are decimals.
        Match match = Real().Match(field);
        if (!match.Success)
        {
            throw LineReader.Error(line, $"{EntrySyntax.Quote(field)} is not a finite number.");
        }

        string digits = match.Groups["digits"].Value;
        int exponent = match.Groups["exponent"] is { Success: true } given
            ? int.Parse(given.Value.Replace(" ", "", StringComparison.Ordinal), CultureInfo.InvariantCulture)
            : -_scale;
        return string.Create(CultureInfo.InvariantCulture, $"{digits}e{exponent - (digits.Contains('.') ? 0 : _decimals)}");
    }

    [GeneratedRegex(
        @"^\(((?<scale>-?[0-9]{1,2})P,?)?(?<count>[0-9]{1,4})?\(?(?<letter>[IEDFG]|ES)(?<width>[0-9]{1,4})"
        + @"(\.(?<decimals>[0-9]{1,4})(E[0-9])?)?\)+$")]
    private static partial Regex Descriptor();

    [GeneratedRegex(@"^(?<digits>[-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+))(([EeDd]|(?=[-+]))(?<exponent>[-+ ]?[0-9]{1,6}))?$")]
    private static partial Regex Real();

    /// <summary>
    /// Fields may touch, so they are cut by their width. But some programs, SciPy among them, write narrower fields than they
    /// declare, so a line with the right number of words is cut at its spaces.
    /// </summary>
    private string[] Cut(string line, int count, long number)
    {
        string[] words = line.Split(' ', count + 1, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == count && Array.TrueForAll(words, word => word.Length <= _width && Real().IsMatch(word)))
        {
            return words;
        }

        int width = _decimals > 0 && line.Length == count * (_width - 1) ? _width - 1 : _width;
        string[] fields = [.. line.Chunk(width).Take(count).Select(field => new string(field).Trim())];
        return fields.Length == count && !fields.Contains("") && line.Length >= count * width
            ? fields
            : throw LineReader.Error(number, $"the line should hold {count} numbers, each {_width} characters wide.");
    }
}
