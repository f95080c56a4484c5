namespace Eigen.Generic;

/// <summary>
/// The eigenvalues and eigenvectors of dense pencils and matrix polynomials. These leave their input alone, and are safe to call
/// from many threads.
/// </summary>
public static class PencilSolvers
{
    /// <summary>
    /// The λ with Ax = λBx. Those of a real pencil come in exact conjugate pairs, and those of a Hermitian pair with a
    /// semidefinite B are real. The result counts the infinite ones, and says whether the pencil is singular.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    /// <exception cref="NotSupportedException">The type does not round, or the method is LGR or RSL.</exception>
    /// <exception cref="OverflowException">
    /// A finite eigenvalue is too large for the type. <c>Schur()</c> gives it as a pair.
    /// </exception>
    public static PencilSpectrum<T> Eigenvalues<T>(this Pencil<T> pencil, EigenOptions? options = null)
        where T : INumber<T> => Spectrum<T, T>(Terms(pencil), options);

    /// <inheritdoc cref="Eigenvalues{T}(Pencil{T}, EigenOptions?)"/>
    public static PencilSpectrum<T> Eigenvalues<T>(this Pencil<ComplexNumber<T>> pencil, EigenOptions? options = null)
        where T : INumber<T> => Spectrum<ComplexNumber<T>, T>(Terms(pencil), options);

    /// <inheritdoc cref="Eigenvalues{T}(Pencil{T}, EigenOptions?)"/>
    public static PencilSpectrum<double> Eigenvalues(this Pencil<Complex> pencil, EigenOptions? options = null) =>
        Spectrum<Complex, double>(Terms(pencil), options);

    /// <summary>
    /// The finite eigenvalues with their right and left vectors, condition numbers, and forward and backward errors.
    /// </summary>
    /// <inheritdoc cref="Eigenvalues{T}(Pencil{T}, EigenOptions?)" path="/exception"/>
    public static PencilEigensystem<T> Eigensystem<T>(this Pencil<T> pencil, EigenOptions? options = null)
        where T : INumber<T> => Eigensystem<T, T>(Terms(pencil), options);

    /// <inheritdoc cref="Eigensystem{T}(Pencil{T}, EigenOptions?)"/>
    public static PencilEigensystem<T> Eigensystem<T>(this Pencil<ComplexNumber<T>> pencil, EigenOptions? options = null)
        where T : INumber<T> => Eigensystem<ComplexNumber<T>, T>(Terms(pencil), options);

    /// <inheritdoc cref="Eigensystem{T}(Pencil{T}, EigenOptions?)"/>
    public static PencilEigensystem<double> Eigensystem(this Pencil<Complex> pencil, EigenOptions? options = null) =>
        Eigensystem<Complex, double>(Terms(pencil), options);

    /// <summary>The λ with P(λ)x = 0, by a scaled linearisation. With the infinite ones, there are degree times order.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Pencil{T}, EigenOptions?)" path="/exception"/>
    public static PencilSpectrum<T> Eigenvalues<T>(this MatrixPolynomial<T> polynomial, EigenOptions? options = null)
        where T : INumber<T> => Spectrum<T, T>(MatrixPolynomial<T>.Checked(polynomial), options);

    /// <inheritdoc cref="Eigenvalues{T}(MatrixPolynomial{T}, EigenOptions?)"/>
    public static PencilSpectrum<T> Eigenvalues<T>(
        this MatrixPolynomial<ComplexNumber<T>> polynomial, EigenOptions? options = null)
        where T : INumber<T> => Spectrum<ComplexNumber<T>, T>(MatrixPolynomial<ComplexNumber<T>>.Checked(polynomial), options);

    /// <inheritdoc cref="Eigenvalues{T}(MatrixPolynomial{T}, EigenOptions?)"/>
    public static PencilSpectrum<double> Eigenvalues(this MatrixPolynomial<Complex> polynomial, EigenOptions? options = null) =>
        Spectrum<Complex, double>(MatrixPolynomial<Complex>.Checked(polynomial), options);

    /// <summary>The same with vectors and errors, which are those of the polynomial and not of its linearisation.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Pencil{T}, EigenOptions?)" path="/exception"/>
    public static PencilEigensystem<T> Eigensystem<T>(this MatrixPolynomial<T> polynomial, EigenOptions? options = null)
        where T : INumber<T> => Eigensystem<T, T>(MatrixPolynomial<T>.Checked(polynomial), options);

    /// <inheritdoc cref="Eigensystem{T}(MatrixPolynomial{T}, EigenOptions?)"/>
    public static PencilEigensystem<T> Eigensystem<T>(
        this MatrixPolynomial<ComplexNumber<T>> polynomial, EigenOptions? options = null)
        where T : INumber<T> => Eigensystem<ComplexNumber<T>, T>(MatrixPolynomial<ComplexNumber<T>>.Checked(polynomial), options);

    /// <inheritdoc cref="Eigensystem{T}(MatrixPolynomial{T}, EigenOptions?)"/>
    public static PencilEigensystem<double> Eigensystem(
        this MatrixPolynomial<Complex> polynomial, EigenOptions? options = null) =>
        Eigensystem<Complex, double>(MatrixPolynomial<Complex>.Checked(polynomial), options);

    /// <summary>A checked pencil as the coefficients of a polynomial of degree 1.</summary>
    internal static Matrix<T>[] Terms<T>(Pencil<T> pencil)
        where T : INumberBase<T> => [Pencil<T>.Checked(pencil).A, -pencil.B];

    internal static PencilSpectrum<TReal> Spectrum<T, TReal>(Matrix<T>[] coefficients, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        (PencilSolution<T> solution, EigenRoute route) = PencilRoutes<T>.Solve(coefficients, vectors: false, options);
        return new([.. solution.Values.Order().Select(z => z.ToComplex<TReal>())], Counts(coefficients, solution), route);
    }

    internal static PencilEigensystem<TReal> Eigensystem<T, TReal>(Matrix<T>[] coefficients, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        (PencilSolution<T> solution, EigenRoute route) = PencilRoutes<T>.Solve(coefficients, vectors: true, options);
        (ComplexPair<T>[] values, MeasuredVectors<T> vectors) = (solution.Values, solution.Vectors!);
        int[] order = Permutations.Sorting(values.Length, (i, j) => ComplexPair<T>.Compare(values[i], values[j]));
        TReal[] Real(T[] numbers) => Array.ConvertAll(order, k => EntryParts<TReal>.Of(numbers[k]).Real);

        return new(
            Array.ConvertAll(order, k => values[k].ToComplex<TReal>()),
            Counts(coefficients, solution),
            route,
            PackedVectors.Unpack(vectors.Right, values, order, z => z.ToComplex<TReal>()),
            () => PackedVectors.Unpack(vectors.Left, values, order, z => z.ToComplex<TReal>()),
            (Real(vectors.Conditions), Real(vectors.Errors), Real(vectors.BackwardErrors)));
    }

    private static PencilCounts Counts<T>(Matrix<T>[] coefficients, PencilSolution<T> solution)
        where T : INumberBase<T> => new(coefficients[0].Rows, coefficients.Length - 1, solution.Infinite, solution.NormalRank);
}
