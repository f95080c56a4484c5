using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>Eight 64-bit words, one for each of eight long numbers. A word holds an integer or the bits of a double.</summary>
/// <remarks>
/// There are eight on every processor, so no result depends on the width of its registers. In AVX2 they are two registers,
/// which is enough work to hide the overhead of a loop.
/// </remarks>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Words(Vector256<ulong> lower, Vector256<ulong> upper)
{
    public const int Count = 8;

    public readonly Vector256<ulong> Lower = lower, Upper = upper;

    public bool IsZero
    {
        [MethodImpl(AggressiveInlining)]
        get => (Lower | Upper) == Vector256<ulong>.Zero;
    }

    /// <summary>All ones where the word is zero, and zero elsewhere.</summary>
    public Words WhereZero
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Vector256.Equals(Lower, default), Vector256.Equals(Upper, default));
    }

    /// <summary>All ones where the top bit is set, and zero elsewhere.</summary>
    public Words WhereNegative
    {
        [MethodImpl(AggressiveInlining)]
        get => new(
            Vector256.LessThan(Lower.AsInt64(), default).AsUInt64(), Vector256.LessThan(Upper.AsInt64(), default).AsUInt64());
    }

    /// <summary>The low halves in one register, in an order that only <see cref="Widen"/> needs to know.</summary>
    public Vector256<int> LowHalves
    {
        [MethodImpl(AggressiveInlining)]
        get => ((Lower & Vector256.Create((ulong)uint.MaxValue)) | (Upper << 32)).AsInt32();
    }

    /// <summary>The high halves, in the same order.</summary>
    public Vector256<int> HighHalves
    {
        [MethodImpl(AggressiveInlining)]
        get => ((Lower >>> 32) | (Upper & Vector256.Create(~(ulong)uint.MaxValue))).AsInt32();
    }

    [MethodImpl(AggressiveInlining)]
    public static Words operator +(Words a, Words b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator +(Words a, Vector256<ulong> b) => new(a.Lower + b, a.Upper + b);

    [MethodImpl(AggressiveInlining)]
    public static Words operator -(Words a, Words b) => new(a.Lower - b.Lower, a.Upper - b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator -(Vector256<ulong> a, Words b) => new(a - b.Lower, a - b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator &(Words a, Words b) => new(a.Lower & b.Lower, a.Upper & b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator &(Words a, Vector256<ulong> b) => new(a.Lower & b, a.Upper & b);

    [MethodImpl(AggressiveInlining)]
    public static Words operator |(Words a, Words b) => new(a.Lower | b.Lower, a.Upper | b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator |(Words a, Vector256<ulong> b) => new(a.Lower | b, a.Upper | b);

    [MethodImpl(AggressiveInlining)]
    public static Words operator ^(Words a, Words b) => new(a.Lower ^ b.Lower, a.Upper ^ b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Words operator <<(Words a, int count) => new(a.Lower << count, a.Upper << count);

    [MethodImpl(AggressiveInlining)]
    public static Words operator >>>(Words a, int count) => new(a.Lower >>> count, a.Upper >>> count);

    // In the shifts by a count for each word, a count of 64 or more gives zero.
    [MethodImpl(AggressiveInlining)]
    public static Words operator <<(Words a, Words counts) => new(Left(a.Lower, counts.Lower), Left(a.Upper, counts.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Words operator <<(Words a, Vector256<ulong> counts) => new(Left(a.Lower, counts), Left(a.Upper, counts));

    [MethodImpl(AggressiveInlining)]
    public static Words operator >>>(Words a, Words counts) => new(Right(a.Lower, counts.Lower), Right(a.Upper, counts.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Words operator >>>(Words a, Vector256<ulong> counts) => new(Right(a.Lower, counts), Right(a.Upper, counts));

    [MethodImpl(AggressiveInlining)]
    public static Words All<T>(Vector256<T> half) => new(half.AsUInt64(), half.AsUInt64());

    /// <summary>The inverse of <see cref="LowHalves"/>, with zeros in the high halves.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Words Widen(Vector256<int> halves) =>
        new(halves.AsUInt64() & Vector256.Create((ulong)uint.MaxValue), halves.AsUInt64() >>> 32);

    /// <summary>The bits of a that are not in b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Words AndNot(Words a, Words b) => new(Vector256.AndNot(a.Lower, b.Lower), Vector256.AndNot(a.Upper, b.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Words Select(Words mask, Words set, Words clear) => (set & mask) | AndNot(clear, mask);

    /// <summary>a − b, as doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Words SubtractDoubles(Words a, Words b) =>
        new((a.Lower.AsDouble() - b.Lower.AsDouble()).AsUInt64(), (a.Upper.AsDouble() - b.Upper.AsDouble()).AsUInt64());

    /// <inheritdoc cref="SubtractDoubles(Words, Words)"/>
    [MethodImpl(AggressiveInlining)]
    public static Words SubtractDoubles(Words a, Vector256<double> b) =>
        new((a.Lower.AsDouble() - b).AsUInt64(), (a.Upper.AsDouble() - b).AsUInt64());

    /// <summary>The position of the highest bit that is set, in words from 1 to 2⁶³ − 1.</summary>
    /// <remarks>
    /// It is the exponent of the word as a double. Clearing the next bit keeps the conversion from rounding up.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<ulong> Log2(Vector256<ulong> a) =>
        (Vector256.ConvertToDouble(Vector256.AndNot(a, a >>> 1)).AsUInt64() >>> 52) - Vector256.Create(1023UL);

    [MethodImpl(AggressiveInlining)]
    public static Words Log2(Words a) => new(Log2(a.Lower), Log2(a.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Vector256<ulong> Left(Vector256<ulong> a, Vector256<ulong> counts) =>
        Avx2.IsSupported ? Avx2.ShiftLeftLogicalVariable(a, counts) : ShiftEach(a, counts, left: true);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<ulong> Right(Vector256<ulong> a, Vector256<ulong> counts) =>
        Avx2.IsSupported ? Avx2.ShiftRightLogicalVariable(a, counts) : ShiftEach(a, counts, left: false);

    private static Vector256<ulong> ShiftEach(Vector256<ulong> a, Vector256<ulong> counts, bool left)
    {
        return Vector256.Create(Shift(a[0], counts[0]), Shift(a[1], counts[1]), Shift(a[2], counts[2]), Shift(a[3], counts[3]));

        [MethodImpl(AggressiveInlining)]
        ulong Shift(ulong word, ulong count) => count > 63 ? 0 : left ? word << (int)count : word >> (int)count;
    }
}
