namespace Eigen.Exact;

/// <summary>
/// Eigenvalues whose digits are right whatever their condition. The work starts in double and raises its own precision. Entries
/// are taken at their exact value, so the double 0.1 is not one tenth.
/// </summary>
/// <remarks>The digits are estimated with care, where <see cref="Certification"/> proves them.</remarks>
public static partial class AccurateSolvers
{
    /// <summary>
    /// The eigenvalues, each with an error of less than the last place of its modulus in <typeparamref name="T"/>. An eigenvalue
    /// that is exactly zero is 0.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type. Asking for digits avoids that.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateSpectrum<T> AccurateEigenvalues<T>(this Matrix<T> a, AccuracyOptions? options = null)
        where T : INumber<T> => Values(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Matrix{T}, AccuracyOptions?)"/>
    public static AccurateSpectrum<T> AccurateEigenvalues<T>(this Matrix<ComplexNumber<T>> a, AccuracyOptions? options = null)
        where T : INumber<T> => Values(a, AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Matrix{T}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<Complex> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>The eigenvalues of a matrix of exact numbers, each right to the last place of a double.</summary>
    /// <inheritdoc cref="AccurateEigenvalues{T}(Matrix{T}, AccuracyOptions?)" path="/exception"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<Rational> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(
        this Matrix<ComplexNumber<Rational>> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<Surd> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<int> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<long> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues(Matrix{Rational}, AccuracyOptions?)"/>
    public static AccurateSpectrum<double> AccurateEigenvalues(this Matrix<BigInteger> a, AccuracyOptions? options = null) =>
        Values(a, AccuracyGoal.LastPlace<double>(), options);

    /// <summary>
    /// The eigenvalues as decimal fractions, each with an error of at most 10^−<paramref name="digits"/> of its modulus. They may
    /// lie beyond the range of the matrix's type.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, an entry is not finite, or the digits are not positive.
    /// </exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateSpectrum<Rational> AccurateEigenvalues<T>(
        this Matrix<T> a, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => Values(a, AccuracyGoal.Digits(digits), options);

    /// <summary>
    /// The reliable digits of eigenvalues that were computed in any way, measured against accurate ones. The values stay as they
    /// are.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, a number is not finite, or there is not one value for each row.
    /// </exception>
    /// <exception cref="NotSupportedException">The type of the values does not round.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccurateSpectrum<TReal> CheckEigenvalues<T, TReal>(
        this Matrix<T> a, IReadOnlyList<ComplexNumber<TReal>> values, AccuracyOptions? options = null)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Check(Problems(a), a.Rows, values, options);

    /// <summary>
    /// Whether <see cref="Limits.Operations"/> cover a checked solve in double of any dense matrix of this order. It lets a
    /// caller decide before reading a large matrix.
    /// </summary>
    public static bool IsWithinBudget(int order, bool isComplex) =>
        OperationCounts.Dense(order, Scalar<double>.Precision, isComplex, isHermitian: false) <= Limits.Current.Operations;

    /// <summary>Climbs for the goal, and rounds what it finds.</summary>
    internal static AccurateSpectrum<TReal> Values<TReal>(
        AccuracyProblem[] problems, AccuracyGoal<TReal> goal, AccuracyOptions? options)
        where TReal : INumber<TReal>
    {
        var climb = new Climb(options);
        return goal.Spectrum(climb.Run(problems, goal.Bits, goal.Bits, climb.Watch), climb);
    }

    /// <summary>
    /// Measures the given values against those of the problems, of which there must be <paramref name="count"/>.
    /// </summary>
    internal static AccurateSpectrum<TReal> Check<TReal>(
        AccuracyProblem[] problems, int count, IReadOnlyList<ComplexNumber<TReal>> values, AccuracyOptions? options)
        where TReal : INumber<TReal>
    {
        ArgumentNullException.ThrowIfNull(values);
        Scalar<TReal>.RequireInexact("Checking an eigenvalue");
        ComplexNumber<TReal>[] given = [.. values];
        Require.Length<ComplexNumber<TReal>>(given, count, nameof(values));
        Require.Finite<ComplexNumber<TReal>>(given, nameof(values));

        // A longer arithmetic costs many times a solve in double. So for a type no longer than that, it is taken at any price
        // only to tell whether a value has two thirds of its digits.
        int bits = Scalar<TReal>.Precision, needed = bits > Scalar<double>.Precision ? bits : 2 * bits / 3;
        var climb = new Climb(options);
        Disc[] discs = climb.Run(problems, needed, bits, climb.Watch);
        int[] partners = DiscConversion.Partners(
            Array.ConvertAll(given, z => DiscConversion.Point(z)), Array.ConvertAll(discs, disc => disc.Center), climb.Watch);
        return new(given, Array.ConvertAll(partners, k => discs[k]), climb, Reliability.MostDigits<TReal>());
    }

    private static AccurateSpectrum<TReal> Values<T, TReal>(Matrix<T> a, AccuracyGoal<TReal> goal, AccuracyOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Values(Problems(a), goal, options);

    private static AccuracyProblem[] Problems<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        return [.. Block<T>.Of(a).Select(block => new BlockProblem<T>(block))];
    }
}
