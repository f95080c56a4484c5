using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Eigen.Cli;

/// <summary>The usual help, followed by the command's examples; for the tool as a whole, by the first of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual, Terminal terminal) : SynchronousCommandLineAction
{
    private const int WidthInPipes = 120;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        usual.MaxWidth = terminal.Width ?? WidthInPipes;
        int code = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        terminal.Output.WriteLine("Examples:");
        foreach (string example in (command as ToolCommand)?.Examples
            ?? command.Subcommands.Cast<ToolCommand>().Select(each => each.Examples[0]))
        {
            terminal.Output.WriteLine($"  {example}");
        }

        return code;
    }
}
