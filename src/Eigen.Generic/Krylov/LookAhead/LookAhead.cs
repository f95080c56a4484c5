namespace Eigen.Generic;

/// <summary>
/// The block recurrences of two-sided Lanczos (Ziegler 2001, Theorems 3.5 and 4.3, and §4.2.1). A block grows by inner steps
/// until its part of D is safely invertible, and a regular step then closes it. Each reaches back one block and no further.
/// </summary>
internal sealed class LookAhead<T>
    where T : INumberBase<T>
{
    // How many invertible blocks that fail (4.11) are tried before the best of them is taken.
    private const int MostCandidates = 4;
    private const int DefaultBlockSize = 32;

    private readonly LanczosProcess<T> _process;
    private readonly LanczosOptions<T> _options;
    private readonly LanczosMirror<T>? _mirror;
    private readonly KrylovSide[] _sides;
    private readonly StabilityBounds<T> _bounds;
    private readonly Dictionary<(int Left, int Right), T> _pairs = [];
    private readonly int _maxBlockSize;

    // The first vector of the open block, and the block before it.
    private int _start;
    private DiagonalBlock<T>? _previous;

    // The C of check (4.7), or zero if check (4.6) is used.
    private T _firstProduct = T.Zero;

    public LookAhead(LanczosProcess<T> process, LanczosOptions<T> options, LanczosMirror<T>? mirror)
    {
        (_process, _options, _mirror, _bounds) = (process, options, mirror, new(options));
        _sides = mirror is null ? [KrylovSide.Right, KrylovSide.Left] : [KrylovSide.Right];
        _maxBlockSize = options.Variant == LanczosVariant.Ordinary ? 1
            : options.MaxBlockSize ?? (Scalar<T>.IsExact ? int.MaxValue : DefaultBlockSize);
    }

    public BlockDiagonal<T> D { get; } = new();

    /// <summary>One for each step, the steps of a block that was given up included.</summary>
    public List<LanczosCheck<T>> Checks { get; } = [];

    private bool IsMinimal => _options is { Variant: LanczosVariant.Minimal, InnerRecurrence: null } && _mirror is null;

    /// <summary>Closes the next block, or says why it cannot and leaves the bases as they were.</summary>
    public KrylovOutcome BuildBlock()
    {
        (_start, _previous) = (D.Order, D.Last);
        _pairs.Clear();
        foreach (KrylovSide side in _start == 0 && _options.AbsoluteGrowth && !Scalar<T>.IsExact ? _sides : [])
        {
            _firstProduct = Scalar<T>.Max(_firstProduct, Kernel.Norm(Basis(side).Product));
        }

        List<LanczosCheck<T>> candidates = [];

        // The minimal left vectors depend on the last right one, so they wait until the length of the block is known.
        bool leftWaits = IsMinimal;
        KrylovOutcome outcome = KrylovOutcome.Running;
        for (int end = _start + 1; outcome == KrylovOutcome.Running && candidates.Count < MostCandidates; end++)
        {
            if (leftWaits && !(_options.Plan?.Waits.Contains(end) ?? _bounds.IsNegligible(Pair(_start, end - 1))))
            {
                leftWaits = false;
                AddMinimalLeftVectors(end);
            }

            LanczosCheck<T> check = Check(end, leftWaits);
            Checks.Add(check);
            if (_options.Plan?.Ends.Contains(end) ?? !_bounds.IsNegligible(check.Pivot))
            {
                Close(check);
                if (Scalar<T>.IsExact || Scalar<T>.LessOrEqual(_bounds.Excess(check), T.One))
                {
                    return Commit(check);
                }

                candidates.Add(check);
                D.RemoveLast();
                Truncate(end);
            }

            outcome = Grow(end, leftWaits);
        }

        if (candidates.Count == 0)
        {
            Truncate(_start + 1);
            return outcome;
        }

        LanczosCheck<T> best = candidates.Aggregate((p, q) => Scalar<T>.Less(_bounds.Excess(q), _bounds.Excess(p)) ? q : p);
        Truncate(best.Step);
        Close(best);
        return Commit(best);
    }

    /// <summary>The inner step, on both sides unless the left waits. Returns what stands in its way, if anything does.</summary>
    private KrylovOutcome Grow(int end, bool leftWaits)
    {
        KrylovOutcome noCure = Scalar<T>.IsExact ? KrylovOutcome.IncurableBreakdown : KrylovOutcome.UncuredBreakdown;
        KrylovOutcome limit = _options.Variant == LanczosVariant.Ordinary ? KrylovOutcome.SeriousBreakdown
            : end == _process.Operator.Rows ? noCure
            : end == _process.MaxSteps ? KrylovOutcome.StepLimit
            : end - _start == _maxBlockSize ? KrylovOutcome.BlockLimit
            : KrylovOutcome.Running;
        if (limit != KrylovOutcome.Running)
        {
            return limit;
        }

        foreach (KrylovSide side in leftWaits ? [KrylovSide.Right] : _sides)
        {
            T[] column = Column(side, end - 1);
            for (int j = _start; j < end && _options.InnerRecurrence is { } recurrence; j++)
            {
                column[^(end - j)] = recurrence(side, end - 1 - _start, j - _start) / Basis(side).ScaleRatio(j, end - 1);
            }

            Extend(side, column, _options is { Variant: LanczosVariant.Orthogonal, InnerRecurrence: null } ? end - _start : 0);
            if (_process.Vanishes(Basis(side)))
            {
                return noCure;
            }
        }

        return KrylovOutcome.Running;
    }

    /// <summary>
    /// Each is Aᵀ times the one before, less the multiple of the first that makes it orthogonal to the last right vector.
    /// </summary>
    private void AddMinimalLeftVectors(int end)
    {
        KrylovBasis<T> left = _process.Left;
        T corner = Pair(_start, end - 1);
        for (int i = _start; i < end - 1; i++)
        {
            T[] column = Column(KrylovSide.Left, i);
            T coefficient = T.IsZero(corner) ? T.Zero : Kernel.Dot<T>(left.Product, _process.Right[end - 1]) / corner;

            // Any coefficient gives a valid basis, so one that would drown the product is left out.
            column[^(i + 1 - _start)] = _bounds.Allows(coefficient, left.ProductNorm) ? coefficient : T.Zero;
            Extend(KrylovSide.Left, column);
        }
    }

    /// <summary>
    /// The regular step: adds the open block to D, and to each basis the product less its projection on the last two blocks.
    /// </summary>
    private void Close(LanczosCheck<T> check)
    {
        int end = check.Step, size = end - _start;
        var block = new DiagonalBlock<T>(_start, OpenBlock(end));
        D.Add(block);
        T corner = Kernel.Dot<T>(_process.Left[end - 1], _process.Right.Product);
        (check.IsSingular, check.Growth, check.Cancellation) = (false, T.Zero, T.Zero);
        foreach (KrylovSide side in _sides)
        {
            T[] column = Column(side, end - 1);
            Span<T> own = column.AsSpan(^size);
            Kernel.Gemv(
                T.One, Basis(Opposite(side)).Vectors(_start, end - 1), Op.Transpose, Basis(side).Product, T.Zero, own[..^1]);
            own[^1] = corner;
            block.Solve(side, own);
            Extend(side, column);
            Measure(check, Basis(side), column.AsSpan(..^size), own);
        }

        if (end == _process.Operator.Rows || _process.VanishingSides != KrylovSide.None)
        {
            check.Cancellation = T.Zero;
        }
    }

    private void Measure(LanczosCheck<T> check, KrylovBasis<T> basis, ReadOnlySpan<T> previous, ReadOnlySpan<T> own)
    {
        if (!Scalar<T>.IsExact && !T.IsZero(basis.ProductNorm))
        {
            T residual = Scalar<T>.Max(basis.Divisor(check.Step), Scalar<T>.Epsilon * basis.OperatorNorm);
            T unit = T.IsZero(_firstProduct) ? basis.ProductNorm : _firstProduct;
            check.Growth = Scalar<T>.Max(check.Growth, Scalar<T>.Max(Sum(previous), Sum(own)) / unit);
            check.Cancellation = T.IsZero(residual)
                ? check.Cancellation
                : Scalar<T>.Max(check.Cancellation, basis.OperatorNorm / residual);
        }

        static T Sum(ReadOnlySpan<T> coefficients)
        {
            T sum = T.Zero;
            foreach (T coefficient in coefficients)
            {
                sum += Scalar<T>.Magnitude(coefficient);
            }

            return sum;
        }
    }

    private KrylovOutcome Commit(LanczosCheck<T> check)
    {
        check.ClosesBlock = true;
        Checks.RemoveRange(check.Step, Checks.Count - check.Step);
        if (!Scalar<T>.IsExact)
        {
            _bounds.Adapt(check);
        }

        _process.Right.Release(_start);
        _process.Left.Release(_start);
        return _process.VanishingSides == KrylovSide.None ? KrylovOutcome.Running : KrylovOutcome.InvariantSubspace;
    }

    /// <summary>
    /// A column of H for the product with vector j: its coefficients on the previous block, then zeros for the open one.
    /// </summary>
    private T[] Column(KrylovSide side, int j)
    {
        int before = _previous?.Size ?? 0;
        var column = new T[before + j + 1 - _start];
        Array.Fill(column, T.Zero);
        if (_previous is not null)
        {
            // Of the previous block's left vectors only the last sees Av, and it does so through the first of this block
            // (§4.2.2.3).
            T overlap = side == KrylovSide.Right ? Pair(_start, j) : Pair(j, _start);
            column[before - 1] = Basis(Opposite(side)).Divisor(_start) * overlap;
            _previous.Solve(side, column.AsSpan(..before));
        }

        return column;
    }

    /// <summary>
    /// What says whether the open block is invertible. In exact arithmetic it is as soon as its first row is not zero (Lemma
    /// 3.2), and a negligible first row settles the matter in any arithmetic. While the left waits, that row is all there is.
    /// </summary>
    private LanczosCheck<T> Check(int end, bool leftWaits)
    {
        T last = Pair(_start, end - 1);
        return Scalar<T>.IsExact ? new(end, last)
            : leftWaits || Enumerable.Range(_start, end - _start).All(j => _bounds.IsNegligible(Pair(_start, j)))
            ? new(end, Scalar<T>.Magnitude(last)) { IsCorner = true }
            : new(end, BlockDiagonal<T>.SmallestSingularValue(OpenBlock(end)));
    }

    private Matrix<T> OpenBlock(int end)
    {
        int size = end - _start;
        bool isAntidiagonal = Scalar<T>.IsExact && IsMinimal && _options.Plan is null;
        return Matrix.Create(size, size, (i, j) => isAntidiagonal && i + j != size - 1 ? T.Zero : Pair(_start + i, _start + j));
    }

    /// <summary>w[i]ᵀv[j], for vectors of the open block.</summary>
    private T Pair(int i, int j) =>
        _pairs.TryGetValue((i, j), out T? known) ? known : _pairs[(i, j)] = Kernel.Dot<T>(_process.Left[i], _process.Right[j]);

    private void Extend(KrylovSide side, T[] column, int orthogonalTo = 0)
    {
        Basis(side).Extend(column, orthogonalTo, _options.Reorthogonalize ? Rebiorthogonalization(side) : null);
        _mirror?.Reflect(_process.Right, _process.Left);
    }

    private Purge<T> Rebiorthogonalization(KrylovSide side) =>
        x => D.Project(side, Basis(side).All(D.Order), Basis(Opposite(side)).All(D.Order), x);

    private void Truncate(int count)
    {
        _process.Right.Truncate(count);
        _process.Left.Truncate(count);
    }

    private KrylovBasis<T> Basis(KrylovSide side) => side == KrylovSide.Right ? _process.Right : _process.Left;

    private static KrylovSide Opposite(KrylovSide side) => KrylovSide.Both ^ side;
}
