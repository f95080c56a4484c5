namespace Eigen.Exact;

/// <summary>The eigenvalues of a rational matrix with their Jordan structure, all exact.</summary>
public sealed class ExactEigensystem
{
    internal ExactEigensystem(Matrix<Rational> matrix, Watch watch)
    {
        Matrix<Rational> a = matrix.Clone();
        IntegerPolynomial[] characteristic = CharacteristicPolynomials.OfBlocks(new(a), watch.Stage(0, 0.5));
        var algebra = new RationalAlgebra(a);
        JordanStructure<Rational>[] structures = algebra.Structures(characteristic, watch.Silent);
        IntegerPolynomial[] factors = Array.ConvertAll(structures, structure => IntegerPolynomial.From(structure.Factor));
        IntegerPolynomial minimal =
            IntegerPolynomial.Product([.. structures.SelectMany((s, k) => Enumerable.Repeat(factors[k], s.Blocks[0]))], watch);
        (CharacteristicPolynomial, MinimalPolynomial) =
            (IntegerPolynomial.Product(characteristic, watch).ToMonic(), minimal.ToMonic());

        // The roots of one factor share their chains, as polynomials in the root.
        JordanChains<Rational>[] chains =
            Array.ConvertAll(structures, structure => new JordanChains<Rational>(algebra, structure, MinimalPolynomial));
        Eigenspaces = [.. AlgebraicNumber.RootsOf(factors, new(a), watch.Stage(0.5, 1))
            .Select(root => new Eigenspace(root.Value, chains[root.Index]))];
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

    /// <summary>
    /// The invertible P and the Jordan matrix J with AP = PJ, in the order of the eigenvalues and their blocks. The columns of P
    /// are the chains. <see cref="Rational"/> and <see cref="Surd"/> give both exactly if they can hold the eigenvalues.
    /// </summary>
    /// <typeparam name="TReal">The type of the real and imaginary parts. If it rounds, each entry is rounded once.</typeparam>
    /// <exception cref="OverflowException">
    /// An entry is too large for the type, or the type is exact and cannot hold an eigenvalue.
    /// </exception>
    public (Matrix<ComplexNumber<TReal>> P, Matrix<ComplexNumber<TReal>> J) JordanForm<TReal>(
        CancellationToken cancellationToken = default)
        where TReal : INumber<TReal> => JordanForms.Of(Eigenspaces.Select(space => (space.Value.To<TReal>(),
            space.JordanChains(cancellationToken).Select(chain => chain.Select(v => v.To<TReal>())))));

    /// <summary>Each distinct eigenvalue with its Jordan blocks, one to a line.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Eigenspaces);
}
