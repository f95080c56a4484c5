using System.Globalization;
using System.Text;

namespace Eigen.Exact;

/// <summary>Writes a <see cref="Surd"/> over one denominator, with one integer root in each term, by rising radicand.</summary>
/// <param name="times">What stands between two factors.</param>
/// <param name="root">The root of a radicand, given whether that is a bare integer.</param>
/// <param name="fraction">A quotient, given whether its numerator is a single term.</param>
internal sealed class SurdNotation(string times, Func<string, bool, string> root, Func<string, string, bool, string> fraction)
{
    public static readonly SurdNotation Unicode = new("", (x, bare) => bare ? $"√{x}" : $"√({x})", Slashed);
    public static readonly SurdNotation Ascii = new("*", (x, _) => $"sqrt({x})", Slashed);
    public static readonly SurdNotation Latex = new("", (x, _) => $"\\sqrt{{{x}}}", (n, d, _) => $"\\frac{{{n}}}{{{d}}}");

    public string Write(Surd x)
    {
        Term[] terms = Terms(x.Numerator);
        BigInteger common =
            terms.Aggregate(x.Denominator, (gcd, term) => BigInteger.GreatestCommonDivisor(gcd, term.Coefficient));
        if (common == x.Denominator)
        {
            return Sum(terms, common);
        }

        bool negative = terms.All(term => term.Coefficient.Sign < 0);
        return (negative ? "-" : "") + fraction(
            Sum(terms, negative ? -common : common), Digits(x.Denominator / common), terms.Length == 1);
    }

    /// <summary>Each term as its integer and the text of its roots.</summary>
    public IEnumerable<(BigInteger Coefficient, string[] Roots)> Expanded(SurdInteger x) =>
        Terms(x).Select(term => (term.Coefficient, Roots(term)));

    private static string Slashed(string numerator, string denominator, bool single) =>
        single ? $"{numerator}/{denominator}" : $"({numerator})/{denominator}";

    private static string Digits(BigInteger n) => n.ToString(CultureInfo.InvariantCulture);

    private string[] Roots(Term term) =>
        term.Radicand.IsOne ? term.NestedRoots : [root(Digits(term.Radicand), true), .. term.NestedRoots];

    private Term[] Terms(SurdInteger x) =>
        [.. Expand(x).OrderBy(term => string.Concat(term.NestedRoots), StringComparer.Ordinal).ThenBy(term => term.Radicand)];

    private IEnumerable<Term> Expand(SurdInteger x)
    {
        if (x.Top is null)
        {
            return x.IsZero ? [] : [new Term(x.Constant, 1, [])];
        }

        string? nested = x.Top.IsNested ? root(Sum(Terms(x.Top.Radicand), 1), false) : null;
        return Expand(x.A).Concat(Expand(x.B).Select(term =>
            nested is null
                ? term.TimesRoot(x.Top.Radicand.Constant)
                : term with { NestedRoots = [.. term.NestedRoots, nested] }));
    }

    private string Sum(Term[] terms, BigInteger divisor)
    {
        var text = new StringBuilder();
        foreach (Term term in terms)
        {
            BigInteger coefficient = term.Coefficient / divisor, size = BigInteger.Abs(coefficient);
            string[] roots = Roots(term);
            text.Append(text.Length > 0 ? (coefficient.Sign < 0 ? " - " : " + ") : (coefficient.Sign < 0 ? "-" : ""))
                .AppendJoin(times, size.IsOne && roots.Length > 0 ? roots : roots.Prepend(Digits(size)));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>Coefficient·√Radicand, times the nested roots, which are already text.</summary>
    private sealed record Term(BigInteger Coefficient, BigInteger Radicand, string[] NestedRoots)
    {
        public Term TimesRoot(BigInteger n)
        {
            BigInteger shared = BigInteger.GreatestCommonDivisor(Radicand, n);
            return this with { Coefficient = Coefficient * shared, Radicand = Radicand / shared * (n / shared) };
        }
    }
}
