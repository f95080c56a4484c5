namespace Eigen.Exact;

/// <summary>
/// The eigenvalues and Jordan structure of a matrix with symbols, for all their values but those that it names.
/// </summary>
/// <remarks>
/// Its methods throw <see cref="LimitExceededException"/> if a result is too large for <see cref="Limits.ExactBits"/>.
/// </remarks>
public sealed class SymbolicEigensystem
{
    private readonly SymbolicSpectrum _spectrum;

    internal SymbolicEigensystem(Matrix<Symbolic> matrix, Watch watch)
    {
        _spectrum = new(matrix, watch);
        Factors = [.. _spectrum.Factors.Select(factor => new SymbolicFactor(_spectrum, factor, watch.Silent))];
    }

    /// <summary>The names of the symbols in the matrix, in ordinal order.</summary>
    public IReadOnlyList<string> Symbols => Array.AsReadOnly(_spectrum.Symbols);

    /// <inheritdoc cref="ExactEigensystem.CharacteristicPolynomial"/>
    public Polynomial<Symbolic> CharacteristicPolynomial => _spectrum.Characteristic;

    /// <inheritdoc cref="ExactEigensystem.MinimalPolynomial"/>
    public Polynomial<Symbolic> MinimalPolynomial => _spectrum.Minimal;

    /// <summary>
    /// The irreducible factors of the characteristic polynomial over the field of the entries, by rising degree.
    /// </summary>
    public IReadOnlyList<SymbolicFactor> Factors { get; }

    /// <inheritdoc cref="ExactEigensystem.IsDiagonalizable"/>
    public bool IsDiagonalizable => Factors.All(factor => factor.JordanBlocks[0] == 1);

    /// <summary>Eigenvalues that differ in general coincide just where one of these conditions holds.</summary>
    public IReadOnlyList<MeetingCondition> MeetingConditions(CancellationToken cancellationToken = default)
    {
        var watch = new Watch(cancellationToken, null);
        return [.. SymbolicWork.Run(watch, () => _spectrum.Meetings(watch))
            .Select(polynomial => new MeetingCondition(polynomial))];
    }

    /// <summary>
    /// Polynomials in the symbols. Wherever none is zero the entries are finite, and the multiplicities and Jordan blocks are
    /// as stated. The formulas for the eigenvalues need only that the entries are finite.
    /// </summary>
    public IReadOnlyList<Symbolic> Assumptions(CancellationToken cancellationToken = default) =>
        Assumptions(factor => factor.Structure.Blocks[0] > 1, new(cancellationToken, null));

    /// <summary>P and J with AP = PJ, in the order of the <see cref="Factors"/> and their roots.</summary>
    /// <exception cref="NotSupportedException">A factor has a degree above 2, so its roots have no formula.</exception>
    public (FormulaMatrix P, FormulaMatrix J) JordanForm(CancellationToken cancellationToken = default)
    {
        var columns = JordanForms.Columns(WithFormulas().SelectMany(factor => factor.Roots.Select((root, k) =>
            (root, factor.JordanChains(cancellationToken).Select(chain => chain.Select(v => factor.At(v, k)))))));
        return (
            new(columns.Length, null, (i, j) => columns[j].Vector[i], watch => Assumptions(_ => true, watch)),
            new(columns.Length, null, (i, j) => i == j ? columns[j].Value : Formula.Of(i + 1 == j && columns[j].Follows ? 1 : 0),
                watch => Assumptions(watch.Token)));
    }

    /// <summary>A line for each factor.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Factors);

    /// <summary>The factors, provided that all their roots have formulas.</summary>
    internal IReadOnlyList<SymbolicFactor> WithFormulas() => Factors is [.., { Polynomial.Degree: > 2 and int degree }]
        ? throw new NotSupportedException(
            $"The characteristic polynomial has an irreducible factor of degree {degree}, and formulas go up to degree 2. "
            + "Eigensystem().Factors gives it, with its vectors as polynomials in a root.")
        : Factors;

    // The conditions are found first, on a budget of their own, since they are the costly part and are kept.
    private Symbolic[] Assumptions(Func<JordanChains<Symbolic>, bool> needsVectors, Watch watch)
    {
        Symbolic[] meetings = SymbolicWork.Run(watch, () => _spectrum.Meetings(watch));
        return SymbolicWork.Run(watch, () => SymbolicFactoring.DistinctFactors(
            _spectrum.Denominators.Concat(_spectrum.Factors.Where(needsVectors).Select(f => _spectrum.Independence(f, watch))),
            watch)
            .Union(meetings).ToArray());
    }
}

/// <summary>A condition on the symbols of a matrix under which two of its eigenvalues meet.</summary>
public sealed class MeetingCondition
{
    // Threads that race find the same values.
    private volatile AlgebraicNumber[]? _values;

    internal MeetingCondition(Symbolic polynomial) => Polynomial = polynomial;

    /// <summary>The polynomial that is zero there.</summary>
    public Symbolic Polynomial { get; }

    /// <summary>Its degree, in all its symbols together.</summary>
    public int Degree => Polynomial.TotalDegree;

    /// <summary>The values of its one symbol at which it is zero, real and complex.</summary>
    /// <exception cref="InvalidOperationException">The polynomial holds several symbols.</exception>
    /// <exception cref="LimitExceededException">Its degree is too high for <see cref="Limits.ExactBits"/>.</exception>
    public IReadOnlyList<AlgebraicNumber> Values(CancellationToken cancellationToken = default)
    {
        var watch = new Watch(cancellationToken, null);
        return Polynomial.Symbols is [string symbol]
            ? [.. _values ??= SymbolicWork.Run(watch, () => FieldRoots.Identify(Polynomial.InPowersOf(symbol).Monic(), watch))]
            : throw new InvalidOperationException(
                $"The condition holds {string.Join(", ", Polynomial.Symbols)}. Put numbers for all but one in the matrix.");
    }

    /// <summary>The equation, as in <c>t^2 + 1 = 0</c>.</summary>
    public override string ToString() => $"{Polynomial} = 0";
}
