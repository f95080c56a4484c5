using System.Runtime.InteropServices;

namespace Eigen.Generic;

/// <summary>
/// Cuts text into rows of cells, passing over comments and blank lines. It knows nothing of what the cells mean.
/// </summary>
internal abstract class RowReader(FileContent content, MatrixFileOptions options) : IDisposable
{
    private readonly List<char> _text = [];
    private readonly List<int> _ends = [];

    /// <summary>The line on which the current row starts.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in the current row, without the empty ones at its end.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells in the current row, with the empty ones at its end.</summary>
    public int FullCount => _ends.Count;

    protected LineReader Lines { get; } = new(content, options.CancellationToken);

    /// <summary>A cell of the current row without quotes and outer white space; empty beyond the end of the row.</summary>
    public ReadOnlySpan<char> this[int cell] =>
        cell < _ends.Count ? CollectionsMarshal.AsSpan(_text)[(cell == 0 ? 0 : _ends[cell - 1]).._ends[cell]] : default;

    /// <summary>Whether a line is blank or a comment. A spreadsheet's #N/A is an entry gone wrong, not a comment.</summary>
    public static bool IsIgnored(ReadOnlySpan<char> line) =>
        (line = line.TrimStart()) is [] or ['%' or '!', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
        || (line[0] == '#'
            && !EntrySyntax.IsNonFinite(line[..(line.IndexOfAny(",;\t |") is int end and >= 0 ? end : line.Length)]));

    public bool MoveNext()
    {
        do
        {
            _text.Clear();
            _ends.Clear();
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

    /// <summary>Adds a word that white space set apart. The words of <c>1 + 2i</c> are put together again.</summary>
    protected void AddWord(ReadOnlySpan<char> word, bool continues = false)
    {
        if (Count > 0 && (continues || word is ['+' or '-' or '−'] || _text[^1] is '+' or '-' or '−')
            && this[Count - 1] is [>= '0' and <= '9' or '+' or '-' or '−' or '.' or '(', ..])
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
}
