namespace Eigen.Generic;

/// <summary>
/// From a request to its answer: runs the iteration, forms the eigenpairs, and checks each against the operator itself.
/// </summary>
/// <typeparam name="T">The number type of the operator.</typeparam>
/// <typeparam name="TReal">Its real type.</typeparam>
internal sealed class PartialSearch<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly PartialRequest<T> _request;
    private readonly ILinearOperator<T> _a;
    private readonly Func<ComplexPair<T>, T> _score;
    private readonly KrylovSchur<T> _iteration;
    private readonly ComplexNumber<TReal>? _shift;

    // About ‖A‖, plus |σ| if there is a shift: the scale of the rounding errors in a residual.
    private readonly TReal _norm;

    private PartialSearch(PartialRequest<T> request)
    {
        (_request, _a, _score) =
            (request, request.Counted(request.Operator), Ranking.Score(request.Options.Which, request.Target));
        if (ShiftAndInvert<T>.Suits(request))
        {
            T norm = request.Stored is { } stored ? stored.Norm : SampleNorm();
            (_iteration, T shift) = ShiftAndInvert<T>.Run(request, norm);
            (_shift, _norm) =
                (Scalar<ComplexNumber<TReal>>.From(shift), Scalar<TReal>.From(norm + Scalar<T>.Magnitude(shift)));
        }
        else
        {
            _iteration = new(request, request.Operator, _score);
            _iteration.Run();
            _norm = Scalar<TReal>.From(_iteration.Right.Norm);
        }
    }

    /// <summary>The change in A that would explain the rounding errors of a solve, with a margin for their growth.</summary>
    private T SolveError => _shift is null ? T.Zero : Scalar<T>.FromInt(16) * Scalar<T>.Epsilon * Scalar<T>.From(_norm);

    public static PartialEigensystem<TReal> Solve(ILinearOperator<T> a, int count, PartialEigenOptions<T>? options)
    {
        var request = new PartialRequest<T>(a, count, options ?? new());
        try
        {
            return new PartialSearch<T, TReal>(request).Answer();
        }
        catch (ProjectionException e)
        {
            throw new ConvergenceException<Eigenpair<TReal>>(e.Message, []);
        }
        catch (SingularMatrixException) when (FactorsItself(request))
        {
            throw new ConvergenceException<Eigenpair<TReal>>(
                $"No shift near the eigenvalues gives a usable inverse. {TooSensitive}", []);
        }
    }

    private static string TooSensitive => $"They are too sensitive for {Scalar<TReal>.Name}: use a wider number type.";

    private static bool FactorsItself(PartialRequest<T> request) =>
        ShiftAndInvert<T>.Suits(request) && request.Options.ShiftedInverse is null;

    private static ComplexPair<T> InOperatorType(ComplexNumber<TReal> z) =>
        ComplexPair<T>.FromParts(Scalar<T>.From(z.Real), Scalar<T>.From(z.Imaginary));

    private PartialEigensystem<TReal> Answer()
    {
        var right = new RitzPairs<T, TReal>(
            _iteration.Right, _iteration.Wanted, _iteration.Threshold, SolveError, _request.Projections, _request.IsHermitian);
        ComplexNumber<TReal>[] values = Array.ConvertAll(right.Values, Eigenvalue);

        // A value beyond the count is kept only as the partner of a pair, and that may have turned out to be real.
        values = TReal.IsZero(values[^1].Imaginary) ? values[.._request.Count] : values;
        Matrix<ComplexNumber<TReal>> vectors = right.Vectors([.. Enumerable.Range(0, values.Length)]);
        var r = new TrueResidual<T, TReal>(_a.Rows);
        TReal[] residuals = [.. Enumerable.Range(0, values.Length).Select(j => Polish(ref values[j], vectors.Column(j), r))];

        int[] order =
            [.. Enumerable.Range(0, values.Length).OrderByDescending(j => Scalar<TReal>.From(_score(InOperatorType(values[j]))))
            .ThenBy(j => values[j].Real).ThenBy(j => values[j].Imaginary)];
        (values, residuals) = (Array.ConvertAll(order, j => values[j]), Array.ConvertAll(order, j => residuals[j]));
        Permutations.GatherColumns(vectors.View, order);

        TReal[] worst = residuals;
        Matrix<ComplexNumber<TReal>>? left = _request.WantsLeft && _request.IsHermitian ? vectors.Clone() : null;
        if (_iteration.Sides is [_, var side])
        {
            left = LeftRitzVectors(side, right, order, vectors);
            worst = [.. residuals.Select(
                (residual, j) => TReal.Max(residual, r.Of(_a.ApplyTranspose, values[j], left.Column(j)).Norm))];
            Kernel.Conjugate(left.AsSpan());
        }

        bool[] converged = [.. values.Zip(worst, HasConverged)];
        values = Array.ConvertAll(values, value => Scaling.Restore(value, _request.Exponent));
        residuals = Array.ConvertAll(residuals, residual => Scaling.Restore(residual, _request.Exponent));
        if (!_iteration.IsComplete || converged.Contains(false))
        {
            Eigenpair<TReal>[] pairs = [.. Enumerable.Range(0, values.Length).Where(j => converged[j])
                .Select(j => new Eigenpair<TReal>(values[j], vectors.Column(j).ToArray(), residuals[j]))];
            throw new ConvergenceException<Eigenpair<TReal>>(Complaint(pairs.Length, values.Length), pairs);
        }

        _request.Report(1);
        return new(values, vectors, residuals, left, _request.Products, _request.Restarts);
    }

    /// <summary>The eigenvalue of A that a Ritz value stands for.</summary>
    private ComplexNumber<TReal> Eigenvalue(ComplexNumber<TReal> theta)
    {
        ComplexNumber<TReal> value =
            _shift is not { } sigma ? theta : ComplexNumber<TReal>.IsZero(theta) ? sigma
                : sigma + ComplexNumber<TReal>.One / theta;
        return _request.IsHermitian ? value.Real : value;
    }

    /// <summary>Eigenvectors W of Aᵀ. Those of a repeated eigenvalue are combined so that WᵀX is diagonal there too.</summary>
    private Matrix<ComplexNumber<TReal>> LeftRitzVectors(
        KrylovDecomposition<T> side, RitzPairs<T, TReal> right, int[] order, Matrix<ComplexNumber<TReal>> x)
    {
        var left = new RitzPairs<T, TReal>(
            side, SortedSchur<T>.WholeBlocks(side.H, order.Length), _iteration.Threshold, SolveError, _request.Projections);
        Matrix<ComplexNumber<TReal>> w = left.Vectors(
            Ranking.Match(Array.ConvertAll(left.Values, InOperatorType), order.Select(i => InOperatorType(right.Values[i]))));
        Kernel.Conjugate(w.AsSpan());
        foreach (IEnumerable<int> copies in Enumerable.Range(0, order.Length).GroupBy(j => right.Originals[order[j]]))
        {
            DualBasis.MatchCopies(x, w, [.. copies]);
        }

        Kernel.Conjugate(w.AsSpan());
        return w;
    }

    /// <summary>
    /// Returns ‖Ax − λx‖, after moving λ to the Rayleigh quotient xᴴAx, which is free of the rounding errors that every cycle
    /// leaves in H. λ stays as it is if the move is larger than those errors, or if there was a shift: in both cases the Ritz
    /// value is the more accurate of the two.
    /// </summary>
    private TReal Polish(ref ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, TrueResidual<T, TReal> r)
    {
        ComplexNumber<TReal> change = r.Of(_a.Apply, value, x).BestChange(x);
        if (_shift is null && change.Magnitude / Scalar<TReal>.FromInt(4) <= Scalar<TReal>.From(_iteration.Right.Noise))
        {
            r.Move(ref value, _request.IsHermitian ? change.Real : change, x);
        }

        return r.Norm;
    }

    /// <summary>
    /// The largest residual, relative to the norm, that is put down to rounding: √ε, since the caller's products and solves may
    /// be inexact. Our own solves are backward stable, so with them the bound is 16ε^(3/4). A larger residual then means that
    /// ‖(A − σI)⁻¹‖ is far above its eigenvalues, and that its rounding errors have swamped them.
    /// </summary>
    private TReal Rounding => FactorsItself(_request)
        ? TReal.Min(KrylovTolerance<TReal>.Half, Scalar<TReal>.FromInt(16) * KrylovTolerance<TReal>.Negligible)
        : KrylovTolerance<TReal>.Half;

    /// <summary>
    /// Whether a pair may be returned. If the iteration finished, its own estimates met the tolerance, and the true residual
    /// need only show that they were not misled, so the bound is generous. If it did not, the true residual is the only
    /// evidence, and must itself meet the tolerance or be within 1,024 roundings.
    /// </summary>
    private bool HasConverged(ComplexNumber<TReal> value, TReal residual)
    {
        TReal tolerance = Scalar<TReal>.From(_request.Tolerance), rounding = Rounding, norm = TReal.Max(_norm, value.Magnitude);
        TReal allowed = _iteration.IsComplete
            ? (Scalar<TReal>.FromInt(8) * tolerance + rounding) * norm
            : tolerance * (_shift is null ? value.Magnitude : norm)
                + TReal.Min(rounding, Scalar<TReal>.FromInt(1024) * Scalar<TReal>.Epsilon) * norm;
        return residual
            <= allowed + Scalar<TReal>.FromInt(_a.Rows) * (Scalar<TReal>.IsFixedPoint ? Scalar<TReal>.Tiny : TReal.Zero);
    }

    private T SampleNorm()
    {
        var image = new T[_a.Rows];
        _a.Apply(RandomEntries.Unit<T>(_a.Rows, _request.Random), image);
        return Kernel.Norm<T>(image);
    }

    private string Complaint(int converged, int count)
    {
        string sought = $"{count} {_request.Options.Which.ToString().ToLowerInvariant()} eigenvalues";
        string some = converged == 0 ? "None" : $"Only {converged}";
        if (_iteration.IsComplete)
        {
            return $"{some} of the {sought} came out with a small true residual. " + (
                _request.Options.ShiftedInverse is not null
                    ? "ShiftedInverse must solve with A − σI at least as accurately as Tolerance asks."
                : _request.Stored is null ? "The operator must be linear, and at least as accurate as Tolerance asks."
                : TooSensitive);
        }

        string work = $"{_request.Restarts} restart{(_request.Restarts == 1 ? "" : "s")} and {_request.Products} products";
        return converged == count
            ? $"The {sought} converged, but after {work} the search for missed ones had not ended. Raise MaxRestarts."
            : $"{some} of the {sought} converged in {work}. " + (
                _shift is not null ? "Raise BasisSize or MaxRestarts, or move Near closer to them."
                : _request.Stored is null
                ? "They converge too slowly without a shift: set Near and ShiftedInverse, or raise BasisSize or MaxRestarts."
                : "They converge too slowly without a shift: set Near to a point close to them, or raise BasisSize or "
                    + "MaxRestarts.");
    }
}
