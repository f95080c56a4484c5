namespace Eigen.Generic;

/// <summary>What a cell of a table holds, as far as its own text shows.</summary>
internal enum CellKind
{
    Empty,
    Word,
    Number,

    /// <summary>An entry that is also a usual label: i, NA, pi, 10%, a symbol, a whole number in quotes.</summary>
    Doubtful,
}

/// <summary>One row of a <see cref="TableSample"/>.</summary>
internal sealed class SampleRow
{
    private readonly CellKind[] _kinds;
    private readonly bool[] _isQuoted;

    public SampleRow(RowReader reader, Func<string, bool>? isEntry)
    {
        (Line, FullCount) = (reader.Line, reader.FullCount);
        Cells = [.. Enumerable.Range(0, reader.Count).Select(k => reader[k].ToString())];
        _isQuoted = [.. Enumerable.Range(0, Count).Select(reader.IsQuoted)];
        _kinds = Array.ConvertAll(Cells, cell => KindOf(cell, isEntry));
        Margin = Math.Max(0, Array.FindIndex(Cells, cell => cell.Length > 0));
        CountNumbers();
    }

    public long Line { get; }

    public string[] Cells { get; }

    public int Count => Cells.Length;

    public int FullCount { get; }

    /// <summary>The number of cells that are entries, or may be.</summary>
    public int Numbers { get; private set; }

    public int FirstNumber { get; private set; }

    /// <summary>The number of empty cells at the start.</summary>
    public int Margin { get; }

    /// <summary>
    /// Whether the row is labels, if any, and then numbers. "1 2" before the first number is no label, but a sign of the wrong
    /// separator.
    /// </summary>
    public bool IsClean => Numbers > 0 && WordsFrom(FirstNumber) == 0
        && !Cells.Take(FirstNumber).Any(cell => cell.AsSpan().ContainsAny(" \t;") && !cell.Any(char.IsLetter));

    public IReadOnlyList<CellKind> Kinds => _kinds;

    /// <summary>Whether a cell holds something other than a number.</summary>
    public bool IsWord(int cell) => cell < Count && _kinds[cell] == CellKind.Word;

    public bool IsQuoted(int cell) => _isQuoted[cell];

    public int WordsFrom(int cell) => Enumerable.Range(cell, Math.Max(0, Count - cell)).Count(IsWord);

    /// <summary>0 or 1 if the cells from this one on count up from there, as the headings of a data frame do.</summary>
    public int? CountsFrom(int cell) => cell < Count && Cells[cell] is "0" or "1" && Cells[cell][0] - '0' is int start
        && Cells.Skip(cell).Index().All(item => EntrySyntax.IsCount(item.Item, start + item.Index)) ? start : null;

    /// <summary>Changes the kind of some cells, in the light of the rows around.</summary>
    public void Reclassify(IEnumerable<int> cells, CellKind kind)
    {
        foreach (int cell in cells)
        {
            _kinds[cell] = kind;
        }

        CountNumbers();
    }

    /// <summary>Whether a cell is a value of the kind that tables are headed with: 10%, 2^5, pi.</summary>
    public static bool IsQuantity(string cell) => cell is "pi" or "π" || (cell is [.., '%'] && DecimalMarks.IsNumber(cell))
        || (cell.Contains('^') && cell.Split('^') is [var root, var power] && EntrySyntax.IsDecimal(root)
            && EntrySyntax.IsDecimal(power));

    private static CellKind KindOf(string cell, Func<string, bool>? isEntry) =>
        cell.Length == 0 ? CellKind.Empty
        : IsQuantity(cell) ? CellKind.Doubtful
        : DecimalMarks.IsNumber(cell) ? (cell.All(char.IsLetter) ? CellKind.Doubtful : CellKind.Number)
        : EntrySyntax.IsFormula(cell) ? CellKind.Number
        : EntrySyntax.HasRoot(cell) ? CellKind.Doubtful
        : isEntry?.Invoke(cell) != true ? CellKind.Word
        : char.IsLetter(cell[0]) && cell.All(c => char.IsLetterOrDigit(c) || c is '_' or ' ') ? CellKind.Doubtful
        : CellKind.Number;

    private void CountNumbers() => (Numbers, FirstNumber) = (
        _kinds.Count(kind => kind >= CellKind.Number), Array.FindIndex(_kinds, kind => kind >= CellKind.Number));
}
