using System.Globalization;

namespace Eigen.Generic;

/// <summary>The Matrix Market exchange format (Boisvert, Pozo and Remington, NISTIR 5935).</summary>
internal sealed class MatrixMarketReader : MatrixReader
{
    private readonly FileContent _content;
    private readonly CancellationToken _cancellation;
    private readonly bool _isPattern;
    private readonly Symmetry _symmetry;
    private readonly long _count, _bannerLine;

    public MatrixMarketReader(FileContent content, MatrixFileOptions options)
    {
        (_content, _cancellation) = (content, options.CancellationToken);
        _bannerLine = BannerLine();
        using var lines = new LineReader(content, _cancellation);
        string[] banner = Banner(lines).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (banner.Length != 5 || !banner[0].TrimStart('%').Equals("MatrixMarket", StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Error("the banner must be like '%%MatrixMarket matrix coordinate real general'.");
        }

        Choice(lines, banner[1], "object", "matrix");
        IsSparse = Choice(lines, banner[2], "format", "coordinate", "array") == "coordinate";
        string field = Choice(lines, banner[3], "field", "real", "double", "integer", "unsigned-integer", "complex", "pattern");
        (IsComplex, _isPattern) = (field == "complex", field == "pattern");
        _symmetry = Choice(lines, banner[4], "symmetry", "general", "symmetric", "skew-symmetric", "hermitian") switch
        {
            "general" => Symmetry.General,
            "symmetric" => Symmetry.Symmetric,
            "hermitian" => Symmetry.Hermitian,
            _ => Symmetry.Skew,
        };
        if (_isPattern && !IsSparse)
        {
            throw lines.Error("a pattern needs the coordinate format.");
        }

        (Rows, Columns, _count) = ReadSize(lines);
        SizeLine = lines.Number;
        ExpectedEntries =
            IsSparse ? Math.Min(_count, content.Length / "1 1\n".Length) * (_symmetry == Symmetry.General ? 1 : 2) : 0;
        if (_count > content.Length)
        {
            // The file cannot hold what it claims. Find where it ends before anyone allocates for the claim.
            Read<Complex>(new(), (_, _, _) => { });
        }
    }

    /// <summary>
    /// Whether the file starts with a banner, right or wrong, or has one among its first comments. Any other line with one % is a
    /// comment above plain rows.
    /// </summary>
    public static bool Recognizes(IEnumerable<string> head)
    {
        string[] comments =
            [.. head.Select(line => line.Trim()).Where(line => line.Length > 0).TakeWhile(line => line[0] is '%' or '#')];
        return comments.Any(IsBanner) || (comments is [['%', ..] first, ..]
            && ((string[])["MatrixMarket", "matrix coordinate", "matrix array"])
                .Any(phrase => first.Contains(phrase, StringComparison.OrdinalIgnoreCase)));
    }

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        using var lines = new LineReader(_content, _cancellation);
        Banner(lines);
        ReadSize(lines);
        var triangle = new StoredTriangle<T>(_symmetry, add);
        int indices = IsSparse ? 2 : 0;
        Span<Range> fields = stackalloc Range[indices + (_isPattern ? 0 : IsComplex ? 2 : 1)];
        int row = FirstRow(0) - 1, column = 0;
        for (long k = 0; k < _count; k++)
        {
            if (!TryReadData(lines, out ReadOnlySpan<char> line))
            {
                throw lines.Error($"the file ends after {k} of the {_count} entries that line {SizeLine} announces.");
            }

            try
            {
                Split(line, fields, "an entry");
                (row, column) = IsSparse ? (Index(line[fields[0]], "row", Rows), Index(line[fields[1]], "column", Columns))
                    : row + 1 < Rows ? (row + 1, column) : (FirstRow(column + 1), column + 1);
                T value = _isPattern ? T.One
                    : IsComplex ? parser.Parse(line[fields[indices]], line[fields[indices + 1]])
                    : parser.ParseReal(line[fields[indices]]);
                triangle.Add(row, column, value);
            }
            catch (FormatException e)
            {
                throw lines.Error(e.Message, e.InnerException);
            }
        }

        if (TryReadData(lines, out _))
        {
            throw lines.Error($"there are more than the {_count} entries that line {SizeLine} announces.");
        }
    }

