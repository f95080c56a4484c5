namespace Eigen.Generic;

/// <summary>
/// A few eigenvalues of a stored matrix or pencil: searches each diagonal block that could hold a wanted one, keeps the best, and
/// carries their vectors back to the whole problem.
/// </summary>
internal sealed class StoredSearch<T, TReal>(
    BlockTriangular<T, TReal> form, PartialRequest<T> request, Goal<T> goal, (TReal Low, TReal High)? interval)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly List<Candidate> _best = [];
    private Completeness _completeness = Completeness.Counted;
    private SearchFailure? _failure;

    public FoundPairs<TReal> Run()
    {
        // With the most promising blocks first, the search can stop at the first that has nothing to offer.
        bool prunes = form.Pair.B is null && interval is null && form.Blocks.Count > 1;
        T[] bounds = [.. form.Blocks.Select((_, b) => prunes ? form.BestScore(b, goal) : T.Zero)];
        double done = 0;
        foreach (int b in Permutations.Sorting(bounds.Length, (p, q) => Scalar<T>.Compare(bounds[q], bounds[p])))
        {
            if (prunes && _best.Count >= request.Count && Scalar<T>.LessOrEqual(bounds[b], _best[request.Count - 1].Score))
            {
                break;
            }

            request.BeginPart(done, done += (double)form.Blocks[b].Length / form.Pair.Order);
            Search(b);
        }

        _best.Sort(Compare);
        if (interval is null && _best.Count < request.Count)
        {
            _failure ??= new($"The pencil has only {_best.Count} finite eigenvalues, and the count is {request.Count}.");
        }

        return Assemble() with { Completeness = _failure is null ? _completeness : Completeness.Unknown, Failure = _failure };
    }

    /// <summary>Best first. The two values of a conjugate pair tie on all but their place, and so stay together.</summary>
    private static int Compare(Candidate x, Candidate y) => Scalar<T>.Compare(y.Score, x.Score) is var order and not 0 ? order
        : (x.Value.Real, TReal.Abs(x.Value.Imaginary), x.Block, x.Place)
            .CompareTo((y.Value.Real, TReal.Abs(y.Value.Imaginary), y.Block, y.Place));

    private void Search(int b)
    {
        request.Watch.Check();
        int[] rows = form.Blocks[b];
        BlockSearch<T, TReal>? search = rows.Length == 1 ? null : new(form.Block(b), request);
        T[]? start = request.Start is { } given && rows.Any(i => !T.IsZero(given[i]))
            ? Array.ConvertAll(rows, i => given[i])
            : null;
        FoundPairs<TReal> found = search?.Run(goal, interval, start) ?? Single(rows[0]);
        (_failure, _completeness) =
            (_failure ?? found.Failure, (Completeness)Math.Min((int)_completeness, (int)found.Completeness));
        foreach ((int place, ComplexNumber<TReal> value) in found.Values.Index())
        {
            TReal error = found.Errors is null ? TReal.Zero : found.Errors[place];
            if (interval is not (TReal low, TReal high) || (search is not null && found.Errors is null)
                || (low - error <= value.Real && value.Real <= high + error))
            {
                _best.Add(new(b, place, found, search?.Scaling, goal.Score(value.ToPair<T, TReal>())));
            }
        }

        if (interval is null && _best.Count >= request.Count)
        {
            // One more is kept if the count would split a conjugate pair.
            _best.Sort(Compare);
            int unpaired = Scalar<T>.IsComplex ? 0 : _best.Take(request.Count).Sum(c => TReal.Sign(c.Value.Imaginary));
            int kept = Math.Min(_best.Count, request.Count + (unpaired == 0 ? 0 : 1));
            _best.RemoveRange(kept, _best.Count - kept);
        }
    }

    /// <summary>The eigenvalue of a block of order 1, unless it is infinite.</summary>
    private FoundPairs<TReal> Single(int i)
    {
        ComplexNumber<TReal> Entry(SparseMatrix<T>? m, TReal otherwise) => m is null ? otherwise : EntryParts<TReal>.Of(m[i, i]);
        StoredPair<T> pair = form.Pair;
        (ComplexNumber<TReal> a, ComplexNumber<TReal> b) = (Entry(pair.A, TReal.Zero), Entry(pair.B, TReal.One));
        if (ComplexNumber<TReal>.IsZero(b))
        {
            return ComplexNumber<TReal>.IsZero(a)
                ? throw BlockSearch<T, TReal>.SingularPencil()
                : new([], new(1, 0)) { Completeness = Completeness.Counted };
        }

        ComplexNumber<TReal> value = pair.B is null ? a : a / b;
        TReal error = pair.B is null
            ? Entry(pair.Remainders.A, TReal.Zero).Magnitude
            : Scalar<TReal>.Two * Scalar<TReal>.Epsilon * value.Magnitude;
        return interval is not null && !TReal.IsZero(value.Imaginary)
            ? throw BlockSearch<T, TReal>.NotDefinite()
            : new([value], Matrix.FromDiagonal<ComplexNumber<TReal>>(TReal.One / Scalar<TReal>.Sqrt(b.Magnitude)))
            {
                Errors = [error],
                Gaps = [TReal.Zero],
                Completeness = Completeness.Counted,
            };
    }

    private FoundPairs<TReal> Assemble()
    {
        var vectors = new StoredVectors<T, TReal>(form, request, [.. _best.Select(c => c.Value)]);
        bool hasErrors = request.Options.EstimateErrors && _best.All(c => c.Found.Errors is not null);
        return vectors.Complete([.. _best.Select(c => new BlockVector<T, TReal>(c.Block, c.Place, c.Found, c.Scaling))]) with
        {
            Errors = hasErrors ? [.. _best.Select(c => c.Found.Errors![c.Place])] : null,
        };
    }

    private sealed record Candidate(int Block, int Place, FoundPairs<TReal> Found, DiagonalScaling<T, TReal>? Scaling, T Score)
    {
        public ComplexNumber<TReal> Value => Found.Values[Place];
    }
}
