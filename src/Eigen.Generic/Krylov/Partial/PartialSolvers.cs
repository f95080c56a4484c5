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
    /// <exception cref="LimitExceededException">The basis or the factors would not fit.</exception>
    /// <exception cref="NotFiniteNumberException">The operator returned NaN or an infinity.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged, or some have no reliable digit. It holds an <see cref="Eigenpair{T}"/> for each of the others.
    /// </exception>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this ILinearOperator<T> a, int count, PartialEigenOptions<T>? options = null)
        where T : INumber<T> => PartialSearch<T, T>.Solve(a, null, count, options).OrThrow();

    /// <inheritdoc cref="PartialEigensystem{T}(ILinearOperator{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this ILinearOperator<ComplexNumber<T>> a, int count, PartialEigenOptions<ComplexNumber<T>>? options = null)
        where T : INumber<T> => PartialSearch<ComplexNumber<T>, T>.Solve(a, null, count, options).OrThrow();

    /// <inheritdoc cref="PartialEigensystem{T}(ILinearOperator{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<double> PartialEigensystem(
        this ILinearOperator<Complex> a, int count, PartialEigenOptions<Complex>? options = null) =>
        PartialSearch<Complex, double>.Solve(a, null, count, options).OrThrow();

    /// <summary>A few finite eigenvalues of Ax = λBx with their vectors: by default the largest.</summary>
    /// <param name="pencil">The two matrices.</param>
    /// <param name="count">How many eigenvalues, from 1 to the number of finite ones.</param>
    /// <param name="options">Which eigenvalues, and how to find them.</param>
    /// <exception cref="ArgumentException">The pencil is singular, or the options do not fit it.</exception>
    /// <exception cref="NotSupportedException">The number type is exact.</exception>
    /// <exception cref="LimitExceededException">The factors or the vectors would not fit.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged, or some have no reliable digit. It holds an <see cref="Eigenpair{T}"/> for each of the others.
    /// </exception>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this SparsePencil<T> pencil, int count, PartialEigenOptions<T>? options = null)
        where T : INumber<T> =>
        PartialSearch<T, T>.Solve(Given(pencil).A, pencil.B, count, options).OrThrow();

    /// <inheritdoc cref="PartialEigensystem{T}(SparsePencil{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<T> PartialEigensystem<T>(
        this SparsePencil<ComplexNumber<T>> pencil, int count, PartialEigenOptions<ComplexNumber<T>>? options = null)
        where T : INumber<T> =>
        PartialSearch<ComplexNumber<T>, T>.Solve(Given(pencil).A, pencil.B, count, options).OrThrow();

    /// <inheritdoc cref="PartialEigensystem{T}(SparsePencil{T}, int, PartialEigenOptions{T})"/>
    public static PartialEigensystem<double> PartialEigensystem(
        this SparsePencil<Complex> pencil, int count, PartialEigenOptions<Complex>? options = null) =>
        PartialSearch<Complex, double>.Solve(Given(pencil).A, pencil.B, count, options).OrThrow();

    /// <summary>All the eigenvalues in an interval, in increasing order, with their vectors.</summary>
    /// <param name="a">A Hermitian matrix, or one that a diagonal scaling makes Hermitian.</param>
    /// <param name="low">The left end of the interval.</param>
    /// <param name="high">The right end. A value within its error of either end is included.</param>
    /// <param name="options">How to find them. It must not choose a part of the spectrum.</param>
    /// <exception cref="ArgumentException">The matrix is of another kind, or the interval or the options are wrong.</exception>
    /// <exception cref="NotSupportedException">The number type is exact.</exception>
    /// <exception cref="LimitExceededException">The factors or the vectors would not fit.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged, or some have no reliable digit. It holds an <see cref="Eigenpair{T}"/> for each of the others.
    /// </exception>
    public static PartialEigensystem<T> EigensystemBetween<T>(
        this SparseMatrix<T> a, T low, T high, PartialEigenOptions<T>? options = null)
        where T : INumber<T> =>
        PartialSearch<T, T>.Between(a, null, low, high, options).OrThrow();

    /// <inheritdoc cref="EigensystemBetween{T}(SparseMatrix{T}, T, T, PartialEigenOptions{T})"/>
    public static PartialEigensystem<T> EigensystemBetween<T>(
        this SparseMatrix<ComplexNumber<T>> a, T low, T high, PartialEigenOptions<ComplexNumber<T>>? options = null)
        where T : INumber<T> =>
        PartialSearch<ComplexNumber<T>, T>.Between(a, null, low, high, options).OrThrow();

    /// <inheritdoc cref="EigensystemBetween{T}(SparseMatrix{T}, T, T, PartialEigenOptions{T})"/>
    public static PartialEigensystem<double> EigensystemBetween(
        this SparseMatrix<Complex> a, double low, double high, PartialEigenOptions<Complex>? options = null) =>
        PartialSearch<Complex, double>.Between(a, null, low, high, options).OrThrow();

    /// <summary>All the eigenvalues of Ax = λBx in an interval, in increasing order, with their vectors.</summary>
    /// <param name="pencil">Two Hermitian matrices, with B positive semidefinite or A positive definite.</param>
    /// <param name="low">The left end of the interval.</param>
    /// <param name="high">The right end. A value within its error of either end is included.</param>
    /// <param name="options">How to find them. It must not choose a part of the spectrum.</param>
    /// <exception cref="ArgumentException">The pencil is of another kind, or the interval or the options are wrong.</exception>
    /// <exception cref="NotSupportedException">The number type is exact.</exception>
    /// <exception cref="LimitExceededException">The factors or the vectors would not fit.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged, or some have no reliable digit. It holds an <see cref="Eigenpair{T}"/> for each of the others.
    /// </exception>
    public static PartialEigensystem<T> EigensystemBetween<T>(
        this SparsePencil<T> pencil, T low, T high, PartialEigenOptions<T>? options = null)
        where T : INumber<T> =>
        PartialSearch<T, T>.Between(Given(pencil).A, pencil.B, low, high, options).OrThrow();

    /// <inheritdoc cref="EigensystemBetween{T}(SparsePencil{T}, T, T, PartialEigenOptions{T})"/>
    public static PartialEigensystem<T> EigensystemBetween<T>(
        this SparsePencil<ComplexNumber<T>> pencil, T low, T high, PartialEigenOptions<ComplexNumber<T>>? options = null)
        where T : INumber<T> =>
        PartialSearch<ComplexNumber<T>, T>.Between(Given(pencil).A, pencil.B, low, high, options).OrThrow();

    /// <inheritdoc cref="EigensystemBetween{T}(SparsePencil{T}, T, T, PartialEigenOptions{T})"/>
    public static PartialEigensystem<double> EigensystemBetween(
        this SparsePencil<Complex> pencil, double low, double high, PartialEigenOptions<Complex>? options = null) =>
        PartialSearch<Complex, double>.Between(Given(pencil).A, pencil.B, low, high, options).OrThrow();

    private static SparsePencil<T> Given<T>(SparsePencil<T> pencil)
        where T : INumberBase<T> => pencil ?? throw new ArgumentNullException(nameof(pencil));
}
