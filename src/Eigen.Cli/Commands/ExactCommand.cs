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
        ExactEigensystem system = RealMatrix(source).Eigensystem(new() { CancellationToken = call.CancellationToken, Progress = call.Progress });
        Eigenspace[] factors = [.. system.Eigenspaces.DistinctBy(space => space.Value.MinimalPolynomial).OrderBy(space => space.Value.Degree)];
        bool real = system.Values.All(value => value.IsReal), closed = system.Values.Any(value => value.Degree <= 2);
        Result result = new Result($"The exact spectrum of {source.Name}")
            .Field("characteristic", "Characteristic polynomial", Value.Polynomial(system.CharacteristicPolynomial))
            .Field("minimal", "Minimal polynomial", system.MinimalPolynomial == system.CharacteristicPolynomial
                ? Value.Polynomial(system.MinimalPolynomial).ShownAs("the same") : Value.Polynomial(system.MinimalPolynomial))
            .Field("diagonalizable", "Diagonalizable", system.IsDiagonalizable)
            .Table(
                "factors",
                "Irreducible factors",
                [new(null, "#"), new("coefficients", "factor"), "multiplicity", new("jordanBlocks", "Jordan blocks of each root")],
                factors.Select((space, k) => (Value[])[k + 1, Value.Polynomial(space.Value.MinimalPolynomial), space.AlgebraicMultiplicity, Value.List(space.JordanBlocks)]))
            .Table(
                "eigenvalues",
                "Eigenvalues",
                [new("closedForm", closed ? "closed form" : null), new("re", real ? "value" : "real part"), new("im", real ? null : "imaginary part"),
                    new("radius", null), new("multiplicity", null), new("factor", "factor")],
                system.Eigenspaces.Select(space => (Value[])[
                    space.Value.ClosedForm is null ? Value.None : Value.Verbatim(space.Value.ToString(null, CultureInfo.InvariantCulture)),
                    .. Decimals.Of(space.Value.IsolatingDisc), space.AlgebraicMultiplicity, FactorOf(space)]));
        return !call.Get(_vectors) ? result : result
            .Table("chains", "Jordan chains", ["factor", "chain", "step", "vector"], factors.SelectMany(space => Chains(space, FactorOf(space))))
            .Text("Step 1 is an eigenvector, and A - λI takes each later step to the one before. λ is any root of the factor.");

        int FactorOf(Eigenspace space) => 1 + Array.FindIndex(factors, first => first.Value.MinimalPolynomial == space.Value.MinimalPolynomial);
    }

    private static Matrix<Rational> RealMatrix(MatrixSource source)
    {
        if (!source.IsComplex)
        {
            return source.Dense<Rational>();
        }

        Matrix<ComplexNumber<Rational>> a = source.Dense<ComplexNumber<Rational>>();
        return a.AsSpan().ToArray().All(z => Rational.IsZero(z.Imaginary)) ? a.To<Rational>() : throw new ArgumentException(
            $"{source.Name}: The Jordan structure is found for real matrices only. For eigenvalues and multiplicities, use 'eigen certify'.");
    }

    private static IEnumerable<Value[]> Chains(Eigenspace space, int factor) => space.JordanChains().SelectMany((chain, c) =>
        chain.Select((v, k) => (Value[])[factor, c + 1, k + 1, Value.List(v.Select(Value.Polynomial)).ShownAs(v.ToString())]));
}
