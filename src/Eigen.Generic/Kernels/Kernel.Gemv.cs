using System.Diagnostics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Products of a matrix with a vector. They are bound by memory, so each pass over the vector serves four columns.
internal static partial class Kernel
{
    /// <summary>y ← α·op(A)·x + βy. With β = 0, y is not read.</summary>
    /// <remarks>Going <paramref name="backwards"/> every other time starts on the columns that are still in the cache.</remarks>
    [MethodImpl(AggressiveOptimization)]
    public static void Gemv<T>(T alpha, MatrixView<T> a, Op op, ReadOnlySpan<T> x, T beta, Span<T> y, bool backwards = false)
        where T : INumberBase<T>
    {
        Debug.Assert((op == Op.None ? (a.Columns, a.Rows) : (a.Rows, a.Columns)) == (x.Length, y.Length), "The shapes agree.");
        Scale(beta, y);
        if (a.IsEmpty || (IsLong<T>() && LongKernel<T>.TryGemv(alpha, a, op, x, y)))
        {
            return;
        }

        int grouped = Lanes.Vectorises<T>() ? a.Columns & ~3 : 0;
        if (grouped > 0)
        {
            var kernel = new GemvKernel<T>(alpha, a[.., ..grouped], op, x, y, backwards);
            Lanes.Run<T, GemvKernel<T>>(ref kernel);
        }

        bool plain = alpha == T.One;
        for (int j = grouped; j < a.Columns; j++)
        {
            if (op == Op.None)
            {
                Axpy(plain ? x[j] : alpha * x[j], a.Column(j), y);
            }
            else
            {
                T dot = Dot(a.Column(j), x, op == Op.Adjoint);
                y[j] += plain ? dot : alpha * dot;
            }
        }
    }

