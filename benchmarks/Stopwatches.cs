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
    /// For a peer that takes seconds: our best time, over half a second before and after one run of the peer, and the time of
    /// that run. The first half second also lets the JIT compiler settle.
    /// </summary>
    public static double[] AroundOneRun(Action ours, Action peer)
    {
        double before = BestOfSome(), other = Timed(peer)();
        return [Math.Min(before, BestOfSome()), other];

        double BestOfSome()
        {
            double best = double.PositiveInfinity;
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.5;)
            {
                best = Math.Min(best, Timed(ours)());
            }

            return best;
        }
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
