namespace Eigen.Generic;

/// <summary>
/// Where the entries start in a table: below titles and headings, and to the right of a margin and labels. Words are recognised
/// from a sample. Numbers are dropped only if they are an index: under an empty corner, or counting beside a square matrix.
/// </summary>
internal sealed class TableLayout
{
    private readonly List<SampleRow> _rows;
    private readonly MatrixFileOptions _options;
    private readonly char _separator;
    private readonly int _width;
    private readonly Lazy<HashSet<string>> _headings;
    private readonly List<string> _doubts;

    public TableLayout(TableSample sample, MatrixFileOptions options)
    {
        (_rows, _separator, _options) = (sample.Rows, sample.Separator, options);
        _doubts = [.. sample.Notes];
        _headings = new(() => [.. _rows[HeaderRows - 1].Cells]);
        SampleRow[] data = [.. _rows.Skip(options.HeaderRows ?? 0).Where(row => row.Numbers > 0).Reverse()];
        if (data.Length == 0)
        {
            throw _rows.Count == 0 ? new FormatException("The file holds no matrix: it is empty, or all comments.")
                : options.HeaderRows >= _rows.Count
                    ? LineReader.Error(
                        _rows[^1].Line, $"{options.HeaderRows} header rows leave no entries (MatrixFileOptions.HeaderRows).")
                : LineReader.Error(_rows[^1].Line, $"there are no rows of numbers; this one starts with {Quote(_rows[^1], 0)}.");
        }

        // The commonest shape is that of the body. In a tie the lower row decides, since titles are above.
        (int labelled, _width) = data.CountBy(row => (row.FirstNumber, row.Count)).MaxBy(shape => shape.Value).Key;
        HeaderRows = options.HeaderRows ?? _rows.TakeWhile(row => IsHeading(row, labelled)).Count();
        SampleRow[] body = [.. _rows.Skip(HeaderRows).Where(row => row.Numbers > 0).DefaultIfEmpty(data[0])];
        HeaderRows = Math.Min(HeaderRows, _rows.IndexOf(data[0]));
        Margin = options.EmptyAsZero || options.LabelColumns is not null ? 0 : body.Min(row => row.Margin);
        Labels = options.LabelColumns
            ?? Enumerable.Range(Margin, Math.Max(0, body.Min(row => row.FirstNumber) - Margin))
                .Where(k => body.Any(row => row.IsWord(k)))
                .Select(k => k + 1 - Margin).LastOrDefault();
        if (options.LabelColumns >= data.Max(row => row.FullCount))
        {
            throw LineReader.Error(
                data[^1].Line, $"{Labels} columns of labels leave no entries (MatrixFileOptions.LabelColumns).");
        }

        FindCorner();
        RequireRowsOfEntries();
    }

    public int HeaderRows { get; private set; }

    /// <summary>The number of empty columns at the left.</summary>
    public int Margin { get; }

    public int Labels { get; private set; }

    public int FirstColumn => Margin + Labels;

    private SampleRow First => _rows[HeaderRows];

    /// <summary>The row above the body, if it can be the headings of the columns.</summary>
    private SampleRow? Headings => HeaderRows > 0 && _rows[HeaderRows - 1] is var row && row.Count >= _width - 1 ? row : null;

    /// <summary>
    /// Drops a first row or column that counts 0, 1, 2, … or 1, 2, 3, …, if it is one too many for a square matrix.
    /// </summary>
    /// <returns>Whether the layout changed.</returns>
    public bool DropIndex(TableSurvey survey)
    {
        int rows = survey.Rows, columns = survey.Width - FirstColumn;
        if (columns == rows + 1 && rows > 1 && Labels == 0 && _options.LabelColumns is null && survey.IndexStart is int first
            && (Headings is not null || IsIndex(first, survey, rows, "column", "MatrixFileOptions.LabelColumns")))
        {
            Labels++;
            return true;
        }

        if (rows == columns + 1 && columns > 1 && _options.HeaderRows is null && Headings is null
            && First.CountsFrom(FirstColumn) is int start
            && (Labels > 0 || IsIndex(start, survey, columns, "row", "MatrixFileOptions.HeaderRows")))
        {
            HeaderRows++;
            return true;
        }

        return false;
    }

    /// <summary>Whether a text is one of the headings of the columns, or between spaces the first word of one.</summary>
    public bool HasHeading(string text) => HeaderRows > 0 && _headings.Value.Contains(text);

    /// <summary>A sentence for each thing that was skipped without being asked for, and for each doubt.</summary>
    public IEnumerable<string> Notes()
    {
        if (HeaderRows > 0 && _options.HeaderRows is null)
        {
            string lines = HeaderRows == 1 ? $"line {_rows[0].Line}" : $"lines {_rows[0].Line} to {_rows[HeaderRows - 1].Line}";
            yield return
                $"Skipped {lines} as a title or header: {EntrySyntax.Quote(string.Join(_separator, _rows[0].Cells).Trim())}.";
        }

        if (Labels > 0 && _options.LabelColumns is null)
        {
            string columns = Labels == 1 ? "a column" : $"{Labels} columns";
            yield return $"Skipped {columns} of row labels, starting with {Quote(First, Margin)}.";
        }

        foreach (string doubt in _doubts)
        {
            yield return doubt;
        }
    }

