using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Eigen.Cli;

/// <summary>
/// A result as one page that needs no other file and runs no script: its fields, then its figures, then its tables.
/// </summary>
internal sealed partial class HtmlOutput(TextWriter writer, int? askedDigits)
{
    private const int LongestHeadline = 56;

    public void Write(Result result, IReadOnlyList<Figure> figures, string commandLine)
    {
        using var style = new StreamReader(typeof(HtmlOutput).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(result.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header><h1>{Text(result.Title)}</h1><code>{Text(commandLine)}</code></header>
            <main>

            """);
        WriteElement("p class=\"failure\"", result.Failure);
        WriteElement("p class=\"failure\"", result.Warning);
        WriteFields([.. result.Parts.OfType<FieldPart>().Where(field => field.Label is not null)]);
        foreach ((int k, Figure figure) in figures.Index())
        {
            string svg = figure.ToSvg(null, $"figure{k + 1}").ToString(SaveOptions.DisableFormatting);
            writer.Write($"<figure><div>{svg}</div><figcaption>{Text(figure.Caption)}</figcaption></figure>\n");
        }

        foreach (Part part in result.Parts.Where(part => part is not FieldPart))
        {
            if (part is TextPart remark)
            {
                WriteElement("p class=\"remark\"", remark.Sentence);
                continue;
            }

            writer.Write("<section>\n");
            WriteElement("h2", part.Label);
            WriteGrid(part);
            writer.Write("</section>\n");
        }

        writer.Write("</main>\n<footer>Made by eigen, the tool of Eigen.Generic.</footer>\n</body>\n</html>\n");
    }

    private static string Text(string text) => WebUtility.HtmlEncode(Terminal.Printable(text));

    [GeneratedRegex(@"(?<=\b\d*[a-z])\^(\d+)")]
    private static partial Regex Exponent();

    [GeneratedRegex("[█░]+")]
    private static partial Regex Bar();

    [GeneratedRegex(@"\[[0-9.]+\]")]
    private static partial Regex Unreliable();

    private static string Cell(string text) =>
        Unreliable().Replace(Bar().Replace(Text(text), Meter), "<span class=\"unreliable\">$0</span>");

    private static string Meter(Match bar) =>
        $"<span class=\"bar\"><span style=\"width:{100 * bar.ValueSpan.Count('█') / bar.Length}%\"></span></span>";

    private void WriteFields(FieldPart[] fields)
    {
        writer.Write(fields.Length == 0 ? "" : $"<dl>\n{string.Concat(fields.Select(Tile))}</dl>\n");

        string Tile(FieldPart field)
        {
            string text = TableOutput.Show(field.Value, askedDigits, TableOutput.MostDigits);
            string tag = text.Length > LongestHeadline ? "dd class=\"long\"" : "dd";
            return $"<div><dt>{Text(field.Label!)}</dt><{tag}>{Exponent().Replace(Text(text), "<sup>$1</sup>")}</dd></div>\n";
        }
    }

    private void WriteGrid(Part part)
    {
        if (part is MatrixPart a)
        {
            WriteTable(
                TextColumn.Of(a, TableOutput.LargestMatrixShown,
                    cell => TableOutput.Show(cell, askedDigits, TableOutput.MatrixDigits)), false);
            WriteElement("p class=\"aside\"",
                Math.Max(a.Rows, a.Columns) > TableOutput.LargestMatrixShown ? TableOutput.Cropped(a) : null);
        }
        else
        {
            WriteTable(TextColumn.Of((TablePart)part, cell => TableOutput.Show(cell, askedDigits, TableOutput.MostDigits)), true);
        }
    }

    private void WriteTable(TextColumn[] columns, bool headed)
    {
        writer.Write("<div tabindex=\"0\"><table>\n");
        writer.Write(headed
            ? $"<thead><tr>{string.Concat(columns.Select(column => $"<th>{Text(column.Heading)}</th>"))}</tr></thead>\n"
            : "");
        for (int i = 0; i < columns.FirstOrDefault()?.Cells.Length; i++)
        {
            writer.Write(
                $"<tr>{string.Concat(columns.Select(column => $"<td>{Cell(column.Cells[i])}</td>"))}</tr>\n");
        }

        writer.Write("</table></div>\n");
    }

    private void WriteElement(string tag, string? text) =>
        writer.Write(text is null ? "" : $"<{tag}>{Text(text)}</{tag.Split(' ')[0]}>\n");
}
