namespace Eigen.Exact;

/// <summary>exp(At) and Aⁿ from the residues of the resolvent, which need no eigenvectors.</summary>
/// <remarks>
/// With m the minimal polynomial, (zI − A)⁻¹ = B(z)/m(z) for a matrix polynomial B. If Nₖ is the coefficient of (z − λ)⁻ᵏ⁻¹ in
/// that, then φ(A) = Σ Nₖ·φ⁽ᵏ⁾(λ)/k! over all k and all eigenvalues λ. The roots of one irreducible factor f share their Nₖ, as
/// polynomials in λ modulo f.
/// </remarks>
internal sealed class ClosedForms
{
    private readonly SymbolicSpectrum _spectrum;
    private readonly string _variable, _root;
    private readonly Symbolic _x;
    private readonly Watch _watch;

    // The coefficients of B, from the highest power down.
    private readonly List<Matrix<Symbolic>> _adjugate = [];

    public ClosedForms(SymbolicSpectrum spectrum, string variable, Watch watch)
    {
        (_spectrum, _variable, _x, _watch) = (spectrum, variable, Symbolic.Symbol(variable), watch);
        _root = SymbolNames.Fresh("z", [.. spectrum.Symbols, variable]);
        Matrix<Symbolic> identity = Matrix.Identity<Symbolic>(spectrum.Algebra.A.Rows);
        for (int k = spectrum.Minimal.Degree; k > 0; k--)
        {
            _adjugate.Add(
                _adjugate.Count == 0 ? identity : spectrum.Algebra.Times(_adjugate[^1], watch) + spectrum.Minimal[k] * identity);
        }
    }

    /// <summary>φ⁽ᵏ⁾(λ)/k! is tᵏ/k! times exp(λt).</summary>
    public FormulaMatrix Exponential() => Assemble(pole =>
    {
        Polynomial<Symbolic>[] weights = Weights(pole, _ => _x);
        if (pole.Quadratic is not { Oscillates: true } roots)
        {
            return parts => pole.OverRoots(pole.Combine(parts, weights), _root, Growth);
        }

        // For λ = μ ± iω the two terms (u ± iωv)·exp(λt) add up to 2·exp(μt)·(u·cos ωt − ωv·sin ωt).
        Formula angle = Formula.WithRoot(0, roots.Scale * _x, -roots.Radicand);
        return parts =>
        {
            Polynomial<Symbolic> p = pole.Combine(parts, weights);
            Formula cosine = Formula.Of(2 * (p[0] + p[1] * roots.Mean), new FormulaFactor.Call("cos", angle));
            Formula sine =
                Formula.WithRoot(0, -2 * p[1] * roots.Scale, -roots.Radicand).Times(1, new FormulaFactor.Call("sin", angle));
            return Formula.Sum([cosine, sine]).Times(1, Growth(Formula.Of(roots.Mean)));
        };
    });

    /// <summary>φ⁽ᵏ⁾(λ)/k! is the binomial coefficient (n k) times λⁿ⁻ᵏ, which at λ = 0 is 1 for n = k and otherwise 0.</summary>
    public FormulaMatrix Power() => Assemble(pole =>
    {
        if (pole.Factor == Polynomial<Symbolic>.Variable)
        {
            return parts => Formula.Sum(parts.Select((part, k) => Formula.Of(part[0], new FormulaFactor.Delta(_x, k))));
        }

        Polynomial<Symbolic> inverse = Polynomial<Symbolic>.Variable.InverseModulo(pole.Factor);
        Polynomial<Symbolic>[] weights = Weights(pole, k => (_x - k) * inverse);
        return parts => pole.OverRoots(
            pole.Combine(parts, weights), _root, lambda => lambda.Is(1) ? [] : [new FormulaFactor.Power(lambda, _x)]);
    });

    private FormulaFactor[] Growth(Formula lambda) => lambda.Is(0) ? [] : [new FormulaFactor.Call("exp", lambda.Times(_x))];

    /// <summary>w₀ = 1 and wₖ₊₁ = wₖ·ratio(k)/(k + 1), modulo the factor.</summary>
    private static Polynomial<Symbolic>[] Weights(Pole pole, Func<int, Polynomial<Symbolic>> ratio)
    {
        List<Polynomial<Symbolic>> weights = [Polynomial<Symbolic>.One];
        for (int k = 0; k + 1 < pole.Order; k++)
        {
            weights.Add(weights[k] * ratio(k) * (Symbolic.One / (k + 1)) % pole.Factor);
        }

        return [.. weights];
    }

