using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// A chosen range of the eigenvalues of a Hermitian matrix or pair, with their vectors. It is picked from the whole solution, so
// it has the same digits, and the vectors of a cluster stay orthogonal. The low priority lets "new()" and "default" still mean
// options.
public static partial class HermitianSolvers
{
    /// <summary>
    /// The eigenvalues at the given positions in increasing order, and their vectors: <c>..3</c> for the three least.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A is not exactly Hermitian, or an entry is not finite; or there are not that many eigenvalues.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(options), positions);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(options), positions);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, Range positions, EigenOptions? options = null) =>
        Chosen(a.HermitianEigensystem(options), positions);

    /// <summary>The eigenvalues in the interval (<paramref name="low"/>, <paramref name="high"/>], and their vectors.</summary>
    /// <exception cref="ArgumentException">
    /// A is not exactly Hermitian, or an entry is not finite; or low is above high.
    /// </exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(options), low, high);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(options), low, high);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, T, T, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, double low, double high, EigenOptions? options = null) =>
        Chosen(a.HermitianEigensystem(options), low, high);

    /// <summary>The finite λ with Ax = λBx at the given positions in increasing order.</summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector; or there are not that
    /// many eigenvalues.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public static T[] HermitianEigenvalues<T>(
        this Matrix<T> a, Matrix<T> b, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigenvalues(b, options), positions);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static T[] HermitianEigenvalues<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigenvalues(b, options), positions);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] HermitianEigenvalues(
        this Matrix<Complex> a, Matrix<Complex> b, Range positions, EigenOptions? options = null) =>
        Chosen(a.HermitianEigenvalues(b, options), positions);

    /// <summary>The λ with Ax = λBx in the interval (<paramref name="low"/>, <paramref name="high"/>].</summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector; or low is above high.
    /// </exception>
    public static T[] HermitianEigenvalues<T>(
        this Matrix<T> a, Matrix<T> b, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigenvalues(b, options), low, high);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, T, T, EigenOptions?)"/>
    public static T[] HermitianEigenvalues<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigenvalues(b, options), low, high);

    /// <inheritdoc cref="HermitianEigenvalues{T}(Matrix{T}, Matrix{T}, T, T, EigenOptions?)"/>
    public static double[] HermitianEigenvalues(
        this Matrix<Complex> a, Matrix<Complex> b, double low, double high, EigenOptions? options = null) =>
        Chosen(a.HermitianEigenvalues(b, options), low, high);

    /// <summary>The finite λ with Ax = λBx at the given positions in increasing order, and their vectors.</summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector; or there are not that
    /// many eigenvalues.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, Matrix<T> b, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(b, options), positions);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, Range positions, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(b, options), positions);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, Range, EigenOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, Matrix<Complex> b, Range positions, EigenOptions? options = null) =>
        Chosen(a.HermitianEigensystem(b, options), positions);

    /// <summary>
    /// The λ with Ax = λBx in the interval (<paramref name="low"/>, <paramref name="high"/>], and their vectors.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A or B is not exactly Hermitian, B is not positive semidefinite, or the two share a null vector; or low is above high.
    /// </exception>
    public static HermitianEigensystem<T, T> HermitianEigensystem<T>(
        this Matrix<T> a, Matrix<T> b, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(b, options), low, high);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, T, T, EigenOptions?)"/>
    public static HermitianEigensystem<T, ComplexNumber<T>> HermitianEigensystem<T>(
        this Matrix<ComplexNumber<T>> a, Matrix<ComplexNumber<T>> b, T low, T high, EigenOptions? options = null)
        where T : INumber<T> => Chosen(a.HermitianEigensystem(b, options), low, high);

    /// <inheritdoc cref="HermitianEigensystem{T}(Matrix{T}, Matrix{T}, T, T, EigenOptions?)"/>
    public static HermitianEigensystem<double, Complex> HermitianEigensystem(
        this Matrix<Complex> a, Matrix<Complex> b, double low, double high, EigenOptions? options = null) =>
        Chosen(a.HermitianEigensystem(b, options), low, high);

    private static TReal[] Chosen<TReal>(TReal[] values, Range positions) => values[Within(positions, values.Length)];

    private static TReal[] Chosen<TReal>(TReal[] values, TReal low, TReal high)
        where TReal : INumber<TReal> => values[Between(values, low, high)];

    private static HermitianEigensystem<TReal, T> Chosen<TReal, T>(HermitianEigensystem<TReal, T> all, Range positions)
        where TReal : INumber<TReal>
        where T : INumberBase<T> => new(Chosen(all.Values, positions), all.Vectors[.., positions].ToMatrix());

    private static HermitianEigensystem<TReal, T> Chosen<TReal, T>(HermitianEigensystem<TReal, T> all, TReal low, TReal high)
        where TReal : INumber<TReal>
        where T : INumberBase<T> => Chosen(all, Between(all.Values, low, high));

    private static Range Between<TReal>(TReal[] values, TReal low, TReal high)
        where TReal : INumber<TReal>
    {
        RequireInterval(low, high);
        return values.Count(value => value <= low)..values.Count(value => value <= high);
    }

    private static Range Within(Range positions, int count)
    {
        (int start, int end) = (positions.Start.GetOffset(count), positions.End.GetOffset(count));
        return start >= 0 && start <= end && end <= count ? positions : throw new ArgumentOutOfRangeException(
            nameof(positions), $"{positions} is no range of positions among {count} eigenvalues.");
    }

    private static void RequireInterval<TReal>(TReal low, TReal high)
        where TReal : INumber<TReal>
    {
        if (!(low <= high))
        {
            throw new ArgumentException($"From {MatrixText.Brief(low)} to {MatrixText.Brief(high)} is no interval.", nameof(low));
        }
    }
}
