using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Eigen.Cli;

/// <summary>
/// Excel's .xlsx files. A sheet becomes tab-separated text, a line for each row, and is read like any other table.
/// </summary>
internal static class Workbook
{
    public static bool Recognizes(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM";

    /// <summary>Opens the sheet that <see cref="MatrixFileOptions.Variable"/> names, or else the only one with numbers.</summary>
    public static MatrixFile Open(string path, MatrixFileOptions options)
    {
        string? sheet = options.Variable;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using FileStream file = Open();
        List<Sheet> sheets;
        try
        {
            using var zip = new ZipArchive(Open(), ZipArchiveMode.Read);
            RequireSize(zip);
            sheets = ReadSheets(file, sheet, new(zip, options.CancellationToken), options);
        }
        catch (Exception e) when (e
            is ExcelReaderException or InvalidDataException or XmlException or ArgumentException or InvalidOperationException
            or NullReferenceException or IndexOutOfRangeException or KeyNotFoundException)
        {
            throw new FormatException("The file is damaged, has a password, or is no Excel workbook.", e);
        }

        string names = string.Join(", ", sheets.Select(each => $"'{each.Name}'"));
        List<Sheet> filled = sheets.FindAll(each => each.Text.Length > 0);
        Sheet chosen = (filled.Count > 1 ? filled.FindAll(each => each.HasNumbers) : filled) is [var only]
            ? only
            : throw new FormatException(
            filled.Count > 1 ? $"The workbook has the sheets {names}. Choose one with --sheet."
            : sheet is null ? "The workbook is empty."
            : $"Sheet '{sheet}' is missing or empty. The sheets are {names}.");
        if (filled.Count > 1)
        {
            options.Note?.Invoke($"Took sheet '{chosen.Name}', the only one with numbers (--sheet).");
        }

        return MatrixFile.Open(chosen.Text, options with { Separator = '\t', Variable = null });
    }

    private static void RequireSize(ZipArchive zip)
    {
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.Current.ExpandedBytes)
        {
            throw new FormatException(
                $"The workbook expands to over {Limits.Current.ExpandedBytes} bytes (--limit expanded-bytes).");
        }
    }

    /// <summary>Every sheet, with its text if it is the wanted one; or, if none is named, if it is visible.</summary>
    private static List<Sheet> ReadSheets(FileStream file, string? wanted, BrokenCells brokenCells, MatrixFileOptions options)
    {
        List<Sheet> sheets = [];
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file);
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var text = new MemoryStream();
            bool chosen = wanted?.Equals(reader.Name, StringComparison.OrdinalIgnoreCase)
                ?? reader.VisibleState is null or "visible";
            Dictionary<int, Dictionary<int, string>> broken = chosen ? brokenCells.Of(reader.Name) : [];
            bool filled = false, hasNumbers = broken.Count > 0;

            // The reader may end before rows that hold only formulas.
            for (int i = 0; chosen && reader.Read() is var hasRow && (hasRow || broken.Count > 0); i++)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                broken.Remove(i, out Dictionary<int, string>? replaced);
                string row = Row(reader, hasRow ? reader.FieldCount : 0, replaced ?? []);
                filled |= !string.IsNullOrWhiteSpace(row);
                hasNumbers = hasNumbers
                    || row.Split('\t').Any(cell => cell.Any(char.IsAsciiDigit) && cell.Count(char.IsLetter) <= 1);
                text.Write(Encoding.UTF8.GetBytes(row + "\n"));
                if (text.Length > Limits.Current.ExpandedBytes)
                {
                    throw new FormatException(
                        $"Sheet '{reader.Name}' is over {Limits.Current.ExpandedBytes} bytes as text (--limit expanded-bytes).");
                }
            }

            text.SetLength(filled ? text.Length : 0);
            text.Position = 0;
            sheets.Add(new(reader.Name, text, hasNumbers));
        }

        return sheets;
    }

    private static string Row(IExcelDataReader reader, int width, Dictionary<int, string> broken) => string.Join('\t',
        Enumerable.Range(0, Math.Max(width, broken.Keys.DefaultIfEmpty(-1).Max() + 1))
            .Select(j => Cell(broken.GetValueOrDefault(j) ?? (j < width ? reader.GetValue(j) : null))));

    private static string Cell(object? value) => value switch
    {
        null => "",

        // The exponent keeps 1.234 from being taken for a whole number with its thousands grouped.
        double number =>
            number.ToString(CultureInfo.InvariantCulture) is var text && text is [.., '.', _, _, _] ? text + "e0" : text,
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Terminal.Printable(Convert.ToString(other, CultureInfo.InvariantCulture)!).Replace('"', '\''),
    };

    private sealed record Sheet(string Name, MemoryStream Text, bool HasNumbers);
}
