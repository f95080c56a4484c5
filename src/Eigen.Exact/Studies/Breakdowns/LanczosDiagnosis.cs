using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Exact;

/// <summary>What a step of a run that rounds really was.</summary>
public enum BreakdownVerdict
{
    /// <summary>No breakdown, and the run saw none.</summary>
    Regular,

    /// <summary>The exact pivot is zero, and the run did not divide by its own.</summary>
    ExactBreakdownSeen,

    /// <summary>The exact pivot is zero, but the run took its rounding errors for a pivot and went on.</summary>
    ExactBreakdownHidden,

    /// <summary>
    /// The exact pivot is not zero, but so small that the run stepped over it or lost a quarter of its digits to it.
    /// </summary>
    NearBreakdown,

    /// <summary>
    /// The exact pivot is not zero, but the run's is negligible, or far smaller, and has not one digit of it right.
    /// </summary>
    BreakdownMadeByRounding,

    /// <summary>
    /// No breakdown, but the bases are no longer biorthogonal, so H is no projection of A. It can repeat and miss eigenvalues.
    /// </summary>
    BiorthogonalityLost,

    /// <summary>The exact pivot is not zero, but its size would take too long to compute, so the step cannot be judged.</summary>
    Undetermined,
}

/// <summary>Which rounding hid a breakdown or made one.</summary>
[Flags]
public enum RoundingSource
{
    /// <summary>Neither did.</summary>
    None = 0,

    /// <summary>That of the matrix and the vectors: exact arithmetic on what was stored would go wrong too.</summary>
    Input = 1,

    /// <summary>That of the steps themselves.</summary>
    Recurrence = 2,

    /// <summary>Each played a part.</summary>
    Both = Input | Recurrence,
}

/// <summary>One step of a run that rounds, beside the same step in exact arithmetic.</summary>
/// <remarks>
/// A pivot is that of <see cref="LanczosCheck{T}.Pivot"/>, between 0 and about 1. Sizes are given in a type that cannot
/// underflow, so a zero is a true zero.
/// </remarks>
public sealed record DiagnosedStep
{
    internal DiagnosedStep()
    {
    }

    /// <summary>The number of vectors on each side, counting the one under test.</summary>
    public int Step { get; internal init; }

    /// <summary>
    /// The pivot of the problem as given, from an exact run or from two in high precision that agree. It is null if it is not
    /// zero and neither was affordable.
    /// </summary>
    public BigFloat<Bits64>? ExactPivot { get; internal init; }

    /// <summary>Likewise, the exact pivot of the problem after its entries were rounded.</summary>
    public BigFloat<Bits64>? RoundedInputPivot { get; internal init; }

    /// <summary>The pivot that the run computed; zero where it took a residual for zero and stopped.</summary>
    public BigFloat<Bits64> Pivot { get; internal init; }

    /// <summary>τ for the vectors so far. It is null in a block that never closed, and if the bases were not kept.</summary>
    public BigFloat<Bits64>? BiorthogonalityLoss { get; internal init; }

    /// <summary>Whether the run ended a block at this step.</summary>
    public bool ClosesBlock { get; internal init; }

    /// <summary>What the step really was.</summary>
    public BreakdownVerdict Verdict { get; internal init; }

    /// <summary>For a breakdown that was hidden or made by rounding, which rounding it was.</summary>
    public RoundingSource Cause { get; internal init; }

    /// <summary>Whether it is proved that the exact pivot is zero or is not, as opposed to overwhelmingly likely.</summary>
    public bool IsProved { get; internal init; }
}

