namespace Eigen.Exact;

/// <summary>
/// The factorizations that take square roots, for matrices of fractions. Each runs the generic code in <see cref="Surd"/>.
/// </summary>
/// <remarks>
/// The factors are short, but each reflector makes the numbers in between about four times as long. These share a budget of
/// 256 times <see cref="Limits.ExactBits"/>, of which none takes more than a 64th. By default it suffices for a dense matrix
/// of order 8, and a larger one soon throws <see cref="LimitExceededException"/>.
/// </remarks>
public static class SurdFactorizations
{
    // The entries of a matrix together may take this many times Limits.ExactBits. Every entry grows in these factorizations, so
    // a limit on each alone would let a hopeless one run for very long.
    private const long BudgetsPerMatrix = 256;

    // The total is shared among the nonzero entries, but among at least this many, so that none gets over four times the limit.
    private const int LeastShares = 64;

    /// <summary>A = QR by Householder reflectors, exactly.</summary>
    public static QR<Surd> QR(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        WithinBudget(a, () => a.To<Surd>().QR(cancellationToken));

    /// <inheritdoc cref="QR(Matrix{Rational}, CancellationToken)"/>
    public static QR<ComplexNumber<Surd>> QR(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        WithinBudget(a, () => a.To<ComplexNumber<Surd>>().QR(cancellationToken));

    /// <summary>A = QHQᴴ with H upper Hessenberg, by Householder reflectors, exactly.</summary>
    public static Hessenberg<Surd> Hessenberg(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        WithinBudget(a, () => a.To<Surd>().Hessenberg(cancellationToken));

    /// <inheritdoc cref="Hessenberg(Matrix{Rational}, CancellationToken)"/>
    public static Hessenberg<ComplexNumber<Surd>> Hessenberg(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        WithinBudget(a, () => a.To<ComplexNumber<Surd>>().Hessenberg(cancellationToken));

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

    /// <summary>
    /// Shares the budget among the entries that are not zero, so that the time to exhaust it does not grow with the order.
    /// </summary>
    private static TResult WithinBudget<T, TResult>(Matrix<T> a, Func<TResult> factor)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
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
            throw new LimitExceededException(FormattableString.Invariant(
                $"Exact reflectors for this {a.Rows}×{a.Columns} matrix outgrow Limits.ExactBits of {limits.ExactBits:N0}. ")
                + "Raise it, or use a type that rounds.");
        }
    }
}
