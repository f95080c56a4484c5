namespace Eigen.Generic;

/// <summary>The Hermitian (in a real type, symmetric) eigenproblems, with real eigenvalues. None changes its input.</summary>
public static partial class HermitianSolvers
{
    /// <summary>The eigenvalues of a Hermitian matrix, in increasing order.</summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Values<T>(Check(a, options));

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Values<T>(Check(a, options));

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Values<double>(Check(a, options));

    /// <summary>
    /// The eigenvalues at the given positions in increasing order, by bisection: <c>..3</c> for the three least.
    /// </summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Bisect<T, T>(a, positions, options);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Range, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Bisect<ComplexNumber<T>, T>(a, positions, options);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Range, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, Range positions, EigenOptions? options = null) =>
        Bisect<Complex, double>(a, positions, options);

    /// <summary>
    /// The eigenvalues in the interval (<paramref name="low"/>, <paramref name="high"/>], in increasing order, by bisection.
    /// </summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Bisect<T, T>(a, low, high, options);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Bisect<ComplexNumber<T>, T>(a, low, high, options);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, double low, double high, EigenOptions? options = null) =>
        Bisect<Complex, double>(a, low, high, options);

    /// <summary>
    /// The finite λ with Ax = λBx, in increasing order, for a Hermitian A and a positive semidefinite B. If B is singular to
    /// working precision, there are fewer than the order, and the others are infinite.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector.
    /// </exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, Matrix<T> b, EigenOptions? options = null)
        where T : INumber<T> => DefinitePair<T, T>(a, b, vectors: false, options).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, EigenOptions? options = null)
        where T : INumber<T> => DefinitePair<ComplexNumber<T>, T>(a, b, vectors: false, options).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, Matrix<Complex> b, EigenOptions? options = null) =>
        DefinitePair<Complex, double>(a, b, vectors: false, options).Values;

    /// <summary>The eigenvalues and orthonormal eigenvectors of a Hermitian matrix.</summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.HermitianEigensystem(Check(a, options));

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.HermitianEigensystem(Check(a, options));

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.HermitianEigensystem(Check(a, options));

    /// <summary>The finite λ with Ax = λBx and their x, for a Hermitian A and a positive semidefinite B.</summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector.
    /// </exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, Matrix<T> b, EigenOptions? options = null)
        where T : INumber<T> => DefinitePair<T, T>(a, b, vectors: true, options);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, EigenOptions? options = null)
        where T : INumber<T> => DefinitePair<ComplexNumber<T>, T>(a, b, vectors: true, options);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, Matrix<Complex> b, EigenOptions? options = null) =>
        DefinitePair<Complex, double>(a, b, vectors: true, options);

    private static HermitianEigensystem<TReal, T> DefinitePair<T, TReal>(
        Matrix<T> a, Matrix<T> b, bool vectors, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        ArgumentNullException.ThrowIfNull(b);
        SolverSettings settings = Check(a, options).Settings;
        Structure.RequireHermitian(Pencil.Of(a, b).B, nameof(b));
        DefinitePair<T>.Solution solution = PencilRoutes<T>.Definite(a, b, vectors, settings) ?? throw new ArgumentException(
            "The matrix B is not positive definite, nor semidefinite. Pencil.Of(a, b).Eigenvalues() takes any B.", nameof(b));
        return solution.NormalRank == a.Rows
            ? new(PublicEdge<T, TReal>.Convert<TReal>([.. solution.Values]), solution.Vectors)
            : throw new ArgumentException(
                "A and B share a null vector, so every λ solves Ax = λBx. "
                + "Pencil.Of(a, b).Eigenvalues() gives the true eigenvalues.",
                nameof(b));
    }

    private static TReal[] Bisect<T, TReal>(Matrix<T> a, Range positions, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Watch watch = Check(a, options).Options.Watch;
        Range chosen = Within(positions, a.Rows);
        return DenseHermitian.Reduce<T, TReal>(a, watch.Stage(0, 0.5)).Find(chosen, watch.Stage(0.5, 1));
    }

    private static TReal[] Bisect<T, TReal>(Matrix<T> a, TReal low, TReal high, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Watch watch = Check(a, options).Options.Watch;
        RequireInterval(low, high);
        Bisection<TReal> bisection = DenseHermitian.Reduce<T, TReal>(a, watch.Stage(0, 0.5));
        return bisection.Find(bisection.Between(low, high), watch.Stage(0.5, 1));
    }

    private static EigenProblem<T> Check<T>(Matrix<T> a, EigenOptions? options)
        where T : INumberBase<T> => EigenProblem<T>.Hermitian(a, options);
}
