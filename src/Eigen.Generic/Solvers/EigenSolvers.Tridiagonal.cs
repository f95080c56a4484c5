namespace Eigen.Generic;

public static partial class EigenSolvers
{
    /// <summary>
    /// The eigenvalues of a tridiagonal matrix, by real part and then imaginary part, in O(n²) time and O(n) memory: as a
    /// symmetric matrix if it is similar to one, and otherwise by polished LGR.
    /// </summary>
    /// <remarks>
    /// QR, on a dense copy, takes small matrices, those on which LGR fails its check, and any if it is asked for.
    /// </remarks>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException{T}">No method converged. It holds the eigenvalues that did.</exception>
    /// <exception cref="OverflowException">An eigenvalue is too large for the type.</exception>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Tridiagonal<T> a, EigenOptions? options = null)
        where T : INumber<T> => Values(a, options, ComplexPairs.OfReal).Values;

    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Tridiagonal<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Values(a, options, ComplexPairs.OfComplex).Values;

    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Complex[] Eigenvalues(this Tridiagonal<Complex> a, EigenOptions? options = null) =>
        Values(a, options, z => z.X).Values;

    /// <summary>The eigenvalues of a tridiagonal matrix, together with the route that gave them.</summary>
    /// <inheritdoc cref="Eigenvalues{T}(Tridiagonal{T}, EigenOptions?)" path="/exception"/>
    public static Spectrum<T> Spectrum<T>(this Tridiagonal<T> a, EigenOptions? options = null)
        where T : INumber<T> => Spectrum(Values(a, options, ComplexPairs.OfReal));

    /// <inheritdoc cref="Spectrum{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Spectrum<T> Spectrum<T>(this Tridiagonal<ComplexNumber<T>> a, EigenOptions? options = null)
        where T : INumber<T> => Spectrum(Values(a, options, ComplexPairs.OfComplex));

    /// <inheritdoc cref="Spectrum{T}(Tridiagonal{T}, EigenOptions?)"/>
    public static Spectrum<double> Spectrum(this Tridiagonal<Complex> a, EigenOptions? options = null) =>
        Spectrum(Values(a, options, ComplexPairs.OfSystemComplex));

    private static (TValue[] Values, EigenRoute Route) Values<T, TValue>(
        Tridiagonal<T> a, EigenOptions? options, Converter<ComplexPair<T>, TValue> convert)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireInexact("An eigenvalue iteration");
        try
        {
            (ComplexPair<T>[] values, EigenRoute route) = LgrRoute.Values(a, options ?? EigenOptions.Default);
            Array.Sort(values, ComplexPair<T>.Compare);
            return (Array.ConvertAll(values, convert), route);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw DenseSolver.Convert(e, convert);
        }
    }
}
