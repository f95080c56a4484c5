namespace Eigen.Exact;

// Greatest common divisors over the integers. A prime bounds the degree, a fast method proposes a divisor of that degree, and
// trial division proves it.
internal sealed partial class MultiPolynomial
{
    private const int HeuristicAttempts = 4;

    // The heuristic packs a whole polynomial into one integer. Beyond this length Euclid's algorithm on the terms is faster.
    private const double LongestPacked = 1 << 18;

    /// <summary>
    /// The greatest common divisor that holds no roots, with a positive <see cref="Sign"/>. It is zero only if both are.
    /// </summary>
    public static MultiPolynomial Gcd(MultiPolynomial x, MultiPolynomial y) =>
        x.IsOne || y.IsOne ? One
        : x.Variable is null || y.Variable is null ? Common(x, y)
        : SymbolicWork.RunSingle(() => Common(x, y));

    private static MultiPolynomial Common(MultiPolynomial x, MultiPolynomial y)
    {
        int order = Indeterminate.Compare(x.Variable, y.Variable);
        (x, y) = order > 0 ? (y, x) : (x, y);
        if (x.Variable is null)
        {
            // Euclid's algorithm on integers takes about four times as long as their product.
            SymbolicWork.Charge(4 * ProductCost(x, y));
            return BigInteger.GreatestCommonDivisor(x.Constant, y.Constant);
        }

        if (y.IsZero && !x.HasRoots)
        {
            return x.Sign < 0 ? -x : x;
        }

        if (order != 0 || x.HasRoots)
        {
            return Common(order == 0 ? [.. x._coefficients, .. y._coefficients] : [.. x._coefficients, y]);
        }

        if (x.Low > 0 || y.Low > 0)
        {
            return Power(x.Variable, Math.Min(x.Low, y.Low))
                * Common(Of(x.Variable, 0, x._coefficients), Of(x.Variable, 0, y._coefficients));
        }

        if (DegreeBound(x, y, attempt: 0) == 0)
        {
            return Common([.. x._coefficients, .. y._coefficients]);
        }

        (MultiPolynomial xContent, MultiPolynomial yContent) = (Common(x._coefficients), Common(y._coefficients));
        MultiPolynomial gcd = Common(xContent, yContent) * OfPrimitive(x / xContent, y / yContent);
        return gcd.Sign < 0 ? -gcd : gcd;
    }

    /// <summary>The divisor of many polynomials. The short ones come first, as they soonest bring it down to 1.</summary>
    private static MultiPolynomial Common(MultiPolynomial[] all) =>
        all.Where(p => !p.IsZero).OrderBy(p => p.Terms).Aggregate(Zero, (gcd, p) => gcd.IsOne ? gcd : Common(gcd, p));

    /// <summary>The divisor of two polynomials in the same first variable, neither of which has a factor free of it.</summary>
    private static MultiPolynomial OfPrimitive(MultiPolynomial x, MultiPolynomial y)
    {
        (x, y) = x.Degree < y.Degree ? (y, x) : (x, y);
        if (x.DivideBy(y) is not null)
        {
            return y;
        }

        for (int attempt = 1; attempt <= HeuristicAttempts && Math.Max(x.PackedBits(), y.PackedBits()) < LongestPacked; attempt++)
        {
            if (Heuristic(x, y, attempt) is { } gcd && gcd.DegreeIn(x.Variable!) == DegreeBound(x, y, attempt)
                && x.DivideBy(gcd) is not null && y.DivideBy(gcd) is not null)
            {
                return gcd;
            }
        }

        // Euclid's algorithm without fractions: each remainder is scaled up to be a polynomial, and then made primitive.
        for (Indeterminate variable = x.Variable!; y.DegreeIn(variable) > 0; (x, y) = (y, x.PrimitiveIn(variable)))
        {
            while (x.DegreeIn(variable) >= y.Degree)
            {
                x = y[y.Degree] * x - x[x.Degree] * Power(variable, x.Degree - y.Degree) * y;
            }
        }

        return y.IsZero ? x : One;
    }

    /// <summary>
    /// Puts a large integer ξ for the first variable, and reads the gcd of the two values as a number in base ξ (Char, Geddes and
    /// Gonnet 1989). The result is only a candidate.
    /// </summary>
    private static MultiPolynomial Heuristic(MultiPolynomial x, MultiPolynomial y, int attempt)
    {
        // The digits must hold the coefficients of the divisor times any factor that the two values share by chance.
        BigInteger radix = (BigInteger.One << (int)(Math.Min(x.Bits, y.Bits) + (8 << attempt))) + 2 * attempt + 1;
        List<MultiPolynomial> digits = [];
        for (MultiPolynomial rest = Common(At(x), At(y)); !rest.IsZero; rest = (rest - digits[^1]) / radix)
        {
            digits.Add(Digit(rest));
        }

        return Of(x.Variable!, 0, [.. digits]).PrimitiveIn(x.Variable!);

        MultiPolynomial At(MultiPolynomial p) =>
            Enumerable.Range(0, p.Degree + 1).Reverse().Aggregate(Zero, (sum, k) => sum * radix + p[k]);

        MultiPolynomial Digit(MultiPolynomial p) => p.Variable is null ? Integers.NearestZero(p.Constant, radix) : p.Map(Digit);
    }

    /// <summary>
    /// At least the degree of the gcd in the first variable. Putting residues for the other variables can only raise that
    /// degree, as long as a leading coefficient stays.
    /// </summary>
    private static int DegreeBound(MultiPolynomial x, MultiPolynomial y, int attempt)
    {
        SymbolicWork.Charge(x.Terms + y.Terms + x.Degree * y.Degree / 64.0);
        foreach (PrimeField field in PrimeField.All.Skip(attempt))
        {
            double[] Image(MultiPolynomial p) => ModularPolynomials.Trim(
                [.. Enumerable.Range(0, p.Degree + 1).Select(k => p[k].Evaluate(field, symbol => Residue(field, symbol)))]);

            if (Image(x) is var image && image.Length > x.Degree)
            {
                return field.Gcd(image, Image(y)).Length - 1;
            }
        }

        return x.Degree;
    }

    /// <summary>A residue that depends erratically on the prime and on the name of a symbol, and on nothing else.</summary>
    public static double Residue(PrimeField field, Indeterminate symbol) =>
        symbol.Name.Aggregate(field.Reduce(Math.Floor(field.Prime / Math.E)), (hash, c) => field.Pow(field.Reduce(hash + c), 5));

    private int DegreeIn(Indeterminate first) => Indeterminate.Compare(Variable, first) == 0 ? Degree : 0;

    private MultiPolynomial PrimitiveIn(Indeterminate first) =>
        IsZero ? this : DegreeIn(first) == 0 ? One : this / Common(_coefficients);

    /// <summary>The length of the integer that results when the heuristic has replaced every variable.</summary>
    private double PackedBits() => (Bits + 16) * Monomials().SelectMany(term => term.Powers)
        .GroupBy(power => power.Variable.Name, power => power.Power).Aggregate(1.0, (size, powers) => size * (powers.Max() + 1));
}
