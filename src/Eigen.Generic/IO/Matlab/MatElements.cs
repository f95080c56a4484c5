using System.Buffers.Binary;

namespace Eigen.Generic;

/// <summary>The tag of a data element in a .mat file, with its place in the variable.</summary>
/// <param name="Type">What the element holds.</param>
/// <param name="Start">Where its data start.</param>
/// <param name="Length">The bytes of data.</param>
/// <param name="End">Where the next element starts.</param>
internal readonly record struct MatTag(int Type, long Start, long Length, long End)
{
    public const int Matrix = 14, Compressed = 15;
}

/// <summary>Walks forward through the data elements of one variable of a .mat file.</summary>
/// <param name="open">Opens the variable's bytes, unpacked.</param>
/// <param name="isBigEndian">The file's order of bytes.</param>
/// <param name="cancellation">Stops the walk.</param>
internal sealed class MatElements(Func<Stream> open, bool isBigEndian, CancellationToken cancellation) : IDisposable
{
    /// <summary>Flags, dimensions and names are read into memory, and real ones are far shorter than this.</summary>
    private const int LongestDescription = 1 << 20;

    private readonly Stream _stream = open();
    private long _position;

    public static uint Word(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    /// <summary>The tag at a place that is not yet passed. Its element must end by <paramref name="limit"/>.</summary>
    public MatTag Tag(long at, long limit)
    {
        // An element of up to 4 bytes has its length in the upper half of the first word, and its data in the second.
        uint first = Word(Read(at, 4), isBigEndian);
        long length = first >> 16 != 0 ? first >> 16 : Word(Read(at + 4, 4), isBigEndian);
        MatTag tag = first >> 16 != 0
            ? new((ushort)first, at + 4, length, at + 8)
            : new((int)first, at + 8, length, at + 8 + (length + 7) / 8 * 8);
        return tag.Start + length <= Math.Min(limit, tag.End) ? tag : throw new InvalidDataException();
    }

    public byte[] Bytes(MatTag tag) =>
        Read(tag.Start, tag.Length <= LongestDescription ? (int)tag.Length : throw new InvalidDataException());

    public int[] Integers(MatTag tag) => tag.Length % 4 == 0
        ? [.. Bytes(tag).Chunk(4).Select(word => (int)Word(word, isBigEndian))]
        : throw new InvalidDataException();

    /// <summary>The numbers of an element. MATLAB stores doubles in the smallest type that holds them exactly.</summary>
    public BinaryArray Numbers(MatTag tag)
    {
        (char kind, int size) = tag.Type switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw new InvalidDataException(),
        };
        return new(
            () => new MatElements(open, isBigEndian, cancellation).At(tag.Start), kind, size, isBigEndian, tag.Length / size);
    }

    /// <summary>The stream, at a place that is not yet passed.</summary>
    public Stream At(long position)
    {
        StreamPart.Skip(_stream, position - _position, cancellation);
        _position = position;
        return _stream;
    }

    public void Dispose() => _stream.Dispose();

    private byte[] Read(long at, int count)
    {
        byte[] bytes = new byte[count];
        At(at).ReadExactly(bytes);
        _position += count;
        return bytes;
    }
}
