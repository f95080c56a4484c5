namespace Eigen.Exact;

/// <summary>Control over an exact computation, which can run long on a large matrix.</summary>
public sealed record ExactOptions
{
    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Told the fraction done, from 0 to 1, possibly on another thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal static Watch Watch(ExactOptions? options) =>
        options is null ? default : new(options.CancellationToken, options.Progress);
}