/// <summary>A Lanczos run in a type that rounds, judged step by step against exact arithmetic.</summary>
/// <typeparam name="T">The type that rounds.</typeparam>
public sealed class LanczosDiagnosis<T>
    where T : INumberBase<T>
{
    private readonly ExactPivots _truth;
    private readonly bool _reorthogonalizes;

    internal LanczosDiagnosis(
        LanczosProcess<T> run, ExactPivots truth, DegreeProfile roundedInput, IReadOnlyList<DiagnosedStep> steps, int? lostAt,
        bool reorthogonalizes) =>
        (Run, _truth, RoundedInput, Steps, BiorthogonalityLostAt, _reorthogonalizes) =
            (run, truth, roundedInput, steps, lostAt, reorthogonalizes);

    /// <summary>The run in <typeparamref name="T"/>.</summary>
    public LanczosProcess<T> Run { get; }

    /// <summary>What exact arithmetic does with the problem as given.</summary>
    public DegreeProfile Exact => _truth.Profile;

    /// <summary>What exact arithmetic does with the problem once its entries are rounded to <typeparamref name="T"/>.</summary>
    public DegreeProfile RoundedInput { get; }

    /// <summary>Whether the entries survive rounding unchanged, so that every error is the recurrence's.</summary>
    public bool IsInputExact => ReferenceEquals(Exact, RoundedInput);

    /// <summary>Each step that the run tried, and the one after if it stopped at an invariant subspace that is none.</summary>
    public IReadOnlyList<DiagnosedStep> Steps { get; }

    /// <summary>
    /// The first step at which the loss of biorthogonality is above √ε, or above ε^(1/4) times a pivot so far. It is null if
    /// there is none, and if the bases were not kept.
    /// </summary>
    public int? BiorthogonalityLostAt { get; }

    /// <summary>The Ritz values of the run, each judged against those of the exact run with as many steps.</summary>
    /// <typeparam name="TReal">The real type to compute them in, which must round.</typeparam>
    /// <exception cref="NotSupportedException"><typeparamref name="TReal"/> is exact.</exception>
    public IReadOnlyList<DiagnosedRitzValue<TReal>> RitzValues<TReal>(EigenOptions? options = null)
        where TReal : INumber<TReal>
    {
        IReadOnlyList<RitzValue<TReal>> values = Run.RitzValues<TReal>(options);
        var watch = new Watch(options?.CancellationToken ?? default, null);
        var quiet = new EigenOptions { CancellationToken = watch.Token };
        bool hasEnded = Run.Dimension >= Exact.Dimension && Exact.Outcome != KrylovOutcome.StepLimit;
        bool isLost = BiorthogonalityLostAt is not null;
        bool isSpoilt = isLost || Steps.Any(step => step.Cause != RoundingSource.None);
        Long epsilon = Long.Max(Scalar<Long>.From(Scalar<T>.Epsilon), Scalar<Long>.From(Scalar<TReal>.Epsilon));
        Lazy<Func<ComplexNumber<Long>, bool>> isUnseen = new(() => UnseenValues<TReal>(epsilon, quiet));
        RitzVerdict[]? verdicts = _truth.H(hasEnded ? Exact.Dimension : Run.Dimension, watch) is { } h
            ? RitzJudge.Judge(
                [.. values.Select(
                    ritz => new RitzValue<Long>(Scalar<ComplexNumber<Long>>.From(ritz.Value), Scalar<Long>.From(ritz.Residual)))],
                Scalar<T>.IsComplex ? h.Eigenvalues(quiet) : h.Map(z => z.Real).Eigenvalues(quiet),
                epsilon,
                isLost,
                theta => hasEnded && Exact.Dimension == Run.Operator.Rows ? isSpoilt : isLost && isUnseen.Value(theta))
            : null;
        return [.. values.Select(
            (ritz, k) => new DiagnosedRitzValue<TReal>(ritz.Value, ritz.Residual, verdicts?[k] ?? RitzVerdict.Undetermined))];
    }

    /// <summary>
    /// A line for each breakdown, for the first step that is undetermined, and for the loss of biorthogonality.
    /// </summary>
    public override string ToString()
    {
        List<string> lines = [.. Steps
            .Where(step => step.Verdict is not (BreakdownVerdict.Regular or BreakdownVerdict.BiorthogonalityLost))
            .DistinctBy(step => step.Verdict == BreakdownVerdict.Undetermined ? 0 : step.Step)
            .Select(step => step.Verdict == BreakdownVerdict.Undetermined
                ? $"from step {step.Step}: {step.Verdict}"
                : $"step {step.Step}: {step.Verdict}{(step.Cause == RoundingSource.None ? "" : $" ({step.Cause})")}")];
        if (BiorthogonalityLostAt is int lost)
        {
            lines.Add($"from step {lost}: {BreakdownVerdict.BiorthogonalityLost}; "
                + (_reorthogonalizes ? "use a type with more digits" : "set Reorthogonalize"));
        }

        return lines.Count > 0 ? string.Join(Environment.NewLine, lines)
            : $"{Steps.Count} regular steps{(Run.Right.KeepsAll ? "" : "; biorthogonality is not checked without the bases")}";
    }

    /// <summary>
    /// Cullum and Willoughby's test: the starting vectors have no part in a Ritz value that stays when H loses its first row and
    /// column. It stays if it moves by no more than ε^(3/4) of the largest value.
    /// </summary>
    private Func<ComplexNumber<Long>, bool> UnseenValues<TReal>(Long epsilon, EigenOptions options)
        where TReal : INumber<TReal>
    {
        ComplexNumber<Long>[] rest = Array.ConvertAll(
            Run.H[1.., 1..].ToMatrix().To<ComplexNumber<TReal>>().Eigenvalues(options), Scalar<ComplexNumber<Long>>.From);
        Long tolerance = epsilon / Long.Sqrt(Long.Sqrt(epsilon)) * rest.Select(RitzJudge.Size).DefaultIfEmpty().Max();
        return theta => Array.Exists(rest, z => RitzJudge.Size(z - theta) <= tolerance);
    }
}
