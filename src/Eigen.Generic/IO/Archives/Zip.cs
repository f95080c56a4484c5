using System.IO.Compression;

namespace Eigen.Generic;

/// <summary>A zip archive, whose members are unpacked as they are read, and neither to disk nor whole into memory.</summary>
internal sealed class Zip
{
    /// <summary>The remainder of each byte for CRC-32, whose polynomial is written with its bits reversed.</summary>
    private static readonly uint[] Remainders =
    [
        .. Enumerable.Range(0, 256).Select(b =>
            Enumerable.Range(0, 8).Aggregate((uint)b, (rest, _) => (rest >> 1) ^ (rest % 2 * 0xEDB88320))),
    ];

    private readonly FileContent _content;
    private readonly CancellationToken _cancellation;

    public Zip(FileContent content, CancellationToken cancellation)
    {
        (_content, _cancellation) = (content, cancellation);
        using ZipArchive archive = Open();
        content.RequireExpansion(archive.Entries.Sum(entry => (double)(ulong)entry.Length));
        Names = [.. archive.Entries.Select(entry => entry.FullName)];
    }

    public IReadOnlyList<string> Names { get; }

    public static bool Recognizes(FileContent content) => content.Head is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Hands over the name and the start of each member.</summary>
    public void Visit(Action<string, Stream> visit)
    {
        using ZipArchive archive = Open();
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            _cancellation.ThrowIfCancellationRequested();
            using Stream stream = entry.Open();
            visit(entry.FullName, stream);
        }
    }

    /// <summary>A member, whose length and checksum are right. <see cref="ZipArchive"/> need not check either.</summary>
    public FileContent Member(string name)
    {
        using ZipArchive archive = Open();
        ZipArchiveEntry entry =
            archive.GetEntry(name) ?? throw new FormatException($"The archive lacks {EntrySyntax.Quote(name)}.");
        long length = entry.Length, read = 0;
        uint sum = uint.MaxValue;
        using Stream stream = entry.Open();
        byte[] chunk = new byte[1 << 14];
        for (int count; read <= length && (count = stream.Read(chunk)) > 0; read += count)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (byte b in chunk.AsSpan(0, count))
            {
                sum = (sum >> 8) ^ Remainders[(byte)(sum ^ b)];
            }
        }

        return read == length && ~sum == entry.Crc32 ? _content.Part(Reopen, length) : throw new InvalidDataException();

        Stream Reopen()
        {
            ZipArchive again = Open();
            return new StreamPart(again.GetEntry(name)?.Open() ?? Stream.Null, length, again);
        }
    }

    private ZipArchive Open() => new(_content.Open(), ZipArchiveMode.Read);
}
