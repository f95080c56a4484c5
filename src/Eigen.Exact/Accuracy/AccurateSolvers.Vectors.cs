namespace Eigen.Exact;

public static partial class AccurateSolvers
{
    /// <summary>
    /// The eigenvalues to the last place of <typeparamref name="T"/>, and their right and left eigenvectors to the last place of
    /// their length.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type. Asking for digits avoids that.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateEigensystem<T> AccurateEigensystem<T>(this Matrix<T> a, AccuracyOptions? options = null)
        where T : INumber<T> => WithVectors(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigensystem{T}(Matrix{T}, AccuracyOptions?)"/>
    public static AccurateEigensystem<T> AccurateEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, AccuracyOptions? options = null)
        where T : INumber<T> => WithVectors(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigensystem{T}(Matrix{T}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<Complex> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>The eigensystem of a matrix of exact numbers, right to the last place of a double.</summary>
    /// <inheritdoc cref="AccurateEigensystem{T}(Matrix{T}, AccuracyOptions?)" path="/exception"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<Rational> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigensystem(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(
        this Matrix<ComplexNumber<Rational>> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigensystem(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<Surd> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigensystem(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<int> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigensystem(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<long> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigensystem(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateEigensystem<double> AccurateEigensystem(this Matrix<BigInteger> a, AccuracyOptions? options = null) =>
        WithVectors(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>The eigensystem in fractions, with the digits asked for in each value and in each vector as a whole.</summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, an entry is not finite, or the digits are not positive.
    /// </exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateEigensystem<Rational> AccurateEigensystem<T>(
        this Matrix<T> a, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => WithVectors(a, AccuracyGoal.Digits(digits), options);

    private static AccurateEigensystem<TReal> WithVectors<T, TReal>(
        Matrix<T> a, AccuracyGoal<TReal> goal, AccuracyOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => new VectorClimb<T, TReal>(a, Problems(a), goal, new(options)).Run();
}
