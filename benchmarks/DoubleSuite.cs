using MathNet.Numerics.LinearAlgebra.Factorization;
using static Eigen.Benchmarks.Stopwatches;
using DenseMatrix = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix;

namespace Eigen.Benchmarks;

/// <summary>Dense matrices in double, against OpenBLAS, Eigen and Math.NET.</summary>
internal sealed class DoubleSuite : ISuite
{
    public string Name => "double";

    /// <summary>Seeded entries, uniform in (−1, 1).</summary>
    public static Matrix<double> RandomMatrix(int order, int seed = 0)
    {
        var random = new Random(order + seed);
        return Matrix.Create(order, order, (_, _) => 2 * random.NextDouble() - 1);
    }

    public void Run(Report report)
    {
        if (OpenBlas.Instance is { } blas)
        {
            Console.Error.WriteLine(blas.Build);
            Product(report, blas);
            if (NativePeer.Load("eigen.cpp", "libeigen3-dev", "-I/usr/include/eigen3") is { } eigen)
            {
                Array.ForEach([4, 16, 100], order => Small(report, blas, eigen, order));
            }

            Large(report, blas, 800, vectors: false, target: 1.5);
            Large(report, blas, 800, vectors: true, target: 1.1);
        }

        MathNet(report, 500, vectors: false, target: 3);
        MathNet(report, 1000, vectors: true, target: 7);
    }

    private static void Product(Report report, OpenBlas blas)
    {
        Matrix<double> a = RandomMatrix(1000), b = RandomMatrix(1000, seed: 1), ours = new(1000, 1000), theirs = new(1000, 1000);
        report.Race(
            "double, order 1000, matrix product", Timed(() => Kernel.Gemm(1, a.View, Op.None, b.View, Op.None, 0, ours.View)),
            "dgemm", Timed(() => blas.Gemm(a, b, theirs)), 0.7, () => (ours - theirs).MaxNorm() < 1e-12);
    }

    // The number of steps varies from matrix to matrix, and a processor learns the branches of one by heart, so there are many.
    private static unsafe void Small(Report report, OpenBlas blas, NativePeer eigen, int order)
    {
        var general = (delegate* unmanaged<int, double*, double*, double*, int>)eigen.Export("general");
        Matrix<double>[] batch = [.. Enumerable.Range(0, 1600 / order).Select(seed => RandomMatrix(order, seed))];
        double[] re = new double[order], im = new double[order];
        Func<double> Mean(Action<Matrix<double>> solve) => () => Timed(() => Array.ForEach(batch, solve))() / batch.Length;
        void ByLapack(Matrix<double> a) => blas.Geev(a, re, im);
        void ByEigen(Matrix<double> a)
        {
            fixed (double* entries = a.AsSpan(), real = re, imaginary = im)
            {
                general(order, entries, real, imaginary);
            }
        }

        double[] peers = Best(Mean(ByEigen), Mean(ByLapack));
        Action<Matrix<double>> faster = peers[0] < peers[1] ? ByEigen : ByLapack;
        report.Race($"double, order {order}, values", Mean(a => a.Eigenvalues()), peers[0] < peers[1] ? "Eigen" : "dgeev",
            Mean(faster), 1, () =>
            batch.All(a =>
            {
                faster(a);
                return Agree(a.Eigenvalues(), re, im);
            }));
    }

    private static void Large(Report report, OpenBlas blas, int order, bool vectors, double target)
    {
        Matrix<double> a = RandomMatrix(order);
        double[] re = new double[order], im = new double[order];
        double[]? x = vectors ? new double[order * order] : null;
        var ours = new Ours(a, vectors);
        report.Race(ours.Job, Timed(ours.Solve), "dgeev", Timed(() => blas.Geev(a, re, im, x)), target,
            () => ours.Agrees(re, im));
    }

    // Math.NET always computes the vectors.
    private static void MathNet(Report report, int order, bool vectors, double target)
    {
        global::MathNet.Numerics.Control.UseSingleThread();
        Matrix<double> a = RandomMatrix(order);
        var copy = new DenseMatrix(order, order, a.AsSpan().ToArray());
        var ours = new Ours(a, vectors);
        Evd<double>? theirs = null;
        report.Race(ours.Job, Timed(ours.Solve), "Math.NET Evd", Timed(() => theirs = copy.Evd()), target, () =>
            ours.Agrees([.. theirs!.EigenValues.Select(z => z.Real)], [.. theirs.EigenValues.Select(z => z.Imaginary)]));
    }

    private static bool Agree(ComplexNumber<double>[] ours, double[] re, double[] im) =>
        Agreement.Match(ours, [.. re.Zip(im, (x, y) => new ComplexNumber<double>(x, y))]) is not null;

    /// <summary>Our side of a race, which keeps its last answer.</summary>
    private sealed class Ours(Matrix<double> a, bool vectors)
    {
        private ComplexNumber<double>[] _values = [];
        private Eigensystem<double>? _system;

        public string Job => $"double, order {a.Rows}, {(vectors ? "with vectors" : "values")}";

        public void Solve() => _values = vectors ? (_system = a.Eigensystem()).Values : a.Eigenvalues();

        public bool Agrees(double[] re, double[] im) =>
            Agree(_values, re, im) && (_system is null || Residual.BackwardError(a, _system) < 1e-13);
    }
}
