namespace Eigen.Generic;

/// <summary>A few eigenvalues of a sparse matrix or any other large operator, by restarted Krylov methods.</summary>
public static class PartialSolvers
{
    /// <summary>A few eigenvalues with their vectors: by default the largest, to the precision of the type.</summary>
    /// <param name="a">
    /// A square operator: a sparse, dense or tridiagonal matrix, or one from <see cref="LinearOperator.Create"/>.
    /// </param>
    /// <param name="count">How many eigenvalues, from 1 to the order.</param>
    /// <param name="options">Which eigenvalues, and how to find them.</param>
    /// <exception cref="ArgumentException">
    /// The operator is not square, an entry is not finite, or the options do not fit it.
    /// </exception>
    /// <exception cref="NotSupportedException">The number type is exact.</exception>
    /// <exception cref="NotFiniteNumberException">The operator returned NaN or an infinity.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged. It holds an <see cref="Eigenpair{T}"/> for each that did.
    /// </exception>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this ILinearOperator<T> a, int count, PartialEigenOptions<T>? options = null)
        where T : INumber<T> => PartialSearch<T, T>.Solve(a, count, options);

    /// <inheritdoc cref="PartialEigensystem{T}(ILinearOperator{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this ILinearOperator<ComplexNumber<T>> a, int count, PartialEigenOptions<ComplexNumber<T>>? options = null)
        where T : INumber<T> => PartialSearch<ComplexNumber<T>, T>.Solve(a, count, options);

    /// <inheritdoc cref="PartialEigensystem{T}(ILinearOperator{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<double> PartialEigensystem(
        this ILinearOperator<Complex> a, int count, PartialEigenOptions<Complex>? options = null) =>
        PartialSearch<Complex, double>.Solve(a, count, options);
}
