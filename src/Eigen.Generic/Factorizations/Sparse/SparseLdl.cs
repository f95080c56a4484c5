using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// PSASPᵀ = LDLᴴ for a sparse Hermitian A, definite or not, by the multifrontal method (Duff and Reid 1983). P is the order of a
/// <see cref="SupernodalPlan"/>, changed where stability needs it, and S is a diagonal scaling. A and D have equally many
/// negative eigenvalues, by Sylvester's law of inertia.
/// </summary>
/// <remarks>A singular A is changed by one rounding error in each zero pivot, so the factors always exist.</remarks>
internal sealed class SparseLdl<T>
    where T : INumberBase<T>
{
    private const int MostScalingPasses = 8;

    private readonly SparseMatrix<T> _a;
    private readonly SupernodalPlan _plan;
    private readonly T[] _scales;
    private readonly BlockPivots<T> _pivots;
    private readonly SupernodalFactor<T>? _factor;

    // What the fronts pass on to their parents, latest last: the rows of each, and its lower triangle column by column.
    private readonly Stack<(int Order, int Waiting)> _updates = [];
    private int[] _updateRows = [];
    private T[] _updateValues = [];
    private int _rowCount, _valueCount;
    private T[]? _work;

    /// <param name="a">The matrix, whose entries lie within the pattern of the plan.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="keepFactor">False if only <see cref="Negatives"/> is wanted, which saves the memory of L.</param>
    /// <param name="watch">Cancellation.</param>
    public SparseLdl(SparseMatrix<T> a, SupernodalPlan plan, bool keepFactor, Watch watch)
    {
        (_a, _plan, _factor, _pivots, _scales) = (a, plan, keepFactor ? new(plan) : null, new(a.Rows), Equilibrate(a));
        (var front, int[] places) = (new Front<T>(), new int[a.Rows]);
        for (int s = 0; s < plan.Count; s++)
        {
            watch.Check();
            int candidates = Assemble(front, s, places);
            front.Eliminate(_pivots, watch);
            _factor?.Add(front);
            if (!plan.RowsBelow(s).IsEmpty)
            {
                PassOn(front, candidates);
            }
            else if (front.Eliminated < front.Order)
            {
                // When all columns are complete, finite ones always hold a stable pivot.
                throw new OverflowException($"The sparse factors do not fit in {Scalar<T>.Name}. Use a wider type.");
            }
        }

        (_updateRows, _updateValues) = ([], []);
    }

    /// <summary>The number of negative eigenvalues of A.</summary>
    public int Negatives => _pivots.Negatives;

    /// <summary>x ← A⁻¹b. The two must not overlap, and only one thread may solve at a time.</summary>
    public void Solve(ReadOnlySpan<T> b, Span<T> x)
    {
        Substitute(b, x);

        // The factors of a definite matrix cannot grow. Those of others can, and iterative refinement wins the digits back.
        if (!_pivots.IsDefinite)
        {
            IterativeRefinement.Run(b, x, Substitute, _a.Apply, IsRounding);
        }
    }

    /// <summary>
    /// Powers of the radix that bring the largest entry of every row of SAS near 1 (Ruiz 2001). The pivots can then be judged by
    /// one standard, whatever the units of the unknowns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Equilibrate(SparseMatrix<T> a)
    {
        T[] scales = new T[a.Rows], next = new T[a.Rows];
        Array.Fill(scales, T.One);
        bool changed = true;
        for (int pass = 0; changed && pass < MostScalingPasses; pass++, (scales, next) = (next, scales))
        {
            changed = false;
            for (int i = 0; i < a.Rows; i++)
            {
                ReadOnlySpan<int> columns = a.ColumnsOf(i);
                ReadOnlySpan<T> values = a.ValuesOf(i);
                T largest = T.Zero;
                for (int k = 0; k < columns.Length; k++)
                {
                    largest = Scalar<T>.Max(largest, Scalar<T>.LargerPart(values[k]) * scales[columns[k]]);
                }

                int excess = Scaling.Exponent(largest * scales[i]) / 2;
                (next[i], changed) = (Scalar<T>.ScaleB(scales[i], -excess), changed || excess != 0);
            }
        }

        return scales;
    }

    private static void Reserve<TItem>(ref TItem[] array, long length)
    {
        if (length > array.Length)
        {
            Array.Resize(ref array, (int)Math.Min(2 * length, Array.MaxLength));
        }
    }

    /// <summary>
    /// Sums the columns of A and the children's updates into a front, and returns how many columns are complete.
    /// </summary>
    /// <param name="front">The front.</param>
    /// <param name="supernode">Its supernode.</param>
    /// <param name="places">Workspace, for the place of each row in the front.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Assemble(Front<T> front, int supernode, int[] places)
    {
        (int first, int end) = _plan.ColumnsOf(supernode);
        ReadOnlySpan<int> below = _plan.RowsBelow(supernode);
        int children = _plan.ChildCount(supernode), waiting = 0, seen = 0;
        foreach ((int Order, int Waiting) update in _updates)
        {
            if (seen++ == children)
            {
                break;
            }

            waiting += update.Waiting;
        }

        // The columns that waited come first. So each child's rows keep their order, and its lower triangle stays lower.
        int candidates = waiting + end - first, order = candidates + below.Length;
        SparseFactorSize.Require((long)order * order / 2);
        front.Reset(order, candidates);
        Span<int> rows = front.Rows;
        for (int i = waiting; i < order; i++)
        {
            places[rows[i] = i < candidates ? first + i - waiting : below[i - candidates]] = i;
        }

        for (int j = first; j < end; j++)
        {
            int source = _plan.Order[j];
            ReadOnlySpan<int> columns = _a.ColumnsOf(source);
            ReadOnlySpan<T> values = _a.ValuesOf(source);
            Span<T> column = front.Column(places[j]);
            for (int k = 0; k < columns.Length; k++)
            {
                if (_plan.Positions[columns[k]] is var i && i >= j)
                {
                    column[places[i]] = Scalar<T>.Conjugate(values[k]) * _scales[source] * _scales[columns[k]];
                }
            }
        }

        for (int child = 0, filled = 0; child < children; child++)
        {
            (int size, int late) = _updates.Pop();
            Span<int> targets = _updateRows.AsSpan(_rowCount -= size, size);
            for (int i = 0; i < size; i++)
            {
                if (i < late)
                {
                    places[rows[filled] = targets[i]] = filled++;
                }

                targets[i] = places[targets[i]];
            }

            AddUpdate(front, targets);
        }

        return candidates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpdate(Front<T> front, ReadOnlySpan<int> targets)
    {
        int next = _valueCount -= (int)((long)targets.Length * (targets.Length + 1) / 2);
        for (; !targets.IsEmpty; next += targets.Length, targets = targets[1..])
        {
            Span<T> column = front.Column(targets[0]);
            ReadOnlySpan<T> values = _updateValues.AsSpan(next, targets.Length);
            for (int i = 0; i < targets.Length; i++)
            {
                column[targets[i]] += values[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOn(Front<T> front, int candidates)
    {
        int size = front.Order - front.Eliminated;
        Reserve(ref _updateRows, _rowCount + size);
        Reserve(ref _updateValues, _valueCount + (long)size * (size + 1) / 2);
        _updates.Push((size, candidates - front.Eliminated));
        front.Rows[front.Eliminated..].CopyTo(_updateRows.AsSpan(_rowCount));
        _rowCount += size;
        for (int j = front.Eliminated; j < front.Order; _valueCount += front.Order - j++)
        {
            front.Column(j)[j..].CopyTo(_updateValues.AsSpan(_valueCount));
        }
    }

    /// <summary>x ← SPᵀL⁻ᴴD⁻¹L⁻¹PSb. The two may be the same vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(ReadOnlySpan<T> b, Span<T> x)
    {
        int[] positions = _plan.Positions;
        _work ??= new T[2 * positions.Length];
        Span<T> y = _work.AsSpan(0, positions.Length), z = _work.AsSpan(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            y[positions[i]] = b[i] * _scales[i];
        }

        _factor!.Solve(y);
        _pivots.Solve(y, z);
        _factor.SolveAdjoint(z);
        for (int i = 0; i < positions.Length; i++)
        {
            x[i] = z[positions[i]] * _scales[i];
        }
    }

    /// <summary>Whether rounding explains a residual, in the scaling that gives every row the same weight.</summary>
    private bool IsRounding(ReadOnlySpan<T> residual, ReadOnlySpan<T> x)
    {
        (T worst, T size) = (T.Zero, T.Zero);
        for (int i = 0; i < x.Length; i++)
        {
            worst = Scalar<T>.Max(worst, Scalar<T>.LargerPart(residual[i]) * _scales[i]);
            size = Scalar<T>.Max(size, Scalar<T>.DivideByReal(Scalar<T>.LargerPart(x[i]), _scales[i]));
        }

        return Scalar<T>.LessOrEqual(worst, Scalar<T>.FromInt(64) * Scalar<T>.Epsilon * size);
    }
}
