using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A place in a vector, and how much of the lanes it fills. It lets one loop body serve the tail as well.</summary>
internal interface IChunk<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
{
    TLanes Load(ref T vector);

    /// <summary>A load from a vector that is read from end to end, and may be too long for the cache.</summary>
    TLanes Stream(ref T vector);

    void Store(TLanes a, ref T vector);
}

/// <summary>A chunk that fills every lane.</summary>
internal readonly struct Whole<TLanes, T>(nint index) : IChunk<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
{
    [MethodImpl(AggressiveInlining)]
    public TLanes Load(ref T vector) => TLanes.Load(ref vector, index);

    [MethodImpl(AggressiveInlining)]
    public TLanes Stream(ref T vector)
    {
        Prefetch.Ahead(ref Unsafe.Add(ref vector, index));
        return Load(ref vector);
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(TLanes a, ref T vector) => TLanes.Store(a, ref vector, index);
}

/// <summary>The last few entries of a vector.</summary>
internal readonly struct Tail<TLanes, T>(nint index, int count) : IChunk<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
{
    [MethodImpl(AggressiveInlining)]
    public TLanes Load(ref T vector) => TLanes.Load(ref vector, index, count);

    [MethodImpl(AggressiveInlining)]
    public TLanes Stream(ref T vector) => Load(ref vector);

    [MethodImpl(AggressiveInlining)]
    public void Store(TLanes a, ref T vector) => TLanes.Store(a, ref vector, index, count);
}

/// <summary>What a kernel does to each chunk of its vectors.</summary>
internal interface ILoopBody<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
{
    void Step<TChunk>(TChunk at)
        where TChunk : struct, IChunk<TLanes, T>;
}

internal static class Chunks
{
    /// <summary>Runs a loop body over vectors of the given length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ForEach<TLanes, T, TBody>(int length, ref TBody body)
        where TLanes : struct, ILanes<TLanes, T>
        where TBody : ILoopBody<TLanes, T>, allows ref struct
    {
        nint i = 0;
        for (; i <= length - TLanes.Count; i += TLanes.Count)
        {
            body.Step(new Whole<TLanes, T>(i));
        }

        if (TLanes.Count > 1 && i < length)
        {
            body.Step(new Tail<TLanes, T>(i, length - (int)i));
        }
    }
}
