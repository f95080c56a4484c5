namespace Eigen.Generic;

public static partial class EigenSolvers
{
    /// <summary>
    /// The eigenvalues of a tridiagonal matrix, by real part and then imaginary part. It takes the routes of a dense matrix with
    /// the same entries: as a symmetric matrix if it is similar to one, and otherwise by polished LGR. Both need O(n²) time and
    /// O(n) memory.
    /// </summary>
    /// <remarks>
    /// QR or refinement, on a dense copy, takes small matrices and those on which LGR fails its check. It also takes any matrix
    /// that is not Hermitian if QR is asked for or balancing is switched off.
    /// </remarks>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException{T}">No method converged. It holds the eigenvalues that did.</exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type.</exception>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Tridiagonal<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Values<ComplexNumber<T>>(new(a, options));

    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Tridiagonal<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Values<ComplexNumber<T>>(new(a, options));

    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Complex[] Eigenvalues(this Tridiagonal<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Values<Complex>(new(a, options));

    /// <summary>The eigenvalues of a tridiagonal matrix, together with the route that gave them.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)" path="/exception"/>
    public static Spectrum<T> Spectrum<T>(this Tridiagonal<T> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<T, T>.Spectrum(new(a, options));

    /// <inheritdoc cref="Spectrum{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Spectrum<T> Spectrum<T>(this Tridiagonal<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => PublicEdge<ComplexNumber<T>, T>.Spectrum(new(a, options));

    /// <inheritdoc cref="Spectrum{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Spectrum<double> Spectrum(this Tridiagonal<Complex> a, EigenOptions? options = null) =>
        PublicEdge<Complex, double>.Spectrum(new(a, options));
}
