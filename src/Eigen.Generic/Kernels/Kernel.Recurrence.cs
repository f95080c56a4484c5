using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Eigen.Generic;

internal static partial class Kernel
{
    /// <summary>
    /// Advances pₖ = (z − aₖ)pₖ₋₁ − bₖpₖ₋₂ and its derivative through some terms, at many points z = x + iy at once.
    /// </summary>
    /// <param name="terms">The aₖ and bₖ.</param>
    /// <param name="points">A row for each point: x and y.</param>
    /// <param name="state">A row for each point: the two parts of pₖ, of pₖ′, of pₖ₋₁ and of pₖ₋₁′.</param>
    public static void Recur<T>(ReadOnlySpan<(T A, T B)> terms, MatrixView<T> points, MatrixView<T> state)
        where T : INumberBase<T>
    {
        var kernel = new RecurrenceKernel<T>(terms, points, state);
        Lanes.Run<T, RecurrenceKernel<T>>(ref kernel);
    }

    private readonly ref struct RecurrenceKernel<T>(ReadOnlySpan<(T A, T B)> terms, MatrixView<T> points, MatrixView<T> state)
        : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<(T A, T B)> _terms = terms;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            for (int i = 0; i < points.Rows; i += TLanes.Count)
            {
                var at = new Tail<TLanes, T>(i, Math.Min(TLanes.Count, points.Rows - i));
                TLanes x = at.Load(ref GetReference(points.Column(0))), y = at.Load(ref GetReference(points.Column(1)));
                TLanes minusY = TLanes.Zero - y;
                TLanes p = at.Load(ref Part(0)), pi = at.Load(ref Part(1)), d = at.Load(ref Part(2)), di = at.Load(ref Part(3));
                TLanes q = at.Load(ref Part(4)), qi = at.Load(ref Part(5)), e = at.Load(ref Part(6)), ei = at.Load(ref Part(7));
                foreach ((T a, T b) in _terms)
                {
                    TLanes s = x - TLanes.Broadcast(a), c = TLanes.Broadcast(-b);
                    TLanes next = TLanes.MultiplyAdd(s, d, TLanes.MultiplyAdd(minusY, di, TLanes.MultiplyAdd(c, e, p)));
                    TLanes nextI = TLanes.MultiplyAdd(s, di, TLanes.MultiplyAdd(y, d, TLanes.MultiplyAdd(c, ei, pi)));
                    (e, ei, d, di) = (d, di, next, nextI);
                    next = TLanes.MultiplyAdd(s, p, TLanes.MultiplyAdd(minusY, pi, c * q));
                    nextI = TLanes.MultiplyAdd(s, pi, TLanes.MultiplyAdd(y, p, c * qi));
                    (q, qi, p, pi) = (p, pi, next, nextI);
                }

                at.Store(p, ref Part(0));
                at.Store(pi, ref Part(1));
                at.Store(d, ref Part(2));
                at.Store(di, ref Part(3));
                at.Store(q, ref Part(4));
                at.Store(qi, ref Part(5));
                at.Store(e, ref Part(6));
                at.Store(ei, ref Part(7));
            }
        }

        private ref T Part(int k) => ref GetReference(state.Column(k));
    }
}
