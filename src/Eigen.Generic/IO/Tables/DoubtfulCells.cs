namespace Eigen.Generic;

/// <summary>
/// Decides which <see cref="CellKind.Doubtful"/> cells of a sample are labels. They are entries, unless they stand above or to
/// the left of plain numbers, and either among words, or all different and one line too many for a square matrix.
/// </summary>
internal static class DoubtfulCells
{
    /// <param name="rows">The sample.</param>
    /// <param name="isWhole">Whether it is the whole table, so that its shape counts.</param>
    public static void Resolve(List<SampleRow> rows, bool isWhole)
    {
        // R quotes the names of rows and columns, numbers too, and never an entry.
        if (rows.Exists(row => Cells(row, CellKind.Number).Any(k => !row.IsQuoted(k))))
        {
            rows.ForEach(row => row.Reclassify(
                [.. Cells(row, CellKind.Number).Where(k => row.IsQuoted(k) && row.Cells[k].All(char.IsAsciiDigit))],
                CellKind.Doubtful));
        }

        if (rows.FindLast(HasPlainNumber) is not { } last)
        {
            return;
        }

        // A title may hold numbers too, but it seldom has the length of the body.
        int start = rows.FindIndex(row => HasPlainNumber(row) && row.Count == last.Count);
        bool plainInside = !rows.Skip(start).Any(row => row.Cells.Skip(row.Margin + 1).Any(SampleRow.IsQuantity));
        for (int i = 0; i < start; i++)
        {
            SampleRow row = rows[i];
            int[] doubtful = [.. Cells(row, CellKind.Doubtful)];
            int aboveEntries = Math.Max(0, last.FirstNumber - Math.Max(0, last.Count - row.Count));
            int below = rows.Skip(i + 1).Count(each => each.Numbers > 0);
            if (!HasPlainNumber(row) && (row.WordsFrom(aboveEntries) > 0
                || AreNames([.. doubtful.Select(k => row.Cells[k])], below, isCertain: false)))
            {
                row.Reclassify(doubtful, CellKind.Word);
            }
        }

        List<SampleRow> body = rows.FindAll(row => row.Numbers > 0 && row.Count == last.Count);
        int first = body.Min(row => row.Margin);
        bool counts = body.Index().All(row => EntrySyntax.IsCount(row.Item.Cells[first], row.Index + 1));
        bool isHeaded = rows.Take(start).Any(row =>
            Cells(row, CellKind.Word).Any(k => row.Cells[k] == body[0].Cells[first]));
        if (first < last.Count - 1 && body.TrueForAll(row => row.Kinds[first] is CellKind.Word or CellKind.Doubtful)
            && (body.Exists(row => row.IsWord(first))
                || AreNames([.. body.Select(row => row.Cells[first])], last.Count - first - 1, isCertain: counts || isHeaded)))
        {
            body.ForEach(row => row.Reclassify([first], CellKind.Word));
        }

        // The cells are a row or a column, and so many others lie beyond it. Quantities that occur nowhere else are names unless
        // a square needs them. No file spells the imaginary unit in two ways, so i beside j are names whatever the shape.
        bool AreNames(string[] cells, int others, bool isCertain) => cells.Distinct().Count() == cells.Length
            && ((plainInside && cells.All(SampleRow.IsQuantity) && others + 1 != cells.Length)
                || (cells.Length > 1
                    && (isCertain || !isWhole || others == cells.Length || cells.All(cell => cell is "i" or "j" or "I" or "J"))));
    }

    private static IEnumerable<int> Cells(SampleRow row, CellKind kind) =>
        Enumerable.Range(0, row.Count).Where(k => row.Kinds[k] == kind);

    private static bool HasPlainNumber(SampleRow row) => row.Kinds.Contains(CellKind.Number);
}
