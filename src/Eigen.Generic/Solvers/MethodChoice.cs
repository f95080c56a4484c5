namespace Eigen.Generic;

/// <summary>Which route solves a matrix that has passed the checks.</summary>
internal static class MethodChoice
{
    /// <summary>The eigenvalues, in any order.</summary>
    public static (ComplexPair<T>[] Values, EigenRoute Route) Values<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        if (options.Method is EigenMethod.Lgr or EigenMethod.Rsl)
        {
            return LgrRoute.Values(a, options);
        }

        if (a.IsHermitian())
        {
            return ([.. Hermitian(a, vectors: false, options, out EigenRoute route).Values], route);
        }

        if (Symmetrize(a, options) is { } symmetrized)
        {
            return (symmetrized.Values(options.MaxIterations, options.Watch), EigenRoute.SymmetrizedTridiagonal);
        }

        bool lgrFirst = LgrRoute.BeatsNewton<T>(a.Rows);
        if (lgrFirst && LgrRoute.TryValues(a, options) is { } polished)
        {
            return (polished, EigenRoute.Lgr);
        }

        if (NewtonRoute<T>.Values(a, options) is { } refined)
        {
            return (refined, EigenRoute.Newton);
        }

        if (!lgrFirst && LgrRoute.TryValues(a, options) is { } second)
        {
            return (second, EigenRoute.Lgr);
        }

        using var work = new Scratch<T>(a.Rows, a.Rows);
        var form = new BalancedSchur<T>(a, work.View, options.Balance, options.Watch);
        return (form.Values(options.MaxIterations, options.Watch), EigenRoute.Qr);
    }

    public static PackedEigensystem<T> Eigensystem<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T>
    {
        options.RequireQr("An eigensystem");
        if (a.IsHermitian())
        {
            (T[] real, Matrix<T> vectors) = Hermitian(a, vectors: true, options, out EigenRoute route);
            ComplexPair<T>[] values = [.. real];
            return new(values, vectors, vectors, PackedEigensystem<T>.UniformErrors(values), IsBasis: true, route);
        }

        return Symmetrize(a, options)?.Eigensystem(options.MaxIterations, options.Watch)
            ?? NewtonRoute<T>.Eigensystem(a, options)
            ?? QrEigensystem.Solve(a, options, options.Watch);
    }

    /// <summary>
    /// For a Hermitian matrix: the eigenvalues in increasing order, and if asked for their orthonormal vectors.
    /// </summary>
    public static (T[] Values, Matrix<T> Vectors) Hermitian<T>(
        Matrix<T> a, bool vectors, EigenOptions options, out EigenRoute route)
        where T : INumberBase<T>
    {
        (T[] Values, Matrix<T> Vectors)? refined = NewtonRoute<T>.Hermitian(a, vectors, options);
        route = refined is null ? EigenRoute.Hermitian : EigenRoute.Newton;
        return refined ?? DenseHermitian.Solve(a, vectors, options.MaxIterations, options.Watch);
    }

    // Symmetrising is a diagonal scaling, so it goes with balancing. An explicit QR is the general algorithm, for comparison.
    private static Symmetrized<T>? Symmetrize<T>(Matrix<T> a, EigenOptions options)
        where T : INumberBase<T> =>
        options is { Method: EigenMethod.Auto, Balance: true } ? Symmetrized<T>.Of(Tridiagonal<T>.From(a)) : null;
}
