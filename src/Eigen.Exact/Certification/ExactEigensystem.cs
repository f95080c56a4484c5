namespace Eigen.Exact;

/// <summary>The eigenvalues of a rational matrix with their Jordan structure, all exact.</summary>
public sealed class ExactEigensystem
{
    internal ExactEigensystem(Matrix<Rational> matrix, Watch watch)
    {
        Matrix<Rational> a = matrix.Clone();
        IntegerPolynomial[] characteristic = CharacteristicPolynomials.OfBlocks(new(a), watch.Stage(0, 0.5));
        JordanStructure[] structures = JordanStructure.Of(a, characteristic, watch.Silent);
        IntegerPolynomial minimal = IntegerPolynomial.Product([.. structures.SelectMany(s => Enumerable.Repeat(s.Factor, s.Blocks[0]))], watch);
        (CharacteristicPolynomial, MinimalPolynomial) = (IntegerPolynomial.Product(characteristic, watch).ToMonic(), minimal.ToMonic());

        // The roots of one factor share their chains, as polynomials in the root.
        var chains = Array.ConvertAll(structures, s => new Lazy<Matrix<Rational>[][]>(
            () => new JordanChains(a, s, watch.Silent).Find(minimal.DivideBy(new(s.Factor.Real.Pow(s.Blocks[0])))!), LazyThreadSafetyMode.PublicationOnly));
        Eigenspaces = [.. ExactSolvers.Roots([.. structures.Select(s => s.Factor)], new(a), watch.Stage(0.5, 1))
            .Select(root => new Eigenspace(root.Value, structures[root.Index].Blocks, chains[root.Index]))];
        Values = [.. Eigenspaces.SelectMany(space => Enumerable.Repeat(space.Value, space.AlgebraicMultiplicity))];
    }

    /// <summary>det(zI − A).</summary>
    public Polynomial<Rational> CharacteristicPolynomial { get; }

    /// <summary>The monic polynomial of least degree that vanishes at A.</summary>
    public Polynomial<Rational> MinimalPolynomial { get; }

    /// <summary>The eigenvalues, each as often as its algebraic multiplicity, by real part and then imaginary part.</summary>
    public IReadOnlyList<AlgebraicNumber> Values { get; }

    /// <summary>One for each distinct eigenvalue, in the order of <see cref="Values"/>.</summary>
    public IReadOnlyList<Eigenspace> Eigenspaces { get; }

    /// <summary>Whether the eigenvectors span the complex space: whether every Jordan block has size 1.</summary>
    public bool IsDiagonalizable => Eigenspaces.All(space => space.JordanBlocks[0] == 1);
}

/// <summary>One eigenvalue λ of a rational matrix, with its Jordan blocks and their vectors.</summary>
/// <remarks>The vectors are computed when first asked for, under the cancellation token that the eigensystem was given.</remarks>
public sealed class Eigenspace
{
    private readonly Lazy<Matrix<Rational>[][]> _chains;

    internal Eigenspace(AlgebraicNumber value, int[] blocks, Lazy<Matrix<Rational>[][]> chains) => (Value, JordanBlocks, _chains) = (value, [.. blocks], chains);

    /// <summary>λ.</summary>
    public AlgebraicNumber Value { get; }

    /// <summary>The sizes of the Jordan blocks, largest first.</summary>
    public IReadOnlyList<int> JordanBlocks { get; }

    /// <summary>The multiplicity of λ as a root of the characteristic polynomial.</summary>
    public int AlgebraicMultiplicity => JordanBlocks.Sum();

    /// <summary>The number of independent eigenvectors.</summary>
    public int GeometricMultiplicity => JordanBlocks.Count;

    /// <summary>A basis of the solutions of Av = λv: the first vector of each chain.</summary>
    public IReadOnlyList<AlgebraicVector> Eigenvectors() => [.. _chains.Value.Select(chain => new AlgebraicVector(Value, chain[0]))];

    /// <summary>
    /// For each of the <see cref="JordanBlocks"/>, vectors v₁, v₂, … with Av₁ = λv₁ and Avₖ = λvₖ + vₖ₋₁. The coefficients
    /// in a chain are integers with no common factor.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<AlgebraicVector>> JordanChains() =>
        [.. _chains.Value.Select(chain => Array.ConvertAll(chain, v => new AlgebraicVector(Value, v)))];

    /// <summary>The eigenvalue and its blocks, as in <c>√2: blocks 2, 1</c>.</summary>
    public override string ToString() => $"{Value}: {(GeometricMultiplicity == 1 ? "block" : "blocks")} {string.Join(", ", JordanBlocks)}";
}
