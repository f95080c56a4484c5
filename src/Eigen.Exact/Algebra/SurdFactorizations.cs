namespace Eigen.Exact;

/// <summary>The factorizations that take square roots, for matrices of fractions. Each runs the generic code in <see cref="Surd"/>.</summary>
/// <remarks>Numbers that outgrow <see cref="Limits.ExactBits"/> throw <see cref="LimitExceededException"/>.</remarks>
public static class SurdFactorizations
{
    /// <summary>A = QR by Householder reflectors, exactly.</summary>
    public static QR<Surd> QR(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        In<Rational, Surd>(a).QR(cancellationToken);

    /// <inheritdoc cref="QR(Matrix{Rational}, CancellationToken)"/>
    public static QR<ComplexNumber<Surd>> QR(this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        In<ComplexNumber<Rational>, ComplexNumber<Surd>>(a).QR(cancellationToken);

    /// <summary>A = QHQᴴ with H upper Hessenberg, by Householder reflectors, exactly.</summary>
    public static Hessenberg<Surd> Hessenberg(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        In<Rational, Surd>(a).Hessenberg(cancellationToken);

    /// <inheritdoc cref="Hessenberg(Matrix{Rational}, CancellationToken)"/>
    public static Hessenberg<ComplexNumber<Surd>> Hessenberg(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        In<ComplexNumber<Rational>, ComplexNumber<Surd>>(a).Hessenberg(cancellationToken);

    /// <summary>A = LLᴴ, exactly.</summary>
    /// <exception cref="ArgumentException">A is not Hermitian, or not positive definite.</exception>
    public static Cholesky<Surd> Cholesky(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        In<Rational, Surd>(a).Cholesky(cancellationToken);

    /// <inheritdoc cref="Cholesky(Matrix{Rational}, CancellationToken)"/>
    public static Cholesky<ComplexNumber<Surd>> Cholesky(
        this Matrix<ComplexNumber<Rational>> a, CancellationToken cancellationToken = default) =>
        In<ComplexNumber<Rational>, ComplexNumber<Surd>>(a).Cholesky(cancellationToken);

    private static Matrix<TTo> In<TFrom, TTo>(Matrix<TFrom> a)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo> => (a ?? throw new ArgumentNullException(nameof(a))).To<TTo>();
}
