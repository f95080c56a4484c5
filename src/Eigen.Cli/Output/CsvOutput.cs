namespace Eigen.Cli;

/// <summary>
/// A result's tables and matrices as CSV. If there are several, a blank line and a comment with its key precede each later one.
/// </summary>
internal static class CsvOutput
{
    public static void Write(Result result, TextWriter writer)
    {
        Part[] keyed = [.. result.Parts.Where(part => part.Key is not null)],
        blocks = [.. keyed.Where(part => part is not FieldPart)];
        if (blocks.Length == 0)
        {
            WriteRow(keyed.Select(field => (Value)field.Key), writer);
            WriteRow(keyed.Cast<FieldPart>().Select(field => field.Value), writer);
        }

        foreach (Part block in blocks)
        {
            bool first = ReferenceEquals(block, blocks[0]);
            writer.Write(!first ? $"\n# {block.Key}\n" : blocks.Length > 1 && block is MatrixPart ? $"# {block.Key}\n" : "");
            foreach (IEnumerable<Value> row in Rows(block))
            {
                WriteRow(row, writer);
            }
        }
    }

    private static IEnumerable<IEnumerable<Value>> Rows(Part block) => block is MatrixPart a
        ? Enumerable.Range(0, a.Rows).Select(a.Row)
        : ((TablePart)block).Where(column => column.Key is not null) is var table
            ? table.Rows.Prepend([.. table.Columns.Select(column => (Value)column.Key)])
            : [];

    private static void WriteRow(IEnumerable<Value> cells, TextWriter writer) =>
        writer.Write($"{string.Join(',', cells.Select(Cell))}\n");

    private static string Cell(Value value)
    {
        // A spreadsheet would run text that starts like a formula.
        string text = value.Full;
        text = !value.IsNumeric && text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && value.Json[0] == '"' ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(",\"\n\r") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
