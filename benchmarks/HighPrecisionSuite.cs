using Eigen.Exact;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Benchmarks;

/// <summary>Eigenvalues at 256 bits against Arb, on ill-conditioned, singular and degenerate matrices.</summary>
internal sealed class HighPrecisionSuite : ISuite
{
    private const int Order = 100;

    public string Name => "high-precision";

    public void Run(Report report)
    {
        if (Arb.Load() is not { } arb)
        {
            return;
        }

        var race = new EigenRace<Bits256>(report, arb);
        Matrix<Float> grcar = Gallery.Grcar<Float>(Order), hilbert = Gallery.Hilbert<Float>(Order);
        Matrix<Float> ring = HardMatrices.Heisenberg<Float>(7);
        race.Real("Frank", Gallery.Frank<Float>(Order), 15);
        race.Real("Grcar", grcar, 15);
        race.Real("Grcar, with vectors", grcar, 15, vectors: true);
        race.Real("Hilbert", hilbert, 20);
        race.Real("Hilbert, with vectors", hilbert, 20, vectors: true);
        race.Real("Rank 97", HardMatrices.Singular<Float>(Order), 30);
        race.Real("rdb200", HardMatrices.Collected<Float>("rdb200"), 30);
        race.Real("arc130", HardMatrices.Collected<Float>("arc130"), 30);
        race.Real("Heisenberg ring of 7 spins", ring, 40);
        race.Real("Heisenberg ring, with vectors", ring, 40, vectors: true);
        race.Summarize("these hard rows", 15);
    }
}

/// <summary>The same on other kinds of matrices: complex, graded and random ones.</summary>
internal sealed class HighPrecisionKindsSuite : ISuite
{
    private const int Order = 100;

    public string Name => "high-precision-kinds";

    public void Run(Report report)
    {
        if (Arb.Load() is not { } arb)
        {
            return;
        }

        var race = new EigenRace<Bits256>(report, arb);
        var turn = new ComplexNumber<Float>(0.75, 0.5);
        Matrix<ComplexNumber<Float>> grcar = Gallery.Grcar<Float>(Order).Map(x => turn * x);
        Matrix<Float> random = HardMatrices.Random<Float>(Order);
        race.Complex("Frank times (3 + 2i)/4", Gallery.Frank<Float>(Order).Map(x => turn * x), 15);
        race.Complex("Grcar times (3 + 2i)/4", grcar, 15);
        race.Complex("The same, with vectors", grcar, 15, vectors: true);
        race.Complex("Complex, rank 97", HardMatrices.Singular<ComplexNumber<Float>>(Order), 15);
        race.Real("Graded by 2⁻ⁱ⁻ʲ", HardMatrices.Graded<Float>(Order), 15);
        race.Real("Random", random, 80);
        race.Real("Random, with vectors", random, 60, vectors: true);
        race.Real("Random, EigenMethod.Qr", random, 12, method: EigenMethod.Qr);
    }
}

/// <summary>Hard matrices at other precisions, and how time and memory grow with the order.</summary>
internal sealed class HighPrecisionScaleSuite : ISuite
{
    public string Name => "high-precision-scale";

    public void Run(Report report)
    {
        Growth(report, "Frank", Gallery.Frank<Float>);
        Growth(report, "Grcar", Gallery.Grcar<Float>);
        Growth(report, "Hilbert", Gallery.Hilbert<Float>);
        Growth(report, "Rank n − 3", HardMatrices.Singular<Float>);
        if (Arb.Load() is { } arb)
        {
            AtPrecision<Bits128>(report, arb);
            AtPrecision<Bits1024>(report, arb);
        }
    }

    private static void AtPrecision<TBits>(Report report, NativePeer arb)
        where TBits : unmanaged, IBits
    {
        var race = new EigenRace<TBits>(report, arb);
        string bits = $"{BigFloat<TBits>.Precision} bits";
        race.Real($"Frank, {bits}", Gallery.Frank<BigFloat<TBits>>(100), 15);
        race.Real($"Grcar, {bits}", Gallery.Grcar<BigFloat<TBits>>(100), 15);
        race.Real($"Hilbert, {bits}", Gallery.Hilbert<BigFloat<TBits>>(100), 15);
        race.Real($"Rank 97, {bits}", HardMatrices.Singular<BigFloat<TBits>>(100), 15);
        race.Real($"Heisenberg ring, {bits}", HardMatrices.Heisenberg<BigFloat<TBits>>(7), 15);
    }

    private static void Growth(Report report, string name, Func<int, Matrix<Float>> make)
    {
        (double Seconds, double Bytes) small = Measure(make(100)), large = Measure(make(300));
        double time = Math.Log(large.Seconds / small.Seconds, 3), memory = Math.Log(large.Bytes / small.Bytes, 3);
        report.Figure(
            $"{name}, 256 bits, order 300",
            $"{Report.Duration(large.Seconds)}, n^{Report.TwoDigits(time)}; "
            + $"{Report.TwoDigits(large.Bytes / 1e6)} MB, n^{Report.TwoDigits(memory)}",
            "n^3 and n^2 at most", time < 3.05 && memory < 2.05);

        static (double Seconds, double Bytes) Measure(Matrix<Float> a)
        {
            double seconds = Stopwatches.AroundOneRun(() => a.Eigenvalues(), () => { })[0];
            long before = GC.GetAllocatedBytesForCurrentThread();
            a.Eigenvalues();
            return (seconds, GC.GetAllocatedBytesForCurrentThread() - before);
        }
    }
}
