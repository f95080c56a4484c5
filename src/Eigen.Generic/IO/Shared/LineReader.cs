using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Eigen.Generic;

/// <summary>The lines of a text file in any common encoding and with any line ending, without a string for each.</summary>
internal sealed class LineReader(FileContent content, CancellationToken cancellation) : IDisposable
{
    private const int LongestLine = 1 << 27, HeadLines = 200, HeadLineLength = 2000;
    private const char EndOfFileMark = '\x1A';

    private readonly StreamReader _reader =
        new(content.Open(), EncodingOf(content.Head), detectEncodingFromByteOrderMarks: true, 1 << 16);
    private char[] _buffer = new char[1 << 16];
    private int _start, _end;
    private bool _exhausted;

    /// <summary>The number of the line read last, counted from 1.</summary>
    public long Number { get; private set; } = content.LinesAbove;

    /// <summary>Every line, as a string, with its number.</summary>
    public static IEnumerable<(string Text, long Number)> All(FileContent content, CancellationToken cancellation)
    {
        using var lines = new LineReader(content, cancellation);
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            yield return (line.ToString(), lines.Number);
        }
    }

    /// <summary>The start of each of the first lines, from which a text format is recognised.</summary>
    public static List<string> Head(FileContent content, CancellationToken cancellation)
    {
        using var lines = new LineReader(content, cancellation);
        List<string> head = [];
        for (long read = 0; head.Count < HeadLines && read <= content.Head.Length && lines.TryRead(out ReadOnlySpan<char> line);)
        {
            head.Add(line[..Math.Min(line.Length, HeadLineLength)].ToString());
            read += line.Length;
        }

        return head;
    }

    public static FormatException Error(long line, string cause, Exception? inner = null) => new($"Line {line}: {cause}", inner);

    public static FormatException Error(long line, int column, string cause, Exception? inner = null) =>
        new($"Line {line}, column {column}: {cause}", inner);

    public FormatException Error(string cause, Exception? inner = null) => Error(Math.Max(1, Number), cause, inner);

    /// <summary>The next line, which is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        int length;
        // A line break at the very end of the buffer may be the first half of CR LF.
        while (((length = Pending.IndexOfAny('\n', '\r')) < 0 || length == Pending.Length - 1) && !_exhausted)
        {
            Refill();
        }

        if (Pending.IsEmpty)
        {
            line = default;
            return false;
        }

        line = length < 0 ? Pending.TrimEnd(EndOfFileMark) : Pending[..length];
        _start = length < 0 ? _end : _start + length + (Pending[length..].StartsWith("\r\n") ? 2 : 1);
        line = line.TrimStart('\uFEFF');
        Number++;
        return true;
    }

    public void Dispose() => _reader.Dispose();

    private ReadOnlySpan<char> Pending => _buffer.AsSpan(_start.._end);

    /// <summary>
    /// The encoding of a file without a byte-order mark. Code pages differ only in labels, so one serves for all.
    /// </summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> head)
    {
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            // StreamReader goes by the mark instead.
            return Encoding.UTF8;
        }

        if (head.IndexOf((byte)0) is int zero and >= 0)
        {
            bool wide = head.Length % 2 == 0 && head.Count((byte)0) >= head.Length / 4 && head.IndexOf("\0\0\0"u8) < 0;
            return wide
                ? (zero % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode)
                : throw new FormatException(
                    $"The file is neither text nor in a binary format that is known: byte {zero + 1} is zero.");
        }

        OperationStatus status =
            Utf8.ToUtf16(head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return status == OperationStatus.InvalidData ? CodePagesEncodingProvider.Instance.GetEncoding(1252)! : Encoding.UTF8;
    }

    private void Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        char[] target = Pending.Length <= _buffer.Length / 2 ? _buffer
            : _buffer.Length < LongestLine ? new char[2 * _buffer.Length]
            : throw Error(Number + 1, $"the line is longer than {LongestLine / 2} characters.");
        Pending.CopyTo(target);
        (_buffer, _start, _end) = (target, 0, _end - _start);
        _end += _reader.ReadBlock(_buffer.AsSpan(_end));
        _exhausted = _end < _buffer.Length;
    }
}
