using System.Diagnostics;

namespace Eigen.Generic;

/// <summary>
/// A real matrix in fixed point of any length: the sum over positions p of slice(p)·2^(−Width·p), where each slice is a matrix
/// of small integers held in doubles. Products of slices are exact in the ordinary gemm.
/// </summary>
/// <remarks>
/// The slices are stacked, so a column holds its slices end to end and one call of a kernel serves many of them. Sums stay exact
/// while no entry gathers more products between two calls of <see cref="Carry"/> than <see cref="WidthFor"/> was told.
/// </remarks>
internal sealed class SlicedMatrix : IDisposable
{
    private const int DoubleBits = 53;

    /// <summary>Keeps the scale of a cut within the range of double, however small the matrix.</summary>
    private const int MostShift = 32;

    /// <summary>A product with up to this many columns does not repay the packing of its factors.</summary>
    private const int FewColumns = 6;

    private readonly Scratch<double> _storage;
    private readonly MatrixView<double> _stack;
    private readonly int _end;

    /// <summary>
    /// Zeros, with room for the positions from <paramref name="first"/> up to but not including <paramref name="end"/>.
    /// </summary>
    public SlicedMatrix(int rows, int columns, int width, int first, int end)
    {
        _storage = new Scratch<double>(rows * (end - first), columns);
        _storage.Span.Clear();
        _stack = _storage.View;
        (Rows, Width, First, UsedEnd, _end) = (rows, width, first, first, end);
    }

    public int Rows { get; }

    public int Columns => _stack.Columns;

    /// <summary>The bits in a slice, whose entries are at most 2^(Width−1) in size.</summary>
    public int Width { get; }

    /// <summary>The position of the leading slice.</summary>
    public int First { get; private set; }

    /// <summary>Every slice from this position on is zero.</summary>
    public int UsedEnd { get; private set; }

    /// <summary>The widest slices of which this many products can be summed exactly.</summary>
    public static int WidthFor(int terms) => (DoubleBits + 1 - BitOperations.Log2((uint)terms)) / 2;

    /// <summary>
    /// The real or imaginary parts of A·2^<paramref name="exponent"/>, each below ½, at positions 1 to <paramref name="end"/> −
    /// 1.
    /// </summary>
    public static SlicedMatrix Of<T>(MatrixView<T> a, bool imaginary, int exponent, int width, int end)
        where T : INumberBase<T>
    {
        var sliced = new SlicedMatrix(a.Rows, a.Columns, width, 1, end) { UsedEnd = end };
        Threads.For(a.Columns, 64L * a.Rows * a.Columns * end, j =>
        {
            Span<double> column = sliced._stack.Column(j), digits = stackalloc double[end - 1];
            for (int i = 0; i < a.Rows; i++)
            {
                Scalar<T>.Traits.ToDigits(imaginary ? Scalar<T>.ImaginaryPart(a[i, j]) : a[i, j], exponent, width, digits);
                for (int k = 0; k < digits.Length; k++)
                {
                    column[k * a.Rows + i] = digits[k];
                }
            }

            sliced.CarryColumn(j, 0);
        });

        // Short entries, such as integers, leave most slices empty, and those cost nothing.
        while (sliced.UsedEnd > 1 && IsZero(sliced.Slices(sliced.UsedEnd - 1, 1)))
        {
            sliced.UsedEnd--;
        }

        return sliced;
    }

    /// <summary>
    /// An entry, rounded to some binary places and then to the type, times 2^<paramref name="exponent"/>. It must have been
    /// carried.
    /// </summary>
    public T Entry<T>(int row, int column, int exponent, int places = int.MaxValue)
        where T : INumberBase<T>
    {
        int end = Math.Min(UsedEnd, places / Width + 2), excess = Width * (end - 1) - places;
        Span<double> digits = stackalloc double[end - First];
        Span<double> stack = _stack.Column(column);
        for (int k = 0; k < digits.Length; k++)
        {
            digits[k] = stack[k * Rows + row];
        }

        if (excess > 0)
        {
            digits[^1] = Math.Round(digits[^1] / (1L << excess)) * (1L << excess);
        }

        return Scalar<T>.Traits.FromDigits(digits, exponent - Width * (First - 1), Width);
    }

