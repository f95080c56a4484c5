using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// The product with the whole trailing matrix that each step of a reduction needs. It is bound by memory, so the matrix is read
// only once, and every other step goes backwards, to start on what is still in the cache. Vectors are views of one column.
internal static partial class Kernel
{
    // Reading an entry from memory takes about as long as this many multiplications in a product of matrices.
    private const int ReadingCost = 8;

    // A large sum over columns is taken in this many parts, however many threads there are, so that its bits stay the same.
    private const int SumParts = 4;

    /// <summary>y ← αAx, with the rows shared among threads.</summary>
    public static void LargeGemv<T>(T alpha, MatrixView<T> a, MatrixView<T> x, MatrixView<T> y, bool backwards)
        where T : INumberBase<T>
    {
        int units = a.Rows / WholeTiles, parts = IsLarge<T>((long)a.Rows * a.Columns) ? Math.Min(Threads.Available, units) : 1;
        if (parts <= 1)
        {
            Gemv(alpha, a, Op.None, x.Column(0), T.Zero, y.Column(0), backwards);
            return;
        }

        Threads.For(parts, part =>
        {
            Range rows = (units * part / parts * WholeTiles)..(part + 1 < parts ? units * (part + 1) / parts * WholeTiles : ^0);
            Gemv(alpha, a[rows, ..], Op.None, x.Column(0), T.Zero, y.Column(0)[rows], backwards);
        });
    }

    /// <summary>y ← Ax for a Hermitian A, of which only the lower triangle is read.</summary>
    public static void HermitianGemv<T>(MatrixView<T> a, MatrixView<T> x, MatrixView<T> y, bool backwards = false)
        where T : INumberBase<T>
    {
        if (IsLarge<T>((long)a.Rows * a.Rows / 2))
        {
            HermitianGemvInParts(a, x, y, backwards);
            return;
        }

        y.Column(0).Fill(T.Zero);
        if (IsLong<T>())
        {
            LongKernel<T>.HermitianGemv(a, x.Column(0), y.Column(0));
            return;
        }

        AddHermitianColumns(a, x.Column(0), y.Column(0), backwards);
    }

    /// <summary>y ← y + αAᴴv, then r ← r − y, then p ← Ar.</summary>
    public static void GemvBothWays<T>(
        T alpha, MatrixView<T> a, MatrixView<T> v, MatrixView<T> y, MatrixView<T> r, MatrixView<T> p, bool backwards)
        where T : INumberBase<T>
    {
        int parts = IsLarge<T>((long)a.Rows * a.Columns) ? SumParts : 1;
        SumInParts(parts, p, backwards, (part, sum) =>
        {
            Range share = (a.Columns * part / parts)..(a.Columns * (part + 1) / parts);
            AddBothWays(alpha, a[.., share], v.Column(0), y.Column(0)[share], r.Column(0)[share], sum.Column(0), backwards);
        });
    }

    private static bool IsLarge<T>(long entries)
        where T : INumberBase<T> =>
        Lanes.Vectorises<T>() && entries * Math.Max(ReadingCost, 4 * Cost<T>()) >= Threads.WorthwhileWork;

    /// <summary>Gives each part a vector of zeros to add to, and leaves the sum of them all in y.</summary>
    private static void SumInParts<T>(int parts, MatrixView<T> y, bool backwards, Action<int, MatrixView<T>> add)
        where T : INumberBase<T>
    {
        using var others = new Scratch<T>(y.Rows, parts - 1);
        Threads.For(parts, turn =>
        {
            int part = backwards ? parts - 1 - turn : turn;
            MatrixView<T> sum = part == 0 ? y : others.View[.., (part - 1)..part];
            sum.Fill(T.Zero);
            add(part, sum);
        });
        for (int part = 1; part < parts; part++)
        {
            Axpy<T>(T.One, others.View.Column(part - 1), y.Column(0));
        }
    }

    private static void HermitianGemvInParts<T>(MatrixView<T> a, MatrixView<T> x, MatrixView<T> y, bool backwards)
        where T : INumberBase<T> => SumInParts(SumParts, y, backwards, (part, sum) =>
        {
            int start = TriangleShare(a.Rows, part, SumParts, 4), end = TriangleShare(a.Rows, part + 1, SumParts, 4);
            AddHermitianColumns(a[start.., start..end], x.Column(0)[start..], sum.Column(0)[start..], backwards);
        });

    /// <summary>The first column of a part of a lower triangle, when all parts have about one area, in whole units.</summary>
    private static int TriangleShare(int columns, int part, int parts, int unit) => part == parts
        ? columns
        : Math.Min(columns, (int)Math.Round((1 - Math.Sqrt(1 - (double)part / parts)) * columns / unit) * unit);

