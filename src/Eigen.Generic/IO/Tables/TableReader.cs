namespace Eigen.Generic;

/// <summary>A matrix written row by row: CSV, TSV, plain rows or a bracketed literal.</summary>
internal sealed class TableReader : MatrixReader
{
    private const string ZeroRemedy = "If what is missing is zero, say so (MatrixFileOptions.EmptyAsZero).";
    private const string CornerRemedy =
        "If it is the corner of headings and labels, say how many there are (MatrixFileOptions.HeaderRows, "
        + "MatrixFileOptions.LabelColumns). ";

    private readonly Func<RowReader> _open;
    private readonly bool _emptyAsZero, _isLiteral;
    private readonly int _headerRows, _margin, _firstColumn, _exponent;
    private readonly char _decimalMark;

    /// <param name="table">The rows.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="exponent">The power of ten by which every entry is multiplied.</param>
    public TableReader(Table table, MatrixFileOptions options, int exponent = 0)
    {
        (_open, _emptyAsZero, _exponent, _isLiteral) = (table.Open, options.EmptyAsZero, exponent, table.Layout is null);
        (TableLayout? layout, TableSurvey survey) = (table.Layout, table.Survey);
        (_headerRows, _margin, _firstColumn) = (layout?.HeaderRows ?? 0, layout?.Margin ?? 0, layout?.FirstColumn ?? 0);
        if (survey.RaggedRow is { } ragged && !_emptyAsZero)
        {
            throw survey.RaggedWords is string words
                ? LineReader.Error(ragged.Line, $"{words} is no row of entries. If it is a remark, start the line with #.")
                : Ragged(ragged, survey.FirstRow, isSpaced: table.Separator == ' ');
        }

        if (survey.TotalsLine is long totals && options.LabelColumns is null)
        {
            throw LineReader.Error(
                totals, "the last row is labelled as totals. Remove it, or to keep it give the columns of labels "
                    + "(MatrixFileOptions.LabelColumns).");
        }

        // Empty cells at the end of every row are trailing separators, unless they are zeros that make the matrix square.
        int width = _emptyAsZero ? Math.Clamp(_firstColumn + survey.Rows, survey.Width, survey.FullWidth) : survey.Width;
        (Rows, Columns, IsComplex) = (survey.Rows, Math.Max(0, width - _firstColumn), survey.IsComplex);
        _decimalMark = options.DecimalMark ?? survey.Marks.Decide(table.Separator, options.Note);
        foreach (string note in table.Notes.Concat(layout?.Notes() ?? []))
        {
            options.Note?.Invoke(note);
        }
    }

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        using RowReader row = _open();
        for (int i = -_headerRows; i < Rows; i++)
        {
            if (!row.MoveNext())
            {
                throw new IOException("The file changed while it was being read.");
            }

            int cell = 0;
            try
            {
                for (; i >= 0 && cell < _firstColumn + Columns; cell++)
                {
                    if (cell >= _firstColumn && !(_emptyAsZero && row[cell].IsEmpty))
                    {
                        add(i, cell - _firstColumn, row[cell].IsEmpty
                            ? throw new FormatException(
                                $"the cell is empty. {(i + cell == 0 && !_isLiteral ? CornerRemedy : "")}{ZeroRemedy}")
                            : parser.Parse(Text(row[cell])));
                    }
                    else if (cell < _margin && !row[cell].IsEmpty)
                    {
                        throw new FormatException($"{EntrySyntax.Quote(row[cell])} stands in a column that is empty above it.");
                    }
                }
            }
            catch (FormatException e)
            {
                bool mayBeWords = e.InnerException is null && row[cell] is [char initial, ..] && char.IsLetter(initial)
                    && !_isLiteral && !DecimalMarks.IsNumber(row[cell]) && !EntrySyntax.IsFormula(row[cell])
                    && !EntrySyntax.HasRoot(row[cell]);
                string remedy = !mayBeWords ? ""
                    : cell > _firstColumn && cell == row.Count - 1 && (i > 0 || _headerRows > 0)
                        ? " Labels can stand only to the left of the entries."
                    : i == 0 && _headerRows == 0
                        ? " If the row is a header, say how many there are (MatrixFileOptions.HeaderRows)."
                    : cell == _firstColumn && Columns > Rows
                        ? " If the column holds labels, say how many do (MatrixFileOptions.LabelColumns)."
                    : "";
                throw LineReader.Error(row.Line, cell + 1, e.Message + remedy, e.InnerException);
            }
        }
    }

    private ReadOnlySpan<char> Text(ReadOnlySpan<char> cell) => _exponent == 0
        ? DecimalMarks.Rewrite(cell, _decimalMark)
        : EntrySyntax.Scaled(DecimalMarks.Rewrite(cell, _decimalMark).ToString(), _exponent);

    private FormatException Ragged((long Line, int Count) row, (long Line, int Count) first, bool isSpaced)
    {
        int count = Math.Max(0, row.Count - _firstColumn);
        string other = row.Line == first.Line ? "the first" : $"the one on line {first.Line}";

        // Zeros can only be added at the end of a row, which would turn an upper triangle into another matrix.
        string remedy = _isLiteral || first.Count > row.Count ? ""
            : " If that is a header, say how many there are (MatrixFileOptions.HeaderRows).";
        remedy += isSpaced && row.Count < first.Count
            ? " Between spaces it cannot be told which are missing, so write out the zeros."
            : " If short rows end in zeros, say so (MatrixFileOptions.EmptyAsZero).";
        return LineReader.Error(
            row.Line, $"the row has {count} {(count == 1 ? "entry" : "entries")}, but {other} has "
                + $"{first.Count - _firstColumn}.{remedy}");
    }
}
