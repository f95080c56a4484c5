namespace Eigen.Exact;

/// <summary>
/// Factors over a field of roots and symbols. Symbols are removed by putting numbers for them, and roots by taking a norm, so
/// that every case ends in <see cref="IntegerFactoring"/>.
/// </summary>
internal static class SymbolicFactoring
{
    // A polynomial with a large Galois group shows that it is irreducible within a few primes.
    private const int PrimesTried = 24;

    /// <summary>The monic irreducible factors of a product of monic polynomials, by rising degree, with multiplicities.</summary>
    public static List<(Polynomial<Symbolic> Factor, int Multiplicity)> Factor(
        IEnumerable<Polynomial<Symbolic>> product, SymbolicField field, Watch watch) =>
    [
        .. product.SelectMany(p => p.SquareFreeParts())
            .SelectMany(
                part => Irreducibles(part.Factor, field, watch).Select(f => (Factor: f.Map(field.Adopt), part.Multiplicity)))
            .GroupBy(entry => entry.Factor, (f, same) => (Factor: f, Multiplicity: same.Sum(entry => entry.Multiplicity)))
            .OrderBy(entry => entry.Factor, Comparer<Polynomial<Symbolic>>.Create(Compare)),
    ];

    /// <summary>
    /// The factors of the numerator of an expression that hold symbols, each <see cref="Normalized"/>. They are irreducible,
    /// unless one holds both roots and several symbols.
    /// </summary>
    public static List<(Symbolic Factor, int Multiplicity)> Factor(Symbolic x, Watch watch)
    {
        x = x.Numerator;
        IReadOnlyList<string> symbols = x.Symbols;
        if (symbols.Count == 0)
        {
            return [];
        }

        if (x.Top.HasRoots && symbols.Count > 1)
        {
            Symbolic rational = Symbolic.Content([x = Normalized(x)]);
            return !x.Top.HasRoots ? Factor(x, watch)
                : [.. Factor(rational, watch),
                    .. x / rational is { IsConstant: false } rest ? [(rest, 1)] : ((Symbolic, int)[])[]];
        }

        // The lifting is cheapest in a symbol of low degree whose leading coefficient is a number.
        (string symbol, Polynomial<Symbolic> p) = symbols.Select(name => (Name: name, Powers: x.InPowersOf(name)))
            .MinBy(choice => (!choice.Powers.LeadingCoefficient.IsConstant, choice.Powers.Degree));
        return [.. Factor(Symbolic.Content(p.Coefficients), watch), .. Factor([p.Monic()], SymbolicField.Of([x]), watch)
            .Select(part => (Normalized(part.Factor.Evaluate(Symbolic.Symbol(symbol)).Numerator), part.Multiplicity))];
    }

    /// <summary>The distinct factors of some numerators, the simplest first.</summary>
    public static Symbolic[] DistinctFactors(IEnumerable<Symbolic> all, Watch watch) =>
    [
        .. all.Where(x => !x.IsConstant).Distinct().SelectMany(x => Factor(x, watch)).Select(part => part.Factor).Distinct()
            .OrderBy(factor => factor.Top.Terms).ThenBy(factor => string.Concat(factor.Symbols), StringComparer.Ordinal),
    ];

    /// <summary>
    /// The multiple of a polynomial whose coefficients are whole and coprime, and whose first is a positive integer.
    /// </summary>
    private static Symbolic Normalized(Symbolic x) => (x / Symbolic.Of(x.LeadingNumber())).Numerator;

    // The field of the coefficients is often far smaller than that of the entries, and leaves less to do in the larger one.
    private static IEnumerable<Polynomial<Symbolic>> Irreducibles(Polynomial<Symbolic> f, SymbolicField field, Watch watch)
    {
        var own = SymbolicField.Of(f.Coefficients);
        return own.RootCount < field.RootCount
            ? Over(f, own, watch).SelectMany(factor => Over(factor, field, watch))
            : Over(f, field, watch);
    }

