using System.ComponentModel;
using static Eigen.Benchmarks.Stopwatches;

namespace Eigen.Benchmarks;

/// <summary><c>eigen solve</c> as a process of its own, from its start to its end.</summary>
/// <remarks>
/// EIGEN_TOOL names the installed tool, which is precompiled; without it, the one beside this program runs. PYTHON names a Python
/// with NumPy.
/// </remarks>
internal sealed class ToolSuite : ISuite
{
    private const int LargeOrder = 1000;

    public string Name => "tool";

    public void Run(Report report)
    {
        // The eigenvalues of both are 1, 2 and 4.
        Small(report, "Matrix Market", "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n0\n0\n1\n8\n-14\n7\n");
        Small(report, "symmetric CSV", "a,b,c\n2.5,0,1.5\n0,2,0\n1.5,0,2.5\n");
        Large(report);
    }

    private static void Small(Report report, string kind, string text)
    {
        string path = Path.GetTempFileName(), output = "";
        File.WriteAllText(path, text);
        report.Deadline(
            $"eigen solve on a small {kind} file, start to end", Timed(() => output = Solve(path, "--show-digits", "10")),
            seconds: 0.3, () => RealParts(output, 3).SequenceEqual(["1", "2", "4"]));
        File.Delete(path);
    }

    private static void Large(Report report)
    {
        string python = Environment.GetEnvironmentVariable("PYTHON") ?? "python3", ours = "", theirs = "";
        try
        {
            Command.Output(python, "-c", "import numpy");
        }
        catch (Exception e) when (e is InvalidOperationException or Win32Exception)
        {
            Console.WriteLine("| Skipped: set PYTHON to a Python with NumPy | | | |");
            return;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "random.npy");
        MatrixFile.Write(path, DoubleSuite.RandomMatrix(LargeOrder));
        const string Script = "import sys, numpy; print(*numpy.sort(numpy.linalg.eigvals(numpy.load(sys.argv[1])).real))";
        report.Race(
            $"eigen solve --number double --no-check, order {LargeOrder} from .npy, start to end",
            Timed(() => ours = Solve(path, "--number", "double", "--no-check")),
            "Python with NumPy", Timed(() => theirs = Command.Output(python, "-c", Script, path)), 1,
            () => RealParts(ours, LargeOrder).Zip(theirs.Split(' '), (x, y) => Math.Abs(Number(x) - Number(y)))
                .Count(error => error < 1e-9) == LargeOrder);
        folder.Delete(recursive: true);

        static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    private static string Solve(params string[] arguments) => Environment.GetEnvironmentVariable("EIGEN_TOOL") is { } tool
        ? Command.Output(tool, ["solve", .. arguments])
        : Command.Output("dotnet", [Path.Combine(AppContext.BaseDirectory, "Eigen.Cli.dll"), "solve", .. arguments]);

    /// <summary>The second column of the last rows of a table.</summary>
    private static IEnumerable<string> RealParts(string table, int count) =>
        table.Split('\n', StringSplitOptions.RemoveEmptyEntries).TakeLast(count)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1]);
}
