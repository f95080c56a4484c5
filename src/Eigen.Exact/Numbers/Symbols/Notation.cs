using System.Globalization;

namespace Eigen.Exact;

/// <summary>How tightly a piece of text holds together, which decides where it needs brackets.</summary>
internal enum Binding
{
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// <summary>Part of an expression as text. Its sign is kept apart, for a sum to write it as + or -.</summary>
internal readonly record struct Phrase(string Text, Binding Binding = Binding.Atom, bool IsNegative = false)
{
    public override string ToString() => IsNegative ? "-" + Text : Text;
}

/// <summary>Writes expressions in Unicode, in ASCII with every operator spelled out, or in LaTeX.</summary>
internal sealed class Notation
{
    public static readonly Notation Unicode = new(SurdNotation.Unicode), Ascii = new(SurdNotation.Ascii);
    public static readonly Notation Latex = new(SurdNotation.Latex);

    private readonly SurdNotation _roots;

    private Notation(SurdNotation roots) => _roots = roots;

    public static Notation Of(string? format) => format switch { "A" or "a" => Ascii, "L" or "l" => Latex, _ => Unicode };

    public static Phrase Integer(BigInteger n) =>
        new(BigInteger.Abs(n).ToString(CultureInfo.InvariantCulture), Binding.Atom, n.Sign < 0);

    /// <summary>A term may be a sum itself, whose first sign then joins it to the others.</summary>
    public static Phrase Sum(IReadOnlyList<Phrase> terms) => terms.Count <= 1
        ? terms.FirstOrDefault(Integer(0))
        : new(
            terms[0] + string.Concat(
                terms.Skip(1).Select(term => $"{term}").Select(text => text[0] == '-' ? $" - {text[1..]}" : $" + {text}")),
            Binding.Sum);

    public Phrase Symbol(string name) =>
        new(this == Ascii ? name : this == Latex ? SymbolNames.Latex(name) : SymbolNames.Unicode(name));

    public Phrase Write(Symbolic x) => Write(x, [], []);

    /// <summary>An expression with further factors above its line, and further divisors below it.</summary>
    public Phrase Write(Symbolic x, IReadOnlyList<Phrase> factors, IReadOnlyList<Phrase> divisors)
    {
        List<(BigInteger Coefficient, Phrase[] Factors)> above = Terms(x.Numerator), below = Terms(x.Denominator);

        // A product of roots can hide an integer, as √2·√6 does. A sum that is only a factor shows its sign outside.
        BigInteger common = above.Concat(below)
            .Aggregate(BigInteger.Zero, (gcd, term) => BigInteger.GreatestCommonDivisor(gcd, term.Coefficient));
        bool negative = above.Count > 1 && above.TrueForAll(term => term.Coefficient.Sign < 0)
            && (factors.Count + divisors.Count > 0 || !x.Bottom.IsOne);
        Phrase top = above is [var single]
            ? Product([Integer(single.Coefficient / common), .. single.Factors, .. factors])
            : Product([Integer(negative ? -1 : 1), Polynomial(above, negative ? -common : common), .. factors]);
        return Quotient(top, Product([Polynomial(below, common), .. divisors]));

        Phrase Polynomial(List<(BigInteger Coefficient, Phrase[] Factors)> terms, BigInteger divisor) =>
            Sum([.. terms.Select(term => Product([Integer(term.Coefficient / divisor), .. term.Factors]))]);
    }

    public Phrase Product(IReadOnlyList<Phrase> factors)
    {
        bool negative = factors.Count(factor => factor.IsNegative) % 2 == 1;
        Phrase[] kept = [.. factors.Where(factor => factor.Text != "1").Select(factor => factor with { IsNegative = false })];
        if (kept.Length <= 1)
        {
            Phrase only = kept.FirstOrDefault(Integer(1));
            return negative
                ? new(Bracketed(only, Binding.Quotient), only.Binding == Binding.Quotient ? only.Binding : Binding.Product, true)
                : only;
        }

        return new(
            kept.Select(factor => Bracketed(factor, Binding.Product))
                .Aggregate((left, right) => left + Times(left, right) + right),
            Binding.Product,
            negative);
    }

