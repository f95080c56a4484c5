using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Eigen.Cli;

/// <summary>Excel's .xlsx files. A sheet becomes tab-separated text, a line for each row, and is read like any other table.</summary>
internal static class Workbook
{
    public static bool Recognizes(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM";

    public static MatrixFile Open(string path, string? sheet, MatrixFileOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        List<(string Name, MemoryStream Text)> sheets;
        try
        {
            RequireSize(file, options);
            sheets = ReadSheets(file, sheet, options);
        }
        catch (Exception e) when (e is ExcelReaderException or InvalidDataException or XmlException or ArgumentException or InvalidOperationException
            or NullReferenceException or IndexOutOfRangeException or KeyNotFoundException)
        {
            throw new FormatException("The file is damaged, has a password, or is no Excel workbook.", e);
        }

        string names = string.Join(", ", sheets.Select(each => $"'{each.Name}'"));
        return sheets.FindAll(each => each.Text.Length > 0) switch
        {
            [var only] => MatrixFile.Open(only.Text, options with { Separator = '\t' }),
            [] => throw new FormatException(sheet is null ? "The workbook is empty." : $"Sheet '{sheet}' is missing or empty. The sheets are {names}."),
            _ => throw new FormatException($"The workbook has the sheets {names}. Choose one with --sheet."),
        };
    }

    private static void RequireSize(FileStream file, MatrixFileOptions options)
    {
        using (var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (zip.Entries.Sum(entry => (double)entry.Length) > options.ExpandedBytes)
            {
                throw new FormatException($"The workbook expands to over {options.ExpandedBytes} bytes (--limit expanded-bytes).");
            }
        }

        file.Position = 0;
    }

    /// <summary>Every sheet, with its text if it is the wanted one; or, if none is named, if it is visible.</summary>
    private static List<(string Name, MemoryStream Text)> ReadSheets(FileStream file, string? wanted, MatrixFileOptions options)
    {
        List<(string, MemoryStream)> sheets = [];
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file);
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var text = new MemoryStream();
            bool chosen = wanted?.Equals(reader.Name, StringComparison.OrdinalIgnoreCase) ?? reader.VisibleState is null or "visible", filled = false;
            while (chosen && reader.Read())
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                string row = string.Join('\t', Enumerable.Range(0, reader.FieldCount).Select(j => Cell(reader, j)));
                filled |= !string.IsNullOrWhiteSpace(row);
                text.Write(Encoding.UTF8.GetBytes(row + "\n"));
                if (text.Length > options.ExpandedBytes)
                {
                    throw new FormatException($"Sheet '{reader.Name}' is over {options.ExpandedBytes} bytes as text (--limit expanded-bytes).");
                }
            }

            text.SetLength(filled ? text.Length : 0);
            text.Position = 0;
            sheets.Add((reader.Name, text));
        }

        return sheets;
    }

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is null ? "" : "#VALUE!",

        // The exponent keeps 1.234 from being taken for a whole number with its thousands grouped.
        double number => number.ToString(CultureInfo.InvariantCulture) is var text && text is [.., '.', _, _, _] ? text + "e0" : text,
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Terminal.Printable(Convert.ToString(other, CultureInfo.InvariantCulture)!).Replace('"', '\''),
    };
}
