namespace Eigen.Generic;

/// <summary>From a dense matrix to its Schur form: scaling, Householder's reduction and the QR iteration.</summary>
internal static class SchurSolver
{
    /// <summary>The share of the time that the reduction to Hessenberg form takes, for progress reports.</summary>
    private const double ReductionShare = 0.3;

    /// <summary>
    /// From this order a second thread keeps Q up to date, in the types whose sweeps reach it by matrix products.
    /// </summary>
    private const int BacklogOrder = 200;

    /// <summary>Overwrites a finite A with its Schur form T = QᴴAQ, and Q with Q. Nothing is balanced or permuted.</summary>
    /// <returns>The eigenvalue of each diagonal position.</returns>
    public static ComplexPair<T>[] Reduce<T>(MatrixView<T> a, MatrixView<T> q, int? maxIterations = null, Watch watch = default)
        where T : INumberBase<T>
    {
        var values = new ComplexPair<T>[a.Rows];
        (int exponent, int failed) = ReduceScaled(a, q, values, maxIterations, watch);
        ComplexPair<T>.Restore(values, exponent);
        Scaling.Restore(a, exponent);
        return failed == 0 ? values : throw NoConvergence(values[failed..], a.Rows);
    }

    /// <summary>
    /// The same, but leaves T and its eigenvalues scaled to a norm near 1. With a Q of no rows, T is not kept whole.
    /// </summary>
    /// <returns>The exponent that undoes the scaling, and how many leading eigenvalues were not found.</returns>
    public static (int Exponent, int Failed) ReduceScaled<T>(
        MatrixView<T> a, MatrixView<T> q, Span<ComplexPair<T>> values, int? maxIterations, Watch watch,
        EigenvalueSource<T>? source = null)
        where T : INumberBase<T>
    {
        int exponent = Scaling.Normalize(a);
        HessenbergReduction.Reduce(a, 0, a.Rows, q, watch.Stage(0, ReductionShare));
        KnownShifts<T>? known = source?.Invoke(a, watch.Silent) is { } found ? new(found) : null;
        return (exponent, Iterate(a, q, values, maxIterations, watch.Stage(ReductionShare, 1), known));
    }

    /// <summary>
    /// The QR iteration on a Hessenberg matrix of norm near 1. Returns how many leading eigenvalues it did not find.
    /// </summary>
    public static int Iterate<T>(
        MatrixView<T> a, MatrixView<T> q, Span<ComplexPair<T>> values, int? maxIterations, Watch watch,
        KnownShifts<T>? known = null)
        where T : INumberBase<T>
    {
        using Backlog? backlog = q.Rows >= BacklogOrder && Kernel.HasFastProducts<T>() && Threads.Available > 1 ? new() : null;
        var form = new SchurView<T>(a, q, backlog);
        int limit = maxIterations ?? Deflation.MaxIterations<T>();
        QrTuning tuning = q.Rows == 0 && Lanes.Vectorises<T>() ? QrTuning.ForValues : QrTuning.Default;
        int failed = new QrIteration<T>(form, limit, tuning, watch, known).Run().Failed;
        form.CatchUp();
        values[..failed].Fill(ComplexPair<T>.Zero);
        form.ReadValues(values, failed);
        return failed;
    }

    public static ConvergenceException<ComplexPair<T>> NoConvergence<T>(ComplexPair<T>[] found, int order)
        where T : INumberBase<T> => new(
            $"The QR iteration found {found.Length} of {order} eigenvalues in {Scalar<T>.Name} before it reached its limit. "
            + "Raise MaxIterations, or use a type with more precision.",
            found);
}
