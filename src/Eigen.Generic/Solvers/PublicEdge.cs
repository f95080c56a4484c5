namespace Eigen.Generic;

/// <summary>Keeps the solvers' internal failures from reaching a caller.</summary>
internal static class PublicEdge
{
    /// <summary>
    /// Runs a solver. If it does not converge, the eigenvalues that did are handed to <paramref name="failure"/> in order, for
    /// it to make the exception. Without that, the exception carries the message alone.
    /// </summary>
    public static TResult Run<T, TResult>(
        EigenProblem<T> problem,
        Func<EigenProblem<T>, TResult> solve,
        Func<string, ComplexPair<T>[], ConvergenceException>? failure = null)
        where T : INumberBase<T>
    {
        try
        {
            return solve(problem);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw failure?.Invoke(e.Message, [.. e.Converged.Order()]) ?? new ConvergenceException(e.Message);
        }
    }
}

/// <summary>
/// The results of the routes as a caller sees them. Each public call has three overloads, for real entries,
/// <see cref="ComplexNumber{T}"/> and <see cref="Complex"/>, and each overload does no more than name these two types.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal static class PublicEdge<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>The sorted eigenvalues, as any of the kinds in <see cref="EntryParts{TReal}"/>.</summary>
    public static TValue[] Values<TValue>(EigenProblem<T> problem)
        where TValue : INumberBase<TValue> => Convert<TValue>(PublicEdge.Run(problem, Routes<T>.Values, Failure<TValue>).Values);

    public static Spectrum<TReal> Spectrum(EigenProblem<T> problem)
    {
        (ComplexPair<T>[] values, EigenRoute route) = PublicEdge.Run(problem, Routes<T>.Values, Failure<ComplexNumber<TReal>>);
        return new(Convert<ComplexNumber<TReal>>(values), route);
    }

    public static Eigensystem<TReal> Eigensystem(EigenProblem<T> problem)
    {
        (PackedEigensystem<T> system, EigenRoute route) =
            PublicEdge.Run(problem, Routes<T>.Eigensystem, Failure<ComplexNumber<TReal>>);
        return Generic.Eigensystem<TReal>.Unpack(problem.Dense, system, route);
    }

    public static HermitianEigensystem<TReal, T> HermitianEigensystem(EigenProblem<T> problem)
    {
        PackedEigensystem<T> system = PublicEdge.Run(problem, Routes<T>.Eigensystem, Failure<TReal>).System;
        return new(Convert<TReal>(system.Values), system.Right);
    }

    /// <summary>Eigenvalues as any of the kinds in <see cref="EntryParts{TReal}"/>.</summary>
    public static TValue[] Convert<TValue>(ComplexPair<T>[] values)
        where TValue : INumberBase<TValue> => Array.ConvertAll(values, z => EntryParts<TReal>.To<TValue>(z.ToComplex<TReal>()));

    private static ConvergenceException<TValue> Failure<TValue>(string message, ComplexPair<T>[] converged)
        where TValue : INumberBase<TValue> => new(message, Convert<TValue>(converged));
}
