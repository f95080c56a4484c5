namespace Eigen.Generic;

/// <summary>What one search works on: the caller's operator, or one scaled diagonal block of a stored matrix or pencil.</summary>
/// <param name="Request">The caller's settings.</param>
/// <param name="Operator">A.</param>
/// <param name="Goal">Which eigenvalues are wanted, on the scale of this A.</param>
internal sealed record PartialProblem<T, TReal>(PartialRequest<T> Request, ILinearOperator<T> Operator, Goal<T> Goal)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    public int Order => Operator.Rows;

    public int Count => Math.Min(Request.Count, Order);

    public int Capacity => Request.Capacity(Order, Count);

    /// <summary>The entries of A, if it has any.</summary>
    public SparseMatrix<T>? A { get; init; }

    /// <summary>The entries of B. Null stands for the identity.</summary>
    public SparseMatrix<T>? B { get; init; }

    /// <summary>Whether A and B are both Hermitian.</summary>
    public bool IsHermitian { get; init; }

    public T[]? Start { get; init; }

    /// <summary>If set, every eigenvalue in this interval is wanted, whatever the count and the goal.</summary>
    public (TReal Low, TReal High)? Interval { get; init; }

    /// <summary>Adds the error estimates to some pairs.</summary>
    public required Func<FoundPairs<TReal>, FoundPairs<TReal>> Estimate { get; init; }

    /// <summary>
    /// The largest residual, beside the size of its terms, that is put down to the tolerance and to rounding. It is generous,
    /// since it need only show that an iteration was not misled; the error estimates judge the rest.
    /// </summary>
    public TReal AllowedResidual =>
        Scalar<TReal>.FromInt(8) * EntryParts<TReal>.Of(Request.Tolerance).Real + KrylovTolerance<TReal>.Half;

    /// <summary>The absolute errors of a residual in fixed point.</summary>
    public TReal ResidualFloor => Scalar<TReal>.IsFixedPoint ? Scalar<TReal>.FromInt(Order) * Scalar<TReal>.Tiny : TReal.Zero;

    /// <summary>With a shift, products are dear beside a test of convergence, unless the order is small.</summary>
    public int StepsPerTest(int count) => Order < 1000 ? int.MaxValue / 2 : Math.Max(4, count / 2);

    /// <summary>What an iteration with A itself has cost so far. A restart keeps about two fifths of the basis.</summary>
    public double Spent(KrylovSchur<T> iteration, ShiftedFactors<T> factors) =>
        (0.4 + 0.6 * iteration.Cycles) * Capacity * iteration.Sides.Length * factors.StepCost(Capacity);

    /// <summary>
    /// What it is likely to cost from now on, at its pace so far. The first digits come easily and the pace may fall, so the
    /// forecast is never below a third of what has been spent.
    /// </summary>
    public double Remaining(KrylovSchur<T> iteration, ShiftedFactors<T> factors) =>
        Spent(iteration, factors) * Math.Clamp((1 - iteration.Progress) / Math.Max(iteration.Progress, 0.01), 1.0 / 3, 8);

    /// <summary>
    /// Whether a shift is the best start for the nearest eigenvalues. Without one they take at least 1,000 steps.
    /// </summary>
    public bool ShouldFactorAtOnce(ShiftedFactors<T> factors) =>
        factors.CanSearchWithin(1000 * factors.StepCost(Capacity) + 10 * ShiftedFactors<T>.Trifle, Capacity);

    /// <summary>The message for a search that ran out of restarts, or of shifts.</summary>
    public SearchFailure Unfinished(int converged, bool wasShifted)
    {
        string work = $"{Request.Restarts} restart{(Request.Restarts == 1 ? "" : "s")} and {Request.Products} products";
        return new($"{Shortfall(converged)} converged in {work}. " + (
            wasShifted && Goal.WantsNearest ? "Raise BasisSize or MaxRestarts, or move Near closer to them."
            : wasShifted ? "Raise BasisSize or MaxRestarts, or set Near to a point close to them."
            : A is null
            ? "They converge too slowly without a shift: set Near and ShiftedInverse, or raise BasisSize or MaxRestarts."
            : "They converge too slowly without a shift: set Near to a point close to them, or raise BasisSize or MaxRestarts."));
    }

    /// <summary>Such as "Only 2 of the 5 rightmost eigenvalues".</summary>
    public string Shortfall(int converged) => (converged == 0 ? "None" : $"Only {converged}") + (Interval is null
        ? $" of the {Count} {Request.Options.Which.ToString().ToLowerInvariant()} eigenvalues"
        : " of the eigenvalues in the interval");
}
