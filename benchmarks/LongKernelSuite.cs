using Eigen.Exact;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Benchmarks;

/// <summary>What else the vector kernels speed up at 256 bits and order 100, and proofs that start in a long type.</summary>
internal sealed class LongKernelSuite : ISuite
{
    private const int Order = 100;

    public string Name => "long-kernels";

    public void Run(Report report)
    {
        Matrix<Float> a = HardMatrices.Random<Float>(Order), result = a, identity = Matrix.Identity<Float>(Order);
        Matrix<Float> symmetric = a + a.Transpose(), definite = (a * a.Transpose() + identity).HermitianPart();
        Schur<Float>? schur = null;
        Svd<Float>? svd = null;
        HermitianEigensystem<Float, Float>? pair = null;
        report.Deadline("Schur()", Stopwatches.Processor(() => schur = a.Schur()), 0.2, () =>
            AreNear(schur!.Q * schur.T * schur.Q.Transpose(), a));
        report.Deadline("Svd()", Stopwatches.Processor(() => svd = a.Svd()), 0.14, () =>
            AreNear(svd!.U * Matrix.FromDiagonal(svd.Values) * svd.V.Transpose(), a));
        Func<double> solvePair = Stopwatches.Processor(() => pair = symmetric.HermitianEigensystem(definite));
        report.Deadline("A definite pair, with vectors", solvePair, 0.074, () =>
            AreNear(pair!.Vectors.Transpose() * symmetric * pair.Vectors, Matrix.FromDiagonal([.. pair.Values])));
        if (Arb.Load() is not { } peer)
        {
            return;
        }

        var arb = new Arb<Bits256>(peer, a.To<ComplexNumber<Float>>());
        report.Race(
            "Matrix product", Stopwatches.Processor(() => result = a * a), "Arb", Stopwatches.Processor(arb.Square), 2, () =>
            AreNear(result, arb.Result));
        report.Race(
            "Inverse", Stopwatches.Processor(() => result = a.Inverse()), "Arb", Stopwatches.Processor(arb.Invert), 3, () =>
            AreNear(result, arb.Result));
        Proof(report, peer);
    }

    private static bool AreNear(Matrix<Float> x, Matrix<Float> y) =>
        (x - y).MaxNorm() < 1e5 * Scalar<Float>.Epsilon * y.MaxNorm();

    /// <summary>The small eigenvalues of this matrix are the rounding errors of its entries. Arb works at 192 bits.</summary>
    private static void Proof(Report report, NativePeer peer)
    {
        Matrix<double> a = Matrix.Create(200, 200, (i, j) => Math.Exp(-(i - j) * (i - j) / 20.0));
        var arb = new Arb<Bits192>(peer, a.To<ComplexNumber<BigFloat<Bits192>>>());
        (CertifiedEigenvalue[] discs, int bits) = ([], 0);
        double[] best = Stopwatches.AroundOneRun(() => discs = a.CertifiedEigenvalues(10), () => bits = arb.Certify());
        bool agree = bits >= 10 * Math.Log2(10) && discs.Length == a.Rows
            && discs.Zip(arb.Values.Select(z => z.Real).Order()).All(pair => pair.First.Contains(pair.Second));
        report.Compare("10 proved digits of exp(−(i − j)²/20) in doubles, order 200", best[0], "Arb", best[1], 3, agree);
    }
}
