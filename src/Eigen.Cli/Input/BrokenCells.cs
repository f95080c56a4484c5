using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Eigen.Cli;

/// <summary>
/// The cells of a workbook that hold an error, or a formula with no stored value. ExcelDataReader gives neither the formulas
/// nor the newer errors, so they are read from the sheet's XML.
/// </summary>
internal sealed class BrokenCells(ZipArchive workbook, CancellationToken cancellation)
{
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    private readonly XElement[] _parts = Elements(workbook, "xl/workbook.xml");
    private readonly XElement[] _links = Elements(workbook, "xl/_rels/workbook.xml.rels");

    /// <summary>The text of each such cell, by row and then by column, counted from 0. A formula starts with =.</summary>
    public Dictionary<int, Dictionary<int, string>> Of(string sheet)
    {
        Dictionary<int, Dictionary<int, string>> broken = [];
        List<(int Row, int Column, string Text)> zeros = [];
        bool someResultIsStored = false;
        foreach ((int row, int column, string? type, string? formula, string? value) in Cells(sheet))
        {
            if (type == "e")
            {
                Add(row, column, value is ['#', .., '!' or '?'] or "#N/A" ? value : "#N/A");
            }
            else if (formula is not null && (value is null || (value.Length == 0 && type != "str")))
            {
                Add(row, column, Written(formula));
            }
            else if (formula is not null)
            {
                someResultIsStored |= value != "0";
                zeros.Add((row, column, Written(formula)));
            }
        }

        // XlsxWriter stores 0 for every formula, and asks the program that opens the file to compute them all.
        if (!someResultIsStored && _parts.Any(part => Attribute(part, "fullCalcOnLoad") is "1" or "true"))
        {
            zeros.ForEach(cell => Add(cell.Row, cell.Column, cell.Text));
        }

        return broken;

        void Add(int row, int column, string text) => (broken.GetValueOrDefault(row) ?? (broken[row] = []))[column] = text;

        // A cell that shares its formula with another has no text of its own.
        static string Written(string formula) =>
            formula is [var first, ..] && char.IsLetterOrDigit(first) ? $"={formula}" : $"=({formula})";
    }

    private static XElement[] Elements(ZipArchive workbook, string path)
    {
        using Stream? stream = workbook.GetEntry(path)?.Open();
        return stream is null ? [] : [.. XDocument.Load(XmlReader.Create(stream)).Descendants()];
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private IEnumerable<(int Row, int Column, string? Type, string? Formula, string? Value)> Cells(string sheet)
    {
        string? id = _parts.Where(part => part.Name.LocalName == "sheet" && Attribute(part, "name") == sheet)
            .Select(part => Attribute(part, "id")).FirstOrDefault();
        string? target = _links.Where(link => Attribute(link, "Id") == id).Select(link => Attribute(link, "Target"))
            .FirstOrDefault(path => path is not null);
        using Stream stream = workbook.GetEntry(target is ['/', .. var rooted] ? rooted : $"xl/{target}")?.Open() ?? Stream.Null;
        using var xml = XmlReader.Create(stream, new() { ConformanceLevel = ConformanceLevel.Fragment });
        for (int row = -1, column = -1; xml.Read();)
        {
            // A row or a cell that gives no place follows the one before.
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                cancellation.ThrowIfCancellationRequested();
                (row, column) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out int number) ? number - 1 : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"]?.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (n, c) => 26 * n + c - 'A' + 1) - 1
                    ?? column + 1;
                using XmlReader inside = xml.ReadSubtree();
                var cell = XElement.Load(inside);
                yield return row is >= 0 and < MostRows && column is >= 0 and < MostColumns
                    ? (row, column, Attribute(cell, "t"), cell.Element(cell.Name.Namespace + "f")?.Value,
                        cell.Element(cell.Name.Namespace + "v")?.Value)
                    : throw new InvalidDataException();
            }
        }
    }
}
