using static System.FormattableString;

namespace Eigen.Benchmarks;

/// <summary>The six largest eigenvalues of the convection-diffusion matrix, beside ARPACK.</summary>
internal sealed class SparseSuite : ISuite
{
    public const int Count = 6, Basis = 40;
    private const double Tolerance = 1e-10;

    public string Name => "sparse";

    public static GalleryMatrix Problem { get; } = Gallery.Find("convection-diffusion");

    public static PartialEigenOptions<double> Options { get; } = new() { Tolerance = Tolerance, BasisSize = Basis };

    public static bool Agree(IEnumerable<double> found, IEnumerable<double> expected) =>
        found.Order().Zip(expected.Order()).Count(pair => Math.Abs(pair.First - pair.Second) < 1e-8) == Count;

    public void Run(Report report)
    {
        if (NativePeer.Load("arpack.c", "libarpack2-dev", "-larpack") is { } arpack)
        {
            Race(report, arpack, 10_000);
            Race(report, arpack, 90_000);
            DoubleEigenvalues(report, arpack);
        }
    }

    private static void Race(Report report, NativePeer arpack, int order)
    {
        SparseMatrix<double> a = Problem.ToSparse<double>(order);
        double[] expected = [.. Problem.Eigenvalues<double>(order).Select(z => z.Real).Order().TakeLast(Count)];
        var peer = new Arpack(arpack, a);
        PartialEigensystem<double>? ours = null;
        report.Race(Invariant($"6 largest of order {order:N0}"),
            Stopwatches.Timed(() => ours = a.PartialEigensystem(Count, Options)), "ARPACK", Stopwatches.Timed(peer.Solve),
            target: 1.2,
            () => Agree(ours!.Values.Select(z => z.Real), expected) && Agree(peer.Values, expected));
        report.Figure(Invariant($"Products at order {order:N0}, with the check for repeats"),
            Invariant($"{ours!.Products}, to ARPACK's {peer.Products}"), "at most 1.2 times as many",
            ours.Products <= 1.2 * peer.Products);
    }

    /// <summary>
    /// A flow along the diagonal of a square has double eigenvalues, which rounding splits. All digits are asked for.
    /// </summary>
    private static void DoubleEigenvalues(Report report, NativePeer arpack)
    {
        SparseMatrix<double> a = SparseShiftSuite.Grid(50, 2, drift: 15.0 / 51);
        var peer = new Arpack(arpack, a, tolerance: 0);
        peer.Solve();
        foreach ((string name, ILinearOperator<double> form) in
            new[] { ("stored", a), ("as a delegate", LinearOperator.Create<double>(a.Rows, a.Apply)) })
        {
            long products = form.PartialEigensystem(Count).Products;
            report.Figure($"Products with double eigenvalues, {name}", Invariant($"{products}, to ARPACK's {peer.Products}"),
                "at most twice as many", products <= 2 * peer.Products);
        }
    }

    private sealed class Arpack(NativePeer peer, SparseMatrix<double> a, double tolerance = Tolerance)
    {
        private readonly int[] _starts = Starts(a), _columns = [.. a.Triplets().Select(e => e.Column)];
        private readonly double[] _entries = [.. a.Triplets().Select(e => e.Value)];
        private readonly double[] _real = new double[Count + 1], _imaginary = new double[Count + 1];

        public int Products { get; private set; }

        public double[] Values => _real[..Count];

        public unsafe void Solve()
        {
            var largest = (delegate* unmanaged<int, int*, int*, double*, int, int, double, double*, double*, int>)peer.Export(
                "arpack_largest");
            fixed (int* starts = _starts, columns = _columns)
            fixed (double* entries = _entries, re = _real, im = _imaginary)
            {
                Products = largest(a.Rows, starts, columns, entries, Count, Basis, tolerance, re, im);
            }
        }

        private static int[] Starts(SparseMatrix<double> a)
        {
            int total = 0;
            return [0, .. Enumerable.Range(0, a.Rows).Select(i => total += a.ColumnsOf(i).Length)];
        }
    }
}
