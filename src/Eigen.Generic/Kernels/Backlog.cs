using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Eigen.Generic;

/// <summary>Work that must be done in order, but that nothing waits for yet. A second thread does it meanwhile.</summary>
/// <remarks>The owner does whatever is left when it needs the results, so it never waits for a thread to become free.</remarks>
internal sealed class Backlog : IDisposable
{
    /// <summary>Each piece holds some memory, so the owner catches up when this many are waiting.</summary>
    private const int MostWaiting = 64;

    private readonly ConcurrentQueue<Action> _pieces = new();
    private readonly Lock _turn = new();
    private ExceptionDispatchInfo? _failure;
    private int _waiting;

    public void Add(Action piece)
    {
        _pieces.Enqueue(piece);
        int waiting = Interlocked.Increment(ref _waiting);
        if (waiting == 1)
        {
            ThreadPool.QueueUserWorkItem(_ => Threads.Alone(Drain));
        }
        else if (waiting > MostWaiting)
        {
            Finish();
        }
    }

    /// <summary>Returns when all the work added so far is done.</summary>
    public void Finish()
    {
        Drain();
        _failure?.Throw();
    }

    /// <summary>Leaves no work running on memory that its owner is about to give up.</summary>
    public void Dispose() => Drain();

    private void Drain()
    {
        lock (_turn)
        {
            while (_pieces.TryDequeue(out Action? piece))
            {
                try
                {
                    piece();
                }
                catch (Exception e)
                {
                    _failure ??= ExceptionDispatchInfo.Capture(e);
                }

                Interlocked.Decrement(ref _waiting);
            }
        }
    }
}
