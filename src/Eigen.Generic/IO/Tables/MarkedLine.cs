namespace Eigen.Generic;

/// <summary>
/// A line that starts like a comment but ends in numbers, and so may be a row whose label starts with the mark.
/// </summary>
/// <param name="Line">Its number.</param>
/// <param name="First">Its first cell.</param>
/// <param name="Cells">The number of its cells.</param>
/// <param name="Numbers">How many of the last cells are numbers, empty, or a spreadsheet's errors.</param>
internal readonly record struct MarkedLine(long Line, string First, int Cells, int Numbers)
{
    /// <summary>The description of a comment, or null if it does not end in a number.</summary>
    public static MarkedLine? Of(ReadOnlySpan<char> text, long line, char separator)
    {
        string[] cells = separator == ' '
            ? text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : text.TrimEnd().TrimEnd(separator).ToString().Split(separator, StringSplitOptions.TrimEntries);
        int numbers = Enumerable.Reverse(cells).Select(cell => cell.Trim('"'))
            .TakeWhile(cell => cell.Length == 0 || DecimalMarks.IsNumber(cell) || EntrySyntax.IsFormula(cell)).Count();
        return numbers > 0 ? new(line, cells[0], cells.Length, numbers) : null;
    }
}
