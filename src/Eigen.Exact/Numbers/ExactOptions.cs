namespace Eigen.Exact;

/// <summary>Control over an exact computation, which can run long on a large matrix.</summary>
public sealed record ExactOptions
{
    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Told the fraction done, from 0 to 1, possibly on another thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal static ExactOptions Default { get; } = new();

    /// <summary>The options of a step whose progress is not reported.</summary>
    internal ExactOptions Quiet => this with { Progress = null };

    /// <summary>The options of a step that takes the whole from one fraction done to another.</summary>
    internal ExactOptions Stage(double from, double to) =>
        Progress is null ? this : this with { Progress = new StageProgress(Progress, from, to) };

    private sealed class StageProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(from + value * (to - from));
    }
}
