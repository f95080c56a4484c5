namespace Eigen.Cli;

/// <summary>A result as one JSON object, with a line for each row so that people can read it too.</summary>
internal static class JsonOutput
{
    public static void Write(Result result, TextWriter writer)
    {
        string before = "";
        writer.Write('{');
        foreach (Part part in result.Parts.Where(part => part.Key is not null))
        {
            writer.Write($"{before}\n  {Value.Quoted(part.Key!)}: ");
            before = ",";
            switch (part)
            {
                case FieldPart field: writer.Write(field.Value.Json); break;
                case TablePart table: WriteLines(Objects(table.Where(column => column.Key is not null)), writer); break;
                case MatrixPart { JsonByColumns: true } a:
                    WriteLines(Enumerable.Range(0, a.Columns).Select(j => Value.List(a.Column(j))), writer); break;
                case MatrixPart a: WriteLines(Enumerable.Range(0, a.Rows).Select(i => Value.List(a.Row(i))), writer); break;
            }
        }

        writer.Write("\n}\n");
    }

    private static IEnumerable<Value> Objects(TablePart table) =>
        table.Rows.Select(row => Value.Object([.. row.Select((cell, j) => (table.Columns[j].Key!, cell))]));

    private static void WriteLines(IEnumerable<Value> items, TextWriter writer)
    {
        string before = "";
        writer.Write('[');
        foreach (Value item in items)
        {
            writer.Write($"{before}\n    {item.Json}");
            before = ",";
        }

        writer.Write(before == "" ? "]" : "\n  ]");
    }
}
