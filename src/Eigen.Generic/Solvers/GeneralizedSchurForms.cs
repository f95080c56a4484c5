namespace Eigen.Generic;

/// <summary>The generalised Schur decomposition, and what can be done with one. Nothing here changes its input.</summary>
public static class GeneralizedSchurForms
{
    /// <summary>
    /// A = QSZᴴ and B = QTZᴴ by the QZ algorithm. Rows and columns are not scaled, which would keep Q and Z from being unitary.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    /// <exception cref="NotSupportedException">The type does not round, or the method is LGR or RSL.</exception>
    public static GeneralizedSchur<T> Schur<T>(this Pencil<T> pencil, EigenOptions? options = null)
        where T : INumberBase<T> => GeneralizedSchur<T>.Of(Pencil<T>.Checked(pencil), PencilRoutes<T>.Settings(options));

    /// <summary>
    /// The eigenvalues α/β in the order of the diagonal, with β ≥ 0. A pair cannot overflow where its quotient would. Of two
    /// conjugates, the one above the real axis comes first.
    /// </summary>
    public static (ComplexNumber<T> Alpha, T Beta)[] Eigenvalues<T>(this GeneralizedSchur<T> schur)
        where T : INumber<T> => NotNull(schur).Pairs<T>();

    /// <inheritdoc cref="Eigenvalues{T}(GeneralizedSchur{T})"/>
    public static (ComplexNumber<T> Alpha, T Beta)[] Eigenvalues<T>(this GeneralizedSchur<ComplexNumber<T>> schur)
        where T : INumber<T> => NotNull(schur).Pairs<T>();

    /// <inheritdoc cref="Eigenvalues{T}(GeneralizedSchur{T})"/>
    public static (ComplexNumber<double> Alpha, double Beta)[] Eigenvalues(this GeneralizedSchur<Complex> schur) =>
        NotNull(schur).Pairs<double>();

    /// <summary>
    /// The form with the eigenvalues whose (α, β) satisfy <paramref name="leads"/> first, so that the leading columns of Z span
    /// their deflating subspace. Each group keeps its order. A conjugate pair leads if either of the two does.
    /// </summary>
    /// <exception cref="ArithmeticException">A 2×2 block is too near another block for a stable swap.</exception>
    /// <exception cref="SingularMatrixException">The pencil is singular.</exception>
    public static GeneralizedSchur<T> Reorder<T>(this GeneralizedSchur<T> schur, Func<ComplexNumber<T>, T, bool> leads)
        where T : INumber<T> => Reordered(schur, leads);

    /// <inheritdoc cref="Reorder{T}(GeneralizedSchur{T}, Func{ComplexNumber{T}, T, bool})"/>
    public static GeneralizedSchur<ComplexNumber<T>> Reorder<T>(
        this GeneralizedSchur<ComplexNumber<T>> schur, Func<ComplexNumber<T>, T, bool> leads)
        where T : INumber<T> => Reordered(schur, leads);

    /// <inheritdoc cref="Reorder{T}(GeneralizedSchur{T}, Func{ComplexNumber{T}, T, bool})"/>
    public static GeneralizedSchur<Complex> Reorder(
        this GeneralizedSchur<Complex> schur, Func<ComplexNumber<double>, double, bool> leads) => Reordered(schur, leads);

    private static GeneralizedSchur<T> Reordered<T, TReal>(
        GeneralizedSchur<T> schur, Func<ComplexNumber<TReal>, TReal, bool> leads)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        ArgumentNullException.ThrowIfNull(leads);
        return NotNull(schur).Reordered(leads);
    }

    private static GeneralizedSchur<T> NotNull<T>(GeneralizedSchur<T> schur)
        where T : INumberBase<T> => schur ?? throw new ArgumentNullException(nameof(schur));
}
