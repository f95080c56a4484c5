namespace Eigen.Generic;

/// <summary>
/// The Krylov-Schur iteration (Stewart 2001): fill the basis, sort the Schur form of H, keep its best part, and lock the leading
/// Schur vectors that have converged. For a Hermitian operator the form is diagonal, and this is thick-restart Lanczos. With a
/// second decomposition for Aᵀ and an <see cref="ObliqueProjection"/> between the two, it is restarted look-ahead Lanczos.
/// </summary>
internal sealed class KrylovSchur<T>
    where T : INumberBase<T>
{
    // The share of the progress that goes to convergence. The rest is for the checks that follow.
    private const double SearchShare = 0.9;

    private readonly PartialRequest<T> _request;
    private readonly Func<ComplexPair<T>, T> _score;

    /// <param name="request">The request.</param>
    /// <param name="a">The operator to iterate with: the user's, or its shifted inverse.</param>
    /// <param name="score">Larger for an eigenvalue of <paramref name="a"/> that is wanted more, and on the same scale.</param>
    public KrylovSchur(PartialRequest<T> request, ILinearOperator<T> a, Func<ComplexPair<T>, T> score)
    {
        (_request, _score, a) = (request, score, request.Counted(a));
        Sides = request.WantsLeft && !request.IsHermitian ? [Side(a.Apply), Side(a.ApplyTranspose)] : [Side(a.Apply)];

        KrylovDecomposition<T> Side(Action<ReadOnlySpan<T>, Span<T>> apply) =>
            new(apply, a.Rows, request.Capacity, request.Random);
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
        _request.Tolerance * SmallestWanted / Scalar<T>.Sqrt(Scalar<T>.FromInt(Wanted)),
        Scalar<T>.Epsilon * Right.Norm + (Scalar<T>.IsFixedPoint ? Scalar<T>.Tiny : T.Zero));

    public KrylovDecomposition<T> Right => Sides[0];

    /// <summary>Finds the wanted Schur vectors, and then makes sure that no better eigenvalue was missed.</summary>
    /// <param name="abandon">Asked after the first cycle, whose Ritz values give a first idea of the spectrum.</param>
    public void Run(Func<bool>? abandon = null)
    {
        bool mayHaveMissed = _request.Options.CheckForMissed && Right.Capacity < Right.Order;
        IsComplete = Converge(_request.Start, lookFurther: false, abandon) && (!mayHaveMissed || FindMissed());
    }

    /// <summary>The restart cycle. Throughout, AV = VH + vbᵀ on each side, and V starts with the locked Schur vectors.</summary>
    /// <param name="start">The vector to go on from, beside those that have converged. Null stands for a random one.</param>
    /// <param name="lookFurther">Whether the best of the other Ritz values must also settle, clearly behind the wanted.</param>
    /// <param name="abandon">Whether to stop after the first cycle.</param>
    /// <returns>Whether the wanted values converged.</returns>
    private bool Converge(T[]? start, bool lookFurther, Func<bool>? abandon = null)
    {
        foreach (KrylovDecomposition<T> side in Sides)
        {
            side.Truncate(SortedSchur<T>.WholeBlocks(side.H, Converged));
            side.StartAfresh(side == Right ? start : ObliqueProjection.DualStart(Right));
        }

        for (bool isFirst = true; ; isFirst = false)
        {
            // Expand: Arnoldi steps fill the basis. With two sides, one Lanczos step then makes the projection oblique.
            int kept = Sides.Max(side => side.Size);
            Array.ForEach(Sides, side => side.Fill());
            if (Sides is [_, var left])
            {
                ObliqueProjection.CloseBlock(Right, left, earliest: Math.Max(kept + 1, _request.Count + 4));
            }

            // Sort: H = QSQᴴ, with the best Ritz values first on the diagonal of S. The left side follows the right.
            SortedSchur<T> right = Sort(Right, _request.HasHermitianProjection, values => Ranking.BestFirst(values, _score));
            SortedSchur<T>[] forms =
                [right, .. Sides[1..].Select(side => Sort(side, false, values => Ranking.Match(values, right.Values)))];
            (Values, Wanted) = (right.Values, right.Whole(_request.Count));

            // Test: entry j of bᵀQ is the residual of Schur vector j. The leading ones that are small enough will be locked.
            T threshold = Threshold;
            int[] locked = Array.ConvertAll(forms, form => Math.Min(form.CountConverged(threshold), form.Whole(Wanted)));
            Converged = Math.Min(Wanted, locked.Min());
            bool settled = Converged == Wanted && (!lookFurther || NextHasSettled(right, threshold));
            _request.Report(SearchShare * forms.Average(form => form.Progress(Wanted, threshold, Right.Norm)));

            // Shrink: S is triangular, so any leading columns of VQ satisfy the same equation. Dropping the others filters the
            // start with a polynomial whose roots are the unwanted Ritz values.
            for (int i = 0; i < Sides.Length; i++)
            {
                Sides[i].Shrink(forms[i], forms[i].RestartSize(Wanted + (lookFurther ? 1 : 0), _request.Restarts), locked[i]);
                if (Sides.Length > 1 && !settled)
                {
                    Sides[i].Reorthogonalize();
                }
            }

            if (isFirst && abandon?.Invoke() == true)
            {
                return false;
            }

            if (settled || !_request.TryRestart())
            {
                return settled;
            }
        }
    }

    /// <summary>
    /// A Krylov space holds one direction of each eigenspace at most. From a random start it holds one of every eigenspace, so
    /// only copies can be missing, and a cheap probe can rule them out. From the user's start anything can be.
    /// </summary>
    private bool FindMissed()
    {
        while (_request.Start is not null
            || !new CopyProbe<T>(_request, Right, _score).RulesOutCopies(Values, Wanted, Threshold))
        {
            T[] before = [.. Values[.._request.Count].Select(_score)];
            if (!_request.TryRestart() || !Converge(start: null, lookFurther: true))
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

    private SortedSchur<T> Sort(KrylovDecomposition<T> side, bool isHermitian, Func<ComplexPair<T>[], int[]> order) =>
        new(side, 0, isHermitian, order, _request.Projections);

    /// <summary>Whether the best unwanted value has a residual so far below its gap that it will stay unwanted.</summary>
    private bool NextHasSettled(SortedSchur<T> form, T threshold)
    {
        T gap = _score(Values[Wanted - 1]) - _score(Values[Wanted]);
        return form.CountConverged(Scalar<T>.Max(threshold, gap / Scalar<T>.FromInt(1024))) > Wanted;
    }
}
