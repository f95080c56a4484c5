using System.Globalization;

namespace Eigen.Generic;

/// <summary>
/// Decides which <see cref="CellKind.Doubtful"/> cells of a sample are labels. They are entries, unless they stand above or to
/// the left of plain numbers, and either among words, or all different and one line too many for a square matrix.
/// Quantities such as 10% that fill the first row or column, and occur nowhere else, are labels whatever the shape.
/// </summary>
internal static class DoubtfulCells
{
    /// <param name="rows">The sample.</param>
    /// <param name="isWhole">Whether it is the whole table, so that its shape counts.</param>
    /// <param name="options">The user's choices, which leave no doubt to mention.</param>
    /// <param name="notes">Receives a sentence for each choice that could have gone the other way.</param>
    public static void Resolve(List<SampleRow> rows, bool isWhole, MatrixFileOptions options, List<string> notes)
    {
        // R quotes the names of rows and columns, numbers too, and never an entry.
        if (rows.Exists(row => Cells(row, CellKind.Number).Any(k => !row.IsQuoted(k))))
        {
            rows.ForEach(row => row.Reclassify(
                [.. Cells(row, CellKind.Number).Where(k => row.IsQuoted(k) && row.Cells[k].All(char.IsAsciiDigit))],
                CellKind.Doubtful));
        }

        // Beside quantities and nothing plainer, i is the entry.
        if (!rows.Exists(HasPlainNumber) && rows.Exists(row => row.Cells.Any(SampleRow.IsQuantity)))
        {
            rows.ForEach(row => row.Reclassify(
                [.. Cells(row, CellKind.Doubtful).Where(k => row.Cells[k] is "i" or "j")], CellKind.Number));
        }

        if (rows.FindLast(HasPlainNumber) is not { } last)
        {
            return;
        }

        // A title may hold numbers too, but it seldom has the length of the body.
        int start = rows.FindIndex(row => HasPlainNumber(row) && row.Count == last.Count);
        bool plainInside = !rows.Skip(start).Any(row => row.Cells.Skip(row.Margin + 1).Any(SampleRow.IsQuantity));

        // Headings and labels do not meet in a corner that is a quantity too.
        plainInside &= !(SampleRow.IsQuantity(last.Cells[0])
            && rows.Take(start).Any(row => row.Count == last.Count && row.Cells.All(SampleRow.IsQuantity)));
        for (int i = 0; i < start; i++)
        {
            SampleRow row = rows[i];
            int[] doubtful = [.. Cells(row, CellKind.Doubtful)];
            int aboveEntries = Math.Max(0, last.FirstNumber - Math.Max(0, last.Count - row.Count));
            int below = rows.Skip(i + 1).Count(each => each.Numbers > 0);
            if (!HasPlainNumber(row) && (row.WordsFrom(aboveEntries) > 0
                || AreNames([.. doubtful.Select(k => row.Cells[k])], below, isRow: true, isCertain: false)))
            {
                row.Reclassify(doubtful, CellKind.Word);
            }
        }

        List<SampleRow> body = rows.FindAll(row => row.Numbers > 0 && row.Count == last.Count);
        int first = body.Min(row => row.Margin);
        bool counts = body.Index().All(row => EntrySyntax.IsCount(row.Item.Cells[first], row.Index + 1));
        bool isHeaded = rows.Take(start).Any(row =>
            Cells(row, CellKind.Word).Any(k => row.Cells[k] == body[0].Cells[first]));
        int columns = last.Count - first - 1;
        if (columns > 0 && body.TrueForAll(row => row.Kinds[first] is CellKind.Word or CellKind.Doubtful)
            && (body.Exists(row => row.IsWord(first))
                || (body.Count == 1 && isHeaded && rows.Take(start).Any(HeadsFirstColumnWithLabel))
                || AreNames([.. body.Select(row => row.Cells[first])], columns, isRow: false, isCertain: counts || isHeaded)))
        {
            body.ForEach(row => row.Reclassify([first], CellKind.Word));
        }

        bool HeadsFirstColumnWithLabel(SampleRow row) => row.Count >= columns && row.Cells[^columns] == body[0].Cells[first];

        // The cells are a row or a column, and so many others lie beyond it. No file spells the imaginary unit in two ways, so i
        // beside j are names whatever the shape.
        bool AreNames(string[] cells, int others, bool isRow, bool isCertain)
        {
            bool differ = cells.Distinct().Count() == cells.Length;
            bool isOpen = (isRow ? options.HeaderRows : options.LabelColumns) is null;
            if (cells is ["i" or "j"] && isOpen)
            {
                notes.Add(Note(cells[0], isRow, areNames: false));
            }

            if (!plainInside || cells.Length == 0 || !cells.All(SampleRow.IsQuantity))
            {
                return differ && cells.Length > 1
                    && (isCertain || !isWhole || others == cells.Length || cells.All(cell => cell is "i" or "j" or "I" or "J"));
            }

            bool completesSquare = others + 1 == cells.Length;
            bool areNames = differ && (isCertain || !completesSquare || !IsStochastic(rows, cells.Length));
            if ((completesSquare || !areNames) && isOpen)
            {
                notes.Add(Note(cells[0], isRow, areNames));
            }

            return areNames;
        }
    }

    private static string Note(string first, bool isRow, bool areNames)
    {
        (string line, string names, string option) = isRow
            ? ("row", "headings", "MatrixFileOptions.HeaderRows")
            : ("column", "labels", "MatrixFileOptions.LabelColumns");
        (string taken, string other) = areNames ? (names, "entries") : ("entries", names);
        return $"Took the {line} that starts with {EntrySyntax.Quote(first)} for {taken}, though it may hold {other} ({option}).";
    }

    /// <summary>Whether the square at the lower right has rows, or columns, that each add up to 100%.</summary>
    private static bool IsStochastic(List<SampleRow> rows, int order)
    {
        // Shares that were rounded to whole percentages can miss by a point or so.
        const double Slack = 0.015;
        double[][] square = [.. rows.Where(row => row.Numbers >= order).TakeLast(order)
            .Select(row => Array.ConvertAll(row.Cells[^order..], Value))];
        return square.Length == order && (square.All(AddsUp)
            || Enumerable.Range(0, order).All(j => AddsUp(square.Select(row => row[j]))));

        static bool AddsUp(IEnumerable<double> shares) => Math.Abs(shares.Sum() - 1) <= Slack;

        static double Value(string cell) =>
            double.TryParse(EntrySyntax.Normalized(cell.Replace(',', '.')), CultureInfo.InvariantCulture, out double value)
                ? value
                : double.NaN;
    }

    private static IEnumerable<int> Cells(SampleRow row, CellKind kind) =>
        Enumerable.Range(0, row.Count).Where(k => row.Kinds[k] == kind);

    private static bool HasPlainNumber(SampleRow row) => row.Kinds.Contains(CellKind.Number);
}
