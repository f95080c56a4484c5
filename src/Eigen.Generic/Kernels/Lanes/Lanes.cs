using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// Chooses the lanes for a number type and this processor. Every test here is settled when the code is compiled.
/// </summary>
internal static class Lanes
{
    public const int Few = 4;

    /// <summary>The widest vectors the processor has, in bits, or 0.</summary>
    public static int Width
    {
        [MethodImpl(AggressiveInlining)]
        get => Avx512DQ.IsSupported ? 512 : Avx2.IsSupported ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;
    }

    /// <summary>Whether kernels on this type run in vector registers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Vectorises<T>() => Width > 0 && (IsPrimitive<T>() || IsPair<T>());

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
        if (IsPrimitive<T>() && length <= Few)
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
        if (!Vectorises<T>())
        {
            kernel.Run<OneLane<T>>();
        }
        else if (Width == 512)
        {
            Run<T, TKernel, Lanes512<T>, Lanes512<double>>(ref kernel);
        }
        else if (Width == 256)
        {
            Run<T, TKernel, Lanes256<T>, Lanes256<double>>(ref kernel);
        }
        else
        {
            Run<T, TKernel, Lanes128<T>, Lanes128<double>>(ref kernel);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Run<T, TKernel, TVector, TDoubles>(ref TKernel kernel)
        where T : INumberBase<T>
        where TKernel : IKernel<T>, allows ref struct
        where TVector : struct, ILanes<TVector, T>
        where TDoubles : struct, IVectorLanes<TDoubles, double>
    {
        if (IsPrimitive<T>())
        {
            kernel.Run<TVector>();
        }
        else
        {
            kernel.Run<PairLanes<T, TDoubles>>();
        }
    }
}
