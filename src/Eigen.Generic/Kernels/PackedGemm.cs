using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// C ← α·op(A)·op(B) + βC in the manner of Goto and van de Geijn (2008): a block of A is packed to stay in the second-level
/// cache, a sliver of B stays in the first, and a tile of C stays in registers.
/// </summary>
/// <remarks>
/// A complex product is computed as a real one (Van Zee 2020). Read as real matrices, B and C have twice the rows, and each
/// column a of A is packed as the two columns a and ia, which multiply the real and the imaginary part of an entry of B.
/// </remarks>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TPart">The type that the tiles compute in: double for complex doubles, and otherwise the same.</typeparam>
internal readonly struct PackedGemm<T, TPart>(
    T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c, ProductShape shape) : IKernel<TPart>
    where T : INumberBase<T>
    where TPart : INumberBase<TPart>
{
    // The most terms of each sum in one pass. A sliver of B of this depth, at most 16 KB of doubles, stays in the first-level
    // cache.
    private const int MostDepth = 256;

    // The size of the packed block of A. It leaves room for B and C to pass through a second-level cache of 512 KB.
    private const int BlockBytes = 288 << 10;

    // The packed block starts on a cache line of this many bytes, so that no vector load straddles two lines.
    private const int CacheLine = 64;

    /// <summary>How many numbers of the tiles make one entry.</summary>
    private static int Parts
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(TPart) ? 1 : 2;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public unsafe void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, TPart>
    {
        int height = Tile<TLanes, TPart>.Height / Parts, depth = opA == Op.None ? a.Columns : a.Rows;
        int blockDepth = EvenShare(depth, MostDepth / Parts, 1);
        int blockRows = EvenShare(c.Rows, BlockBytes / Unsafe.SizeOf<T>() / Math.Max(Parts * blockDepth, MostDepth / 4), height);
        int blockLength = Parts * blockRows * blockDepth;
        using var scratch = new Scratch<T>(CacheLine + blockLength + Tile<TLanes, TPart>.Width * blockDepth);

        // Alignment only helps speed, so it does no harm if the collector moves the array afterwards.
        Span<T> room = scratch.Span;
        ref TPart start = ref Unsafe.As<T, TPart>(ref room[0]);
        ref T packed = ref Unsafe.As<TPart, T>(
            ref Unsafe.Add(ref start, (-(nint)Unsafe.AsPointer(ref start) & (CacheLine - 1)) / Unsafe.SizeOf<TPart>()));
        for (int p = 0; p < depth; p += blockDepth)
        {
            int k = Math.Min(blockDepth, depth - p);
            for (int i = 0; i < c.Rows; i += blockRows)
            {
                int m = Math.Min(blockRows, c.Rows - i);
                PackBlock<TLanes>(i, m, p, k, ref packed);
                MultiplyBlock<TLanes>(i, m, p, k, ref packed, room[(CacheLine + blockLength)..]);
            }
        }
    }

    /// <summary>
    /// The size of equal parts of <paramref name="total"/>, about <paramref name="most"/> at most, in whole units.
    /// </summary>
    private static int EvenShare(int total, int most, int unit)
    {
        int parts = Math.Max(1, (total + most - 1) / most);
        return Math.Max(1, ((total + parts - 1) / parts + unit - 1) / unit) * unit;
    }

    [MethodImpl(AggressiveInlining)]
    private static ref TPart PartsOf(ref T entry) => ref Unsafe.As<T, TPart>(ref entry);

    /// <summary>Adds the terms p to p + k − 1 to the rows i to i + m − 1 of C, from the packed block of A.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MultiplyBlock<TLanes>(int i, int m, int p, int k, ref T packed, Span<T> sliver)
        where TLanes : struct, ILanes<TLanes, TPart>
    {
        int height = Tile<TLanes, TPart>.Height, width = Tile<TLanes, TPart>.Width, rows = Parts * m, depth = Parts * k;
        (T scale, T keep) = (alpha, p == 0 ? beta : T.One);
        var target = new TileTarget<TPart>(PartsOf(ref scale), PartsOf(ref keep), Parts * (nint)c.Stride);

        // The terms of each tile of A that are not known to be zero.
        Span<Range> terms = stackalloc Range[(rows + height - 1) / height];
        for (int t = 0; t < terms.Length; t++)
        {
            terms[t] = Terms(ref Unsafe.Add(ref PartsOf(ref packed), t * height * depth), depth, height, height, 1);
        }

        int columns = shape == ProductShape.Lower ? Math.Min(c.Columns, i + m) : c.Columns;
        for (int j = 0; j < columns; j += width)
        {
            // Whole columns of B are already laid out well, and are read where they lie.
            int n = Math.Min(width, c.Columns - j);
            bool inPlace = opB == Op.None && n == width;
            if (!inPlace)
            {
                PackSliver(p, k, j, n, sliver[..(width * k)]);
            }

            ref TPart right = ref PartsOf(ref inPlace ? ref Kernel.At(b, p, j) : ref sliver[0]);
            ref TPart corner = ref PartsOf(ref Kernel.At(c, i, j));
            nint across = Parts * (nint)(inPlace ? b.Stride : k);
            Range ofB = Terms(ref right, depth, n, 1, across);
            for (int t = shape == ProductShape.Lower ? Math.Max(0, j - i) * Parts / height : 0; t < terms.Length; t++)
            {
                int first = Math.Max(terms[t].Start.Value, ofB.Start.Value), end = Math.Min(terms[t].End.Value, ofB.End.Value);
                Tile<TLanes, TPart>.Multiply(
                    end - first, ref Unsafe.Add(ref PartsOf(ref packed), (t * depth + first) * height),
                    ref Unsafe.Add(ref right, first), across,
                    ref Unsafe.Add(ref corner, t * height), Math.Min(height, rows - t * height), n, in target);
            }
        }
    }

    /// <summary>
    /// The lines of an operand, less those at either end that are zero in a banded product. It is never an empty range.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private Range Terms(ref TPart entries, int lines, int length, nint nextLine, nint nextEntry) =>
        shape == ProductShape.Banded ? NonzeroLines(ref entries, lines, length, nextLine, nextEntry) : ..lines;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Range NonzeroLines(ref TPart entries, int lines, int length, nint nextLine, nint nextEntry)
    {
        (int first, int last) = (0, lines - 1);
        while (first < last && IsZero(ref Unsafe.Add(ref entries, first * nextLine), length, nextEntry))
        {
            first++;
        }

        while (first < last && IsZero(ref Unsafe.Add(ref entries, last * nextLine), length, nextEntry))
        {
            last--;
        }

        return first..(last + 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsZero(ref TPart line, int length, nint step)
    {
        int i = 0;
        while (i < length && TPart.IsZero(Unsafe.Add(ref line, i * step)))
        {
            i++;
        }

        return i == length;
    }

    /// <summary>
    /// Packs m rows and k columns of op(A), from entry [i, p] on. Each tile's columns follow one another, and the last tile is
    /// padded with zeros.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PackBlock<TLanes>(int i, int m, int p, int k, ref T packed)
        where TLanes : struct, ILanes<TLanes, TPart>
    {
        // Columns of A are read from end to end, a few at a time, which is how memory delivers them fastest.
        const int Together = 8;
        int height = Tile<TLanes, TPart>.Height / Parts, line = Parts * height, group = opA == Op.None ? Together : k;
        (nint down, nint across) = opA == Op.None ? (1, a.Stride) : (a.Stride, 1);
        ref T corner = ref opA == Op.None ? ref Kernel.At(a, i, p) : ref Kernel.At(a, p, i);
        bool conjugate = opA == Op.Adjoint;
        for (int first = 0; first < k; first += group)
        {
            for (int top = 0, end = Math.Min(k, first + group); top < m; top += height)
            {
                int filled = Math.Min(height, m - top);
                for (int column = first; column < end; column++)
                {
                    ref T from = ref Unsafe.Add(ref corner, top * down + column * across);
                    ref T to = ref Unsafe.Add(ref packed, Parts * top * k + column * line);
                    if (typeof(T) == typeof(TPart) && down == 1 && filled == height)
                    {
                        Tile<TLanes, TPart>.CopyColumn(ref PartsOf(ref from), ref PartsOf(ref to));
                        continue;
                    }

                    nint row = 0;
                    for (nint at = 0; row < filled; row++, at += down)
                    {
                        Put(Unsafe.Add(ref from, at), conjugate, ref Unsafe.Add(ref to, row), height);
                    }

                    for (; row < height; row++)
                    {
                        Put(T.Zero, conjugate, ref Unsafe.Add(ref to, row), height);
                    }
                }
            }
        }
    }

    /// <summary>Packs one entry of A. A complex x also goes into the next column, as ix.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Put(T x, bool conjugate, ref T place, nint nextColumn)
    {
        if (typeof(T) == typeof(TPart))
        {
            place = x;
            return;
        }

        Complex z = Unsafe.BitCast<T, Complex>(x);
        var parts = Vector128.Create(z.Real, conjugate ? -z.Imaginary : z.Imaginary);
        Unsafe.As<T, Vector128<double>>(ref place) = parts;
        Unsafe.As<T, Vector128<double>>(ref Unsafe.Add(ref place, nextColumn)) =
            Vector128.Shuffle(parts, Vector128.Create(1L, 0L)) ^ Vector128.Create(-0.0, 0.0);
    }

    /// <summary>Copies k rows and n columns of op(B), from entry [p, j] on, and pads them with columns of zeros.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PackSliver(int p, int k, int j, int n, Span<T> sliver)
    {
        (nint down, nint across) = opB == Op.None ? (1, b.Stride) : (b.Stride, 1);
        ref T corner = ref opB == Op.None ? ref Kernel.At(b, p, j) : ref Kernel.At(b, j, p);
        bool conjugate = opB == Op.Adjoint;
        for (int column = 0; column < n; column++)
        {
            Span<T> to = sliver.Slice(column * k, k);
            nint at = column * across;
            for (int row = 0; row < to.Length; row++, at += down)
            {
                T x = Unsafe.Add(ref corner, at);
                to[row] = typeof(T) != typeof(TPart) && conjugate ? Scalar<T>.Conjugate(x) : x;
            }
        }

        sliver[(n * k)..].Clear();
    }
}
