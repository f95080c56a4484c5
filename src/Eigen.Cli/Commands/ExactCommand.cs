using System.CommandLine;
using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>eigen exact</c>: the characteristic and minimal polynomials, algebraic eigenvalues and Jordan structure.</summary>
internal sealed class ExactCommand : ToolCommand
{
    private readonly MatrixArgument _file = new();
    private readonly Option<bool> _vectors = new("--vectors") { Description = "Adds exact eigenvectors and Jordan chains." };

    public ExactCommand()
        : base(
            "exact",
            "Finds the exact eigenvalues and the Jordan structure.",
            "eigen exact gallery:laplacian:4 --vectors",
            "eigen exact model.mtx --format json")
    {
        Add(_file);
        Add(_vectors);
    }

    protected override Result Run(Invocation call)
    {
        MatrixSource source = _file.Open(call).RequireSquare();
        var options = new EigenOptions { CancellationToken = call.CancellationToken, Progress = call.Progress };
        var result = new Result($"The exact spectrum of {source.Name}");
        Matrix<ComplexNumber<Rational>> a = source.Dense<ComplexNumber<Rational>>();
        return a.AsSpan().ToArray().All(ComplexNumber<Rational>.IsRealNumber)
            ? Real(result, a.Map(z => z.Real).Eigensystem(options), call.Get(_vectors), call.CancellationToken)
            : Complex(result, a, options);
    }

    private static Result Real(Result result, ExactEigensystem system, bool vectors, CancellationToken cancellation)
    {
        // The roots of one factor share their blocks and chains, so the first stands for them all.
        Eigenspace[] factors =
            [.. system.Eigenspaces.DistinctBy(space => space.Value.MinimalPolynomial).OrderBy(space => space.Value.Degree)];
        Value minimal = Value.Polynomial(system.MinimalPolynomial);
        result.Field("characteristic", "Characteristic polynomial", Value.Polynomial(system.CharacteristicPolynomial))
            .Field("minimal", "Minimal polynomial",
                system.MinimalPolynomial == system.CharacteristicPolynomial ? minimal.ShownAs("the same") : minimal)
            .Field("diagonalizable", "Diagonalizable", system.IsDiagonalizable)
            .Table(
                "factors",
                "Irreducible factors",
                [new(null, "#"), new("coefficients", "factor"), "multiplicity",
                    new("jordanBlocks", "Jordan blocks of each root")],
                factors.Select((space, k) => (Value[])
                    [k + 1, Value.Polynomial(space.Value.MinimalPolynomial), space.AlgebraicMultiplicity,
                        Value.List(space.JordanBlocks)]));
        AddEigenvalues(
            result, system.Values, "factor",
            value => 1 + Array.FindIndex(factors, space => space.Value.MinimalPolynomial == value.MinimalPolynomial));
        return !vectors ? result : result
            .Table("chains", "Jordan chains", ["factor", "chain", "step", "vector"],
                factors.SelectMany((space, k) => Chains(space, k + 1, cancellation)))
            .Text("Step 1 is an eigenvector, and A - λI takes each later step to the one before. λ is any root of the factor.");
    }

    private static Result Complex(Result result, Matrix<ComplexNumber<Rational>> a, EigenOptions options)
    {
        result.Failure = "The minimal polynomial, Jordan blocks and vectors are found for real matrices only.";
        result.Field(
            "characteristic", "Characteristic polynomial",
            Value.Polynomial(a.CharacteristicPolynomial(new() { CancellationToken = options.CancellationToken })));
        AddEigenvalues(
            result, a.Eigenvalues(options), new("rootOf", "root of"), value => Value.Polynomial(value.MinimalPolynomial));
        return result;
    }

    private static void AddEigenvalues(
        Result result, IReadOnlyList<AlgebraicNumber> values, Column last, Func<AlgebraicNumber, Value> cell)
    {
        bool real = values.All(value => value.IsReal), closed = values.Any(value => value.Degree <= 2);
        result.Table(
            "eigenvalues",
            "Eigenvalues",
            [
                new("closedForm", closed ? "closed form" : null), new("re", real ? "value" : "real part"),
                new("im", real ? null : "imaginary part"),
                new("radius", null), new("multiplicity", values.Distinct().Count() < values.Count ? "times" : null), last,
            ],
            values.CountBy(value => value).Select(same => (Value[])
            [
                same.Key.Degree > 2 ? Value.None : Value.Verbatim(same.Key.ToString(null, CultureInfo.InvariantCulture)),
                .. Decimals.Of(same.Key.IsolatingDisc), same.Value, cell(same.Key),
            ]));
    }

    private static IEnumerable<Value[]> Chains(Eigenspace space, int factor, CancellationToken cancellation) =>
        space.JordanChains(cancellation).SelectMany((chain, c) =>
            chain.Select(
                (v, k) => (Value[])[factor, c + 1, k + 1, Value.List(v.Select(Value.Polynomial)).ShownAs(v.ToString())]));
}
