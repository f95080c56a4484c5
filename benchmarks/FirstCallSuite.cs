using System.Diagnostics;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>
/// The first call in a new process with default settings, which includes compiling the solver, against later calls.
/// </summary>
internal sealed class FirstCallSuite : ISuite
{
    /// <summary>The argument that makes this program the new process. The name of a job follows it.</summary>
    public const string ChildArgument = "--first-call";

    private const int Processes = 5;

    public string Name => "first-call";

    /// <summary>Prints the seconds of the first call, and of the best of those in the next two seconds.</summary>
    public static void RunChild(string job)
    {
        Action solve = job == "double" ? Solver(DoubleSuite.RandomMatrix(800))
            : Solver(DoubleSuite.RandomMatrix(100).To<BigFloat<Bits256>>());
        (double first, double warm) = (Once(), double.PositiveInfinity);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
        {
            warm = Math.Min(warm, Once());
        }

        Console.WriteLine(FormattableString.Invariant($"{first} {warm}"));

        double Once()
        {
            long start = Stopwatch.GetTimestamp();
            solve();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    public void Run(Report report)
    {
        (double first, double warm) = Best("double");
        report.Figure("First Eigenvalues(), double, order 800", Describe(first, warm), "2 warm calls", first <= 2 * warm);
        (first, warm) = Best("256");
        report.Figure("First Eigenvalues(), 256 bits, order 100", Describe(first, warm), "200 ms", first <= 0.2);
    }

    private static Action Solver<T>(Matrix<T> a)
        where T : INumber<T> => () => a.Eigenvalues();

    private static string Describe(double first, double warm) =>
        $"{Report.Duration(first)}: {Report.TwoDigits(first / warm)} warm calls of {Report.Duration(warm)}";

    private static (double First, double Warm) Best(string job)
    {
        double[][] runs =
        [
            .. Enumerable.Range(0, Processes).Select(_ => Array.ConvertAll(
                Command.Output("dotnet", typeof(FirstCallSuite).Assembly.Location, ChildArgument, job).Split(' '),
                text => double.Parse(text, CultureInfo.InvariantCulture))),
        ];
        return (runs.Min(run => run[0]), runs.Min(run => run[1]));
    }
}
