using static System.FormattableString;
using static System.Globalization.CultureInfo;

namespace Eigen.Benchmarks;

/// <summary>
/// Prints measurements as the rows of a Markdown table, to two digits. Each has a target, which guards against a loss of speed;
/// the rows that miss theirs are listed on standard error at the end.
/// </summary>
internal sealed class Report
{
    private readonly List<string> _misses = [];

    public bool AnswersAgree { get; private set; } = true;

    public static void Heading(string suite) =>
        Console.WriteLine($"\n## {suite}\n\n| Job | Ours | Peer | Our speed |\n|---|---|---|---|");

    /// <summary>Races us against a peer. <paramref name="agree"/> compares the answers that the race left behind.</summary>
    public void Race(string job, Func<double> ours, string peerName, Func<double> peer, double target, Func<bool> agree)
    {
        double[] best = Stopwatches.Best(ours, peer);
        Compare(job, best[0], peerName, best[1], target, agree());
    }

    /// <summary>Reports our time and a peer's, in seconds.</summary>
    public void Compare(string job, double ours, string peerName, double peer, double target, bool agree) => Row(
        job, Duration(ours), $"{peerName}, {Duration(peer)}", $"{TwoDigits(peer / ours)}x", Invariant($"{target}x"),
        peer / ours >= target, agree);

    /// <summary>Times a job that has a limit in seconds and no peer.</summary>
    public void Deadline(string job, Func<double> ours, double seconds, Func<bool> correct)
    {
        double best = Stopwatches.Best(ours)[0];
        Row(job, Duration(best), "", "", $"under {Duration(seconds)}", best < seconds, correct());
    }

    /// <summary>Reports a figure that is not a time, such as memory or a count.</summary>
    public void Figure(string job, string ours, string target, bool met) => Row(job, ours, "", "", target, met, true);

    public void ListMisses() => _misses.ForEach(Console.Error.WriteLine);

    public static string Duration(double seconds) => Rounded(seconds) switch
    {
        < 1e-6 => $"{TwoDigits(seconds * 1e9)} ns",
        < 1e-3 => $"{TwoDigits(seconds * 1e6)} µs",
        < 1 => $"{TwoDigits(seconds * 1e3)} ms",
        _ => $"{TwoDigits(seconds)} s",
    };

    /// <summary>Two significant digits, with no exponent: 0.85, 1.0, 130.</summary>
    public static string TwoDigits(double x) =>
        Rounded(x).ToString(Rounded(x) switch { < 0.1 => "0.000", < 1 => "0.00", < 10 => "0.0", _ => "0" }, InvariantCulture);

    private static double Rounded(double x) => double.Parse(x.ToString("E1", InvariantCulture), InvariantCulture);

    private void Row(string job, string ours, string peer, string ratio, string target, bool met, bool agree)
    {
        AnswersAgree &= agree;
        Console.WriteLine($"| {job} | {(agree ? ours : "WRONG ANSWER")} | {peer} | {ratio} |");
        if (!met)
        {
            _misses.Add($"Short of its target, {target}: {job}");
        }
    }
}
