using System.Diagnostics;
using static System.FormattableString;
using static Eigen.Benchmarks.SparseSuite;

namespace Eigen.Benchmarks;

/// <summary>
/// The sparse solvers at large orders. Memory is every byte allocated during the call, garbage included, so it bounds the peak.
/// It is counted in real vectors, two for each complex eigenvector of the answer.
/// </summary>
internal sealed class SparseScaleSuite : ISuite
{
    public string Name => "sparse-scale";

    public void Run(Report report)
    {
        ShiftAndInvert(report, 90_000, 0);
        ShiftAndInvert(report, 90_000, 3);

        // Both bases are far larger than any cache.
        (double quarter, _) = Steps(250_000);
        (double full, long bytes) = Steps(1_000_000);
        double vectors = bytes / 8e6;
        report.Figure("Memory beside the matrix at order 1,000,000", Invariant($"{bytes / 1e6:0} MB: {vectors:0.0} vectors"),
            $"basis {Basis}, answer {2 * Count}, at most 6 more", vectors <= Basis + 2 * Count + 6);
        report.Figure("Time per step at orders 250,000 and 1,000,000",
            Invariant($"{Report.Duration(quarter)} and {Report.Duration(full)}: {full / quarter:0.0} times"),
            "linear: 4, at most 5 times",
            full <= 5 * quarter);
    }

    private static void ShiftAndInvert(Report report, int order, double shift)
    {
        SparseMatrix<double> a = Problem.ToSparse<double>(order);
        double[] expected =
            [.. Problem.Eigenvalues<double>(order).Select(z => z.Real).OrderBy(x => Math.Abs(x - shift)).Take(Count)];
        PartialEigensystem<double>? found = null;
        long bytes = 0;
        report.Deadline(Invariant($"6 nearest {shift} of order {order:N0}, LU included"),
            Stopwatches.Timed(() => bytes = Allocated(() => found = a.PartialEigensystem(Count, Options with { Near = shift }))),
            30,
            () => Agree(found!.Values.Select(z => z.Real), expected));
        report.Figure("Its memory", Invariant($"{bytes / 1e6:0} MB"), "under 2 GB", bytes < 2e9);
    }

    /// <summary>The seconds per product, and the bytes allocated, over ten restarts, which are too few to converge.</summary>
    private static (double Seconds, long Bytes) Steps(int order)
    {
        SparseMatrix<double> a = Problem.ToSparse<double>(order);
        List<long> times = [];
        ILinearOperator<double> counted = LinearOperator.Create<double>(order, (x, y) =>
        {
            times.Add(Stopwatch.GetTimestamp());
            a.Apply(x, y);
        });
        long bytes = Allocated(() =>
        {
            try
            {
                counted.PartialEigensystem(Count, Options with { MaxRestarts = 10 });
            }
            catch (ConvergenceException)
            {
                // The last few products are those of the residuals, which are no steps.
                times.RemoveRange(times.Count - 2 * Count, 2 * Count);
            }
        });
        return (Stopwatch.GetElapsedTime(times[0], times[^1]).TotalSeconds / (times.Count - 1), bytes);
    }

    private static long Allocated(Action job)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        job();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
