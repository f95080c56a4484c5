using System.Globalization;
using System.Runtime.InteropServices;
using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>Eigenvalues in BigFloat against Arb, and what the automatic method loses when it has to fall back on QR.</summary>
internal sealed unsafe class HighPrecisionSuite : ISuite
{
    private const int Order = 100;

    public string Name => "high-precision";

    public void Run(Report report)
    {
        if (NativePeer.Load("arb.c", "libflint-dev libflint-arb-dev", "-lflint-arb", "-lflint") is { } arb)
        {
            Race<Bits256>(report, arb, "values, automatic method", EigenMethod.Auto, vectors: false, target: 10);
            Race<Bits256>(report, arb, "values, EigenMethod.Qr", EigenMethod.Qr, vectors: false, target: 3);
            Race<Bits1024>(report, arb, "values", EigenMethod.Auto, vectors: false, target: 5);
            Race<Bits256>(report, arb, "with vectors", EigenMethod.Auto, vectors: true, target: 5);
        }

        FallBack(report, "256 bits", Gallery.Grcar<BigFloat<Bits256>>(Order));
        FallBack(report, "DoubleDouble", Gallery.Grcar<DoubleDouble>(Order));
    }

    private static void Race<TBits>(Report report, NativePeer arb, string job, EigenMethod method, bool vectors, double target)
        where TBits : unmanaged, IBits
    {
        int bits = BigFloat<TBits>.Precision;
        long[] numerators = RandomFractions.Numerators(Order * Order);
        BigFloat<TBits>[] entries = RandomFractions.Values<TBits>(numerators);
        Matrix<BigFloat<TBits>> a = Matrix.Create(Order, Order, (i, j) => entries[i + Order * j]);
        fixed (long* first = numerators)
        {
            ((delegate* unmanaged<int, long*, long, int, void>)arb.Export("prepare"))(Order, first, RandomFractions.Denominator, bits);
        }

        var solve = (delegate* unmanaged<int, void>)arb.Export("solve");
        var text = (delegate* unmanaged<int, int, int, nint>)arb.Export("result_text");
        var options = new EigenOptions { Method = method };
        Eigensystem<BigFloat<TBits>>? system = null;
        IReadOnlyList<ComplexNumber<BigFloat<TBits>>> values = [];
        report.Race(
            $"{bits} bits, order {Order}, {job}",
            Stopwatches.Timed(() => values = vectors ? (system = a.Eigensystem(options)).Values : a.Eigenvalues(options)),
            "Arb", Stopwatches.Timed(() => solve(vectors ? 1 : 0)), target,
            () => Agreement.Match(values, [.. Enumerable.Range(0, Order).Select(j => Result(-1, j))]) is { } match
                && (system is null || Enumerable.Range(0, Order).All(j =>
                    Agreement.AreParallel(system.Vectors.Column(j), [.. Enumerable.Range(0, Order).Select(i => Result(i, match[j]))]))));

        ComplexNumber<BigFloat<TBits>> Result(int row, int j) => new(Part(row, j, 0), Part(row, j, 1));

        BigFloat<TBits> Part(int row, int j, int part) => BigFloat<TBits>.Parse(Marshal.PtrToStringUTF8(text(row, j, part))!, CultureInfo.InvariantCulture);
    }

    private static void FallBack<T>(Report report, string type, Matrix<T> a)
        where T : INumber<T>
    {
        ComplexNumber<T>[] automatic = [], qr = [];
        report.Race(
            $"{type}, Grcar's matrix of order {Order}, too ill-conditioned to refine", Stopwatches.Timed(() => automatic = a.Eigenvalues()),
            "EigenMethod.Qr", Stopwatches.Timed(() => qr = a.Eigenvalues(new() { Method = EigenMethod.Qr })), target: 0.7, () => automatic.SequenceEqual(qr));
    }
}
