using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class IterationsSample : ISample
{
    public void Run()
    {
        Exactly();
        ToTolerance();
        Order();
        OwnDecomposition();
        Collapse();
        Count();
        KnownSpectrum();
    }

    private static void Exactly()
    {
        #region iterations-exact
        Matrix<Rational> a = MatrixFile.Parse<Rational>("[1 -1 0; -1 1 1; 0 1 1]");
        foreach (IterationStep<Rational> step in Iteration.QR(a).Skip(2).Take(3))
        {
            Console.WriteLine($"{step.Index}: {string.Join(", ", step.H.Diagonal())}");
        }

        // 2: 7/3, 1, -1/3
        // 3: 12/5, 1, -2/5
        // 4: 41/17, 1, -7/17
        #endregion
    }

    private static void ToTolerance()
    {
        #region iterations-run
        Matrix<double> a = Gallery.Laplacian<double>(10);
        double[] ones = [.. Enumerable.Repeat(1.0, 10)];
        IterationStep<double> last = Iteration.Inverse(a, ones, shift: 0).Until(1e-9).Run();

        Console.WriteLine($"{last.Estimate:F12} after {last.Index} steps");
        // 0.081014052771 after 9 steps
        #endregion
    }

    private static void Order()
    {
        #region iterations-order
        var a = Gallery.Ziegler<BigFloat<Bits4096>>();
        foreach (var iteration in new[] { Iteration.QR(a, Shifts.Francis), Iteration.Lgr(a) })
        {
            var step = iteration.TakeWhile(s => s.Remaining == 8).Last();
            Console.WriteLine($"step {step.Index}: error {step.Error:G2}, order {step.ObservedOrder:F2}");
        }

        // step 12: error 5E-1090, order 2.00
        // step 8: error 9.5E-1001, order 3.00
        #endregion
    }

    private static void OwnDecomposition()
    {
        #region iterations-gr
        // Cholesky's LR algorithm: H = LLᵀ, then LᵀL. Rounding leaves H a little asymmetric, hence the mean.
        var cholesky = Iteration.GR(Gallery.Laplacian<double>(3), h => (0.5 * (h + h.Transpose())).Cholesky().L);

        Console.WriteLine(string.Join(", ", cholesky.Until(1e-9).Run().H.Diagonal().Select(x => $"{x:F6}")));
        // 3.414214, 2.000000, 0.585786
        #endregion
    }

    private static void Collapse()
    {
        Restart<BigFloat<Bits1024>>();
        Restart<double>();

        #region iterations-restart
        static void Restart<T>()
            where T : INumber<T>
        {
            T[] v = MatrixFile.Parse<T>("[0.74 -0.45 -0.35 -0.35 -0.46 -0.65 0.68 -0.82]").Row(0);
            T[] w = MatrixFile.Parse<T>("[0.85 0.66 0.56 0.56 0.56 0.59 0.02 -0.27]").Row(0);
            LanczosOptions<T> ordinary = new() { Variant = LanczosVariant.Ordinary };
            foreach (var step in Iteration.RestartedLanczos(Gallery.Ziegler<T>(), v, w, Shifts.Francis, options: ordinary).Take(5))
            {
                Console.WriteLine($"{step.Index}: {step.H[6.., 6..].ToMatrix().Eigenvalues()[1]:F13} {step.H[6, 5] * step.H[5, 6]:G2}");
            }
        }
        #endregion
    }

    private static void Count()
    {
        #region iterations-count
        var a = Gallery.Random<Counted<double>>(100);
        OperationCount count = Counted<double>.Measure(() => a.LU());

        Console.WriteLine($"{count.Multiplications} multiplications, {count.Total} operations");
        // 336350 multiplications, 669650 operations
        #endregion
    }

    private static void KnownSpectrum()
    {
        #region iterations-gallery
        GalleryMatrix family = Gallery.Find("brusselator");
        SparseMatrix<double> a = family.ToSparse<double>(200);

        Console.WriteLine($"{a.NonzeroCount} entries, rightmost eigenvalue {family.Eigenvalues<double>(200)[^1]:G8}");
        // 796 entries, rightmost eigenvalue 1.8199877E-05+2.1394975i
        #endregion
    }
}
