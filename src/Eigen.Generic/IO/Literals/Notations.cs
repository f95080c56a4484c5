using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>Rewrites the entries of literals from the notations of Python, Mathematica and LaTeX into plain ones.</summary>
internal static partial class Notations
{
    /// <summary>The deepest nesting of fractions and roots in LaTeX that is undone.</summary>
    private const int MostDepth = 8;

    /// <summary>np.float64(2.5) is 2.5, Fraction(1, 2) is 1/2, 1.*^-5 is 1.e-5, and (3 I)/4 is 3/4i.</summary>
    public static string FromCode(string cell)
    {
        cell = Module().Replace(cell, "");
        cell = Constructor().Match(cell) is { Success: true } call ? call.Groups["value"].Value : cell;
        cell = Fraction().Replace(cell, "$1/$2");
        cell = Precision().Replace(cell, "").Replace("*^", "e", StringComparison.Ordinal);
        cell = HalfPower().Replace(MathematicaRoot().Replace(cell, "sqrt($1)"), "sqrt($1)");
        return WithUnitLast(cell);
    }

    /// <summary>\frac{1}{2} is 1/2, \sqrt{2} is sqrt(2), and 1.5 \cdot 10^{-3} is 1.5e-3.</summary>
    public static string FromLatex(string cell)
    {
        cell = Spacing().Replace(cell, " ").Replace(@"\%", "%", StringComparison.Ordinal)
            .Replace("{,}", ",", StringComparison.Ordinal);
        cell = PowerOfTen().Replace(Upright().Replace(cell, "$1"), "e$1");
        for (int depth = 0; depth < MostDepth && cell.Contains('\\'); depth++)
        {
            cell = LatexRoot().Replace(cell, "sqrt(${x})");
            cell = LatexPower().Replace(cell, "^($1)");
            cell =
                LatexFraction().Replace(cell, match => $"{Operand(match.Groups["p"].Value)}/{Operand(match.Groups["q"].Value)} ");
        }

        cell = Times().Replace(LatexPower().Replace(cell, "^($1)"), "*");
        cell = string.Join(' ', cell.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return WithUnitLast(cell is ['-' or '+', ' ', ..] ? cell[0] + cell[1..].TrimStart() : cell);

        static string Operand(string text) => Atom().IsMatch(text = text.Trim()) ? text : $"({text})";
    }

    /// <summary>Makes 2 I into 2I, and I/2 into 1/2I. A real part may precede.</summary>
    private static string WithUnitLast(string cell) => Imaginary().Match(cell) is { Success: true, Groups: var parts }
        && (parts["q"].Success || parts["p"].Success)
        ? $"{parts["real"]}{(parts["p"].Success ? parts["p"].Value : "1")}{parts["q"]}{parts["unit"]}"
        : cell;

    [GeneratedRegex(@"\b(np|numpy|math|sp|sympy)\.(?=[a-zA-Z])")]
    private static partial Regex Module();

    [GeneratedRegex(
        """^((float|u?int|complex)[0-9]+|c?longdouble|Decimal|mpf|Float|Integer|big)\(['"]?(?<value>[^,'"]*)['"]?\)$""")]
    private static partial Regex Constructor();

    [GeneratedRegex(@"\b(?:Fraction|Rational)\((-?[0-9]+), ?([0-9]+)\)")]
    private static partial Regex Fraction();

    [GeneratedRegex("(?<=[0-9.])`{1,2}[0-9.]*")]
    private static partial Regex Precision();

    [GeneratedRegex(@"Sqrt\[([^\[\]]*)\]")]
    private static partial Regex MathematicaRoot();

    [GeneratedRegex(@"(?<![\w.^])([0-9]+)\^\(1/2\)")]
    private static partial Regex HalfPower();

    [GeneratedRegex(
        @"^(?<real>(-?[0-9./e+-]+ )?[-+] ?)?(?<open>\()?((?<p>[0-9][0-9./e+-]*) *\*?)?(?<unit>[iI])(?(open)\))(?<q>/[0-9]+)?$")]
    private static partial Regex Imaginary();

    [GeneratedRegex(@"\\([,;:! ]|q?quad\b|hline\b|displaystyle\b|left\b|right\b|phantom\{[^{}]*\})|~")]
    private static partial Regex Spacing();

    [GeneratedRegex(@"\\(?:mathrm|mathit|text|mathbf)\{([^{}]*)\}")]
    private static partial Regex Upright();

    [GeneratedRegex(@"(?<=[0-9.]) *\\(?:cdot|times) *10\^\{?([-+]?[0-9]+)\}?")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(@"\\sqrt *(\{(?<x>[^{}]*)\}|(?<x>[0-9]))")]
    private static partial Regex LatexRoot();

    [GeneratedRegex(@"\^\{([^{}]*)\}")]
    private static partial Regex LatexPower();

    // 2\frac{1}{2} may be a product or a mixed number, so it is left as it is, and refused.
    [GeneratedRegex(@"(?=\\)(?<![0-9] *)\\[dt]?frac *(\{(?<p>[^{}]*)\}|(?<p>[0-9])) *(\{(?<q>[^{}]*)\}|(?<q>[0-9]))")]
    private static partial Regex LatexFraction();

    [GeneratedRegex(@"\\(cdot|times)\b")]
    private static partial Regex Times();

    [GeneratedRegex(@"^(-?[0-9.]+|\w|sqrt\([^()]*\))$")]
    private static partial Regex Atom();
}
