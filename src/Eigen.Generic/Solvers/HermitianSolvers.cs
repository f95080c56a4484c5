namespace Eigen.Generic;

/// <summary>The Hermitian (in a real type, symmetric) eigenproblems, with real eigenvalues. None changes its input.</summary>
public static class HermitianSolvers
{
    /// <summary>The eigenvalues of a Hermitian matrix, in increasing order.</summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, null, vectors: false, options, x => x).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, null, vectors: false, options, z => z.Real).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, EigenOptions? options = null) =>
        Solve(a, null, vectors: false, options, z => z.Real).Values;

    /// <summary>
    /// The eigenvalues at the given positions in increasing order, by bisection: <c>..3</c> for the three least.
    /// </summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Bisect(a, positions, options, x => x);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Range, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Bisect(a, positions, options, z => z.Real);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Range, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, Range positions, EigenOptions? options = null) =>
        Bisect(a, positions, options, z => z.Real);

    /// <summary>
    /// The eigenvalues in the interval (<paramref name="low"/>, <paramref name="high"/>], in increasing order, by bisection.
    /// </summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Bisect(a, low, high, options, x => x);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(this Matrix<ComplexNumber<T>> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Bisect(a, low, high, options, z => z.Real);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, double low, double high, EigenOptions? options = null) =>
        Bisect(a, low, high, options, z => z.Real);

    /// <summary>The λ with Ax = λBx, in increasing order, for a Hermitian A and a positive definite B.</summary>
    /// <exception cref="ArgumentException">A or B is not exactly Hermitian, or B is not positive definite.</exception>
    public static T[] HermitianEigenvalues<T>(this Matrix<T> a, Matrix<T> b, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, NotNull(b), vectors: false, options, x => x).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, NotNull(b), vectors: false, options, z => z.Real).Values;

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(this Matrix<Complex> a, Matrix<Complex> b, EigenOptions? options = null) =>
        Solve(a, NotNull(b), vectors: false, options, z => z.Real).Values;

    /// <summary>The eigenvalues and orthonormal eigenvectors of a Hermitian matrix.</summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or an entry is not finite.</exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, null, vectors: true, options, x => x);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, null, vectors: true, options, z => z.Real);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, EigenOptions? options = null) =>
        Solve(a, null, vectors: true, options, z => z.Real);

    /// <summary>The λ and x with Ax = λBx, for a Hermitian A and a positive definite B.</summary>
    /// <exception cref="ArgumentException">A or B is not exactly Hermitian, or B is not positive definite.</exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, Matrix<T> b, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, NotNull(b), vectors: true, options, x => x);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, EigenOptions? options = null)
        where T : INumber<T> => Solve(a, NotNull(b), vectors: true, options, z => z.Real);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, Matrix<Complex> b, EigenOptions? options = null) =>
        Solve(a, NotNull(b), vectors: true, options, z => z.Real);

    private static HermitianEigensystem<TReal, T> Solve<T, TReal>(
        Matrix<T> a, Matrix<T>? b, bool vectors, EigenOptions? options, Converter<T, TReal> toReal)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        options = Check(a, options);
        try
        {
            (T[] values, Matrix<T> x) = b is null
                ? MethodChoice.Hermitian(a, vectors, options, out _)
                : DenseHermitian.Solve(a, b, vectors, options.MaxIterations, options.Watch);
            return new(Array.ConvertAll(values, toReal), x);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw new ConvergenceException<TReal>(e.Message, [.. e.Converged.Select(z => toReal(z.X)).Order()]);
        }
    }

    private static TReal[] Bisect<T, TReal>(Matrix<T> a, Range positions, EigenOptions? options, Converter<T, TReal> toReal)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Watch watch = Check(a, options).Watch;
        (int start, int end) = (positions.Start.GetOffset(a.Rows), positions.End.GetOffset(a.Rows));
        return start >= 0 && start <= end && end <= a.Rows
            ? DenseHermitian.Reduce(a, toReal, watch.Stage(0, 0.5)).Find(positions, watch.Stage(0.5, 1))
            : throw new ArgumentOutOfRangeException(
                nameof(positions), $"{positions} is no range of positions among {a.Rows} eigenvalues.");
    }

    private static TReal[] Bisect<T, TReal>(Matrix<T> a, TReal low, TReal high, EigenOptions? options, Converter<T, TReal> toReal)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Watch watch = Check(a, options).Watch;
        if (!(low <= high))
        {
            throw new ArgumentException($"From {MatrixText.Brief(low)} to {MatrixText.Brief(high)} is no interval.", nameof(low));
        }

        Bisection<TReal> bisection = DenseHermitian.Reduce(a, toReal, watch.Stage(0, 0.5));
        return bisection.Find(bisection.Between(low, high), watch.Stage(0.5, 1));
    }

    private static EigenOptions Check<T>(Matrix<T> a, EigenOptions? options)
        where T : INumberBase<T>
    {
        options = DenseSolver.Check(a, options).RequireQr("A Hermitian problem");
        Structure.RequireHermitian(a, nameof(a));
        return options;
    }

    private static Matrix<T> NotNull<T>(Matrix<T> b)
        where T : INumberBase<T> => b ?? throw new ArgumentNullException(nameof(b));
}
