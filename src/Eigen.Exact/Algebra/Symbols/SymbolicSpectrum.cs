namespace Eigen.Exact;

/// <summary>
/// The factors and Jordan structure of a matrix over the field of its entries, for generic values of its symbols.
/// </summary>
internal sealed class SymbolicSpectrum
{
    // Threads that race find the same polynomials.
    private volatile Symbolic[]? _meetings;

    public SymbolicSpectrum(Matrix<Symbolic> matrix, Watch watch)
    {
        var field = SymbolicField.Of(matrix.AsSpan().ToArray());
        Matrix<Symbolic> a = matrix.Map(field.Adopt);
        (Algebra, Symbols) = (new(a), Symbolic.SymbolsOf(a.AsSpan().ToArray()));
        Polynomial<Symbolic>[] blocks = SymbolicCharacteristic.OfBlocks(a, watch);
        Characteristic = blocks.Aggregate(Polynomial<Symbolic>.One, (p, q) => p * q);

        // A Hermitian matrix is diagonalizable for all real values of its symbols, and so generically.
        int? largest = a == a.Adjoint() ? 1 : null;
        JordanStructure<Symbolic>[] structures = [.. SymbolicFactoring.Factor(blocks, field, watch.Silent)
            .Select(part => JordanStructure<Symbolic>.Of(Algebra, part.Factor, part.Multiplicity, largest, watch.Silent))];
        Minimal = Array.TrueForAll(structures, structure => structure.Blocks.Length == 1)
            ? Characteristic
            : structures.Aggregate(Polynomial<Symbolic>.One, (p, structure) => p * structure.Factor.Pow(structure.Blocks[0]));
        Factors = Array.ConvertAll(structures, structure => new JordanChains<Symbolic>(Algebra, structure, Minimal));
    }

    public SymbolicMatrixAlgebra Algebra { get; }

    public string[] Symbols { get; }

    public Polynomial<Symbolic> Characteristic { get; }

    public Polynomial<Symbolic> Minimal { get; }

    public JordanChains<Symbolic>[] Factors { get; }

    public IEnumerable<Symbolic> Denominators => Algebra.A.AsSpan().ToArray().Select(entry => entry.Denominator);

    /// <summary>
    /// The polynomials at whose zeros distinct eigenvalues meet: the factors of each discriminant and of each resultant of two
    /// factors, without those at which an entry has a pole.
    /// </summary>
    public Symbolic[] Meetings(Watch watch) => _meetings ??= Symbols.Length == 0 ? [] :
    [
        .. SymbolicFactoring.DistinctFactors(Factors.SelectMany((_, k) => Meetings(k, Enumerable.Range(0, k + 1), watch)), watch)
            .Except(SymbolicFactoring.DistinctFactors(Denominators, watch)),
    ];

    /// <summary>Expressions that vanish where a root of factor k meets another root of one of the given factors.</summary>
    public IEnumerable<Symbolic> Meetings(int k, IEnumerable<int> others, Watch watch)
    {
        Polynomial<Symbolic> f = Factors[k].Structure.Factor;
        return others.Select(j => j == k ? f.Derivative() : Factors[j].Structure.Factor)
            .Where(g => !f.Coefficients.Concat(g.Coefficients).All(c => c.IsConstant))
            .Select(Resultant);

        // The factor of lower degree is the cheaper one to take the roots of.
        Symbolic Resultant(Polynomial<Symbolic> g) =>
            g.Degree > 0 && g.Degree < f.Degree - 1 ? Resultants.Of(g, f, watch.Silent) : Resultants.Of(f, g, watch.Silent);
    }

    /// <summary>
    /// A polynomial that is not zero where the eigenvectors of a factor stay independent. Its chains satisfy their equations
    /// identically, so there they keep their lengths too, unless eigenvalues meet.
    /// </summary>
    /// <remarks>
    /// The vectors at d distinct roots are a Vandermonde matrix times their d columns of coefficients. So any largest minor of
    /// those columns will do that is not zero, and one is looked for among the simplest rows.
    /// </remarks>
    public Symbolic Independence(JordanChains<Symbolic> factor, Watch watch)
    {
        if (Symbols.Length == 0)
        {
            return 1;
        }

        Matrix<Symbolic>[] vectors = Array.ConvertAll(factor.Get(watch), chain => chain[0]);
        Matrix<Symbolic> rows = Matrix.FromColumns([.. Enumerable.Range(0, Algebra.A.Rows)
            .Select(i => vectors.SelectMany(v => v.Row(i)).ToArray())
            .OrderBy(row => row.Sum(x => x.IsConstant ? 0 : x.Top.Terms))]);
        for (var random = new Random(rows.Rows); ;)
        {
            Dictionary<string, Symbolic> point = Symbols.ToDictionary(name => name, _ => (Symbolic)random.Next(1 << 16));
            if (new Echelon<Symbolic>(rows.Map(x => x.Substitute(point)), watch).Pivots is var chosen
                && chosen.Count == rows.Rows)
            {
                return SymbolicCharacteristic.Of(
                    Matrix.Create(rows.Rows, rows.Rows, (i, j) => rows[i, chosen[j]]), watch.Silent)[0];
            }
        }
    }
}
