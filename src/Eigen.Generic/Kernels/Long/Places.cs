using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// The addresses of eight numbers. Where there are fewer the last is repeated, so no load or store needs a mask.
/// </summary>
internal unsafe struct Places
{
    private fixed long _addresses[Words.Count];

    /// <summary>How many sets of four lanes are in use: 1 or 2. A kernel may leave the others out.</summary>
    public nint Halves { get; private set; }

    /// <summary>The entries in the first column of A, from the given row on.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(in LongMatrix a, int row)
    {
        (long step, long first) = (a.RowStep, (long)a.First + row * a.RowStep);
        Vector256<long> lower = Vector256.Create(first) + Vector256.Create(0, step, 2 * step, 3 * step);
        Vector256<long> last = Vector256.Create((long)a.First + (a.Rows - 1) * step);
        Vector256.Min(lower, last).StoreUnsafe(ref _addresses[0]);
        Vector256.Min(lower + Vector256.Create(4 * step), last).StoreUnsafe(ref _addresses[4]);
        Halves = a.Rows - row > 4 ? 2 : 1;
    }

    /// <summary>The entries of a vector in the first eight of some rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(in LongMatrix x, ReadOnlySpan<nint> rows)
    {
        for (int lane = 0; lane < Words.Count; lane++)
        {
            _addresses[lane] = (long)x.First + rows[Math.Min(lane, rows.Length - 1)] * x.RowStep;
        }

        Halves = rows.Length > 4 ? 2 : 1;
    }

    /// <summary>Four of the addresses, moved on by some bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Quad Half(nint half, nint offset)
    {
        ref long first = ref Unsafe.Add(ref Unsafe.AsRef(in _addresses[0]), 4 * half);
        return new(
            (byte*)first + offset, (byte*)Unsafe.Add(ref first, 1) + offset,
            (byte*)Unsafe.Add(ref first, 2) + offset, (byte*)Unsafe.Add(ref first, 3) + offset);
    }

    /// <summary>Reads two neighbouring words from each place, <paramref name="offset"/> bytes on.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Read(nint offset, out Words first, out Words second)
    {
        Half(0, offset).Read(0, out Vector256<ulong> a, out Vector256<ulong> b);
        Half(1, offset).Read(0, out Vector256<ulong> c, out Vector256<ulong> d);
        first = new(a, c);
        second = new(b, d);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Write(nint offset, Words first, Words second)
    {
        Half(0, offset).Write(0, first.Lower, second.Lower);
        Half(1, offset).Write(0, first.Upper, second.Upper);
    }
}

/// <summary>
/// The addresses of four numbers, whose words are transposed to and from the lanes of registers, two at a time.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Quad(byte* a, byte* b, byte* c, byte* d)
{
    [MethodImpl(AggressiveInlining)]
    public void Read(nint offset, out Vector256<ulong> first, out Vector256<ulong> second)
    {
        var even = Vector256.Create(Vector128.Load((ulong*)(a + offset)), Vector128.Load((ulong*)(c + offset)));
        var odd = Vector256.Create(Vector128.Load((ulong*)(b + offset)), Vector128.Load((ulong*)(d + offset)));
        first = Evens(even, odd);
        second = Odds(even, odd);
    }

    [MethodImpl(AggressiveInlining)]
    public void Write(nint offset, Vector256<ulong> first, Vector256<ulong> second)
    {
        Vector256<ulong> even = Evens(first, second), odd = Odds(first, second);
        even.GetLower().Store((ulong*)(a + offset));
        odd.GetLower().Store((ulong*)(b + offset));
        even.GetUpper().Store((ulong*)(c + offset));
        odd.GetUpper().Store((ulong*)(d + offset));
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<ulong> Evens(Vector256<ulong> x, Vector256<ulong> y) =>
        Avx2.IsSupported ? Avx2.UnpackLow(x, y) : Vector256.Create(x[0], y[0], x[2], y[2]);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<ulong> Odds(Vector256<ulong> x, Vector256<ulong> y) =>
        Avx2.IsSupported ? Avx2.UnpackHigh(x, y) : Vector256.Create(x[1], y[1], x[3], y[3]);
}
