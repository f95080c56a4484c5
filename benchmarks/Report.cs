using static System.FormattableString;

namespace Eigen.Benchmarks;

/// <summary>Prints measurements as the rows of a Markdown table.</summary>
internal sealed class Report
{
    public bool AnswersAgree { get; private set; } = true;

    public static void Heading(string suite) =>
        Console.WriteLine($"\n## {suite}\n\n| Job | Ours | Peer | Our speed | Target | Met |\n|---|---|---|---|---|---|");

    /// <summary>Races us against a peer. <paramref name="agree"/> compares the answers that the race left behind.</summary>
    public void Race(string job, Func<double> ours, string peerName, Func<double> peer, double target, Func<bool> agree)
    {
        double[] best = Stopwatches.Best(ours, peer);
        double ratio = best[1] / best[0];
        Row(job, Duration(best[0]), $"{peerName}, {Duration(best[1])}", Invariant($"{ratio:0.00}x"), Invariant($"{target}x"),
            ratio >= target, agree());
    }

    /// <summary>Times a job that has a limit in seconds and no peer.</summary>
    public void Deadline(string job, Func<double> ours, double seconds, Func<bool> correct)
    {
        double best = Stopwatches.Best(ours)[0];
        Row(job, Duration(best), "", "", $"under {Duration(seconds)}", best < seconds, correct());
    }

    /// <summary>Reports a figure that is not a time, such as memory or a count.</summary>
    public void Figure(string job, string ours, string target, bool met) => Row(job, ours, "", "", target, met, true);

    public static string Duration(double seconds) => seconds switch
    {
        < 1e-6 => Invariant($"{seconds * 1e9:G3} ns"),
        < 1e-3 => Invariant($"{seconds * 1e6:G3} µs"),
        < 1 => Invariant($"{seconds * 1e3:G3} ms"),
        _ => Invariant($"{seconds:G3} s"),
    };

    private void Row(string job, string ours, string peer, string ratio, string target, bool met, bool agree)
    {
        AnswersAgree &= agree;
        Console.WriteLine(
            $"| {job} | {ours} | {peer} | {ratio} | {target} | {(!agree ? "WRONG ANSWER" : met ? "yes" : "**no**")} |");
    }
}
