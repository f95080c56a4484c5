using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// A point λ among the poles of a secular equation, as an offset from one of them. The poles are the numbers dᵢ, or if
/// <paramref name="Squared"/> their squares, whose differences are then computed without cancellation.
/// </summary>
internal readonly record struct SecularPoint<T>(T Pole, T Offset, bool Squared)
    where T : INumberBase<T>
{
    /// <summary>The pole of d, less λ.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Distance(T d) => (Squared ? (d - Pole) * (d + Pole) : d - Pole) - Offset;

    [MethodImpl(AggressiveInlining)]
    public Vector<T> Distance(Vector<T> d)
    {
        Vector<T> pole = Vector.Create(Pole);
        return (Squared ? (d - pole) * (d + pole) : d - pole) - Vector.Create(Offset);
    }
}

// The loops of a secular equation. They are bound by division, which only floats and doubles can do in vectors.
internal static partial class Kernel
{
    /// <summary>Σuᵢ²/δᵢ and its derivative Σuᵢ²/δᵢ², where δᵢ is the distance from λ to pole i.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (T Value, T Slope) SecularSums<T>(ReadOnlySpan<T> d, ReadOnlySpan<T> u, SecularPoint<T> lambda)
        where T : INumberBase<T>
    {
        (T value, T slope, int i) = (T.Zero, T.Zero, 0);
        if (DividesInVectors<T>())
        {
            Vector<T> values = Vector<T>.Zero, slopes = values;
            for (; i <= d.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                Vector<T> weight = Vector.LoadUnsafe(in u[i]), ratio = weight / lambda.Distance(Vector.LoadUnsafe(in d[i]));
                (values, slopes) = (values + weight * ratio, slopes + ratio * ratio);
            }

            (value, slope) = (Vector.Sum(values), Vector.Sum(slopes));
        }

        for (; i < d.Length; i++)
        {
            T ratio = u[i] / lambda.Distance(d[i]);
            (value, slope) = (value + u[i] * ratio, slope + ratio * ratio);
        }

        return (value, slope);
    }

    /// <summary>xᵢ ← uᵢ/δᵢ.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void SecularQuotients<T>(ReadOnlySpan<T> d, ReadOnlySpan<T> u, SecularPoint<T> lambda, Span<T> x)
        where T : INumberBase<T>
    {
        int i = 0;
        for (; DividesInVectors<T>() && i <= d.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            (Vector.LoadUnsafe(in u[i]) / lambda.Distance(Vector.LoadUnsafe(in d[i]))).StoreUnsafe(ref x[i]);
        }

        for (; i < d.Length; i++)
        {
            x[i] = u[i] / lambda.Distance(d[i]);
        }
    }

    /// <summary>Multiplies each xᵢ by the ratio of the distances from λ and from μ to pole i.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ScaleByDistances<T>(ReadOnlySpan<T> d, SecularPoint<T> lambda, SecularPoint<T> mu, Span<T> x)
        where T : INumberBase<T>
    {
        int i = 0;
        for (; DividesInVectors<T>() && i <= d.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            Vector<T> poles = Vector.LoadUnsafe(in d[i]);
            (Vector.LoadUnsafe(in x[i]) * (lambda.Distance(poles) / mu.Distance(poles))).StoreUnsafe(ref x[i]);
        }

        for (; i < d.Length; i++)
        {
            x[i] *= lambda.Distance(d[i]) / mu.Distance(d[i]);
        }
    }

    /// <summary>Whether several numbers of the type are divided at once.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool DividesInVectors<T>() => Lanes.IsPrimitive<T>() && Vector.IsHardwareAccelerated;
}
