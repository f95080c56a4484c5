using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// Shortens the first large call in a number type, much of which is spent compiling. While the caller's thread compiles and runs
/// the first stage of a route, a second thread runs the later stages on a tiny matrix, so that they are compiled when it gets
/// there. Nothing waits for a rehearsal or reads its result.
/// </summary>
/// <remarks>It is for the library's own types only, so that no arithmetic of a caller's runs unasked.</remarks>
/// <typeparam name="T">The number type.</typeparam>
internal static class Rehearsal<T>
    where T : INumberBase<T>
{
    // The least order at which a sweep with the fewest bulges crosses more than one slab.
    private const int Order = 20;

    private static int s_started;

    /// <summary>Prepares the QR iteration, if the problem is large enough to reach its multishift steps.</summary>
    public static void OfQr(int order, bool vectors)
    {
        if (order >= QrTuning.Default.MultishiftOrder && Lanes.Vectorises<T>() && IsFirst())
        {
            Start(() =>
            {
                Iterate();
                if (vectors)
                {
                    FindVectors();
                }
            });
        }
    }

    /// <summary>Prepares Newton's refinement, and the eigenvectors in double that it starts from.</summary>
    public static void OfRefinement()
    {
        if ((Lanes.Vectorises<T>() || Kernel.IsLong<T>()) && IsFirst())
        {
            Start(() =>
            {
                (Scalar<T>.IsComplex ? Rehearsal<Complex>.FindVectors : (Action)Rehearsal<double>.FindVectors)();
                NewtonRoute<T>.HermitianValues(Tiny(), default);
            });
        }
    }

    private static bool IsFirst() =>
        RuntimeFeature.IsDynamicCodeCompiled && s_started == 0 && Threads.Available > 1
        && Interlocked.Exchange(ref s_started, 1) == 0;

    // A task keeps its exception to itself. The caller's limits may well refuse the tiny matrix, and that is no failure.
    private static void Start(Action work) => Task.Factory.StartNew(
        work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Iterate()
    {
        var h = new Matrix<T>(Order, Order);
        RandomEntries.Fill(h.AsSpan(), new Random(Order));
        Triangular.ClearBelow(h.View, subdiagonals: 1);
        var tuning = new QrTuning(MultishiftOrder: Order / 2, RowsPerBulge: Order, FewestBulges: 3, MostBulges: 3);
        new QrIteration<T>(new(h, default), Deflation.MaxIterations<T>(), tuning, default).Run();
    }

    private static void FindVectors() => QrEigensystem.Solve(Tiny(), default);

    /// <summary>A symmetric matrix with irrational eigenvalues, which needs no iteration.</summary>
    private static Matrix<T> Tiny()
    {
        var a = new Matrix<T>(2, 2);
        a[0, 0] = a[0, 1] = a[1, 0] = T.One;
        return a;
    }
}