    private static string Quote(SampleRow row, int cell) =>
        EntrySyntax.Quote(row.Cells.Skip(cell).FirstOrDefault(text => text.Length > 0));

    /// <summary>Whether a row above the body is words, and not a row of entries with a slip in it.</summary>
    private bool IsHeading(SampleRow row, int labels) => row.Count > 0 && (row.Numbers == 0
        || (row.IsWord(row.Margin) && row.Cells[row.Margin].Any(char.IsLetter) && row.WordsFrom(labels) is int words and > 0
            && (row.Count != _width || words > row.Numbers))
        || (row.Count == _width && row.Margin > 0 && row.WordsFrom(labels) > row.Numbers));

    /// <summary>Refuses two tables that would be read as a matrix, but as another one than they stand for.</summary>
    private void RequireRowsOfEntries()
    {
        if (Headings is not { } headings)
        {
            return;
        }

        if (_options.Layout is null && TripletTable.IsHeader([.. headings.Cells.Skip(headings.Margin)])
            && (Labels > 0 || _rows.Skip(HeaderRows).All(row => row.Cells.Skip(FirstColumn).Take(2).All(IsWhole)))
            && (Labels == 0 || First.Cells[Margin] != headings.Cells[headings.Margin]))
        {
            // Two columns of names, or a heading for the values, leave little doubt. Other such headings also suit a matrix.
            if (Labels > 1 || TripletTable.NamesValues([.. headings.Cells.Skip(headings.Margin)]))
            {
                throw LineReader.Error(headings.Line, "the header is that of a list of entries or edges, and not of the rows of "
                    + "a matrix. Say which it is (MatrixFileOptions.Layout).");
            }

            _doubts.Add($"Read the rows of a matrix, though line {headings.Line} may head a list of entries or edges "
                + "(MatrixFileOptions.Layout).");
        }

        // In "a b" above "b 1", one number would be all that is left of a matrix of symbols. A real corner is a word.
        if (_options is { HeaderRows: null, LabelColumns: null } && Labels > 0 && _width == FirstColumn + 1
            && _rows.Count == HeaderRows + 1 && headings.Count == _width && headings.Margin == Margin && headings.Cells[^1] != "="
            && (headings.Cells[Margin].Length < 2 || !headings.Cells[Margin].All(char.IsLetter)))
        {
            throw LineReader.Error(headings.Line, $"{Quote(headings, 0)} is not a number, and only one cell of the table is.");
        }

        static bool IsWhole(string cell) => cell.All(char.IsAsciiDigit);
    }

    /// <summary>
    /// Recognises the headings and the index of a data frame by their corner, which is empty, missing or a name.
    /// </summary>
    private void FindCorner()
    {
        SampleRow[] below = [.. _rows.Skip(HeaderRows + 1)];
        if (_options.HeaderRows is null && Headings is null && below.Length > 0
            && Array.TrueForAll(below, row => row.Count > 0 && row.Margin == Margin))
        {
            bool emptyCorner = First.Count == _width && First.Margin == Margin + 1;
            bool counted = First.Count == _width - 1 ? First.CountsFrom(Margin) is not null
                : First.Count == _width && First.FirstNumber == Margin + 1 && First.CountsFrom(Margin + 1) is not null;
            bool labelled = Array.TrueForAll(below, row => row.IsWord(Margin));
            bool indexed = Enumerable.Range(0, 2)
                .Any(start => below.Index().All(row => EntrySyntax.IsCount(row.Item.Cells[Margin], start + row.Index)));
            bool square = below.Length >= Math.Min(_width - Margin - 1, 4) && below.Length <= _width - Margin - 1;

            // R prints no corner. Numbers that head the columns and also start the rows are names.
            bool repeated = First.Count == _width - 1 && below.Length > 1
                && below.Select(row => row.Cells[Margin]).SequenceEqual(First.Cells.Skip(Margin));
            if (labelled
                ? !First.IsWord(Margin) && (emptyCorner || counted)
                : (repeated && !_options.EmptyAsZero) || (counted && indexed && (square || (emptyCorner && below.Length > 2))))
            {
                HeaderRows++;
                Labels = _options.LabelColumns ?? Math.Max(1, labelled ? below.Min(row => row.FirstNumber) - Margin : 0);
            }
        }

        if (Labels == 0 && _options.LabelColumns is null && Headings is { } headings && headings.Count == _width
            && headings.Margin == Margin + 1)
        {
            Labels = 1;
        }
    }

    /// <summary>
    /// Whether a counting row or column with no headings to vouch for it is an index. Data frames count from 0.
    /// </summary>
    private bool IsIndex(int start, TableSurvey survey, int order, string kind, string option) =>
        survey.Decimals == (long)order * order
        || (start == 0 && _separator != ' ' && (survey.Decimals > 0
            ? true
            : throw LineReader.Error(
                First.Line, $"the first {kind} counts 0, 1, …, so it may be an index or entries. Say which ({option}).")));
}
