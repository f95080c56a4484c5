namespace Eigen.Generic;

/// <summary>Checks (4.10) and (4.11) of Ziegler 2001, with bounds that adapt as a run goes on.</summary>
internal sealed class StabilityBounds<T>
    where T : INumberBase<T>
{
    private readonly bool _followsPivots;

    // The bounds are held as 1/ξ, 1/Ψ and 1/ς, so that zero can stand for no bound in types that have no infinity.
    private readonly T _inverseIncrease;
    private T _pivotTolerance, _inverseGrowth, _inverseCancellation;

    public StabilityBounds(LanczosOptions<T> options)
    {
        bool looksAhead = options.Variant != LanczosVariant.Ordinary;
        _followsPivots = looksAhead && options.PivotTolerance is null;
        _pivotTolerance =
            KrylovTolerance<T>.From(options.PivotTolerance, looksAhead ? KrylovTolerance<T>.Half : KrylovTolerance<T>.Noise);
        _inverseGrowth =
            KrylovTolerance<T>.From(1 / options.GrowthBound, options.AbsoluteGrowth ? T.One : KrylovTolerance<T>.Quarter);
        _inverseCancellation = KrylovTolerance<T>.From(1 / options.CancellationBound, KrylovTolerance<T>.Half);
        _inverseIncrease = KrylovTolerance<T>.From(1 / options.BoundIncrease, T.One);
    }

    /// <summary>Whether a pivot fails (4.10).</summary>
    public bool IsNegligible(T pivot) =>
        Scalar<T>.IsExact ? T.IsZero(pivot) : Scalar<T>.LessOrEqual(Scalar<T>.Magnitude(pivot), _pivotTolerance);

    /// <summary>Whether a single coefficient is within ξ times the length of the product it is subtracted from.</summary>
    public bool Allows(T coefficient, T productNorm) =>
        Scalar<T>.IsExact || Scalar<T>.LessOrEqual(Scalar<T>.Magnitude(coefficient) * _inverseGrowth, productNorm);

    /// <summary>Υ = max(μ/ξ, ψ/Ψ), which (4.11) wants at most 1.</summary>
    public T Excess(LanczosCheck<T> check) =>
        Scalar<T>.Max(check.Growth * _inverseGrowth, check.Cancellation * _inverseCancellation);

    /// <summary>Takes note of the check at which a block was closed.</summary>
    public void Adapt(LanczosCheck<T> closed)
    {
        _inverseGrowth = Raised(_inverseGrowth, closed.Growth);
        _inverseCancellation = Raised(_inverseCancellation, closed.Cancellation);

        // Pivots that sink slowly are usual for a matrix far from normal, and do no harm. A breakdown is a sudden fall.
        if (_followsPivots)
        {
            _pivotTolerance = Scalar<T>.Max(KrylovTolerance<T>.Noise, KrylovTolerance<T>.Half * closed.Pivot);
        }
    }

    private T Raised(T inverseBound, T value) =>
        Scalar<T>.Less(T.One, value * inverseBound)
            ? Scalar<T>.Max(T.One / value, inverseBound * _inverseIncrease)
            : inverseBound;
}
