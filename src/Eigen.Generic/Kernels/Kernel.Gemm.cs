using System.Diagnostics;

namespace Eigen.Generic;

// Products of matrices: the choice of loop, and the sharing of the work among threads.
internal static partial class Kernel
{
    /// <summary>A multiple of the height and of the width of every tile of a product.</summary>
    private const int WholeTiles = 48;

    /// <summary>C ← α·op(A)·op(B) + βC. With β = 0, C is not read. C overlaps neither A nor B.</summary>
    public static void Gemm<T>(
        T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c,
        ProductShape shape = ProductShape.Full)
        where T : INumberBase<T>
    {
        int depth = opA == Op.None ? a.Columns : a.Rows;
        Debug.Assert(c.Rows == (opA == Op.None ? a.Rows : a.Columns), "A has the rows of C.");
        Debug.Assert((depth, c.Columns) == (opB == Op.None ? (b.Rows, b.Columns) : (b.Columns, b.Rows)), "B fits A and C.");
        if (c.IsEmpty || (IsLong<T>() && LongKernel<T>.TryGemm(alpha, a, opA, b, opB, beta, c, shape)))
        {
            return;
        }

        // The loop is chosen for the whole product, and sums each entry in the same order however C is shared out.
        bool packed = Lanes.Vectorises<T>() && c.Columns > 1 && depth > 1;
        long work = (long)c.Rows * c.Columns * depth * Cost<T>();
        int threads = work < Threads.WorthwhileWork ? 1 : (int)Math.Min(Threads.Available, 2 * work / Threads.WorthwhileWork);
        if (threads == 1)
        {
            Multiply(packed, alpha, a, opA, b, opB, beta, c, shape);
        }
        else
        {
            MultiplyOnThreads(threads, packed, alpha, a, opA, b, opB, beta, c, shape);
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
            Gemm(T.One, copy.View, Op.None, u, op, T.Zero, part, ProductShape.Banded);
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
            Gemm(T.One, u, op, copy.View, Op.None, T.Zero, part, ProductShape.Banded);
        }
    }

    /// <summary>
    /// Whether a matrix product in this type is worth some extra operations, being much faster than loops over vectors.
    /// </summary>
    public static bool HasFastProducts<T>()
        where T : INumberBase<T> => (Lanes.Vectorises<T>() && !Lanes.IsDoubleDouble<T>()) || IsLong<T>();

    /// <summary>
    /// Where to cut an order of at least 2 near its middle, so that the products of a recursive algorithm fill their tiles. Those
    /// of doubles are 12 by 4 on most processors.
    /// </summary>
    public static int Middle(int order) => order > 24 ? (order + 12) / 24 * 12 : order > 6 ? (order + 4) / 8 * 4 : order / 2;

    /// <summary>Roughly how many multiplications in double one in this type is worth, in a kernel.</summary>
    public static int Cost<T>()
        where T : INumberBase<T> =>
        IsLong<T>() ? LongKernel<T>.Cost
        : !Lanes.Vectorises<T>() ? 512 : Lanes.IsPrimitive<T>() ? 1 : Scalar<T>.IsComplex ? 4 : 16;

    /// <summary>
    /// How many lines of this length a product in place copies at a time: about what stays in the cache, in whole tiles.
    /// 2¹⁶ doubles fill a second-level cache of 512 KB.
    /// </summary>
    private static int InPlaceShare(int length) => WholeTiles * Math.Max(1, (1 << 16) / WholeTiles / Math.Max(1, length));

    /// <summary>Shares C out in whole tiles, so that each entry has the same neighbours in its tile as on one thread.</summary>
    private static void MultiplyOnThreads<T>(
        int threads, bool packed, T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c,
        ProductShape shape)
        where T : INumberBase<T>
    {
        bool lower = shape == ProductShape.Lower, byRows = packed && !lower && c.Rows > c.Columns;
        int length = byRows ? c.Rows : c.Columns, unit = packed ? WholeTiles : 1;
        Threads.For(threads, part =>
        {
            Range share = Start(part)..Start(part + 1);
            (Range rows, Range columns) = byRows ? (share, ..) : (lower ? Math.Min(c.Rows, share.Start.Value).. : .., share);
            Multiply(
                packed, alpha, opA == Op.None ? a[rows, ..] : a[.., rows], opA, opB == Op.None ? b[.., columns] : b[columns, ..],
                opB, beta, c[rows, columns], shape);
        });

        int Start(int part) => lower ? TriangleShare(length, part, threads, unit)
            : part == threads ? length
            : Math.Min(length, (int)Math.Round((double)length * part / threads / unit) * unit);
    }

    private static void Multiply<T>(
        bool packed, T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c, ProductShape shape)
        where T : INumberBase<T>
    {
        if (!packed || c.IsEmpty)
        {
            MultiplyByColumns(alpha, a, opA, b, opB, beta, c, shape == ProductShape.Lower);
        }
        else if (!Lanes.IsComplexDouble<T>())
        {
            var kernel = new PackedGemm<T, T>(alpha, a, opA, b, opB, beta, c, shape);
            Lanes.Run<T, PackedGemm<T, T>>(ref kernel);
        }
        else
        {
            MultiplyComplex(alpha, a, opA, b, opB, beta, c, shape);
        }
    }

    /// <summary>The tiles of a complex product are real, and so must α and β be when they reach them.</summary>
    private static void MultiplyComplex<T>(
        T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c, ProductShape shape)
        where T : INumberBase<T>
    {
        if (!T.IsZero(Scalar<T>.ImaginaryPart(alpha)))
        {
            using var scaled = Scratch<T>.CopyOf(b);
            Scale(opB == Op.Adjoint ? Scalar<T>.Conjugate(alpha) : alpha, scaled.Span);
            MultiplyComplex(T.One, a, opA, scaled.View, opB, beta, c, shape);
            return;
        }

        bool realBeta = T.IsZero(Scalar<T>.ImaginaryPart(beta));
        for (int j = 0; !realBeta && j < c.Columns; j++)
        {
            Scale(beta, c.Column(j));
        }

        var kernel = new PackedGemm<T, double>(alpha, a, opA, b, opB, realBeta ? beta : T.One, c, shape);
        Lanes.Run<double, PackedGemm<T, double>>(ref kernel);
    }

    private static void MultiplyByColumns<T>(
        T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c, bool lower)
        where T : INumberBase<T>
    {
        using var row = new Scratch<T>(opB == Op.None ? 0 : b.Columns);
        for (int j = 0; j < c.Columns; j++)
        {
            for (int k = 0; k < row.Span.Length; k++)
            {
                row.Span[k] = opB == Op.Adjoint ? Scalar<T>.Conjugate(b[j, k]) : b[j, k];
            }

            int top = lower ? Math.Min(j, c.Rows) : 0;
            Gemv(
                alpha, opA == Op.None ? a[top.., ..] : a[.., top..], opA, opB == Op.None ? b.Column(j) : row.Span, beta,
                c.Column(j)[top..]);
        }
    }
}
