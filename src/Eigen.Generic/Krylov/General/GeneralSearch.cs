using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// A few eigenvalues of a problem whose eigenvalues cannot be counted. It tries the cheapest method first, and goes on to the
/// next until one has converged and ruled out a miss. If none does, the best attempt is the answer.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="factors">Its factorisations, or null if it has no entries, or the caller has a solver.</param>
internal sealed class GeneralSearch<T, TReal>(PartialProblem<T, TReal> problem, ShiftedFactors<T>? factors)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    // The orders, in double, up to which the dense solver comes first, and up to which it is the last resort. At these it takes
    // about a tenth of a second, and about twenty seconds.
    private const int SmallOrder = 300, LargestDenseOrder = 2500;

    // The cycles that a method is given when another can follow it, or has already given an answer.
    private const int ShortTrial = 30, LongTrial = 200;

    private readonly PartialRequest<T> _request = problem.Request;
    private readonly KrylovSides _kind = problem.Request.WantsLeft && !(problem.IsHermitian && problem.B is null)
        ? KrylovSides.Oblique : KrylovSides.Right;

    private FoundPairs<TReal>? _best;
    private StrongBox<T>? _norm;

    private T Norm => (_norm ??= new(MeasureNorm())).Value!;

    public FoundPairs<TReal> Run()
    {
        foreach (FoundPairs<TReal> attempt in Attempts())
        {
            _best = _best is null || Compare(attempt, _best) >= 0 ? attempt : _best;

            // Poor values from an iteration mean that the problem is sensitive, and no other method would do better.
            bool isChecked = attempt.Completeness != Completeness.Unknown || !_request.Options.CheckForMissed;
            if (attempt.Failure is null && (isChecked || !IsAccurate(attempt)))
            {
                break;
            }
        }

        return _best!;
    }

    /// <summary>The methods in the order in which they are tried. Each runs only if it is asked for.</summary>
    private IEnumerable<FoundPairs<TReal>> Attempts()
    {
        // The dense solver's errors go by the norm, so where they spoil the values an iteration may still do better.
        if (AllowsDense(SmallOrder))
        {
            _best = DensePairs<T, TReal>.Solve(problem);
            if (IsAccurate(_best))
            {
                yield return _best;
                yield break;
            }
        }

        // When |σ| is many times ‖A‖, the θ are no better separated than the λ, and forming A − σI rounds digits of A away.
        T target = problem.Goal.Target;
        bool shiftsToTarget = problem.Goal.WantsNearest && (_request.Options.ShiftedInverse is not null || problem.B is not null
            || (factors is not null && Scalar<T>.LessOrEqual(Scalar<T>.LargerPart(target) / Scalar<T>.FromInt(16), Norm)));
        bool mayShift = shiftsToTarget || (factors is not null && problem.B is null && !problem.Goal.WantsNearest);
        bool hasDenseLeft = !AllowsDense(SmallOrder) && AllowsDense(LargestDenseOrder);

        // Products alone come first, until another method looks cheaper than going on.
        KrylovSchur<T>? plain = null;
        if (!shiftsToTarget || (factors is not null && problem.B is null && !problem.ShouldFactorAtOnce(factors)))
        {
            (FoundPairs<TReal> pairs, plain) = Plain(iteration => iteration.Cycles >= ShortTrial && factors is not null
                && problem.Remaining(iteration, factors) is var remaining
                && ((hasDenseLeft && remaining > DensePairs<T, TReal>.Cost(problem.Order))
                    || (mayShift && factors.CanSearchWithin(remaining, problem.Capacity))));
            yield return pairs;
            if (!_request.HasRestartsLeft)
            {
                yield break;
            }
        }

        if (shiftsToTarget && (plain is null || factors!.Fits))
        {
            yield return Shifted(target, hasDenseLeft ? LongTrial : int.MaxValue);
        }
        else if (mayShift && ShiftBeside(plain!) is [var shift] && factors!.Fits)
        {
            yield return Shifted(shift, ShortTrial);
        }

        if (hasDenseLeft)
        {
            yield return DensePairs<T, TReal>.Solve(problem);
        }
        else if (plain is not null && plain.Converged < plain.Wanted)
        {
            yield return Plain(iteration => _best!.Failure is null && iteration.Cycles >= LongTrial).Pairs;
        }
    }

    /// <summary>A slower type reaches the same time at a smaller order.</summary>
    private bool AllowsDense(int orderInDouble) => factors is not null && problem.B is null
        && _request.Options.Method == KrylovMethod.Auto && problem.Order <= Limits.Current.DenseOrder
        && problem.Order <= orderInDouble / Math.Cbrt(Kernel.Cost<T>());

    /// <summary>Whether the values have at least a quarter of their digits, beside the largest of them.</summary>
    private static bool IsAccurate(FoundPairs<TReal> pairs) => pairs.Errors is null || pairs.Errors.Max()!
        <= KrylovTolerance<TReal>.Quarter * pairs.Values.Select(z => z.Magnitude).Max()!;

    /// <summary>Positive if the first attempt is the better one.</summary>
    private int Compare(FoundPairs<TReal> x, FoundPairs<TReal> y)
    {
        (bool, bool, Completeness, int) Standing(FoundPairs<TReal> pairs) => (
            pairs.Failure is null, pairs.Failure is null && IsAccurate(pairs), pairs.Completeness,
            pairs.Failure is null ? 0 : pairs.Values.Length);
        T Worst(FoundPairs<TReal> pairs) =>
            pairs.Values.Select(z => problem.Goal.Score(z.ToPair<T, TReal>())).Aggregate(Scalar<T>.Min);
        int order = Standing(x).CompareTo(Standing(y));
        return order != 0 || x.Failure is not null ? order
            : IsAccurate(x) ? Scalar<T>.Compare(Worst(x), Worst(y)) : y.Errors!.Max()!.CompareTo(x.Errors!.Max());
    }

    /// <summary>Iterates with A, or with B⁻¹A.</summary>
    private (FoundPairs<TReal> Pairs, KrylovSchur<T> Iteration) Plain(Func<KrylovSchur<T>, bool> abandon)
    {
        var plain = new Transformed<T>(problem.Goal, problem.B is null ? null : factors!.Inverse(problem.B), problem.Operator);
        KrylovSides kind = problem.IsHermitian && problem.B is null ? KrylovSides.Hermitian : _kind;
        var iteration = new KrylovSchur<T>(_request, plain.Operator, plain.Goal, problem.Count, kind);
        try
        {
            iteration.Run(problem.Start, () => abandon(iteration));
        }
        catch (SingularMatrixException) when (problem.B is not null)
        {
            throw new ArgumentException("B is singular, so there are infinite eigenvalues. Set Near to find those near a point.");
        }

        return (Finish(iteration, plain, iteration.Right.Norm), iteration);
    }

    private FoundPairs<TReal> Shifted(T shift, int mostCycles)
    {
        T typical = problem.A is null ? Norm : EntryParts<TReal>.To<T>(RowScales.Of<T, TReal>(problem.A, problem.B).Typical);
        try
        {
            (KrylovSchur<T> iteration, Transformed<T> inverse) =
                new ShiftAndInvert<T, TReal>(problem, Inverse, typical, _kind).Run(shift, mostCycles);
            return Finish(iteration, inverse, problem.B is null ? Norm : typical, typical);
        }
        catch (ArithmeticException e) when (factors is not null && e is not ConvergenceException)
        {
            return FoundPairs<TReal>.None(
                problem.Order, new("No shift near the eigenvalues gives a usable inverse. " + (problem.B is null
                ? $"They are too sensitive for {Scalar<TReal>.Name}: use a wider number type."
                : "The pencil may be singular, so that every number is an eigenvalue."), NeedsPrecision: problem.B is null));
        }
    }

    private FoundPairs<TReal> Finish(KrylovSchur<T> iteration, Transformed<T> transformed, T norm, T? typical = default)
    {
        Completeness completeness = iteration.Converged < iteration.Wanted
            ? Completeness.Unknown
            : iteration.FindMissed(isRealSpectrum: problem.IsHermitian && problem.B is null);
        return new IterationPairs<T, TReal>(problem, iteration, transformed, norm, transformed.Goal.IsShifted ? typical! : norm)
            .Extract(completeness);
    }

    /// <summary>
    /// A shift just beyond the best Ritz value of an iteration that was slow, or was swamped by rounding errors. A real operator
    /// takes a real shift, which is no help to large values that lie far from the real axis.
    /// </summary>
    private T[] ShiftBeside(KrylovSchur<T> iteration)
    {
        ComplexPair<T> best = iteration.Values[0];
        T doubt = Scalar<T>.FromInt(16) * iteration.Right.Noise
            + (iteration.Converged == 0 ? Scalar<T>.Magnitude(iteration.Right.Coupling[0, 0]) : T.Zero);
        ComplexPair<T> beyond = problem.Goal.Enclosure!.Clamp(problem.Goal.Project(best, problem.Goal.Score(best) + doubt));
        bool isOffAxis = Scalar<T>.Less(Scalar<T>.Abs1(beyond.X), Scalar<T>.FromInt(8) * Scalar<T>.Abs1(beyond.Y));
        return problem.Goal.Which == Which.Largest && isOffAxis ? [] : [beyond.X];
    }

    private ILinearOperator<T> Inverse(T sigma)
    {
        if (_request.Options.ShiftedInverse is not { } solver)
        {
            return factors!.Inverse(problem.A!.Shifted(sigma, problem.B));
        }

        ILinearOperator<T>? inverse = solver(sigma);
        return inverse is null || inverse.Rows != problem.Order || inverse.Columns != problem.Order
            ? throw new ArgumentException($"ShiftedInverse must give an operator of order {problem.Order}.")
            : _kind == KrylovSides.Oblique && !inverse.HasTranspose
            ? throw new ArgumentException("TwoSidedLanczos needs solves with the transpose, which ShiftedInverse does not give.")
            : inverse;
    }

    private T MeasureNorm()
    {
        if (problem.A is not null)
        {
            return problem.A.InfinityNorm();
        }

        var image = new T[problem.Order];
        _request.Counted(problem.Operator).Apply(RandomEntries.Unit<T>(problem.Order, _request.Random), image);
        return Kernel.Norm<T>(image);
    }
}
