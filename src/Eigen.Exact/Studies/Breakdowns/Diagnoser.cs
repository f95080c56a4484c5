using Size = Eigen.Exact.BigFloat<Eigen.Exact.Bits64>;

namespace Eigen.Exact;

/// <summary>
/// Compares three runs: the exact one, the exact one on the rounded input, and the one in <typeparamref name="T"/>. What differs
/// between the first two is the input's doing, and between the last two the recurrence's.
/// </summary>
internal sealed class Diagnoser<T>
    where T : INumberBase<T>
{
    private static readonly Size Quarter = SizeOf(KrylovTolerance<T>.Quarter), Half = SizeOf(KrylovTolerance<T>.Half);

    private readonly LanczosProcess<T> _run;
    private readonly ExactPivots _exact, _rounded;
    private readonly List<DiagnosedStep> _steps = [];

    // Where the run's open block starts.
    private int _start;

    // The smallest pivot that the run has divided by, and the first step at which it had lost its biorthogonality.
    private Size _leastPivot = 1;
    private int? _lostAt;

    private Diagnoser(LanczosProcess<T> run, ExactPivots exact, ExactPivots rounded) =>
        (_run, _exact, _rounded) = (run, exact, rounded);

    public static LanczosDiagnosis<T> Diagnose<TExact>(
        ILinearOperator<TExact> a, TExact[] right, TExact[] left, LanczosOptions<T>? options)
        where TExact : INumberBase<TExact>
    {
        if (Scalar<T>.IsExact || (Scalar<TExact>.IsComplex && !Scalar<T>.IsComplex))
        {
            throw new NotSupportedException(Scalar<T>.IsExact
                ? $"Diagnose needs a type that rounds, and {Scalar<T>.Name} does not. Lanczos.Run gives the exact run."
                : $"The problem is complex, so it must be diagnosed in a complex type such as ComplexNumber<{Scalar<T>.Name}>.");
        }

        KrylovInput.Operator(a, nameof(Lanczos));
        Require.StartingVector<TExact>(right, a.Rows);
        Require.StartingVector<TExact>(left, a.Rows);
        options ??= new();
        ExactLanczos.RequireSteps(a.Rows, options);

        SparseMatrix<TExact> entries = a.Entries();
        ILinearOperator<T> stored = a is Matrix<TExact> dense ? dense.To<T>() : entries.To<T>();
        (T[] storedRight, T[] storedLeft) = (Rounded(right, nameof(right)), Rounded(left, nameof(left)));
        LanczosProcess<T> run = Lanczos.Run(stored, storedRight, storedLeft, options with { Progress = null });

        var watch = new Watch(options.CancellationToken, options.Progress);
        var exactOptions = new LanczosOptions<TExact>
        {
            Variant = options.Variant == LanczosVariant.Ordinary ? LanczosVariant.Minimal : options.Variant,
            Form = options.Form?.Entries().To<TExact>(),
            MaxSteps = options.MaxSteps,
            CancellationToken = options.CancellationToken,
        };
        SparseMatrix<TExact> roundedEntries = stored.Entries().To<TExact>();
        (TExact[] roundedRight, TExact[] roundedLeft) =
            (Array.ConvertAll(storedRight, Scalar<TExact>.From), Array.ConvertAll(storedLeft, Scalar<TExact>.From));
        bool isInputExact = entries.Triplets().SequenceEqual(roundedEntries.Triplets()) && right.SequenceEqual(roundedRight)
            && left.SequenceEqual(roundedLeft);
        ExactPivots exact = ExactPivots.Of(
            entries, right, left, exactOptions, run.Checks, ExactPivots.Budget, watch.Stage(0, isInputExact ? 1 : 0.75));
        ExactPivots rounded = isInputExact
            ? exact
            : ExactPivots.Of(roundedEntries, roundedRight, roundedLeft, exactOptions, run.Checks, ExactPivots.Budget / 4,
                watch.Stage(0.75, 1));
        var diagnoser = new Diagnoser<T>(run, exact, rounded);
        List<DiagnosedStep> steps = diagnoser.Judge();
        return new(run, exact, rounded.Profile, steps, diagnoser._lostAt, options.Reorthogonalize);

        static T[] Rounded(TExact[] x, string name) =>
            Array.ConvertAll(x, Scalar<T>.From) is var nearest && !KrylovBasis<T>.IsZero(nearest)
            ? nearest
            : throw new ArgumentException(
                $"The {name} starting vector is too small for {Scalar<T>.Name} and rounds to zero.", name);
    }

    private static Size SizeOf(T x) => Scalar<Size>.From(Scalar<T>.RealPart(x));

    /// <summary>Whether two pivots are within a factor of 2.</summary>
    private static bool Agree(Size x, Size y) => x <= 2 * y && y <= 2 * x;

    private List<DiagnosedStep> Judge()
    {
        foreach (LanczosCheck<T> check in _run.Checks)
        {
            Add(check);
        }

        // A residual that was only nearly zero ended the run.
        if (_run.Outcome == KrylovOutcome.InvariantSubspace && _run.Dimension < _run.MaxSteps
            && _run.Dimension < _exact.Profile.Dimension)
        {
            Add(new(_run.Dimension + 1, T.Zero));
        }

        return _steps;
    }

    private void Add(LanczosCheck<T> check)
    {
        int step = check.Step;
        Size? loss = step <= _run.Dimension && _run.Right.KeepsAll ? SizeOf(_run.LossByStep[step - 1]) : null;
        BreakdownVerdict verdict = Verdict(check);

        // Up to a loss of √ε, H is still a projection of A to working precision (Day 1997). Where the pivots have sunk, a smaller
        // loss already spoils three quarters of their digits.
        _leastPivot = check.ClosesBlock && verdict == BreakdownVerdict.Regular
            ? Size.Min(_leastPivot, SizeOf(check.Pivot))
            : _leastPivot;
        _lostAt ??= loss > Size.Min(Half, Quarter * _leastPivot) ? step : null;
        verdict = verdict == BreakdownVerdict.Regular && _lostAt is not null ? BreakdownVerdict.BiorthogonalityLost : verdict;
        _steps.Add(new()
        {
            Step = step,
            ExactPivot = _exact.At(step),
            RoundedInputPivot = _rounded.At(step),
            Pivot = SizeOf(check.Pivot),
            BiorthogonalityLoss = loss,
            ClosesBlock = check.ClosesBlock,
            Verdict = verdict,
            Cause = verdict is BreakdownVerdict.ExactBreakdownHidden or BreakdownVerdict.BreakdownMadeByRounding
                ? Cause(check)
                : RoundingSource.None,
            IsProved = _exact.Profile.IsProvedAt(step),
        });
        _start = check.ClosesBlock ? step : _start;
    }

    private BreakdownVerdict Verdict(LanczosCheck<T> check)
    {
        if (!_exact.Profile.IsIndex(check.Step))
        {
            return check.ClosesBlock ? BreakdownVerdict.ExactBreakdownHidden : BreakdownVerdict.ExactBreakdownSeen;
        }

        // After a hidden breakdown the two runs have different blocks, until the next degree index.
        if ((_exact.InBlock(_start, check.Step) ?? _exact.At(check.Step)) is not Size truth)
        {
            return BreakdownVerdict.Undetermined;
        }

        Size pivot = SizeOf(check.Pivot);
        bool isTooSmall = 2 * pivot < truth;
        if (!check.ClosesBlock)
        {
            return isTooSmall || (check.IsSingular && !Agree(truth, pivot))
                ? BreakdownVerdict.BreakdownMadeByRounding
                : BreakdownVerdict.NearBreakdown;
        }

        // Dividing by a hidden zero makes the next pivot as small, though the exact one is not.
        if (check.Step == _start + 1 && pivot <= Quarter * Size.Min(truth, Quarter))
        {
            return BreakdownVerdict.BreakdownMadeByRounding;
        }

        return Falls(truth, _start == 0 ? 1 : _exact.At(_start) ?? 0) ? BreakdownVerdict.NearBreakdown
            : isTooSmall && Falls(pivot, _start == 0 ? 1 : _steps[_start - 1].Pivot) ? BreakdownVerdict.BreakdownMadeByRounding
            : BreakdownVerdict.Regular;

        // A near breakdown is a sudden fall of the pivot. Pivots that sink slowly do no harm until half of the digits are gone.
        static bool Falls(Size now, Size before) => now <= Quarter * Size.Max(before, Quarter);
    }

    private RoundingSource Cause(LanczosCheck<T> check)
    {
        (Size? given, Size? stored) = (_exact.At(check.Step), _rounded.At(check.Step));
        bool storedIsIndex = _rounded.Profile.IsIndex(check.Step);
        bool byInput = _exact.Profile.IsIndex(check.Step) != storedIsIndex
            || (given is Size x && stored is Size y && !Agree(x, y));
        bool byRecurrence = !byInput || (storedIsIndex
            ? _rounded.InBlock(_start, check.Step) is Size z && !Agree(z, SizeOf(check.Pivot))
            : check.ClosesBlock);
        return (byInput ? RoundingSource.Input : 0) | (byRecurrence ? RoundingSource.Recurrence : 0);
    }
}
