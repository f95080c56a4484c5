namespace Eigen.Exact;

/// <summary>Writes an algebraic number with square roots, if that can be done.</summary>
/// <remarks>
/// It can just if the Galois group has an order 2ᵏ. Such a group keeps the conjugates together in pairs, so α has a conjugate β
/// for which α + β and (α − β)² have at most half its degree, and α = (α + β ± √((α − β)²))/2. Those two are written in the same
/// way. The search is numerical, and its result is checked exactly.
/// </remarks>
internal static class Constructible
{
    /// <summary>The pairs of roots give a polynomial of degree d(d − 1)/2 to factor, which is 120 at this degree.</summary>
    public const int HighestDegree = 16;

    public static ComplexNumber<Surd>? Express(AlgebraicNumber alpha)
    {
        int n = alpha.Degree;
        if (n <= 2 || n > HighestDegree || !int.IsPow2(n))
        {
            return alpha.ClosedForm;
        }

        Polynomial<Rational> f = alpha.MinimalPolynomial;
        Rational[] p = PowerSums(f, n * (n - 1));
        AlgebraicNumber[] sums = LowRoots(n, k => (Binomial(p, k, 1) - Rational.ScaleB(p[k], k)) / 2);
        AlgebraicNumber[] squares = sums.Length == 0 ? [] : LowRoots(n, k => Binomial(p, 2 * k, -1) / 2);
        Enclosure a = alpha.IsolatingDisc;
        return (
            from beta in AlgebraicNumber.RootsOf([IntegerPolynomial.From(f)], null, default)
            let b = beta.Value.IsolatingDisc
            let error = a.Radius + b.Radius
            let gap = a.Center - b.Center
            from sum in Near(sums, a.Center + b.Center, error)
            from square in Near(squares, gap * gap, error * (2 * Scalar<ComplexNumber<Rational>>.Abs1(gap).Real + error))
            from sign in (int[])[-1, 1]
            select (sum + ComplexNumber<Surd>.Sqrt(square) * (Surd)sign) / (Surd)2)
            .Where(x => a.Contains(x) && ComplexNumber<Surd>.IsZero(f.To<ComplexNumber<Surd>>().Evaluate(x)))
            .Cast<ComplexNumber<Surd>?>().FirstOrDefault();
    }

    /// <summary>Those of some numbers that may lie in a disc, written with square roots.</summary>
    private static IEnumerable<ComplexNumber<Surd>> Near(
        AlgebraicNumber[] numbers, ComplexNumber<Rational> center, Rational radius) =>
        numbers.Where(x => (x.IsolatingDisc.Center - center).MagnitudeSquared <= Rational.Pow(radius + x.IsolatingDisc.Radius, 2))
            .Select(Express).OfType<ComplexNumber<Surd>>();

    /// <summary>Σ (αᵢ + sign·αⱼ)ᵏ over all i and j, from the power sums of the αᵢ.</summary>
    private static Rational Binomial(Rational[] p, int k, int sign)
    {
        (Rational sum, Rational binomial) = (0, 1);
        for (int j = 0; j <= k; binomial = binomial * sign * (k - j) / (j + 1), j++)
        {
            sum += binomial * p[j] * p[k - j];
        }

        return sum;
    }

    /// <summary>Newton's identities, from a monic polynomial to the sums of the powers of its roots.</summary>
    private static Rational[] PowerSums(Polynomial<Rational> f, int highest)
    {
        int n = f.Degree;
        var p = new Rational[highest + 1];
        p[0] = n;
        for (int k = 1; k <= highest; k++)
        {
            p[k] = -Enumerable.Range(1, Math.Min(k, n))
                .Aggregate(Rational.Zero, (sum, i) => sum + f[n - i] * (i == k ? k : p[k - i]));
        }

        return p;
    }

    /// <summary>Of n(n − 1)/2 numbers that are given by their power sums, those whose degree divides n/2.</summary>
    private static AlgebraicNumber[] LowRoots(int n, Func<int, Rational> powerSum)
    {
        int count = n * (n - 1) / 2;
        Rational[] p = [count, .. Enumerable.Range(1, count).Select(powerSum)], descending = new Rational[count + 1];
        descending[0] = 1;
        for (int k = 1; k <= count; k++)
        {
            descending[k] = -Enumerable.Range(1, k).Aggregate(Rational.Zero, (sum, i) => sum + p[i] * descending[k - i]) / k;
        }

        IEnumerable<IntegerPolynomial> factors = IntegerFactoring
            .Factor([IntegerPolynomial.From(Polynomial<Rational>.Create(count, k => descending[count - k]))], default)
            .Select(part => part.Factor).Where(factor => n / 2 % factor.Degree == 0);
        return [.. AlgebraicNumber.RootsOf([.. factors], null, default).Select(root => root.Value)];
    }
}
