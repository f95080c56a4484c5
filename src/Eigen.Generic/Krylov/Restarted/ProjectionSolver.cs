namespace Eigen.Generic;

/// <summary>The dense solvers, as the restarted iteration calls them for its small projected matrix H.</summary>
/// <param name="Watch">Cancellation.</param>
/// <param name="MaxIterations">The limit of the QR iteration, or null for its default.</param>
internal readonly record struct ProjectionSolver(Watch Watch, int? MaxIterations)
{
    /// <summary>Overwrites H with its Schur form QᴴHQ, and gives Q and the eigenvalues.</summary>
    public (ComplexPair<T>[] Values, Matrix<T> Q) Triangularize<T>(Matrix<T> h)
        where T : INumberBase<T>
    {
        var q = new Matrix<T>(h.Rows, h.Rows);
        try
        {
            return (SchurSolver.Reduce(h.View, q.View, MaxIterations, Watch), q);
        }
        catch (ConvergenceException)
        {
            throw new ProjectionException(h.Rows);
        }
    }

    /// <summary>The eigenvalues and orthonormal vectors of a Hermitian H, of which only the lower triangle is read.</summary>
    public (T[] Values, Matrix<T> Q) Diagonalize<T>(Matrix<T> h)
        where T : INumberBase<T>
    {
        try
        {
            return DenseHermitian.Solve(h, vectors: true, MaxIterations, Watch);
        }
        catch (ConvergenceException)
        {
            throw new ProjectionException(h.Rows);
        }
    }
}

/// <summary>
/// The QR iteration failed on a projected matrix. What it did find are not eigenvalues of the caller's matrix, so the search
/// turns this into its own public exception, with no converged pairs.
/// </summary>
internal sealed class ProjectionException(int order) : ConvergenceException(
    $"The QR iteration did not converge on a projected matrix of order {order}. Try another Seed or BasisSize.");
