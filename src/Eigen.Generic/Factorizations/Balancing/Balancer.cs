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
internal sealed class Balancer<T>
    where T : INumberBase<T>
{
    // Each sweep that changes anything lowers the norm, and the result is a similarity whenever it stops.
    private const int MostSweeps = 1000;
    private readonly int _order;
    private int[]? _permutation, _exponents;

    /// <summary>Permutes <paramref name="a"/> in place.</summary>
    public Balancer(MatrixView<T> a, Watch watch = default)
    {
        High = _order = a.Rows;
        Isolate(a, watch);
    }

    public int Low { get; private set; }

    public int High { get; private set; }

    /// <summary>Whether D is other than the identity.</summary>
    public bool IsScaled => _exponents is not null;

    /// <summary>Whether P may be other than the identity.</summary>
    public bool IsPermuted => _permutation is not null;

    /// <summary>The row of A that became row k of B.</summary>
    public int Origin(int k) => _permutation?[k] ?? k;

    /// <summary>The exponent of entry k of D.</summary>
    public int Exponent(int k) => _exponents?[k] ?? 0;

    /// <summary>Scales the permuted matrix in place. Its norms must not overflow.</summary>
    public void Scale(MatrixView<T> a, Watch watch = default)
    {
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

    /// <summary>The norms of column k and of row k.</summary>
    private static (T Column, T Row) Norms(MatrixView<T> a, int k)
    {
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
        _exponents = exponents;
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

    // A row that is zero in the central block, off the diagonal, goes to its end; such a column goes to its start.
    // Counting the nonzeros keeps this to n² operations.
    private void Isolate(MatrixView<T> a, Watch watch)
    {
        Span<int> counts = _order <= 64 ? stackalloc int[2 * _order] : new int[2 * _order];
        Span<int> inRow = counts[.._order], inColumn = counts[_order..];
        for (int j = 0; j < _order; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (i != j && !T.IsZero(column[i]))
                {
                    inRow[i]++;
                    inColumn[j]++;
                }
            }
        }

        while (High - Low > 1)
        {
            watch.Check();
            int row = inRow[Low..High].LastIndexOf(0), column = inColumn[Low..High].IndexOf(0);
            if (row < 0 && column < 0)
            {
                return;
            }

            (int from, int to) = row >= 0 ? (Low + row, --High) : (Low + column, Low++);
            _permutation ??= [.. Enumerable.Range(0, _order)];
            Permutations.SwapSymmetric(a, from, to);
            (_permutation[from], _permutation[to]) = (_permutation[to], _permutation[from]);
            (inRow[from], inColumn[from]) = (inRow[to], inColumn[to]);
            for (int k = Low; k < High; k++)
            {
                inRow[k] -= T.IsZero(a[k, to]) ? 0 : 1;
                inColumn[k] -= T.IsZero(a[to, k]) ? 0 : 1;
            }
        }

        Low = High;
    }
}

/// <summary>How near the top of the range a matrix may lie, and still have its rows and columns summed.</summary>
internal static class Headroom
{
    public static int TopExponent<T>(int order)
        where T : INumberBase<T> =>
        Math.Max(0, Scalar<T>.Traits.MaxExponent - 1 - (int)Math.Ceiling(Math.Log(8.0 * Math.Max(1, order), T.Radix)));

    /// <summary>
    /// Moves a matrix of immoderate size as high in the range as is safe, so that balancing loses none of its small entries.
    /// Returns the exponent that undoes it.
    /// </summary>
    public static int Lift<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        T largest = Kernel.MaxAbs(a);
        if (T.IsZero(largest) || (Scalar<T>.IsModerate(largest) && !Scalar<T>.IsFixedPoint))
        {
            return 0;
        }

        int exponent = Scalar<T>.ILogB(largest) - TopExponent<T>(a.Rows);
        Scaling.Apply(a, -exponent);
        return exponent;
    }
}
