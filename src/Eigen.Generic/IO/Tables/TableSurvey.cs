namespace Eigen.Generic;

/// <summary>
/// What one pass over the body of a table shows without a number type: its size, its decimal mark, whether it is complex.
/// </summary>
internal sealed class TableSurvey
{
    public TableSurvey(RowReader reader, int headerRows, int firstColumn)
    {
        long limit = (long)Limits.Current.DenseOrder * Limits.Current.DenseOrder, cells = 0;
        for (int k = 0; k < headerRows && reader.MoveNext(); k++)
        {
        }

        for (; reader.MoveNext(); Rows++)
        {
            if ((cells += Math.Max(1, reader.Count - firstColumn)) > Math.Min(limit, Array.MaxLength))
            {
                throw LineReader.Error(
                    reader.Line, $"there are more entries than in order {Limits.Current.DenseOrder} (Limits.DenseOrder).");
            }

            Observe(reader, firstColumn);
        }

        MarkedLines = (reader as DelimitedRowReader)?.MarkedLines ?? [];
    }

    public int Rows { get; }

    /// <summary>The comments that end in numbers.</summary>
    public List<MarkedLine> MarkedLines { get; }

    /// <summary>The number of cells in the longest row, labels included.</summary>
    public int Width { get; private set; }

    /// <summary>The same, with the empty cells at the end of the row.</summary>
    public int FullWidth { get; private set; }

    public bool IsComplex { get; private set; }

    public DecimalMarks Marks { get; } = new();

    /// <summary>The number of entries that are not written as whole numbers.</summary>
    public long Decimals { get; private set; }

    /// <summary>0 or 1 if the first column counts up from there.</summary>
    public int? IndexStart { get; private set; }

    /// <summary>The first row, and the first that differs from it in length.</summary>
    public (long Line, int Count) FirstRow { get; private set; }

    /// <inheritdoc cref="FirstRow"/>
    public (long Line, int Count)? RaggedRow { get; private set; }

    /// <summary>The start of the <see cref="RaggedRow"/>, if it is prose such as a footnote.</summary>
    public string? RaggedWords { get; private set; }

    /// <summary>The line of the last row, if its label says that it holds the sums of the others.</summary>
    public long? TotalsLine { get; private set; }

    private void Observe(RowReader row, int firstColumn)
    {
        if (Rows == 0)
        {
            FirstRow = (row.Line, row.Count);
            IndexStart = row[firstColumn] is "0" ? 0 : 1;
        }

        IndexStart = IndexStart is int start && EntrySyntax.IsCount(row[firstColumn], start + Rows) ? start : null;
        TotalsLine = Rows > 0 && firstColumn > 0 && row[firstColumn - 1].ToString().TrimEnd(':').ToUpperInvariant()
            is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" ? row.Line : null;
        if (RaggedRow is null && row.Count != FirstRow.Count)
        {
            RaggedRow = (row.Line, row.Count);
            RaggedWords = row[0] is [char initial, _, ..] && char.IsLetter(initial) && !DecimalMarks.IsNumber(row[row.Count - 1])
                ? EntrySyntax.Quote(row[0]) : null;
        }

        (Width, FullWidth) = (Math.Max(Width, row.Count), Math.Max(FullWidth, row.FullCount));
        for (int j = firstColumn; j < row.Count; j++)
        {
            ReadOnlySpan<char> cell = row[j];
            if (EntrySyntax.IsEllipsis(cell))
            {
                throw LineReader.Error(row.Line, EntrySyntax.EllipsisCause(cell));
            }

            Marks.Observe(cell, row.Line, j + 1);
            Decimals += cell.ContainsAny(".,eEj") ? 1 : 0;
            IsComplex = IsComplex || EntrySyntax.IsPair(cell)
                || (cell.ContainsAny("ijIJ") && EntrySyntax.IsComplex(cell.ToString().Replace(',', '.')));
        }
    }
}
