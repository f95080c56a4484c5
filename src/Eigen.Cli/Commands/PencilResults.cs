using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>What every command says of a pencil beside its finite eigenvalues, and the exact results for one.</summary>
internal static class PencilResults
{
    /// <summary>Adds the count of infinite eigenvalues and whether the pencil is singular, after the leading fields.</summary>
    /// <param name="result">The result.</param>
    /// <param name="source">The pencil.</param>
    /// <param name="infinite">The number of infinite eigenvalues.</param>
    /// <param name="normalRank">The normal rank.</param>
    /// <param name="number">The arithmetic that decided on them, or null if they are exact.</param>
    public static Result Counts(this Result result, PencilSource source, int infinite, int normalRank, NumberType? number = null)
    {
        bool isSingular = normalRank < source.Order;
        result.Parts.InsertRange(result.Parts.TakeWhile(part => part is FieldPart).Count(),
        [
            new FieldPart("infinite", "Infinite eigenvalues", infinite),
            new FieldPart("singular", isSingular ? "Singular" : null, isSingular),
            new FieldPart("normalRank", isSingular ? "Normal rank" : null, normalRank),
        ]);
        string what = source.IsPencil ? "pencil" : "polynomial", how = number is null ? "" : $" to the precision of {number}";
        return !isSingular ? result : result.Text(
            $"The {what} is singular{how}: its determinant is zero for every λ. "
            + $"Its eigenvalues are the points where its rank falls below {normalRank}.");
    }

    /// <summary>The exact eigenvalues.</summary>
    public static PencilEigenvalues<AlgebraicNumber> Algebraic(PencilSource source, EigenOptions options) => source.IsComplex
        ? source.Pencil<ComplexNumber<Rational>>().Eigenvalues(options)
        : source.Pencil<Rational>().Eigenvalues(options);

    /// <summary>The proved eigenvalues.</summary>
    public static PencilEigenvalues<CertifiedEigenvalue> Certified(PencilSource source, int digits, ExactOptions options) =>
        source.IsComplex
            ? source.Pencil<ComplexNumber<Rational>>().CertifiedEigenvalues(digits, options)
            : source.Pencil<Rational>().CertifiedEigenvalues(digits, options);

    /// <summary><c>eigen exact --pencil</c>: the determinant, and each eigenvalue with its minimal polynomial.</summary>
    public static Result Exact(Invocation call, PencilSource source)
    {
        var options = new ExactOptions { CancellationToken = call.CancellationToken };
        PencilEigenvalues<AlgebraicNumber> values =
            Algebraic(source, new() { CancellationToken = call.CancellationToken, Progress = call.Progress });
        bool real = values.All(value => value.IsReal), closed = values.Any(value => value.Degree <= 2);
        Value determinant = source.IsComplex
            ? Value.Polynomial(source.Pencil<ComplexNumber<Rational>>().Determinant(options))
            : Value.Polynomial(source.Pencil<Rational>().Determinant(options));
        return new Result($"The exact spectrum of {source.Name}")
            .Field("characteristic", "det(A - zB)", determinant)
            .Table(
                "eigenvalues",
                "Finite eigenvalues",
                [
                    new("closedForm", closed ? "closed form" : null), new("re", real ? "value" : "real part"),
                    new("im", real ? null : "imaginary part"), new("radius", null),
                    new("multiplicity", values.Distinct().Count() < values.Count ? "times" : null), new("rootOf", "root of"),
                ],
                values.CountBy(value => value).Select(same => (Value[])
                [
                    same.Key.Degree > 2 ? Value.None : Value.Verbatim(same.Key.ToString(null, CultureInfo.InvariantCulture)),
                    .. Decimals.Of(same.Key.IsolatingDisc), same.Value, Value.Polynomial(same.Key.MinimalPolynomial),
                ]))
            .Counts(source, values.Infinite, values.NormalRank);
    }
}
