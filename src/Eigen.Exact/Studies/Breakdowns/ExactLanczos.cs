namespace Eigen.Exact;

/// <summary>What exact arithmetic adds to <see cref="Lanczos"/>.</summary>
/// <remarks>
/// Before C# 14, call the static members on this class: <c>ExactLanczos.Diagnose</c> for <c>Lanczos.Diagnose</c>.
/// </remarks>
public static class ExactLanczos
{
    extension(Lanczos)
    {
        /// <summary>
        /// Runs Lanczos in <typeparamref name="T"/> and says which of its breakdowns are real, and which are rounding.
        /// </summary>
        /// <remarks>
        /// The degree indices come from <see cref="FindDegreeIndices"/>, at any size. The exact pivots come from exact runs,
        /// and after a few seconds' worth of operations from runs in high precision that check each other.
        /// </remarks>
        /// <typeparam name="T">A type that rounds.</typeparam>
        /// <param name="a">The matrix, exactly as it is meant.</param>
        /// <param name="right">The right starting vector.</param>
        /// <param name="left">The left starting vector.</param>
        /// <param name="options">
        /// The settings of the run to be judged. <see cref="LanczosVariant.Ordinary"/> judges plain Lanczos.
        /// </param>
        /// <exception cref="ArgumentException">A is not square, or a vector is zero or of the wrong length.</exception>
        /// <exception cref="OverflowException">An entry is too large for <typeparamref name="T"/>.</exception>
        public static LanczosDiagnosis<T> Diagnose<T>(
            ILinearOperator<Rational> a, ReadOnlySpan<Rational> right, ReadOnlySpan<Rational> left,
            LanczosOptions<T>? options = null)
            where T : INumberBase<T> => Diagnoser<T>.Diagnose(a, right.ToArray(), left.ToArray(), options);

        /// <summary>Diagnoses a complex problem in a complex <typeparamref name="T"/> that rounds.</summary>
        /// <exception cref="ArgumentException">A is not square, or a vector is zero or of the wrong length.</exception>
        /// <exception cref="OverflowException">An entry is too large for <typeparamref name="T"/>.</exception>
        public static LanczosDiagnosis<T> Diagnose<T>(
            ILinearOperator<ComplexNumber<Rational>> a,
            ReadOnlySpan<ComplexNumber<Rational>> right,
            ReadOnlySpan<ComplexNumber<Rational>> left,
            LanczosOptions<T>? options = null)
            where T : INumberBase<T> => Diagnoser<T>.Diagnose(a, right.ToArray(), left.ToArray(), options);

        /// <summary>
        /// The exact degree indices and outcome of a problem that is too large to run exactly, by working modulo primes.
        /// </summary>
        /// <remarks>Each prime takes two products with A for each step. One is enough if there is no breakdown.</remarks>
        /// <typeparam name="T">
        /// Any type of rational or complex rational numbers. A double counts as the fraction that it is.
        /// </typeparam>
        /// <param name="a">The matrix. It needs no transpose.</param>
        /// <param name="right">The right starting vector.</param>
        /// <param name="left">The left starting vector.</param>
        /// <param name="options">
        /// Of these only the form, the limit on steps, cancellation and progress bear on the answer.
        /// </param>
        /// <exception cref="ArgumentException">
        /// A is not square, or a vector is zero, not finite or of the wrong length.
        /// </exception>
        /// <exception cref="LimitExceededException">There are more steps than <see cref="Limits.DenseOrder"/>.</exception>
        public static DegreeProfile FindDegreeIndices<T>(
            ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, LanczosOptions<T>? options = null)
            where T : INumberBase<T>
        {
            options = Lanczos.Checked(a, options);
            Require.StartingVector(right, a.Rows);
            Require.StartingVector(left, a.Rows);
            return Profile(a, right.ToArray(), left.ToArray(), options, new(options.CancellationToken, options.Progress));
        }
    }

    /// <summary>What the Mismatch Theorem says of a run that no look-ahead can continue.</summary>
    /// <exception cref="InvalidOperationException">
    /// The run ended neither in an incurable breakdown nor in an invariant subspace.
    /// </exception>
    public static Mismatch Mismatch(this LanczosProcess<Rational> run, ExactOptions? options = null) =>
        new(FinalPolynomial(run), run.Operator.ToDense(), ExactOptions.Watch(options));

    /// <inheritdoc cref="Mismatch(LanczosProcess{Rational}, ExactOptions)"/>
    public static Mismatch<ComplexNumber<Rational>> Mismatch(
        this LanczosProcess<ComplexNumber<Rational>> run, ExactOptions? options = null) =>
        new(FinalPolynomial(run), run.Operator.ToDense(), options);

    /// <summary>For each step so far, the values of t at which it breaks down.</summary>
    public static IReadOnlyList<BreakdownCondition> BreakdownConditions(
        this LanczosProcess<RationalFunction> run, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(run);
        return BreakdownCondition.Of(run, ExactOptions.Watch(options));
    }

    private static Polynomial<T> FinalPolynomial<T>(LanczosProcess<T> run)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(run);
        return run.Outcome is KrylovOutcome.IncurableBreakdown or KrylovOutcome.InvariantSubspace
            ? run.CharacteristicPolynomial()
            : throw new InvalidOperationException(
                $"The Mismatch Theorem needs a run that look-ahead cannot continue, but the outcome is {run.Outcome}.");
    }

    internal static DegreeProfile Profile<T>(ILinearOperator<T> a, T[] right, T[] left, LanczosOptions<T> options, Watch watch)
        where T : INumberBase<T>
    {
        int steps = RequireSteps(a.Rows, options);
        var form = new LanczosOptions<ComplexNumber<Rational>> { Form = options.Form?.Entries().To<ComplexNumber<Rational>>() };
        var moments = new MomentSequence(
            a.Entries().To<ComplexNumber<Rational>>(), Exactly(right), [.. Lanczos.UnderForm(Exactly(left), form)]);
        return new DegreeSearch(moments, steps, watch).Run();

        static ComplexNumber<Rational>[] Exactly(T[] x) => Array.ConvertAll(x, Scalar<ComplexNumber<Rational>>.From);
    }

    internal static int RequireSteps(int order, KrylovProcessOptions options) =>
        Math.Min(order, options.MaxSteps ?? order) is int steps && steps <= Limits.Current.DenseOrder
            ? steps
            : throw new LimitExceededException(
                $"Examining {Math.Min(order, options.MaxSteps ?? order)} steps is over the limit of {Limits.Current.DenseOrder} "
                + "(Limits.DenseOrder). Set MaxSteps.");
}
