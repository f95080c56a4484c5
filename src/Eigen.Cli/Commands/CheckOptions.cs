using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>--digits</c> and <c>--no-check</c>.</summary>
internal sealed class CheckOptions
{
    private readonly Option<bool> _noCheck =
        new("--no-check") { Description = "Solves once, and does not count the reliable digits." };

    public CountOption Digits { get; } =
        new("--digits", "Raises the precision until each value has D reliable digits, with no budget of work.", placeholder: "D");

    public IEnumerable<Option> Options => [Digits, _noCheck];

    /// <param name="call">The run.</param>
    /// <param name="naming">The options that name an arithmetic or a method, in which the solve must then stay.</param>
    public Checking Read(Invocation call, Option[] naming)
    {
        string[] named = [.. naming.Where(call.Has).Select(option => option.Name)];
        return call.Has(Digits) && (call.Get(_noCheck) ? _noCheck.Name : named.FirstOrDefault()) is string clash
            ? throw new ArgumentException($"--digits chooses the precision and the method itself, and does not go with {clash}.")
            : new(call, !call.Get(_noCheck), call.Get(Digits), named);
    }
}

/// <summary>How one solve is to be checked, and what it tells the user about that.</summary>
/// <param name="Call">The run.</param>
/// <param name="IsOn">Whether reliable digits are counted at all.</param>
/// <param name="AskedDigits">The digits of <c>--digits</c>.</param>
/// <param name="Named">The options by which the user named an arithmetic or a method.</param>
internal sealed record Checking(Invocation Call, bool IsOn, int? AskedDigits, string[] Named)
{
    public const int DefaultDigits = 10;

    /// <summary>Whether the precision is raised, as opposed to staying in one arithmetic.</summary>
    public bool Climbs => IsOn && Named.Length == 0;

    /// <summary>The digits to climb for.</summary>
    public int Digits => AskedDigits ?? DefaultDigits;

    public AccuracyOptions Options =>
        new() { WithinBudget = AskedDigits is null, CancellationToken = Call.CancellationToken, Progress = Call.Progress };

    /// <summary>The fewest digits with which a value in a named arithmetic draws no warning: half of those of the type.</summary>
    public static int Enough<T>()
        where T : INumber<T> => (Reliability.MostDigits<T>() + 1) / 2;

    /// <summary>Why a check that costs too much was left out, and what to do about it.</summary>
    public string OverBudget => "That would pass the budget of work. Raise --limit operations"
        + (Climbs ? $", or run with --digits {DefaultDigits}, which has no budget." : ".");

    /// <summary>The warning for values that were not checked, for a reason.</summary>
    public static string Unchecked(string obstacle) => $"The digits were not checked. {obstacle}";

    /// <summary>Warns of the values that have too few digits, in one line.</summary>
    /// <param name="result">The result.</param>
    /// <param name="reliableDigits">The digits of each value.</param>
    /// <param name="enough">The fewest digits that draw no warning.</param>
    /// <param name="number">The arithmetic that was named, or that the climb reached.</param>
    /// <param name="isComplete">False if the budget ran out, so that a value may have more digits than were confirmed.</param>
    public void Warn(Result result, int[] reliableDigits, int enough, NumberType number, bool isComplete = true)
    {
        if (!isComplete)
        {
            result.Field("budgetSpent", null, true);
        }

        int count = reliableDigits.Count(digits => digits < enough);
        if (count == 0 && (isComplete || !Climbs))
        {
            return;
        }

        string fault = count == 0
            ? $"The eigenvectors may have fewer than {enough} reliable digits"
            : $"{count} of {reliableDigits.Length} eigenvalues {(count == 1 ? "is" : "are")} unreliable, "
                + $"with fewer than {enough} digits";
        result.Warning = (Climbs, isComplete) switch
        {
            (true, _) => $"{fault}: the budget of work ran out in {number}. Run with --digits {enough}, which has no budget.",
            (_, true) => $"{fault} in {number}. Run with --digits {2 * enough - 1} in place of {string.Join(" and ", Named)}.",
            _ => $"{fault} in {number}, as far as the budget of work could confirm. "
                + $"Run with --digits {2 * enough - 1} in place of {string.Join(" and ", Named)}.",
        };
    }
}
