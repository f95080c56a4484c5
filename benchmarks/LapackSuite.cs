using static Eigen.Benchmarks.DoubleSuite;
using static Eigen.Benchmarks.Stopwatches;

namespace Eigen.Benchmarks;

/// <summary>The dense problems other than the real nonsymmetric one in double, against their LAPACK drivers.</summary>
internal sealed class LapackSuite : ISuite
{
    private const int Order = 800, ComplexOrder = 500;

    // The largest residual, and difference from the peer's values, that counts as a right answer in double.
    private const double Tolerance = 1e-11;

    public string Name => "lapack";

    public void Run(Report report)
    {
        if (OpenBlas.Instance is not { } blas)
        {
            return;
        }

        Console.Error.WriteLine(blas.Build);
        foreach (Contest contest in Contests(blas))
        {
            report.Race(contest.Job, Timed(contest.Ours), contest.Routine, Timed(contest.Peer), contest.Target, contest.Agree);
        }
    }

    internal static IEnumerable<Contest> Contests(OpenBlas blas) =>
        [.. General(blas), .. Hermitian(blas), TinyHermitian(blas), .. Singular(blas), .. TriangularFactors(blas)];

    private static IEnumerable<Contest> General(OpenBlas blas)
    {
        Matrix<Complex> z = RandomComplex();
        Matrix<float> single = RandomMatrix(Order).To<float>();
        yield return Race(
            $"complex, order {ComplexOrder}, values", () => z.Eigenvalues(), "zgeev", 1.2,
            values => blas.Driver("general_complex", z, vectors: false, values),
            (ours, theirs) => Agreement.Match([.. ours.Select(x => (ComplexNumber<double>)x)], Pairs(theirs, z.Rows)) != null);
        yield return Race(
            $"complex, order {ComplexOrder}, with left and right vectors", () => z.Eigensystem(), "zgeev", 1,
            values => blas.Driver("general_complex", z, vectors: true, values),
            (ours, theirs) => Agreement.Match(ours.Values, Pairs(theirs, z.Rows)) != null
                && Residual.BackwardError(z, ours) < Tolerance);

        // In float the two spectra agree to about four digits, which is far less than the gaps in them.
        yield return Race(
            $"float, order {Order}, values", () => single.Eigenvalues(), "sgeev", 1,
            values => blas.Driver("general_float", single, vectors: false, values),
            (ours, theirs) => Pairs(theirs, Order).All(x =>
                ours.Any(y => double.Hypot(x.Real - y.Real, x.Imaginary - y.Imaginary) < 0.01)));
    }

    private static IEnumerable<Contest> Hermitian(OpenBlas blas)
    {
        Matrix<double> a = RandomSymmetric(Order), b = RandomDefinite();
        Matrix<double> pair = Matrix.Create(Order, 2 * Order, (i, j) => j < Order ? a[i, j] : b[i, j - Order]);
        Matrix<Complex> z = RandomComplex() + RandomComplex().Adjoint();
        yield return Race(
            $"symmetric, order {Order}, values", () => a.HermitianEigenvalues(), "dsyevd", 1,
            values => blas.Driver("symmetric", a, vectors: false, values), Close);
        yield return Race(
            $"symmetric, order {Order}, with vectors", () => a.HermitianEigensystem(), "dsyevd", 1,
            values => blas.Driver("symmetric", a, vectors: true, values),
            (ours, theirs) => Close(ours.Values, theirs) && Residual.BackwardError(a, ours.Values, ours.Vectors) < Tolerance);
        yield return Race(
            $"complex Hermitian, order {ComplexOrder}, with vectors", () => z.HermitianEigensystem(), "zheevd", 1,
            values => blas.Driver("hermitian", z, vectors: true, values),
            (ours, theirs) => Close(ours.Values, theirs)
                && Residual.BackwardError(z, [.. ours.Values], ours.Vectors).Real < Tolerance);
        yield return Race(
            $"definite pair, order {Order}, with vectors", () => a.HermitianEigensystem(b), "dsygvd", 1,
            values => blas.Driver("definite_pair", pair, vectors: true, values),
            (ours, theirs) => Close(ours.Values, theirs)
                && (a * ours.Vectors - b * ours.Vectors * Matrix.FromDiagonal<double>(ours.Values)).MaxNorm() < Tolerance);
    }

