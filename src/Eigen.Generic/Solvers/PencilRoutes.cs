namespace Eigen.Generic;

/// <summary>
/// The one place where a route is chosen for a pencil or a matrix polynomial. No solver calls back into this class.
/// </summary>
internal static class PencilRoutes<T>
    where T : INumberBase<T>
{
    /// <summary>The checks on the type and the options that every call makes.</summary>
    public static SolverSettings Settings(EigenOptions? options)
    {
        Scalar<T>.RequireInexact("The QZ iteration");
        options ??= EigenOptions.Default;
        options.Watch.Check();
        return options.Method is EigenMethod.Auto or EigenMethod.Qr
            ? new(options.Balance, options.MaxIterations, options.Watch, options.Method == EigenMethod.Auto)
            : throw new NotSupportedException(
                $"A pencil needs the automatic method or QR; {options.Method.ToString().ToUpperInvariant()} is for one matrix.");
    }

    /// <summary>Solves (P₀ + λP₁ + …)x = 0, where a pencil is given as A and −B. The coefficients have been checked.</summary>
    /// <exception cref="ConvergenceException">An iteration reached its limit.</exception>
    public static (PencilSolution<T> Solution, EigenRoute Route) Solve(
        Matrix<T>[] coefficients, bool vectors, EigenOptions? options)
    {
        SolverSettings settings = Settings(options);
        if (coefficients is [var a, var minusB] && a.IsHermitian() && minusB.IsHermitian()
            && (Definite(a, -minusB, vectors, settings) ?? Definite(-a, minusB, vectors, settings)) is { } definite)
        {
            return (General(definite, coefficients, vectors), EigenRoute.Hermitian);
        }

        bool mayRefine = options?.Method is null or EigenMethod.Auto;
        PencilSolution<T> solution = vectors
            ? QzRoute<T>.Eigensystem(coefficients, settings, mayRefine)
            : QzRoute<T>.Values(coefficients, settings, mayRefine);
        return (solution, solution.IsRefined ? EigenRoute.Newton : EigenRoute.Qz);
    }

    /// <summary>The solution of a Hermitian pair, or null if B is not positive semidefinite.</summary>
    public static DefinitePair<T>.Solution? Definite(Matrix<T> a, Matrix<T> b, bool vectors, SolverSettings settings)
    {
        try
        {
            return DefinitePair<T>.Solve(a, b, vectors, settings);
        }
        catch (ConvergenceException<ComplexPair<T>> e)
        {
            throw new ConvergenceException(e.Message);
        }
    }

    /// <summary>The solution of a definite pair in the form of any other: with unit vectors, and their measures.</summary>
    private static PencilSolution<T> General(DefinitePair<T>.Solution definite, Matrix<T>[] coefficients, bool vectors)
    {
        var solution = new PencilSolution<T>([.. definite.Values], definite.Infinite, definite.NormalRank);
        if (!vectors)
        {
            return solution;
        }

        Matrix<T> x = definite.Vectors;
        PackedVectors.Normalize(x.View, solution.Values);
        int unit = Scaling.Exponent(Kernel.MaxAbs(coefficients[0].View)) - Scaling.Exponent(Kernel.MaxAbs(coefficients[1].View));
        return solution with { Vectors = new PolynomialResiduals<T>(coefficients).Measure(solution.Values, x, x, unit) };
    }
}