    /// <summary>Adds to y what the leading columns of a Hermitian matrix, and their mirror images, make of x.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddHermitianColumns<T>(MatrixView<T> a, ReadOnlySpan<T> x, Span<T> y, bool backwards)
        where T : INumberBase<T>
    {
        int grouped = Lanes.Vectorises<T>() ? a.Columns & ~3 : 0;
        if (grouped > 0)
        {
            var kernel = new HermitianKernel<T>(a[.., ..grouped], x[..a.Rows], y[..a.Rows], backwards);
            Lanes.Run<T, HermitianKernel<T>>(ref kernel);
        }

        for (int j = grouped; j < a.Columns; j++)
        {
            Axpy(x[j], a.Column(j)[j..], y[j..]);
            y[j] += DotConjugate(a.Column(j)[(j + 1)..], x[(j + 1)..]);
        }
    }

    // An entry of r depends only on its own column, so four columns serve the second product while they are in the cache.
    [MethodImpl(AggressiveOptimization)]
    private static void AddBothWays<T>(
        T alpha, MatrixView<T> a, ReadOnlySpan<T> v, Span<T> y, Span<T> r, Span<T> p, bool backwards)
        where T : INumberBase<T>
    {
        // The long kernels are bound by arithmetic, and gain from a wide strip.
        for (int done = 0, most = IsLong<T>() ? 32 : 4; done < a.Columns; done += most)
        {
            int width = Math.Min(most, a.Columns - done), first = backwards ? a.Columns - done - width : done;
            MatrixView<T> strip = a.Block(0, first, a.Rows, width);
            Gemv(alpha, strip, Op.Adjoint, v, T.One, y.Slice(first, width));
            for (int j = first; j < first + width; j++)
            {
                r[j] -= y[j];
            }

            Gemv<T>(T.One, strip, Op.None, r.Slice(first, width), T.One, p);
        }
    }

    private readonly ref struct HermitianKernel<T>(MatrixView<T> a, ReadOnlySpan<T> x, Span<T> y, bool backwards) : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<T> _x = x;
        private readonly Span<T> _y = y;

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            for (int done = 0; done < a.Columns; done += 4)
            {
                int j = backwards ? a.Columns - 4 - done : done;
                DiagonalBlock(j);
                if (j + 4 < a.Rows)
                {
                    BelowDiagonal<TLanes>(j);
                }
            }
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        private void DiagonalBlock(int first)
        {
            ReadOnlySpan<T> x = _x.Slice(first, 4);
            Span<T> y = _y.Slice(first, 4);
            for (int j = 0; j < 4; j++)
            {
                ref T column = ref At(a, first, first + j);
                T weight = x[j], sum = Unsafe.Add(ref column, j) * weight;
                for (int i = j + 1; i < 4; i++)
                {
                    T entry = Unsafe.Add(ref column, i);
                    y[i] += entry * weight;
                    sum += Scalar<T>.Conjugate(entry) * x[i];
                }

                y[j] += sum;
            }
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        private void BelowDiagonal<TLanes>(int j)
            where TLanes : struct, ILanes<TLanes, T>
        {
            var weights = Four<TLanes, T>.Broadcast(_x[j], _x[j + 1], _x[j + 2], _x[j + 3]);
            var columns = new FourColumns<T>(ref At(a, j + 4, j), a.Stride);
            ref T x = ref First(_x[(j + 4)..]), y = ref _y[j + 4];
            (nint i, int n) = (0, a.Rows - j - 4);
            Four<TLanes, T> sums = Four<TLanes, T>.Zero;
            for (; i <= n - TLanes.Count; i += TLanes.Count)
            {
                sums = Mirror(sums, columns, weights, ref x, ref y, new Whole<TLanes, T>(i));
            }

            if (TLanes.Count > 1 && i < n)
            {
                sums = Mirror(sums, columns, weights, ref x, ref y, new Tail<TLanes, T>(i, n - (int)i));
            }

            sums.AddTo(_y[j..], T.One, conjugate: true);
        }

        // Each entry below the diagonal acts twice: as itself on y, and as its mirror image on the sums. That keeps the
        // processor too busy for prefetching to pay.
        [MethodImpl(AggressiveInlining)]
        private static Four<TLanes, T> Mirror<TLanes, TChunk>(
            Four<TLanes, T> sums, FourColumns<T> columns, Four<TLanes, T> weights, ref T x, ref T y, TChunk at)
            where TLanes : struct, ILanes<TLanes, T>
            where TChunk : struct, IChunk<TLanes, T>
        {
            TLanes sum = at.Load(ref y), factor = TLanes.Conjugate(at.Load(ref x)), entry = at.Load(ref columns.A);
            (sum, sums.A) = (TLanes.MultiplyAdd(entry, weights.A, sum), TLanes.MultiplyAdd(entry, factor, sums.A));
            entry = at.Load(ref columns.B);
            (sum, sums.B) = (TLanes.MultiplyAdd(entry, weights.B, sum), TLanes.MultiplyAdd(entry, factor, sums.B));
            entry = at.Load(ref columns.C);
            (sum, sums.C) = (TLanes.MultiplyAdd(entry, weights.C, sum), TLanes.MultiplyAdd(entry, factor, sums.C));
            entry = at.Load(ref columns.D);
            (sum, sums.D) = (TLanes.MultiplyAdd(entry, weights.D, sum), TLanes.MultiplyAdd(entry, factor, sums.D));
            at.Store(sum, ref y);
            return sums;
        }
    }
}
