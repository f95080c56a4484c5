namespace Eigen.Generic;

/// <summary>
/// A few eigenvalues of a stored Hermitian matrix or definite pair, by spectrum slicing (Grimes, Lewis and Simon 1994).
/// </summary>
/// <remarks>
/// Each factorisation of K − σM counts the eigenvalues below σ, and gives a round of Krylov-Schur for those nearest σ that are
/// not yet known. The search ends when the counts show that nothing wanted is missing. Where a factorisation costs more than it
/// saves, the values at an end of the spectrum come from products with K alone.
/// </remarks>
internal sealed class HermitianSearch<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    // The most eigenvalues of an interval to look for from one shift. With more, orthogonalising costs more than factoring.
    private const int Batch = 24;

    private readonly PartialProblem<T, TReal> _problem;
    private readonly PartialRequest<T> _request;
    private readonly ShiftedFactors<T> _factors;
    private readonly InertiaCounter<T, TReal> _counter;
    private readonly HermitianPairs<T, TReal> _pairs;
    private readonly SliceTable<TReal> _table;
    private readonly WantedRegion<TReal> _region;
    private readonly ShiftChoice<TReal> _shifts;
    private (TReal Shift, SparseLdl<T> Factors)? _current;
    private int _rounds;

    public HermitianSearch(PartialProblem<T, TReal> problem, ShiftedFactors<T> factors, InertiaCounter<T, TReal> counter)
    {
        (_problem, _request, _factors, _counter, _pairs) = (problem, problem.Request, factors, counter, new(problem));
        _table = new(counter.Lower, counter.Upper, counter.Total);

        // An eigenvalue at an end of the interval may be counted on either side of it, so the search reaches a little further.
        TReal Reach(TReal end) => Scalar<TReal>.FromInt(64) * Scalar<TReal>.Epsilon * (counter.Typical + TReal.Abs(end));
        (TReal, TReal)? interval = problem.Interval is (TReal low, TReal high) ? (low - Reach(low), high + Reach(high)) : null;
        _region = new(problem.Goal.Which, Real(problem.Goal.Target), Count, interval, (counter.Lower, counter.Upper));
        _shifts = new(_region, counter.Typical, interval is not null, problem.Goal.WantsNearest);
    }

    private int Count => Math.Clamp(_counter.Total, 1, _problem.Count);

    private int MostAtOnce => _problem.Interval is null ? Count : Math.Min(Batch, _request.MostAtOnce);

    public FoundPairs<TReal> Run()
    {
        bool mayMultiply = _problem.B is null && _problem.Interval is null
            && (!_problem.Goal.WantsNearest || !_problem.ShouldFactorAtOnce(_factors));
        Completeness? completeness = (mayMultiply ? WithoutShift() : null) ?? Slice();
        int[] best = [.. Enumerable.Range(0, _pairs.Count).OrderBy(j => _region.Rank(_pairs.Values[j].Value))];
        best = _problem.Interval is (TReal low, TReal high)
            ? [.. best.Where(j => _pairs.Values[j] is var (value, margin, _) && low - margin <= value && value <= high + margin)]
            : best[..Math.Min(Count, best.Length)];
        bool isShort = completeness is null && (_problem.Interval is not null || best.Length < Count);
        return _problem.Estimate(_pairs.Select(best)) with
        {
            Completeness = completeness ?? Completeness.Unknown,
            Failure = isShort ? _problem.Unfinished(best.Length, wasShifted: _current is not null) : null,
        };
    }

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;

    /// <summary>Lanczos' method on K itself, for as long as that seems cheaper. Null if there is more to do.</summary>
    private Completeness? WithoutShift()
    {
        // The values nearest a point are those at an end of the spectrum, if the point is far enough towards that end.
        (Goal<T> goal, TReal target) = (_problem.Goal, Real(_problem.Goal.Target));
        bool isLow = Enumerable.Range(0, _problem.Order).Count(i => target <= Real(_problem.A![i, i])) > _problem.Order / 2;
        Which which = goal.WantsNearest ? isLow ? Which.Leftmost : Which.Rightmost
            : goal.Which is Which.Largest or Which.Leftmost ? goal.Which : Which.Rightmost;
        KrylovSides kind = _request.Options.Method == KrylovMethod.Arnoldi ? KrylovSides.Right : KrylovSides.Hermitian;
        var iteration = new KrylovSchur<T>(_request, _problem.Operator, new(which, T.Zero), Count, kind);

        // Whether the point lies further in than the middle of value j and the last wanted one.
        bool IsInside(int j)
        {
            TReal excess = target + target - Real(iteration.Values[j].X) - Real(iteration.Values[Count - 1].X);
            return goal.WantsNearest && (isLow ? excess : -excess) > Real(KrylovTolerance<T>.Negligible * iteration.Right.Norm);
        }

        bool converged = iteration.Run(_problem.Start, abandon: () =>
            IsInside(Count - 1) || _factors.CanSearchWithin(_problem.Remaining(iteration, _factors), _problem.Capacity));
        bool willCount = _problem.Capacity < _problem.Order
            && _factors.CanFactorWithin(_problem.Spent(iteration, _factors) / 2 + ShiftedFactors<T>.Trifle);
        Completeness? completeness = converged && !willCount && !IsInside(0) ? iteration.FindMissed(isRealSpectrum: true) : null;
        int taken = Take(iteration, iteration.Converged, purify: null, theta => theta);
        return taken < Count || IsInside(0) ? null : completeness;
    }

    /// <summary>Counts and searches until nothing wanted is missing. Null if the restarts run out, or progress stops.</summary>
    private Completeness? Slice()
    {
        // Bisection alone gains a bit with each step, so this many steps without a new value mean that there will be none.
        for (int idle = 0; idle < 32 + Scalar<T>.Precision; idle++)
        {
            if (_region.FirstOpen(_table) is not { } slice)
            {
                return _table.IsConsistent ? Completeness.Counted : Completeness.Unknown;
            }

            if (_problem.Interval is null && _pairs.Count >= Count && !_request.Options.CheckForMissed)
            {
                return Completeness.Unknown;
            }

            if (_region.HasEndInside(slice, _table, out TReal end))
            {
                _table.AddCut(end, _counter.Below(end));
                continue;
            }

            if ((_rounds > 0 || _request.Restarts > 0) && !_request.TryRestart())
            {
                return null;
            }

            Require.DenseSize(_problem.Order, _problem.Interval is null ? Count : _pairs.Count + slice.Missing);
            int before = _pairs.Count;
            TReal shift = _shifts.Next(slice);
            if (TrySearchFrom(shift, slice) && _pairs.Values.Skip(before).Any(
                pair => slice.Low - pair.Margin <= pair.Value && pair.Value <= slice.High + pair.Margin))
            {
                idle = 0;
            }
            else
            {
                _shifts.Reject(shift);
            }
        }

        return null;
    }

    /// <summary>
    /// Factors at a shift, and runs a round from it unless its count shows that it is far from the wanted values.
    /// </summary>
    private bool TrySearchFrom(TReal shift, Slice<TReal> slice)
    {
        try
        {
            if (_current is null || _current.Value.Shift != shift)
            {
                _current = null;
                _current = (shift, _counter.Factor(shift));
                _table.AddCut(shift, _counter.Below(shift, _current.Value.Factors));
            }

            bool isInterval = _problem.Interval is not null;
            if (_region.FirstOpen(_table) is not { } open
                || (!isInterval && (_shifts.IsVast(open) || (_region.Best(open) != shift && open.Missing > MostAtOnce))))
            {
                return false;
            }

            int wanted = !isInterval && _pairs.Count < Count ? Count - _pairs.Count : Math.Min(slice.Missing, MostAtOnce);
            Round(shift, _current.Value.Factors, Math.Min(wanted, _counter.Total - _pairs.Count));
            return true;
        }
        catch (ArithmeticException e) when (e is OverflowException or NotFiniteNumberException)
        {
            // The shift is so close to an eigenvalue that the solution does not fit the type.
            return false;
        }
    }

    /// <summary>Krylov-Schur for the largest eigenvalues θ = 1/(λ − σ) of the deflated inverse.</summary>
    private void Round(TReal shift, SparseLdl<T> factors, int wanted)
    {
        // A solve near an eigenvalue has large errors along its vector. They do no harm, but they are not symmetric, so the whole
        // of Arnoldi's projection is kept. That also spares the inner product of M, which may be singular.
        ILinearOperator<T> inverse = _pairs.Deflated(factors, TReal.Abs(shift) + _counter.Typical);
        var iteration = new KrylovSchur<T>(_request, inverse, new(Which.Largest, T.Zero), wanted, KrylovSides.Right)
        {
            StepsPerTest = _problem.StepsPerTest(wanted),
        };

        // A slow round ends once it has cost more than a closer shift would, or later if it is well on its way.
        double allowed = 3 * Math.Max(40, 2 * wanted + 10) + 2 * _factors.FactorCost / _factors.SolveCost;
        long start = _request.Products;
        iteration.Run(_rounds++ == 0 ? _problem.Start : null,
            abandon: () => _request.Products - start > allowed * (iteration.Progress > 0.6 ? 3 : 1));

        // Rounding errors are proportional to the largest θ, so values that are much smaller wait until it has been deflated.
        T least = iteration.Values[0].Magnitude / KrylovTolerance<T>.MostSpread;
        int sound = iteration.Values[..iteration.Converged].TakeWhile(theta => Scalar<T>.Less(least, theta.Magnitude)).Count();
        TReal Eigenvalue(TReal theta) => shift + TReal.CopySign(Scaling.BoundedRatio(TReal.One, TReal.Abs(theta)), theta);
        int taken = Take(iteration, sound, _request.Counted(inverse), Eigenvalue);

        // The next shift stops short of the next Ritz value by its residual, so that it is unlikely to pass an eigenvalue.
        IEnumerable<TReal> ahead = Enumerable.Range(taken, iteration.Right.Size - taken).Select(j =>
        {
            TReal theta = Real(iteration.Values[j].X), residual = Real(Scalar<T>.Magnitude(iteration.Right.Coupling[0, j]));
            return Eigenvalue(theta + TReal.CopySign(TReal.Max(residual, TReal.Abs(theta) / Scalar<TReal>.FromInt(256)), theta));
        });
        _shifts.Suggest(0 < taken && taken < iteration.Converged ? [shift]
            : taken >= wanted && _problem.Interval is null && _pairs.Count >= Count ? []
            : [.. ahead.GroupBy(point => point < shift).Select(side => side.First())]);
    }

    /// <summary>Adds leading Schur vectors to the pairs found, and returns how many passed the test of their residuals.</summary>
    /// <param name="iteration">The iteration.</param>
    /// <param name="count">How many to try.</param>
    /// <param name="purify">
    /// The inverse. One more product with it clears a vector of the rounding errors that a huge entry of K would magnify.
    /// </param>
    /// <param name="eigenvalue">The λ that a Ritz value stands for.</param>
    private int Take(KrylovSchur<T> iteration, int count, ILinearOperator<T>? purify, Func<TReal, TReal> eigenvalue)
    {
        TReal[] neighbours = [.. iteration.Values[count..].Select(theta => eigenvalue(Real(theta.X)))];
        int taken = 0;
        for (; taken < count && _pairs.Count < _counter.Total; taken++)
        {
            T[] x = iteration.Right.V.Column(taken).ToArray();
            purify?.Apply(iteration.Right.V.Column(taken), x);
            if (!_pairs.TryAdd(x, neighbours.Length > 0 ? neighbours : [_counter.Upper + _counter.Typical]))
            {
                break;
            }

            _table.AddValue(_pairs.Values[^1].Value, _pairs.Values[^1].Margin);
        }

        _region.Update(_table);
        return taken;
    }
}
