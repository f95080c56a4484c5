namespace Eigen.Exact;

/// <summary>The product of g over the roots of f, which vanishes just where the two have a root in common.</summary>
internal static class Resultants
{
    // With more symbols a grid is mostly empty, and Bézout's matrix is the cheaper way.
    private const int MostGridSymbols = 4;

    /// <summary>The resultant up to its sign, for a monic f.</summary>
    public static Symbolic Of(Polynomial<Symbolic> f, Polynomial<Symbolic> g, Watch watch)
    {
        g %= f;
        if (g.Degree <= 0)
        {
            return Symbolic.Pow(g[0], f.Degree);
        }

        // With its roots multiplied by d, f has polynomials for coefficients and is still monic.
        int n = f.Degree;
        Symbolic d =
            Enumerable.Range(1, n).Aggregate(Symbolic.One, (scale, k) => scale * (Symbolic.Pow(scale, k) * f[n - k]).Denominator);
        Polynomial<Symbolic> wholeF = Polynomial<Symbolic>.Create(n, k => f[k] * Symbolic.Pow(d, n - k));
        Polynomial<Symbolic> scaledG = Polynomial<Symbolic>.Create(g.Degree, k => g[k] / Symbolic.Pow(d, k));
        Symbolic e = Symbolic.CommonDenominator(scaledG.Coefficients);
        Symbolic[] all = [.. wholeF.Coefficients, .. (e * scaledG).Coefficients];
        Symbolic whole =
            n > 2 && Symbolic.SymbolsOf(all) is { Length: <= MostGridSymbols } symbols && !all.Any(c => c.Top.HasRoots)
            ? Symbolic.Of(new ResultantGrid([.. all.Select(c => c.Top)], n, symbols).Interpolate(watch))
            : CharacteristicPolynomials.DivisionFree(Bezout(wholeF, e * scaledG), watch)[0];
        return whole / Symbolic.Pow(e, n);
    }

    /// <summary>The coefficients of (f(x)g(y) − f(y)g(x))/(x − y). Their determinant is the resultant.</summary>
    private static Matrix<Symbolic> Bezout(Polynomial<Symbolic> f, Polynomial<Symbolic> g) =>
        Matrix.Create(f.Degree, f.Degree, (i, j) => Enumerable.Range(0, Math.Min(i, j) + 1)
            .Aggregate(Symbolic.Zero, (sum, k) => sum + f[i + j + 1 - k] * g[k] - f[k] * g[i + j + 1 - k]));
}
