using System.CommandLine;

namespace Eigen.Cli;

/// <summary>One run of a command: its arguments, and its ways to speak to the user and to be stopped.</summary>
internal sealed class Invocation(
    ParseResult parsed, Terminal terminal, IProgress<double> progress, CancellationToken cancellation)
{
    private readonly HashSet<string> _noted = [];

    public CancellationToken CancellationToken => cancellation;

    /// <summary>Takes the fraction of the work that is done.</summary>
    public IProgress<double> Progress => progress;

    public Stream StandardInput => terminal.Input;

    /// <summary>The options common to every file that this run reads.</summary>
    public MatrixFileOptions Reading => new() { CancellationToken = cancellation };

    /// <summary>The run as the user could type it again.</summary>
    public string CommandLine => string.Join(' ', parsed.Tokens.Select(token => token.Value).Prepend("eigen")
        .Select(
            word => word.All(c => char.IsLetterOrDigit(c) || "-_.,:/+=".Contains(c)) ? word : $"'{word.Replace("'", @"'\''")}'"));

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    public TEnum Get<TEnum>(ChoiceOption<TEnum> option)
        where TEnum : struct, Enum => option.Parse(parsed.GetValue(option));

    public int? Get(CountOption option) => option.Parse(parsed.GetValue(option));

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user wrote the option, as opposed to leaving it at its default.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Tells the user something on standard error, once.</summary>
    public void Note(string sentence)
    {
        if (_noted.Add(sentence))
        {
            terminal.Say(sentence);
        }
    }
}
