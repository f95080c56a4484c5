using System.Diagnostics;

namespace Eigen.Cli;

/// <summary>A bar and the time so far on standard error, once the work has taken a second. It leaves nothing behind.</summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int BarLength = 20;

    private readonly Terminal _terminal;
    private readonly string _task;
    private readonly CancellationToken _cancellation;
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim _done = new();
    private readonly Thread? _painter;
    private double _fraction;

    public ProgressLine(Terminal terminal, string task, CancellationToken cancellation)
    {
        (_terminal, _task, _cancellation) = (terminal, task, cancellation);

        // The work may keep every thread of the pool busy, so the line has one of its own.
        _painter = terminal.HasStatusLine ? new Thread(Paint) { IsBackground = true } : null;
        _painter?.Start();
    }

    public void Report(double value) => Volatile.Write(ref _fraction, double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1));

    public void Dispose()
    {
        _done.Set();
        _painter?.Join();
        _done.Dispose();
    }

    private void Paint()
    {
        for (int pause = 1000; !_done.Wait(pause) && !_cancellation.IsCancellationRequested; pause = 200)
        {
            double fraction = Volatile.Read(ref _fraction);
            string bar = fraction > 0
                ? $"{new string('█', (int)(fraction * BarLength)).PadRight(BarLength, '░')} {(int)(100 * fraction),3}%"
                : "…";
            _terminal.ShowStatus($"{_task} {bar}  {(int)Stopwatch.GetElapsedTime(_start).TotalSeconds} s");
        }

        _terminal.ShowStatus("");
    }
}
