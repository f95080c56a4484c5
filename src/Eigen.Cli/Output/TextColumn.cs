namespace Eigen.Cli;

/// <summary>One column of a table as text: numbers aligned on their decimal points, and words at the left.</summary>
internal sealed class TextColumn
{
    private TextColumn(string heading, IReadOnlyList<Value> values, Func<Value, string> show)
    {
        Heading = heading;
        Cells = [.. values.Select(show)];
        int whole = 0;
        for (int i = 0; i < Cells.Length; i++)
        {
            whole = Math.Max(whole, values[i].IsNumeric ? WholeLength(Cells[i]) : 0);
        }

        // Whole numbers and fractions end under the end of the heading.
        bool pointless = whole > 0 && Array.TrueForAll(Cells, cell => WholeLength(cell) == cell.Length);
        whole = pointless ? Math.Max(whole, heading.Length) : whole;
        Heading = pointless ? heading.PadLeft(whole) : heading;
        Width = Heading.Length;
        for (int i = 0; i < Cells.Length; i++)
        {
            Cells[i] = values[i].IsNumeric ? new string(' ', whole - WholeLength(Cells[i])) + Cells[i] : Cells[i];
            Width = Math.Max(Width, Cells[i].Length);
        }
    }

    public string Heading { get; }

    public string[] Cells { get; }

    /// <summary>The width. Cells that are longer are wrapped.</summary>
    public int Width { get; set; }

    /// <summary>The columns of a table that are meant for people.</summary>
    public static TextColumn[] Of(TablePart table, Func<Value, string> show) =>
        [.. table.Columns.Index().Where(column => column.Item.Heading is not null)
            .Select(
                column => new TextColumn(column.Item.Heading!, Array.ConvertAll(table.Rows, row => row[column.Index]), show))];

    /// <summary>The columns of a matrix, cut to at most <paramref name="most"/> each way.</summary>
    public static TextColumn[] Of(MatrixPart a, int most, Func<Value, string> show) =>
        [.. Enumerable.Range(0, Math.Min(a.Columns, most)).Select(j => new TextColumn("", [.. a.Column(j).Take(most)], show))];

    /// <summary>Text in lines of at most a given width, broken at spaces where it has any.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        ReadOnlySpan<char> rest = text.Length > width ? text.AsSpan().Trim() : text;
        while (rest.Length > width)
        {
            int end = rest[..(width + 1)].LastIndexOf(' ') is int space and > 0 ? space : width;
            lines.Add(rest[..end].ToString());
            rest = rest[end..].TrimStart();
        }

        lines.Add(rest.ToString());
        return lines;
    }

    /// <summary>
    /// The length of what precedes the decimal point, the exponent or the imaginary part. A fraction is all whole.
    /// </summary>
    private static int WholeLength(string number) =>
        number.Length > 1 && !number.AsSpan().ContainsAny("/√t") && number.AsSpan(1).IndexOfAny(".e+-") is int k and >= 0
            ? k + 1
            : number.Length;
}
