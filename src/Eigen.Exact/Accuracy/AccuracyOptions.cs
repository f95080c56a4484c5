namespace Eigen.Exact;

/// <summary>Control over a computation that raises its own precision.</summary>
public sealed record AccuracyOptions
{
    /// <summary>
    /// Whether to stop when <see cref="Limits.Operations"/> are spent, and return the digits found so far. The default is false:
    /// the work goes on until every digit is right.
    /// </summary>
    public bool WithinBudget { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Told the fraction done, possibly on another thread. Each rise in precision takes half of what is left.</summary>
    public IProgress<double>? Progress { get; init; }
}
