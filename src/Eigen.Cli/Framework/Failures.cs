namespace Eigen.Cli;

internal enum ExitCode
{
    Done = 0,
    NotComputed = 1,
    BadInput = 2,
    Interrupted = 130,
}

/// <summary>What each kind of exception means to the user of the tool.</summary>
internal static class Failures
{
    public static (ExitCode Code, string Message) Describe(Exception e) => e switch
    {
        AggregateException { InnerException: { } inner } => Describe(inner),
        OperationCanceledException => (ExitCode.Interrupted, "Stopped."),
        ArgumentException { ParamName: string name } =>
            (ExitCode.BadInput, e.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)),
        ArgumentException or FormatException or NotSupportedException or IOException or UnauthorizedAccessException =>
            (ExitCode.BadInput, e.Message),
        OutOfMemoryException => (ExitCode.NotComputed, "There is not enough memory."),
        OverflowException => (ExitCode.NotComputed, $"A number grew too large for its type. {e.Message}"),
        _ => (ExitCode.NotComputed, e.Message),
    };
}
