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
        for (int i = 0; i < start; i++)
        {
            SampleRow row = rows[i];
            int[] doubtful = [.. Cells(row, CellKind.Doubtful)];
            int aboveEntries = Math.Max(0, last.FirstNumber - Math.Max(0, last.Count - row.Count));
            int below = rows.Skip(i + 1).Count(each => each.Numbers > 0);
            if (!HasPlainNumber(row) && (row.WordsFrom(aboveEntries) > 0
                || AreNames([.. doubtful.Select(k => row.Cells[k])], fits: !isWhole || below == doubtful.Length)))
            {
                row.Reclassify(doubtful, CellKind.Word);
            }
        }

        List<SampleRow> body = rows.FindAll(row => row.Numbers > 0 && row.Count == last.Count);
        int first = body.Min(row => row.Margin);
        bool counts = body.Index().All(row => EntrySyntax.IsCount(row.Item.Cells[first], row.Index + 1));
        if (first < last.Count - 1 && body.TrueForAll(row => row.Kinds[first] is CellKind.Word or CellKind.Doubtful)
            && (body.Exists(row => row.IsWord(first)) || AreNames(
                [.. body.Select(row => row.Cells[first])], fits: !isWhole || counts || body.Count == last.Count - first - 1)))
        {
            body.ForEach(row => row.Reclassify([first], CellKind.Word));
        }
    }

    private static IEnumerable<int> Cells(SampleRow row, CellKind kind) =>
        Enumerable.Range(0, row.Count).Where(k => row.Kinds[k] == kind);

    private static bool HasPlainNumber(SampleRow row) => row.Kinds.Contains(CellKind.Number);

    /// <summary>No file spells the imaginary unit in two ways, so i beside j are names whatever the shape.</summary>
    private static bool AreNames(string[] cells, bool fits) => cells.Length > 1 && cells.Distinct().Count() == cells.Length
        && (fits || Array.TrueForAll(cells, cell => cell is "i" or "j" or "I" or "J"));
}
