namespace Eigen.Generic;

/// <summary>Cancellation and progress for one stage of a computation. The default watches nothing.</summary>
internal readonly struct Watch(CancellationToken token, IProgress<double>? progress, double start = 0, double length = 1)
{
    public CancellationToken Token => token;

    /// <summary>The same cancellation, with no progress: for work inside a step that reports for itself.</summary>
    public Watch Silent => new(token, null);

    /// <summary>The part of this stage between two fractions of it.</summary>
    public Watch Stage(double from, double to) => new(token, progress, start + from * length, (to - from) * length);

    /// <summary>Takes the fraction of this stage that is done, for a call with public options.</summary>
    public IProgress<double>? AsProgress() => progress is null ? null : new Part(progress, start, length);

    public void Check() => token.ThrowIfCancellationRequested();

    /// <summary>
    /// Reports that <paramref name="done"/> of <paramref name="total"/> parts are done, and stops if cancelled.
    /// </summary>
    public void Report(int done, int total)
    {
        token.ThrowIfCancellationRequested();
        progress?.Report(start + length * done / Math.Max(1, total));
    }

    private sealed class Part(IProgress<double> whole, double start, double length) : IProgress<double>
    {
        public void Report(double value) => whole.Report(start + length * value);
    }
}
