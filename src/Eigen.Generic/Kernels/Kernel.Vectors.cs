using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>The inner loops, each written once over <see cref="ILanes{TSelf, T}"/>. This part works on vectors.</summary>
internal static partial class Kernel
{
    /// <summary>Whether <see cref="LongKernel{T}"/> serves the type.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsLong<T>()
        where T : INumberBase<T> => !Lanes.IsPrimitive<T>() && !Lanes.IsPair<T>() && LongKernel<T>.Limbs > 0;

    /// <summary>xᵀy.</summary>
    public static T Dot<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : INumberBase<T> => Dot(x, y, conjugate: false);

    /// <summary>xᴴy.</summary>
    public static T DotConjugate<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : INumberBase<T> => Dot(x, y, conjugate: true);

    /// <summary>y ← y + αx.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Axpy<T>(T alpha, ReadOnlySpan<T> x, Span<T> y)
        where T : INumberBase<T>
    {
        if (!T.IsZero(alpha) && !(IsLong<T>() && LongKernel<T>.TryAxpy(alpha, x, add: true, y[..x.Length])))
        {
            var kernel = new AxpyKernel<T>(alpha, x, y[..x.Length]);
            Lanes.Run<T, AxpyKernel<T>>(ref kernel, x.Length);
        }
    }

    /// <summary>x ← αx. With α = 0 it is not read.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Scale<T>(T alpha, Span<T> x)
        where T : INumberBase<T>
    {
        if (T.IsZero(alpha))
        {
            x.Fill(T.Zero);
        }
        else if (alpha != T.One && !(IsLong<T>() && LongKernel<T>.TryAxpy(alpha, x, add: false, x)))
        {
            var kernel = new ScaleKernel<T>(alpha, x);
            Lanes.Run<T, ScaleKernel<T>>(ref kernel, x.Length);
        }
    }

    /// <summary>x ← x/α. It multiplies by the reciprocal only where that is safe and loses no digits.</summary>
    public static void Divide<T>(Span<T> x, T alpha)
        where T : INumberBase<T>
    {
        if (x.Length > 2 && !Scalar<T>.IsFixedPoint && Scalar<T>.IsModerate(Scalar<T>.LargerPart(alpha)))
        {
            Scale(T.One / alpha, x);
            return;
        }

        // Some complex types square the divisor, so bring it near 1 first.
        int excess = Scalar<T>.IsComplex ? Scalar<T>.ExcessExponent(Scalar<T>.LargerPart(alpha)) : 0;
        alpha = Scalar<T>.ScaleB(alpha, -excess);
        foreach (ref T entry in x)
        {
            entry = Scalar<T>.ScaleB(entry, -excess) / alpha;
        }
    }

    /// <summary>x ← x/α by a true division of each entry, so that a quotient which the type can hold is exact.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void DivideEach<T>(Span<T> x, T alpha)
        where T : INumberBase<T>
    {
        int i = 0;
        for (; DividesInVectors<T>() && i <= x.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            (Vector.LoadUnsafe(in x[i]) / Vector.Create(alpha)).StoreUnsafe(ref x[i]);
        }

        for (; i < x.Length; i++)
        {
            x[i] /= alpha;
        }
    }

