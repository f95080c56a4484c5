using System.Diagnostics;

namespace Eigen.Benchmarks;

/// <summary>A small <c>eigen solve</c> as a process of its own, from its start to its end.</summary>
internal sealed class ToolSuite : ISuite
{
    public string Name => "tool";

    public void Run(Report report)
    {
        // The eigenvalues of both are 1, 2 and 4.
        Measure(report, "Matrix Market", "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n0\n0\n1\n8\n-14\n7\n");
        Measure(report, "symmetric CSV", "a,b,c\n2.5,0,1.5\n0,2,0\n1.5,0,2.5\n");
    }

    private static void Measure(Report report, string kind, string text)
    {
        string path = Path.GetTempFileName(), output = "";
        File.WriteAllText(path, text);
        var start = new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "Eigen.Cli.dll"), "solve", path, "--show-digits", "10"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        report.Deadline($"eigen solve on a small {kind} file, start to end", Stopwatches.Timed(Solve), seconds: 0.3, () => output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).TakeLast(3)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1]).SequenceEqual(["1", "2", "4"]));
        File.Delete(path);

        void Solve()
        {
            using Process process = Process.Start(start)!;
            output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
        }
    }
}
