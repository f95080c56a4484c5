using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

// Products of matrices. A row of A and a column of B are each converted once, to the frame of their largest entry. Where those
// frames are too coarse for a result, as when the large entries of the row meet small ones of the column, it is done as a
// general combination. So a result depends on its own column of B and on no other.
internal sealed unsafe partial class LongArithmetic
{
    /// <summary>
    /// The most columns of B that are converted at a time. Converting A then costs a few percent of the product.
    /// </summary>
    public const int PanelColumns = 32;

    /// <summary>C ← αAB, or C ← C + αAB if <paramref name="add"/> is set, for up to <see cref="PanelColumns"/> columns.</summary>
    /// <param name="alpha">α as a vector, which is empty if α is ±1.</param>
    /// <param name="negate">Whether to change the sign of α.</param>
    /// <param name="a">A.</param>
    /// <param name="b">B.</param>
    /// <param name="add">Whether C is read.</param>
    /// <param name="c">C.</param>
    public void Multiply(in LongMatrix alpha, bool negate, in LongMatrix a, in LongMatrix b, bool add, in LongMatrix c)
    {
        int depth = Math.Min(_slab, a.Columns), table = TableLength(depth), number = _parts * _format.Digits;
        double[] memory = ArrayPool<double>.Shared.Rent(
            b.Columns * (table + Words.Count * number + (depth + 2) / 2) + Words.Count * (depth + 1));
        fixed (double* first = memory)
        {
            var sums = (Words*)(((nint)first + sizeof(Words) - 1) & -sizeof(Words));
            var sizesOfA = (Vector256<int>*)(sums + b.Columns * number);
            var weights = (double*)(sizesOfA + depth);
            var panel = new ProductPanel(sums, sizesOfA, weights, (int*)(weights + b.Columns * table));
            for (int k = 0; k < a.Columns; k += depth, add = true)
            {
                LongMatrix left = a.ColumnsFrom(k, depth), right = b.RowsFrom(k, depth);
                LoadColumns(right, new(negate, b.Conjugate, a.Conjugate), panel);
                for (int i = 0; i < a.Rows; i += Words.Count)
                {
                    MultiplyRows(alpha, negate, left.RowsFrom(i, Words.Count), right, add, c.RowsFrom(i, Words.Count), panel);
                }
            }
        }

        ArrayPool<double>.Shared.Return(memory);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void LoadColumns(in LongMatrix b, Signs signs, in ProductPanel panel)
    {
        Unsafe.SkipInit(out Places places);
        for (int j = 0; j < b.Columns; j++)
        {
            LongMatrix column = b.Column(j);
            int* sizes = panel.SizesOfB + j * (b.Rows + 1);
            int frame = DigitFormat.SizeOfZero;
            for (int t = 0; t < b.Rows; t++)
            {
                frame = Math.Max(frame, sizes[t] = Size(column.First + t * b.RowStep));
            }

            sizes[b.Rows] = frame;
            for (int t = 0; t < b.Rows; t += Words.Count)
            {
                places.Set(column, t);
                Load(places, 0, Vector256.Create(frame), _loaded, 1);
                PlaceWeights(panel.Weights + j * TableLength(b.Rows), t, b.Rows, signs);
            }
        }
    }

    /// <summary>Eight rows of the product.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void MultiplyRows(
        in LongMatrix alpha, bool negate, in LongMatrix a, in LongMatrix b, bool add, in LongMatrix c, in ProductPanel panel)
    {
        int depth = a.Columns, number = _parts * _format.Digits;
        Unsafe.SkipInit(out Places from);
        from.Set(a, 0);
        var frame = Vector256.Create(DigitFormat.SizeOfZero);
        for (int t = 0; t < depth; t++)
        {
            frame = Vector256.Max(frame, panel.SizesOfA[t] = Sizes(from, t * a.ColumnStep));
        }

        (uint shared, uint apart) = SortColumns(frame, depth, add && alpha.Rows == 0, c, panel);
        new Span<Words>(panel.Sums, c.Columns * number).Clear();
        for (int first = 0; first < depth && shared != 0; first += _block)
        {
            int count = Math.Min(_block, depth - first);
            for (int t = 0; t < count; t++)
            {
                Load(from, (first + t) * a.ColumnStep, frame, _panel + t * _parts, count);
            }

            for (uint left = shared; left != 0; left &= left - 1)
            {
                int j = BitOperations.TrailingZeroCount(left);
                MultiplyAdd(
                    panel.Weights + TableLength(j * depth + first), _panel, count, null, 0, panel.Sums + j * number, from);
            }
        }

        for (int j = 0; j < c.Columns; j++)
        {
            bool direct = alpha.Rows == 0 && (!add || (apart >> j & 1) == 1);
            LongMatrix product = direct ? c.Column(j) : Temporary(c.Rows);
            if ((apart >> j & 1) == 1)
            {
                Combine(a, b.Column(j), negate, add && direct, product);
            }
            else if ((shared >> j & 1) == 1 || !add)
            {
                from.Set(product, 0);
                Store(panel.Sums + j * number, frame + Vector256.Create(panel.SizesOfB[j * (depth + 1) + depth]), from, 0);
            }
            else
            {
                continue;
            }

            if (alpha.Rows > 0)
            {
                Combine(product, alpha, negate: false, add, c.Column(j));
            }
            else if (!direct)
            {
                Add(from, c.Column(j));
            }
        }
    }

