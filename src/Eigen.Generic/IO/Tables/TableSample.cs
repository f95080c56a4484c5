namespace Eigen.Generic;

/// <summary>
/// The first rows of a file as one separator cuts them, from which the separator, titles and labels are recognised.
/// </summary>
internal sealed class TableSample
{
    private const int MostRows = 64, FewestRows = 8, EnoughCells = 10_000;

    private TableSample(FileContent content, MatrixFileOptions options, char separator)
    {
        Separator = separator;
        using var reader = new DelimitedRowReader(content, options, separator);
        for (int cells = 0; Rows.Count - (options.HeaderRows ?? 0) < (cells < EnoughCells ? MostRows : FewestRows)
            && reader.MoveNext();)
        {
            Rows.Add(new(reader, options.IsEntry));
            cells += reader.Count;
        }
    }

    public char Separator { get; }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>
    /// The sample by the separator that cuts the most rows into labels and then numbers. In a tie the rarer character wins:
    /// commas and spaces occur inside cells, tabs and semicolons hardly ever.
    /// </summary>
    public static TableSample Take(FileContent content, MatrixFileOptions options)
    {
        if (options.Separator is char given)
        {
            return new(content, options, given);
        }

        var samples = new List<TableSample>();
        foreach (char separator in options.DecimalMark == ',' ? "\t;|" : "\t;|,")
        {
            try
            {
                if (content.Head.Contains((byte)separator) && new TableSample(content, options, separator) is var sample
                    && sample.Rows.Exists(row => row.Count > 1 || row.FullCount > 1))
                {
                    samples.Add(sample);
                }
            }
            catch (FormatException) when (separator != ',')
            {
                // The quotes make no sense with this separator.
            }
        }

        // Decimal commas beside separating commas are in quotes.
        if (options.DecimalMark == ',' && content.Head.Contains((byte)'"'))
        {
            samples.Add(new(content, options, ','));
        }

        if (samples.MaxBy(sample => sample.Score) is { IsConvincing: true } best)
        {
            return best;
        }

        samples.Add(new(content, options, ' '));
        return samples.MaxBy(sample => (sample.Score, sample.Rows.Max(row => (int?)row.Numbers)))!;
    }

    /// <summary>
    /// Whether spaces need no trial. One number after a comma may be the decimals of a row that is cut by spaces.
    /// </summary>
    private bool IsConvincing =>
        Rows.TrueForAll(row => row.IsClean || row.Numbers == 0) && Rows.Exists(row => row.Numbers > (Separator == ',' ? 1 : 0));

    private int Score => Rows.Sum(row => row.IsClean ? (row.Count > 1 ? 3 : 2) : row.Numbers > 0 ? 1 : 0);
}

/// <summary>One row of a <see cref="TableSample"/>.</summary>
internal sealed class SampleRow
{
    private readonly bool[] _isNumber;

    public SampleRow(RowReader reader, Func<string, bool>? isEntry)
    {
        (Line, FullCount) = (reader.Line, reader.FullCount);
        Cells = [.. Enumerable.Range(0, reader.Count).Select(k => reader[k].ToString())];
        _isNumber =
            Array.ConvertAll(Cells, cell => cell.Length > 0 && (DecimalMarks.IsNumber(cell) || isEntry?.Invoke(cell) == true));
        Numbers = _isNumber.Count(true);
        FirstNumber = Array.IndexOf(_isNumber, true);
        Margin = Math.Max(0, Array.FindIndex(Cells, cell => cell.Length > 0));

        // "1 2" before the first number is no label, but a sign of the wrong separator.
        IsClean = Numbers > 0 && WordsFrom(FirstNumber) == 0
            && !Cells.Take(FirstNumber).Any(cell => cell.AsSpan().ContainsAny(" \t;") && !cell.Any(char.IsLetter));
    }

    public long Line { get; }

    public string[] Cells { get; }

    public int Count => Cells.Length;

    public int FullCount { get; }

    public int Numbers { get; }

    public int FirstNumber { get; }

    /// <summary>The number of empty cells at the start.</summary>
    public int Margin { get; }

    /// <summary>Whether the row is labels, if any, and then numbers.</summary>
    public bool IsClean { get; }

    /// <summary>Whether a cell holds something other than a number.</summary>
    public bool IsWord(int cell) => cell < Count && Cells[cell].Length > 0 && !_isNumber[cell];

    public int WordsFrom(int cell) => Enumerable.Range(cell, Math.Max(0, Count - cell)).Count(IsWord);

    /// <summary>0 or 1 if the cells from this one on count up from there, as the headings of a data frame do.</summary>
    public int? CountsFrom(int cell) => cell < Count && Cells[cell] is "0" or "1" && Cells[cell][0] - '0' is int start
        && Cells.Skip(cell).Index().All(item => EntrySyntax.IsCount(item.Item, start + item.Index)) ? start : null;
}