    /// <summary>The irreducible factors of a monic polynomial without repeated roots.</summary>
    private static List<Polynomial<Symbolic>> Over(Polynomial<Symbolic> f, SymbolicField field, Watch watch)
    {
        f = f.Map(field.Adopt);
        if (f.Degree <= 1)
        {
            return [f];
        }

        if (!f.Coefficients.All(c => c.IsConstant))
        {
            return SymbolicLifting.Factor(f, image => [.. Irreducibles(image, field, watch)]);
        }

        if (field.RootCount == 0)
        {
            return [.. IntegerFactoring.Irreducibles(Symbolic.ToIntegers(f), watch).Select(Symbolic.Of)];
        }

        if (f.Degree == 2 && f[1] * f[1] - 4 * f[0] is var discriminant && Symbolic.IsRealNumber(discriminant))
        {
            return Symbolic.Sqrt(discriminant) is var root && field.Contains(root)
                ? [new((f[1] + root) / 2, 1), new((f[1] - root) / 2, 1)]
                : [f];
        }

        return IsPlainlyIrreducible(f, field, watch) ? [f] : ByNorm(f, field, watch);
    }

    /// <summary>Whether the degrees of the factors modulo some primes leave no degree that a true factor could have.</summary>
    private static bool IsPlainlyIrreducible(Polynomial<Symbolic> f, SymbolicField field, Watch watch)
    {
        BigInteger possible = (BigInteger.One << f.Degree) - 2;
        return field.Reduce(f).Where(at => at.Field.IsSquareFree(at.Images[0])).Take(PrimesTried).Any(at =>
        {
            watch.Check();
            return (possible &= new ModularFactoring(at.Field, at.Images[0]).SumsOfDegrees).IsZero;
        });
    }

    /// <summary>
    /// Trager's method (1976). If the product of all the conjugates of f(z + θ) has no repeated root, then each of its factors
    /// over the rationals shares just one irreducible factor with f(z + θ). Most combinations θ of the roots will do.
    /// </summary>
    private static List<Polynomial<Symbolic>> ByNorm(Polynomial<Symbolic> f, SymbolicField field, Watch watch)
    {
        // A norm over many roots has very many factors modulo each prime, and their lattice costs about this much to reduce.
        double degree = Math.ScaleB(f.Degree, field.RootCount);
        SymbolicWork.Charge(Math.Pow(degree, 3) * field.RootCount);
        for (var random = new Random(f.Degree); ;)
        {
            Symbolic theta = field.Generators.Aggregate(Symbolic.Zero, (sum, root) =>
                sum + random.Next(1, 2 + (int)degree) * Symbolic.Of(MultiPolynomial.Power(root, 1), field.Tower));
            Polynomial<Symbolic> shifted = Shifted(f, theta);
            if (Symbolic.Norm(shifted) is var norm && norm.Degree == degree && norm.SquareFreeParts(watch) is [(_, 1)])
            {
                List<IntegerPolynomial> factors = IntegerFactoring.Irreducibles(norm, watch);
                return factors.Count == 1
                    ? [f]
                    : [.. factors.Select(factor => Shifted(shifted.Gcd(Symbolic.Of(factor)), -theta))];
            }
        }

        static Polynomial<Symbolic> Shifted(Polynomial<Symbolic> p, Symbolic by) =>
            p.Coefficients.Reverse().Aggregate(Polynomial<Symbolic>.Zero, (sum, c) => sum * new Polynomial<Symbolic>(by, 1) + c);
    }

    // Linear factors come out in the order of their roots, by real and then imaginary part.
    private static int Compare(Polynomial<Symbolic> p, Polynomial<Symbolic> q) => p.Degree != q.Degree
        ? p.Degree.CompareTo(q.Degree)
        : (q - p).LeadingCoefficient is var difference && Scalar<Symbolic>.Compare(difference, 0) is int sign and not 0
            ? sign
            : Scalar<Symbolic>.Compare(difference.Part(1), 0);
}
