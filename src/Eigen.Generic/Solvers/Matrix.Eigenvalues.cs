namespace Eigen.Generic;

/// <summary>How an exact number type lends its own eigenvalue method to code that knows it only as a type parameter.</summary>
internal interface IHasExactEigenvalues
{
    /// <summary>The exact eigenvalues, each rounded once. The entries are of this type, or complex numbers over it.</summary>
    ComplexNumber<TResult>[] Eigenvalues<T, TResult>(Matrix<T> a, EigenOptions? options)
        where T : INumberBase<T>
        where TResult : INumber<TResult>;
}

// This is a member, where the other solvers are extension methods, so that a caller names only the type of the result.
public sealed partial class Matrix<T>
{
    /// <summary>How the exact eigenvalues are found for this type of entry, or null if they are not.</summary>
    internal static IHasExactEigenvalues? ExactMethod =>
        Scalar<T>.IsExact ? Scalar<T>.Traits.InRealType(new MethodOfParts()) : null;

    /// <summary>
    /// The eigenvalues for any type of entry, real, complex or exact, for use in generic code. They are computed as
    /// <c>Eigenvalues()</c> computes them for this type, exactly if it is exact, and then rounded once to
    /// <typeparamref name="TResult"/>. They are sorted by real part and then imaginary part.
    /// </summary>
    /// <typeparam name="TResult">The real type of the parts of the results.</typeparam>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    /// <exception cref="OverflowException">An eigenvalue does not fit in <typeparamref name="TResult"/>.</exception>
    /// <exception cref="NotSupportedException">The entries are of an integer type, or hold symbols.</exception>
    public ComplexNumber<TResult>[] EigenvaluesAs<TResult>(EigenOptions? options = null)
        where TResult : INumber<TResult>
    {
        if (ExactMethod is { } exact)
        {
            return exact.Eigenvalues<T, TResult>(this, options);
        }

        return Array.ConvertAll(
            PublicEdge.Run(new EigenProblem<T>(this, options), Routes<T>.Values).Values,
            z => new ComplexNumber<TResult>(Scalar<TResult>.From(z.Real), Scalar<TResult>.From(z.Imaginary)));
    }

    private sealed class MethodOfParts : IRealWork<T, IHasExactEigenvalues?>
    {
        public IHasExactEigenvalues? Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
            where TReal : INumberBase<TReal> => TReal.Zero as IHasExactEigenvalues;
    }
}
