using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>A table with a line for each entry of a sparse matrix, or for each edge of a graph.</summary>
internal sealed partial class TripletTable
{
    private readonly FileContent _content;
    private readonly MatrixFileOptions _options;
    private readonly char _separator, _decimalMark;
    private readonly int _headerRows, _labels, _indexBase;
    private readonly bool _columnIsFirst;
    private readonly HashSet<string> _noted = [];

    /// <summary>The number of each node, if nodes have names.</summary>
    private readonly Dictionary<string, int>? _nodes;

    private TripletTable(FileContent content, MatrixFileOptions options)
    {
        (_content, _options, _labels) = (content, options, options.LabelColumns ?? 0);
        var sample = TableSample.Take(content, options, default);
        _separator = sample.Separator;
        string[][] rows = [.. sample.Rows.Select(row => row.Cells.Skip(_labels).ToArray())];
        _headerRows = options.HeaderRows ?? rows.TakeWhile(row => IsHeading(row, rows[^1])).Count();
        if (_headerRows > 0 && _headerRows <= rows.Length)
        {
            _columnIsFirst = rows[_headerRows - 1] is [var first, var second, ..] && IsHeader([second, first]);
            Note(options.HeaderRows is null,
                $"Skipped {EntrySyntax.Quote(string.Join(_separator, rows[0]))} as a title or header.");
        }

        var marks = new DecimalMarks();
        (bool hasNames, bool hasZero, int count) = (false, false, 0);
        foreach ((string from, string to, string value, long line) in Lines())
        {
            marks.Observe(value, line, _labels + 3);
            hasNames |= IsEdgeList && !(IsIndex(from) && IsIndex(to));
            hasZero |= IsZero(from) || IsZero(to);
            count++;
        }

        if (count == 0)
        {
            throw new FormatException("The file lists no entries.");
        }

        _decimalMark = options.DecimalMark ?? marks.Decide(_separator, options.Note);
        _indexBase = options.IndexBase ?? (hasZero ? 0 : 1);
        _nodes = hasNames ? NumberNodes() : null;
        Note(
            !hasNames && !hasZero && options.IndexBase is null,
            "No index is 0, so they are taken to count from 1 (MatrixFileOptions.IndexBase).");
    }

    private bool IsEdgeList => _options.Layout != MatrixLayout.Triplets;

    public static MatrixReader Open(FileContent content, MatrixFileOptions options)
    {
        IEnumerable<ListedEntry> entries = new TripletTable(content, options).Entries();
        return new EntryListReader(
            options.Layout == MatrixLayout.UndirectedEdges ? BothWays(entries) : entries, null, true, options);
    }

    /// <summary>Whether these are the usual headings of a list of entries or edges, such as row, col, value.</summary>
    public static bool IsHeader(string[] cells) => Header().IsMatch(string.Join(',', cells));

    /// <summary>Whether the third of such headings is that of the values. But u, v, w are often components.</summary>
    public static bool NamesValues(string[] header) => header is [var first, _, var third]
        && (first.StartsWith("row", StringComparison.OrdinalIgnoreCase) || ValueHeading().IsMatch(third))
        && (first, third) is not ("u" or "U", "w" or "W");

