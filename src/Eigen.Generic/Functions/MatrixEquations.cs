namespace Eigen.Generic;

/// <summary>Linear equations beyond a square system. Each is exact in an exact type, and none changes its input.</summary>
public static class MatrixEquations
{
    /// <summary>The X with AX + XB = C.</summary>
    /// <exception cref="ArgumentException">A or B is not square, C does not fit them, or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">
    /// An eigenvalue of A is the negative of one of B, or the type cannot tell the equation from such a one.
    /// </exception>
    /// <exception cref="ConvergenceException">The QR iteration reached its limit.</exception>
    /// <exception cref="OverflowException">The solution is too large for the type.</exception>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public static Matrix<T> SolveSylvester<T>(this Matrix<T> a, Matrix<T> b, Matrix<T> c, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(b);
        return Solve(a, b, c, options);
    }

    /// <summary>
    /// The X with AX + XAᴴ = C, which is exactly Hermitian if C is. The Gramian of a stable system has C = −BBᴴ.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square, C has another shape, or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">
    /// Two eigenvalues of A have λ + μ̄ = 0, as one on the imaginary axis has with itself, or the type cannot tell.
    /// </exception>
    /// <exception cref="ConvergenceException">The QR iteration reached its limit.</exception>
    /// <exception cref="OverflowException">The solution is too large for the type.</exception>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public static Matrix<T> SolveLyapunov<T>(this Matrix<T> a, Matrix<T> c, EigenOptions? options = null)
        where T : INumberBase<T> => Solve(a, null, c, options) is var x && c.IsHermitian() ? x.HermitianPart() : x;

    /// <summary>
    /// For each column b of B, the x that makes ‖Ax − b‖₂ least; the shortest such x if A lacks full column rank. In a type that
    /// rounds, the rank is decided as by <c>Rank()</c> after the columns are scaled alike, so their units do not matter.
    /// </summary>
    /// <exception cref="ArgumentException">B does not have the rows of A, or an entry is not finite.</exception>
    /// <exception cref="OverflowException">The solution is too large for the type.</exception>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public static Matrix<T> LeastSquares<T>(this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Require.Finite(b);
        Scalar<T>.RequireField("Least squares");
        var watch = new Watch(cancellationToken, null);
        return b.Rows != a.Rows
            ? throw new ArgumentException($"The right-hand side has {b.Rows} rows, but the matrix has {a.Rows}.", nameof(b))
            : Scalar<T>.IsExact ? new Echelon<T>(a, watch).LeastSquares(b) : RankRevealing<T>.LeastSquares(a, b, watch);
    }

    /// <summary>The x that makes ‖Ax − b‖₂ least; the shortest such x if A lacks full column rank.</summary>
    /// <inheritdoc cref="LeastSquares{T}(Matrix{T}, Matrix{T}, CancellationToken)" path="/exception"/>
    public static T[] LeastSquares<T>(this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => a.LeastSquares(Matrix.FromColumns(b.ToArray()), cancellationToken).AsSpan().ToArray();

    /// <summary>
    /// A basis of the solutions of Ax = 0, as columns. In a type that rounds it is orthonormal, and in an exact type it comes
    /// from the reduced echelon form.
    /// </summary>
    /// <param name="a">A matrix of any shape.</param>
    /// <param name="tolerance">
    /// Singular values up to this times the largest count as zero. The default, max(m, n)·ε, allows only for the errors of the
    /// SVD; raise it if the entries have errors of their own. An exact type takes none.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or the tolerance is not from 0 to 1 or is not taken.
    /// </exception>
    /// <exception cref="NotSupportedException">The type is an integer type.</exception>
    public static Matrix<T> NullSpace<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireField("Finding the null space");
        if (tolerance is not (null or (>= 0 and <= 1)) || (Scalar<T>.IsExact && tolerance > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), Scalar<T>.IsExact
                ? $"{Scalar<T>.Name} is exact. Leave the tolerance out, or convert with {Scalar<T>.To("double")}."
                : "The tolerance is relative to the largest singular value, so it lies between 0 and 1.");
        }

        var watch = new Watch(cancellationToken, null);
        return Scalar<T>.IsExact ? new Echelon<T>(a, watch).NullSpace() : RankRevealing<T>.NullSpace(a, tolerance, watch);
    }

    private static Matrix<T> Solve<T>(Matrix<T> a, Matrix<T>? b, Matrix<T> c, EigenOptions? options)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Require.Finite(c);
        Scalar<T>.RequireField("Solving a matrix equation");
        options = (options ?? EigenOptions.Default).RequireQr("A matrix equation");
        int columns = (b ?? a).Rows;
        return c.Rows != a.Rows || c.Columns != columns
            ? throw new ArgumentException($"C is {c.Rows}×{c.Columns}, but the equation needs {a.Rows}×{columns}.", nameof(c))
            : Scalar<T>.IsExact ? Sylvester<T>.SolveExactly(a, b ?? a.Adjoint(), c, options.Watch)
            : MatrixFunctions.InRange("The solution", () => Sylvester<T>.Solve(a, b, c, options));
    }
}
