namespace Eigen.Cli;

/// <summary>
/// A result for people. In a window, tables give up digits and then wrap until they fit, and matrices come in blocks of columns.
/// </summary>
internal sealed class TableOutput(Terminal terminal, int? askedDigits)
{
    public const int MostDigits = 50, MatrixDigits = 6, LargestMatrixShown = 50;

    private const int FewestDigits = 6, Gap = 2, NarrowestColumn = 5;
    private const string Bold = "1", Dim = "2";

    private readonly int _width = terminal.Width ?? int.MaxValue;

    /// <summary>
    /// The text of a value, with the digits that were asked for, or else with those worth showing up to a bound.
    /// </summary>
    public static string Show(Value value, int? asked, int most) =>
        value.Shown(asked ?? Math.Min(Math.Max(1, value.Digits), most));

    public static string Cropped(MatrixPart a) =>
        $"This is the top left of a {a.Rows}×{a.Columns} matrix. A pipe, --format json and --format csv get it all.";

    public void Write(Result result)
    {
        WriteText(result.Title, Bold);
        Part? previous = null;
        int labelWidth = result.Parts.OfType<FieldPart>().Max(field => field.Label?.Length) ?? 0;
        foreach (Part part in result.Parts.Where(part => part is not FieldPart { Label: null }))
        {
            terminal.Output.Write(part is FieldPart or TextPart && part.GetType() == previous?.GetType() ? "" : "\n");
            previous = part;
            switch (part)
            {
                case TextPart text: WriteText(text.Sentence); break;
                case FieldPart field: WriteField(field, labelWidth); break;
                case TablePart table: WriteTable(table); break;
                case MatrixPart matrix: WriteMatrix(matrix); break;
            }
        }
    }

    private static long Width(IEnumerable<TextColumn> columns) => columns.Sum(column => column.Width + (long)Gap) - Gap;

    private void WriteField(FieldPart field, int labelWidth)
    {
        string label = $"{field.Label}:".PadRight(labelWidth + 1 + Gap);
        foreach (string line in TextColumn.Wrap(
            Show(field.Value, askedDigits, MostDigits), Math.Max(NarrowestColumn, _width - label.Length)))
        {
            WriteLine(label + line);
            label = new string(' ', label.Length);
        }
    }

    private void WriteTable(TablePart table)
    {
        WriteText(table.Label, Bold);
        int wanted = table.Rows.SelectMany(row => row).Max(cell => (int?)cell.Digits) ?? 0, digits = Math.Min(wanted, MostDigits);
        TextColumn[] columns = Columns();
        while (askedDigits is null && Width(columns) > _width && digits > FewestDigits)
        {
            digits = (int)Math.Max(FewestDigits, digits - 1 - (Width(columns) - _width - 1) / columns.Length);
            columns = Columns();
        }

        WriteGrid(columns, headed: true);
        if (askedDigits is null && digits < wanted
            && table.Rows.Any(row => row.Any(cell => cell.IsNumeric && cell.Digits > digits)))
        {
            WriteText($"Rounded to {digits} digits. --show-digits, --format json and --format csv give more.", Dim);
        }

        TextColumn[] Columns() => TextColumn.Of(table, cell => Show(cell, askedDigits, Math.Max(1, digits)));
    }

    private void WriteMatrix(MatrixPart a)
    {
        WriteText(a.Label, Bold);
        int most = terminal.Width is null ? int.MaxValue : LargestMatrixShown;
        TextColumn[] columns = TextColumn.Of(a, most, cell => Show(cell, askedDigits, MatrixDigits));
        for (int start = 0, end; start < columns.Length; start = end)
        {
            long used = columns[start].Width;
            for (end = start + 1; end < columns.Length && (used += Gap + columns[end].Width) <= _width; end++)
            {
            }

            if (end - start < a.Columns)
            {
                terminal.Output.Write(start > 0 ? "\n" : "");
                WriteText(end - start > 1 ? $"columns {start + 1} to {end}" : $"column {end}", Dim);
            }

            WriteGrid(columns[start..end], headed: false);
        }

        if (Math.Max(a.Rows, a.Columns) > most)
        {
            WriteText(Cropped(a), Dim);
        }
    }

    private void WriteGrid(TextColumn[] columns, bool headed)
    {
        while (Width(columns) > _width && columns.MaxBy(column => column.Width) is { Width: > NarrowestColumn } widest)
        {
            widest.Width = Math.Min(widest.Width - 1, _width);
        }

        if (headed)
        {
            WriteRow(columns, column => column.Heading, Bold);
            WriteRow(columns, column => new string('─', column.Width), Dim);
        }

        for (int i = 0; i < columns[0].Cells.Length; i++)
        {
            WriteRow(columns, column => column.Cells[i], null);
        }
    }

    private void WriteRow(TextColumn[] columns, Func<TextColumn, string> cell, string? style)
    {
        List<string>[] wrapped = Array.ConvertAll(columns, column => TextColumn.Wrap(cell(column), column.Width));
        for (int line = 0, count = wrapped.Max(lines => lines.Count); line < count; line++)
        {
            WriteLine(
                string.Concat(wrapped.Select((lines, j) =>
                    (line < lines.Count ? lines[line] : "").PadRight(columns[j].Width + Gap))), style);
        }
    }

    private void WriteText(string? text, string? style = null)
    {
        foreach (string line in text is null ? [] : TextColumn.Wrap(Terminal.Printable(text), _width))
        {
            WriteLine(line, style);
        }
    }

    private void WriteLine(string line, string? style = null) =>
        terminal.Output.Write(
            style is not null && terminal.HasColor ? $"\e[{style}m{line.TrimEnd()}\e[0m\n" : $"{line.TrimEnd()}\n");
}
