using System.Diagnostics;

namespace Eigen.Generic;

// Products of matrices: the choice of loop, and the sharing of the work among threads.
internal static partial class Kernel
{
    /// <summary>C ← α·op(A)·op(B) + βC. With β = 0, C is not read. C overlaps neither A nor B.</summary>
    public static void Gemm<T>(T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c)
        where T : INumberBase<T>
    {
        int depth = opA == Op.None ? a.Columns : a.Rows;
        Debug.Assert(c.Rows == (opA == Op.None ? a.Rows : a.Columns), "A has the rows of C.");
        Debug.Assert((depth, c.Columns) == (opB == Op.None ? (b.Rows, b.Columns) : (b.Columns, b.Rows)), "B fits A and C.");
        if (c.IsEmpty)
        {
            return;
        }

        // The loop is chosen for the whole product, and sums each entry in the same order however C is shared out.
        bool packed = Lanes.Vectorises<T>() && c.Columns > 1 && depth > 1;
        long work = (long)c.Rows * c.Columns * depth * Cost<T>();
        int threads = work < Threads.WorthwhileWork ? 1 : (int)Math.Min(Threads.Available, 2 * work / Threads.WorthwhileWork);
        if (threads == 1)
        {
            Multiply(packed, alpha, a, opA, b, opB, beta, c);
        }
        else
        {
            MultiplyOnThreads(threads, packed, alpha, a, opA, b, opB, beta, c);
        }
    }

    /// <summary>A ← A·op(U), for a square U.</summary>
    public static void MultiplyRight<T>(MatrixView<T> a, MatrixView<T> u, Op op = Op.None)
        where T : INumberBase<T>
    {
        for (int i = 0, height = InPlaceShare(u.Rows); i < a.Rows; i += height)
        {
            MatrixView<T> part = a[i..Math.Min(i + height, a.Rows), ..];
            using var copy = Scratch<T>.CopyOf(part);
            Gemm(T.One, copy.View, Op.None, u, op, T.Zero, part);
        }
    }

    /// <summary>A ← op(U)·A, for a square U.</summary>
    public static void MultiplyLeft<T>(MatrixView<T> u, Op op, MatrixView<T> a)
        where T : INumberBase<T>
    {
        for (int j = 0, width = InPlaceShare(u.Rows); j < a.Columns; j += width)
        {
            MatrixView<T> part = a[.., j..Math.Min(j + width, a.Columns)];
            using var copy = Scratch<T>.CopyOf(part);
            Gemm(T.One, u, op, copy.View, Op.None, T.Zero, part);
        }
    }

    /// <summary>
    /// Whether a matrix product in this type is worth some extra operations, being much faster than loops over vectors.
    /// </summary>
    public static bool HasFastProducts<T>()
        where T : INumberBase<T> => Lanes.Vectorises<T>() && !Lanes.IsDoubleDouble<T>();

    /// <summary>Roughly how many multiplications in double one in this type is worth, in a kernel.</summary>
    public static int Cost<T>()
        where T : INumberBase<T> =>
        !Lanes.Vectorises<T>() ? 512 : Lanes.IsPrimitive<T>() ? 1 : Scalar<T>.IsComplex ? 4 : 16;

    /// <summary>
    /// How many lines of this length a product in place copies at a time: about what stays in the cache, in whole tiles.
    /// 2¹⁶ doubles fill a second-level cache of 512 KB, and 48 is a multiple of every tile's height and width.
    /// </summary>
    private static int InPlaceShare(int length) => 48 * Math.Max(1, (1 << 16) / 48 / Math.Max(1, length));

    private static void MultiplyOnThreads<T>(
        int threads, bool packed, T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c)
        where T : INumberBase<T> => Threads.For(threads, part =>
        {
            bool byRows = packed && c.Rows > c.Columns;
            int length = byRows ? c.Rows : c.Columns;
            Range share = (int)((long)length * part / threads)..(int)((long)length * (part + 1) / threads);
            if (byRows)
            {
                Multiply(packed, alpha, opA == Op.None ? a[share, ..] : a[.., share], opA, b, opB, beta, c[share, ..]);
            }
            else
            {
                Multiply(packed, alpha, a, opA, opB == Op.None ? b[.., share] : b[share, ..], opB, beta, c[.., share]);
            }
        });

    private static void Multiply<T>(
        bool packed, T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c)
        where T : INumberBase<T>
    {
        if (packed)
        {
            var kernel = new PackedGemm<T>(alpha, a, opA, b, opB, beta, c);
            Lanes.Run<T, PackedGemm<T>>(ref kernel);
            return;
        }

        using var row = new Scratch<T>(opB == Op.None ? 0 : b.Columns);
        for (int j = 0; j < c.Columns; j++)
        {
            for (int k = 0; k < row.Span.Length; k++)
            {
                row.Span[k] = opB == Op.Adjoint ? Scalar<T>.Conjugate(b[j, k]) : b[j, k];
            }

            Gemv(alpha, a, opA, opB == Op.None ? b.Column(j) : row.Span, beta, c.Column(j));
        }
    }
}
