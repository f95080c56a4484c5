namespace Eigen.Exact;

/// <summary>The eigenvalues and Jordan structure of a matrix of complex fractions or of square roots, all exact.</summary>
/// <typeparam name="T">The type of the entries.</typeparam>
public sealed class ExactEigensystem<T>
    where T : INumberBase<T>
{
    internal ExactEigensystem(Matrix<T> matrix, Watch watch)
    {
        var spectrum = new SymbolicSpectrum(matrix.To<Symbolic>(), watch.Stage(0, 0.5));
        (CharacteristicPolynomial, MinimalPolynomial) = (spectrum.Characteristic.To<T>(), spectrum.Minimal.To<T>());
        SymbolicFactor[] factors =
            Array.ConvertAll(spectrum.Factors, factor => new SymbolicFactor(spectrum, factor, watch.Silent));
        Eigenspaces = [.. FieldRoots
            .Enclose(
                [.. factors.Select(f => f.Polynomial)], spectrum.Algebra.A, AlgebraicNumber.DefaultDigits, watch.Stage(0.5, 1))
            .Select(root => new Eigenspace<T>(factors[root.Index], root.Enclosure))];
    }

    /// <inheritdoc cref="ExactEigensystem.CharacteristicPolynomial"/>
    public Polynomial<T> CharacteristicPolynomial { get; }

    /// <inheritdoc cref="ExactEigensystem.MinimalPolynomial"/>
    public Polynomial<T> MinimalPolynomial { get; }

    /// <inheritdoc cref="ExactEigensystem.Values"/>
    /// <inheritdoc cref="Eigenspace{T}.Value" path="/exception"/>
    public IReadOnlyList<AlgebraicNumber> Values =>
        field ??= [.. Eigenspaces.SelectMany(space => Enumerable.Repeat(space.Value, space.AlgebraicMultiplicity))];

    /// <inheritdoc cref="ExactEigensystem.Eigenspaces"/>
    public IReadOnlyList<Eigenspace<T>> Eigenspaces { get; }

    /// <inheritdoc cref="ExactEigensystem.IsDiagonalizable"/>
    public bool IsDiagonalizable => Eigenspaces.All(space => space.JordanBlocks[0] == 1);

    /// <inheritdoc cref="ExactEigensystem.JordanForm"/>
    public (Matrix<ComplexNumber<TReal>> P, Matrix<ComplexNumber<TReal>> J) JordanForm<TReal>(
        CancellationToken cancellationToken = default)
        where TReal : INumber<TReal> => JordanForms.Of(Eigenspaces.Select(space => (space.To<TReal>(),
            space.JordanChains(cancellationToken).Select(chain => chain.Select(v => v.To<TReal>())))));

    /// <summary>A line for each distinct eigenvalue, with its blocks.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Eigenspaces);
}

/// <summary>
/// One eigenvalue λ of a matrix of complex fractions or of square roots, with its Jordan blocks and their vectors.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
public sealed class Eigenspace<T>
    where T : INumberBase<T>
{
    private readonly SymbolicFactor _factor;

    internal Eigenspace(SymbolicFactor factor, Enclosure disc)
    {
        (_factor, IsolatingDisc, Factor) = (factor, disc, factor.Polynomial.To<T>());
        Formula = factor.Roots is [var only] ? only : factor.Roots.FirstOrDefault(root => disc.Contains(root.Substitute()));
    }

    /// <summary>λ with its minimal polynomial over the rationals, which is found when first asked for.</summary>
    /// <exception cref="LimitExceededException">
    /// Each independent root in <see cref="Factor"/> doubles the degree, and that is too high for <see cref="Limits.ExactBits"/>.
    /// </exception>
    public AlgebraicNumber Value => field ??= _factor.Numbers.MinBy(root =>
        (root.Enclose(IsolatingDisc.Digits + 1).Center - IsolatingDisc.Center).MagnitudeSquared)!;

    /// <summary>A disc that holds λ to 20 digits, and no other eigenvalue.</summary>
    public Enclosure IsolatingDisc { get; }

    /// <summary>The monic polynomial that has the root λ and is irreducible over the field of the entries.</summary>
    public Polynomial<T> Factor { get; }

    /// <summary>λ in terms of square roots, or null if the degree of <see cref="Factor"/> is above 2.</summary>
    public Formula? Formula { get; }

    /// <inheritdoc cref="Eigenspace.JordanBlocks"/>
    public IReadOnlyList<int> JordanBlocks => _factor.JordanBlocks;

    /// <inheritdoc cref="Eigenspace.AlgebraicMultiplicity"/>
    public int AlgebraicMultiplicity => JordanBlocks.Sum();

    /// <inheritdoc cref="Eigenspace.GeometricMultiplicity"/>
    public int GeometricMultiplicity => JordanBlocks.Count;

    /// <inheritdoc cref="Eigenspace.Eigenvectors"/>
    public IReadOnlyList<AlgebraicVector<T>> Eigenvectors(CancellationToken cancellationToken = default) =>
        [.. JordanChains(cancellationToken).Select(chain => chain[0])];

    /// <summary>For each of the <see cref="JordanBlocks"/>, vectors v₁, v₂, … with Av₁ = λv₁ and Avₖ = λvₖ + vₖ₋₁.</summary>
    public IReadOnlyList<IReadOnlyList<AlgebraicVector<T>>> JordanChains(CancellationToken cancellationToken = default) =>
        [.. _factor.JordanChains(cancellationToken)
            .Select(chain => chain.Select(v => new AlgebraicVector<T>(this, v)).ToArray())];

    /// <inheritdoc cref="Eigenspace.ToString"/>
    public override string ToString() =>
        $"{Formula ?? (object)IsolatingDisc}: {(GeometricMultiplicity == 1 ? "block" : "blocks")} "
        + string.Join(", ", JordanBlocks);

    /// <summary>λ as a number. Its formula may hold it where its degree over the rationals is far too high to search.</summary>
    internal ComplexNumber<TReal> To<TReal>()
        where TReal : INumber<TReal> =>
            Formula is null ? Value.To<TReal>() : Scalar<ComplexNumber<TReal>>.From(Formula.Substitute());
}