    public Phrase Quotient(Phrase top, Phrase bottom) =>
        bottom is { Text: "1", IsNegative: false } ? top
        : new(
            this == Latex
                ? $"\\frac{{{top.Text}}}{{{bottom}}}"
                : $"{Bracketed(top with { IsNegative = false }, Binding.Quotient)}/{Bracketed(bottom, Binding.Power)}",
            Binding.Quotient,
            top.IsNegative);

    public Phrase Power(Phrase x, Phrase exponent) => exponent is { Text: "1", IsNegative: false }
        ? x
        : new(
            $"{Bracketed(x, Binding.Atom)}^{(this == Latex ? $"{{{exponent}}}" : Bracketed(exponent, Binding.Atom))}",
            Binding.Power);

    public Phrase Sqrt(Phrase x) => new(
        this == Ascii ? $"sqrt({x})" : this == Latex ? $"\\sqrt{{{x}}}" : "√" + Bracketed(x, Binding.Atom), Binding.Power);

    public Phrase Call(string function, Phrase x) =>
        this != Latex ? new($"{function}({x})")
        : function == "exp" ? new($"e^{{{x}}}", Binding.Power)
        : new($"\\{function}\\left({x}\\right)");

    private string Bracketed(Phrase x, Binding least) =>
        x.Binding >= least && !x.IsNegative ? x.Text : this == Latex ? $"\\left({x}\\right)" : $"({x})";

    // In Unicode an integer needs no sign before a root, a bracket or a name of one letter, as in 2t and 3√5.
    private string Times(string left, string right) =>
        this == Ascii ? "*"
        : this == Latex ? (char.IsAsciiDigit(right[0]) ? " \\cdot " : " ")
        : left.All(char.IsAsciiDigit)
            && (right[0] is '√' or '(' || (char.IsLetter(right[0]) && right is [_] or [_, '^', ..])) ? ""
        : "·";

    /// <summary>The terms of a polynomial, from the highest total degree down. Each has one integer root at most.</summary>
    private List<(BigInteger Coefficient, Phrase[] Factors)> Terms(Symbolic polynomial)
    {
        var groups = polynomial.Top.Monomials()
            .Select(term => (term.Coefficient, Roots: term.Powers.Select(power => power.Variable).Where(v => v.IsRoot).ToArray(),
                Symbols: term.Powers.Where(power => !power.Variable.IsRoot).ToArray()))
            .GroupBy(term => (Monomial: SortKey(term.Symbols), IsImaginary: term.Roots.Contains(Indeterminate.ImaginaryUnit)))
            .OrderByDescending(group => group.First().Symbols.Sum(power => power.Power))
            .ThenBy(group => group.Key.Monomial, StringComparer.Ordinal).ThenBy(group => group.Key.IsImaginary);
        List<(BigInteger, Phrase[])> terms = [];
        foreach (var group in groups)
        {
            SurdInteger number = group.Aggregate(SurdInteger.Zero, (sum, term) => sum + term.Roots.Select(root => root.Storey)
                .OfType<Tower>().Aggregate(SurdInteger.Of(term.Coefficient), (product, storey) => product * storey.Root));
            Phrase[] rest = [.. group.Key.IsImaginary ? [new Phrase("i")] : (Phrase[])[],
                .. group.First().Symbols.Select(power => Power(Symbol(power.Variable.Name), Integer(power.Power)))];
            terms.AddRange(_roots.Expanded(number).Select(term =>
                (term.Coefficient, (Phrase[])[.. term.Roots.Select(root => new Phrase(root, Binding.Power)), .. rest])));
        }

        return terms;

        // In ordinal order of this text, earlier symbols and higher powers come first.
        static string SortKey((Indeterminate Variable, int Power)[] symbols) =>
            string.Concat(
                symbols.Select(power => FormattableString.Invariant($"{power.Variable.Name} {int.MaxValue - power.Power}")));
    }
}