    private static bool IsBanner(string line) => line.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase);

    /// <summary>The number of the banner's line, which comments may precede. Without a right one, it is the first line.</summary>
    private long BannerLine() => LineReader.All(_content, _cancellation)
        .Select(line => (Text: line.Text.Trim(), line.Number))
        .TakeWhile(line => line.Text is [] or ['%' or '#', ..])
        .FirstOrDefault(line => IsBanner(line.Text)).Number;

    private string Banner(LineReader lines)
    {
        ReadOnlySpan<char> line;
        while (lines.TryRead(out line) && (line.IsWhiteSpace() || lines.Number < _bannerLine))
        {
        }

        return line.Trim().ToString();
    }

    private static string Choice(LineReader lines, string word, string kind, params string[] choices) =>
        Array.Find(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw lines.Error($"the {kind} is {EntrySyntax.Quote(word)}, but must be {string.Join(" or ", choices)}.");

    private static bool TryReadData(LineReader lines, out ReadOnlySpan<char> line)
    {
        while (lines.TryRead(out line))
        {
            if ((line = line.Trim()) is [not '%', ..])
            {
                return true;
            }
        }

        return false;
    }

    private static void Split(ReadOnlySpan<char> line, Span<Range> fields, string what)
    {
        int count = 0;
        for (int start = 0; start < line.Length; start++)
        {
            int length = line[start..].IndexOfAny(' ', '\t', '\u00A0');
            length = length < 0 ? line.Length - start : length;
            if (length > 0 && count++ < fields.Length)
            {
                fields[count - 1] = start..(start + length);
            }

            start += length;
        }

        if (count != fields.Length)
        {
            throw new FormatException(
                $"{what} of this file has {fields.Length} {(fields.Length == 1 ? "number" : "numbers")}, but "
                + $"{EntrySyntax.Quote(line)} has {count}.");
        }
    }

    private static int Index(ReadOnlySpan<char> text, string kind, int count) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int index) && index >= 1
            && index <= count
            ? index - 1
            : throw new FormatException(
                $"the {kind} is {EntrySyntax.Quote(text)}, but must be a whole number from 1 to {count}.");

    private static long Count(ReadOnlySpan<char> text, string kind, long most) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long count) && count >= 0
            && count <= most
            ? count
            : throw new FormatException(
                $"the number of {kind} is {EntrySyntax.Quote(text)}, but must be a whole number from 0 to {most}.");

    private (int Rows, int Columns, long Count) ReadSize(LineReader lines)
    {
        if (!TryReadData(lines, out ReadOnlySpan<char> line))
        {
            throw lines.Error("the file ends before the line that gives the size.");
        }

        try
        {
            Span<Range> fields = stackalloc Range[IsSparse ? 3 : 2];
            Split(line, fields, "the size line");
            long m = Count(line[fields[0]], "rows", int.MaxValue), n = Count(line[fields[1]], "columns", int.MaxValue);
            long count = IsSparse ? Count(line[fields[2]], "entries", long.MaxValue)
                : _symmetry == Symmetry.General ? m * n
                : n * (_symmetry == Symmetry.Skew ? n - 1 : n + 1) / 2;
            return _symmetry == Symmetry.General || m == n
                ? ((int)m, (int)n, count)
                : throw new FormatException($"a matrix with a symmetry must be square, but the size is {m}×{n}.");
        }
        catch (FormatException e)
        {
            throw lines.Error(e.Message);
        }
    }

    /// <summary>Where a column of the array format starts: with a symmetry, only the lower triangle is stored.</summary>
    private int FirstRow(int column) => _symmetry switch
    {
        Symmetry.General => 0,
        Symmetry.Skew => column + 1,
        _ => column,
    };
}
