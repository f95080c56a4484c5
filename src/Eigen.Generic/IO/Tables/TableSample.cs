namespace Eigen.Generic;

/// <summary>
/// The first rows of a file as one separator cuts them, from which the separator, titles and labels are recognised.
/// </summary>
internal sealed class TableSample
{
    private const int MostRows = 64, FewestRows = 8, EnoughCells = 10_000;

    private TableSample(FileContent content, MatrixFileOptions options, char separator, RowSyntax syntax)
    {
        Separator = separator;
        using var reader = new DelimitedRowReader(content, options, separator, syntax);
        for (int cells = 0; Rows.Count - (options.HeaderRows ?? 0) < (cells < EnoughCells ? MostRows : FewestRows)
            && reader.MoveNext();)
        {
            Rows.Add(new(reader, options.IsEntry));
            cells += reader.Count;
        }

        DoubtfulCells.Resolve(Rows, isWhole: !reader.MoveNext(), options, Notes);
    }

    public char Separator { get; }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>Sentences for the user about cells that may be labels or entries.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// The sample by the separator that cuts the most rows into labels and then numbers. In a tie the rarer character wins:
    /// commas and spaces occur inside cells, tabs and semicolons hardly ever.
    /// </summary>
    public static TableSample Take(FileContent content, MatrixFileOptions options, RowSyntax syntax)
    {
        if (options.Separator is char given)
        {
            return new(content, options, given, syntax);
        }

        var samples = new List<TableSample>();
        foreach (char separator in options.DecimalMark == ',' ? "\t;|" : "\t;|,")
        {
            try
            {
                if (content.Head.Contains((byte)separator) && new TableSample(content, options, separator, syntax) is var sample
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
            samples.Add(new(content, options, ',', syntax));
        }

        if (samples.MaxBy(sample => sample.Score) is { IsConvincing: true } best)
        {
            return best;
        }

        samples.Add(new(content, options, ' ', syntax));
        return samples.MaxBy(sample => (sample.Score, sample.Rows.Max(row => (int?)row.Numbers)))!;
    }

    /// <summary>
    /// Whether spaces need no trial. One number after a comma may be the decimals of a row that is cut by spaces.
    /// </summary>
    private bool IsConvincing =>
        Rows.TrueForAll(row => row.IsClean || row.Numbers == 0) && Rows.Exists(row => row.Numbers > (Separator == ',' ? 1 : 0));

    private int Score => Rows.Sum(row => row.IsClean ? (row.Count > 1 ? 3 : 2) : row.Numbers > 0 ? 1 : 0);
}
