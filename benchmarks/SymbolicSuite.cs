using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>
/// Matrices with symbols, and exact answers that swell if they are sought in the plain way. Each row has a deadline.
/// </summary>
internal sealed class SymbolicSuite : ISuite
{
    public string Name => "symbolic";

    public void Run(Report report)
    {
        Spectrum(report, "Eigensystem and meeting condition, dense order 6, three symbols in each entry", 6, ["a", "b", "c"]);
        Spectrum(report, "Eigensystem, dense order 40, one symbol in each entry", 40, ["t"]);
        RootsOfUnity(report, 360);
        Factorizations(report, 30);
        RitzValues(report, 100);
    }

    private static void Spectrum(Report report, string job, int order, string[] symbols)
    {
        var random = new Random(order);
        Matrix<Symbolic> a = Matrix.Create(order, order, (_, _) => symbols.Aggregate(
            (Symbolic)random.Next(-9, 10), (sum, name) => sum + random.Next(-9, 10) * Symbolic.Symbol(name)));
        (string, Symbolic)[] point = [.. symbols.Select((name, k) => (name, (Symbolic)(k + 2)))];
        SymbolicEigensystem? system = null;
        report.Deadline(job, Stopwatches.Timed(Solve), seconds: 2, () =>
            system!.Factors.Single().Polynomial.Coefficients.Select(At).SequenceEqual(
                Matrix.Create(order, order, (i, j) => At(a[i, j])).CharacteristicPolynomial().Coefficients));

        Rational At(Symbolic x) => Scalar<Rational>.From(x.Substitute(point));

        void Solve()
        {
            system = a.Eigensystem();
            if (symbols.Length > 1)
            {
                system.MeetingConditions();
            }
        }
    }

    private static void RootsOfUnity(Report report, int n)
    {
        Polynomial<Rational> p = new([-1, .. new Rational[n - 1], 1]);
        int count = 0;
        report.Deadline(
            $"Factors of z^{n} − 1", Stopwatches.Timed(() => count = p.Factor().Count), seconds: 0.2,
            () => count == Enumerable.Range(1, n).Count(d => n % d == 0));
    }

    private static void Factorizations(Report report, int order)
    {
        Matrix<Rational> a = TwoDigits(order);
        (QR<Surd>? qr, Hessenberg<Surd>? hessenberg) = (null, null);
        report.Deadline(
            $"Exact QR, order {order}, two-digit integers", Stopwatches.Timed(() => qr = a.QR()), seconds: 5,
            () => IsNear(qr!.Q.To<double>() * qr.R.To<double>()));
        report.Deadline(
            "Exact Hessenberg form of the same matrix", Stopwatches.Timed(() => hessenberg = a.Hessenberg()), seconds: 5,
            () => hessenberg!.Q.To<double>() is var q && IsNear(q * hessenberg.H.To<double>() * q.Transpose()));

        bool IsNear(Matrix<double> product) => (product - a.To<double>()).FrobeniusNorm() < 1e-10;
    }

    private static void RitzValues(Report report, int order)
    {
        Matrix<Rational> a = TwoDigits(order);
        string path = Path.GetTempFileName(), output = "";
        File.WriteAllLines(path, Enumerable.Range(0, order).Select(i => string.Join(' ', a.Row(i))));
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Eigen.Cli.dll"), "lanczos", path, "--eigenvalues", "--format", "json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        report.Deadline($"eigen lanczos --eigenvalues, exact, dense order {order}", Stopwatches.Timed(Start), seconds: 5, () =>
        {
            using var json = JsonDocument.Parse(output);
            double sum = json.RootElement.GetProperty("eigenvalues").EnumerateArray()
                .Sum(value => double.Parse(value.GetProperty("re").ToString(), CultureInfo.InvariantCulture));
            return Math.Abs(sum - a.To<double>().Diagonal().Sum()) < 1e-8;
        });
        File.Delete(path);

        void Start()
        {
            using Process process = Process.Start(start)!;
            output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
        }
    }

    private static Matrix<Rational> TwoDigits(int order)
    {
        var random = new Random(order);
        return Matrix.Create(order, order, (_, _) => (Rational)random.Next(-99, 100));
    }
}
