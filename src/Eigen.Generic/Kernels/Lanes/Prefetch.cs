using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Eigen.Generic;

/// <summary>
/// A hint for loops that read a long array from end to end. The processor's own prefetching stops at each page.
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
}
