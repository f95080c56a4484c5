using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>How the sums of a tile enter C: as α·sum + βC, where the columns of C lie <paramref name="stride"/> apart.</summary>
internal readonly struct TileTarget<T>(T alpha, T beta, nint stride)
    where T : INumberBase<T>
{
    public readonly T Alpha = alpha, Beta = beta;
    public readonly bool Overwrite = T.IsZero(beta);
    public readonly nint Stride = stride;
}

/// <summary>
/// The innermost loop of a matrix product: a tile of up to three vectors by eight columns, as many as leave registers for the
/// operands.
/// </summary>
/// <remarks>
/// The JIT resolves a bare typeof test before it inlines anything. Where one guards a branch here, the branch is dropped at once
/// for the other types, and its calls use none of the inlining budget.
/// </remarks>
internal static class Tile<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
    where T : INumberBase<T>
{
    public static int Height
    {
        [MethodImpl(AggressiveInlining)]
        get => Vectors * TLanes.Count;
    }

    // A tile has Width × Vectors sums, which must fit in the registers beside one column of A and one entry of B: 24 of 32
    // registers, or 12 of 16. A number made of two vectors needs twice the room, and temporaries besides.
    public static int Width
    {
        [MethodImpl(AggressiveInlining)]
        get => TLanes.Registers >= 32 ? 8 : 4;
    }

    private static int Vectors
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(double) || typeof(T) == typeof(float) ? 3 : TLanes.Registers >= 16 ? 2 : 1;
    }

    /// <summary>Copies <see cref="Height"/> numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void CopyColumn(ref T source, ref T destination) => Column.Load(ref source).Store(ref destination);

    /// <summary>Multiplies a packed tile of A by a sliver of B, and adds some rows and columns of the result to C.</summary>
    /// <param name="depth">The number of terms, of which there are none if it is negative.</param>
    /// <param name="left">The columns of the tile of A, one after another.</param>
    /// <param name="right">The first entry of the sliver of B.</param>
    /// <param name="across">The distance between the columns of the sliver.</param>
    /// <param name="corner">The first entry of C.</param>
    /// <param name="rows">How many rows of the tile lie inside C.</param>
    /// <param name="columns">How many columns of the tile lie inside C.</param>
    /// <param name="target">How the result enters C.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    [SkipLocalsInit]
    public static void Multiply(
        nint depth, ref T left, ref T right, nint across, ref T corner, int rows, int columns, in TileTarget<T> target)
    {
        nint stride = target.Stride;
        for (nint j = 0; j < columns; j++)
        {
            Prefetch.Range(ref Unsafe.Add(ref corner, j * stride), Height);
        }

        Column c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default, c6 = default, c7 = default;
        ref T b1 = ref Unsafe.Add(ref right, across), b2 = ref Unsafe.Add(ref b1, across), b3 = ref Unsafe.Add(ref b2, across);
        for (nint k = 0; k < depth; k++)
        {
            var a = Column.Load(ref left);
            c0.Add(a, Unsafe.Add(ref right, k));
            c1.Add(a, Unsafe.Add(ref b1, k));
            c2.Add(a, Unsafe.Add(ref b2, k));
            c3.Add(a, Unsafe.Add(ref b3, k));
            if ((typeof(T) == typeof(double) || typeof(T) == typeof(float)) && TLanes.Registers >= 32)
            {
                nint far = k + 4 * across;
                c4.Add(a, Unsafe.Add(ref right, far));
                c5.Add(a, Unsafe.Add(ref b1, far));
                c6.Add(a, Unsafe.Add(ref b2, far));
                c7.Add(a, Unsafe.Add(ref b3, far));
            }

            left = ref Unsafe.Add(ref left, Height);
        }

        if ((typeof(T) == typeof(double) || typeof(T) == typeof(float)) && rows == Height && columns == Width)
        {
            (TLanes alpha, TLanes beta) = (TLanes.Broadcast(target.Alpha), TLanes.Broadcast(target.Beta));
            bool overwrite = target.Overwrite;
            c0.Write(alpha, beta, overwrite, ref corner);
            c1.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, stride));
            c2.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 2 * stride));
            c3.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 3 * stride));
            if (TLanes.Registers >= 32)
            {
                c4.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 4 * stride));
                c5.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 5 * stride));
                c6.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 6 * stride));
                c7.Write(alpha, beta, overwrite, ref Unsafe.Add(ref corner, 7 * stride));
            }

            return;
        }

        Unsafe.SkipInit(out Sums sums);
        ref Column sum = ref Unsafe.As<Sums, Column>(ref sums);
        (sum, Unsafe.Add(ref sum, 1), Unsafe.Add(ref sum, 2), Unsafe.Add(ref sum, 3)) = (c0, c1, c2, c3);
        if (TLanes.Registers >= 32)
        {
            (Unsafe.Add(ref sum, 4), Unsafe.Add(ref sum, 5), Unsafe.Add(ref sum, 6), Unsafe.Add(ref sum, 7)) = (c4, c5, c6, c7);
        }

        WritePart(ref Unsafe.As<Sums, TLanes>(ref sums), ref corner, rows, columns, in target);
    }

    /// <summary>Writes a tile that the edge of C may cut, with the same roundings as <see cref="Column.Write"/>.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void WritePart(ref TLanes sums, ref T corner, int rows, int columns, in TileTarget<T> target)
    {
        TLanes alpha = TLanes.Broadcast(target.Alpha), beta = TLanes.Broadcast(target.Beta);
        for (int j = 0; j < columns; j++)
        {
            ref T column = ref Unsafe.Add(ref corner, j * target.Stride);
            for (int v = 0, i = 0; i < rows; v++, i += TLanes.Count)
            {
                TLanes sum = alpha * Unsafe.Add(ref sums, 3 * j + v);
                if (rows - i >= TLanes.Count)
                {
                    TLanes.Store(
                        target.Overwrite ? sum : TLanes.MultiplyAdd(beta, TLanes.Load(ref column, i), sum), ref column, i);
                }
                else
                {
                    sum = target.Overwrite ? sum : TLanes.MultiplyAdd(beta, TLanes.Load(ref column, i, rows - i), sum);
                    TLanes.Store(sum, ref column, i, rows - i);
                }
            }
        }
    }

    private struct Column
    {
        private TLanes _top, _middle, _bottom;

        [MethodImpl(AggressiveInlining)]
        public static Column Load(ref T source) => new()
        {
            _top = TLanes.Load(ref source, 0),
            _middle = Vectors > 1 ? TLanes.Load(ref source, TLanes.Count) : default,
            _bottom = Vectors > 2 ? TLanes.Load(ref source, 2 * TLanes.Count) : default,
        };

        [MethodImpl(AggressiveInlining)]
        public readonly void Store(ref T destination)
        {
            TLanes.Store(_top, ref destination, 0);
            if (Vectors > 1)
            {
                TLanes.Store(_middle, ref destination, TLanes.Count);
            }

            if (Vectors > 2)
            {
                TLanes.Store(_bottom, ref destination, 2 * TLanes.Count);
            }
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(Column a, T weight)
        {
            TLanes b = TLanes.Broadcast(weight);
            _top = TLanes.MultiplyAdd(a._top, b, _top);
            if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
            {
                _middle = TLanes.MultiplyAdd(a._middle, b, _middle);
                _bottom = TLanes.MultiplyAdd(a._bottom, b, _bottom);
            }
            else if (Vectors > 1)
            {
                _middle = TLanes.MultiplyAdd(a._middle, b, _middle);
            }
        }

        /// <summary>Writes a whole column of three vectors.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly void Write(TLanes alpha, TLanes beta, bool overwrite, ref T column)
        {
            TLanes top = alpha * _top, middle = alpha * _middle, bottom = alpha * _bottom;
            if (!overwrite)
            {
                top = TLanes.MultiplyAdd(beta, TLanes.Load(ref column, 0), top);
                middle = TLanes.MultiplyAdd(beta, TLanes.Load(ref column, TLanes.Count), middle);
                bottom = TLanes.MultiplyAdd(beta, TLanes.Load(ref column, 2 * TLanes.Count), bottom);
            }

            TLanes.Store(top, ref column, 0);
            TLanes.Store(middle, ref column, TLanes.Count);
            TLanes.Store(bottom, ref column, 2 * TLanes.Count);
        }
    }

    [InlineArray(8)]
    private struct Sums
    {
        private Column _element;
    }
}
