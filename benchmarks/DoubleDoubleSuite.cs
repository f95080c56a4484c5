namespace Eigen.Benchmarks;

/// <summary>Eigenvalues in DoubleDouble against Eigen with QD, and on two threads against one.</summary>
internal sealed unsafe class DoubleDoubleSuite : ISuite
{
    public string Name => "double-double";

    public void Run(Report report)
    {
        // Contraction would fuse operations whose rounding errors QD recovers.
        if (NativePeer.Load("eigen_qd.cpp", "libeigen3-dev libqd-dev", "-I/usr/include/eigen3", "-DNDEBUG", "-ffp-contract=off",
            "-lqd") is { } eigen)
        {
            Race(report, eigen, 100, target: 1);
            Race(report, eigen, 500, target: 2);
        }

        TwoThreads(report, "automatic method", EigenMethod.Auto);
        TwoThreads(report, "EigenMethod.Qr", EigenMethod.Qr);
    }

    private static void Race(Report report, NativePeer eigen, int order, double target)
    {
        Matrix<DoubleDouble> a = RandomMatrix(order);
        ComplexNumber<DoubleDouble>[] ours = [], theirs = new ComplexNumber<DoubleDouble>[order];
        report.Race(
            $"DoubleDouble, order {order}, values", Stopwatches.Warmed(() => ours = a.Eigenvalues()),
            "Eigen with QD", Stopwatches.Timed(Solve), target, () => Agreement.Match(ours, theirs) is not null);

        void Solve()
        {
            fixed (void* entries = &a[0, 0], values = theirs)
            {
                ((delegate* unmanaged<int, void*, void*, void>)eigen.Export("solve"))(order, entries, values);
            }
        }
    }

    private static void TwoThreads(Report report, string name, EigenMethod method)
    {
        Matrix<DoubleDouble> a = RandomMatrix(500);
        ComplexNumber<DoubleDouble>[] two = [], one = [];
        report.Race(
            $"DoubleDouble, order {a.Rows}, {name}, two threads, the same bits", Stopwatches.Warmed(() => two = Solve(2)),
            "one thread", Stopwatches.Timed(() => one = Solve(1)), target: 1.5, () => two.SequenceEqual(one));

        ComplexNumber<DoubleDouble>[] Solve(int threads)
        {
            using IDisposable limits = Limits.Use(Limits.Current with { Threads = threads });
            return a.Eigenvalues(new() { Method = method });
        }
    }

    private static Matrix<DoubleDouble> RandomMatrix(int order)
    {
        long[] numerators = RandomFractions.Numerators(order * order);
        return Matrix.Create(order, order, (i, j) => (DoubleDouble)numerators[i + order * j] / RandomFractions.Denominator);
    }
}
