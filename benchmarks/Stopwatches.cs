using System.Diagnostics;
using System.Runtime.InteropServices;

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
    /// For a peer that takes seconds: our best time, over ten rounds or two seconds before and after one run of the peer, and the
    /// time of that run. The first rounds also let the JIT compiler settle. Both are processor times, because a busy machine
    /// would interrupt one long run more than the best of many short ones.
    /// </summary>
    public static double[] AroundOneRun(Action ours, Action peer)
    {
        double before = BestOfSome(), other = OnThisThread(peer);
        return [Math.Min(before, BestOfSome()), other];

        double BestOfSome()
        {
            double best = double.PositiveInfinity;
            var clock = Stopwatch.StartNew();
            for (int round = 0; clock.Elapsed.TotalSeconds < (round < 10 ? 2 : 0.5); round++)
            {
                best = Math.Min(best, OnThisThread(ours));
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

    /// <summary>A contestant that does <paramref name="job"/> once, and gives its processor time.</summary>
    public static Func<double> Processor(Action job) => () => OnThisThread(job);

    /// <summary>The processor time of a job that runs on the calling thread alone.</summary>
    private static unsafe double OnThisThread(Action job)
    {
        const int ThreadClock = 3;
        var read =
            (delegate* unmanaged<int, long*, int>)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "clock_gettime");
        long* times = stackalloc long[4];
        _ = read(ThreadClock, times);
        job();
        _ = read(ThreadClock, times + 2);
        return times[2] - times[0] + (times[3] - times[1]) * 1e-9;
    }
}