    /// <summary>Sums the terms of all poles, given for each pole the way from the Nₖ of an entry to its term.</summary>
    private FormulaMatrix Assemble(Func<Pole, Func<Polynomial<Symbolic>[], Formula>> term)
    {
        int n = _spectrum.Algebra.A.Rows;
        Pole[] poles =
            Array.ConvertAll(_spectrum.Factors, factor => new Pole(factor.Structure, _spectrum.Minimal, _watch.Silent));
        Func<Polynomial<Symbolic>[], Formula>[] terms = [.. poles.Select(term)];
        var entries = new Formula[n * n];
        for (int k = 0; k < entries.Length; k++)
        {
            var b = Polynomial<Symbolic>.Create(_adjugate.Count - 1, power => _adjugate[^(power + 1)][k / n, k % n]);
            entries[k] = Formula.Sum(poles.Select((pole, p) => terms[p](pole.Residues(b))));
            _watch.Report(k + 1, entries.Length);
        }

        // The divisor in a sum over roots vanishes where one of them meets any other eigenvalue.
        SymbolicSpectrum spectrum = _spectrum;
        IEnumerable<int> all = Enumerable.Range(0, poles.Length);
        return new(n, _variable, (i, j) => entries[i * n + j], watch => SymbolicFactoring.DistinctFactors(
            entries.SelectMany(entry => entry.Coefficients).Select(c => c.Denominator).Concat(spectrum.Denominators)
                .Concat(all.Where(k => poles[k].Factor.Degree > 2).SelectMany(k => spectrum.Meetings(k, all, watch))),
            watch));
    }

    /// <summary>The roots λ of one factor, as poles of 1/m(z) = 1/((z − λ)ᵉ·g(z)).</summary>
    private sealed class Pole
    {
        // The Taylor coefficients of 1/g at λ, each times the divisor. Above degree 2 that is g(λ)ᵉ, whose inverse modulo the
        // factor would be far longer than the rest of the formula.
        private readonly Polynomial<Symbolic>[] _series;
        private readonly Polynomial<Symbolic> _divisor;

        public Pole(JordanStructure<Symbolic> structure, Polynomial<Symbolic> minimal, Watch watch)
        {
            (Factor, Order) = (structure.Factor, structure.Blocks[0]);
            Quadratic = Factor.Degree == 2 ? QuadraticRoots.Of(Factor, watch) : null;
            Polynomial<Symbolic>[] g = Taylor(minimal, 2 * Order)[Order..];
            List<Polynomial<Symbolic>> powers = [Polynomial<Symbolic>.One], u = [Polynomial<Symbolic>.One];
            for (int j = 1; j <= Order; j++)
            {
                powers.Add(powers[^1] * g[0] % Factor);
            }

            // Coefficient j of 1/g is uⱼ/g₀ʲ⁺¹.
            for (int j = 1; j < Order; j++)
            {
                u.Add(
                    -Combine([.. Enumerable.Range(1, j).Select(i => g[i] * powers[i - 1] % Factor)], [.. Enumerable.Reverse(u)]));
            }

            Polynomial<Symbolic> scale = Factor.Degree <= 2 ? powers[^1].InverseModulo(Factor) : Polynomial<Symbolic>.One;
            _divisor = powers[^1] * scale % Factor;
            _series = [.. u.Select((part, j) => part * powers[Order - 1 - j] * scale % Factor)];
        }

        public Polynomial<Symbolic> Factor { get; }

        /// <summary>e, the size of the largest Jordan block.</summary>
        public int Order { get; }

        public QuadraticRoots? Quadratic { get; }

        /// <summary>The Nₖ of b(z)/m(z), each times the divisor.</summary>
        public Polynomial<Symbolic>[] Residues(Polynomial<Symbolic> b)
        {
            Polynomial<Symbolic>[] taylor = Taylor(b, Order);
            return [.. Enumerable.Range(0, Order).Select(k => Combine(taylor, [.. _series.Take(Order - k).Reverse()]))];
        }

        /// <summary>Σ xₖyₖ modulo the factor, over the shorter list.</summary>
        public Polynomial<Symbolic> Combine(Polynomial<Symbolic>[] x, Polynomial<Symbolic>[] y) =>
            x.Zip(y).Aggregate(Polynomial<Symbolic>.Zero, (sum, pair) => sum + pair.First * pair.Second) % Factor;

        /// <summary>The sum of p(λ)·function(λ) over the divisor, at all roots λ. Above degree 2 they go by a name.</summary>
        public Formula OverRoots(Polynomial<Symbolic> p, string name, Func<Formula, FormulaFactor[]> function)
        {
            if (Factor.Degree == 1 || p.IsZero)
            {
                return Formula.Of(p[0], function(Formula.Of(-Factor[0])));
            }

            return Quadratic is { } roots
                ? Formula.Sum(((int[])[-1, 1]).Select(sign =>
                    roots.At(p, sign).Times(1, function(roots.At(Polynomial<Symbolic>.Variable, sign)))))
                : Formula.Of(1, new FormulaFactor.RootSum(
                    Factor, name, Formula.Of(p, name).Times(1, function(Formula.Of(Symbolic.Symbol(name)))), _divisor));
        }

        /// <summary>The first Taylor coefficients of p at λ.</summary>
        private Polynomial<Symbolic>[] Taylor(Polynomial<Symbolic> p, int count)
        {
            var coefficients = new Polynomial<Symbolic>[count];
            for (int k = 0; k < count; k++)
            {
                p = k == 0 ? p : p.Derivative() * (Symbolic.One / k);
                coefficients[k] = p % Factor;
            }

            return coefficients;
        }
    }
}
