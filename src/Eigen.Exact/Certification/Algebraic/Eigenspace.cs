namespace Eigen.Exact;

/// <summary>One eigenvalue λ of a rational matrix, with its Jordan blocks and their vectors.</summary>
/// <remarks>The vectors are computed when first asked for.</remarks>
public sealed class Eigenspace
{
    private readonly JordanChains<Rational> _chains;

    internal Eigenspace(AlgebraicNumber value, JordanChains<Rational> chains) =>
        (Value, JordanBlocks, _chains) = (value, [.. chains.Structure.Blocks], chains);

    /// <summary>λ.</summary>
    public AlgebraicNumber Value { get; }

    /// <summary>The sizes of the Jordan blocks, largest first.</summary>
    public IReadOnlyList<int> JordanBlocks { get; }

    /// <summary>The multiplicity of λ as a root of the characteristic polynomial.</summary>
    public int AlgebraicMultiplicity => JordanBlocks.Sum();

    /// <summary>The number of independent eigenvectors.</summary>
    public int GeometricMultiplicity => JordanBlocks.Count;

    /// <summary>A basis of the solutions of Av = λv: the first vector of each chain.</summary>
    public IReadOnlyList<AlgebraicVector> Eigenvectors(CancellationToken cancellationToken = default) =>
        [.. JordanChains(cancellationToken).Select(chain => chain[0])];

    /// <summary>
    /// For each of the <see cref="JordanBlocks"/>, vectors v₁, v₂, … with Av₁ = λv₁ and Avₖ = λvₖ + vₖ₋₁. The coefficients
    /// in a chain are integers with no common factor.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<AlgebraicVector>> JordanChains(CancellationToken cancellationToken = default) =>
        [.. _chains.Get(new(cancellationToken, null))
            .Select(chain => Array.ConvertAll(chain, v => new AlgebraicVector(Value, v)))];

    /// <summary>The eigenvalue and its blocks, as in <c>√2: blocks 2, 1</c>.</summary>
    public override string ToString() =>
        $"{Value}: {(GeometricMultiplicity == 1 ? "block" : "blocks")} {string.Join(", ", JordanBlocks)}";
}
