using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>An Arm or SSE register of floats or doubles.</summary>
internal readonly struct Lanes128<T>(Vector128<T> v) : IVectorLanes<Lanes128<T>, T>
{
    private readonly Vector128<T> _v = v;

    public static int Count => Vector128<T>.Count;

    public static int Registers => AdvSimd.Arm64.IsSupported ? 32 : 16;

    public static Lanes128<T> Zero => new(Vector128<T>.Zero);

    public Vector128<T> Register => _v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a) => new(-a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) => new(typeof(T) == typeof(double)
        ? Vector128.MultiplyAddEstimate(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>()
        : Vector128.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).As<float, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MultiplySubtract(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) => MultiplyAdd(-a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Fused(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        new(Vector128.FusedMultiplyAdd(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Conjugate(Lanes128<T> a) => a;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Broadcast(T x) => new(Vector128.Create(x));

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes128<T> a) => Vector128.Sum(a._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Evens(Lanes128<T> a, Lanes128<T> b) =>
        new(Vector128.Create(a._v.AsDouble()[0], b._v.AsDouble()[0]).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Odds(Lanes128<T> a, Lanes128<T> b) =>
        new(Vector128.Create(a._v.AsDouble()[1], b._v.AsDouble()[1]).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(ref T source, nint index) => new(Vector128.LoadUnsafe(ref source, (nuint)index));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128<T> a, ref T destination, nint index) => a._v.StoreUnsafe(ref destination, (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(ref T source, nint index, int count)
    {
        Vector128<T> v = Vector128<T>.Zero;
        for (int i = 0; i < Math.Min(count, Count); i++)
        {
            v = v.WithElement(i, Unsafe.Add(ref source, index + i));
        }

        return new(v);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128<T> a, ref T destination, nint index, int count)
    {
        for (int i = 0; i < Math.Min(count, Count); i++)
        {
            Unsafe.Add(ref destination, index + i) = a._v[i];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> GatherPairs(ref double source, nint stride) =>
        new(Vector128.LoadUnsafe(ref source).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static void ScatterPairs(Lanes128<T> a, ref double destination, nint stride) =>
        a._v.AsDouble().StoreUnsafe(ref destination);
}
