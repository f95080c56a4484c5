namespace Eigen.Generic;

/// <summary>Turns a Krylov-Schur iteration into eigenpairs of the problem, and checks each against the problem itself.</summary>
internal sealed class IterationPairs<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly PartialProblem<T, TReal> _problem;
    private readonly PartialRequest<T> _request;
    private readonly KrylovSchur<T> _iteration;
    private readonly Transformed<T> _operator;
    private readonly TrueResidual<T, TReal> _residual;
    private readonly bool _isFinished;

    // About ‖A‖, plus |σ| if there is a shift: the scale of the rounding errors in a residual.
    private readonly TReal _norm;

    // The change in A that would explain the rounding errors of a solve, with a margin for their growth.
    private readonly T _solveError;

    /// <param name="problem">The problem.</param>
    /// <param name="iteration">The iteration, converged or not.</param>
    /// <param name="transformed">Its operator.</param>
    /// <param name="norm">About ‖A‖, or ‖A‖/‖B‖.</param>
    /// <param name="typical">The size of a typical eigenvalue, which a few huge entries do not change.</param>
    public IterationPairs(
        PartialProblem<T, TReal> problem, KrylovSchur<T> iteration, Transformed<T> transformed, T norm, T typical)
    {
        (_problem, _request, _iteration, _operator) = (problem, problem.Request, iteration, transformed);
        _residual = new(_request.Counted(problem.Operator), problem.B);
        (_isFinished, _norm) = (iteration.Converged == iteration.Wanted, Real(norm + Scalar<T>.Magnitude(Goal.Shift)));
        _solveError = Goal.IsShifted
            ? Scalar<T>.FromInt(16) * Scalar<T>.Epsilon * (typical + Scalar<T>.Magnitude(Goal.Shift))
            : T.Zero;
    }

    private Goal<T> Goal => _operator.Goal;

    private bool IsHermitian => _problem.IsHermitian && _problem.B is null;

    private bool FactorsItself => Goal.IsShifted && _request.Options.ShiftedInverse is null;

    /// <summary>The pairs that converged, with the reason if some did not.</summary>
    public FoundPairs<TReal> Extract(Completeness completeness)
    {
        var ritz = new RitzPairs<T, TReal>(
            _iteration.Right, _iteration.Wanted, _iteration.Threshold, _solveError, _request.Projections, IsHermitian);
        ComplexNumber<TReal>[] values = Array.ConvertAll(ritz.Values, Eigenvalue);

        // A value beyond the count is kept only as the partner of a pair, and that may have turned out to be real.
        values = TReal.IsZero(values[^1].Imaginary) ? values[.._problem.Count] : values;
        int[] all = [.. Enumerable.Range(0, values.Length)];
        Matrix<ComplexNumber<TReal>> right = ritz.Vectors(all);
        TReal[] residuals = Array.ConvertAll(all, j => Polish(ref values[j], right[.., j..(j + 1)]));
        int[] good = Array.FindAll(all, j => HasConverged(values[j], right.Column(j), residuals[j]));
        if (good.Length < all.Length || !_isFinished)
        {
            return new FoundPairs<TReal>(values, right) { Residuals = residuals, Failure = Failure(good.Length) }.Select(good);
        }

        bool hasLeft = !IsHermitian && (_request.WantsLeft
            || (_request.Options.EstimateErrors && _problem.Operator.HasTranspose
                && _operator.Inverse is null or { HasTranspose: true }));
        return _problem.Estimate(new(values, right)
        {
            Residuals = residuals,
            Left = hasLeft ? LeftVectors(ritz, values, right) : null,
            Gaps = IsHermitian ? Array.ConvertAll(values, Gap) : null,
            Completeness = completeness,
        });
    }

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;

    private static ComplexPair<T> InOperatorType(ComplexNumber<TReal> z) => z.ToPair<T, TReal>();

    /// <summary>The eigenvalue of the problem that a Ritz value stands for.</summary>
    private ComplexNumber<TReal> Eigenvalue(ComplexNumber<TReal> theta) =>
        Goal.Eigenvalue(InOperatorType(theta)).ToComplex<TReal>() is var value && IsHermitian ? value.Real : value;

    /// <summary>Half the distance to the nearest Ritz value that was not wanted.</summary>
    private TReal Gap(ComplexNumber<TReal> value) => _iteration.Values[_problem.Count..]
        .Select(theta => (Goal.Eigenvalue(theta).ToComplex<TReal>() - value).Magnitude / Scalar<TReal>.Two)
        .DefaultIfEmpty(_norm).Min()!;

    /// <summary>
    /// Left vectors, from the eigenvectors z of the transposed operator GᵀF⁻ᵀ. Those of a repeated eigenvalue are made dual to
    /// the right ones. Then w = F⁻ᵀz has Aᵀw = λBᵀw, and y is its conjugate.
    /// </summary>
    private Matrix<ComplexNumber<TReal>> LeftVectors(
        RitzPairs<T, TReal> right, ComplexNumber<TReal>[] values, Matrix<ComplexNumber<TReal>> x)
    {
        KrylovDecomposition<T> side = _iteration.LeftSide(_operator.Transpose);
        var left = new RitzPairs<T, TReal>(
            side, SortedSchur<T>.WholeBlocks(side.H, _iteration.Wanted), _iteration.Threshold, _solveError, _request.Projections);
        Matrix<ComplexNumber<TReal>> y = left.Vectors(
            Ranking.Match(
                Array.ConvertAll(left.Values, InOperatorType), right.Values.Take(values.Length).Select(InOperatorType)));
        Kernel.Conjugate(y.AsSpan());
        foreach (IEnumerable<int> copies in Enumerable.Range(0, values.Length).GroupBy(j => right.Originals[j]))
        {
            DualBasis.MatchCopies(x, y, [.. copies]);
        }

        for (int j = 0; j < values.Length; j++)
        {
            if (_problem.B is not null || (FactorsItself && IsRough(values[j], y.Column(j), isLeft: true)))
            {
                Kernel.Conjugate(y.Column(j));
                ComplexVectors.Multiply<T, TReal>(_request.Counted(_operator.Inverse!).ApplyTranspose, y.Column(j));
                Kernel.Conjugate(y.Column(j));
            }

            PackedVectors.Normalize(y[.., j..(j + 1)]);
        }

        return y;
    }

    /// <summary>Improves a pair, and returns its residual.</summary>
    /// <remarks>
    /// After a shift, one more solve clears x of the rounding errors that a huge entry of A magnifies. Without one, λ moves to
    /// the Rayleigh quotient xᴴAx, which is free of the rounding errors that every cycle leaves in H. It stays as it is if the
    /// move is larger than those errors, for then the Ritz value is the more accurate of the two.
    /// </remarks>
    private TReal Polish(ref ComplexNumber<TReal> value, MatrixView<ComplexNumber<TReal>> vector)
    {
        Span<ComplexNumber<TReal>> x = vector.Column(0);
        if (FactorsItself && IsRough(value, x, isLeft: false))
        {
            ComplexVectors.Multiply<T, TReal>(_request.Counted(_operator.Operator).Apply, x);
            PackedVectors.Normalize(vector);
        }

        ComplexNumber<TReal> change = Kernel.DotConjugate<ComplexNumber<TReal>>(x, _residual.Of(value, x).Vector);
        if (_operator.Inverse is null && change.Magnitude / Scalar<TReal>.FromInt(4) <= Real(_iteration.Right.Noise))
        {
            _residual.Move(ref value, IsHermitian ? change.Real : change, x);
        }

        return _residual.Norm;
    }

    /// <summary>Whether the residual of a vector has lost over a quarter of its digits.</summary>
    private bool IsRough(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, bool isLeft) =>
        _residual.Of(value, x, isLeft).Norm > KrylovTolerance<TReal>.Negligible * Terms(value, x);

    private TReal Terms(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x) => _problem.A is { } a
        ? Kernel.Norm<TReal>(ComplexVectors.TermSizes<T, ComplexNumber<TReal>, TReal>(a, _problem.B, value.Magnitude, x))
        : TReal.Max(_norm, value.Magnitude);

    /// <summary>
    /// Whether a pair may be returned. If the iteration finished, its own estimates met the tolerance, and the true residual
    /// need only show that they were not misled. If it did not, the true residual is the only evidence, and must itself meet the
    /// tolerance or be within 1,024 roundings.
    /// </summary>
    /// <remarks>
    /// Our own solves are backward stable, so after them the loss of much over a quarter of the digits means that the norm of the
    /// inverse is far above its eigenvalues, and that its rounding errors have swamped them.
    /// </remarks>
    private bool HasConverged(ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, TReal residual)
    {
        TReal tolerance = Real(_request.Tolerance), terms = Terms(value, x);
        TReal norm = _problem.B is null ? TReal.Max(_norm, value.Magnitude) : terms;
        TReal rounding = !_isFinished ? Scalar<TReal>.FromInt(1024) * Scalar<TReal>.Epsilon
            : FactorsItself ? Scalar<TReal>.FromInt(16) * KrylovTolerance<TReal>.Negligible
            : KrylovTolerance<TReal>.Half;
        TReal asked = _isFinished ? Scalar<TReal>.FromInt(8) * tolerance * norm
            : tolerance * (_operator.Inverse is null ? value.Magnitude : norm);
        return residual <= _problem.ResidualFloor
            + TReal.Min(_problem.AllowedResidual * terms, asked + TReal.Min(rounding, KrylovTolerance<TReal>.Half) * norm);
    }

    private SearchFailure Failure(int converged) => !_isFinished
        ? _problem.Unfinished(Math.Min(converged, _problem.Count - 1), Goal.IsShifted)
        : new($"{_problem.Shortfall(converged)} came out with a small true residual. " + (
            _request.Options.ShiftedInverse is not null
            ? "ShiftedInverse must solve with A − σI at least as accurately as Tolerance asks."
            : _problem.A is null ? "The operator must be linear, and at least as accurate as Tolerance asks."
            : $"They are too sensitive for {Scalar<TReal>.Name}: use a wider number type."), NeedsPrecision: true);
}