    /// <summary>x ← x·radixⁿ.</summary>
    public static void ScaleB<T>(Span<T> x, int n)
        where T : INumberBase<T>
    {
        if (Lanes.IsComplexDouble<T>() && x.Length <= int.MaxValue / 2)
        {
            ScaleB(MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref First<T>(x)), 2 * x.Length), n);
            return;
        }

        if (Lanes.IsPrimitive<T>() && Math.Abs(n) < Scalar<T>.Traits.MaxExponent)
        {
            Scale(Scalar<T>.ScaleB(T.One, n), x);
            return;
        }

        foreach (ref T entry in x)
        {
            entry = Scalar<T>.ScaleB(entry, n);
        }
    }

    /// <summary>x ← x̄.</summary>
    public static void Conjugate<T>(Span<T> x)
        where T : INumberBase<T>
    {
        for (int i = 0; Scalar<T>.IsComplex && i < x.Length; i++)
        {
            x[i] = Scalar<T>.Conjugate(x[i]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Swap<T>(Span<T> x, Span<T> y)
    {
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = (y[i], x[i]);
        }
    }

    /// <summary>The largest absolute value of any real or imaginary part. NaN is passed over.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T MaxAbs<T>(ReadOnlySpan<T> x)
        where T : INumberBase<T>
    {
        if (Lanes.IsComplexDouble<T>() && x.Length <= int.MaxValue / 2)
        {
            var parts = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, double>(ref First(x)), 2 * x.Length);
            return Unsafe.BitCast<Complex, T>(MaxAbs(parts));
        }

        if (IsLong<T>() && LongKernel<T>.TryMaxAbs(x, out T found))
        {
            return found;
        }

        T largest = T.Zero;
        int i = 0;
        if (Lanes.IsPrimitive<T>() && Vector.IsHardwareAccelerated && x.Length >= 2 * Vector<T>.Count)
        {
            // Two maxima in flight hide the latency of the comparisons.
            Vector<T> even = Vector<T>.Zero, odd = even;
            for (; i <= x.Length - 2 * Vector<T>.Count; i += 2 * Vector<T>.Count)
            {
                even = Larger(even, Vector.Abs(Vector.LoadUnsafe(ref First(x), (nuint)i)));
                odd = Larger(odd, Vector.Abs(Vector.LoadUnsafe(ref First(x), (nuint)(i + Vector<T>.Count))));
            }

            even = Larger(even, odd);
            for (int lane = 0; lane < Vector<T>.Count; lane++)
            {
                largest = Scalar<T>.Max(largest, even[lane]);
            }
        }

        for (; i < x.Length; i++)
        {
            largest = Scalar<T>.Max(largest, Scalar<T>.LargerPart(x[i]));
        }

        return largest;

        [MethodImpl(AggressiveInlining)]
        static Vector<T> Larger(Vector<T> old, Vector<T> next) =>
            Vector.ConditionalSelect(Vector.GreaterThan(next, old), next, old);
    }

    /// <summary>The largest absolute value of any real or imaginary part of any entry.</summary>
    public static T MaxAbs<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        if (a.IsContiguous)
        {
            return MaxAbs<T>(a.Entries);
        }

        T largest = T.Zero;
        for (int j = 0; j < a.Columns; j++)
        {
            largest = Scalar<T>.Max(largest, MaxAbs<T>(a.Column(j)));
        }

        return largest;
    }

    /// <summary>Raises each size to the larger part of the matching entry of x, where that is more.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void KeepLargest<T>(ReadOnlySpan<T> x, Span<T> sizes)
        where T : INumberBase<T>
    {
        for (int i = 0; i < x.Length; i++)
        {
            sizes[i] = Scalar<T>.Max(sizes[i], Scalar<T>.LargerPart(x[i]));
        }
    }

    /// <summary>‖x‖₂, without needless overflow or underflow.</summary>
    public static T Norm<T>(ReadOnlySpan<T> x)
        where T : INumberBase<T>
    {
        // The vectorised types overflow to infinity and do not throw. For them it is cheapest to sum the squares unscaled, and
        // to scale only if the result is out of range.
        if (Lanes.Vectorises<T>() && UnscaledNorm(x) is var norm && Scalar<T>.IsModerate(norm))
        {
            return norm;
        }

        if (Scalar<T>.IsExact)
        {
            return UnscaledNorm(x);
        }

        // In a narrow type a long sum of moderate squares can overflow too, so aim below 1 there.
        T largest = MaxAbs(x);
        int excess = Scalar<T>.ExcessExponent(largest);
        if (Scalar<T>.Traits.MaxExponent < NarrowRange && !T.IsZero(largest) && T.IsFinite(largest))
        {
            excess = Scalar<T>.ILogB(largest) + 1;
        }

        if (excess == 0)
        {
            return UnscaledNorm(x);
        }

        using var scaled = new Scratch<T>(x.Length);
        x.CopyTo(scaled.Span);
        ScaleB(scaled.Span, -excess);
        return Scalar<T>.ScaleB(UnscaledNorm<T>(scaled.Span), excess);
    }

    /// <summary>The Frobenius norm, by columns, so that in a type of few digits no term is lost beside a long sum.</summary>
    public static T FrobeniusNorm<T>(MatrixView<T> a)
        where T : INumberBase<T> => Norm<T>([.. Enumerable.Range(0, a.Columns).Select(j => Norm<T>(a.Column(j)))]);

    // A type is narrow if its largest number is below the radix to this power, as Half is: a million squares near 1 overflow
    // it.
    private const int NarrowRange = 20;

    private static T UnscaledNorm<T>(ReadOnlySpan<T> x)
        where T : INumberBase<T> => Scalar<T>.Sqrt(Scalar<T>.RealPart(DotConjugate(x, x)));

    [MethodImpl(AggressiveOptimization)]
    private static T Dot<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, bool conjugate)
        where T : INumberBase<T>
    {
        Debug.Assert(x.Length == y.Length, "The vectors have one length.");
        var kernel = new DotKernel<T>(x, y[..x.Length], conjugate);
        Lanes.Run<T, DotKernel<T>>(ref kernel, x.Length);
        return kernel.Result;
    }

    [MethodImpl(AggressiveInlining)]
    private static ref T First<T>(ReadOnlySpan<T> x) => ref MemoryMarshal.GetReference(x);

    [MethodImpl(AggressiveInlining)]
    private static ref T First<T>(MatrixView<T> a)
        where T : INumberBase<T> => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(a.Storage), a.Offset);

    /// <summary>An entry of a view, with its place taken on trust.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static ref T At<T>(in MatrixView<T> a, int row, int column)
        where T : INumberBase<T> =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(a.Storage), a.Offset + row + (nint)column * a.Stride);

    private ref struct DotKernel<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, bool conjugate) : IKernel<T>
        where T : INumberBase<T>
    {
        public T Result = T.Zero;
        private readonly ReadOnlySpan<T> _x = x, _y = y;

        [MethodImpl(AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            ref T x = ref First(_x), y = ref First(_y);
            int n = _x.Length, width = TLanes.Count, i = 0;
            TLanes sum = TLanes.Zero;
            if (width > 1 && n >= 4 * width)
            {
                // Four sums in flight hide the latency of the additions.
                TLanes second = sum, third = sum, fourth = sum;
                for (; i <= n - 4 * width; i += 4 * width)
                {
                    sum = Term(TLanes.Load(ref x, i), TLanes.Load(ref y, i), sum);
                    second = Term(TLanes.Load(ref x, i + width), TLanes.Load(ref y, i + width), second);
                    third = Term(TLanes.Load(ref x, i + 2 * width), TLanes.Load(ref y, i + 2 * width), third);
                    fourth = Term(TLanes.Load(ref x, i + 3 * width), TLanes.Load(ref y, i + 3 * width), fourth);
                }

                sum = sum + second + (third + fourth);
            }

            for (; i < n; i += width)
            {
                sum = Term(TLanes.Load(ref x, i, n - i), TLanes.Load(ref y, i, n - i), sum);
            }

            Result = TLanes.Sum(sum);
        }

        [MethodImpl(AggressiveInlining)]
        private readonly TLanes Term<TLanes>(TLanes x, TLanes y, TLanes sum)
            where TLanes : struct, ILanes<TLanes, T> =>
            TLanes.MultiplyAdd(!Lanes.IsPrimitive<T>() && conjugate ? TLanes.Conjugate(x) : x, y, sum);
    }

    private readonly ref struct AxpyKernel<T>(T alpha, ReadOnlySpan<T> x, Span<T> y) : IKernel<T>
    {
        private readonly ReadOnlySpan<T> _x = x, _y = y;

        [MethodImpl(AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            ref T x = ref First(_x), y = ref First(_y);
            TLanes a = TLanes.Broadcast(alpha);
            int n = _x.Length, i = 0;
            for (; i <= n - TLanes.Count; i += TLanes.Count)
            {
                TLanes.Store(TLanes.MultiplyAdd(a, TLanes.Load(ref x, i), TLanes.Load(ref y, i)), ref y, i);
            }

            if (TLanes.Count > 1 && i < n)
            {
                TLanes.Store(TLanes.MultiplyAdd(a, TLanes.Load(ref x, i, n - i), TLanes.Load(ref y, i, n - i)), ref y, i, n - i);
            }
        }
    }

    private readonly ref struct ScaleKernel<T>(T alpha, Span<T> x) : IKernel<T>
    {
        private readonly ReadOnlySpan<T> _x = x;

        [MethodImpl(AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            ref T x = ref First(_x);
            TLanes a = TLanes.Broadcast(alpha);
            int n = _x.Length, i = 0;
            for (; i <= n - TLanes.Count; i += TLanes.Count)
            {
                TLanes.Store(a * TLanes.Load(ref x, i), ref x, i);
            }

            if (TLanes.Count > 1 && i < n)
            {
                TLanes.Store(a * TLanes.Load(ref x, i, n - i), ref x, i, n - i);
            }
        }
    }
}
