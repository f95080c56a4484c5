using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// Numbers made of two doubles, with the first halves in one register and the second halves in another: the high and low
/// words of <see cref="DoubleDouble"/>, or the real and imaginary parts of a complex double.
/// </summary>
/// <remarks>
/// A double-double sum here is accurate relative to the sizes of its terms rather than of its result. That is all a
/// backward error analysis asks, and it takes half the operations.
/// </remarks>
internal readonly struct PairLanes<T, TVector>(TVector first, TVector second) : ILanes<PairLanes<T, TVector>, T>
    where T : INumberBase<T>
    where TVector : struct, IVectorLanes<TVector, double>
{
    private readonly TVector _first = first, _second = second;

    public static int Count => TVector.Count;

    public static int Registers => TVector.Registers / 2;

    public static PairLanes<T, TVector> Zero
    {
        [MethodImpl(AggressiveInlining)]
        get => new(TVector.Zero, TVector.Zero);
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> operator +(PairLanes<T, TVector> a, PairLanes<T, TVector> b) =>
        typeof(T) == typeof(DoubleDouble)
            ? WordSum(a._first, b._first, a._second + b._second)
            : new(a._first + b._first, a._second + b._second);

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> operator -(PairLanes<T, TVector> a, PairLanes<T, TVector> b) =>
        typeof(T) == typeof(DoubleDouble)
            ? WordSum(a._first, -b._first, a._second - b._second)
            : new(a._first - b._first, a._second - b._second);

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> operator *(PairLanes<T, TVector> a, PairLanes<T, TVector> b)
    {
        TVector product = a._first * b._first;
        return typeof(T) == typeof(DoubleDouble)
            ? Normalised(product, ProductError(a, b, product))
            : new(TVector.MultiplySubtract(a._second, b._second, product),
                TVector.MultiplyAdd(a._first, b._second, a._second * b._first));
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> MultiplyAdd(PairLanes<T, TVector> a, PairLanes<T, TVector> b, PairLanes<T, TVector> c)
    {
        if (typeof(T) == typeof(DoubleDouble))
        {
            TVector product = a._first * b._first;
            return WordSum(product, c._first, ProductError(a, b, product) + c._second);
        }

        return new(
            TVector.MultiplySubtract(a._second, b._second, TVector.MultiplyAdd(a._first, b._first, c._first)),
            TVector.MultiplyAdd(a._second, b._first, TVector.MultiplyAdd(a._first, b._second, c._second)));
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> Conjugate(PairLanes<T, TVector> a) =>
        typeof(T) == typeof(DoubleDouble) ? a : new(a._first, -a._second);

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> Broadcast(T x)
    {
        Complex halves = Unsafe.BitCast<T, Complex>(x);
        return new(TVector.Broadcast(halves.Real), TVector.Broadcast(halves.Imaginary));
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    public static T Sum(PairLanes<T, TVector> a)
    {
        if (typeof(T) != typeof(DoubleDouble))
        {
            return Unsafe.BitCast<Complex, T>(new(TVector.Sum(a._first), TVector.Sum(a._second)));
        }

        Unsafe.SkipInit(out Spill terms);
        Store(a, ref terms[0], 0);
        for (int half = Count / 2; half > 0; half /= 2)
        {
            for (int i = 0; i < half; i++)
            {
                terms[i] += terms[i + half];
            }
        }

        return terms[0];
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> Load(ref T source, nint index) =>
        Unzip(TVector.Load(ref Words(ref source), 2 * index), TVector.Load(ref Words(ref source), 2 * index + Count));

    [MethodImpl(AggressiveInlining)]
    public static void Store(PairLanes<T, TVector> a, ref T destination, nint index)
    {
        TVector.Store(TVector.Evens(a._first, a._second), ref Words(ref destination), 2 * index);
        TVector.Store(TVector.Odds(a._first, a._second), ref Words(ref destination), 2 * index + Count);
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> Load(ref T source, nint index, int count) => Unzip(
        TVector.Load(ref Words(ref source), 2 * index, 2 * count),
        2 * count > Count ? TVector.Load(ref Words(ref source), 2 * index + Count, 2 * count - Count) : TVector.Zero);

    [MethodImpl(AggressiveInlining)]
    public static void Store(PairLanes<T, TVector> a, ref T destination, nint index, int count)
    {
        TVector.Store(TVector.Evens(a._first, a._second), ref Words(ref destination), 2 * index, 2 * count);
        if (2 * count > Count)
        {
            TVector.Store(TVector.Odds(a._first, a._second), ref Words(ref destination), 2 * index + Count, 2 * count - Count);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static PairLanes<T, TVector> Gather(ref T source, nint stride) => Unzip(
        TVector.GatherPairs(ref Words(ref source), 2 * stride),
        TVector.GatherPairs(ref Unsafe.Add(ref Words(ref source), Count * stride), 2 * stride));

    [MethodImpl(AggressiveInlining)]
    public static void Scatter(PairLanes<T, TVector> a, ref T destination, nint stride)
    {
        TVector.ScatterPairs(TVector.Evens(a._first, a._second), ref Words(ref destination), 2 * stride);
        TVector.ScatterPairs(
            TVector.Odds(a._first, a._second), ref Unsafe.Add(ref Words(ref destination), Count * stride), 2 * stride);
    }

    [MethodImpl(AggressiveInlining)]
    private static ref double Words(ref T x) => ref Unsafe.As<T, double>(ref x);

    [MethodImpl(AggressiveInlining)]
    private static PairLanes<T, TVector> Unzip(TVector a, TVector b) => new(TVector.Evens(a, b), TVector.Odds(a, b));

    /// <summary>a·b − product, where product is that of the high words, rounded.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TVector ProductError(PairLanes<T, TVector> a, PairLanes<T, TVector> b, TVector product) =>
        TVector.MultiplyAdd(
            a._second, b._first, TVector.MultiplyAdd(a._first, b._second, TVector.Fused(a._first, b._first, -product)));

    /// <summary>x + y + low, where the rounding error of x + y is recovered exactly (Knuth).</summary>
    [MethodImpl(AggressiveInlining)]
    private static PairLanes<T, TVector> WordSum(TVector x, TVector y, TVector low)
    {
        TVector sum = x + y, yPart = sum - x;
        return Normalised(sum, x - (sum - yPart) + (y - yPart) + low);
    }

    [MethodImpl(AggressiveInlining)]
    private static PairLanes<T, TVector> Normalised(TVector high, TVector low)
    {
        TVector sum = high + low;
        return new(sum, low - (sum - high));
    }

    [InlineArray(8)]
    private struct Spill
    {
        private T _element;
    }
}
