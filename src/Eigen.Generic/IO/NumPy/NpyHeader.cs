using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>The header of NumPy's .npy format, versions 1 to 3.</summary>
internal sealed partial class NpyHeader
{
    private const int LongestHeader = 1 << 16;

    private readonly Match _type;

    /// <summary>Reads the header, and leaves the stream at the data.</summary>
    public NpyHeader(Stream stream)
    {
        (string header, DataStart) = ReadText(stream);
        Match order = OrderField().Match(header), shape = ShapeField().Match(header);
        if (!order.Success || !shape.Success)
        {
            throw new FormatException("The .npy header lacks the order or the shape of the array.");
        }

        (_type, IsColumnMajor) = (TypeField().Match(header), order.Groups[1].Value == "True");
        Lengths =
        [
            .. shape.Groups[1].Captures.Select(length => int.TryParse(length.ValueSpan, CultureInfo.InvariantCulture, out int n)
                ? n
                : throw new FormatException(
                    $"The .npy header gives a length of {EntrySyntax.Quote(length.ValueSpan)}, which is too large.")),
        ];
    }

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public int DataStart { get; }

    public bool IsColumnMajor { get; }

    /// <summary>The length of each dimension.</summary>
    public int[] Lengths { get; }

    /// <summary>Whether the array holds numbers in at most two dimensions.</summary>
    public bool IsMatrix => _type.Success && Lengths.Length <= 2;

    /// <summary>The rows and columns. A vector is a column.</summary>
    public (int Rows, int Columns) Shape => Lengths switch
    {
        [] => (1, 1),
        [int m] => (m, 1),
        [int m, int n] => (m, n),
        _ => throw new FormatException($"The .npy array has {Lengths.Length} dimensions, and a matrix has 2."),
    };

    /// <summary>The numbers in the file that this header starts.</summary>
    public BinaryArray Values(FileContent content)
    {
        if (!_type.Success)
        {
            throw new FormatException(
                "The .npy array must hold booleans, integers, or real or complex floats of at most 64 bits a part.");
        }

        int size = int.Parse(_type.Groups[2].ValueSpan[1..], CultureInfo.InvariantCulture);
        long present = content.Length - DataStart;
        double needed = Lengths.Aggregate((double)size, (product, length) => product * length);
        return needed == present
            ? new(() => content.Open(DataStart), _type.Groups[2].Value[0], size, _type.Groups[1].Value == ">", present / size)
            : throw new FormatException(string.Create(CultureInfo.InvariantCulture,
                $"A {string.Join('×', Lengths.Take(3))} .npy array needs {needed} bytes, but the file has {present}."));
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)(b1|[iu][1248]|f[248]|c8|c16)['"]""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderField();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]+)L?\s*,?)*\s*\)""")]
    private static partial Regex ShapeField();

    private static (string Text, int End) ReadText(Stream stream)
    {
        Span<byte> start = stackalloc byte[12];
        if (stream.ReadAtLeast(start[..10], 10, throwOnEndOfStream: false) < 10 || !start.StartsWith(Magic)
            || start[6] is < 1 or > 3)
        {
            throw new FormatException("The .npy file is cut short, or of a version after 3.");
        }

        // Version 1 gives the length in two bytes, and later versions in four.
        int textStart = start[6] == 1 ? 10 : 12;
        stream.ReadExactly(start[10..textStart]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(start[8..]);
        byte[] text = new byte[Math.Min(length, LongestHeader)];
        return stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false) == length
            ? (Encoding.Latin1.GetString(text), textStart + text.Length)
            : throw new FormatException("The .npy header is cut short or too long.");
    }
}
