namespace Eigen.Generic;

/// <summary>
/// The eigenvalues and eigenvectors of dense matrices. These leave their input alone, and are safe to call from many threads.
/// </summary>
public static partial class EigenSolvers
{
    /// <summary>
    /// The eigenvalues, by real part and then imaginary part. Those of a real matrix come in exact conjugate pairs.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// The iteration reached its limit. It holds the eigenvalues that converged.
    /// </exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type.</exception>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Values<ComplexNumber<T>>(new(a, options));

    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Values<ComplexNumber<T>>(new(a, options));

    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static Complex[] Eigenvalues(this Matrix<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Values<Complex>(new(a, options));

    /// <summary>The eigenvalues, together with the route that gave them.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)" path="/exception"/>
    public static Spectrum<T> Spectrum<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Spectrum(new(a, options));

    /// <inheritdoc cref="Spectrum{T}(Matrix{T}, EigenOptions?)"/>
    public static Spectrum<T> Spectrum<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Spectrum(new(a, options));

    /// <inheritdoc cref="Spectrum{T}(Matrix{T}, EigenOptions?)"/>
    public static Spectrum<double> Spectrum(this Matrix<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Spectrum(new(a, options));

    /// <summary>The eigenvalues with their right and left eigenvectors, condition numbers and error estimates.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)" path="/exception"/>
    public static Eigensystem<T> Eigensystem<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Eigensystem(new(a, options));

    /// <inheritdoc cref="Eigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static Eigensystem<T> Eigensystem<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Eigensystem(new(a, options));

    /// <inheritdoc cref="Eigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static Eigensystem<double> Eigensystem(this Matrix<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Eigensystem(new(a, options));

    /// <summary>The largest modulus of an eigenvalue.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)" path="/exception"/>
    public static T SpectralRadius<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => Radius(a.Spectrum(options));

    /// <inheritdoc cref="SpectralRadius{T}(Matrix{T}, EigenOptions?)"/>
    public static T SpectralRadius<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Radius(a.Spectrum(options));

    /// <inheritdoc cref="SpectralRadius{T}(Matrix{T}, EigenOptions?)"/>
    public static double SpectralRadius(this Matrix<Complex> a, EigenOptions? options = null) => Radius(a.Spectrum(options));

    private static T Radius<T>(Spectrum<T> spectrum)
        where T : INumber<T> => spectrum.Values.Aggregate(T.Zero, (radius, z) => T.Max(radius, z.Magnitude));
}