    /// <summary>Becomes the leading slices, as many as it has room for, of A·2^(−Width·<paramref name="position"/>).</summary>
    public void Cut(MatrixView<double> a, int position)
    {
        double largest = Kernel.MaxAbs(a);
        int shift = largest == 0 ? 0 : (int)Math.Floor((Width - 2.0 - Math.ILogB(largest)) / Width), count = _stack.Rows / Rows;
        shift = Math.Min(shift, MostShift);
        (First, UsedEnd) = (position + shift, position + shift + count);
        for (int j = 0; j < Columns; j++)
        {
            Span<double> rest = Slices(UsedEnd - 1, 1).Column(j);
            a.Column(j).CopyTo(rest);
            Kernel.Scale(Math.ScaleB(1, Width * shift), rest);
            for (int p = First; p < UsedEnd; p++)
            {
                TakeWhole(rest, Slices(p, 1).Column(j), 1L << Width);
            }
        }
    }

    /// <summary>This += B, as far as it has room, and carried.</summary>
    public void Add(SlicedMatrix b)
    {
        for (int j = 0; j < Columns; j++)
        {
            AddToColumn(j, 1, 0, b, j);
            CarryColumn(j, b.First);
        }
    }

    /// <summary>This += AB, less the products of slices that fall beyond its last position.</summary>
    public void AddProduct(SlicedMatrix a, SlicedMatrix b)
    {
        // Read as a matrix of a.Columns rows, B has its slices side by side, and one pass over a slice of A serves them all.
        int depth = b.UsedEnd - b.First, whole = 0;
        if (depth > 1 && b._stack.Rows == depth * b.Rows)
        {
            using var product = new Scratch<double>(depth * Rows, Columns);
            for (; whole < SlicesThatFit(a, b.UsedEnd - 1); whole++)
            {
                Kernel.Gemm(1.0, a.Slices(a.First + whole, 1), Op.None, SideBySide(b._stack, depth), Op.None, 0.0,
                    SideBySide(product.View, depth));
                for (int j = 0; j < Columns; j++)
                {
                    Kernel.Axpy(1.0, product.View.Column(j), Slices(a.First + whole + b.First, depth).Column(j));
                }
            }
        }

        for (int p = b.First; p < b.UsedEnd && SlicesThatFit(a, p) - whole is var count and > 0; p++)
        {
            Kernel.Gemm(
                1.0, a.Slices(a.First + whole, count), Op.None, b.Slices(p, 1), Op.None, 1.0, Slices(a.First + whole + p, count));
        }
    }

    /// <summary>Some columns −= the same columns of A · a square B, truncated in the same way.</summary>
    public void SubtractProduct(int first, SlicedMatrix a, SlicedMatrix b)
    {
        Range columns = first..(first + b.Rows);
        for (int p = b.First; p < b.UsedEnd && SlicesThatFit(a, p) is var count and > 0; p++)
        {
            MatrixView<double> factor = a.Slices(a.First, count)[.., columns], sum = Slices(a.First + p, count)[.., columns];
            if (b.Rows > FewColumns)
            {
                Kernel.Gemm(-1.0, factor, Op.None, b.Slices(p, 1), Op.None, 1.0, sum);
                continue;
            }

            for (int j = 0; j < b.Rows; j++)
            {
                Kernel.Gemv<double>(-1.0, factor, Op.None, b.Slices(p, 1).Column(j), 1.0, sum.Column(j));
            }
        }
    }

    /// <summary>Subtracts the leading block of this order from every such block on the diagonal, and carries.</summary>
    public void SubtractCorner(int order)
    {
        for (int p = First; p < UsedEnd; p++)
        {
            MatrixView<double> slice = Slices(p, 1);
            for (int j = Columns - 1; j >= 0; j--)
            {
                Kernel.Axpy<double>(-1.0, slice.Column(j % order)[..order], slice.Column(j)[(j - j % order)..]);
            }
        }

        Carry();
    }

    /// <summary>One column += sign · a column of A · an entry of the row vector s, truncated in the same way.</summary>
    public void AddMultiple(int column, int sign, SlicedMatrix a, int aColumn, SlicedMatrix s, int sColumn)
    {
        for (int p = s.First; p < s.UsedEnd; p++)
        {
            AddToColumn(column, sign * s._stack[p - s.First, sColumn], p, a, aColumn);
        }
    }

    /// <summary>Brings every slice back to its width by passing the excess up, which leaves the value as it is.</summary>
    /// <param name="from">A position before which nothing has been added since the last call.</param>
    public void Carry(int from = 0)
    {
        for (int j = 0; j < Columns; j++)
        {
            CarryColumn(j, from);
        }
    }

