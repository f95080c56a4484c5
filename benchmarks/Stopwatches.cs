using System.Diagnostics;

namespace Eigen.Benchmarks;

/// <summary>Timing. A contestant is a function that does the job once and returns the seconds it took.</summary>
internal static class Stopwatches
{
    /// <summary>A contestant that repeats <paramref name="job"/> for at least 20 ms and gives the mean.</summary>
    public static Func<double> Timed(Action job) => () =>
    {
        long start = Stopwatch.GetTimestamp();
        for (long done = 0, batch = 1; ; batch *= 2)
        {
            for (long i = 0; i < batch; i++)
            {
                job();
            }

            done += batch;
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (seconds >= 0.02)
            {
                return seconds / done;
            }
        }
    };

    /// <summary>
    /// The same, after a run on its own: beside a slow peer there are too few rounds for the JIT compiler to settle.
    /// </summary>
    public static Func<double> Warmed(Action job)
    {
        Best(Timed(job));
        return Timed(job);
    }

    /// <summary>
    /// The best time of each contestant. They take turns, so that a slow spell of the machine falls on all alike, for at
    /// least three rounds and three seconds, which lets the JIT compiler settle; a round of over 20 s is not repeated.
    /// </summary>
    public static double[] Best(params Func<double>[] contestants)
    {
        double[] best = [.. contestants.Select(_ => double.PositiveInfinity)];
        var clock = Stopwatch.StartNew();
        for (int round = 0; (round < 3 || clock.Elapsed.TotalSeconds < 3) && clock.Elapsed.TotalSeconds < 20; round++)
        {
            for (int i = 0; i < best.Length; i++)
            {
                best[i] = Math.Min(best[i], contestants[i]());
            }
        }

        return best;
    }
}
