namespace Eigen.Exact;

/// <summary>The numbers that some expressions are made of: the rationals, with the roots of a tower and perhaps i.</summary>
internal sealed record SymbolicField(Tower? Tower, bool HasImaginaryUnit)
{
    // One prime in 2ʰ has all of h roots, so this many give a few images of a field with up to about 12 roots.
    private const int PrimesSearched = 20_000;

    /// <summary>The roots, each of which doubles the degree over the rationals.</summary>
    public Indeterminate[] Generators
    {
        get
        {
            List<Indeterminate> roots = HasImaginaryUnit ? [Indeterminate.ImaginaryUnit] : [];
            for (Tower? storey = Tower; storey is not null; storey = storey.Below)
            {
                roots.Add(new(storey));
            }

            return [.. roots];
        }
    }

    public int RootCount => (Tower?.Height ?? 0) + (HasImaginaryUnit ? 1 : 0);

    /// <summary>The field of the roots that occur in some expressions.</summary>
    public static SymbolicField Of(IEnumerable<Symbolic> all) => all.Aggregate(new SymbolicField(null, false), (field, x) =>
        x.Top.HasRoots ? new(x.Rewritten(field.Tower).Tower, field.HasImaginaryUnit || !Symbolic.IsRealNumber(x)) : field);

    /// <summary>An expression over this field, written in its tower so that arithmetic need not rewrite it each time.</summary>
    public Symbolic Adopt(Symbolic x) => x.Rewritten(Tower);

    public bool Contains(Symbolic x) => (HasImaginaryUnit || Symbolic.IsRealNumber(x)) && Adopt(x).Tower == Tower;

    /// <summary>
    /// The images of some polynomials modulo primes at which every root exists and is not zero, with a residue for each symbol.
    /// A prime that divides a denominator or a leading coefficient is passed over, so each factorization has an image too.
    /// </summary>
    public IEnumerable<(PrimeField Field, double[][] Images)> Reduce(params Polynomial<Symbolic>[] polynomials)
    {
        polynomials = Array.ConvertAll(polynomials, p => p.Map(Adopt));
        Indeterminate[] rising = [.. Generators.Reverse()];
        foreach (PrimeField field in PrimeField.All.Take(PrimesSearched))
        {
            Dictionary<int, double> roots = [];
            if (!rising.All(root => (roots[root.Height] = SquareRoot(field, root.Square!.Evaluate(field, Value))) != 0))
            {
                continue;
            }

            double[][] images = [.. polynomials.Select(p => p.Coefficients.Select(Image).ToArray())];
            if (images.All(image => image[^1] != 0 && !image.Any(double.IsNaN)))
            {
                yield return (field, images);
            }

            double Value(Indeterminate variable) =>
                variable.IsRoot ? roots[variable.Height] : MultiPolynomial.Residue(field, variable);

            double Image(Symbolic x) => x.Bottom.Evaluate(field, Value) is double bottom and not 0
                ? field.Multiply(x.Top.Evaluate(field, Value), field.Inverse(bottom))
                : double.NaN;
        }
    }

    /// <summary>A square root of d modulo the prime, or zero if it has none.</summary>
    private static double SquareRoot(PrimeField field, double d)
    {
        // Modulo z² − d, the power (z + c)^((p − 1)/2) is ±1 at each root. For half of all c the signs differ: it is then ±z/√d.
        for (int c = 0; field.Pow(d, field.Prime / 2) == 1; c++)
        {
            if (field.PowModulo([c, 1], field.Prime / 2, [-d, 0, 1]) is [0, double slope])
            {
                return field.Inverse(slope);
            }
        }

        return 0;
    }
}
