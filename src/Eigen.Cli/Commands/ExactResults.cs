using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>What <c>eigen exact</c> shows of a matrix of numbers: fractions, complex fractions or square roots.</summary>
internal sealed class ExactResults(Result result, ExpressionText text, bool vectors, EigenOptions options)
{
    public const string ChainsExplained =
        "Step 1 is an eigenvector, and A - λI takes each later step to the one before. λ is any root of the factor.";

    public static Column[] FactorColumns =>
        [new(null, "#"), new("coefficients", "factor"), "multiplicity", new("jordanBlocks", "Jordan blocks of each root")];

    public void Add(ExactInput input)
    {
        if (input.Fractions is not { } a)
        {
            Add(input.Expressions!.To<ComplexNumber<Surd>>().Eigensystem(options), p => text.Of(p.To<Symbolic>(), "z"), false);
        }
        else if (a.AsSpan().ToArray().All(ComplexNumber<Rational>.IsRealNumber))
        {
            Add(a.Map(z => z.Real).Eigensystem(options));
        }
        else
        {
            Add(a.Eigensystem(options), Value.Polynomial, withNumbers: true);
        }
    }

    private void Add(ExactEigensystem system) => Add(
        system.CharacteristicPolynomial, system.MinimalPolynomial, Value.Polynomial,
        [.. system.Eigenspaces.Select(space => new Space<Rational>(
            space.Value.MinimalPolynomial, space.JordanBlocks, space.Value.IsolatingDisc, space.Value,
            space.Value.ClosedForm is { } exact ? Scalar<Symbolic>.From(exact) : null,
            () => space.JordanChains(options.CancellationToken)))]);

    /// <summary>
    /// Each square root in the entries doubles the degree of an algebraic number, so those are asked for without any.
    /// </summary>
    private void Add<T>(ExactEigensystem<T> system, Func<Polynomial<T>, Value> show, bool withNumbers)
        where T : INumberBase<T> => Add(
            system.CharacteristicPolynomial, system.MinimalPolynomial, show,
            [.. system.Eigenspaces.Select(space => new Space<T>(
                space.Factor, space.JordanBlocks, space.IsolatingDisc, withNumbers ? space.Value : null, space.Formula,
                () => space.JordanChains(options.CancellationToken)))]);

    private void Add<T>(Polynomial<T> characteristic, Polynomial<T> minimal, Func<Polynomial<T>, Value> show, Space<T>[] spaces)
        where T : INumberBase<T>
    {
        // The roots of one factor share their blocks and chains, so the first stands for them all.
        Space<T>[] factors = [.. spaces.DistinctBy(space => space.Factor).OrderBy(space => space.Factor.Degree)];
        bool real = spaces.All(space => Rational.IsZero(space.Disc.Center.Imaginary));
        result.Field("characteristic", "Characteristic polynomial", show(characteristic))
            .Field("minimal", "Minimal polynomial", minimal == characteristic ? show(minimal).ShownAs("the same") : show(minimal))
            .Field("diagonalizable", "Diagonalizable", spaces.All(space => space.Blocks[0] == 1))
            .Table("factors", "Irreducible factors", FactorColumns,
                factors.Select((space, k) => (Value[])[k + 1, show(space.Factor), space.Blocks.Sum(), Value.List(space.Blocks)]))
            .Table(
                "eigenvalues",
                "Eigenvalues",
                [
                    new("closedForm", null),
                    new("expression", spaces.Any(space => space.Formula is not null) ? "closed form" : null),
                    new("re", real ? "value" : "real part"), new("im", real ? null : "imaginary part"), new("radius", null),
                    new("multiplicity", spaces.Length < characteristic.Degree ? "times" : null), "factor",
                    new(typeof(T) == typeof(ComplexNumber<Rational>) ? "rootOf" : null, null),
                ],
                spaces.Select(space => (Value[])
                [
                    space.Number is { Degree: <= 2 } number
                        ? Value.Verbatim(number.ToString(null, CultureInfo.InvariantCulture))
                        : Value.None,
                    text.Of(space.Formula), .. Decimals.Of(space.Disc), space.Blocks.Sum(),
                    1 + Array.FindIndex(factors, factor => factor.Factor == space.Factor),
                    space.Number is null ? Value.None : Value.Polynomial(space.Number.MinimalPolynomial),
                ]));
        if (vectors)
        {
            result.Table("chains", "Jordan chains", ["factor", "chain", "step", "vector"],
                from factor in factors.Index()
                from chain in factor.Item.Chains().Index()
                from v in chain.Item.Index()
                select (Value[])[factor.Index + 1, chain.Index + 1, v.Index + 1, Value.List(v.Item.Select(show))
                    .ShownAs($"({string.Join(", ", v.Item.Select(p => text.Shown(Formula.Of(p.To<Symbolic>(), "λ"))))})")])
                .Text(ChainsExplained);
        }
    }

    /// <summary>One distinct eigenvalue, whatever the type of the entries.</summary>
    private sealed record Space<T>(
        Polynomial<T> Factor, IReadOnlyList<int> Blocks, Enclosure Disc, AlgebraicNumber? Number, IFormattable? Formula,
        Func<IEnumerable<IEnumerable<IReadOnlyList<Polynomial<T>>>>> Chains)
        where T : INumberBase<T>;
}
