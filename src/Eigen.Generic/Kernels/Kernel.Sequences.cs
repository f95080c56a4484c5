using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// A sequence of rotations on neighbouring rows: the inner loop of the reduction to Hessenberg-triangular form.
internal static partial class Kernel
{
    /// <summary>
    /// Applies rotation i, with rows (cᵢ, sᵢ) and (−s̄ᵢ, cᵢ), to rows i and i + 1, from the last two rows up to the first two.
    /// </summary>
    public static void RotateRowsUpwards<T>(ReadOnlySpan<T> c, ReadOnlySpan<T> s, MatrixView<T> a)
        where T : INumberBase<T>
    {
        if (a.Rows < 2 || a.Columns == 0)
        {
            return;
        }

        var kernel = new SequenceKernel<T>(c[..(a.Rows - 1)], s[..(a.Rows - 1)], a);
        if (Lanes.IsPrimitive<T>())
        {
            kernel.Run<OneLane<T>>();
        }
        else
        {
            Lanes.Run<T, SequenceKernel<T>>(ref kernel);
        }
    }

    /// <summary>
    /// Within one column each rotation waits for the last, so several columns go together. They are the lanes of a vector, or
    /// for floats and doubles, which cost less than gathering them would, four columns side by side.
    /// </summary>
    private readonly ref struct SequenceKernel<T>(ReadOnlySpan<T> c, ReadOnlySpan<T> s, MatrixView<T> a) : IKernel<T>
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<T> _c = c, _s = s;

        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            int j = 0;
            for (; Lanes.IsPrimitive<T>() && j + 4 <= a.Columns; j += 4)
            {
                FourColumns(ref a[0, j], a.Stride);
            }

            for (; j + TLanes.Count <= a.Columns; j += TLanes.Count)
            {
                Columns<TLanes>(ref a[0, j], a.Stride);
            }

            for (; j < a.Columns; j++)
            {
                Columns<OneLane<T>>(ref a[0, j], a.Stride);
            }
        }

        /// <summary>Rotates the entry in row i with the one carried up from below, and returns what to carry on.</summary>
        [MethodImpl(AggressiveInlining)]
        private static TLanes Step<TLanes>(TLanes c, TLanes s, TLanes minusConjugate, TLanes below, ref T entry, nint stride)
            where TLanes : struct, ILanes<TLanes, T>
        {
            TLanes x = TLanes.Gather(ref entry, stride);
            TLanes.Scatter(TLanes.MultiplyAdd(minusConjugate, x, c * below), ref Unsafe.Add(ref entry, 1), stride);
            return TLanes.MultiplyAdd(s, below, c * x);
        }

        private void Columns<TLanes>(ref T top, nint stride)
            where TLanes : struct, ILanes<TLanes, T>
        {
            TLanes carried = TLanes.Gather(ref Unsafe.Add(ref top, _c.Length), stride);
            for (int i = _c.Length - 1; i >= 0; i--)
            {
                TLanes sine = TLanes.Broadcast(_s[i]), minusConjugate = TLanes.Broadcast(-Scalar<T>.Conjugate(_s[i]));
                carried = Step(TLanes.Broadcast(_c[i]), sine, minusConjugate, carried, ref Unsafe.Add(ref top, i), stride);
            }

            TLanes.Scatter(carried, ref top, stride);
        }

        [MethodImpl(NoInlining | AggressiveOptimization)]
        private void FourColumns(ref T first, nint stride)
        {
            ref T second = ref Unsafe.Add(ref first, stride), third = ref Unsafe.Add(ref second, stride),
                fourth = ref Unsafe.Add(ref third, stride), cosines = ref First(_c), sines = ref First(_s);
            nint i = _c.Length;
            OneLane<T> w = OneLane<T>.Load(ref first, i), x = OneLane<T>.Load(ref second, i),
                y = OneLane<T>.Load(ref third, i), z = OneLane<T>.Load(ref fourth, i);
            while (--i >= 0)
            {
                OneLane<T> cosine = OneLane<T>.Load(ref cosines, i), sine = OneLane<T>.Load(ref sines, i),
                    minusSine = OneLane<T>.Broadcast(-Unsafe.Add(ref sines, i));
                w = Step(cosine, sine, minusSine, w, ref Unsafe.Add(ref first, i), stride);
                x = Step(cosine, sine, minusSine, x, ref Unsafe.Add(ref second, i), stride);
                y = Step(cosine, sine, minusSine, y, ref Unsafe.Add(ref third, i), stride);
                z = Step(cosine, sine, minusSine, z, ref Unsafe.Add(ref fourth, i), stride);
            }

            OneLane<T>.Store(w, ref first, 0);
            OneLane<T>.Store(x, ref second, 0);
            OneLane<T>.Store(y, ref third, 0);
            OneLane<T>.Store(z, ref fourth, 0);
        }
    }
}
