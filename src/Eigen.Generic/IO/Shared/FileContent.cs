using System.IO.Compression;
using System.Text;

namespace Eigen.Generic;

/// <summary>The bytes of a file, unpacked if it is gzip, which can be read from the start any number of times.</summary>
internal sealed class FileContent
{
    private const int HeadLength = 1 << 16;
    private const int OrdinaryExpansion = 50;
    private const int MostBuffered = 1 << 30;

    private readonly Func<Stream> _open;

    /// <summary>The size of the file as it is stored, which bounds what it and its parts may expand to.</summary>
    private readonly long _storedLength;

    private FileContent(Func<Stream> open, long length, long? storedLength = null)
    {
        (_open, Length, _storedLength) = (open, length, storedLength ?? length);
        using Stream stream = open();
        Head = new byte[Math.Min(HeadLength, length)];
        stream.ReadAtLeast(Head, Head.Length, throwOnEndOfStream: false);
    }

    public long Length { get; }

    /// <summary>The number of lines above this text, if it was cut from a longer one.</summary>
    public long LinesAbove { get; private init; }

    /// <summary>The first bytes, which tell the format and the encoding.</summary>
    public byte[] Head { get; }

    private static ReadOnlySpan<byte> GzipMagic => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> EndMark => "\0end of data\0"u8;

    public static FileContent Of(string path, MatrixFileOptions options)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder, not a file.");
        }

        // A spreadsheet program may have the file open for writing. Pipes and devices have no length, and can be read only once.
        FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using FileStream stream = Open();
        return stream.CanSeek && stream.Length > 0 ? new FileContent(Open, stream.Length).Unpacked(options) : Of(stream, options);
    }

    public static FileContent Of(Stream stream, MatrixFileOptions options) =>
        InMemory(Buffered(stream, options)).Unpacked(options);

    /// <summary>Text that was cut from a file, or rewritten from it. Its lines keep the numbers that they had there.</summary>
    public static FileContent OfLines(IEnumerable<(string Text, long Number)> lines)
    {
        var text = new StringBuilder();
        long first = 0, last = 0;
        foreach ((string line, long number) in lines)
        {
            first = first == 0 ? last = number : first;
            text.Append('\n', (int)(number - last)).Append(line);
            last = number;
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text.ToString());
        return new(() => new MemoryStream(bytes, writable: false), bytes.Length) { LinesAbove = Math.Max(0, first - 1) };
    }

    public Stream Open(long offset = 0)
    {
        Stream stream = _open();
        StreamPart.Skip(stream, offset, default);
        return stream;
    }

    /// <summary>A member of this archive.</summary>
    public FileContent Part(Func<Stream> open, long length) => new(open, length, _storedLength);

    /// <summary>Refuses compressed data that would expand to far more than the file's size.</summary>
    public void RequireExpansion(double length)
    {
        long limit = Math.Max(Limits.Current.ExpandedBytes, OrdinaryExpansion * _storedLength);
        if (length > limit)
        {
            throw new FormatException($"The compressed data expands to over {limit} bytes (Limits.ExpandedBytes).");
        }
    }

    private static FileContent InMemory(MemoryStream bytes) => new(() => Reader(bytes), bytes.Length);

    private static MemoryStream Reader(MemoryStream bytes) => new(bytes.GetBuffer(), 0, (int)bytes.Length, writable: false);

    private static MemoryStream Buffered(Stream stream, MatrixFileOptions options)
    {
        var bytes = new MemoryStream();
        byte[] chunk = new byte[HeadLength];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (bytes.Length + count > MostBuffered)
            {
                throw new FormatException(
                    "The input is over 1 GiB, which is the most for a stream or a gzip file. Save it as a plain file.");
            }

            bytes.Write(chunk, 0, count);
        }

        return bytes;
    }

    private FileContent Unpacked(MatrixFileOptions options)
    {
        if (!Head.AsSpan().StartsWith(GzipMagic))
        {
            return this;
        }

        using Stream stream = Open();
        MemoryStream packed = Buffered(stream, options);
        long packedLength = packed.Length;

        // GZipStream takes a file that is cut short for a whole one. A member appended here comes out only if all before it is
        // whole.
        using (var tail = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            tail.Write(EndMark);
        }

        long length = ExpandedLength(packed, options);
        packed.SetLength(packedLength);
        return new(() => new GZipStream(Reader(packed), CompressionMode.Decompress), length, packedLength);
    }

    /// <summary>Unpacks and counts without keeping anything, so that a file that expands without end costs no memory.</summary>
    private long ExpandedLength(MemoryStream packed, MatrixFileOptions options)
    {
        using var gzip = new GZipStream(Reader(packed), CompressionMode.Decompress);
        int kept = EndMark.Length;
        byte[] chunk = new byte[kept + HeadLength];
        long length = -kept;
        try
        {
            for (int count; (count = gzip.Read(chunk.AsSpan(kept))) > 0;)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                chunk.AsSpan(count, kept).CopyTo(chunk);
                RequireExpansion(length += count);
            }
        }
        catch (InvalidDataException e)
        {
            throw new FormatException("The gzip data is damaged or cut short.", e);
        }

        return chunk.AsSpan().StartsWith(EndMark) ? length : throw new FormatException("The gzip data is damaged or cut short.");
    }
}
