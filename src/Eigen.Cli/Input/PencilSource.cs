using System.CommandLine;

namespace Eigen.Cli;

/// <summary>A pencil or a matrix polynomial that the user named, whose number type is still open.</summary>
/// <param name="Terms">A and B, or the coefficients from the constant term up.</param>
/// <param name="IsPencil">Whether the problem is Ax = λBx.</param>
internal sealed record PencilSource(MatrixSource[] Terms, bool IsPencil)
{
    public int Order => Terms[0].Rows;

    public int Degree => Terms.Length - 1;

    public bool IsComplex => Terms.Any(term => term.IsComplex);

    /// <summary>What to call it in titles.</summary>
    public string Name => (IsPencil ? "the pencil" : "the matrix polynomial")
        + (Terms.Any(term => term.Name == MatrixSource.Literal) ? "" : $" ({string.Join(", ", Terms.Select(t => t.Name))})");

    /// <summary>The pencil of A and B, or null if there is no B.</summary>
    public static PencilSource? Of(MatrixSource a, MatrixSource? b) => b is null ? null : new([a, b], IsPencil: true);

    /// <summary>The pencil of FILE and the option; or null, with nothing read, if the option is absent.</summary>
    public static PencilSource? Open(Invocation call, MatrixArgument file, PencilOption option) =>
        call.Has(option) && file.Open(call).RequireSquare() is var a ? Of(a, option.Open(call, file, a)) : null;

    /// <summary>The problem as P(λ)x = 0, which for a pencil is A − λB.</summary>
    public MatrixPolynomial<T> Polynomial<T>()
        where T : INumberBase<T> =>
            MatrixPolynomial.Of(Terms.Select((term, k) => IsPencil && k == 1 ? -Read<T>(term) : Read<T>(term)));

    /// <summary>The pencil, or the companion pencil of the polynomial.</summary>
    public Pencil<T> Pencil<T>()
        where T : INumberBase<T> => Polynomial<T>().ToPencil();

    /// <summary>A complaint about an entry names the matrix that holds it.</summary>
    private static Matrix<T> Read<T>(MatrixSource term)
        where T : INumberBase<T> => term.Dense<T>() is var m && m.AsSpan().ToArray().All(T.IsFinite)
            ? m
            : throw new ArgumentException($"{term.Name}: Every entry must be finite.");
}

/// <summary><c>--polynomial</c>: the coefficients of λ, λ² and so on, after the constant term in FILE.</summary>
internal sealed class PolynomialOption : Option<string[]>
{
    public PolynomialOption()
        : base("--polynomial")
    {
        (Description, HelpName) = ("Solves (A0 + λA1 + λ²A2 + …)x = 0, with A0 from FILE.", "A1 A2 …");
        (Arity, AllowMultipleArgumentsPerToken) = (ArgumentArity.ZeroOrMore, true);
    }

    /// <summary>The polynomial, or null if the option is absent.</summary>
    public PencilSource? Open(Invocation call, MatrixArgument file, MatrixSource first) => !call.Has(this) ? null
        : call.Get(this) is { Length: > 0 } names
            ? new([first, .. names.Select(name => PencilOption.OpenBeside(call, file, first, Name, name))], IsPencil: false)
            : throw new ArgumentException($"{Name} needs at least one coefficient, that of λ.");
}