    // A processor learns the branches of one small matrix by heart, so there are many.
    private static Contest TinyHermitian(OpenBlas blas)
    {
        Matrix<double>[] batch = [.. Enumerable.Range(0, 1000).Select(seed => RandomSymmetric(3, seed))];
        double[][] theirs = Array.ConvertAll(batch, _ => new double[3]);
        Action[] peers = [.. batch.Select((a, k) => blas.Driver("symmetric", a, vectors: true, theirs[k]))];
        return new(
            "1000 symmetric matrices of order 3, with vectors", () => Array.ForEach(batch, a => a.HermitianEigensystem()),
            "dsyevd", () => Array.ForEach(peers, solve => solve()), 2,
            () => batch.Zip(theirs).All(x => x.First.HermitianEigensystem() is var (values, vectors)
                && Close(values, x.Second) && Residual.BackwardError(x.First, values, vectors) < Tolerance));
    }

    private static IEnumerable<Contest> Singular(OpenBlas blas)
    {
        var random = new Random(1);
        Matrix<double> square = RandomMatrix(Order), tall = Matrix.Create(10_000, 200, (_, _) => 2 * random.NextDouble() - 1);
        yield return Race(
            $"SVD, order {Order}, values", () => square.SingularValues(), "dgesdd", 1,
            values => blas.Driver("singular", square, vectors: false, values), Close);
        foreach ((Matrix<double> a, string shape) in new[] { (square, $"order {Order}"), (tall, "10,000 × 200") })
        {
            yield return Race(
                $"SVD, {shape}, with vectors", () => a.Svd(), "dgesdd", 1,
                values => blas.Driver("singular", a, vectors: true, values),
                (ours, theirs) => Close(ours.Values, theirs) && Residual.Orthogonality(ours.U) < Tolerance
                    && (a * ours.V - ours.U * Matrix.FromDiagonal<double>(ours.Values)).MaxNorm() < Tolerance);
        }
    }

    private static IEnumerable<Contest> TriangularFactors(OpenBlas blas)
    {
        Matrix<double> a = RandomMatrix(Order), b = RandomDefinite();
        yield return Race(
            $"LU, order {Order}", () => a.LU(), "dgetrf", 0.9,
            values => blas.Driver("lu", a, vectors: false, values), (ours, theirs) => Close(ours.U.Diagonal(), theirs));
        yield return Race(
            $"Cholesky, order {Order}", () => b.Cholesky(), "dpotrf", 0.9,
            values => blas.Driver("cholesky", b, vectors: false, values), (ours, theirs) => Close(ours.L.Diagonal(), theirs));
    }

    /// <summary>A contest in which each side keeps its last answer, for <paramref name="agree"/> to compare.</summary>
    private static Contest Race<TResult>(
        string job, Func<TResult> solve, string routine, double target, Func<double[], Action> peer,
        Func<TResult, double[], bool> agree)
    {
        TResult? ours = default;
        double[] theirs = new double[2 * Order];
        return new(job, () => ours = solve(), routine, peer(theirs), target, () => agree(ours!, theirs));
    }

    private static bool Close(double[] ours, double[] theirs) =>
        ours.Zip(theirs, (x, y) => Math.Abs(x - y)).Max() <= Tolerance * theirs.Max(Math.Abs);

    private static ComplexNumber<double>[] Pairs(double[] parts, int count) =>
        [.. parts.Chunk(2).Take(count).Select(pair => new ComplexNumber<double>(pair[0], pair[1]))];

    private static Matrix<double> RandomSymmetric(int order, int seed = 0) =>
        RandomMatrix(order, seed) + RandomMatrix(order, seed).Transpose();

    private static Matrix<double> RandomDefinite() => RandomSymmetric(Order, seed: 1) + Order * Matrix.Identity<double>(Order);

    private static Matrix<Complex> RandomComplex() =>
        RandomMatrix(ComplexOrder).To<Complex>() + Complex.ImaginaryOne * RandomMatrix(ComplexOrder, seed: 1).To<Complex>();

    /// <summary>One job, as we do it and as the peer does, with the least ratio of speeds that we expect.</summary>
    internal sealed record Contest(string Job, Action Ours, string Routine, Action Peer, double Target, Func<bool> Agree);
}
