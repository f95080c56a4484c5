namespace Eigen.Exact;

/// <summary>
/// Factors over the rationals: factor modulo a prime, lift to a power of it, and find which factors belong together.
/// </summary>
internal static class IntegerFactoring
{
    // The polynomial is factored modulo this many primes, and the one with the fewest factors is lifted. Each further prime
    // costs a factorization, and is ever less likely to do better.
    private const int PrimesTried = 7;

    /// <summary>
    /// The irreducible factors of a product, with their multiplicities, by rising degree, and then by their coefficients.
    /// </summary>
    public static List<(IntegerPolynomial Factor, int Multiplicity)> Factor(
        IEnumerable<IntegerPolynomial> product, Watch watch) =>
    [
        .. IntegerPolynomial.CoprimeParts(product, watch)
            .SelectMany(part => Irreducibles(part.Part, watch).Select(factor => (Factor: factor, part.Multiplicity)))
            .OrderBy(entry => entry.Factor.ToMonic(), Comparer<Polynomial<Rational>>.Create(Compare)),
    ];

    /// <summary>The irreducible factors of a primitive polynomial without repeated roots.</summary>
    public static List<IntegerPolynomial> Irreducibles(IntegerPolynomial f, Watch watch)
    {
        (List<IntegerPolynomial> cyclotomic, IntegerPolynomial rest) = Cyclotomic.Split(f, watch);
        return rest.Degree == 0 ? cyclotomic : [.. cyclotomic, .. Recombined(rest, watch)];
    }

    private static List<IntegerPolynomial> Recombined(IntegerPolynomial f, Watch watch)
    {
        if (f.Degree == 1 || FewestFactors(f, watch) is not { } modular)
        {
            return [f];
        }

        // By Mignotte's bound a factor, scaled to the leading coefficient of f, has no coefficient above 2ⁿ‖f‖.
        Bound largest = f.Real.Coefficients.Select(Bound.Above).Aggregate(Bound.Hypot).ScaleB(f.Degree);
        List<double[]> residues = modular.Factors();
        var found = new List<IntegerPolynomial>();
        for (long spare = 2 * residues.Count + 40; ; spare *= 2)
        {
            Limits.RequireBits(largest.Exponent + spare, "Factoring");
            int exponent = (int)((largest.Exponent + spare) / Math.Log2(modular.Field.Prime)) + 1;
            BigInteger modulus = BigInteger.Pow(modular.Field.Prime, exponent);
            var lifts = new Polynomial<BigInteger>[residues.Count];
            Threads.For(lifts.Length, i => lifts[i] = HenselLifting.Lift(f, modular.Field, residues[i], exponent, watch));

            // A class that gives a divisor lies within an irreducible factor, so it is that factor. Start over without it.
            List<Polynomial<BigInteger>> left = [.. lifts];
            while (left.Count > 1 && Knapsack.Partitions(f.Real, left, modulus, spare, watch).Any(RemoveDivisors))
            {
            }

            if (left.Count <= 1)
            {
                return left.Count == 0 ? found : [.. found, f];
            }

            residues = [.. residues.Where((_, i) => left.Contains(lifts[i]))];

            bool RemoveDivisors(int[][] classes)
            {
                int before = found.Count;
                foreach (Polynomial<BigInteger>[] members in classes.Select(c => c.Select(i => left[i]).ToArray()).ToList())
                {
                    Polynomial<BigInteger> product =
                        members.Aggregate(new Polynomial<BigInteger>(f.Leading), (p, g) => HenselLifting.Reduce(p * g, modulus));
                    if (product.Coefficients.All(c => Bound.Below(c) <= largest)
                        && IntegerPolynomial.FromParts([.. product.Coefficients], isReal: true) is var factor
                        && f.DivideBy(factor) is { } quotient)
                    {
                        found.Add(factor);
                        left.RemoveAll(members.Contains);
                        f = quotient;
                    }
                }

                return found.Count > before;
            }
        }
    }

    // The best of a few factorizations modulo primes, or null if their degrees already show that f is irreducible.
    private static ModularFactoring? FewestFactors(IntegerPolynomial f, Watch watch)
    {
        // Bit d is set while a true factor could have degree d, which must be a sum of degrees for every prime.
        BigInteger possible = (BigInteger.One << f.Degree) - 2;
        var tried = new List<ModularFactoring>();
        foreach (PrimeField field in PrimeField.All.TakeWhile(_ => tried.Count < PrimesTried && !possible.IsZero))
        {
            watch.Check();
            if (f.Reduce(field) is { } residues && field.IsSquareFree(residues))
            {
                tried.Add(new ModularFactoring(field, residues));
                possible &= tried[^1].SumsOfDegrees;
            }
        }

        return possible.IsZero ? null : tried.MinBy(factoring => factoring.Degrees.Count());
    }

    // Linear factors come out in the order of their roots.
    private static int Compare(Polynomial<Rational> p, Polynomial<Rational> q) =>
        p.Degree != q.Degree ? p.Degree.CompareTo(q.Degree)
        : Enumerable.Range(0, p.Degree).Select(k => q[k].CompareTo(p[k])).LastOrDefault(order => order != 0);
}
