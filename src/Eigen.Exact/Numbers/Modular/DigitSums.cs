namespace Eigen.Exact;

/// <summary>
/// Many integers, summed together digit by digit from the lowest, in base 2^width. The inverse of <see cref="Slices"/>.
/// </summary>
/// <param name="count">How many integers.</param>
/// <param name="width">The bits in a digit.</param>
/// <param name="digits">How many times <see cref="Carry"/> will be called.</param>
internal sealed class DigitSums(int count, int width, int digits)
{
    private readonly Int128[] _carries = new Int128[count];
    private readonly int[][] _digits = new int[digits][];
    private int _finished;

    /// <summary>Adds to the current digit of each integer a term below 2⁵³.</summary>
    public void Add(ReadOnlySpan<double> terms)
    {
        for (int k = 0; k < terms.Length; k++)
        {
            _carries[k] += (long)terms[k];
        }
    }

    /// <summary>Finishes the current digit, and moves on to the next.</summary>
    public void Carry()
    {
        int[] finished = _digits[_finished++] = new int[count];
        for (int k = 0; k < count; k++)
        {
            finished[k] = (int)_carries[k] & ((1 << width) - 1);
            _carries[k] >>= width;
        }
    }

    /// <summary>Some of the integers, once every digit is finished.</summary>
    public void Read(int first, Span<BigInteger> destination)
    {
        // Two's complement, lowest byte first: the digits, then the last carry, which holds the sign.
        var bytes = new byte[digits * width / 8 + 16];
        for (int k = 0; k < destination.Length; k++)
        {
            (long pending, int held, int written) = (0, 0, 0);
            foreach (int[] digit in _digits)
            {
                pending |= (long)digit[first + k] << held;
                for (held += width; held >= 8; held -= 8, pending >>= 8)
                {
                    bytes[written++] = (byte)pending;
                }
            }

            System.Buffers.Binary.BinaryPrimitives.WriteInt128LittleEndian(
                bytes.AsSpan(written), _carries[first + k] << held | pending);
            destination[k] = new BigInteger(bytes);
        }
    }
}
