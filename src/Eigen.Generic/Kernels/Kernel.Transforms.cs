using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Rotations and reflectors of order three, on neighbouring columns or rows: the inner loops of the QR algorithm.
internal static partial class Kernel
{
    /// <summary>(x, y) ← (cx + sy, cy − s̄x).</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Rotate<T>(T c, T s, Span<T> x, Span<T> y)
        where T : INumberBase<T>
    {
        if (Lanes.IsPrimitive<T>() && x.Length <= 2 * Lanes.Few)
        {
            RotateKernel<T>.Run<OneLane<T>>(c, s, x, y[..x.Length]);
            return;
        }

        if (IsLong<T>() && LongKernel<T>.TryRotate(c, s, ref First(x), ref First(y[..x.Length]), x.Length, step: 1))
        {
            return;
        }

        var kernel = new RotateKernel<T>(c, s, x, y[..x.Length]);
        Lanes.Run<T, RotateKernel<T>>(ref kernel);
    }

    /// <summary>The same, where x and y are the two rows of <paramref name="rows"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void RotateRows<T>(T c, T s, MatrixView<T> rows)
        where T : INumberBase<T>
    {
        if (IsLong<T>()
            && LongKernel<T>.TryRotate(c, s, ref First(rows), ref Unsafe.Add(ref First(rows), 1), rows.Columns, rows.Stride))
        {
            return;
        }

        T minusConjugate = -Scalar<T>.Conjugate(s);
        for (nint j = 0; j < rows.Columns; j++)
        {
            ref T x = ref Unsafe.Add(ref First(rows), j * rows.Stride), y = ref Unsafe.Add(ref x, 1);
            (x, y) = (T.MultiplyAddEstimate(s, y, c * x), T.MultiplyAddEstimate(minusConjugate, x, c * y));
        }
    }

    /// <summary>Updates three columns (x, y, z) by t = x + v₁y + v₂z and (x, y, z) ← (x, y, z) + t·(w₀, w₁, w₂).</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ReflectColumns<T>(Triple<T> p, MatrixView<T> columns)
        where T : INumberBase<T>
    {
        if (IsLong<T>() && LongKernel<T>.TryReflect(p, columns, Op.None))
        {
            return;
        }

        var kernel = new ReflectKernel<T>(in p, ref First(columns), columns.Stride, columns.Rows, alongRows: false);
        Lanes.Run<T, ReflectKernel<T>>(ref kernel);
    }

    /// <summary>
    /// The same, for columns whose last four rows have just been written one entry at a time, and are awaited so.
    /// </summary>
    /// <remarks>
    /// A vector load of such entries would wait for them to reach the cache, as would the loads after a masked store.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public static void ReflectFreshColumns<T>(Triple<T> p, MatrixView<T> columns)
        where T : INumberBase<T>
    {
        int old = !Lanes.IsPrimitive<T>() ? columns.Rows : columns.Rows <= 2 * Lanes.Few ? 0 : columns.Rows - Lanes.Few;
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
        {
            var fresh = new ReflectBody<OneLane<T>, T>(new(p), ref Unsafe.Add(ref First(columns), old), columns.Stride);
            Chunks.ForEach<OneLane<T>, T, ReflectBody<OneLane<T>, T>>(columns.Rows - old, ref fresh);
        }

        if (old > 0)
        {
            ReflectColumns(p, columns[..old, ..]);
        }
    }

    /// <summary>The same update, of three rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ReflectRows<T>(Triple<T> p, MatrixView<T> rows)
        where T : INumberBase<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
        {
            ReflectWholeRows<OneLane<T>, T>(p, ref First(rows), rows.Stride, rows.Columns);
            return;
        }

        if (IsLong<T>() && LongKernel<T>.TryReflect(p, rows, Op.Transpose))
        {
            return;
        }

