namespace Eigen.Samples;

internal sealed class SparseSample : ISample
{
    public void Run()
    {
        Ring();
        Rod();
        Precise();
        TwoSided();
        OwnSolver();
        Unfinished();
    }

    private static void Ring()
    {
        #region sparse-ring
        // The Laplacian of a ring of 100,000 nodes. Entries in one place are summed.
        int n = 100_000;
        var entries = new List<(int Row, int Column, double Value)>();
        for (int i = 0; i < n; i++)
        {
            int j = (i + 1) % n;
            entries.AddRange([(i, i, 1), (j, j, 1), (i, j, -1), (j, i, -1)]);
        }

        SparseMatrix<double> a = SparseMatrix.FromTriplets(n, n, entries);
        PartialEigensystem<double> lowest = a.PartialEigensystem(5, new() { Which = Which.Smallest });
        Console.WriteLine(string.Join("  ", lowest.Values.Select(z => $"{Math.Abs(z.Real):F13}")));
        #endregion
    }

    private static void Rod()
    {
        #region sparse-rod
        // A rod of length 1 in linear elements. Its exact eigenvalues are (kπ)².
        int n = 9_999;
        double h = 1.0 / (n + 1);
        SparseMatrix<double> Chain(double diagonal, double beside) => new Tridiagonal<double>(
            [.. Enumerable.Repeat(beside, n - 1)], [.. Enumerable.Repeat(diagonal, n)], [.. Enumerable.Repeat(beside, n - 1)])
            .ToSparse();

        SparsePencil<double> rod = Pencil.Of(Chain(2 / h, -1 / h), Chain(4 * h / 6, h / 6));
        var lowest = rod.PartialEigensystem(3, new() { Which = Which.Smallest });
        var band = rod.EigensystemBetween(1000, 2000);
        Console.WriteLine(string.Join("  ", lowest.Values.Select(z => $"{z.Real:F5}")));
        Console.WriteLine($"{band.Values.Length} in the band, {band.Completeness}");
        #endregion
    }

    private static void Precise()
    {
        #region sparse-precise
        SparseMatrix<DoubleDouble> a = Gallery.Find("brusselator").ToSparse<DoubleDouble>(200);
        ComplexNumber<DoubleDouble> z = a.PartialEigensystem(2, new() { Which = Which.Rightmost }).Values[1];
        Console.WriteLine($"{z.Real:F27} ± {z.Imaginary:F27}i");
        #endregion
    }

    private static void TwoSided()
    {
        #region sparse-two-sided
        SparseMatrix<double> a = Gallery.Find("convection-diffusion").ToSparse<double>(2500);
        var found = a.PartialEigensystem(2, new() { Method = KrylovMethod.TwoSidedLanczos });
        for (int j = 0; j < found.Values.Length; j++)
        {
            Console.WriteLine($"{found.Values[j].Real:F10}, condition {found.ConditionNumbers![j]:F2}");
        }
        #endregion
    }

    private static void OwnSolver()
    {
        #region sparse-operator
        // A = diag(1, 2, …, n), which is never stored.
        int n = 10_000;
        ILinearOperator<double> Diagonal(Func<int, double> entry) => LinearOperator.Create<double>(n, (x, y) =>
        {
            for (int i = 0; i < n; i++)
            {
                y[i] = entry(i + 1) * x[i];
            }
        });

        var found = Diagonal(k => k).PartialEigensystem(3, new()
        {
            Near = 500.2,
            ShiftedInverse = sigma => Diagonal(k => 1 / (k - sigma)),
        });
        Console.WriteLine(string.Join("  ", found.Values.Select(z => $"{z.Real:F6}")));
        #endregion
    }

    private static void Unfinished()
    {
        #region sparse-unfinished
        SparseMatrix<double> stored = Gallery.Find("convection-diffusion").ToSparse<double>(2500);
        ILinearOperator<double> a = LinearOperator.Create<double>(stored.Rows, stored.Apply);
        try
        {
            a.PartialEigensystem(6, new() { Tolerance = 1e-8, MaxRestarts = 11 });
        }
        catch (ConvergenceException<Eigenpair<double>> e)
        {
            Console.WriteLine(string.Join("  ", e.Converged.Select(pair => $"{pair.Value.Real:F6}")));
        }
        #endregion
    }
}
