using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// An exact similarity B = D⁻¹PᵀAPD that isolates eigenvalues by permutation, and evens out the norms of the remaining
/// rows and columns by powers of the radix (Parlett and Reinsch 1969).
/// </summary>
/// <remarks>
/// The norms include the diagonal, which stops the scaling before it can do much harm (James, Langou and Lowery 2014).
/// <code>
///      ⎡ T  ·  · ⎤
///  B = ⎢ 0  C  · ⎥   T triangular; C is rows and columns Low to High − 1.
///      ⎣ 0  0  T ⎦
/// </code>
/// </remarks>
internal sealed partial class Balancer<T>
    where T : INumberBase<T>
{
    // Each sweep that changes anything lowers the norm, and the result is a similarity whenever it stops.
    private const int MostSweeps = 1000;

    // Along a shorter chain, or with a narrower D, the factors that balancing by rows leaves between neighbours do no harm.
    private const int LeastChain = 8, LeastSpanBits = 3;
    private readonly int _order;
    private int[]? _permutation, _exponents;
    private Range[]? _blocks;

    /// <summary>Permutes <paramref name="a"/> in place.</summary>
    public Balancer(MatrixView<T> a, Watch watch = default)
    {
        High = _order = a.Rows;
        Isolate(a, watch);
        SplitCentre(a);
    }

    public int Low { get; private set; }

    public int High { get; private set; }

    /// <summary>Whether D is other than the identity.</summary>
    public bool IsScaled => _exponents is not null;

    /// <summary>Whether P may be other than the identity.</summary>
    public bool IsPermuted => _permutation is not null;

    /// <summary>The irreducible diagonal blocks of the central block.</summary>
    public Range[] Blocks => _blocks ??= [Low..High];

    /// <summary>The row of A that became row k of B.</summary>
    public int Origin(int k) => _permutation?[k] ?? k;

    /// <summary>The exponent of entry k of D.</summary>
    public int Exponent(int k) => _exponents?[k] ?? 0;

    /// <summary>Scales the permuted matrix in place. Its norms must not overflow.</summary>
    public void Scale(MatrixView<T> a, Watch watch = default)
    {
        if (High - Low >= LeastChain && SymmetricExponents(a, watch) is { } symmetric)
        {
            TryScaleAtOnce(a, symmetric);
        }

        if (CycleScaling.Exponents(a[Low..High, Low..High], watch) is { } ofCentre)
        {
            TryScaleAtOnce(a, [.. new int[Low], .. ofCentre, .. new int[_order - High]]);
        }

        bool changed = High - Low > 1;
        for (int sweep = 0; changed && sweep < MostSweeps; sweep++)
        {
            changed = false;
            for (int k = Low; k < High; k++)
            {
                watch.Check();
                (T column, T row) = Norms(a.Block(Low, Low, High - Low, High - Low), k - Low);
                int step = Improvement(column, row);
                changed |= step != 0 && TryScale(a, k, step);
            }
        }
    }

    /// <summary>x ← Px, for each column.</summary>
    public void Unpermute(MatrixView<T> vectors)
    {
        using var copy = new Scratch<T>(_order);
        for (int j = 0; _permutation is not null && j < vectors.Columns; j++)
        {
            Span<T> column = vectors.Column(j);
            column.CopyTo(copy.Span);
            for (int k = 0; k < _order; k++)
            {
                column[_permutation[k]] = copy.Span[k];
            }
        }
    }

    /// <summary>
    /// The powers of the radix nearest to the <see cref="SymmetricScaling"/> of each block that has one; null if none needs it.
    /// </summary>
    private int[]? SymmetricExponents(MatrixView<T> a, Watch watch)
    {
        // Opposite entries that agree within a quarter are as good as equal, since D is rounded by more than that.
        T tolerance = Scalar<T>.DivideByReal(T.One, Scalar<T>.FromInt(4));
        int[]? exponents = null;
        foreach (Range block in Blocks)
        {
            int[]? own = SymmetricScaling.Squares(a[block, block], tolerance, watch)?.Select(d => d.Exponent >> 1).ToArray();
            if (own is not null && (own.Max() - own.Min()) * Math.Log2(T.Radix) >= LeastSpanBits)
            {
                own.CopyTo(exponents ??= new int[_order], block.Start.Value);
            }
        }

        // Each block may be scaled as a whole too. That freedom keeps the entries above it from growing.
        foreach (Range block in exponents is null ? [] : Blocks)
        {
            int offset = 0;
            for (int j = block.Start.Value; j < block.End.Value; j++)
            {
                for (int i = Low; i < block.Start.Value; i++)
                {
                    offset = T.IsZero(a[i, j]) ? offset : Math.Min(offset, exponents![i] - exponents[j]);
                }
            }

            foreach (ref int exponent in exponents.AsSpan(block))
            {
                exponent += offset;
            }
        }

        return exponents;
    }

    /// <summary>The norms of column k and of row k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Column, T Row) Norms(MatrixView<T> a, int k)
    {
        if (Kernel.IsLong<T>())
        {
            return (LongKernel<T>.RoughNorm(a[.., k..(k + 1)]), LongKernel<T>.RoughNorm(a[k..(k + 1), ..]));
        }

        // Vectorised types overflow quietly, so for them it is cheapest to try and then look.
        T column = T.Zero, row = T.Zero;
        Span<T> entries = a.Column(k);
        for (int i = 0, across = a.Offset + k; Lanes.Vectorises<T>() && i < entries.Length; i++, across += a.Stride)
        {
            (column, row) = (column + Scalar<T>.AbsSquared(entries[i]), row + Scalar<T>.AbsSquared(a.Storage[across]));
        }

        if (Scalar<T>.IsModerate(column) && Scalar<T>.IsModerate(row))
        {
            return (Scalar<T>.Sqrt(column), Scalar<T>.Sqrt(row));
        }

        using var copy = Scratch<T>.CopyOf(a[k..(k + 1), ..]);
        return (Kernel.Norm<T>(a.Column(k)), Kernel.Norm<T>(copy.Span));
    }

    /// <summary>The exponent by which to scale a column up and its row down, or 0 if that would gain under a twentieth.</summary>
    private static int Improvement(T column, T row)
    {
        T smaller = Scalar<T>.Min(column, row), larger = Scalar<T>.Max(column, row);
        if (T.IsZero(smaller) || Scalar<T>.LessOrEqual(larger - smaller, smaller))
        {
            return 0;
        }

        int step = (Scalar<T>.ILogB(larger) - Scalar<T>.ILogB(smaller)) / 2;
        T sum = Sum(step), next = Sum(step + 1), before = Sum(0);
        (step, sum) = Scalar<T>.Less(next, sum) ? (step + 1, next) : (step, sum);
        bool worthwhile = Scalar<T>.Less(sum, before - Scalar<T>.DivideByReal(before, Scalar<T>.FromInt(20)));
        return !worthwhile ? 0 : Scalar<T>.Less(column, row) ? step : -step;

        T Sum(int e) => Scalar<T>.ScaleB(smaller, e) + Scalar<T>.ScaleB(larger, -e);
    }

    /// <summary>A ← D⁻¹AD, unless an entry would overflow, or lose digits to underflow.</summary>
    private void TryScaleAtOnce(MatrixView<T> a, int[] exponents)
    {
        int top = Headroom.TopExponent<T>(_order), bottom = Scalar<T>.IsFixedPoint ? 0 : Scalar<T>.Traits.MinExponent;
        for (int j = 0; j < _order; j++)
        {
            for (int i = 0; i < _order; i++)
            {
                int step = T.IsZero(a[i, j]) ? 0 : exponents[j] - exponents[i];
                if ((step > 0 && Scalar<T>.ILogB(a[i, j]) + step > top) || (step < 0 && Scalar<T>.ILogB(a[i, j]) + step < bottom))
                {
                    return;
                }
            }
        }

        Scaling.Apply(a, (i, j) => exponents[j] - exponents[i]);
        _exponents = [.. exponents.Select((exponent, k) => exponent + Exponent(k))];
    }

    private bool TryScale(MatrixView<T> a, int k, int step)
    {
        // The entries outside the central block count in no norm, but they must not overflow either.
        T outside = step > 0 ? Kernel.MaxAbs<T>(a.Column(k)[..Low]) : Kernel.MaxAbs(a[k..(k + 1), High..]);
        if (!T.IsZero(outside) && Scalar<T>.ILogB(outside) + Math.Abs(step) > Headroom.TopExponent<T>(_order))
        {
            return false;
        }

        T diagonal = a[k, k];
        a[k, k] = T.Zero;
        Kernel.ScaleB(a.Column(k)[..High], step);
        for (int j = Low; j < _order; j++)
        {
            a[k, j] = Scalar<T>.ScaleB(a[k, j], -step);
        }

        a[k, k] = diagonal;
        (_exponents ??= new int[_order])[k] += step;
        return true;
    }
}
