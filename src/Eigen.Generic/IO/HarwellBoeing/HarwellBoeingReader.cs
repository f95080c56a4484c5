using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// The Harwell-Boeing format and its successor, Rutherford-Boeing (Duff, Grimes and Lewis 1992, 1997): a header, and then the
/// pointers, the rows and the values of compressed columns, each in a Fortran format.
/// </summary>
internal sealed partial class HarwellBoeingReader : MatrixReader
{
    private const int TypeLine = 3, FormatLine = 4;

    private readonly FileContent _content;
    private readonly CancellationToken _cancellation;
    private readonly Symmetry _symmetry;
    private readonly FortranFormat _pointers, _indices;
    private readonly FortranFormat? _values;
    private readonly int _headerLines, _count;

    public HarwellBoeingReader(FileContent content, IReadOnlyList<string> head, MatrixFileOptions options)
    {
        (_content, _cancellation, IsSparse, SizeLine) = (content, options.CancellationToken, true, TypeLine);
        GroupCollection size = TypeAndSize().Match(head[TypeLine - 1]).Groups;
        string type = size[1].Value.ToUpperInvariant();
        if (type[2] == 'E' || type[0] == 'Q')
        {
            throw LineReader.Error(TypeLine, type[2] == 'E'
                ? $"the type {type} is a list of finite elements. Assemble them, and save the matrix."
                : $"the type {type} keeps its values in another file.");
        }

        (Rows, Columns, _count) = (Count(2), Count(3), Count(4));
        IsComplex = type[0] == 'C';
        _symmetry = type[1] switch
        {
            'S' => Symmetry.Symmetric,
            'H' => Symmetry.Hermitian,
            'Z' => Symmetry.Skew,
            _ => Symmetry.General,
        };
        if (_symmetry != Symmetry.General && Rows != Columns)
        {
            throw LineReader.Error(TypeLine, $"a matrix with a symmetry must be square, but the size is {Rows}×{Columns}.");
        }

        if ((long)Columns + _count > content.Length)
        {
            throw LineReader.Error(TypeLine, $"the file is too short for {Columns} columns and {_count} entries.");
        }

        ExpectedEntries = (_symmetry == Symmetry.General ? 1L : 2L) * _count;
        MatchCollection formats = Format().Matches(head[FormatLine - 1]);
        (_pointers, _indices, _values) = (FormatAt(0), FormatAt(1), type[0] == 'P' ? null : FormatAt(2));

        // The fifth count of the second line is that of the lines of right-hand sides, which have a header line of their own.
        bool hasSides = head[1].Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, _, _, not "0"];
        _headerLines = hasSides ? FormatLine + 1 : FormatLine;
        if (hasSides)
        {
            options.Note?.Invoke("Skipped the right-hand sides that follow the matrix.");
        }

        int Count(int group) => ListedEntry.WholeNumber(size[group].ValueSpan, TypeLine);

        FortranFormat FormatAt(int k) => new(k < formats.Count ? formats[k].Value : "", FormatLine);
    }

    public static bool Recognizes(IReadOnlyList<string> head) =>
        head.Count >= FormatLine && TypeAndSize().IsMatch(head[TypeLine - 1]) && head[FormatLine - 1].TrimStart() is ['(', ..];

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        long indicesStart = _headerLines + _pointers.Lines(Columns + 1L), valuesStart = indicesStart + _indices.Lines(_count);
        using IEnumerator<(string Text, long Line)>? values =
            _values?.Fields(LinesAfter(valuesStart), IsComplex ? 2L * _count : _count).GetEnumerator();
        var triangle = new StoredTriangle<T>(_symmetry, add);
        long read = 0, line = FormatLine;
        foreach ((long row, long column) in SparsePlaces.Compressed(
            Indices(_pointers, _headerLines, Columns + 1L), Indices(_indices, indicesStart, _count)))
        {
            (int i, int j) = SparsePlaces.Inside(row, column, Rows, Columns);
            string? real = values is null ? null : NextValue(), imaginary = IsComplex ? NextValue() : null;
            try
            {
                triangle.Add(i, j, real is null ? T.One : imaginary is null ? parser.Parse(real) : parser.Parse(real, imaginary));
            }
            catch (FormatException e)
            {
                throw LineReader.Error(line, e.Message, e.InnerException);
            }

            read++;
        }

        if (read != _count)
        {
            throw LineReader.Error(TypeLine, $"{_count} entries are announced, but the pointers cover {read}.");
        }

        string NextValue()
        {
            values!.MoveNext();
            line = values.Current.Line;
            return _values!.Value(values.Current.Text, line);
        }
    }

    [GeneratedRegex(@"^\s*([RCPIQrcpiq][SUHZRsuhzr][AEae])\s+([0-9]+)\s+([0-9]+)\s+([0-9]+)(\s+[0-9]+)?\s*$")]
    private static partial Regex TypeAndSize();

    [GeneratedRegex(@"\([^()]*(\([^()]*\))?\)")]
    private static partial Regex Format();

    private IEnumerable<(string Text, long Number)> LinesAfter(long count) =>
        LineReader.All(_content, _cancellation).SkipWhile(line => line.Number <= count);

    private IEnumerable<long> Indices(FortranFormat format, long after, long count) =>
        format.Fields(LinesAfter(after), count).Select(field => ListedEntry.WholeNumber(field.Text, field.Line) - 1L);
}
