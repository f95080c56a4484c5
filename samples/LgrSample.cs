using Eigen.Exact;

namespace Eigen.Samples;

internal sealed class LgrSample : ISample
{
    public void Run()
    {
        Solve();
        Published();
        Reduce();
    }

    private static void Solve()
    {
        #region lgr-tridiagonal
        int n = 2000;
        var a = new Tridiagonal<double>(
            lower: [.. Enumerable.Repeat(1.0, n - 1)], diagonal: new double[n], upper: [.. Enumerable.Repeat(-4.0, n - 1)]);
        Spectrum<double> spectrum = a.Spectrum();

        Console.WriteLine($"{spectrum.Route} {spectrum.Values.Max(z => z.Imaginary):F14} {4 * Math.Cos(Math.PI / (n + 1)):F14}");
        // Lgr 3.99999507012992 3.99999507012992
        #endregion
    }

    private static void Published()
    {
        #region lgr-published
        Matrix<double> a = Gallery.Clement<double>(250);
        IterationStep<double> last = Iteration.Lgr(a, new() { Published = true, LookAheadTolerance = 1e-4 }).Until(1e-16).Run();

        // The last H is block diagonal, with blocks of order 1 and 2. The true eigenvalue is 1.
        Console.WriteLine($"{last.Index} steps, {last.H.Eigenvalues()[125].Real:F11}");
        // 259 steps, 1.00000000000
        #endregion
    }

    private static void Reduce()
    {
        #region lgr-reduce
        Matrix<Rational> a = Gallery.Cyclic<Rational>(5);
        BlockTridiagonalForm<Rational> form = a.BlockTridiagonal(right: [1, 0, 0, 0, 0], left: [1, 1, 0, 0, 0]);

        Console.WriteLine($"blocks {string.Join(", ", form.BlockSizes)}; AV = VH is {a * form.V == form.V * form.H}");
        // blocks 1, 1, 2, 1; AV = VH is True
        #endregion
    }
}
