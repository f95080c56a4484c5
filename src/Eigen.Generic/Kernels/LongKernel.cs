using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Generic;

/// <summary>The way from <see cref="Kernel"/> to <see cref="LongArithmetic"/>, for the types that are made of limbs.</summary>
/// <remarks>
/// Each method returns false, having changed nothing, if its operands are too short to repay their conversion, or if one is not
/// finite or is near the end of the range. The caller then uses the type's own operations.
/// </remarks>
internal static unsafe class LongKernel<T>
    where T : INumberBase<T>
{
    /// <summary>The limbs in a real part, or 0 if these kernels do not serve the type.</summary>
    public static readonly int Limbs = Scalar<T>.Traits.LimbsInPart is var limbs and <= LongArithmetic.MostLimbs ? limbs : 0;

    // The least lengths that were measured to pay: of a vector, of a pair or triple of vectors, and of the sums in a product.
    private const int LeastVector = 4, LeastTransform = 2, LeastDepth = 4;

    /// <summary>
    /// The columns in a strip of a Hermitian matrix. Its diagonal block is copied, and each strip rounds y once.
    /// </summary>
    private const int Strip = 32;

    /// <summary>As <see cref="Kernel.Cost{T}"/>. It is about 80 at 256 bits, and grows with the square of the length.</summary>
    public static int Cost => 5 * Limbs * Limbs * (Scalar<T>.IsComplex ? 4 : 1);

    private static LongArithmetic Arithmetic => LongArithmetic.For(Limbs, Scalar<T>.IsComplex);

    /// <summary>y ← αx, or y ← y + αx if <paramref name="add"/> is set. x may be y.</summary>
    public static bool TryAxpy(T alpha, ReadOnlySpan<T> x, bool add, Span<T> y)
    {
        fixed (byte* xs = &Start(x), ys = &Start(y))
        {
            return x.Length >= LeastVector
                && TryCombine(
                    Vector(xs, x.Length), Vector(Unsafe.AsPointer(ref alpha), 1), negate: false, add, Vector(ys, x.Length));
        }
    }

    /// <summary>y ← y + α·op(A)·x.</summary>
    public static bool TryGemv(T alpha, MatrixView<T> a, Op op, ReadOnlySpan<T> x, Span<T> y)
    {
        if (y.Length < (x.Length < LeastVector ? LeastVector : LeastTransform))
        {
            return false;
        }

        bool negate = alpha == -T.One;
        if (!negate && alpha != T.One)
        {
            using var scaled = new Scratch<T>(x.Length);
            x.CopyTo(scaled.Span);
            Kernel.Scale(alpha, scaled.Span);
            return TryGemv(T.One, a, op, scaled.Span, y);
        }

        fixed (byte* entries = &Start(a), xs = &Start(x), ys = &Start(y))
        {
            return TryCombine(View(entries, a, op), Vector(xs, x.Length), negate, add: true, Vector(ys, y.Length));
        }
    }

    /// <summary>y ← y + Ax for a Hermitian A, of which only the lower triangle is read. It always succeeds.</summary>
    public static void HermitianGemv(MatrixView<T> a, ReadOnlySpan<T> x, Span<T> y)
    {
        using var scratch = new Scratch<T>(Strip, Strip);
        for (int start = 0, end; start < a.Rows; start = end)
        {
            end = Math.Min(start + Strip, a.Rows);
            MatrixView<T> block = scratch.View[..(end - start), ..(end - start)], below = a[end.., start..end];
            for (int j = 0; j < block.Columns; j++)
            {
                Span<T> column = a.Column(start + j)[start..end];
                column[j..].CopyTo(block.Column(j)[j..]);
                for (int i = j + 1; i < column.Length; i++)
                {
                    block[j, i] = Scalar<T>.Conjugate(column[i]);
                }
            }

            Kernel.Gemv(T.One, block, Op.None, x[start..end], T.One, y[start..end]);
            Kernel.Gemv(T.One, below, Op.None, x[start..end], T.One, y[end..]);
            Kernel.Gemv(T.One, below, Op.Adjoint, x[end..], T.One, y[start..end]);
        }
    }

    /// <summary>C ← α·op(A)·op(B) + βC. Threads take whole columns, which do not depend on each other.</summary>
    public static bool TryGemm(
        T alpha, MatrixView<T> a, Op opA, MatrixView<T> b, Op opB, T beta, MatrixView<T> c, ProductShape shape)
    {
        int depth = opA == Op.None ? a.Columns : a.Rows;
        if (depth < LeastDepth || c.Rows < LeastTransform || c.Columns < 2)
        {
            return false;
        }

        bool add = !T.IsZero(beta), negate = alpha == -T.One;
        fixed (byte* aFirst = &Start(a), bFirst = &Start(b), cFirst = &Start(c))
        {
            LongMatrix left = View(aFirst, a, opA), right = View(bFirst, b, opB), result = View(cFirst, c, Op.None);
            LongMatrix factor = Vector(Unsafe.AsPointer(ref alpha), negate || alpha == T.One ? 0 : 1);
            LongArithmetic arithmetic = Arithmetic;
            if (!arithmetic.Accepts(left) || !arithmetic.Accepts(right) || !arithmetic.Accepts(factor)
                || (add && !(beta == T.One && arithmetic.Accepts(result))))
            {
                return false;
            }

            // Narrow panels leave out more of what lies above the diagonal.
            int panels = (c.Columns + LongArithmetic.PanelColumns - 1) / LongArithmetic.PanelColumns;
            int width = shape == ProductShape.Lower ? Words.Count : (c.Columns + panels - 1) / panels;
            Threads.For((c.Columns + width - 1) / width, (long)c.Rows * c.Columns * depth * Cost, panel =>
            {
                int column = panel * width, row = shape == ProductShape.Lower ? Math.Min(column, left.Rows) : 0;
                Arithmetic.Multiply(
                    factor, negate, left.RowsFrom(row, left.Rows), right.ColumnsFrom(column, width), add,
                    result.RowsFrom(row, left.Rows).ColumnsFrom(column, width));
            });
            return true;
        }
    }

    /// <summary>(x, y) ← (cx + sy, cy − s̄x), for two vectors with the same step between their entries.</summary>
    public static bool TryRotate(T c, T s, ref T x, ref T y, int length, int step)
    {
        if (length < LeastTransform)
        {
            return false;
        }

        ReadOnlySpan<T> weights = [c, s, -Scalar<T>.Conjugate(s), c];
        fixed (byte* ws = &Start(weights), xs = &Unsafe.As<T, byte>(ref x), ys = &Unsafe.As<T, byte>(ref y))
        {
            LongMatrix w = Vector(ws, weights.Length),
                pair = new(xs, length, 2, (nint)step * Unsafe.SizeOf<T>(), (nint)(ys - xs));
            LongArithmetic arithmetic = Arithmetic;
            if (!arithmetic.Accepts(w) || !arithmetic.Accepts(pair))
            {
                return false;
            }

            arithmetic.Rotate(w, pair);
            return true;
        }
    }

    /// <summary>The update of <see cref="Kernel.ReflectColumns"/>, on the three columns of op(A).</summary>
    public static bool TryReflect(in Kernel.Triple<T> p, MatrixView<T> a, Op op)
    {
        ReadOnlySpan<T> weights = [p.V1, p.V2, p.W0, p.W1, p.W2];
        fixed (byte* ws = &Start(weights), entries = &Start(a))
        {
            LongMatrix w = Vector(ws, weights.Length), triple = View(entries, a, op);
            LongArithmetic arithmetic = Arithmetic;
            if (triple.Rows < LeastTransform || !arithmetic.Accepts(w) || !arithmetic.Accepts(triple))
            {
                return false;
            }

            arithmetic.Reflect(w, triple);
            return true;
        }
    }

    /// <summary>
    /// As <see cref="Kernel.MaxAbs{T}(ReadOnlySpan{T})"/>. Only the entries of the largest exponent are compared.
    /// </summary>
    public static bool TryMaxAbs(ReadOnlySpan<T> x, out T largest)
    {
        largest = T.Zero;
        fixed (byte* first = &Start(x))
        {
            LongMatrix entries = Vector(first, x.Length);
            LongArithmetic arithmetic = Arithmetic;
            if (!arithmetic.Accepts(entries))
            {
                return false;
            }

            for (int i = 0, size = arithmetic.LargestSize(entries); size > DigitFormat.SizeOfZero && i < x.Length; i++)
            {
                bool candidate = arithmetic.Size(first + i * entries.RowStep) == size;
                largest = candidate ? Scalar<T>.Max(largest, Scalar<T>.LargerPart(x[i])) : largest;
            }

            return true;
        }
    }

    /// <summary>The norm of a finite row or column, to about the precision of double.</summary>
    public static T RoughNorm(MatrixView<T> line)
    {
        fixed (byte* entries = &Start(line))
        {
            (double norm, int exponent) = Arithmetic.RoughNorm(View(entries, line, line.Columns == 1 ? Op.None : Op.Transpose));
            return Scalar<T>.ScaleB(Scalar<T>.From(norm), exponent);
        }
    }

    private static bool TryCombine(in LongMatrix a, in LongMatrix x, bool negate, bool add, in LongMatrix y)
    {
        LongArithmetic arithmetic = Arithmetic;
        if (!arithmetic.Accepts(a) || !arithmetic.Accepts(x) || (add && !arithmetic.Accepts(y)))
        {
            return false;
        }

        arithmetic.Combine(a, x, negate, add, y);
        return true;
    }

    /// <summary>The first byte of the entries, to be pinned.</summary>
    public static ref byte Start(ReadOnlySpan<T> x) => ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(x));

    /// <inheritdoc cref="Start(ReadOnlySpan{T})"/>
    public static ref byte Start(MatrixView<T> a) =>
        ref Unsafe.As<T, byte>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(a.Storage), a.Offset));

    private static LongMatrix Vector(void* first, int length) => new((byte*)first, length, 1, Unsafe.SizeOf<T>(), 0);

    /// <summary>op(A), whose pinned entries start at the given address.</summary>
    public static LongMatrix View(byte* first, MatrixView<T> a, Op op)
    {
        var view = new LongMatrix(first, a.Rows, a.Columns, Unsafe.SizeOf<T>(), (nint)a.Stride * Unsafe.SizeOf<T>());
        return op == Op.None ? view : view.Transposed(conjugated: op == Op.Adjoint);
    }
}
