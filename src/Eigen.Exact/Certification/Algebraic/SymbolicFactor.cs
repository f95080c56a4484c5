namespace Eigen.Exact;

/// <summary>
/// An irreducible factor of a characteristic polynomial, with the Jordan blocks and vectors that its roots share.
/// </summary>
/// <remarks>
/// The vectors are computed when first asked for, and throw <see cref="LimitExceededException"/> if they swell.
/// </remarks>
public sealed class SymbolicFactor
{
    private readonly SymbolicSpectrum _spectrum;
    private readonly JordanChains<Symbolic> _chains;
    private readonly QuadraticRoots? _quadratic;

    internal SymbolicFactor(SymbolicSpectrum spectrum, JordanChains<Symbolic> chains, Watch watch)
    {
        (_spectrum, _chains, JordanBlocks) = (spectrum, chains, [.. chains.Structure.Blocks]);
        _quadratic = Polynomial.Degree == 2 ? QuadraticRoots.Of(Polynomial, watch) : null;
        Roots = Polynomial.Degree > 2 ? [] : [.. Enumerable.Range(0, Polynomial.Degree)
            .Select(k => At([Polynomial<Symbolic>.Variable % Polynomial], k)[0])];
    }

    /// <summary>The factor, which is monic.</summary>
    public Polynomial<Symbolic> Polynomial => _chains.Structure.Factor;

    /// <summary>Its power in the characteristic polynomial, and so the algebraic multiplicity of each root.</summary>
    public int Multiplicity => JordanBlocks.Sum();

    /// <summary>The sizes of the Jordan blocks of each root, largest first.</summary>
    public IReadOnlyList<int> JordanBlocks { get; }

    /// <summary>The roots in closed form, the one with −√ first. The list is empty if the degree is above 2.</summary>
    public IReadOnlyList<Formula> Roots { get; }

    /// <summary>The roots of a factor without symbols.</summary>
    internal AlgebraicNumber[] Numbers => field ??= SymbolicWork.Run(default, () => FieldRoots.Identify(Polynomial, default));

    /// <summary>
    /// For each block, vectors v₁, v₂, … with Av₁ = λv₁ and Avₖ = λvₖ + vₖ₋₁. An entry is a polynomial in λ, which stands for any
    /// root, and its coefficients have no denominators.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<Polynomial<Symbolic>>>> JordanChains(
        CancellationToken cancellationToken = default)
    {
        var watch = new Watch(cancellationToken, null);
        return [.. SymbolicWork.Run(watch, () => _chains.Get(watch)).Select(chain => Array.ConvertAll(
            chain, v => Enumerable.Range(0, v.Rows).Select(i => new Polynomial<Symbolic>(v.Row(i))).ToArray()))];
    }

    /// <summary>The eigenvectors of one of the <see cref="Roots"/> in closed form: the first vector of each chain.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no root with this index.</exception>
    public IReadOnlyList<IReadOnlyList<Formula>> Eigenvectors(int root, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(root);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(root, Roots.Count);
        return [.. JordanChains(cancellationToken).Select(chain => At(chain[0], root))];
    }

    /// <summary>
    /// Polynomials in the symbols. Wherever none is zero and no eigenvalues meet, the vectors of this factor are independent.
    /// </summary>
    public IReadOnlyList<Symbolic> VectorAssumptions(CancellationToken cancellationToken = default)
    {
        var watch = new Watch(cancellationToken, null);
        return SymbolicWork.Run(watch, () => SymbolicFactoring.DistinctFactors([_spectrum.Independence(_chains, watch)], watch));
    }

    /// <summary>The roots, or the equation if they have no formula, and the blocks.</summary>
    public override string ToString() =>
        (Roots.Count > 0 ? string.Join(", ", Roots) : $"{Formula.Of(Polynomial, SymbolNames.Fresh("z", _spectrum.Symbols))} = 0")
        + $": {(JordanBlocks.Count == 1 ? "block" : "blocks")} {string.Join(", ", JordanBlocks)}";

    /// <summary>Polynomials in λ at one of the <see cref="Roots"/>.</summary>
    internal Formula[] At(IEnumerable<Polynomial<Symbolic>> entries, int root) =>
        [.. entries.Select(p => _quadratic?.At(p, 2 * root - 1) ?? Formula.Of(p[0]))];
}
