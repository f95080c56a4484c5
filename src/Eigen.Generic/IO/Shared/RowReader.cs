using System.Runtime.InteropServices;

namespace Eigen.Generic;

/// <summary>
/// Cuts text into rows of cells, passing over comments and blank lines. It knows nothing of what the cells mean.
/// </summary>
internal abstract class RowReader(FileContent content, MatrixFileOptions options) : IDisposable
{
    private readonly List<char> _text = [];
    private readonly List<int> _ends = [];
    private readonly HashSet<int> _quoted = [];

    /// <summary>The line on which the current row starts.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in the current row, without the empty ones at its end.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells in the current row, with the empty ones at its end.</summary>
    public int FullCount => _ends.Count;

    protected LineReader Lines { get; } = new(content, options.CancellationToken);

    /// <summary>A cell of the current row without quotes and outer white space; empty beyond the end of the row.</summary>
    public ReadOnlySpan<char> this[int cell] =>
        (uint)cell < _ends.Count ? CollectionsMarshal.AsSpan(_text)[(cell == 0 ? 0 : _ends[cell - 1]).._ends[cell]] : default;

    /// <summary>Whether a line is blank or starts like a comment.</summary>
    public static bool IsIgnored(ReadOnlySpan<char> line) =>
        line.TrimStart() is [] or ['#' or '%' or '!', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
        && !StartsWithKnownError(line.TrimStart());

    public bool IsQuoted(int cell) => _quoted.Contains(cell);

    public bool MoveNext()
    {
        do
        {
            _text.Clear();
            _ends.Clear();
            _quoted.Clear();
            Count = 0;
            if (!ReadRow())
            {
                return false;
            }
        }
        while (Count == 0 && !(options.EmptyAsZero && FullCount > 1));
        return true;
    }

    public void Dispose() => Lines.Dispose();

    /// <summary>Adds the cells of the next row, or returns false at the end of the file.</summary>
    protected abstract bool ReadRow();

    protected void Add(ReadOnlySpan<char> cell)
    {
        _text.AddRange(cell = cell.Trim());
        _ends.Add(_text.Count);
        Count = cell.IsEmpty ? Count : _ends.Count;
    }

    protected void AddQuoted(ReadOnlySpan<char> cell)
    {
        _quoted.Add(FullCount);
        Add(cell);
    }

    /// <summary>Adds a word that white space set apart. The words of <c>1 + 2i</c> are put together again.</summary>
    /// <param name="word">The word.</param>
    /// <param name="continues">Whether it belongs to the last cell, whatever that holds.</param>
    /// <param name="mayJoin">Whether only white space lies between it and the last cell.</param>
    protected void AddWord(ReadOnlySpan<char> word, bool continues = false, bool mayJoin = true)
    {
        if (Count > 0
            && (continues || (mayJoin && (IsOperator(word, this[Count - 1]) || word is "%") && IsOperand(this[Count - 1]))))
        {
            // The space stays, so that "1 - 2" is refused and not read as 1 and -2, or as -1.
            _text.Add(' ');
            _text.AddRange(word);
            _ends[^1] = _text.Count;
        }
        else
        {
            Add(word);
        }
    }

    /// <summary>Whether an operator joins a word to the cell before it: the word is one, or the cell ends in one.</summary>
    protected static bool IsOperator(ReadOnlySpan<char> word, ReadOnlySpan<char> before) =>
        word is ['+' or '-' or '−' or '*' or '/' or '^'] or "**"
        || before is [.., '+' or '-' or '−'] or [.., ' ', '*' or '/' or '^'] or [.., ' ', '*', '*'];

    /// <summary>Rewrites each cell of the row that is not a plain number.</summary>
    protected void RewriteCells(Func<string, string> rewrite)
    {
        if (EntrySyntax.IsPlain(CollectionsMarshal.AsSpan(_text)))
        {
            return;
        }

        // What is too long for a number is refused later, and the patterns are spared it.
        string[] cells = [.. Enumerable.Range(0, FullCount).Select(k => this[k].ToString())];
        _text.Clear();
        _ends.Clear();
        Array.ForEach(cells, cell => Add(cell.Length > EntrySyntax.LongestFormula ? cell : rewrite(cell)));
    }

    /// <summary>A spreadsheet's #N/A is an entry gone wrong, not a comment.</summary>
    private static bool StartsWithKnownError(ReadOnlySpan<char> line) => line is ['#', ..]
        && EntrySyntax.IsNonFinite(line[..(line.IndexOfAny(",;\t |") is int end and >= 0 ? end : line.Length)]);

    private bool IsOperand(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9' or '+' or '-' or '−' or '.' or '(' or '√', ..] || cell.StartsWith("sqrt(")
        || (options.IsEntry is { } isEntry && cell.Length <= EntrySyntax.LongestFormula
            && isEntry(cell.TrimEnd(" +-−*/^").ToString()));
}
