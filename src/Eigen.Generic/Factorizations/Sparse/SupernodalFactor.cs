using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eigen.Generic;

/// <summary>
/// A unit lower triangular factor, as dense strips of columns that share their rows. The first rows of a strip are its own
/// columns, and the entries on and above their diagonal are never read.
/// </summary>
internal sealed class SupernodalFactor<T>
    where T : INumberBase<T>
{
    // Strips of this width waste little above the diagonal. Under the least area, loops beat gathering for a kernel.
    private const int Width = 16, LeastArea = 48;

    private readonly List<Strip> _strips;
    private readonly List<int> _rows = [];
    private T[] _values;
    private int _count, _tallest;

    public SupernodalFactor(SupernodalPlan plan)
    {
        (long entries, int rows) = (0, 0);
        for (int s = 0; s < plan.Count; s++)
        {
            (int first, int end) = plan.ColumnsOf(s);
            entries += Area(plan.RowsBelow(s).Length + end - first, end - first);
            rows += plan.RowsBelow(s).Length + end - first;
        }

        SparseFactorSize.Require(entries);
        (_values, _strips, _rows.Capacity) = (GC.AllocateUninitializedArray<T>((int)entries), new(plan.Count), rows);
    }

    /// <summary>Takes the columns that a front has eliminated.</summary>
    public void Add(Front<T> front)
    {
        // Columns that waited for a stable pivot make the factor larger than planned.
        if (_count + Area(front.Order, front.Eliminated) is var needed && needed > _values.Length)
        {
            SparseFactorSize.Require(needed);
            Array.Resize(ref _values, (int)Math.Min(needed * 5 / 4, SparseFactorSize.Limit));
        }

        for (int first = 0; first < front.Eliminated; first += Width)
        {
            var strip = new Strip(_rows.Count + first, front.Order - first, Math.Min(Width, front.Eliminated - first), _count);
            _strips.Add(strip);
            for (int j = 0; j < strip.Columns; j++, _count += strip.Height)
            {
                front.Column(first + j)[first..].CopyTo(_values.AsSpan(_count));
            }
        }

        _rows.AddRange(front.Eliminated > 0 ? front.Rows : []);
        _tallest = Math.Max(_tallest, front.Order);
    }

    /// <summary>x ← L⁻¹x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<T> x)
    {
        using var scratch = new Scratch<T>(_tallest);
        Span<T> gathered = scratch.Span;
        ReadOnlySpan<int> allRows = CollectionsMarshal.AsSpan(_rows);
        foreach (Strip strip in CollectionsMarshal.AsSpan(_strips))
        {
            ReadOnlySpan<int> rows = allRows.Slice(strip.FirstRow, strip.Height);
            ReadOnlySpan<int> direct = strip.IsLarge ? rows[..strip.Columns] : rows;
            for (int j = 0; j < strip.Columns; j++)
            {
                ReadOnlySpan<T> column = _values.AsSpan(strip.Offset + j * strip.Height, direct.Length);
                T factor = gathered[j] = x[direct[j]];
                for (int i = j + 1; i < direct.Length; i++)
                {
                    x[direct[i]] -= column[i] * factor;
                }
            }

            if (strip.IsLarge)
            {
                Span<T> product = gathered[strip.Columns..strip.Height];
                Kernel.Gemv(T.One, Below(strip), Op.None, gathered[..strip.Columns], T.Zero, product);
                rows = rows[strip.Columns..];
                for (int i = 0; i < rows.Length; i++)
                {
                    x[rows[i]] -= product[i];
                }
            }
        }
    }

    /// <summary>x ← L⁻ᴴx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveAdjoint(Span<T> x)
    {
        using var scratch = new Scratch<T>(_tallest);
        Span<T> gathered = scratch.Span;
        ReadOnlySpan<int> allRows = CollectionsMarshal.AsSpan(_rows);
        ReadOnlySpan<Strip> strips = CollectionsMarshal.AsSpan(_strips);
        for (int s = strips.Length - 1; s >= 0; s--)
        {
            Strip strip = strips[s];
            ReadOnlySpan<int> rows = allRows.Slice(strip.FirstRow, strip.Height);
            ReadOnlySpan<int> direct = strip.IsLarge ? rows[..strip.Columns] : rows;
            if (strip.IsLarge)
            {
                for (int i = strip.Columns; i < rows.Length; i++)
                {
                    gathered[i] = x[rows[i]];
                }

                Kernel.Gemv(
                    T.One, Below(strip), Op.Adjoint, gathered[strip.Columns..strip.Height], T.Zero, gathered[..strip.Columns]);
            }

            for (int j = strip.Columns - 1; j >= 0; j--)
            {
                ReadOnlySpan<T> column = _values.AsSpan(strip.Offset + j * strip.Height, direct.Length);
                T sum = strip.IsLarge ? gathered[j] : T.Zero;
                for (int i = direct.Length - 1; i > j; i--)
                {
                    sum += Scalar<T>.Conjugate(column[i]) * x[direct[i]];
                }

                x[direct[j]] -= sum;
            }
        }
    }

    /// <summary>The entries that the strips of some leading columns of a front hold.</summary>
    private static long Area(int order, int columns)
    {
        long area = 0;
        for (int first = 0; first < columns; first += Width)
        {
            area += (long)(order - first) * Math.Min(Width, columns - first);
        }

        return area;
    }

    private MatrixView<T> Below(Strip strip) =>
        new(_values, strip.Offset + strip.Columns, strip.Height - strip.Columns, strip.Columns, strip.Height);

    private readonly record struct Strip(int FirstRow, int Height, int Columns, int Offset)
    {
        public bool IsLarge => Columns >= 4 && (Height - Columns) * Columns >= LeastArea;
    }
}