        var kernel = new ReflectKernel<T>(in p, ref First(rows), rows.Stride, rows.Columns, alongRows: true);
        Lanes.Run<T, ReflectKernel<T>>(ref kernel);
    }

    /// <summary>Updates as many columns as fill whole lanes, and returns how many that is.</summary>
    [MethodImpl(AggressiveInlining)]
    private static nint ReflectWholeRows<TLanes, T>(Triple<T> p, ref T corner, nint stride, int count)
        where TLanes : struct, ILanes<TLanes, T>
        where T : INumberBase<T>
    {
        var lanes = new TripleLanes<TLanes, T>(p);
        nint j = 0;
        for (; j <= count - TLanes.Count; j += TLanes.Count)
        {
            ref T x = ref Unsafe.Add(ref corner, j * stride), y = ref Unsafe.Add(ref x, 1), z = ref Unsafe.Add(ref x, 2);
            TLanes xs = TLanes.Gather(ref x, stride), ys = TLanes.Gather(ref y, stride), zs = TLanes.Gather(ref z, stride);
            lanes.Update(ref xs, ref ys, ref zs);
            TLanes.Scatter(xs, ref x, stride);
            TLanes.Scatter(ys, ref y, stride);
            TLanes.Scatter(zs, ref z, stride);
        }

        return j;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ReflectRows<TLanes, T>(in Triple<T> p, ref T corner, nint stride, int count)
        where TLanes : struct, ILanes<TLanes, T>
        where T : INumberBase<T>
    {
        nint j = ReflectWholeRows<TLanes, T>(p, ref corner, stride, count);
        if (TLanes.Count > 2 && count - j >= 2)
        {
            ReflectRows<PairLanes<T, Lanes128<double>>, T>(p, ref Unsafe.Add(ref corner, j * stride), stride, count - (int)j);
        }
        else if (TLanes.Count > 1 && j < count)
        {
            ReflectRows<OneLane<T>, T>(p, ref Unsafe.Add(ref corner, j * stride), stride, count - (int)j);
        }
    }

    /// <summary>The coefficients of an update of three columns or rows.</summary>
    public readonly struct Triple<T>(T v1, T v2, T w0, T w1, T w2)
    {
        public readonly T V1 = v1, V2 = v2, W0 = w0, W1 = w1, W2 = w2;
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct TripleLanes<TLanes, T>(Triple<T> p)
        where TLanes : struct, ILanes<TLanes, T>
    {
        private readonly TLanes _v1 = TLanes.Broadcast(p.V1), _v2 = TLanes.Broadcast(p.V2);
        private readonly TLanes _w0 = TLanes.Broadcast(p.W0), _w1 = TLanes.Broadcast(p.W1), _w2 = TLanes.Broadcast(p.W2);

        [MethodImpl(AggressiveInlining)]
        public void Update(ref TLanes x, ref TLanes y, ref TLanes z)
        {
            TLanes t = TLanes.MultiplyAdd(_v2, z, TLanes.MultiplyAdd(_v1, y, x));
            x = TLanes.MultiplyAdd(_w0, t, x);
            y = TLanes.MultiplyAdd(_w1, t, y);
            z = TLanes.MultiplyAdd(_w2, t, z);
        }
    }

    private readonly ref struct ReflectKernel<T>(ref readonly Triple<T> p, ref T corner, nint stride, int count, bool alongRows)
        : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ref readonly Triple<T> _p = ref p;
        private readonly ref T _corner = ref corner;

        [MethodImpl(AggressiveInlining)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            if (alongRows)
            {
                ReflectRows<TLanes, T>(_p, ref _corner, stride, count);
            }
            else
            {
                ReflectBody<TLanes, T>.Run(_p, ref _corner, stride, count);
            }
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly ref struct ReflectBody<TLanes, T>(TripleLanes<TLanes, T> p, ref T first, nint stride) : ILoopBody<TLanes, T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        private readonly ref T _x = ref first;
        private readonly ref T _y = ref Unsafe.Add(ref first, stride);
        private readonly ref T _z = ref Unsafe.Add(ref first, 2 * stride);

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public static void Run(in Triple<T> p, ref T first, nint stride, int count)
        {
            var body = new ReflectBody<TLanes, T>(new(p), ref first, stride);
            nint i = 0;
            for (; i <= count - TLanes.Count; i += TLanes.Count)
            {
                body.Step(new Whole<TLanes, T>(i));
            }

            if (TLanes.Count == 1 || i == count)
            {
                return;
            }

            // For numbers made of two vectors, both loops in one method would be more than the compiler inlines.
            if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
            {
                body.Step(new Tail<TLanes, T>(i, count - (int)i));
            }
            else
            {
                RunTail(p, ref Unsafe.Add(ref first, i), stride, count - (int)i);
            }
        }

        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static void RunTail(in Triple<T> p, ref T first, nint stride, int count) =>
            new ReflectBody<TLanes, T>(new(p), ref first, stride).Step(new Tail<TLanes, T>(0, count));

        [MethodImpl(AggressiveInlining)]
        public void Step<TChunk>(TChunk at)
            where TChunk : struct, IChunk<TLanes, T>
        {
            TLanes x = at.Load(ref _x), y = at.Load(ref _y), z = at.Load(ref _z);
            p.Update(ref x, ref y, ref z);
            at.Store(x, ref _x);
            at.Store(y, ref _y);
            at.Store(z, ref _z);
        }
    }

    private readonly ref struct RotateKernel<T>(T c, T s, Span<T> x, Span<T> y) : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<T> _x = x, _y = y;

        [MethodImpl(AggressiveInlining)]
        public static void Run<TLanes>(T c, T s, ReadOnlySpan<T> x, ReadOnlySpan<T> y)
            where TLanes : struct, ILanes<TLanes, T>
        {
            var body = new RotateBody<TLanes, T>(
                TLanes.Broadcast(c), TLanes.Broadcast(s), TLanes.Broadcast(-Scalar<T>.Conjugate(s)), ref First(x), ref First(y));
            Chunks.ForEach<TLanes, T, RotateBody<TLanes, T>>(x.Length, ref body);
        }

        [MethodImpl(AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T> => Run<TLanes>(c, s, _x, _y);
    }

    private readonly ref struct RotateBody<TLanes, T>(TLanes c, TLanes s, TLanes minusConjugate, ref T x, ref T y)
        : ILoopBody<TLanes, T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        private readonly ref T _x = ref x;
        private readonly ref T _y = ref y;

        [MethodImpl(AggressiveInlining)]
        public void Step<TChunk>(TChunk at)
            where TChunk : struct, IChunk<TLanes, T>
        {
            TLanes x = at.Load(ref _x), y = at.Load(ref _y);
            at.Store(TLanes.MultiplyAdd(s, y, c * x), ref _x);
            at.Store(TLanes.MultiplyAdd(minusConjugate, x, c * y), ref _y);
        }
    }
}
