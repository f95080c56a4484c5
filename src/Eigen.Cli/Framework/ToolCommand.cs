using System.CommandLine;

namespace Eigen.Cli;

/// <summary>
/// A command of the tool: a few library calls that fill a <see cref="Result"/>, which is then shown in the chosen format.
/// </summary>
internal abstract class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    private readonly ChoiceOption<OutputFormat> _format =
        new("--format", "How to print the result. JSON and CSV keep every digit.", OutputFormat.Table);
    private readonly CountOption _shownDigits = new("--show-digits", "The significant digits of a number in a table.");
    private readonly LimitOption _limits = new();
    private readonly FigureOptions _figures = new();

    public IReadOnlyList<string> Examples => examples;

    /// <summary>Whether the command sets <see cref="Result.Figures"/>, and so takes <c>--report</c> and <c>--plot</c>.</summary>
    protected virtual bool HasFigures => false;

    /// <summary>Adds the options that all commands have. They go last, so that help starts with the command's own.</summary>
    public ToolCommand Completed()
    {
        IEnumerable<Option> reading = Arguments.OfType<MatrixArgument>().SelectMany(file => file.Options);
        foreach (Option option in (Option[])[.. HasFigures ? _figures.Options : [], _format, _shownDigits, .. reading, _limits])
        {
            Add(option);
        }

        return this;
    }

    public int Execute(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using IDisposable scope = Limits.Use(_limits.Read(parsed));
        Invocation call;
        Result result;
        OutputFormat format;
        int? digits;
        using (var progress = new ProgressLine(terminal, Name, cancellation))
        {
            call = new(parsed, terminal, progress, cancellation);
            (format, digits) = (call.Get(_format), call.Get(_shownDigits));
            _figures.Check(call);
            result = Run(call);
        }

        switch (format)
        {
            case OutputFormat.Json: JsonOutput.Write(result, terminal.Output); break;
            case OutputFormat.Csv: CsvOutput.Write(result, terminal.Output); break;
            default: new TableOutput(terminal, digits).Write(result); break;
        }

        terminal.Output.Flush();
        if (result.Warning is not null)
        {
            terminal.Say(result.Warning);
        }

        if (_figures.AreAsked(call))
        {
            using var drawing = new ProgressLine(terminal, "drawing", cancellation);
            _figures.Write(call, result, digits);
        }

        if (result.Failure is not null)
        {
            terminal.Say(result.Failure);
        }

        return (int)(result.Failure is null ? ExitCode.Done : ExitCode.NotComputed);
    }

    /// <summary>Does the work. An <see cref="ArgumentException"/> refuses the input; see <see cref="Failures"/>.</summary>
    protected abstract Result Run(Invocation call);

    /// <summary>Whether the result will be shown as JSON, for a part that costs much and has no place elsewhere.</summary>
    protected bool IsJson(Invocation call) => call.Get(_format) == OutputFormat.Json;

    private enum OutputFormat
    {
        Table,
        Json,
        Csv,
    }
}