    /// <summary>A ← A + αxyᴴ.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void RankOne<T>(T alpha, ReadOnlySpan<T> x, ReadOnlySpan<T> y, MatrixView<T> a)
        where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Axpy(alpha * Scalar<T>.Conjugate(y[j]), x, a.Column(j));
        }
    }

    /// <summary>Four neighbouring columns.</summary>
    private readonly ref struct FourColumns<T>(ref T first, nint stride)
    {
        public readonly ref T A = ref first;
        public readonly ref T B = ref Unsafe.Add(ref first, stride);
        public readonly ref T C = ref Unsafe.Add(ref first, 2 * stride);
        public readonly ref T D = ref Unsafe.Add(ref first, 3 * stride);
    }

    /// <summary>One value of the lanes for each of four columns.</summary>
    private struct Four<TLanes, T>(TLanes a, TLanes b, TLanes c, TLanes d)
        where TLanes : struct, ILanes<TLanes, T>
        where T : INumberBase<T>
    {
        public TLanes A = a, B = b, C = c, D = d;

        // This must be inlined. A call would take the address of the sums, which would keep them in memory and out of registers
        // throughout their loop.
        public static Four<TLanes, T> Zero
        {
            [MethodImpl(AggressiveInlining)]
            get => new(TLanes.Zero, TLanes.Zero, TLanes.Zero, TLanes.Zero);
        }

        [MethodImpl(AggressiveInlining)]
        public static Four<TLanes, T> Broadcast(T a, T b, T c, T d) =>
            new(TLanes.Broadcast(a), TLanes.Broadcast(b), TLanes.Broadcast(c), TLanes.Broadcast(d));

        /// <summary>Adds α times each sum, conjugated if asked, to an entry of y.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly void AddTo(Span<T> y, T alpha, bool conjugate)
        {
            y[0] += Total(A, alpha, conjugate);
            y[1] += Total(B, alpha, conjugate);
            y[2] += Total(C, alpha, conjugate);
            y[3] += Total(D, alpha, conjugate);
        }

        [MethodImpl(AggressiveInlining)]
        private static T Total(TLanes sum, T alpha, bool conjugate) =>
            alpha * TLanes.Sum(conjugate ? TLanes.Conjugate(sum) : sum);
    }

    private readonly ref struct GemvKernel<T>(T alpha, MatrixView<T> a, Op op, ReadOnlySpan<T> x, Span<T> y, bool backwards)
        : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<T> _x = x[..(op == Op.None ? a.Columns : a.Rows)];
        private readonly Span<T> _y = y[..(op == Op.None ? a.Rows : a.Columns)];

        // Inlined into a large caller, it would use up that caller's inlining budget and leave calls in the inner loop.
        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            for (int done = 0; done < a.Columns; done += 4)
            {
                int j = backwards ? a.Columns - 4 - done : done;
                if (op == Op.None)
                {
                    Combine<TLanes>(j);
                }
                else
                {
                    Dots<TLanes>(j);
                }
            }
        }

        // Inlined into a large caller, these loops exhaust the compiler's budget and are left calling their own arithmetic.
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private void Combine<TLanes>(int j)
            where TLanes : struct, ILanes<TLanes, T>
        {
            var weights = Four<TLanes, T>.Broadcast(alpha * _x[j], alpha * _x[j + 1], alpha * _x[j + 2], alpha * _x[j + 3]);
            var body = new CombineColumns<TLanes, T>(new(ref At(a, 0, j), a.Stride), weights, ref _y[0]);
            Chunks.ForEach<TLanes, T, CombineColumns<TLanes, T>>(a.Rows, ref body);
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        private void Dots<TLanes>(int j)
            where TLanes : struct, ILanes<TLanes, T>
        {
            // The sums are locals so that they stay in registers. As fields of a loop-body struct they would stay in memory,
            // which doubles the time.
            var columns = new FourColumns<T>(ref At(a, 0, j), a.Stride);
            ref T x = ref First(_x);
            (nint i, int n, bool conjugate) = (0, a.Rows, op == Op.Adjoint);
            Four<TLanes, T> sums = Four<TLanes, T>.Zero;
            for (; i <= n - TLanes.Count; i += TLanes.Count)
            {
                sums = AddDots(sums, columns, ref x, conjugate, new Whole<TLanes, T>(i));
            }

            if (TLanes.Count > 1 && i < n)
            {
                sums = AddDots(sums, columns, ref x, conjugate, new Tail<TLanes, T>(i, n - (int)i));
            }

            sums.AddTo(_y[j..], alpha, conjugate);
        }

        // aᴴx is the conjugate of aᵀx̄, which conjugates one vector rather than four.
        [MethodImpl(AggressiveInlining)]
        private static Four<TLanes, T> AddDots<TLanes, TChunk>(
            Four<TLanes, T> sums, FourColumns<T> columns, ref T x, bool conjugate, TChunk at)
            where TLanes : struct, ILanes<TLanes, T>
            where TChunk : struct, IChunk<TLanes, T>
        {
            TLanes entries = !Lanes.IsPrimitive<T>() && conjugate ? TLanes.Conjugate(at.Load(ref x)) : at.Load(ref x);
            return new(
                TLanes.MultiplyAdd(at.Stream(ref columns.A), entries, sums.A),
                TLanes.MultiplyAdd(at.Stream(ref columns.B), entries, sums.B),
                TLanes.MultiplyAdd(at.Stream(ref columns.C), entries, sums.C),
                TLanes.MultiplyAdd(at.Stream(ref columns.D), entries, sums.D));
        }
    }

    private readonly ref struct CombineColumns<TLanes, T>(FourColumns<T> columns, Four<TLanes, T> weights, ref T y)
        : ILoopBody<TLanes, T>
        where TLanes : struct, ILanes<TLanes, T>
        where T : INumberBase<T>
    {
        private readonly FourColumns<T> _columns = columns;
        private readonly ref T _y = ref y;

        [MethodImpl(AggressiveInlining)]
        public void Step<TChunk>(TChunk at)
            where TChunk : struct, IChunk<TLanes, T>
        {
            // Each column is used as soon as it is loaded. All four at once would not fit in the registers of a complex type.
            TLanes sum = at.Load(ref _y);
            sum = TLanes.MultiplyAdd(at.Stream(ref _columns.A), weights.A, sum);
            sum = TLanes.MultiplyAdd(at.Stream(ref _columns.B), weights.B, sum);
            sum = TLanes.MultiplyAdd(at.Stream(ref _columns.C), weights.C, sum);
            at.Store(TLanes.MultiplyAdd(at.Stream(ref _columns.D), weights.D, sum), ref _y);
        }
    }
}
