using static System.FormattableString;

namespace Eigen.Benchmarks;

/// <summary>Random nonsymmetric tridiagonal matrices in double, which the automatic method solves by polished LGR.</summary>
internal sealed class TridiagonalSuite : ISuite
{
    private const int Small = 200, Raced = 1500, Large = 2000, Largest = 5000;

    public string Name => "tridiagonal";

    public void Run(Report report)
    {
        if (OpenBlas.Instance is { } lapack)
        {
            Race(report, lapack);
        }

        (Tridiagonal<double> small, Tridiagonal<double> large) = (Random(Small), Random(Large));
        double[] seconds =
            Stopwatches.Best(Stopwatches.Timed(() => small.Eigenvalues()), Stopwatches.Timed(() => large.Eigenvalues()));
        double time = Math.Log10(seconds[1] / seconds[0]);
        report.Figure(
            $"Its time from order {Small} to {Large}",
            Invariant($"{Report.Duration(seconds[0])} to {Report.Duration(seconds[1])}: n^{time:0.00}"), "n^2", time < 2.15);

        (long least, long most) = (LiveBytes(small), LiveBytes(large));
        double memory = Math.Log10((double)most / least);
        report.Figure(
            $"Its memory from order {Small} to {Large}", Invariant($"{least / 1e3:0} kB to {most / 1e3:0} kB: n^{memory:0.00}"),
            "n", memory < 1.15);

        Tridiagonal<double> a = Random(Largest);
        Spectrum<double> spectrum = a.Spectrum();
        double error = Chapter11Suite.Errors(a.To<DoubleDouble>().Eigenvalues(), spectrum.Values).OfRadius;
        report.Figure(
            $"Its error at order {Largest}, against DoubleDouble", Invariant($"{error:0.0e0} of the spectral radius"), "1e-12",
            spectrum.Route == EigenRoute.Lgr && error <= 1e-12);
    }

    private static void Race(Report report, OpenBlas lapack)
    {
        Tridiagonal<double> a = Random(Raced);
        Matrix<double> dense = a.ToMatrix();
        ComplexNumber<double>[] ours = [];
        double[] real = new double[Raced], imaginary = new double[Raced];
        report.Race(
            $"Nonsymmetric tridiagonal, order {Raced}, double", Stopwatches.Warmed(() => ours = a.Eigenvalues()),
            "dgeev", Stopwatches.Timed(() => lapack.Geev(dense, real, imaginary)), target: 5,
            () => Agreement.Match(ours, [.. real.Zip(imaginary, (x, y) => new ComplexNumber<double>(x, y))]) is not null);
    }

    private static Tridiagonal<double> Random(int order) => Gallery.Find("random-tridiagonal").ToTridiagonal<double>(order);

    /// <summary>The most memory in use beside the matrix, at the moments when the solver reports its progress.</summary>
    /// <remarks>
    /// Pools release what earlier work left in them as the collector runs, which hides memory. So this repeats.
    /// </remarks>
    private static long LiveBytes(Tridiagonal<double> a) => Enumerable.Range(0, 4).Max(_ =>
    {
        var gauge = new MemoryGauge();
        a.Eigenvalues(new() { Progress = gauge });
        return gauge.Peak;
    });

    private sealed class MemoryGauge : IProgress<double>
    {
        private readonly long _before = GC.GetTotalMemory(forceFullCollection: true);

        public long Peak { get; private set; }

        public void Report(double value) => Peak = Math.Max(Peak, GC.GetTotalMemory(forceFullCollection: true) - _before);
    }
}
