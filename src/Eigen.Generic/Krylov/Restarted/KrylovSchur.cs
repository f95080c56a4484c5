namespace Eigen.Generic;

/// <summary>
/// The Krylov-Schur iteration (Stewart 2001): fill the basis, sort the Schur form of H, keep its best part, and lock the leading
/// Schur vectors that have converged. For a Hermitian operator the form is diagonal, and this is thick-restart Lanczos. With a
/// second decomposition for Aᵀ and an <see cref="ObliqueProjection"/> between the two, it is restarted look-ahead Lanczos.
/// </summary>
internal sealed class KrylovSchur<T>
    where T : INumberBase<T>
{
    private const double SearchShare = 0.9;

    private readonly PartialRequest<T> _search;
    private readonly Func<ComplexPair<T>, T> _score;
    private bool _settled;

    /// <param name="search">The request.</param>
    /// <param name="a">The operator to iterate with: the user's, or its shifted inverse.</param>
    /// <param name="score">Larger for an eigenvalue of <paramref name="a"/> that is wanted more, and on the same scale.</param>
    public KrylovSchur(PartialRequest<T> search, ILinearOperator<T> a, Func<ComplexPair<T>, T> score)
    {
        (_search, _score, a) = (search, score, search.Counted(a));
        Sides = search.WantsLeft && !search.IsHermitian ? [Side(a.Apply), Side(a.ApplyTranspose)] : [Side(a.Apply)];

        KrylovDecomposition<T> Side(Action<ReadOnlySpan<T>, Span<T>> apply) => new(apply, a.Rows, search.Capacity, search.Random);
    }

    /// <summary>The decomposition for A, then that for Aᵀ if the method is two-sided.</summary>
    public KrylovDecomposition<T>[] Sides { get; }

    /// <summary>The Ritz values of the last cycle, best first.</summary>
    public ComplexPair<T>[] Values { get; private set; } = [];

    /// <summary>The count asked for, or one more to keep a conjugate pair whole.</summary>
    public int Wanted { get; private set; }

    /// <summary>How many of the wanted have converged. Their Schur vectors lead each side's basis.</summary>
    public int Converged { get; private set; }

    /// <summary>Whether the search came to its end before the restarts ran out.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The smallest magnitude among the wanted values.</summary>
    public T SmallestWanted => Values[..Wanted].Select(value => value.Magnitude).Aggregate(Scalar<T>.Min);

    /// <summary>
    /// The residual at which a Schur vector is locked. It goes by the smallest wanted value, as all inherit the error.
    /// </summary>
    public T Threshold => Scalar<T>.Max(
        _search.Tolerance * SmallestWanted / Scalar<T>.Sqrt(Scalar<T>.FromInt(Wanted)),
        Scalar<T>.Epsilon * Right.Norm + (Scalar<T>.IsFixedPoint ? Scalar<T>.Tiny : T.Zero));

    public KrylovDecomposition<T> Right => Sides[0];

    /// <summary>Runs the first cycle, after which <see cref="Values"/> gives a first idea of the spectrum.</summary>
    public void Begin() => Begin(_search.Start, lookFurther: false);

    /// <summary>Runs the remaining cycles.</summary>
    public void Finish() => IsComplete = Converge(lookFurther: false) && (!MayHaveMissed || FindMissed());

    private bool MayHaveMissed => _search.Options.CheckForMissed && Right.Capacity < Right.Order;

    /// <summary>
    /// A Krylov space holds one direction of each eigenspace at most. From a random start it holds one of every eigenspace, so
    /// only copies can be missing, and a cheap probe can rule them out. From the user's start anything can be.
    /// </summary>
    private bool FindMissed()
    {
        while (_search.Start is not null || !new CopyProbe<T>(_search, Right, _score).RulesOutCopies(Values, Wanted, Threshold))
        {
            T[] before = [.. Values[.._search.Count].Select(_score)];
            if (!_search.TryRestart())
            {
                return false;
            }

            Begin(start: null, lookFurther: true);
            if (!Converge(lookFurther: true))
            {
                return false;
            }

            if (!before.Where((score, i) => Ranking.IsClearlyAbove(_score(Values[i]), score, Threshold)).Any())
            {
                break;
            }
        }

        return true;
    }

    /// <summary>The first cycle from a new start, or from a random one, beside the vectors that have converged.</summary>
    private void Begin(T[]? start, bool lookFurther)
    {
        foreach (KrylovDecomposition<T> side in Sides)
        {
            side.Truncate(SortedSchur<T>.WholeBlocks(side.H, Converged));
            side.StartAfresh(side == Right ? start : ObliqueProjection.DualStart(Right));
        }

        Cycle(lookFurther);
    }

    private bool Converge(bool lookFurther)
    {
        while (!_settled && _search.TryRestart())
        {
            Cycle(lookFurther);
        }

        return _settled;
    }

    /// <summary>Fills the basis and shrinks it to its best part, with the wanted vectors first.</summary>
    /// <param name="lookFurther">Whether the best of the other Ritz values must also settle, clearly behind the wanted.</param>
    private void Cycle(bool lookFurther)
    {
        SortedSchur<T>[] forms = Project();
        (Values, Wanted) = (forms[0].Values, forms[0].Whole(_search.Count));
        T threshold = Threshold;
        int[] locked = Array.ConvertAll(forms, form => Math.Min(form.CountConverged(threshold), form.Whole(Wanted)));
        Converged = Math.Min(Wanted, locked.Min());
        _settled = Converged == Wanted && (!lookFurther || NextHasSettled(forms[0], threshold));
        _search.Report(SearchShare * forms.Average(form => form.Progress(Wanted, threshold, Right.Norm)));
        for (int i = 0; i < Sides.Length; i++)
        {
            Sides[i].Shrink(forms[i], forms[i].RestartSize(Wanted + (lookFurther ? 1 : 0), _search.Restarts), locked[i]);
            if (Sides.Length > 1 && !_settled)
            {
                Sides[i].Reorthogonalize();
            }
        }
    }

    /// <summary>Fills the bases and gives the sorted Schur form on each side. The left follows the order of the right.</summary>
    private SortedSchur<T>[] Project()
    {
        int kept = Sides.Max(side => side.Size);
        Array.ForEach(Sides, side => side.Fill());
        if (Sides is [_, var left])
        {
            ObliqueProjection.CloseBlock(Right, left, earliest: Math.Max(kept + 1, _search.Count + 4));
        }

        var right = new SortedSchur<T>(Right, 0, _search.HasHermitianProjection, values => Ranking.BestFirst(values, _score));
        return [right,
            .. Sides[1..].Select(side => new SortedSchur<T>(side, 0, false, values => Ranking.Match(values, right.Values)))];
    }

    private bool NextHasSettled(SortedSchur<T> form, T threshold)
    {
        T gap = _score(Values[Wanted - 1]) - _score(Values[Wanted]);
        return form.CountConverged(Scalar<T>.Max(threshold, gap / Scalar<T>.FromInt(1024))) > Wanted;
    }
}
