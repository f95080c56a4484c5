namespace Eigen.Generic;

/// <summary>How a <see cref="KrylovSchur{T}"/> iteration treats its operator.</summary>
internal enum KrylovSides
{
    /// <summary>Arnoldi's method, for right vectors.</summary>
    Right,

    /// <summary>The same for a Hermitian operator, whose projection is taken to be Hermitian: thick-restart Lanczos.</summary>
    Hermitian,

    /// <summary>Right and left vectors, joined by an <see cref="ObliqueProjection"/>: restarted look-ahead Lanczos.</summary>
    Oblique,
}

/// <summary>
/// The Krylov-Schur iteration (Stewart 2001): fill the basis, sort the Schur form of H, keep its best part, and lock the leading
/// Schur vectors that have converged.
/// </summary>
internal sealed class KrylovSchur<T>
    where T : INumberBase<T>
{
    // The share of the progress that goes to convergence. The rest is for the checks that follow.
    private const double SearchShare = 0.9;

    // A probe may take this many restarts, and three times those of the search: it too must tell the last value from the next.
    private const int ProbeRestarts = 50;

    private readonly PartialRequest<T> _request;
    private readonly KrylovSides _kind;
    private readonly int _count;
    private bool _hasOwnStart;

    // The values to be found again, if this is the search for the left vectors of another.
    private ComplexPair<T>[] _models = [];
    private ComplexPair<T>[] _leftValues = [];

    /// <param name="request">The settings, and the account of the work.</param>
    /// <param name="a">The operator to iterate with.</param>
    /// <param name="goal">Which of its eigenvalues are wanted.</param>
    /// <param name="count">How many.</param>
    /// <param name="kind">The method.</param>
    public KrylovSchur(PartialRequest<T> request, ILinearOperator<T> a, Goal<T> goal, int count, KrylovSides kind)
    {
        (_request, Goal, _count, _kind, a) = (request, goal, count, kind, request.Counted(a));
        Sides = kind == KrylovSides.Oblique ? [Side(a.Apply), Side(a.ApplyTranspose)] : [Side(a.Apply)];

        KrylovDecomposition<T> Side(Action<ReadOnlySpan<T>, Span<T>> apply) =>
            new(apply, a.Rows, request.Capacity(a.Rows, count), request.Random);
    }

    public Goal<T> Goal { get; }

    /// <summary>
    /// How many steps to take between tests of convergence. By default the basis is filled first. A test costs a dense Schur
    /// form, so testing sooner pays only if products are dear.
    /// </summary>
    public int StepsPerTest { get; init; } = int.MaxValue;

    /// <summary>The decomposition for A, then that for Aᵀ if there are two sides.</summary>
    public KrylovDecomposition<T>[] Sides { get; }

    public KrylovDecomposition<T> Right => Sides[0];

    public bool IsHermitian => _kind == KrylovSides.Hermitian;

    /// <summary>The Ritz values of the last cycle, best first.</summary>
    public ComplexPair<T>[] Values { get; private set; } = [];

    /// <summary>The count asked for, or one more to keep a conjugate pair whole.</summary>
    public int Wanted { get; private set; }

    /// <summary>How many of the wanted have converged. Their Schur vectors lead each side's basis.</summary>
    public int Converged { get; private set; }

    public int Cycles { get; private set; }

    /// <summary>The mean fraction of the way, in digits, that the wanted residuals have come.</summary>
    public double Progress { get; private set; }

    /// <summary>The smallest magnitude among the wanted values.</summary>
    public T SmallestWanted => Values[..Wanted].Select(value => value.Magnitude).Aggregate(Scalar<T>.Min);

    /// <summary>
    /// The residual at which a Schur vector is locked. It goes by the smallest wanted value, as all inherit the error.
    /// </summary>
    public T Threshold => Scalar<T>.Max(
        _request.Tolerance * SmallestWanted / Scalar<T>.Sqrt(Scalar<T>.FromInt(Wanted)),
        Scalar<T>.Epsilon * Right.Norm + (Scalar<T>.IsFixedPoint ? Scalar<T>.Tiny : T.Zero));

    /// <summary>Finds the wanted Schur vectors.</summary>
    /// <param name="start">The caller's starting vector, or null for a random one.</param>
    /// <param name="abandon">Asked after each cycle that has not converged, whether to stop.</param>
    /// <returns>Whether they converged.</returns>
    public bool Run(T[]? start, Func<bool>? abandon = null)
    {
        _hasOwnStart = start is not null;
        return Converge(start, abandon);
    }

    /// <summary>After convergence, looks for better eigenvalues that were missed, and takes them in.</summary>
    /// <param name="isRealSpectrum">Whether the operator is known to be Hermitian, or as good as that.</param>
    /// <returns>How sure it is that none is left. If the restarts run out, <see cref="Converged"/> may have fallen.</returns>
    public Completeness FindMissed(bool isRealSpectrum)
    {
        if (Right.Capacity == Right.Order || !_request.Options.CheckForMissed)
        {
            return Right.Capacity == Right.Order ? Completeness.Counted : Completeness.Unknown;
        }

        // From a random start, Lanczos' method finds the ends of a real spectrum in order, but one copy of each value only.
        bool onlyCopies = isRealSpectrum && !_hasOwnStart && (Goal.IsShifted || !Goal.WantsNearest);
        for (int budget = ProbeRestarts + 3 * Cycles; ;)
        {
            var probe = new MissProbe<T>(this, _request);
            if (probe.Run(onlyCopies, budget) is var verdict && verdict != ProbeVerdict.Missed)
            {
                return verdict == ProbeVerdict.RuledOut ? Completeness.Likely : Completeness.Unknown;
            }

            ComplexPair<T>[] before = Values[.._count];
            int end = Cycles + budget;
            if (!Converge(probe.Suspect, abandon: () => Cycles >= end) || !before.Zip(Values).Any(IsGain))
            {
                return Completeness.Unknown;
            }
        }

        bool IsGain((ComplexPair<T> Old, ComplexPair<T> New) value) =>
            Scalar<T>.Less(Goal.RitzScore(value.Old) + Goal.Slack(value.Old, Threshold), Goal.RitzScore(value.New));
    }

    /// <summary>
    /// After convergence, a decomposition for the transposed operator whose leading Schur vectors belong to the same eigenvalues.
    /// If they do not converge it holds the best there is, and the residuals will show that.
    /// </summary>
    public KrylovDecomposition<T> LeftSide(ILinearOperator<T> transposed)
    {
        // The left side of an oblique projection serves, unless it has fewer copies of a value than the right.
        if (_kind == KrylovSides.Oblique && Values[..Wanted].Zip(_leftValues).All(IsMatch))
        {
            return Sides[1];
        }

        var left = new KrylovSchur<T>(_request, transposed, Goal, Wanted, KrylovSides.Right)
        {
            StepsPerTest = StepsPerTest,
            _models = Values[..Wanted],
        };

        // One start finds one copy of each value. Where a further copy has no match, the search goes on from its right vector.
        for (int matched = 0, before = -1; before < matched && matched < Wanted;)
        {
            T[] start = new T[Right.Order], ones = [.. Enumerable.Repeat(T.One, Wanted - matched)];
            Kernel.Gemv<T>(T.One, Right.V[.., matched..Wanted], Op.None, ones, T.Zero, start);
            Kernel.Conjugate<T>(start);
            (left.Converged, before) = (matched, matched);
            int end = left.Cycles + ProbeRestarts + 3 * Cycles;
            if (left.Converge(start, abandon: () => left.Cycles >= end))
            {
                matched = Values[..Wanted].Zip(left.Values).TakeWhile(IsMatch).Count();
            }
        }

        return left.Right;

        // The two values of a conjugate pair always come in the same order.
        bool IsMatch((ComplexPair<T> Right, ComplexPair<T> Left) value) => Scalar<T>.LessOrEqual(
            (value.Right - value.Left).Size, KrylovTolerance<T>.Half * value.Right.Size + Scalar<T>.FromInt(1024) * Threshold);
    }

    /// <summary>The restart cycle. Throughout, AV = VH + vbᵀ on each side, and V starts with the locked Schur vectors.</summary>
    private bool Converge(T[]? start, Func<bool>? abandon)
    {
        foreach (KrylovDecomposition<T> side in Sides)
        {
            side.Truncate(SortedSchur<T>.WholeBlocks(side.H, Converged));
            side.StartAfresh(side == Right ? start : ObliqueProjection.DualStart(Right));
        }

        while (true)
        {
            // Expand: Arnoldi steps fill the basis. With an oblique projection, one Lanczos step then joins the two sides.
            int kept = Sides.Max(side => side.Size);
            long size = _kind == KrylovSides.Oblique ? Right.Capacity : Math.Max(kept, 2L * _count) + StepsPerTest;
            Array.ForEach(Sides, side => side.Fill((int)Math.Min(size, side.Capacity)));
            if (_kind == KrylovSides.Oblique)
            {
                ObliqueProjection.CloseBlock(Right, Sides[1], earliest: Math.Max(kept + 1, _count + 4));
            }

            // Sort: H = QSQᴴ, with the best Ritz values first on the diagonal of S. The left side follows the right.
            SortedSchur<T> right = Sort(Right, Rank);
            SortedSchur<T>[] forms =
                [right, .. Sides[1..].Select(side => Sort(side, values => Ranking.Match(values, right.Values)))];
            (Values, _leftValues, Wanted) = (right.Values, forms[^1].Values, right.Whole(_count));

            // Test: entry j of bᵀQ is the residual of Schur vector j. The leading ones that are small enough will be locked.
            T threshold = Threshold;
            int[] locked = Array.ConvertAll(forms, form => Math.Min(form.CountConverged(threshold), form.Whole(Wanted)));
            Converged = Math.Min(Wanted, locked.Min());
            _request.Report(SearchShare * (Progress = forms.Average(form => form.Progress(Wanted, threshold, Right.Norm))));
            if (size < Right.Capacity && (Converged < Wanted || Right.Capacity == Right.Order))
            {
                continue;
            }

            // Shrink: S is triangular, so any leading columns of VQ satisfy the same equation. Dropping the others filters the
            // start with a polynomial whose roots are the unwanted Ritz values.
            for (int i = 0; i < Sides.Length; i++)
            {
                Sides[i].Shrink(forms[i], forms[i].RestartSize(Wanted, Cycles), locked[i]);
                if (_kind == KrylovSides.Oblique && Converged < Wanted)
                {
                    Sides[i].Reorthogonalize();
                }
            }

            Cycles++;
            if (Converged == Wanted || abandon?.Invoke() == true || !_request.TryRestart())
            {
                return Converged == Wanted;
            }
        }
    }

    private int[] Rank(ComplexPair<T>[] values) =>
        [.. Ranking.Match(values, _models).Union(Ranking.BestFirst(values, Goal.RitzScore))];

    private SortedSchur<T> Sort(KrylovDecomposition<T> side, Func<ComplexPair<T>[], int[]> order) =>
        new(side, 0, IsHermitian, order, _request.Projections);
}
