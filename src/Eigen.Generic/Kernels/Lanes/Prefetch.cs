using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Eigen.Generic;

/// <summary>
/// Hints for loops that know what they will read next. The processor's own prefetching stops at each page.
/// </summary>
internal static class Prefetch
{
    // Sixteen cache lines: far enough ahead to hide the latency of memory, and near enough to be in the cache when they are
    // read.
    private const int BytesAhead = 1024;

    /// <summary>Asks for the memory some way past an entry. That never faults, even past the end of the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Ahead<T>(ref T entry)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref entry) + BytesAhead);
        }
    }

    /// <summary>Asks for a short run of entries that will be needed soon: its two ends and its middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Range<T>(ref T first, int count)
    {
        if (Sse.IsSupported)
        {
            byte* start = (byte*)Unsafe.AsPointer(ref first);
            Sse.Prefetch0(start);
            Sse.Prefetch0(start + count * Unsafe.SizeOf<T>() / 2);
            Sse.Prefetch0(start + count * Unsafe.SizeOf<T>() - 1);
        }
    }
}