    /// <summary>
    /// Finds the first position p whose slice is not zero, and rounds this·2^(Width·p) to double. It must have been carried.
    /// </summary>
    /// <returns>p; for a zero matrix, <see cref="UsedEnd"/>.</returns>
    public int Leading(MatrixView<double> leading)
    {
        int position = First;
        while (position < UsedEnd && IsZero(Slices(position, 1)))
        {
            position++;
        }

        leading.Fill(0);
        for (int j = 0; j < Columns; j++)
        {
            for (int k = Math.Min(UsedEnd - position - 1, DoubleBits / Width + 1); k >= 0; k--)
            {
                Kernel.Axpy(Math.ScaleB(1, -Width * k), Slices(position + k, 1).Column(j), leading.Column(j));
            }
        }

        return position;
    }

    public void Dispose() => _storage.Dispose();

    private static MatrixView<double> SideBySide(MatrixView<double> stack, int slices) =>
        new(stack.Storage, stack.Offset, stack.Rows / slices, stack.Columns * slices, stack.Rows / slices);

    private static bool IsZero(MatrixView<double> slice)
    {
        int j = 0;
        while (j < slice.Columns && Kernel.MaxAbs<double>(slice.Column(j)) == 0)
        {
            j++;
        }

        return j == slice.Columns;
    }

    /// <summary>
    /// whole ← the nearest integers, and rest ← radix times what they leave. If the spans are the same, it ends as whole.
    /// </summary>
    private static void TakeWhole(Span<double> rest, Span<double> whole, double radix)
    {
        int i = 0;
        for (; i <= rest.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> x = Vector.LoadUnsafe(ref rest[i]), nearest = Vector.Round(x);
            ((x - nearest) * radix).StoreUnsafe(ref rest[i]);
            nearest.StoreUnsafe(ref whole[i]);
        }

        for (; i < rest.Length; i++)
        {
            (rest[i], whole[i]) = ((rest[i] - Math.Round(rest[i])) * radix, Math.Round(rest[i]));
        }
    }

    /// <summary>Moves the multiples of the radix from one slice to the slice above. Returns whether there were any.</summary>
    private static bool PassUp(Span<double> slice, Span<double> above, double radix)
    {
        Vector<double> moved = Vector<double>.Zero;
        double inverse = 1 / radix;
        int i = 0;
        for (; i <= slice.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> x = Vector.LoadUnsafe(ref slice[i]), excess = Vector.Round(x * inverse);
            (x - excess * radix).StoreUnsafe(ref slice[i]);
            (Vector.LoadUnsafe(ref above[i]) + excess).StoreUnsafe(ref above[i]);
            moved |= excess;
        }

        bool any = moved != Vector<double>.Zero;
        for (; i < slice.Length; i++)
        {
            double excess = Math.Round(slice[i] * inverse);
            (slice[i], above[i]) = (slice[i] - excess * radix, above[i] + excess);
            any |= excess != 0;
        }

        return any;
    }

    private void CarryColumn(int j, int from)
    {
        Span<double> column = _stack.Column(j);
        for (int k = UsedEnd - First - 1; k > 0; k--)
        {
            if (!PassUp(column.Slice(k * Rows, Rows), column.Slice((k - 1) * Rows, Rows), 1L << Width) && First + k <= from)
            {
                return;
            }
        }
    }

    /// <summary>One column += digit·2^(−Width·position) · a column of A.</summary>
    private void AddToColumn(int column, double digit, int position, SlicedMatrix a, int aColumn)
    {
        if (digit != 0 && SlicesThatFit(a, position) is var count and > 0)
        {
            Kernel.Axpy(digit, a.Slices(a.First, count).Column(aColumn), Slices(a.First + position, count).Column(column));
        }
    }

    /// <summary>
    /// How many of A's slices fit here when moved down by <paramref name="shift"/> positions. Those become used.
    /// </summary>
    private int SlicesThatFit(SlicedMatrix a, int shift)
    {
        Debug.Assert(a.Width == Width && a.First + shift >= First, "A lies on this grid.");
        int end = Math.Min(a.UsedEnd + shift, _end);
        UsedEnd = Math.Max(UsedEnd, end);
        return end - (a.First + shift);
    }

    private MatrixView<double> Slices(int position, int count) =>
        _stack[((position - First) * Rows)..((position - First + count) * Rows), ..];
}
