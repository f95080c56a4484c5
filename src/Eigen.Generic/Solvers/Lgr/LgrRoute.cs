namespace Eigen.Generic;

/// <summary>All the eigenvalues of a matrix by polished LGR or RSL.</summary>
internal static class LgrRoute
{
    /// <summary>The share of the time that the reduction to Hessenberg form takes, for progress reports.</summary>
    private const double ReductionShare = 0.2;

    /// <summary>The eigenvalues of a dense matrix, which is balanced and reduced to Hessenberg form first.</summary>
    /// <exception cref="ConvergenceException{T}">Some eigenvalues failed the check.</exception>
    public static ComplexPair<T>[] Values<T>(Matrix<T> a, bool restarted, SolverSettings settings)
        where T : INumberBase<T>
    {
        var balanced = new BalancedMatrix<T>(a, settings.Balance, settings.Watch);
        MatrixView<T> h = balanced.Centre;
        int exponent = balanced.Lift + Scaling.Normalize(h);
        HessenbergReduction.Reduce(h, 0, h.Rows, default, settings.Watch.Stage(0, ReductionShare));

        var solver = new PolishedLgr<T>(restarted, settings.Watch.Stage(ReductionShare, 1));
        solver.Solve(h);
        ComplexPair<T>[] centre = [.. solver.Found];
        ComplexPair<T>.Restore(centre, exponent);
        return RequireAll([.. centre, .. balanced.IsolatedValues()], a.Rows, restarted);
    }

    /// <summary>The eigenvalues of a tridiagonal matrix, in O(n²) time and O(n) memory.</summary>
    /// <exception cref="ConvergenceException{T}">Some eigenvalues failed the check.</exception>
    public static ComplexPair<T>[] Values<T>(Tridiagonal<T> a, bool restarted, Watch watch)
        where T : INumberBase<T>
    {
        var solver = new PolishedLgr<T>(restarted, watch);
        solver.Solve(a);
        return RequireAll([.. solver.Found], a.Rows, restarted);
    }

    /// <summary>
    /// The eigenvalues of a tridiagonal matrix by the quickest means, which in a long type is to polish those found in double.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="strict">Whether eigenvalues too ill-conditioned to check count as a failure.</param>
    /// <param name="lastResort">Whether a failure is an exception, because no other route can follow.</param>
    /// <param name="watch">Cancellation and progress.</param>
    /// <returns>Null if some eigenvalues failed the check.</returns>
    public static ComplexPair<T>[]? TryValues<T>(Tridiagonal<T> a, bool strict, bool lastResort, Watch watch)
        where T : INumberBase<T>
    {
        var solver = new PolishedLgr<T>(restarted: false, watch) { Strict = strict, StartsInDouble = true };
        return solver.Solve(a) || lastResort ? RequireAll([.. solver.Found], a.Rows, restarted: false) : null;
    }

    private static ComplexPair<T>[] RequireAll<T>(ComplexPair<T>[] found, int order, bool restarted)
        where T : INumberBase<T> => found.Length == order ? found : throw new ConvergenceException<ComplexPair<T>>(
            $"{(restarted ? "RSL" : "LGR")} found {found.Length} of {order} eigenvalues in {Scalar<T>.Name}; "
            + "the others failed its check. Use QR, or a type with more precision.",
            found);
}
