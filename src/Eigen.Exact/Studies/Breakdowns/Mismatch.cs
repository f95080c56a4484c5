namespace Eigen.Exact;

/// <summary>
/// Taylor's Mismatch Theorem for one run (Ziegler 2001, Theorem 5.12). When no look-ahead can go on, the characteristic
/// polynomial of H divides the minimal polynomial of A, although neither Krylov space need be invariant.
/// </summary>
public sealed class Mismatch
{
    internal Mismatch(Polynomial<Rational> characteristic, Matrix<Rational> a, Watch watch)
    {
        CharacteristicPolynomial = characteristic;
        MinimalPolynomial = MinimalPolynomials.Of(a, watch);
        Quotient = MinimalPolynomial / CharacteristicPolynomial;
        Eigenvalues = ExactSolvers.RootsOfProduct([IntegerPolynomial.From(CharacteristicPolynomial)], null, watch.Silent);
    }

    /// <summary>det(zI − H).</summary>
    public Polynomial<Rational> CharacteristicPolynomial { get; }

    /// <summary>The minimal polynomial of A, computed without Lanczos.</summary>
    public Polynomial<Rational> MinimalPolynomial { get; }

    /// <summary>
    /// <see cref="MinimalPolynomial"/> over <see cref="CharacteristicPolynomial"/>. Its roots are what the starting vectors did
    /// not both see.
    /// </summary>
    public Polynomial<Rational> Quotient { get; }

    /// <summary>
    /// The roots of <see cref="CharacteristicPolynomial"/>, with their multiplicities. Each is an eigenvalue of A.
    /// </summary>
    public IReadOnlyList<AlgebraicNumber> Eigenvalues { get; }

    /// <summary>The factorization of the minimal polynomial.</summary>
    public override string ToString() => $"{MinimalPolynomial} = ({CharacteristicPolynomial})({Quotient})";
}

/// <summary>The <see cref="Mismatch"/> of a complex problem. The theorem is one over the complex numbers.</summary>
/// <typeparam name="T">The type of the entries.</typeparam>
public sealed class Mismatch<T>
    where T : INumberBase<T>
{
    internal Mismatch(Polynomial<T> characteristic, Matrix<T> a, ExactOptions? options)
    {
        (CharacteristicPolynomial, MinimalPolynomial) = (characteristic, a.MinimalPolynomial(options));
        Quotient = MinimalPolynomial / characteristic;
        Eigenvalues = ExactSolvers.OverField(characteristic, ExactOptions.Watch(options).Silent);
    }

    /// <inheritdoc cref="Mismatch.CharacteristicPolynomial"/>
    public Polynomial<T> CharacteristicPolynomial { get; }

    /// <inheritdoc cref="Mismatch.MinimalPolynomial"/>
    public Polynomial<T> MinimalPolynomial { get; }

    /// <inheritdoc cref="Mismatch.Quotient"/>
    public Polynomial<T> Quotient { get; }

    /// <inheritdoc cref="Mismatch.Eigenvalues"/>
    public IReadOnlyList<AlgebraicNumber> Eigenvalues { get; }

    /// <inheritdoc cref="Mismatch.ToString"/>
    public override string ToString() => $"{MinimalPolynomial} = ({CharacteristicPolynomial})({Quotient})";
}
