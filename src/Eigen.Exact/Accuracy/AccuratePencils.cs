namespace Eigen.Exact;

/// <summary>
/// The eigenvalues of pencils and matrix polynomials, with digits that are right whatever their condition. Entries are taken at
/// their exact value, as in <see cref="AccurateSolvers"/>.
/// </summary>
public static class AccuratePencils
{
    /// <summary>
    /// The finite eigenvalues, each with an error of less than the last place of its modulus. For exact entries that is the last
    /// place of a double.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="OverflowException">An entry is irrational, or an eigenvalue is too large for the type.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccuratePencilSpectrum<T> AccurateEigenvalues<T>(
        this Pencil<T> pencil, AccuracyOptions? options = null)
        where T : INumber<T> => Values(Exact(pencil), AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<T> AccurateEigenvalues<T>(
        this Pencil<ComplexNumber<T>> pencil, AccuracyOptions? options = null)
        where T : INumber<T> => Values(Exact(pencil), AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this Pencil<Complex> pencil, AccuracyOptions? options = null) =>
        Values(Exact(pencil), AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this Pencil<Rational> pencil, AccuracyOptions? options = null) =>
        Values(Exact(pencil), AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this Pencil<ComplexNumber<Rational>> pencil, AccuracyOptions? options = null) =>
        Values(Exact(pencil), AccuracyGoal.LastPlace<double>(), options);

    /// <summary>
    /// The finite eigenvalues as decimal fractions, each with an error of at most 10^−<paramref name="digits"/> of its modulus.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite, or the digits are not positive.</exception>
    /// <exception cref="OverflowException">An entry is irrational.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccuratePencilSpectrum<Rational> AccurateEigenvalues<T>(
        this Pencil<T> pencil, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => Values(Exact(pencil), AccuracyGoal.Digits(digits), options);

    /// <summary>The finite eigenvalues to some digits, with their right eigenvectors.</summary>
    /// <exception cref="ArgumentException">An entry is not finite, or the digits are not positive.</exception>
    /// <exception cref="OverflowException">An entry is irrational.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccuratePencilEigensystem<Rational> AccurateEigensystem<T>(
        this Pencil<T> pencil, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => WithVectors(Exact(pencil), AccuracyGoal.Digits(digits), options);

    /// <summary>
    /// The reliable digits of finite eigenvalues that were computed in any way. The values stay as they are, and the counts are
    /// the true ones. If there are too many or too few values, each is measured against the nearest eigenvalue.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="OverflowException">An entry is irrational.</exception>
    /// <exception cref="LimitExceededException">There is a budget, and it does not cover even a solve in double.</exception>
    public static AccuratePencilSpectrum<TReal> CheckEigenvalues<T, TReal>(
        this Pencil<T> pencil, IReadOnlyList<ComplexNumber<TReal>> values, AccuracyOptions? options = null)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Check(Exact(pencil), values, options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<T> AccurateEigenvalues<T>(
        this MatrixPolynomial<T> polynomial, AccuracyOptions? options = null)
        where T : INumber<T> => Values(Exact(polynomial), AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<T> AccurateEigenvalues<T>(
        this MatrixPolynomial<ComplexNumber<T>> polynomial, AccuracyOptions? options = null)
        where T : INumber<T> => Values(Exact(polynomial), AccuracyGoal.LastPlace<T>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this MatrixPolynomial<Complex> polynomial, AccuracyOptions? options = null) =>
        Values(Exact(polynomial), AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this MatrixPolynomial<Rational> polynomial, AccuracyOptions? options = null) =>
        Values(Exact(polynomial), AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<double> AccurateEigenvalues(
        this MatrixPolynomial<ComplexNumber<Rational>> polynomial, AccuracyOptions? options = null) =>
        Values(Exact(polynomial), AccuracyGoal.LastPlace<double>(), options);

    /// <inheritdoc cref="AccurateEigenvalues{T}(Pencil{T}, int, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<Rational> AccurateEigenvalues<T>(
        this MatrixPolynomial<T> polynomial, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => Values(Exact(polynomial), AccuracyGoal.Digits(digits), options);

    /// <inheritdoc cref="AccurateEigensystem{T}(Pencil{T}, int, AccuracyOptions?)"/>
    public static AccuratePencilEigensystem<Rational> AccurateEigensystem<T>(
        this MatrixPolynomial<T> polynomial, int digits, AccuracyOptions? options = null)
        where T : INumberBase<T> => WithVectors(Exact(polynomial), AccuracyGoal.Digits(digits), options);

    /// <inheritdoc cref="CheckEigenvalues{T, TReal}(Pencil{T}, IReadOnlyList{ComplexNumber{TReal}}, AccuracyOptions?)"/>
    public static AccuratePencilSpectrum<TReal> CheckEigenvalues<T, TReal>(
        this MatrixPolynomial<T> polynomial, IReadOnlyList<ComplexNumber<TReal>> values, AccuracyOptions? options = null)
        where T : INumberBase<T>
        where TReal : INumber<TReal> => Check(Exact(polynomial), values, options);

    /// <summary>
    /// Whether <see cref="Limits.Operations"/> cover a checked solve in double of a pencil of this order, which for a polynomial
    /// is its degree times its order. It lets a caller decide before reading large matrices.
    /// </summary>
    public static bool IsWithinBudget(int order, bool isComplex) =>
        PolynomialProblem.CostIn(Scalar<double>.Precision, order, isComplex) <= Limits.Current.Operations;

    private static ExactMatrix[] Exact<T>(Pencil<T> pencil)
        where T : INumberBase<T> => [ExactMatrix.Of(Pencil<T>.Checked(pencil).A), ExactMatrix.Of(pencil.B).Map(part => -part)];

    private static ExactMatrix[] Exact<T>(MatrixPolynomial<T> polynomial)
        where T : INumberBase<T> => Array.ConvertAll(MatrixPolynomial<T>.Checked(polynomial), ExactMatrix.Of);

    private static AccuratePencilSpectrum<T> Values<T>(ExactMatrix[] coefficients, AccuracyGoal<T> goal, AccuracyOptions? options)
        where T : INumber<T>
    {
        var problem = new PolynomialProblem(coefficients, options);
        return new(AccurateSolvers.Values([problem], goal, options), problem);
    }

    private static AccuratePencilSpectrum<T> Check<T>(
        ExactMatrix[] coefficients, IReadOnlyList<ComplexNumber<T>> values, AccuracyOptions? options)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(values);
        var problem = new PolynomialProblem(coefficients, options);
        if (values.Count == problem.Count)
        {
            return new(AccurateSolvers.Check([problem], problem.Count, values, options), problem);
        }

        // With no eigenvalue at all, zero stands in for the nearest, which leaves a value no digit.
        Require.Finite<ComplexNumber<T>>([.. values], nameof(values));
        var climb = new Climb(options);
        int bits = AccuracyGoal.LastPlace<T>().Bits;
        Disc[] discs = [.. climb.Run([problem], bits, bits, climb.Watch).DefaultIfEmpty(new(default, Bound.One))];
        Disc Nearest(Dyadic z) => discs.MinBy(disc => (z - disc.Center).Above);
        return new(
            new([.. values], [.. values.Select(z => Nearest(DiscConversion.Point(z)))], climb, Reliability.MostDigits<T>()),
            problem);
    }

    private static AccuratePencilEigensystem<Rational> WithVectors(
        ExactMatrix[] coefficients, AccuracyGoal<Rational> goal, AccuracyOptions? options)
    {
        var problem = new PolynomialProblem(coefficients, options);
        AccurateSpectrum<Rational> spectrum = AccurateSolvers.Values([problem], goal, options);

        // Exact means are taken for defective eigenvalues. Four times the bits give the vectors of a Jordan block of order 4.
        int bits = spectrum.WorkingNumber.IsExact ? 4 * goal.Bits : spectrum.WorkingNumber.Bits;
        var job = new VectorJob(problem, spectrum, goal, options is null ? default : new(options.CancellationToken, null));
        return Climb.Rungs.Where(number => number.Bits >= bits || number == Climb.Rungs.Last())
            .Select(number => number.Run(job)).FirstOrDefault(system => system is not null)
            ?? throw new ConvergenceException("No arithmetic of up to 16,384 bits found a vector for each finite eigenvalue.");
    }

    /// <summary>
    /// Finds the vectors in one arithmetic, and gives each to its accurate eigenvalue. Null if their number is wrong.
    /// </summary>
    private sealed class VectorJob(
        PolynomialProblem problem, AccurateSpectrum<Rational> spectrum, AccuracyGoal<Rational> goal, Watch watch)
        : INumberJob<AccuratePencilEigensystem<Rational>?>
    {
        public AccuratePencilEigensystem<Rational>? Run<T>()
            where T : INumber<T>
        {
            if (PolynomialProblem.Eigensystem<T>(problem.Coefficients, watch) is not { } system || system.Count != problem.Count)
            {
                return null;
            }

            int[] partners = DiscConversion.Partners(
                Array.ConvertAll(spectrum.Discs, disc => disc.Center), [.. system.Select(z => DiscConversion.Point(z))], watch);
            ComplexNumber<Rational> Rounded(ComplexNumber<T> z) => goal.Round(new(DiscConversion.Point(z)));

            // The stand-in for an infinite condition number would be too long a fraction.
            T most = T.One / (Scalar<T>.Epsilon * Scalar<T>.Epsilon);
            return new(
                spectrum, problem, Matrix.Create(
                    system.Vectors.Rows, partners.Length, (i, j) => Rounded(system.Vectors[i, partners[j]])),
                Array.ConvertAll(
                    partners, k => Rounded(system.ConditionNumbers[k] is var x && x < Scalar<T>.SafeMaximum ? x : most).Real),
                Array.ConvertAll(partners, k => Rounded(system.BackwardErrors[k]).Real));
        }
    }
}
