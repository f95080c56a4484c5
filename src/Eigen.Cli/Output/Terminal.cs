using System.Text;

namespace Eigen.Cli;

/// <summary>The three standard streams, and what the window behind them can show.</summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error)
{
    private const int UsualWidth = 80;

    private readonly Lock _gate = new();
    private int _statusLength;

    public Stream Input => input;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>The columns of the window, or null if the output goes to a pipe or a file.</summary>
    public int? Width { get; init; }

    public bool HasColor { get; init; }

    /// <summary>Whether standard error is a window, in which a line can be written over.</summary>
    public bool HasStatusLine { get; init; }

    public static Terminal OfConsole()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool window = !Console.IsOutputRedirected, capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows() && window)
        {
            Console.OutputEncoding = utf8;
        }

        return new(
            Console.OpenStandardInput(),
            new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true })
        {
            Width = !window ? null : Console.WindowWidth is int width and > 0 ? width : UsualWidth,
            HasColor = window && capable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null),
            HasStatusLine = capable && !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes a note or an error as one line.</summary>
    public void Say(string message)
    {
        lock (_gate)
        {
            Flush();
            ShowStatus("");
            WriteError($"eigen: {Printable(Wording.ForTool(message))}{error.NewLine}");
        }
    }

    /// <summary>Writes over the last status. An empty one clears the line.</summary>
    public void ShowStatus(string status)
    {
        lock (_gate)
        {
            if (_statusLength + status.Length > 0)
            {
                WriteError($"\r{status.PadRight(_statusLength)}\r");
                _statusLength = status.Length;
            }
        }
    }

    public void Flush()
    {
        try
        {
            output.Flush();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The command flushed its result itself, and failed on this error then.
        }
    }

    /// <summary>Text without line breaks and escape codes, which a file's name or content must not send to the window.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c));

    private void WriteError(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Standard error is closed or full. There is nowhere to say so, and the result and the exit code still count.
        }
    }
}
