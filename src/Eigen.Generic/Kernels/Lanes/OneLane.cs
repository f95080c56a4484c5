using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A single number of any type.</summary>
internal readonly struct OneLane<T>(T value) : ILanes<OneLane<T>, T>
    where T : INumberBase<T>
{
    private readonly T _value = value;

    public static int Count => 1;

    public static int Registers => 8;

    public static OneLane<T> Zero
    {
        [MethodImpl(AggressiveInlining)]
        get => new(T.Zero);
    }

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator +(OneLane<T> a, OneLane<T> b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> a, OneLane<T> b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator *(OneLane<T> a, OneLane<T> b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> MultiplyAdd(OneLane<T> a, OneLane<T> b, OneLane<T> c) =>
        new(T.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Conjugate(OneLane<T> a) =>
        Lanes.IsPrimitive<T>() || !Scalar<T>.IsComplex ? a : new(Scalar<T>.Conjugate(a._value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Broadcast(T x) => new(x);

    [MethodImpl(AggressiveInlining)]
    public static T Sum(OneLane<T> a) => a._value;

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Load(ref T source, nint index) => new(Unsafe.Add(ref source, index));

    [MethodImpl(AggressiveInlining)]
    public static void Store(OneLane<T> a, ref T destination, nint index) => Unsafe.Add(ref destination, index) = a._value;

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Load(ref T source, nint index, int count) => count > 0 ? Load(ref source, index) : Zero;

    [MethodImpl(AggressiveInlining)]
    public static void Store(OneLane<T> a, ref T destination, nint index, int count)
    {
        if (count > 0)
        {
            Store(a, ref destination, index);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Gather(ref T source, nint stride) => new(source);

    [MethodImpl(AggressiveInlining)]
    public static void Scatter(OneLane<T> a, ref T destination, nint stride) => destination = a._value;
}
