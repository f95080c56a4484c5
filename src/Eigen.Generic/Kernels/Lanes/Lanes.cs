using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// Chooses the lanes for a number type and this processor. Every test here is settled when the code is compiled.
/// </summary>
/// <remarks>
/// The JIT drops a branch unread only if its test is a bare typeof or IsSupported. Behind a helper, it would first load the types
/// of every width and inline their loops, and the first call would pay for that.
/// </remarks>
internal static class Lanes
{
    public const int Few = 4;

    /// <summary>Whether kernels on this type run in vector registers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Vectorises<T>() => Vector128.IsHardwareAccelerated && (IsPrimitive<T>() || IsPair<T>());

    /// <summary>Whether the type is one that vector registers hold as it is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsPrimitive<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(float);

    /// <summary>Whether the type is two doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsPair<T>() => IsDoubleDouble<T>() || IsComplexDouble<T>();

    [MethodImpl(AggressiveInlining)]
    public static bool IsComplexDouble<T>() => typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexNumber<double>);

    [MethodImpl(AggressiveInlining)]
    public static bool IsDoubleDouble<T>() => typeof(T) == typeof(DoubleDouble);

    /// <summary>
    /// Runs a loop over vectors of this length. A few floats or doubles go faster one at a time than under a mask.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Run<T, TKernel>(ref TKernel kernel, int length)
        where T : INumberBase<T>
        where TKernel : IKernel<T>, allows ref struct
    {
        if ((typeof(T) == typeof(double) || typeof(T) == typeof(float)) && length <= Few)
        {
            kernel.Run<OneLane<T>>();
        }
        else
        {
            Run<T, TKernel>(ref kernel);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Run<T, TKernel>(ref TKernel kernel)
        where T : INumberBase<T>
        where TKernel : IKernel<T>, allows ref struct
    {
        if (typeof(T) != typeof(double) && typeof(T) != typeof(float) && typeof(T) != typeof(DoubleDouble)
            && typeof(T) != typeof(Complex) && typeof(T) != typeof(ComplexNumber<double>))
        {
            kernel.Run<OneLane<T>>();
        }
        else if (Avx512DQ.IsSupported)
        {
            Run<T, TKernel, Lanes512<T>, Lanes512<double>>(ref kernel);
        }
        else if (Avx2.IsSupported)
        {
            Run<T, TKernel, Lanes256<T>, Lanes256<double>>(ref kernel);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            Run<T, TKernel, Lanes128<T>, Lanes128<double>>(ref kernel);
        }
        else
        {
            kernel.Run<OneLane<T>>();
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Run<T, TKernel, TVector, TDoubles>(ref TKernel kernel)
        where T : INumberBase<T>
        where TKernel : IKernel<T>, allows ref struct
        where TVector : struct, ILanes<TVector, T>
        where TDoubles : struct, IVectorLanes<TDoubles, double>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
        {
            kernel.Run<TVector>();
        }
        else
        {
            kernel.Run<PairLanes<T, TDoubles>>();
        }
    }
}
