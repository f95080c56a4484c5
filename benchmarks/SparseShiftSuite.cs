using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Eigen.Benchmarks;

/// <summary>
/// The six smallest eigenvalues of a grid's Laplacian, beside SciPy's eigsh with sigma=0. The variable PYTHON names an
/// interpreter that has SciPy; the default is python3. Neither time includes building the matrix.
/// </summary>
internal sealed class SparseShiftSuite : ISuite
{
    private const string Script = """
        import functools, sys, time, scipy.sparse as sp, scipy.sparse.linalg as sl
        side, dimensions = map(int, sys.argv[1:])
        line = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
        a = functools.reduce(sp.kronsum, [line] * dimensions).tocsc()
        start = time.perf_counter()
        sl.eigsh(a, 6, sigma=0)
        print(time.perf_counter() - start)
        """;

    public string Name => "sparse-shift";

    /// <summary>The Laplacian of a grid, with a central difference for a flow along every axis.</summary>
    public static SparseMatrix<double> Grid(int side, int dimensions, double drift = 0)
    {
        int n = (int)Math.Pow(side, dimensions);
        List<(int, int, double)> entries = [.. Enumerable.Range(0, n).Select(i => (i, i, 2.0 * dimensions))];
        for (int stride = 1; stride < n; stride *= side)
        {
            foreach (int i in Enumerable.Range(0, n).Where(i => i / stride % side > 0))
            {
                entries.AddRange([(i, i - stride, -1 - drift), (i - stride, i, -1 + drift)]);
            }
        }

        return SparseMatrix.FromTriplets(n, n, entries);
    }

    public void Run(Report report)
    {
        if (SciPy(4, 2) is null)
        {
            Console.WriteLine("| Skipped: set PYTHON to an interpreter that has SciPy | | | | | |");
            return;
        }

        foreach ((int side, int dimensions, string name) in new[] { (300, 2, "300²"), (30, 3, "30³") })
        {
            SparseMatrix<double> a = Grid(side, dimensions);
            double[] line = [.. Enumerable.Range(1, SparseSuite.Count).Select(k => 2 - 2 * Math.Cos(k * Math.PI / (side + 1)))];
            IEnumerable<double> exact = Enumerable.Range(1, dimensions - 1)
                .Aggregate(line.AsEnumerable(), (sums, _) => sums.SelectMany(sum => line.Select(value => sum + value)));
            PartialEigensystem<double>? found = null;
            report.Race(
                $"6 smallest of the Laplacian on a {name} grid",
                Stopwatches.Warmed(() => found = a.PartialEigensystem(SparseSuite.Count, new() { Which = Which.Smallest })),
                "SciPy", () => SciPy(side, dimensions)!.Value, target: 2,
                () => SparseSuite.Agree(found!.Values.Select(z => z.Real), exact.Order().Take(SparseSuite.Count)));
        }
    }

    /// <summary>The seconds that SciPy takes, or null if it cannot be run.</summary>
    private static double? SciPy(int side, int dimensions)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("PYTHON") ?? "python3", ["-W", "ignore", "-c", Script, $"{side}", $"{dimensions}"])
        {
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        };
        try
        {
            using Process process = Process.Start(start)!;
            return double.TryParse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture, out double seconds)
                ? seconds
                : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
