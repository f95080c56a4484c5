namespace Eigen.Exact;

/// <summary>
/// A closed form: a sum of <see cref="Symbolic"/> coefficients times square roots, exponentials, cosines, sines, powers, and sums
/// over the roots of a polynomial. It is a result to print or to evaluate, and has no arithmetic.
/// </summary>
public sealed partial class Formula : IFormattable
{
    private readonly (Symbolic Coefficient, FormulaFactor[] Factors)[] _terms;

    private Formula(IEnumerable<(Symbolic Coefficient, FormulaFactor[] Factors)> terms) =>
        _terms = [.. terms.Where(term => !Symbolic.IsZero(term.Coefficient))];

    /// <summary>The coefficients, at every depth.</summary>
    internal IEnumerable<Symbolic> Coefficients =>
        _terms.SelectMany(term => term.Factors.SelectMany(factor => factor.Coefficients).Prepend(term.Coefficient));

    /// <summary>A polynomial in a named variable, with its terms collected by powers of that.</summary>
    /// <exception cref="ArgumentException">The variable is no name, or is a symbol of a coefficient.</exception>
    public static Formula Of(Polynomial<Symbolic> p, string variable)
    {
        ArgumentNullException.ThrowIfNull(p);
        Symbolic z = Symbolic.Symbol(variable);
        return Symbolic.SymbolsOf(p.Coefficients).Contains(z.Symbols[0])
            ? throw new ArgumentException(
                $"The coefficients hold {variable}, so the variable needs another name.", nameof(variable))
            : Sum(p.Coefficients.Select((c, k) => k == 0 ? Of(c) : Of(c, new FormulaFactor.Group(Of(Symbolic.Pow(z, k)))))
                .Reverse());
    }

    /// <summary>The value in double precision, given one for each symbol. Square roots are the principal ones.</summary>
    /// <remarks>Terms that cancel cost digits, as they do near values at which a denominator vanishes.</remarks>
    /// <exception cref="ArgumentException">A symbol has no value, or two.</exception>
    public Complex Evaluate(params IEnumerable<(string Symbol, Complex Value)> values) => Evaluate(SymbolNames.Table(values));

    /// <summary>The exact value, with numbers or expressions put for some of the symbols.</summary>
    /// <exception cref="ArgumentException">A name is not that of a symbol, or is given twice.</exception>
    /// <exception cref="DivideByZeroException">A denominator vanishes at these values.</exception>
    /// <exception cref="NotSupportedException">
    /// The value is no <see cref="Symbolic"/>: a symbol is left under a root or in an exponent, or exp, cos or sin is not taken
    /// at 0.
    /// </exception>
    public Symbolic Substitute(params IEnumerable<(string Symbol, Symbolic Value)> values) =>
        SymbolicWork.Run(default, () => Substitute(SymbolNames.Table(values), AtZero));

    /// <summary>The formula in Unicode.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The formula in Unicode for no format, in ASCII that SymPy reads for A, and in LaTeX for L.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) => Write(Notation.Of(format)).ToString();

    internal static Formula Of(Symbolic coefficient, params FormulaFactor[] factors) => new([(coefficient, factors)]);

    internal static Formula Sum(IEnumerable<Formula> parts) => new(parts.SelectMany(part => part._terms));

    /// <summary>u + v√r over one denominator. The root of a real number becomes part of the coefficient.</summary>
    internal static Formula WithRoot(Symbolic u, Symbolic v, Symbolic r)
    {
        if (Symbolic.IsZero(v) || (r.IsConstant && Symbolic.IsRealNumber(r)))
        {
            return Of(Symbolic.IsZero(v) ? u : u + v * Symbolic.Sqrt(r));
        }

        // Where v has r in its denominator, (vr)/√r is the shorter form.
        bool divides = !r.Numerator.IsConstant && (v * r).Denominator.TotalDegree < v.Denominator.TotalDegree;
        v = divides ? v * r : v;
        Symbolic d = Symbolic.CommonDenominator([u, v]);
        var root = new FormulaFactor.Root(r, divides);
        return Symbolic.IsZero(u) ? Of(v, root) : Sum([Of(u * d), Of(v * d, root)]).Times(1 / d);
    }

    /// <summary>The product with a coefficient and some factors. A sum is put in brackets, and not multiplied out.</summary>
    internal Formula Times(Symbolic coefficient, params FormulaFactor[] factors) => _terms.Length <= 1
        ? new(_terms.Select(term => (term.Coefficient * coefficient, (FormulaFactor[])[.. term.Factors, .. factors])))
        : factors.Length == 0 && coefficient == Symbolic.One ? this
        : Of(coefficient, [new FormulaFactor.Group(this), .. factors]);

    /// <summary>Whether the formula is plainly this integer.</summary>
    internal bool Is(int value) => value == 0 ? _terms.Length == 0 : _terms is [(var coefficient, [])] && coefficient == value;

    internal Phrase Write(Notation notation) => Notation.Sum([.. _terms.Select(term => notation.Write(
        term.Coefficient,
        [.. term.Factors.Where(factor => !factor.IsDivisor).Select(factor => factor.Write(notation))],
        [.. term.Factors.Where(factor => factor.IsDivisor).Select(factor => factor.Write(notation))]))]);

    internal Complex Evaluate(Dictionary<string, Complex> values) => _terms.Aggregate(Complex.Zero, (sum, term) =>
        sum + term.Factors.Aggregate(Evaluate(term.Coefficient, values), (product, factor) => product * factor.Evaluate(values)));

    /// <summary>The exact value, given a way to evaluate the functions exp, cos and sin by name.</summary>
    internal Symbolic Substitute(Dictionary<string, Symbolic> values, Func<string, Symbolic, Symbolic> call) =>
        _terms.Aggregate(Symbolic.Zero, (sum, term) => sum + term.Factors.Aggregate(
            term.Coefficient.Substitute(values),
            (product, factor) => product * factor.Substitute(values, call)));

    internal static Complex Evaluate(Symbolic x, Dictionary<string, Complex> values)
    {
        // The quotient is formed exactly, so that neither cancellation nor the range of a double spoils a coefficient.
        Symbolic exact =
            x.Substitute(x.Symbols.Select(name => values.TryGetValue(name, out Complex value) && Complex.IsFinite(value)
            ? (name, Scalar<Symbolic>.From(value))
            : throw new ArgumentException($"The symbol {name} needs a finite value.", nameof(values))));
        return (Complex)exact.ToNumber();
    }

    private static Symbolic AtZero(string function, Symbolic x) => Symbolic.IsZero(x)
        ? function == "sin" ? 0 : 1
        : throw new NotSupportedException($"{function}({MatrixText.Brief(x)}) has no exact value as a Symbolic. Use Evaluate.");
}
