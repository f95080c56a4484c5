namespace Eigen.Exact;

/// <summary>det(zI − A) for entries with symbols or roots, by whichever of the library's routes suits them.</summary>
internal static class SymbolicCharacteristic
{
    // Berkowitz's n⁴/4 products of polynomials lose to a grid of modular polynomials from about this order. With more symbols
    // than this, most points of the grid would only find that a term is absent.
    private const int LeastInterpolatedOrder = 10, MostInterpolatedSymbols = 2;

    // Berkowitz skips zeros, so it stays ahead on a matrix with no more than this many entries a row.
    private const int MostSparseEntries = 4;

    public static Polynomial<Symbolic> Of(Matrix<Symbolic> a, Watch watch) =>
        OfBlocks(a, watch).Aggregate(Polynomial<Symbolic>.One, (p, q) => p * q);

    /// <summary>The polynomial of each diagonal block of a reducible matrix.</summary>
    public static Polynomial<Symbolic>[] OfBlocks(Matrix<Symbolic> a, Watch watch) =>
    [
        .. Components.Strong(a.Rows, j => Enumerable.Range(0, a.Rows).Where(i => !Symbolic.IsZero(a[i, j])))
        .Select(block => OfBlock(
            Matrix.Create(block.Length, block.Length, (i, j) => a[block[i], block[j]]),
            2 * block.Length > a.Rows ? watch : watch.Silent)),
    ];

    /// <summary>With d a common denominator, the polynomial of dA needs no gcd. Its roots are d times those of A.</summary>
    private static Polynomial<Symbolic> OfBlock(Matrix<Symbolic> a, Watch watch)
    {
        Symbolic[] entries = a.AsSpan().ToArray();
        Symbolic d = Array.TrueForAll(entries, entry => entry.IsGaussian) ? 1 : Symbolic.CommonDenominator(entries);
        Polynomial<Symbolic> p = OfPolynomials(d * a, watch);
        return Polynomial<Symbolic>.Create(a.Rows, k => p[k] / Symbolic.Pow(d, a.Rows - k));
    }

    private static Polynomial<Symbolic> OfPolynomials(Matrix<Symbolic> a, Watch watch)
    {
        Symbolic[] entries = a.AsSpan().ToArray();
        if (Array.TrueForAll(entries, entry => entry.IsGaussian))
        {
            return Symbolic.Of(CharacteristicPolynomials.Modular(ExactMatrix.Of(a.Map(entry => entry.ToGaussian())), watch));
        }

        string[] symbols = Symbolic.SymbolsOf(entries);
        return a.Rows >= LeastInterpolatedOrder && symbols.Length is > 0 and <= MostInterpolatedSymbols
            && entries.Count(entry => !Symbolic.IsZero(entry)) > MostSparseEntries * a.Rows
            && SymbolicField.Of(entries).Tower is null
            ? Interpolated(a, symbols[0], watch)
            : CharacteristicPolynomials.DivisionFree(a, watch);
    }

    /// <summary>
    /// Newton's interpolation in one symbol at 0, 1, 2, …. Its degree is at most the sum of those of the columns.
    /// </summary>
    private static Polynomial<Symbolic> Interpolated(Matrix<Symbolic> a, string symbol, Watch watch)
    {
        int n = a.Rows;
        Polynomial<Symbolic>[] entries = Array.ConvertAll(a.AsSpan().ToArray(), entry => entry.InPowersOf(symbol));
        int degree = entries.Chunk(n).Sum(column => Math.Max(0, column.Max(entry => entry.Degree)));
        SymbolicWork.Charge((double)degree * n * (n + degree));
        var differences = new Polynomial<Symbolic>[degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            differences[k] = OfPolynomials(Matrix.Create(n, n, (i, j) => entries[i + j * n].Evaluate(k)), watch.Silent);
            watch.Report(k + 1, degree + 1);
        }

        for (int order = 1; order <= degree; order++)
        {
            for (int k = degree; k >= order; k--)
            {
                differences[k] = (differences[k] - differences[k - 1]).Map(c => c / order);
            }
        }

        Symbolic x = Symbolic.Symbol(symbol);
        return Enumerable.Range(0, degree + 1).Reverse()
            .Aggregate(Polynomial<Symbolic>.Zero, (sum, k) => sum * (x - k) + differences[k]);
    }
}
