using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>An AVX-512 register of floats or doubles.</summary>
internal readonly struct Lanes512<T>(Vector512<T> v) : IVectorLanes<Lanes512<T>, T>
{
    private readonly Vector512<T> _v = v;

    public static int Count => Vector512<T>.Count;

    public static int Registers => 32;

    public static Lanes512<T> Zero => new(Vector512<T>.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> a) => new(-a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) => new(typeof(T) == typeof(double)
        ? Vector512.FusedMultiplyAdd(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>()
        : Vector512.FusedMultiplyAdd(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).As<float, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MultiplySubtract(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        new(Avx512F.FusedMultiplyAddNegated(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Fused(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) => MultiplyAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Conjugate(Lanes512<T> a) => a;

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Broadcast(T x) => new(Vector512.Create(x));

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes512<T> a) => Vector512.Sum(a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Evens(Lanes512<T> a, Lanes512<T> b) =>
        new(Avx512F.UnpackLow(a._v.AsDouble(), b._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Odds(Lanes512<T> a, Lanes512<T> b) =>
        new(Avx512F.UnpackHigh(a._v.AsDouble(), b._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Load(ref T source, nint index) => new(Vector512.LoadUnsafe(ref source, (nuint)index));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes512<T> a, ref T destination, nint index) => a._v.StoreUnsafe(ref destination, (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static unsafe Lanes512<T> Load(ref T source, nint index, int count)
    {
        fixed (float* address = &Unsafe.As<T, float>(ref Unsafe.Add(ref source, index)))
        {
            return new(Avx512F.MaskLoad(address, Mask(count), Vector512<float>.Zero).As<float, T>());
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static unsafe void Store(Lanes512<T> a, ref T destination, nint index, int count)
    {
        fixed (float* address = &Unsafe.As<T, float>(ref Unsafe.Add(ref destination, index)))
        {
            Avx512F.MaskStore(address, Mask(count), a._v.AsSingle());
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> GatherPairs(ref double source, nint stride) => new(Vector512.Create(
        Lanes256<T>.GatherPairs(ref source, stride).Register,
        Lanes256<T>.GatherPairs(ref Unsafe.Add(ref source, 2 * stride), stride).Register));

    [MethodImpl(AggressiveInlining)]
    public static void ScatterPairs(Lanes512<T> a, ref double destination, nint stride)
    {
        Lanes256<T>.ScatterPairs(new(a._v.GetLower()), ref destination, stride);
        Lanes256<T>.ScatterPairs(new(a._v.GetUpper()), ref Unsafe.Add(ref destination, 2 * stride), stride);
    }

    /// <summary>Selects the 32-bit words of the first <paramref name="count"/> numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector512<float> Mask(int count) =>
        Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(count * (Unsafe.SizeOf<T>() / sizeof(int)))).AsSingle();
}
