namespace Eigen.Exact;

public static partial class AccurateSolvers
{
    /// <summary>
    /// The eigenvalues of a tridiagonal matrix, each right to the last place of its modulus in <typeparamref name="T"/>. Each is
    /// checked and refined in O(n) operations.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type. Asking for digits avoids that.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateSpectrum<T> AccurateEigenvalues<T>(this Tridiagonal<T> a, AccuracyOptions? options = null)
        where T : INumber<T> => Values(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Tridiagonal{T}, AccuracyOptions?)"/>
    public static AccurateSpectrum<T> AccurateEigenvalues<T>(
        this Tridiagonal<ComplexNumber<T>> a, AccuracyOptions? options = null)
        where T : INumber<T> => Values(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Tridiagonal{T}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Tridiagonal<Complex> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>The eigenvalues of a tridiagonal matrix of fractions, each right to the last place of a double.</summary>
    /// <inheritdoc cref="AccurateEigenvalues{T}(Tridiagonal{T}, AccuracyOptions?)" path="/exception"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Tridiagonal<Rational> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>The eigenvalues of a tridiagonal matrix as decimal fractions, each with the digits asked for.</summary>
    /// <exception cref="ArgumentException">An entry is not finite, or the digits are not positive.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateSpectrum<Rational> AccurateEigenvalues<T>(
        this Tridiagonal<T> a, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => Values(a, AccuracyGoal.Digits(digits), options);

    /// <inheritdoc cref="CheckEigenvalues{T, TReal}(Matrix{T}, IReadOnlyList{ComplexNumber{TReal}}, AccuracyOptions?)"/>
    public static AccurateSpectrum<TReal> CheckEigenvalues<T, TReal>(
        this Tridiagonal<T> a, IReadOnlyList<ComplexNumber<TReal>> values, AccuracyOptions? options = null)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Check(Problems(a), a.Rows, values, options);

    private static AccurateSpectrum<TReal> Values<T, TReal>(Tridiagonal<T> a, AccuracyGoal<TReal> goal, AccuracyOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Values(Problems(a), goal, options);

    private static AccuracyProblem[] Problems<T>(Tridiagonal<T> a)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        return [.. Block<T>.Of(a).Select(block => new BlockProblem<T>(block))];
    }
}
