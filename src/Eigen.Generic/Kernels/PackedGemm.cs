using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// C ← α·op(A)·op(B) + βC in the manner of Goto and van de Geijn (2008): a block of A is packed to stay in the second-level
/// cache, a sliver of B stays in the first, and a tile of C stays in registers.
/// </summary>
internal readonly struct PackedGemm<T>(T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c)
    : IKernel<T>
    where T : INumberBase<T>
{
    // The most terms of each sum in one pass. A sliver of B of this depth, at most 16 KB of doubles, stays in the first-level
    // cache.
    private const int MostDepth = 256;

    // The size of the packed block of A, chosen to fit in a second-level cache of 512 KB.
    private const int BlockBytes = 480 << 10;

    // The packed block starts on a cache line of this many bytes, so that no vector load straddles two lines.
    private const int CacheLine = 64;

    public unsafe void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, T>
    {
        int height = Tile<TLanes>.Height, width = Tile<TLanes>.Width;
        int depth = opA == Op.None ? a.Columns : a.Rows;
        int blockDepth = EvenShare(depth, MostDepth, 1);
        int blockRows = EvenShare(c.Rows, BlockBytes / Unsafe.SizeOf<T>() / Math.Max(blockDepth, MostDepth / 2), height);
        using var block = new Scratch<T>(blockRows * blockDepth + CacheLine);
        using var sliver = new Scratch<T>(width * blockDepth);

        // Alignment only helps speed, so it does no harm if the collector moves the array afterwards.
        Span<T> packed = block.Span[((int)(-(nint)Unsafe.AsPointer(ref block.Span[0]) & (CacheLine - 1)) / Unsafe.SizeOf<T>())..];
        for (int p = 0; p < depth; p += blockDepth)
        {
            int k = Math.Min(blockDepth, depth - p);
            for (int i = 0; i < c.Rows; i += blockRows)
            {
                int m = Math.Min(blockRows, c.Rows - i);
                PackBlock<TLanes>(opA == Op.None ? a[i..(i + m), p..(p + k)] : a[p..(p + k), i..(i + m)], packed);
                for (int j = 0; j < c.Columns; j += width)
                {
                    // Whole columns of B are already laid out well, and are read where they lie.
                    int n = Math.Min(width, c.Columns - j);
                    bool inPlace = opB == Op.None && n == width;
                    if (!inPlace)
                    {
                        Pack<TLanes>(opB == Op.None ? b[p..(p + k), j..(j + n)] : b[j..(j + n), p..(p + k)], opB == Op.None, opB,
                            width, sliver.Span);
                    }

                    ref T right = ref inPlace ? ref b[p, j] : ref sliver.Span[0];
                    for (int top = 0; top < m; top += height)
                    {
                        var target =
                            new Target(alpha, p == 0 ? beta : T.One, ref c[i + top, j], c.Stride, Math.Min(height, m - top), n);
                        Tile<TLanes>.Multiply(
                            k, ref packed[top * k], ref right, inPlace ? 1 : width, inPlace ? b.Stride : 1, in target);
                    }
                }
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

    private void PackBlock<TLanes>(MatrixView<T> source, Span<T> packed)
        where TLanes : struct, ILanes<TLanes, T>
    {
        int height = Tile<TLanes>.Height;
        (int rows, int depth) = opA == Op.None ? (source.Rows, source.Columns) : (source.Columns, source.Rows);
        for (int top = 0; top < rows; top += height)
        {
            Range part = top..Math.Min(top + height, rows);
            Pack<TLanes>(
                opA == Op.None ? source[part, ..] : source[.., part], opA != Op.None, opA, height, packed[(top * depth)..]);
        }
    }

    /// <summary>Lays the columns of a view, or else its rows, one after another, each padded with zeros to one length.</summary>
    private static void Pack<TLanes>(MatrixView<T> source, bool byRows, Op op, int length, Span<T> packed)
        where TLanes : struct, ILanes<TLanes, T>
    {
        (int filled, int lines) = byRows ? (source.Columns, source.Rows) : (source.Rows, source.Columns);
        packed = packed[..(length * lines)];
        if (filled < length)
        {
            packed.Clear();
        }

        ref T from = ref source[0, 0], to = ref packed[0];
        nint stride = source.Stride;
        for (nint line = 0; line < lines; line++)
        {
            if (byRows)
            {
                for (nint i = 0; i < filled; i++)
                {
                    Unsafe.Add(ref to, line * length + i) = Unsafe.Add(ref from, i * stride + line);
                }

                continue;
            }

            int k = 0;
            for (; k <= filled - TLanes.Count; k += TLanes.Count)
            {
                TLanes.Store(TLanes.Load(ref from, line * stride + k), ref to, line * length + k);
            }

            if (k < filled)
            {
                TLanes.Store(TLanes.Load(ref from, line * stride + k, filled - k), ref to, line * length + k, filled - k);
            }
        }

        if (op == Op.Adjoint)
        {
            Kernel.Conjugate(packed);
        }
    }

    /// <summary>The part of C that a tile covers, and how the product enters it.</summary>
    private readonly ref struct Target(T alpha, T beta, ref T corner, nint stride, int rows, int columns)
    {
        public readonly T Alpha = alpha, Beta = beta;
        public readonly bool Overwrite = T.IsZero(beta);
        public readonly ref T Corner = ref corner;
        public readonly nint Stride = stride;
        public readonly int Rows = rows, Columns = columns;
    }

    /// <summary>A tile of up to three vectors by eight columns, as many as leave registers for the operands.</summary>
    private static class Tile<TLanes>
        where TLanes : struct, ILanes<TLanes, T>
    {
        public static int Height
        {
            [MethodImpl(AggressiveInlining)]
            get => Vectors * TLanes.Count;
        }

        // A tile has Width × Vectors sums, which must fit in the registers beside one column of A and one entry of B: 24 of 32
        // registers, or 12 of 16. A number made of two vectors needs twice the room, and temporaries besides.
        public static int Width => TLanes.Registers >= 32 ? 8 : 4;

        private static int Vectors
        {
            [MethodImpl(AggressiveInlining)]
            get => Lanes.IsPrimitive<T>() ? 3 : TLanes.Registers >= 16 ? 2 : 1;
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public static void Multiply(int depth, ref T left, ref T right, nint down, nint across, in Target target)
        {
            Column c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default, c6 = default, c7 = default;
            for (; depth > 0; depth--)
            {
                var a = Column.Load(ref left);
                c0.Add(a, right);
                c1.Add(a, Unsafe.Add(ref right, across));
                c2.Add(a, Unsafe.Add(ref right, 2 * across));
                c3.Add(a, Unsafe.Add(ref right, 3 * across));

                // The JIT resolves a bare typeof test before it inlines anything. For other types this branch is then dropped
                // at once, and its calls use none of the inlining budget.
                if ((typeof(T) == typeof(double) || typeof(T) == typeof(float)) && TLanes.Registers >= 32)
                {
                    c4.Add(a, Unsafe.Add(ref right, 4 * across));
                    c5.Add(a, Unsafe.Add(ref right, 5 * across));
                    c6.Add(a, Unsafe.Add(ref right, 6 * across));
                    c7.Add(a, Unsafe.Add(ref right, 7 * across));
                }

                left = ref Unsafe.Add(ref left, Height);
                right = ref depth > 1 ? ref Unsafe.Add(ref right, down) : ref right;
            }

            Unsafe.SkipInit(out Sums sums);
            (sums[0], sums[1], sums[2], sums[3]) = (c0, c1, c2, c3);
            if (TLanes.Registers >= 32)
            {
                (sums[4], sums[5], sums[6], sums[7]) = (c4, c5, c6, c7);
            }

            Write(ref Unsafe.As<Sums, TLanes>(ref sums), in target);
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static void Write(ref TLanes sums, in Target target)
        {
            TLanes alpha = TLanes.Broadcast(target.Alpha), beta = TLanes.Broadcast(target.Beta);
            int rows = target.Rows;
            for (int j = 0; j < target.Columns; j++)
            {
                ref T column = ref Unsafe.Add(ref target.Corner, j * target.Stride);
                for (int v = 0, i = 0; i < rows; v++, i += TLanes.Count)
                {
                    TLanes sum = alpha * Unsafe.Add(ref sums, 3 * j + v);
                    if (rows - i >= TLanes.Count)
                    {
                        TLanes.Store(
                            target.Overwrite ? sum : TLanes.MultiplyAdd(beta, TLanes.Load(ref column, i), sum), ref column, i);
                    }
                    else
                    {
                        sum = target.Overwrite ? sum : TLanes.MultiplyAdd(beta, TLanes.Load(ref column, i, rows - i), sum);
                        TLanes.Store(sum, ref column, i, rows - i);
                    }
                }
            }
        }

        private struct Column
        {
            private TLanes _top, _middle, _bottom;

            [MethodImpl(AggressiveInlining)]
            public static Column Load(ref T source) => new()
            {
                _top = TLanes.Load(ref source, 0),
                _middle = Vectors > 1 ? TLanes.Load(ref source, TLanes.Count) : default,
                _bottom = Vectors > 2 ? TLanes.Load(ref source, 2 * TLanes.Count) : default,
            };

            [MethodImpl(AggressiveInlining)]
            public void Add(Column a, T weight)
            {
                TLanes b = TLanes.Broadcast(weight);
                _top = TLanes.MultiplyAdd(a._top, b, _top);
                if (Vectors > 1)
                {
                    _middle = TLanes.MultiplyAdd(a._middle, b, _middle);
                }

                if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
                {
                    _bottom = TLanes.MultiplyAdd(a._bottom, b, _bottom);
                }
            }
        }

        [InlineArray(8)]
        private struct Sums
        {
            private Column _element;
        }
    }
}
