namespace Eigen.Exact;

/// <summary>Integers as short digits held in doubles, on which the floating-point kernels are exact.</summary>
internal static class Slices
{
    /// <summary>How many slices of <paramref name="width"/> bits hold <paramref name="x"/>.</summary>
    public static int Count(BigInteger x, int width) => (int)((BigInteger.Abs(x).GetBitLength() + width - 1) / width);

    /// <summary>
    /// Writes the digits of x in base 2^width, lowest first, each with the sign of x, to every
    /// <paramref name="stride"/>th place of a destination that starts as zeros.
    /// </summary>
    public static void Split(BigInteger x, int width, Span<double> destination, int stride = 1)
    {
        BigInteger size = BigInteger.Abs(x);
        int length = size.GetByteCount(isUnsigned: true);
        Span<byte> bytes = length <= 256 ? stackalloc byte[length] : new byte[length];
        size.TryWriteBytes(bytes, out _, isUnsigned: true);
        long pending = 0;
        for (int read = 0, held = 0, place = 0; read < length || pending != 0; place += stride)
        {
            for (; held < width && read < length; held += 8)
            {
                pending |= (long)bytes[read++] << held;
            }

            if ((pending & ((1L << width) - 1)) is long digit and not 0)
            {
                destination[place] = x.Sign * digit;
            }

            (pending, held) = (pending >> width, held - width);
        }
    }
}
