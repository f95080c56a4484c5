using System.Buffers.Binary;

namespace Eigen.Generic;

/// <summary>A run of binary numbers in a file, which can be read any number of times and is never held in memory.</summary>
/// <param name="Open">Opens a stream at the first number.</param>
/// <param name="Kind">NumPy's letter: b for boolean, i and u for integers, f for floats, c for pairs of floats.</param>
/// <param name="Size">The bytes in a number.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
/// <param name="Count">How many numbers there are.</param>
internal sealed record BinaryArray(Func<Stream> Open, char Kind, int Size, bool IsBigEndian, long Count)
{
    /// <summary>The imaginary parts, if they are stored apart from the real ones.</summary>
    public BinaryArray? Imaginary { get; init; }

    public bool IsComplex => Kind == 'c' || Imaginary is not null;

    /// <summary>The numbers as indices. One above the range of a long comes out negative.</summary>
    public IEnumerable<long> Integers()
    {
        if (Kind is not ('i' or 'u'))
        {
            throw new FormatException("The indices of the sparse matrix are not integers.");
        }

        using var cursor = new Cursor(this);
        for (long k = 0; k < Count; k++)
        {
            yield return cursor.NextBits();
        }
    }

    /// <summary>Reads the numbers in order.</summary>
    public sealed class Cursor(BinaryArray array) : IDisposable
    {
        private readonly BufferedStream _stream = new(array.Open(), 1 << 16);
        private readonly Cursor? _imaginary = array.Imaginary is null ? null : new(array.Imaginary);
        private readonly int _partSize = array.Kind == 'c' ? array.Size / 2 : array.Size;

        public T Next<T>(EntryParser<T> parser)
            where T : INumberBase<T> =>
            array.IsComplex ? EntryParser<T>.Combine(NextPart(parser), (_imaginary ?? this).NextPart(parser)) : NextPart(parser);

        public void Skip()
        {
            StreamPart.Skip(_stream, array.Size, default);
            _imaginary?.Skip();
        }

        /// <summary>The bits of the next number, or of its next part. Those of a signed integer are extended.</summary>
        public long NextBits()
        {
            Span<byte> bytes = stackalloc byte[8];
            _stream.ReadExactly(bytes[.._partSize]);
            if (array.IsBigEndian)
            {
                bytes[.._partSize].Reverse();
            }

            int unused = array.Kind == 'i' ? 64 - 8 * _partSize : 0;
            return BinaryPrimitives.ReadInt64LittleEndian(bytes) << unused >> unused;
        }

        public void Dispose()
        {
            _stream.Dispose();
            _imaginary?.Dispose();
        }

        private T NextPart<T>(EntryParser<T> parser)
            where T : INumberBase<T> => (array.Kind, _partSize) switch
            {
                ('i', _) => parser.Convert(NextBits()),
                ('u' or 'b', _) => parser.Convert((ulong)NextBits()),
                (_, 2) => parser.Convert((double)BitConverter.Int16BitsToHalf((short)NextBits())),
                (_, 4) => parser.Convert((double)BitConverter.Int32BitsToSingle((int)NextBits())),
                _ => parser.Convert(BitConverter.Int64BitsToDouble(NextBits())),
            };
    }
}