    [GeneratedRegex(
        "^([xvws]|a_?ij|val(ue)?s?|weights?|data|cost|count|dist(ance)?|length|rate|flow|capacity|prob(ability)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ValueHeading();

    [GeneratedRegex(
        @"^((rows?,col(umn)?s?|(row_?(index|idx|ind)),(col(umn)?_?(index|idx|ind))|from,to|source,target|src,(dst|dest))(,\w+)?"
        + "|(i,j|u,v|r,c),(x|v|w|s|a_?ij|val(ue)?|weight|data))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Header();

    private static bool IsIndex(string cell) => EntrySyntax.IsDecimal(cell);

    private static bool IsZero(string cell) => IsIndex(cell) && !cell.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9');

    /// <summary>Whether a row has words where the last has numbers, or another length, or the usual headings.</summary>
    private static bool IsHeading(string[] row, string[] last) => IsHeader(row) || (!row.Take(2).Any(IsIndex)
        && (row.Length != last.Length || row.Zip(last).Any(cells => !IsNumber(cells.First) && IsNumber(cells.Second))));

    private static bool IsNumber(string cell) => DecimalMarks.IsNumber(cell) && !cell.All(char.IsLetter);

    /// <summary>An edge that is listed in both directions is one edge.</summary>
    private static IEnumerable<ListedEntry> BothWays(IEnumerable<ListedEntry> edges)
    {
        Dictionary<(long, long), ListedEntry> seen = [];
        foreach (ListedEntry edge in edges)
        {
            if (edge.Row != edge.Column && seen.TryGetValue((edge.Column, edge.Row), out ListedEntry back))
            {
                if (back.Text != edge.Text)
                {
                    throw LineReader.Error(
                        edge.Line, $"the edge has another weight on line {back.Line}, where it runs the other way.");
                }

                continue;
            }

            seen[(edge.Row, edge.Column)] = edge;
            yield return edge;
            if (edge.Row != edge.Column)
            {
                yield return edge with { Row = edge.Column, Column = edge.Row };
            }
        }
    }

    private Dictionary<string, int> NumberNodes()
    {
        Dictionary<string, int> nodes = [];
        bool firstRecurs = false;
        foreach ((int position, string name) in Lines().SelectMany(line => new[] { line.From, line.To }).Index())
        {
            firstRecurs |= !nodes.TryAdd(name, nodes.Count) && position > 1 && nodes[name] < 2;
        }

        if (!firstRecurs && nodes.Count > 2 && _headerRows == 0 && _options.HeaderRows is null
            && Lines().First() is { Value: "1" } first)
        {
            throw LineReader.Error(first.Line, "the row may be an edge or a header. Say which (MatrixFileOptions.HeaderRows).");
        }

        Note(true, $"Numbered the {nodes.Count} nodes in the order in which they first appear.");
        return nodes;
    }

    private IEnumerable<ListedEntry> Entries() => Lines().Select(line =>
    {
        (long from, long to) = (Index(line.From, line.Line), Index(line.To, line.Line));
        (from, to) = _columnIsFirst ? (to, from) : (from, to);
        return new ListedEntry(from, to, DecimalMarks.Rewrite(line.Value, _decimalMark).ToString(), line.Line);
    });

    private long Index(string text, long line) =>
        _nodes is null ? ListedEntry.WholeNumber(text, line) - _indexBase : _nodes.GetValueOrDefault(text, -1);

    private IEnumerable<(string From, string To, string Value, long Line)> Lines()
    {
        using var row = new DelimitedRowReader(_content, _options, _separator, default);
        int? width = null;
        for (long k = 0; row.MoveNext(); k++)
        {
            if (k < _headerRows)
            {
                continue;
            }

            // NetworkX writes the attributes of an edge as {} or {'weight': 2.5}.
            (int count, string value) = (row.Count - _labels, row[_labels + 2].ToString());
            (count, value) = (count, value) is (3, "{}") ? (2, "")
                : (count, value) is (4, "{'weight':") ? (3, row[_labels + 3].TrimEnd('}').ToString())
                : (count, value);
            if (count != (width ??= IsEdgeList && count == 2 ? 2 : 3) || row[_labels].IsEmpty || row[_labels + 1].IsEmpty)
            {
                throw LineReader.Error(row.Line, IsEdgeList
                    ? "an edge needs two nodes, and a weight if every edge has one, and nothing else."
                    : "a triplet needs a row, a column and an entry, and nothing else.");
            }

            yield return (row[_labels].ToString(), row[_labels + 1].ToString(), count == 2 ? "1" : value, row.Line);
        }

        Note(row.MarkedLines.Exists(line => line.Cells == width + _labels), "Skipped a comment that has the cells of an entry.");
    }

    private void Note(bool applies, string sentence)
    {
        if (applies && _noted.Add(sentence))
        {
            _options.Note?.Invoke(sentence);
        }
    }
}
