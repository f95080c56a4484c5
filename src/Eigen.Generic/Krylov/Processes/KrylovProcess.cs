namespace Eigen.Generic;

/// <summary>
/// A Krylov process that can be advanced a step at a time. After every step AV = VH + r·eᵀ, where r is the
/// <see cref="Residual"/> and e the last unit vector.
/// </summary>
/// <remarks>
/// A matrix or vector that it hands out is a snapshot, which later steps leave alone. Use a process from one thread at a time.
/// </remarks>
/// <typeparam name="T">Any real or complex field.</typeparam>
public abstract partial class KrylovProcess<T>
    where T : INumberBase<T>
{
    private readonly Watch _watch;
    private readonly T _invarianceTolerance;
    private readonly Dictionary<string, object> _snapshots = [];
    private bool _isInterrupted;

    private protected KrylovProcess(ILinearOperator<T> a, ReadOnlySpan<T> start, KrylovProcessOptions options, bool keepBasis)
    {
        (Operator, _watch) = (a, options.Watch);
        MaxSteps = Math.Min(options.MaxSteps ?? a.Rows, a.Rows);
        Right = new(a, KrylovSide.Right, start, options, keepBasis);
        _invarianceTolerance = KrylovTolerance<T>.From(options.InvarianceTolerance, KrylovTolerance<T>.Negligible);
    }

    /// <summary>The number of basis vectors so far, and so the order of <see cref="H"/>.</summary>
    public int Dimension { get; private protected set; }

    /// <summary>How the process ended, or that it has not.</summary>
    public KrylovOutcome Outcome { get; private set; }

    /// <summary>The number of products with A so far.</summary>
    public int Products => Right.Products + ProbingProducts;

    /// <summary>The basis of the Krylov space, a vector to a column.</summary>
    /// <exception cref="InvalidOperationException">The bases were not kept.</exception>
    public Matrix<T> V => Snapshot(nameof(V), () => Right.ScaledVectors(Dimension));

    /// <summary>A projected on the Krylov space: upper Hessenberg, with no zero on the subdiagonal.</summary>
    public Matrix<T> H => Snapshot(nameof(H), () => Right.Hessenberg(Dimension, scaled: true));

    /// <summary>The last column of AV − VH, from which the next step starts. Before the first, the starting vector.</summary>
    public T[] Residual => Snapshot(nameof(Residual), () => Right.ScaledResidual(Dimension));

    internal ILinearOperator<T> Operator { get; }

    /// <summary>Between steps it holds <see cref="Dimension"/> + 1 vectors, the last along the residual.</summary>
    internal KrylovBasis<T> Right { get; }

    internal int MaxSteps { get; }

    /// <summary>The products spent on checking the symmetry that the caller promised.</summary>
    internal int ProbingProducts { get; init; }

    private protected virtual T OperatorNorm => Right.OperatorNorm;

    /// <summary>Adds a basis vector; with look-ahead, a whole block of them.</summary>
    /// <returns>Whether it did. If not, <see cref="Outcome"/> says why.</returns>
    /// <exception cref="ArithmeticException">The operator returned NaN or infinity.</exception>
    public bool Step()
    {
        if (_isInterrupted)
        {
            throw new InvalidOperationException("The process cannot go on, because its last step ended in an exception.");
        }

        if (Outcome != KrylovOutcome.Running)
        {
            return false;
        }

        int before = Dimension;
        _snapshots.Clear();
        _isInterrupted = true;
        KrylovOutcome outcome = Advance();
        _isInterrupted = false;
        Outcome = outcome == KrylovOutcome.Running && Dimension == MaxSteps ? KrylovOutcome.StepLimit : outcome;
        _watch.Report(Outcome == KrylovOutcome.Running ? Dimension : MaxSteps, MaxSteps);
        return Dimension > before;
    }

    /// <summary>det(zI − H), by the recurrence that built the basis: vector j is a polynomial in A times the first.</summary>
    /// <remarks>In a type that rounds, the coefficients of a high degree are ill conditioned.</remarks>
    /// <exception cref="OverflowException">A coefficient is too large for the type.</exception>
    public Polynomial<T> CharacteristicPolynomial()
    {
        // That recurrence, run on the coefficients, is the one for the operator that multiplies by z.
        var shift = LinearOperator.Create<T>(Dimension + 1, (p, zp) =>
        {
            zp[0] = T.Zero;
            p[..^1].CopyTo(zp[1..]);
        });
        T[] one = [T.One, .. Enumerable.Repeat(T.Zero, Dimension)];
        T[] multiple = Right.Replay(shift, one, Dimension);
        return Scalar<T>.IsExact || Scalar<T>.Less(Scalar<T>.SafeMinimum, Scalar<T>.Abs1(multiple[^1]))
            ? new Polynomial<T>(multiple).Monic()
            : throw new OverflowException(
                $"The coefficients of the characteristic polynomial are too large for {Scalar<T>.Name}.");
    }

    /// <summary>How far the process has come, and why it stopped.</summary>
    public override string ToString() => $"{Outcome} at dimension {Dimension}, after {Products} products";

    internal void RunToEnd()
    {
        while (Step())
        {
        }
    }

    /// <summary>Whether the last vector of a basis is zero, or all that rounding has left of zero.</summary>
    internal bool Vanishes(KrylovBasis<T> basis)
    {
        // After as many vectors as A has rows the residual is known to be zero; only a real loss of accuracy makes it large.
        T tolerance = basis.Count > Operator.Rows
            ? Scalar<T>.Max(_invarianceTolerance, KrylovTolerance<T>.Half)
            : _invarianceTolerance;
        T floor = Scalar<T>.IsFixedPoint ? Scalar<T>.FromInt(Operator.Rows) * Scalar<T>.Tiny : T.Zero;
        return basis.LastVanishes(tolerance * OperatorNorm + floor);
    }

    /// <summary>Takes one step, and says if it is the last for any reason but the limit on steps.</summary>
    private protected abstract KrylovOutcome Advance();

    /// <summary>Ends a step of a one-sided method, which has extended the basis by one vector.</summary>
    private protected KrylovOutcome CountVector()
    {
        Dimension++;
        return Vanishes(Right) ? KrylovOutcome.InvariantSubspace : KrylovOutcome.Running;
    }

    private protected TValue Snapshot<TValue>(string name, Func<TValue> compute)
        where TValue : class => (TValue)(_snapshots.TryGetValue(name, out object? known) ? known : _snapshots[name] = compute());
}
