namespace Eigen.Generic;

/// <summary>
/// The one place where a route is chosen, for dense and tridiagonal storage alike. The first entry of the table that applies
/// and gives an answer wins. No solver calls back into this class.
/// </summary>
/// <remarks>To add a route, put its solver in a folder of its own, and add an entry to the table.</remarks>
internal static class Routes<T>
    where T : INumberBase<T>
{
    private static readonly Entry[] Table =
    [
        new(EigenRoute.Lgr, p => p.Options.Method == EigenMethod.Lgr, p => NamedLgr(p, restarted: false)),
        new(EigenRoute.Rsl, p => p.Options.Method == EigenMethod.Rsl, p => NamedLgr(p, restarted: true)),

        // Without vectors, Hermitian QR beats refinement in vector registers, and on a tridiagonal matrix, where it is O(n²).
        new(EigenRoute.Newton, p => MayRefine(p) && p.IsHermitian,
            p => Lanes.Vectorises<T>() || p.Diagonals is not null ? null : NewtonRoute<T>.HermitianValues(p.Dense, p.Settings),
            p => NewtonRoute<T>.HermitianEigensystem(p.Dense, p.Settings)),
        new(EigenRoute.Hermitian, p => p.IsHermitian,
            p => p.IsStoredDensely ? DenseHermitian.Values(p.Dense, p.Settings) : SymmetrizedValues(p),
            p => DenseHermitian.Eigensystem(p.Dense, p.Settings)),

        new(EigenRoute.SymmetrizedTridiagonal, MayEquilibrate, SymmetrizedValues,
            p => Symmetrized<T>.Of(p.Diagonals)?.Eigensystem(p.Options.MaxIterations, p.Options.Watch)),

        // LGR is for tridiagonal matrices only: on any other, polishing alone costs about as much as QR.
        new(EigenRoute.Lgr, p => MayEquilibrate(p) && LgrBeatsNewton(p.Order), AutomaticLgr),
        new(EigenRoute.Newton, MayRefine,
            p => BalancedForNewton(p) is { } b ? NewtonRoute<T>.Values(b, p.Settings) : null,
            p => BalancedForNewton(p) is { } b ? NewtonRoute<T>.Eigensystem(b, p.Settings) : null),
        new(EigenRoute.Lgr, p => MayEquilibrate(p) && !LgrBeatsNewton(p.Order), AutomaticLgr),

        new(EigenRoute.Symmetrized, p => p.IsAutomatic && p.Options.Balance,
            p => SymmetrizedDense.Of(p.Dense, p.Options.Watch) is { } s ? DenseHermitian.Values(s, p.Settings) : null),
        new(EigenRoute.Characteristic, MayTakeRoots, p => p.Hessenberg.Roots()),
        new(EigenRoute.Qr, _ => true,
            p => MayTakeRoots(p) ? p.Hessenberg.Iterate() : BalancedSchur.Values(ForQr(p, vectors: false), p.Settings),
            p => QrEigensystem.Solve(ForQr(p, vectors: true), p.Settings, p.IsAutomatic ? HessenbergProblem<T>.Shifts : null)),
    ];

    /// <summary>Below this order, refinement gains too little over QR.</summary>
    private static int LeastNewtonOrder => Lanes.Vectorises<T>() ? 12 : 8;

    /// <summary>
    /// QR in vector registers draws level with refinement at a few hundred, and is clearly faster beyond this order.
    /// </summary>
    private static int MostNewtonOrder => Lanes.Vectorises<T>() ? 600 : int.MaxValue;

    /// <summary>The order from which LGR is faster than QR, which gains more from vector instructions.</summary>
    private static int LeastLgrOrder => Lanes.Vectorises<T>() ? 64 : 32;

    /// <summary>Up to this order, a dense copy of a tridiagonal matrix is a fair price for the accuracy of QR.</summary>
    private static int CheapDenseOrder => Lanes.Vectorises<T>() ? 1000 : 500;

    /// <summary>The eigenvalues, by real part and then imaginary part.</summary>
    /// <exception cref="ConvergenceException{T}">Of <see cref="ComplexPair{T}"/>, which the public edge converts.</exception>
    public static (ComplexPair<T>[] Values, EigenRoute Route) Values(EigenProblem<T> problem)
    {
        (ComplexPair<T>[] values, EigenRoute route) = First(problem, entry => entry.Values);
        values.AsSpan().Sort();
        return (values, route);
    }

    /// <summary>The eigensystem, in the order its route left it. For a Hermitian matrix that is increasing.</summary>
    /// <exception cref="ConvergenceException{T}">Of <see cref="ComplexPair{T}"/>, which the public edge converts.</exception>
    public static (PackedEigensystem<T> System, EigenRoute Route) Eigensystem(EigenProblem<T> problem)
    {
        problem.Options.RequireQr("An eigensystem");
        return First(problem, entry => entry.Eigensystem);
    }

    private static (TResult Result, EigenRoute Route) First<TResult>(
        EigenProblem<T> problem, Func<Entry, Func<EigenProblem<T>, TResult?>?> solverOf)
        where TResult : class
    {
        foreach (Entry entry in Table)
        {
            if (solverOf(entry) is { } solve && entry.Applies(problem) && solve(problem) is { } result)
            {
                return (result, entry.Route);
            }
        }

        throw new System.Diagnostics.UnreachableException("The last route takes every problem.");
    }

    /// <summary>
    /// Whether the matrix is tridiagonal and may be scaled until opposite entries have one size. That is a kind of balancing,
    /// and a caller who names QR wants the general algorithm, for comparison.
    /// </summary>
    private static bool MayEquilibrate(EigenProblem<T> p) => p.IsAutomatic && p.Options.Balance && p.Diagonals is not null;

    private static bool MayRefine(EigenProblem<T> p) => Scalar<T>.Traits.ExtendsDouble && p.IsAutomatic && NewtonPays(p.Order);

    private static bool MayTakeRoots(EigenProblem<T> p) => p.IsAutomatic && HessenbergProblem<T>.Suits(p.Order);

    private static bool NewtonPays(int order) => order >= LeastNewtonOrder && order <= MostNewtonOrder;

    /// <summary>
    /// Refinement takes O(n³) operations, but in double. In a slow type that is quicker than LGR's O(n²) up to a measured order.
    /// </summary>
    private static bool LgrBeatsNewton(int order) => Lanes.Vectorises<T>() || order >= 384;

    /// <summary>The balanced matrix, or null if the permutation has left too little to refine.</summary>
    private static BalancedMatrix<T>? BalancedForNewton(EigenProblem<T> p)
    {
        Rehearsal<T>.OfRefinement();
        var balanced = new BalancedMatrix<T>(p.Dense, p.Options.Balance, p.Options.Watch);
        return NewtonPays(balanced.Centre.Rows) ? balanced : null;
    }

    private static Matrix<T> ForQr(EigenProblem<T> p, bool vectors)
    {
        Rehearsal<T>.OfQr(p.Order, vectors);
        return p.Dense;
    }

    private static ComplexPair<T>[]? SymmetrizedValues(EigenProblem<T> p) =>
        Symmetrized<T>.Of(p.Diagonals)?.Values(p.Options.MaxIterations, p.Options.Watch);

    private static ComplexPair<T>[] NamedLgr(EigenProblem<T> p, bool restarted) => p.Diagonals is { } diagonals
        ? LgrRoute.Values(diagonals, restarted, p.Options.Watch)
        : LgrRoute.Values(p.Dense, restarted, p.Settings);

    /// <summary>
    /// LGR where it is faster than QR and as accurate. Its errors are relative to the norm, so QR does better on a graded
    /// matrix. A large matrix that is stored as three diagonals goes to LGR in any case, to keep to O(n) memory.
    /// </summary>
    private static ComplexPair<T>[]? AutomaticLgr(EigenProblem<T> p)
    {
        bool noDenseCopy = !p.IsStoredDensely && p.Order > Limits.Current.DenseOrder;
        bool savesMemory = !p.IsStoredDensely && p.Order > CheapDenseOrder;
        bool Wins() => p.Order >= LeastLgrOrder && ThreeTermRecurrence<T>.Fits
            && PolishedLgr<T>.Equilibrated(p.Diagonals!) is var b && !Grading.IsGraded<T>(b.Diagonal, b.Lower);
        return savesMemory || Wins() ? LgrRoute.TryValues(p.Diagonals!, !savesMemory, noDenseCopy, p.Options.Watch) : null;
    }

    /// <summary>One way to solve a problem. A solver that returns null passes the problem on to the next entry.</summary>
    /// <param name="Route">The name that the result carries.</param>
    /// <param name="Applies">Whether to try it.</param>
    /// <param name="Values">Gives the eigenvalues, in any order.</param>
    /// <param name="Eigensystem">Gives the eigensystem. It is null for a route without eigenvectors.</param>
    private sealed record Entry(
        EigenRoute Route,
        Func<EigenProblem<T>, bool> Applies,
        Func<EigenProblem<T>, ComplexPair<T>[]?> Values,
        Func<EigenProblem<T>, PackedEigensystem<T>?>? Eigensystem = null);
}
