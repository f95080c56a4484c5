using System.CommandLine;

namespace Eigen.Cli;

/// <summary>One run of a command: its arguments, and its ways to speak to the user and to be stopped.</summary>
internal sealed class Invocation(
    ParseResult parsed, Terminal terminal, IProgress<double> progress, CancellationToken cancellation)
{
    private readonly HashSet<string> _noted = [];

    // In a tentative run: a copy of standard input, and the notes that are held back.
    private (byte[] Input, List<string> Notes)? _trial;

    public CancellationToken CancellationToken => cancellation;

    /// <summary>Takes the fraction of the work that is done.</summary>
    public IProgress<double> Progress => progress;

    public Stream StandardInput => _trial is { } trial ? new MemoryStream(trial.Input) : terminal.Input;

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
        _trial?.Notes.Add(sentence);
        if (_trial is null && _noted.Add(sentence))
        {
            terminal.Say(sentence);
        }
    }

    /// <summary>Tries one way to read the input. The user gets its notes only if it succeeds.</summary>
    public TResult Tentatively<TResult>(byte[] standardInput, Func<Invocation, TResult> read)
    {
        List<string> notes = [];
        TResult result = read(new(parsed, terminal, progress, cancellation) { _trial = (standardInput, notes) });
        notes.ForEach(Note);
        return result;
    }
}
