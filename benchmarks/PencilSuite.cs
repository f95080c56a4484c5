using Eigen.Exact;
using static Eigen.Benchmarks.Stopwatches;

namespace Eigen.Benchmarks;

/// <summary>Pencils: in double against LAPACK, and at 256 bits against our own time for one matrix.</summary>
internal sealed class PencilSuite : ISuite
{
    public string Name => "pencils";

    public void Run(Report report)
    {
        if (NativePeer.Load("lapack.c", "libopenblas-dev", "-lopenblas") is { } lapack && OpenBlas.Instance is not null)
        {
            InDouble(report, lapack, 500, vectors: false);
            InDouble(report, lapack, 500, vectors: true);
        }

        InLongType(report, 100);
    }

    private static unsafe void InDouble(Report report, NativePeer lapack, int n, bool vectors)
    {
        var solve =
            (delegate* unmanaged<int, int, double*, double*, double*, double*, double*, double*, int>)lapack.Export("pencil");
        var pencil = Pencil.Of(DoubleSuite.RandomMatrix(n), DoubleSuite.RandomMatrix(n, seed: 1));
        double[] re = new double[n], im = new double[n], beta = new double[n];
        double[]? both = vectors ? new double[2 * n * n] : null;
        Func<double> Peer(int blocked) => Timed(() =>
        {
            fixed (double* a = pencil.A.AsSpan(), b = pencil.B.AsSpan(), x = re, y = im, z = beta, v = both)
            {
                _ = solve(n, blocked, a, b, x, y, z, v);
            }
        });

        double[] peers = Best(Peer(0), Peer(1));
        int faster = peers[0] < peers[1] ? 0 : 1;
        ComplexNumber<double>[] ours = [];
        report.Race(
            $"double pencil, order {n}, {(vectors ? "with both kinds of vector" : "values")}",
            Warmed(() => ours = vectors ? pencil.Eigensystem().Values : pencil.Eigenvalues().Values),
            faster == 0 ? "dggev" : "dggev3", Peer(faster), target: 1,
            () => Agreement.Match(ours, [.. re.Select((x, k) => new ComplexNumber<double>(x, im[k]) / beta[k])]) is not null);
    }

    // The entries use all their bits, since refinement is quicker on short numbers.
    private static void InLongType(Report report, int n)
    {
        BigFloat<Bits256>[] entries = RandomFractions.Values<Bits256>(RandomFractions.Numerators(2 * n * n));
        var pencil =
            Pencil.Of(Matrix.Create(n, n, (i, j) => entries[i + n * j]), Matrix.Create(n, n, (i, j) => entries[i + n * (n + j)]));
        var qz = new EigenOptions { Method = EigenMethod.Qr };
        ComplexNumber<BigFloat<Bits256>>[] refined = [], iterated = [];
        report.Race(
            $"256-bit pencil, order {n}, values", Warmed(() => refined = pencil.Eigenvalues().Values),
            "ours for one matrix", Warmed(() => pencil.A.Eigenvalues()), target: 1 / 3.0,
            () => Agreement.Match(refined, pencil.Eigenvalues(qz).Values) is not null);
        report.Race(
            $"256-bit pencil, order {n}, values by QZ", Timed(() => iterated = pencil.Eigenvalues(qz).Values),
            "our QR for one matrix", Timed(() => pencil.A.Eigenvalues(qz)), target: 1 / 3.0,
            () => Agreement.Match(refined, iterated) is not null);
    }
}
