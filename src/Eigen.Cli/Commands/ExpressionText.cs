using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

internal enum Notation
{
    Unicode,
    Ascii,
    Latex,
}

/// <summary>Expressions in a result: ASCII in JSON and CSV, and for people the notation that they chose.</summary>
internal sealed class ExpressionText(Notation notation)
{
    // About ten lines of a terminal. Nobody reads more, so more is shown only in a notation that was asked for.
    private const int LongestShown = 1000;

    private string? Format => notation switch { Notation.Ascii => "A", Notation.Latex => "L", _ => null };

    public static ChoiceOption<Notation> NewOption() => new("--notation", "How a table writes expressions.", Notation.Unicode);

    public static string Ascii(IFormattable x) => x.ToString("A", CultureInfo.InvariantCulture);

    public string Shown(IFormattable x) => x.ToString(Format, CultureInfo.InvariantCulture) is var text
        && (text.Length <= LongestShown || notation != Notation.Unicode)
        ? text
        : FormattableString.Invariant($"({text.Length:N0} characters; --format json or --notation ascii gives them)");

    public Value Of(IFormattable? x) => x is null ? Value.None : ((Value)Ascii(x)).ShownAs(Shown(x));

    /// <summary>In JSON the coefficients from the constant term up, and for people the polynomial in a variable.</summary>
    public Value Of(Polynomial<Symbolic> p, string variable) =>
        Value.List(p.Coefficients.Select(c => (Value)Ascii(c))).ShownAs(Shown(Formula.Of(p, variable)));

    public Value Vector(IReadOnlyList<IFormattable> entries) =>
        Value.List(entries.Select(x => (Value)Ascii(x))).ShownAs($"({string.Join(", ", entries.Select(Shown))})");

    /// <summary>A list of polynomials that must not be zero.</summary>
    public Value Nonzero(IReadOnlyList<Symbolic> polynomials) => Value.List(polynomials.Select(x => (Value)Ascii(x)))
        .ShownAs(string.Join("; ", polynomials.Select(x => Shown(x)).DefaultIfEmpty("nothing")));

    public void Matrix(Result result, string key, string? label, int order, Func<int, int, IFormattable> entry) =>
        result.Parts.Add(new MatrixPart(key, label, order, order, (i, j) => Of(entry(i, j))));
}
