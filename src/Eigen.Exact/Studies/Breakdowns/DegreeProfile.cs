namespace Eigen.Exact;

/// <summary>
/// What exact look-ahead Lanczos does with a problem, found from the moments wᵀAᵏv modulo primes and without running it.
/// </summary>
/// <remarks>
/// Every degree index listed is proved to be one. A breakdown is proved when enough primes were affordable. Otherwise it was seen
/// modulo at least eight primes near 2²³, which befalls a determinant that is not zero about once in 10⁵⁵ unless it was built to.
/// </remarks>
public sealed class DegreeProfile
{
    private readonly MomentSequence _moments;
    private readonly int[] _indices;
    private readonly int _steps;
    private int _firstUnproved;

    internal DegreeProfile(
        MomentSequence moments, int[] indices, KrylovOutcome outcome, KrylovSide side, int steps, int firstUnproved) =>
        (_moments, _indices, Outcome, InvariantSide, _steps, _firstUnproved) =
            (moments, indices, outcome, side, steps, firstUnproved);

    /// <summary>The orders of the invertible Hankel matrices of moments: the steps at which a block closes.</summary>
    public IReadOnlyList<int> DegreeIndices => field ??= Array.AsReadOnly(_indices);

    /// <summary>The last degree index, and so the order of H.</summary>
    public int Dimension => _indices.LastOrDefault();

    /// <inheritdoc cref="LanczosProcess{T}.OrdinarySteps"/>
    public int OrdinarySteps => CuredBreakdown.StepsBeforeAny(_indices);

    /// <summary>The breakdowns that look-ahead steps over.</summary>
    public IReadOnlyList<CuredBreakdown> CuredBreakdowns => CuredBreakdown.Between(_indices);

    /// <summary>An invariant subspace, an incurable breakdown, or the limit on steps.</summary>
    public KrylovOutcome Outcome { get; }

    /// <inheritdoc cref="LanczosProcess{T}.InvariantSide"/>
    public KrylovSide InvariantSide { get; }

    /// <summary>Whether all of this is proved, as opposed to overwhelmingly likely.</summary>
    public bool IsProved => _firstUnproved == int.MaxValue;

    /// <summary>Whether it is proved that a step, counted from 1, is a degree index, or that it is none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The step is not among those that were examined.</exception>
    public bool IsProvedAt(int step)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(step);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(step, _steps);
        return step < _firstUnproved || IsIndex(step);
    }

    /// <summary>
    /// det(zI − H) at the end of the run, which divides the minimal polynomial of A. It is as certain as <see cref="Dimension"/>.
    /// </summary>
    /// <remarks>It takes a number of primes in proportion to its degree, and so much longer than the indices did.</remarks>
    /// <typeparam name="T">
    /// <see cref="Rational"/> or a complex number of it; any other type gets the coefficients rounded once.
    /// </typeparam>
    /// <exception cref="InvalidOperationException">The search stopped at the limit on steps.</exception>
    public Polynomial<T> CharacteristicPolynomial<T>(ExactOptions? options = null)
        where T : INumberBase<T> => Outcome == KrylovOutcome.StepLimit
            ? throw new InvalidOperationException(
                "The polynomial needs the end of the run, which MaxSteps cut off. Lanczos.Run gives it at any step.")
            : _moments.MinimalPolynomial(Dimension, ExactOptions.Watch(options)).To<T>();

    /// <summary>The degree indices and the outcome.</summary>
    public override string ToString() =>
        $"degree indices [{string.Join(", ", DegreeIndices)}], then {Outcome}{(IsProved ? "" : " (not proved)")}";

    internal bool IsIndex(int step) => Array.BinarySearch(_indices, step) >= 0;

    /// <summary>The last degree index before a step, or zero: where the block starts that the step lies in.</summary>
    internal int BlockStart(int step) => _indices.LastOrDefault(index => index < step);

    /// <summary>Takes an exact run of the same problem as proof of as much as it repeats.</summary>
    internal void Confirm<T>(LanczosProcess<T> run)
        where T : INumberBase<T>
    {
        if (run.DegreeIndices.SequenceEqual(_indices.TakeWhile(index => index <= run.Dimension)))
        {
            bool isWhole = (run.Dimension, run.Outcome, run.InvariantSide) == (Dimension, Outcome, InvariantSide);
            _firstUnproved = isWhole ? int.MaxValue : Math.Max(_firstUnproved, run.Dimension + 1);
        }
    }
}
