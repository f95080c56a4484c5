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

        FallBack(report, "256 bits", Gallery.Random<BigFloat<Bits256>>(Order));
        FallBack(report, "DoubleDouble", Gallery.Random<DoubleDouble>(Order));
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
            ((delegate* unmanaged<int, long*, long, int, void>)arb.Export("prepare"))(
                Order, first, RandomFractions.Denominator, bits);
        }

        var solve = (delegate* unmanaged<int, void>)arb.Export("solve");
        var text = (delegate* unmanaged<int, int, int, nint>)arb.Export("result_text");
        var options = new EigenOptions { Method = method };
        Eigensystem<BigFloat<TBits>>? system = null;
        IReadOnlyList<ComplexNumber<BigFloat<TBits>>> values = [];
        Func<double> ours =
            Stopwatches.Warmed(() => values = vectors ? (system = a.Eigensystem(options)).Values : a.Eigenvalues(options));
        report.Race(
            $"{bits} bits, order {Order}, {job}", ours, "Arb", Stopwatches.Timed(() => solve(vectors ? 1 : 0)), target,
            () => Agreement.Match(values, [.. Enumerable.Range(0, Order).Select(j => Result(-1, j))]) is { } match
                && (system is null || Enumerable.Range(0, Order).All(j =>
                    Agreement.AreParallel(
                        system.Vectors.Column(j), [.. Enumerable.Range(0, Order).Select(i => Result(i, match[j]))]))));

        ComplexNumber<BigFloat<TBits>> Result(int row, int j) => new(Part(row, j, 0), Part(row, j, 1));

        BigFloat<TBits> Part(int row, int j, int part) =>
            BigFloat<TBits>.Parse(Marshal.PtrToStringUTF8(text(row, j, part))!, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Three equal columns make 0 a double eigenvalue, which shows only when the whole problem has been solved in double.
    /// </summary>
    private static void FallBack<T>(Report report, string type, Matrix<T> random)
        where T : INumber<T>
    {
        Matrix<T> a = Matrix.Create(Order, Order, (i, j) => random[i, Math.Max(j, 2)]);
        ComplexNumber<T>[] automatic = [], qr = [];
        report.Race(
            $"{type}, order {Order}, refinement fails on a cluster", Stopwatches.Timed(() => automatic = a.Eigenvalues()),
            "EigenMethod.Qr", Stopwatches.Timed(() => qr = a.Eigenvalues(new() { Method = EigenMethod.Qr })), target: 0.7,
            () => automatic.SequenceEqual(qr));
    }
}
