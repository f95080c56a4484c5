using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>An AVX2 register of floats or doubles.</summary>
internal readonly struct Lanes256<T>(Vector256<T> v) : IVectorLanes<Lanes256<T>, T>
{
    private readonly Vector256<T> _v = v;

    public static int Count => Vector256<T>.Count;

    public static int Registers => 16;

    public static Lanes256<T> Zero => new(Vector256<T>.Zero);

    public Vector256<T> Register => _v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> a) => new(-a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) => new(typeof(T) == typeof(double)
        ? Vector256.FusedMultiplyAdd(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>()
        : Vector256.FusedMultiplyAdd(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).As<float, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MultiplySubtract(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) => Fma.IsSupported
        ? new(Fma.MultiplyAddNegated(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>())
        : MultiplyAdd(-a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Fused(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) => MultiplyAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Conjugate(Lanes256<T> a) => a;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Broadcast(T x) => new(Vector256.Create(x));

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes256<T> a) => Vector256.Sum(a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Evens(Lanes256<T> a, Lanes256<T> b) =>
        new(Avx.UnpackLow(a._v.AsDouble(), b._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Odds(Lanes256<T> a, Lanes256<T> b) =>
        new(Avx.UnpackHigh(a._v.AsDouble(), b._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Load(ref T source, nint index) => new(Vector256.LoadUnsafe(ref source, (nuint)index));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes256<T> a, ref T destination, nint index) => a._v.StoreUnsafe(ref destination, (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static unsafe Lanes256<T> Load(ref T source, nint index, int count)
    {
        fixed (float* address = &Unsafe.As<T, float>(ref Unsafe.Add(ref source, index)))
        {
            return new(Avx.MaskLoad(address, Mask(count)).As<float, T>());
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static unsafe void Store(Lanes256<T> a, ref T destination, nint index, int count)
    {
        fixed (float* address = &Unsafe.As<T, float>(ref Unsafe.Add(ref destination, index)))
        {
            Avx.MaskStore(address, Mask(count), a._v.AsSingle());
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> GatherPairs(ref double source, nint stride) => new(Vector256.Create(
        Lanes128<T>.GatherPairs(ref source, stride).Register,
        Lanes128<T>.GatherPairs(ref Unsafe.Add(ref source, stride), stride).Register));

    [MethodImpl(AggressiveInlining)]
    public static void ScatterPairs(Lanes256<T> a, ref double destination, nint stride)
    {
        Lanes128<T>.ScatterPairs(new(a._v.GetLower()), ref destination, stride);
        Lanes128<T>.ScatterPairs(new(a._v.GetUpper()), ref Unsafe.Add(ref destination, stride), stride);
    }

    /// <summary>Selects the 32-bit words of the first <paramref name="count"/> numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Mask(int count) =>
        Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count * (Unsafe.SizeOf<T>() / sizeof(int)))).AsSingle();
}
