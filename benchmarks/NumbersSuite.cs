using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>Scalar arithmetic against the nearest built-in type, and Householder's factorizations in exact arithmetic.</summary>
internal sealed class NumbersSuite : ISuite
{
    private const int Count = BigFloatSuite.Count;

    public string Name => "numbers";

    public void Run(Report report)
    {
        DoubleDoubleAgainstDecimal(report);
        ComplexDivision(report);
        ExactHouseholder(report);
    }

    private static void DoubleDoubleAgainstDecimal(Report report)
    {
        DoubleDouble[] x = Operands<DoubleDouble>(), ours = new DoubleDouble[Count];
        decimal[] y = Operands<decimal>(), theirs = new decimal[Count];
        report.Race(
            "DoubleDouble multiply and add, one at a time", PerEntry(() => BigFloatSuite.MultiplyAndAdd(x, ours)),
            "decimal", PerEntry(() => BigFloatSuite.MultiplyAndAdd(y, theirs)),
            target: 5, () => ours.Zip(theirs).All(pair => Math.Abs((decimal)pair.First - pair.Second) < 1e-27m));
    }

    private static void ComplexDivision(Report report)
    {
        double[] parts = Operands<double>();
        ComplexNumber<double>[] x = [.. parts.Select((re, i) => new ComplexNumber<double>(re, parts[^(i + 1)]))],
            ours = x[..Count];
        Complex[] y = [.. x.Select(z => (Complex)z)], theirs = y[..Count];
        report.Race(
            "ComplexNumber<double> division", PerEntry(() => Divide(x, ours)), "System.Numerics.Complex",
            PerEntry(() => Divide(y, theirs)),
            target: 1, () => ours.Zip(theirs).All(pair => Complex.Abs((Complex)pair.First / pair.Second - 1) < 1e-14));
    }

    private static void ExactHouseholder(Report report)
    {
        var random = new Random(8);
        Matrix<Rational> a = Matrix.Create<Rational>(8, 8, (_, _) => random.Next(-99, 100));
        Hessenberg<Surd>? form = null;
        report.Deadline(
            "Exact Hessenberg form, order 8, two-digit integers", Stopwatches.Timed(() => form = a.Hessenberg()), seconds: 30,
            () => form is var (q, h) && q.Transpose() * q == Matrix.Identity<Surd>(8) && q * h * q.Transpose() == a.To<Surd>());
        QR<Surd>? factors = null;
        report.Deadline("Exact QR of the same matrix", Stopwatches.Timed(() => factors = a.QR()), seconds: 30, () =>
            factors is var (q, r) && q.Transpose() * q == Matrix.Identity<Surd>(8) && q * r == a.To<Surd>());
    }

    private static T[] Operands<T>()
        where T : INumber<T> =>
            [.. RandomFractions.Numerators(3 * Count).Select(n => Scalar<T>.From(new Rational(n, RandomFractions.Denominator)))];

    private static Func<double> PerEntry(Action job) => () => Stopwatches.Timed(job)() / Count;

    private static void Divide<T>(T[] operands, T[] results)
        where T : INumberBase<T>
    {
        for (int i = 0; i < Count; i++)
        {
            results[i] = operands[i] / operands[Count + i];
        }
    }
}
