namespace Eigen.Generic;

/// <summary>Which route solves a matrix that has passed the checks.</summary>
internal static class MethodChoice
{
    /// <summary>The eigenvalues, in any order.</summary>
    public static (Point<T>[] Values, EigenRoute Route) Values<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        if (options.Method is EigenMethod.Lgr or EigenMethod.Rsl)
        {
            return LgrRoute.Values(a, options);
        }

        if (a.IsHermitian())
        {
            return ([.. Hermitian(a, vectors: false, options).Values], EigenRoute.Hermitian);
        }

        if (Symmetrize(a, options) is { } symmetrized)
        {
            return (symmetrized.Values(options.MaxIterations, options.Watch), EigenRoute.SymmetrizedTridiagonal);
        }

        if (LgrRoute.TryValues(a, options) is { } polished)
        {
            return (polished, EigenRoute.Lgr);
        }

        using var work = new Scratch<T>(a.Rows, a.Rows);
        return (new BalancedSchur<T>(a, work.View, options.Balance, options.Watch).Values(options.MaxIterations, options.Watch), EigenRoute.Qr);
    }

    public static PackedEigensystem<T> Eigensystem<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        options.RequireQr("An eigensystem");
        if (a.IsHermitian())
        {
            (T[] real, Matrix<T> vectors) = Hermitian(a, vectors: true, options);
            Point<T>[] values = [.. real];
            return new(values, vectors, vectors, PackedEigensystem<T>.UniformErrors(values), IsBasis: true, EigenRoute.Hermitian);
        }

        return Symmetrize(a, options)?.Eigensystem(options.MaxIterations, options.Watch) ?? QrEigensystem.Solve(a, options, options.Watch);
    }

    /// <summary>For a Hermitian matrix: the eigenvalues in increasing order, and if asked for their orthonormal vectors.</summary>
    public static (T[] Values, Matrix<T> Vectors) Hermitian<T>(Matrix<T> a, bool vectors, EigenOptions options)
        where T : INumberBase<T> => HermitianSolver.Solve(a, vectors, options.MaxIterations, options.Watch);

    // Symmetrising is a diagonal scaling, so it goes with balancing. An explicit QR is the general algorithm, for comparison.
    private static Symmetrized<T>? Symmetrize<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T> =>
        options is { Method: EigenMethod.Auto, Balance: true } ? Symmetrized<T>.Of(Tridiagonal<T>.From(a)) : null;
}
