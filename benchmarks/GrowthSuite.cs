using System.Diagnostics;
using static System.FormattableString;
using static Eigen.Benchmarks.Stopwatches;

namespace Eigen.Benchmarks;

/// <summary>How the time and the memory of the dense solver grow with the order, and how soon it stops when told to.</summary>
internal sealed class GrowthSuite : ISuite
{
    private static readonly int[] Orders = [200, 500, 1000, 2000];

    public string Name => "growth";

    public void Run(Report report)
    {
        Matrix<double>[] matrices = Array.ConvertAll(Orders, order => DoubleSuite.RandomMatrix(order));
        double[] seconds = Best([.. matrices.Select(a => Timed(() => a.Eigenvalues()))]);
        double power = Math.Log(seconds[^1] / seconds[0]) / Math.Log((double)Orders[^1] / Orders[0]);
        report.Figure(
            $"double, values, time at orders {string.Join(", ", Orders)}",
            Invariant($"{string.Join(", ", seconds.Select(Report.Duration))}: n^{power:0.0}"), "n^3 at most", power <= 3);

        Memory(report, "values", matrices, a => a.Eigenvalues(), 2);
        Memory(report, "with vectors", matrices, a => a.Eigensystem(), 6);
        Memory(report, "symmetric, with vectors", Array.ConvertAll(matrices, a => a + a.Transpose()), a => a.Eigensystem(), 6);

        Matrix<double> large = matrices[^1], symmetric = large + large.Transpose();
        double slowest = Math.Max(
            Cancellation(options => large.Eigensystem(options)), Cancellation(options => symmetric.Eigensystem(options)));
        report.Figure("double, order 2000, longest wait after cancelling", Report.Duration(slowest), "under 1 s", slowest < 1);
    }

    /// <summary>Everything that a call allocates, once an earlier call has filled the pool of small workspace.</summary>
    private static void Memory(Report report, string job, Matrix<double>[] matrices, Action<Matrix<double>> solve, int target)
    {
        double[] entries = Array.ConvertAll(matrices, a =>
        {
            solve(a);
            long before = GC.GetAllocatedBytesForCurrentThread();
            solve(a);
            return (double)(GC.GetAllocatedBytesForCurrentThread() - before) / sizeof(double) / a.Rows / a.Rows;
        });
        report.Figure(
            $"double, {job}, entries allocated at those orders",
            string.Join(", ", entries.Select(count => Invariant($"{count:0.0}"))) + " n²", $"{target} n² at most",
            entries.Max() <= target);
    }

    /// <summary>
    /// The longest time from a cancellation to the end of the call, over cancellations spread through the whole call.
    /// </summary>
    private static double Cancellation(Action<EigenOptions> solve)
    {
        const int Moments = 8;
        double whole = Timed(() => solve(new()))();
        return Enumerable.Range(0, Moments).Max(k =>
        {
            using var source = new CancellationTokenSource(TimeSpan.FromSeconds(whole * (k + 0.5) / Moments));
            var clock = new Stopwatch();
            source.Token.Register(clock.Start);
            try
            {
                solve(new() { CancellationToken = source.Token });
            }
            catch (OperationCanceledException)
            {
                // The expected end. A call that finishes instead has kept the caller waiting just as long.
            }

            return clock.Elapsed.TotalSeconds;
        });
    }
}