    /// <summary>
    /// The sets of columns for which the shared frames are fine enough, and for which they are not. A column whose terms are all
    /// zero is in neither. If the products <paramref name="joinC"/>, its entries count as terms.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private (uint Shared, uint Apart) SortColumns(
        Vector256<int> frame, int depth, bool joinC, in LongMatrix c, in ProductPanel panel)
    {
        (uint shared, uint apart) = (0, 0);
        Unsafe.SkipInit(out Places to);
        to.Set(c, 0);
        for (int j = 0; j < c.Columns; j++)
        {
            int* sizes = panel.SizesOfB + j * (depth + 1);
            var largest = Vector256.Create(DigitFormat.SizeOfZero);
            for (int t = 0; t < depth; t++)
            {
                largest = Vector256.Max(largest, panel.SizesOfA[t] + Vector256.Create(sizes[t]));
            }

            if (Vector256.GreaterThanAny(largest, Vector256.Create(DigitFormat.SizeOfZero / 2)))
            {
                largest = joinC ? Vector256.Max(largest, Sizes(to, j * c.ColumnStep)) : largest;
                (Resolves(frame + Vector256.Create(sizes[depth]), largest) ? ref shared : ref apart) |= 1u << j;
            }
        }

        return (shared, apart);
    }

    /// <summary>Adds eight numbers to a vector.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Add(in Places x, in LongMatrix y)
    {
        Unsafe.SkipInit(out Places to);
        to.Set(y, 0);
        for (int part = 0; part < _parts; part++)
        {
            nint offset = part * _partBytes;
            Vector256<int> frame = Vector256.Max(_format.Sizes(x, offset), _format.Sizes(to, offset));
            _format.Load(x, offset, frame, _loaded, 1);
            _format.Load(to, offset, frame, _panel, 1);
            _format.Add(_loaded, _panel, _sums);
            _format.Store(_sums, frame, to, offset);
        }
    }

    /// <summary>The workspace of a product.</summary>
    private readonly struct ProductPanel(Words* sums, Vector256<int>* sizesOfA, double* weights, int* sizesOfB)
    {
        /// <summary>The sums for eight rows of each column.</summary>
        public readonly Words* Sums = sums;

        /// <summary>The sizes of the entries in those rows of A.</summary>
        public readonly Vector256<int>* SizesOfA = sizesOfA;

        /// <summary>A table of weights for each column of B.</summary>
        public readonly double* Weights = weights;

        /// <summary>For each column of B the sizes of its entries, and then its frame.</summary>
        public readonly int* SizesOfB = sizesOfB;
    }
}
