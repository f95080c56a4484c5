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
    /// The pivot of the problem as given. It is null if it is not zero and the exact numbers had grown too long to go on.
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
    internal LanczosDiagnosis(
        LanczosProcess<T> run, DegreeProfile exact, DegreeProfile roundedInput, IReadOnlyList<DiagnosedStep> steps) =>
        (Run, Exact, RoundedInput, Steps) = (run, exact, roundedInput, steps);

    /// <summary>The run in <typeparamref name="T"/>.</summary>
    public LanczosProcess<T> Run { get; }

    /// <summary>What exact arithmetic does with the problem as given.</summary>
    public DegreeProfile Exact { get; }

    /// <summary>What exact arithmetic does with the problem once its entries are rounded to <typeparamref name="T"/>.</summary>
    public DegreeProfile RoundedInput { get; }

    /// <summary>Whether the entries survive rounding unchanged, so that every error is the recurrence's.</summary>
    public bool IsInputExact => ReferenceEquals(Exact, RoundedInput);

    /// <summary>Each step that the run tried, and the one after if it stopped at an invariant subspace that is none.</summary>
    public IReadOnlyList<DiagnosedStep> Steps { get; }

    /// <summary>A line for each step that is not regular.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Steps
        .Where(step => step.Verdict != BreakdownVerdict.Regular)
        .Select(step => $"step {step.Step}: {step.Verdict}{(step.Cause == RoundingSource.None ? "" : $" ({step.Cause})")}")
        .DefaultIfEmpty($"{Steps.Count} regular steps"));
}
