using System.Text;

namespace Eigen.Generic;

/// <summary>The files of a tar archive (POSIX.1-2001, with GNU's long names), which are read where they lie.</summary>
/// <remarks>
/// System.Formats.Tar does not tell where a member starts in a stream that cannot seek, which a second reading needs.
/// </remarks>
internal static class Tar
{
    private const int BlockSize = 512, LongestName = 1 << 12;

    private static readonly Range NameField = ..100, SizeField = 124..136, SumField = 148..156, PrefixField = 345..500;

    public static bool Recognizes(FileContent content) =>
        content.Head.Length >= BlockSize && content.Head.AsSpan(257).StartsWith("ustar"u8);

    public static List<(string Name, Func<FileContent> Open)> Members(FileContent content, CancellationToken cancellation)
    {
        List<(string, Func<FileContent>)> members = [];
        using Stream stream = content.Open();
        byte[] header = new byte[BlockSize];
        string? longName = null;
        for (long position = 0; position < content.Length;)
        {
            stream.ReadExactly(header);
            if (!header.AsSpan().ContainsAnyExcept((byte)0))
            {
                break;
            }

            long start = position + BlockSize, size = Octal(header.AsSpan(SizeField));
            if (!HasRightSum(header) || size > content.Length - start)
            {
                throw new InvalidDataException();
            }

            // Types L and x give the name of the next member. Folders, links and the like are passed over.
            char type = (char)header[156];
            byte[] extension = new byte[type is 'L' or 'x' && size <= LongestName ? size : 0];
            stream.ReadExactly(extension);
            if (type is '0' or '\0')
            {
                members.Add((longName ?? Name(header), () => content.Part(() => Slice(start, size), size)));
            }

            longName = type == 'L' ? Text(extension) : type == 'x' ? PaxPath(extension) : null;
            position = Math.Min(content.Length, start + (size + BlockSize - 1) / BlockSize * BlockSize);
            StreamPart.Skip(stream, position - start - extension.Length, cancellation);
        }

        return members;

        Stream Slice(long start, long size)
        {
            Stream rest = content.Open(start);
            return new StreamPart(rest, size, rest);
        }
    }

    /// <summary>The checksum is the sum of the header's bytes, with spaces in its own place.</summary>
    private static bool HasRightSum(byte[] header) =>
        Octal(header.AsSpan(SumField)) == header.Sum(b => b) + header[SumField].Sum(b => ' ' - b);

    /// <summary>GNU's format, which has a space after "ustar", keeps other things in the place of the prefix.</summary>
    private static string Name(byte[] header) =>
        (header[262] == 0 && Text(header.AsSpan(PrefixField)) is [_, ..] folder ? folder + "/" : "")
            + Text(header.AsSpan(NameField));

    private static string? PaxPath(byte[] records) =>
        Text(records).Split('\n').Select(record => record.Split(" path=", 2)).FirstOrDefault(parts => parts.Length == 2)?[1];

    private static string Text(ReadOnlySpan<byte> field) =>
        Encoding.UTF8.GetString(field.IndexOf((byte)0) is int end and >= 0 ? field[..end] : field);

    private static long Octal(ReadOnlySpan<byte> field) => Text(field).Trim().Aggregate(
        0L, (value, digit) => digit is >= '0' and <= '7' ? 8 * value + digit - '0' : throw new InvalidDataException());
}
