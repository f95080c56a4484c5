using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>A <see cref="ShortReflector{T}"/> that may first swap the largest of its three entries to the front.</summary>
/// <remarks>
/// A reflector that all but exchanges two rows does so by cancellation, and leaves the errors of the larger in the smaller. After
/// the swap it is near a diagonal matrix, and each row keeps errors of its own size (Powell and Reid 1969).
/// </remarks>
internal readonly struct PivotedReflector<T>
    where T : INumberBase<T>
{
    private readonly int _pivot;

    /// <summary>The transformation that takes (x, y, z) to (β, 0, 0).</summary>
    [MethodImpl(AggressiveInlining)]
    public PivotedReflector(T x, T y, T z, bool pivots, out T beta)
    {
        if (pivots)
        {
            _pivot = LU<T>.Pivot([x, y, z]);
            (x, y, z) = _pivot == 0 ? (x, y, z) : _pivot == 1 ? (y, x, z) : (z, y, x);
        }

        Reflector = ShortReflector<T>.Annihilating(x, y, z, out beta);
    }

    public ShortReflector<T> Reflector { get; }

    /// <inheritdoc cref="ShortReflector{T}.ApplyLeft"/>
    [MethodImpl(AggressiveInlining)]
    public void ApplyLeft(MatrixView<T> a)
    {
        for (int j = 0; _pivot > 0 && j < a.Columns; j++)
        {
            (a[0, j], a[_pivot, j]) = (a[_pivot, j], a[0, j]);
        }

        Reflector.ApplyLeft(a);
    }

    /// <inheritdoc cref="ShortReflector{T}.ApplyRight"/>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRight(MatrixView<T> a) => Reflector.ApplyRight(Swapped(a));

    /// <inheritdoc cref="ShortReflector{T}.ApplyRightAfterLeft"/>
    [MethodImpl(AggressiveInlining)]
    public void ApplyRightAfterLeft(MatrixView<T> a) => Reflector.ApplyRightAfterLeft(Swapped(a));

    [MethodImpl(AggressiveInlining)]
    private MatrixView<T> Swapped(MatrixView<T> a)
    {
        if (_pivot > 0)
        {
            Kernel.Swap(a.Column(0), a.Column(_pivot));
        }

        return a;
    }
}
