namespace Eigen.Generic;

/// <summary>The dense eigenproblem for any real or complex type: the checks before a route, and the order after it.</summary>
internal static class DenseSolver
{
    /// <summary>Refuses what no route can solve, and fills in the default options.</summary>
    public static EigenOptions Check<T>(Matrix<T> a, EigenOptions? options)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireInexact("The QR iteration");
        options ??= EigenOptions.Default;
        options.Watch.Check();
        return options;
    }

    /// <summary>The eigenvalues, by real part and then imaginary part.</summary>
    /// <exception cref="ConvergenceException{T}">Of <see cref="ComplexPair{T}"/>, which a public caller converts.</exception>
    public static ComplexPair<T>[] Eigenvalues<T>(Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T> => Spectrum(a, options).Values;

    /// <inheritdoc cref="Eigenvalues"/>
    public static (ComplexPair<T>[] Values, EigenRoute Route) Spectrum<T>(Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        (ComplexPair<T>[] values, EigenRoute route) = MethodChoice.Values(a, Check(a, options));
        values.AsSpan().Sort();
        return (values, route);
    }

    /// <summary>The eigensystem, in the order its route left it.</summary>
    /// <exception cref="ConvergenceException{T}">Of <see cref="ComplexPair{T}"/>, which a public caller converts.</exception>
    public static PackedEigensystem<T> Eigensystem<T>(Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T> => MethodChoice.Eigensystem(a, Check(a, options));

    /// <summary>The failure as a caller sees it, with what converged in order.</summary>
    public static ConvergenceException<TValue> Convert<T, TValue>(
        ConvergenceException<ComplexPair<T>> failure, Converter<ComplexPair<T>, TValue> convert)
        where T : INumberBase<T> =>
        new(failure.Message, [.. failure.Converged.Order().Select(z => convert(z))]);
}
