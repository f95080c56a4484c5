using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>What <c>eigen exact</c> shows of a matrix with symbols.</summary>
internal sealed class SymbolicResults(Result result, ExpressionText text, SymbolicEigensystem system, Invocation call)
{
    // Isolating the roots of a condition takes seconds above this degree, and fills pages.
    private const int HighestSolvedDegree = 100;

    private readonly string _z = Unused("z", system), _lambda = Unused("lamda", system);

    public void Add(bool vectors)
    {
        Value minimal = text.Of(system.MinimalPolynomial, _z);
        result.Field("symbols", "Symbols", Value.List(system.Symbols.Select(name => text.Of(Symbolic.Symbol(name)))))
            .Field("variable", null, _z)
            .Field("characteristic", "Characteristic polynomial", text.Of(system.CharacteristicPolynomial, _z))
            .Field("minimal", "Minimal polynomial",
                system.MinimalPolynomial == system.CharacteristicPolynomial ? minimal.ShownAs("the same") : minimal)
            .Field("diagonalizable", "Diagonalizable", system.IsDiagonalizable)
            .Table("factors", "Irreducible factors", [.. ExactResults.FactorColumns, new("expression", null)],
                system.Factors.Select((factor, k) => (Value[])
                [
                    k + 1, text.Of(factor.Polynomial, _z), factor.Multiplicity, Value.List(factor.JordanBlocks),
                    ExpressionText.Ascii(Formula.Of(factor.Polynomial, _z)),
                ]));
        AddEigenvalues(vectors);
        if (vectors)
        {
            AddChains();
        }

        AddConditions();
    }

    private static string Unused(string name, SymbolicEigensystem system) => Enumerable.Range(0, int.MaxValue)
        .Select(k => k == 0 ? name : name + k.ToString(CultureInfo.InvariantCulture))
        .First(next => !system.Symbols.Contains(next));

    /// <summary>A row for each distinct eigenvalue. People are spared those that have no formula.</summary>
    private void AddEigenvalues(bool vectors)
    {
        var roots = system.Factors.SelectMany((factor, k) => Enumerable.Range(0, factor.Polynomial.Degree).Select(root =>
            (HasFormula: root < factor.Roots.Count, Cells: (Value[])
            [
                text.Of(factor.Roots.ElementAtOrDefault(root)), factor.Multiplicity, k + 1,
                vectors && root < factor.Roots.Count
                    ? Value.List(factor.Eigenvectors(root, call.CancellationToken).Select(text.Vector))
                    : Value.None,
            ]))).ToArray();
        result.Field("eigenvalues", null, Value.List(roots.Select(root => Value.Object(
            [.. ((string[])["expression", "multiplicity", "factor", "eigenvectors"]).Zip(root.Cells).Take(vectors ? 4 : 3)]))));
        if (roots.Any(root => root.HasFormula))
        {
            result.Table(
                null, "Eigenvalues", ["eigenvalue", "multiplicity", "factor", vectors ? "eigenvectors" : new Column(null, null)],
                roots.Where(root => root.HasFormula).Select(root => root.Cells));
        }

        if (!roots.All(root => root.HasFormula))
        {
            result.Text("The roots of a factor of degree 3 or more are eigenvalues that have no formula here.");
        }
    }

    private void AddChains() => result
        .Table("chains", "Jordan chains", ["factor", "chain", "step", "vector"],
            from factor in system.Factors.Index()
            from chain in factor.Item.JordanChains(call.CancellationToken).Index()
            from v in chain.Item.Index()
            select (Value[])[factor.Index + 1, chain.Index + 1, v.Index + 1, Value.List(v.Item.Select(p => text.Of(p, _lambda)))
                .ShownAs($"({string.Join(", ", v.Item.Select(p => text.Shown(Formula.Of(p, _lambda))))})")])
        .Text(ExactResults.ChainsExplained.Replace("λ", Symbolic.Symbol(_lambda).ToString(), StringComparison.Ordinal))
        .Field("vectorsAssumeNonzero", "The vectors assume nonzero", Affordable(() =>
            text.Nonzero([.. system.Factors.SelectMany(factor => factor.VectorAssumptions(call.CancellationToken)).Distinct()])));

    private void AddConditions()
    {
        IReadOnlyList<MeetingCondition>? conditions = null;
        result.Field("conditions", "Eigenvalues meet where", Affordable(() =>
        {
            conditions = system.MeetingConditions(call.CancellationToken);
            return Value.List(conditions.Select(Condition)).ShownAs(string.Join(
                ", or ", conditions.Select(condition => $"{text.Shown(condition.Polynomial)} = 0").DefaultIfEmpty("never")));
        }));
        result.Field("assumesNonzero", "Assumed nonzero", conditions is null
            ? Value.None.ShownAs("the denominators, and those conditions")
            : Affordable(() => text.Nonzero(system.Assumptions(call.CancellationToken))));
        Value[][] values = [.. (conditions ?? []).SelectMany(condition => (Solutions(condition) ?? []).Select(value => (Value[])
            [text.Of(Symbolic.Symbol(condition.Polynomial.Symbols[0])), ClosedForm(value),
                .. Decimals.Of(value.IsolatingDisc)[..2]]))];
        if (values.Length > 0)
        {
            result.Table(null, "Where eigenvalues meet", ["symbol", "closed form", "real part", "imaginary part"], values);
        }
    }

    private Value Condition(MeetingCondition condition) => Value.Object(
        ("expression", ExpressionText.Ascii(condition.Polynomial)),
        ("values", Solutions(condition) is not { } values ? Value.None : Value.List(values.Select(value =>
            Value.Object([("expression", ClosedForm(value)),
                .. ((string[])["re", "im", "radius"]).Zip(Decimals.Of(value.IsolatingDisc))])))));

    private Value ClosedForm(AlgebraicNumber value) =>
        text.Of(value.ClosedForm is { } exact ? Scalar<Symbolic>.From(exact) : null);

    private IReadOnlyList<AlgebraicNumber>? Solutions(MeetingCondition condition)
    {
        if (condition.Polynomial.Symbols.Count == 1 && condition.Degree > HighestSolvedDegree)
        {
            call.Note($"A condition has degree {condition.Degree}, and roots are listed up to degree {HighestSolvedDegree}.");
        }

        return condition.Polynomial.Symbols.Count == 1 && condition.Degree <= HighestSolvedDegree
            ? condition.Values(call.CancellationToken)
            : null;
    }

    /// <summary>A part that can be far larger than the rest. If it is over the budget it is null, and the user is told.</summary>
    private Value Affordable(Func<Value> compute)
    {
        try
        {
            return compute();
        }
        catch (LimitExceededException)
        {
            call.Note("A condition on the symbols is too large to compute, and is left out. --limit exact-bits=N allows more.");
            return Value.None.ShownAs("not computed");
        }
    }
}
