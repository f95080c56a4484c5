namespace Eigen.Exact;

/// <summary>The eigenvalues of a rational matrix with their Jordan structure, all exact.</summary>
public sealed class ExactEigensystem
{
    internal ExactEigensystem(Matrix<Rational> matrix, Watch watch)
    {
        Matrix<Rational> a = matrix.Clone();
        IntegerPolynomial[] characteristic = CharacteristicPolynomials.OfBlocks(new(a), watch.Stage(0, 0.5));
        JordanStructure[] structures = JordanStructure.Of(a, characteristic, watch.Silent);
        IntegerPolynomial minimal =
            IntegerPolynomial.Product([.. structures.SelectMany(s => Enumerable.Repeat(s.Factor, s.Blocks[0]))], watch);
        (CharacteristicPolynomial, MinimalPolynomial) =
            (IntegerPolynomial.Product(characteristic, watch).ToMonic(), minimal.ToMonic());

        // The roots of one factor share their chains, as polynomials in the root.
        JordanChains[] chains = Array.ConvertAll(structures, structure => new JordanChains(a, structure, minimal));
        Eigenspaces = [.. AlgebraicNumber.RootsOf([.. structures.Select(s => s.Factor)], new(a), watch.Stage(0.5, 1))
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
