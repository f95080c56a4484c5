using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Eigen.Cli;

/// <summary>The <c>eigen</c> tool: its commands, and how a run ends.</summary>
internal static class Tool
{
    // In the order of the help. Only the one that runs is made, which shortens the start.
    private static readonly Dictionary<string, Func<ToolCommand>> Commands = new()
    {
        ["solve"] = () => new SolveCommand(),
        ["compare"] = () => new CompareCommand(),
        ["certify"] = () => new CertifyCommand(),
        ["exact"] = () => new ExactCommand(),
        ["lanczos"] = () => new LanczosCommand(),
        ["steps"] = () => new StepsCommand(),
        ["factor"] = () => new FactorCommand(),
        ["function"] = () => new FunctionCommand(),
        ["convert"] = () => new ConvertCommand(),
        ["gallery"] = () => new GalleryCommand(),
    };

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;
        var root = new Command(
            "eigen", "Eigenvalues in any arithmetic, from half precision to exact, and the truth to compare them with.");
        foreach (string name in args is [string first, ..] && Commands.ContainsKey(first)
            ? [first]
            : (IEnumerable<string>)Commands.Keys)
        {
            root.Add(Commands[name]().Completed());
        }

        var help = new HelpOption { Recursive = true };
        help.Action = new HelpWithExamples((HelpAction)help.Action!, terminal);
        root.Add(help);
        root.Add(new VersionOption());

        try
        {
            ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
            return parsed.Errors.Count > 0 ? throw UsageError(parsed)
                : parsed is { Action: null, CommandResult.Command: ToolCommand chosen }
                ? chosen.Execute(parsed, terminal, cancellation)
                : parsed.Invoke(
                    new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception e)
        {
            (ExitCode code, string message) = Failures.Describe(e);
            terminal.Say(message);
            return (int)code;
        }
        finally
        {
            terminal.Flush();
        }
    }

    private static ArgumentException UsageError(ParseResult parsed)
    {
        // A misspelt option is taken for the file, and then the file is what looks wrong.
        Command command = parsed.CommandResult.Command;
        string? unknown = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value)
            .FirstOrDefault(word => word is ['-', '-', _, ..] || (word is ['-', _, ..] && word[1..].All(char.IsLetter)))
            ?.Split('=')[0];
        string[] names = command is ToolCommand
            ? [.. command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)), "--help"]
            : [.. command.Subcommands.Select(known => known.Name)];
        string cause = command is not ToolCommand
            ? (parsed.UnmatchedTokens is [var word, ..]
                ? $"'{word}' is not a command.{Spelling.Suggestion(word, names)}"
                : "A command is missing.") + $" The commands are {string.Join(", ", names)}."
            : unknown is not null ? $"{command.Name} has no option '{unknown}'.{Spelling.Suggestion(unknown, names)}"
            : parsed.UnmatchedTokens is [var extra, ..]
            ? $"'{extra}' is one argument too many. A matrix or a name with spaces needs quotes."
            : parsed.Errors[0].SymbolResult switch
            {
                ArgumentResult { Tokens: [], Parent: CommandResult } missing => $"{command.Name} needs {missing.Argument.Name}.",
                ArgumentResult { Parent: OptionResult option } => Misused(option),
                OptionResult option => Misused(option),
                _ => parsed.Errors[0].Message,
            };
        cause += cause is [.., '.' or '?'] ? "" : ".";
        return new($"{cause} See 'eigen {(command is ToolCommand ? command.Name + " " : "")}--help'.");

        string Misused(OptionResult use) => use.IdentifierToken is null ? $"{command.Name} needs {use.Option.Name}."
            : use.Tokens.Count == 0 ? $"{use.Option.Name} needs a value."
            : use.Tokens.Count > 1 ? $"{use.Option.Name} is given more than once."
            : $"{use.Option.Name} does not take '{use.Tokens[0].Value}'.";
    }
}
