using System.Runtime.ExceptionServices;

namespace Eigen.Generic;

/// <summary>Runs independent pieces of work on the threads that <see cref="Limits.Threads"/> allows.</summary>
internal static class Threads
{
    /// <summary>Below this many multiplications in double, waking a thread costs more than it saves.</summary>
    public const long WorthwhileWork = 1 << 22;

    [ThreadStatic]
    private static bool t_insideLoop;

    /// <summary>How many threads a loop started here would get. A loop inside another gets one.</summary>
    public static int Available => t_insideLoop ? 1 : Limits.Current.Threads;

    /// <summary>Calls <paramref name="body"/> for 0, …, count − 1. An exception reaches the caller unwrapped.</summary>
    public static void For(int count, Action<int> body) => For(count, WorthwhileWork, body);

    /// <summary>
    /// The same, on one thread unless the whole <paramref name="work"/>, in multiplications in double, is worth more.
    /// </summary>
    public static void For(int count, long work, Action<int> body)
    {
        if (count <= 1 || work < WorthwhileWork || Available == 1)
        {
            for (int i = 0; i < count; i++)
            {
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Available }, i => Alone(() => body(i)));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }

    /// <summary>Does work that already has a thread of its own, and must not ask for more.</summary>
    public static void Alone(Action work)
    {
        t_insideLoop = true;
        try
        {
            work();
        }
        finally
        {
            t_insideLoop = false;
        }
    }
}
