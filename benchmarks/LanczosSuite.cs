using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>Exact Lanczos, and degree indices modulo primes. No other library does either, so each row has a deadline.</summary>
internal sealed class LanczosSuite : ISuite
{
    public string Name => "lanczos";

    public void Run(Report report)
    {
        DenseRun(report, order: 50);
        SparseIndices(report, order: 1000);
    }

    private static void DenseRun(Report report, int order)
    {
        var random = new Random(1);
        Matrix<Rational> a = Matrix.Create(order, order, (_, _) => TwoDigits(random));
        Rational[] right = Vector(random, order), left = Vector(random, order);
        Matrix<Rational>? h = null;
        LanczosProcess<Rational>? run = null;
        report.Deadline(
            $"Exact look-ahead Lanczos with H, dense order {order}, two-digit integers",
            Stopwatches.Timed(() => h = (run = Lanczos.Run(a, right, left)).H),
            seconds: 5,
            () => h!.Rows == order && run!.CharacteristicPolynomial() == a.CharacteristicPolynomial());
    }

    /// <summary>
    /// Every entry leads from one of four classes of rows to the next. With both vectors in the first class, only each fourth
    /// moment is not zero, and the degree indices are the numbers that are 0 or 1 modulo 4.
    /// </summary>
    private static void SparseIndices(Report report, int order)
    {
        var random = new Random(2);
        int size = order / 4;
        SparseMatrix<Rational> a = SparseMatrix.FromTriplets(order, order,
            from j in Enumerable.Range(0, order)
            from k in Enumerable.Range(0, 5)
            select ((j + size) % order / size * size + (k == 0 ? j % size : random.Next(size)), j, TwoDigits(random)));
        Rational[] right = [.. Vector(random, size), .. new Rational[order - size]],
            left = [.. Vector(random, size), .. new Rational[order - size]];
        DegreeProfile? profile = null;
        report.Deadline(
            $"Degree indices modulo primes, sparse order {order} with {size} breakdowns",
            Stopwatches.Timed(() => profile = Lanczos.FindDegreeIndices(a, right, left)),
            seconds: 10,
            () => profile!.DegreeIndices.SequenceEqual(Enumerable.Range(1, order).Where(k => k % 4 < 2)));
    }

    private static Rational[] Vector(Random random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => TwoDigits(random))];

    private static Rational TwoDigits(Random random) => random.Next(10, 100) * (2 * random.Next(2) - 1);
}
