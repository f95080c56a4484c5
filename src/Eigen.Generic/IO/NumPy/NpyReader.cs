using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>
/// NumPy's .npy format, versions 1 to 3: booleans, integers, floats and complex numbers, in either order of bytes and entries.
/// </summary>
internal sealed partial class NpyReader : MatrixReader
{
    private readonly FileContent _content;
    private readonly CancellationToken _cancellation;
    private readonly int _dataStart, _partSize;
    private readonly char _kind;
    private readonly bool _isBigEndian, _isColumnMajor;

    public NpyReader(FileContent content, MatrixFileOptions options)
    {
        (_content, _cancellation) = (content, options.CancellationToken);
        (string header, _dataStart) = Header(content.Head);
        Match type = TypeField().Match(header), order = OrderField().Match(header), shape = ShapeField().Match(header);
        if (!order.Success || !shape.Success)
        {
            throw new FormatException("The .npy header lacks the order or the shape of the array.");
        }

        if (!type.Success)
        {
            throw new FormatException(
                "The .npy array must hold booleans, integers, or real or complex floats of at most 64 bits a part.");
        }

        (_isBigEndian, _kind, _isColumnMajor) =
            (type.Groups[1].Value == ">", type.Groups[2].Value[0], order.Groups[1].Value == "True");
        IsComplex = _kind == 'c';
        int size = int.Parse(type.Groups[2].ValueSpan[1..], CultureInfo.InvariantCulture);
        _partSize = IsComplex ? size / 2 : size;
        int[] lengths =
            [.. shape.Groups[1].Captures.Select(length => int.TryParse(length.ValueSpan, CultureInfo.InvariantCulture, out int n)
            ? n
            : throw new FormatException(
                $"The .npy header gives a length of {EntrySyntax.Quote(length.ValueSpan)}, which is too large."))];
        (Rows, Columns) = lengths switch
        {
            [] => (1, 1),
            [int m] => (m, 1),
            [int m, int n] => (m, n),
            _ => throw new FormatException($"The .npy array has {lengths.Length} dimensions, and a matrix has 2."),
        };
        if ((Int128)Rows * Columns * size is var needed && needed != content.Length - _dataStart)
        {
            throw new FormatException(
                $"A {Rows}×{Columns} .npy array needs {needed} bytes, but the file has {content.Length - _dataStart}.");
        }
    }

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public override void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
    {
        using var stream = new BufferedStream(_content.Open(), 1 << 16);
        stream.ReadExactly(new byte[_dataStart]);
        for (long k = 0; k < (long)Rows * Columns; k++)
        {
            _cancellation.ThrowIfCancellationRequested();
            (long i, long j) = _isColumnMajor ? (k % Rows, k / Rows) : Math.DivRem(k, Columns);
            try
            {
                T value = ReadPart(stream, parser);
                add((int)i, (int)j, IsComplex ? EntryParser<T>.Combine(value, ReadPart(stream, parser)) : value);
            }
            catch (FormatException e)
            {
                throw new FormatException($"Row {i + 1}, column {j + 1}: {e.Message}", e.InnerException);
            }
        }
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)(b1|[iu][1248]|f[248]|c8|c16)['"]""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderField();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]+)L?\s*,?)*\s*\)""")]
    private static partial Regex ShapeField();

    private static (string Text, int End) Header(ReadOnlySpan<byte> head)
    {
        if (head.Length < 12 || head[6] is < 1 or > 3)
        {
            throw new FormatException("The .npy file is cut short, or of a version after 3.");
        }

        int start = head[6] == 1 ? 10 : 12;
        long length = head[6] == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(head[8..])
            : BinaryPrimitives.ReadUInt32LittleEndian(head[8..]);
        return start + length <= head.Length
            ? (Encoding.Latin1.GetString(head.Slice(start, (int)length)), start + (int)length)
            : throw new FormatException("The .npy header is cut short or too long.");
    }

    private T ReadPart<T>(Stream stream, EntryParser<T> parser)
        where T : INumberBase<T>
    {
        Span<byte> bytes = stackalloc byte[8];
        stream.ReadExactly(bytes[.._partSize]);
        if (_isBigEndian)
        {
            bytes[.._partSize].Reverse();
        }

        int unused = 64 - 8 * _partSize;
        return (_kind, _partSize) switch
        {
            ('i', _) => parser.Convert(BinaryPrimitives.ReadInt64LittleEndian(bytes) << unused >> unused),
            ('u' or 'b', _) => parser.Convert(BinaryPrimitives.ReadUInt64LittleEndian(bytes)),
            (_, 2) => parser.Convert((double)BinaryPrimitives.ReadHalfLittleEndian(bytes)),
            (_, 4) => parser.Convert((double)BinaryPrimitives.ReadSingleLittleEndian(bytes)),
            _ => parser.Convert(BinaryPrimitives.ReadDoubleLittleEndian(bytes)),
        };
    }
}
