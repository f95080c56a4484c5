using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// The text that Octave's save writes by default. Each variable has lines such as <c># type: matrix</c>, and then its numbers.
/// The fields of a struct follow it as variables of their own.
/// </summary>
internal sealed partial class OctaveText(FileContent content, MatrixFileOptions options, string name, long firstLine)
{
    private static readonly string[] Keys = ["type", "rows", "columns", "nnz", "ndims", "size", "orient"];

    private readonly Dictionary<string, string> _fields = [];

    /// <summary>The first line of numbers, which gives the dimensions if there is a field ndims.</summary>
    private string? _firstData;

    private string Type => _fields.GetValueOrDefault("type", "");

    public static bool Recognizes(IReadOnlyList<string> head) => head.Zip(head.Skip(1)).Any(lines =>
        Field(lines.First) is ("name", _) && Field(lines.Second) is ("type", var type) && AnyType().IsMatch(type));

    public static MatrixReader Open(FileContent content, MatrixFileOptions options)
    {
        List<OctaveText> all = [];
        using var lines = new LineReader(content, options.CancellationToken);
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            switch (Field(line))
            {
                case ("name", string name):
                    all.Add(new(content, options, name, lines.Number));
                    break;
                case (string key, string value) when all.Count > 0 && Keys.Contains(key):
                    all[^1]._fields.TryAdd(key, value);
                    break;
                case null when all.Count > 0 && all[^1]._fields.ContainsKey("ndims") && !line.IsWhiteSpace():
                    all[^1]._firstData ??= line.ToString();
                    break;
            }
        }

        return FileVariable.Choose([.. all.Select(each => each.AsVariable()).OfType<FileVariable>()], options).Open();
    }

    private static (string Key, string Value)? Field(ReadOnlySpan<char> line) =>
        line is ['#' or '%', .. var text] && text.IndexOf(':') is int colon and > 0
            ? (text[..colon].Trim().ToString(), text[(colon + 1)..].Trim().ToString())
            : null;

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex("^(global )?((sparse|float|complex|bool|diagonal|permutation|u?int[0-9]+) )*(matrix|scalar|bool)$")]
    private static partial Regex NumericType();

    [GeneratedRegex("(matrix|scalar|bool|string|struct|cell|range|handle)$")]
    private static partial Regex AnyType();

    private bool Is(string word) => Type.Contains(word, StringComparison.Ordinal);

    private int Count(string key) => _fields.TryGetValue(key, out string? text)
        ? ListedEntry.WholeNumber(text, firstLine)
        : throw LineReader.Error(firstLine, $"the variable {EntrySyntax.Quote(name)} lacks the line '# {key}:'.");

    private FileVariable? AsVariable()
    {
        (int Rows, int Columns)? size = !NumericType().IsMatch(Type) ? null
            : !Is("matrix") ? (1, 1)
            : Is("permutation") ? (Count("size"), Count("size"))
            : _firstData is null ? (Count("rows"), Count("columns"))
            : Words(_firstData) is [var m, var n] ? (ListedEntry.WholeNumber(m, firstLine), ListedEntry.WholeNumber(n, firstLine))
            : null;
        return size is { } shape
            ? new(name, shape, () => new EntryListReader(Entries(shape.Rows, shape.Columns), shape, Is("sparse"), options))
            : null;
    }

    private IEnumerable<ListedEntry> Entries(int rows, int columns)
    {
        bool isSparse = Is("sparse"), isDiagonal = Is("diagonal"), isPermutation = Is("permutation");
        long count = isSparse ? Count("nnz") : isDiagonal || isPermutation ? Math.Min(rows, columns) : (long)rows * columns;
        long k = 0, last = firstLine;
        foreach ((string[] words, long line) in Items(isSparse ? 3 : 1).Skip(_firstData is null ? 0 : 2))
        {
            last = line;
            yield return k == count ? throw LineReader.Error(line, $"there are more than the {count} entries that are announced.")
                : isSparse ? new(Index(0), Index(1), words[2], line)
                : isDiagonal ? new(k, k, words[0], line)
                : isPermutation && _fields.GetValueOrDefault("orient") == "c" ? new(Index(0), k, "1", line)
                : isPermutation ? new(k, Index(0), "1", line)
                : _firstData is null ? new(k / columns, k % columns, words[0], line)
                : new ListedEntry(k % rows, k / rows, words[0], line);
            k++;

            long Index(int word) => ListedEntry.WholeNumber(words[word], line) - 1;
        }

        if (k < count)
        {
            throw LineReader.Error(last, $"the variable {EntrySyntax.Quote(name)} ends after {k} of its {count} entries.");
        }
    }

    /// <summary>The words of this variable's lines of numbers, in groups of the size that one entry takes.</summary>
    private IEnumerable<(string[] Words, long Line)> Items(int size) =>
        from line in LineReader.All(content, options.CancellationToken)
            .SkipWhile(line => line.Number <= firstLine).TakeWhile(line => Field(line.Text) is not ("name", _))
        where line.Text.TrimStart() is [not ('#' or '%'), ..]
        from words in Words(line.Text).Chunk(size)
        select words.Length == size
            ? (words, line.Number)
            : throw LineReader.Error(line.Number, "an entry of a sparse matrix needs a row, a column and a value.");
}
