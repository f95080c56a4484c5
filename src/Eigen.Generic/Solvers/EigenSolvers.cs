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
        where T : INumber<T> => Values(a, options, ComplexPairs.OfReal).Values;

    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Values(a, options, ComplexPairs.OfComplex).Values;

    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)"/>
    public static Complex[] Eigenvalues(this Matrix<Complex> a, EigenOptions? options = null) =>
        Values(a, options, z => z.X).Values;

    /// <summary>The eigenvalues, together with the route that gave them.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)" path="/exception"/>
    public static Spectrum<T> Spectrum<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => Spectrum(Values(a, options, ComplexPairs.OfReal));

    /// <inheritdoc cref="Spectrum{T}(Matrix{T}, EigenOptions?)"/>
    public static Spectrum<T> Spectrum<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Spectrum(Values(a, options, ComplexPairs.OfComplex));

    /// <inheritdoc cref="Spectrum{T}(Matrix{T}, EigenOptions?)"/>
    public static Spectrum<double> Spectrum(this Matrix<Complex> a, EigenOptions? options = null) =>
        Spectrum(Values(a, options, ComplexPairs.OfSystemComplex));

    /// <summary>The eigenvalues with their right and left eigenvectors, condition numbers and error estimates.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Matrix{T}, EigenOptions?)" path="/exception"/>
    public static Eigensystem<T> Eigensystem<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumber<T> => Vectors(a, options, ComplexPairs.OfReal);

    /// <inheritdoc cref="Eigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static Eigensystem<T> Eigensystem<T>(this Matrix<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Vectors(a, options, ComplexPairs.OfComplex);

    /// <inheritdoc cref="Eigensystem{T}(Matrix{T}, EigenOptions?)"/>
    public static Eigensystem<double> Eigensystem(this Matrix<Complex> a, EigenOptions? options = null) =>
        Vectors(a, options, ComplexPairs.OfSystemComplex);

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

    private static Spectrum<T> Spectrum<T>((ComplexNumber<T>[] Values, EigenRoute Route) result)
        where T : INumber<T> => new(result.Values, result.Route);

    private static (TValue[] Values, EigenRoute Route) Values<T, TValue>(
        Matrix<T> a, EigenOptions? options, Converter<ComplexPair<T>, TValue> convert)
        where T : INumberBase<T>
    {
        try
        {
            (ComplexPair<T>[] values, EigenRoute route) = DenseSolver.Spectrum(a, options);
            return (Array.ConvertAll(values, convert), route);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw DenseSolver.Convert(e, convert);
        }
    }

    private static Eigensystem<TReal> Vectors<T, TReal>(
        Matrix<T> a, EigenOptions? options, Converter<ComplexPair<T>, ComplexNumber<TReal>> convert)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        try
        {
            return Generic.Eigensystem<TReal>.Unpack(DenseSolver.Eigensystem(a, options), convert);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw DenseSolver.Convert(e, convert);
        }
    }
}
