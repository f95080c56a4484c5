using System.Runtime.InteropServices;
using Eigen.Cli;

if (args is ["solve", ..] && Environment.ProcessorCount > 1)
{
    new Thread(() => SolveCommand.Rehearse(check: Array.IndexOf(args, "--no-check") < 0)) { IsBackground = true }.Start();
}

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
{
    // The work gets a moment to tidy up. If it is deep in one long operation, the signal then ends the process as usual.
    stop.Cancel();
    Thread.Sleep(500);
});
return Tool.Run(args, Terminal.OfConsole(), stop.Token);
