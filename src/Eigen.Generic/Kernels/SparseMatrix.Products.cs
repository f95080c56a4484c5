using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Generic;

// The indices were checked when the matrix was made and cannot change, so these loops do not check them again.
public sealed partial class SparseMatrix<T> : ILinearOperator<T>
{
    bool ILinearOperator<T>.HasTranspose => true;

    /// <summary>The product Ax.</summary>
    public static T[] operator *(SparseMatrix<T> a, ReadOnlySpan<T> x)
    {
        ArgumentNullException.ThrowIfNull(a);
        var product = new T[a.Rows];
        a.Apply(x, product);
        return product;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<T> x, Span<T> destination)
    {
        RequireVectors(x, Columns, destination, Rows);
        ref T source = ref MemoryMarshal.GetReference(x), values = ref MemoryMarshal.GetArrayDataReference(_values);
        ref int columns = ref MemoryMarshal.GetArrayDataReference(_columns);
        ReadOnlySpan<int> ends = _starts.AsSpan(1, destination.Length);
        nint k = 0;
        for (int i = 0; i < destination.Length; i++)
        {
            Prefetch.Ahead(ref Unsafe.Add(ref values, k));
            Prefetch.Ahead(ref Unsafe.Add(ref columns, k));
            T sum = T.Zero;
            for (nint end = ends[i]; k < end; k++)
            {
                sum += Unsafe.Add(ref values, k) * Unsafe.Add(ref source, Unsafe.Add(ref columns, k));
            }

            destination[i] = sum;
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyTranspose(ReadOnlySpan<T> x, Span<T> destination)
    {
        RequireVectors(x, Rows, destination, Columns);
        destination.Fill(T.Zero);
        ref T target = ref MemoryMarshal.GetReference(destination), values = ref MemoryMarshal.GetArrayDataReference(_values);
        ref int columns = ref MemoryMarshal.GetArrayDataReference(_columns);
        ReadOnlySpan<int> ends = _starts.AsSpan(1, x.Length);
        nint k = 0;
        for (int i = 0; i < x.Length; i++)
        {
            Prefetch.Ahead(ref Unsafe.Add(ref values, k));
            Prefetch.Ahead(ref Unsafe.Add(ref columns, k));
            T factor = x[i];
            for (nint end = ends[i]; k < end; k++)
            {
                Unsafe.Add(ref target, Unsafe.Add(ref columns, k)) += Unsafe.Add(ref values, k) * factor;
            }
        }
    }

    private static void RequireVectors(ReadOnlySpan<T> x, int length, ReadOnlySpan<T> destination, int productLength)
    {
        Require.Length(x, length);
        Require.Length(destination, productLength);
        if (x.Overlaps(destination))
        {
            throw new ArgumentException("The product cannot overwrite the vector that it is made from.", nameof(destination));
        }
    }
}
