namespace Eigen.Exact;

/// <summary>The factorizations that take square roots, for matrices of fractions.</summary>
/// <remarks>
/// QR and Hessenberg give the factors of Householder's method, with one square root in each column of Q. The exceptions are a
/// column that the matrix leaves undetermined, and the last column of a complex Hessenberg reduction. There the reflectors nest
/// their roots, and make the numbers four times as long at each step. If that outgrows <see cref="Limits.ExactBits"/>, as it does
/// from about order 9, another column completes the basis.
/// </remarks>
public static class SurdFactorizations
{
    // The entries of a matrix together may take this many times Limits.ExactBits. Every entry grows in these factorizations, so
    // a limit on each alone would let a hopeless one run for very long.
    private const long BudgetsPerMatrix = 256;

    // The total is shared among the nonzero entries, but among at least this many, so that none gets over four times the limit.
    private const int LeastShares = 64;

    // More reflectors than this would only spend the budget.
    private const int MostNested = 10;

    /// <summary>A = QR, exactly.</summary>
    /// <exception cref="LimitExceededException">The factors outgrow <see cref="Limits.ExactBits"/>.</exception>
    public static QR<Surd> QR(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        QR<Rational, Surd>(a, z => z.Real, cancellationToken);

    /// <inheritdoc cref="QR(Matrix{Rational}, CancellationToken)"/>
    public static QR<ComplexNumber<Surd>> QR(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        QR(a, z => z, cancellationToken);

    /// <summary>A = QHQᴴ with H upper Hessenberg, exactly.</summary>
    /// <exception cref="ArgumentException">A is not square.</exception>
    /// <exception cref="LimitExceededException">The factors outgrow <see cref="Limits.ExactBits"/>.</exception>
    public static Hessenberg<Surd> Hessenberg(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        Hessenberg<Rational, Surd>(a, z => z.Real, cancellationToken);

    /// <inheritdoc cref="Hessenberg(Matrix{Rational}, CancellationToken)"/>
    public static Hessenberg<ComplexNumber<Surd>> Hessenberg(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        Hessenberg(a, z => z, cancellationToken);

    /// <summary>A = LLᴴ, exactly.</summary>
    /// <exception cref="ArgumentException">A is not Hermitian, or not positive definite.</exception>
    public static Cholesky<Surd> Cholesky(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.To<Surd>().Cholesky(cancellationToken);
    }

    /// <inheritdoc cref="Cholesky(Matrix{Rational}, CancellationToken)"/>
    public static Cholesky<ComplexNumber<Surd>> Cholesky(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.To<ComplexNumber<Surd>>().Cholesky(cancellationToken);
    }

    private static QR<TRoot> QR<T, TRoot>(Matrix<T> a, Func<ComplexNumber<Surd>, TRoot> narrow, CancellationToken cancellation)
        where T : INumberBase<T>
        where TRoot : INumberBase<TRoot>
    {
        ArgumentNullException.ThrowIfNull(a);
        var basis = new ExactOrthogonalBasis(a.To<ComplexNumber<Rational>>(), hessenberg: false, new(cancellation, null));
        if (basis is { IsHouseholders: false, Reflectors: <= MostNested }
            && WithinBudget(a, () => a.To<TRoot>().QR(cancellation)) is { } reflected)
        {
            return reflected;
        }

        (Matrix<ComplexNumber<Surd>> q, Matrix<ComplexNumber<Surd>> r) = basis.Factors();
        return new((q.Map(narrow), r.Map(narrow)));
    }

    private static Hessenberg<TRoot> Hessenberg<T, TRoot>(
        Matrix<T> a, Func<ComplexNumber<Surd>, TRoot> narrow, CancellationToken cancellation)
        where T : INumberBase<T>
        where TRoot : INumberBase<TRoot>
    {
        Require.Square(a);
        var basis = new ExactOrthogonalBasis(a.To<ComplexNumber<Rational>>(), hessenberg: true, new(cancellation, null));
        if (basis is { IsHouseholders: false, Reflectors: <= MostNested }
            && WithinBudget(a, () => a.To<TRoot>().Hessenberg(cancellation)) is { } reflected)
        {
            return reflected;
        }

        (Matrix<ComplexNumber<Surd>> q, Matrix<ComplexNumber<Surd>> h) = basis.Factors();
        return new((q.Map(narrow), h.Map(narrow)));
    }

    /// <summary>
    /// The factors by reflectors, or null if they outgrow the budget. That is shared among the entries that are not zero, so that
    /// the time to exhaust it does not grow with the order.
    /// </summary>
    private static TResult? WithinBudget<T, TResult>(Matrix<T> a, Func<TResult> factor)
        where T : INumberBase<T>
        where TResult : class
    {
        Limits limits = Limits.Current;
        int shares = Math.Max(LeastShares, a.AsSpan().Length - a.AsSpan().Count(T.Zero));
        int bits = Math.Max(1, int.CreateSaturating(BudgetsPerMatrix * limits.ExactBits / shares));
        try
        {
            using (Limits.Use(limits with { ExactBits = bits }))
            {
                return factor();
            }
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
