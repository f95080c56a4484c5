namespace Eigen.Exact;

/// <summary>Eigenvalues and roots as algebraic numbers.</summary>
/// <remarks>
/// Of the options, cancellation and progress apply, and any method but the automatic one is refused. Work whose numbers would
/// outgrow <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/>.
/// </remarks>
public static class ExactSolvers
{
    /// <summary>
    /// The exact eigenvalues, each as often as its algebraic multiplicity, by real part and then imaginary part.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static AlgebraicNumber[] Eigenvalues(this Matrix<Rational> a, EigenOptions? options = null)
    {
        Require.Square(a);
        return Eigenvalues(new ExactMatrix(a), WatchOf(options));
    }

    /// <inheritdoc cref="Eigenvalues(Matrix{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Eigenvalues(this Matrix<ComplexNumber<Rational>> a, EigenOptions? options = null)
    {
        Require.Square(a);
        return Eigenvalues(ExactMatrix.Of(a), WatchOf(options));
    }

    /// <inheritdoc cref="Eigenvalues(Matrix{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Eigenvalues(this Matrix<Surd> a, EigenOptions? options = null) =>
        OfSurds(a, options);

    /// <inheritdoc cref="Eigenvalues(Matrix{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Eigenvalues(this Matrix<ComplexNumber<Surd>> a, EigenOptions? options = null) =>
        OfSurds(a, options);

    /// <summary>The eigenvalues in closed form, each as often as its multiplicity, in the order of their factors.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NotSupportedException">An irreducible factor has a degree above 2.</exception>
    public static Formula[] Eigenvalues(this Matrix<Symbolic> a, EigenOptions? options = null) =>
    [
        .. a.Eigensystem(options).WithFormulas()
            .SelectMany(factor => factor.Roots.SelectMany(root => Enumerable.Repeat(root, factor.Multiplicity))),
    ];

    /// <summary>The exact eigenvalues with their multiplicities, Jordan blocks, eigenvectors and chains.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static ExactEigensystem Eigensystem(this Matrix<Rational> a, EigenOptions? options = null)
    {
        Require.Square(a);
        return new(a, WatchOf(options));
    }

    /// <inheritdoc cref="Eigensystem(Matrix{Rational}, EigenOptions)"/>
    public static ExactEigensystem<ComplexNumber<Rational>> Eigensystem(
        this Matrix<ComplexNumber<Rational>> a, EigenOptions? options = null) =>
        WithinBudget(a, options, watch => new ExactEigensystem<ComplexNumber<Rational>>(a, watch));

    /// <inheritdoc cref="Eigensystem(Matrix{Rational}, EigenOptions)"/>
    public static ExactEigensystem<Surd> Eigensystem(
        this Matrix<Surd> a, EigenOptions? options = null) =>
        WithinBudget(a, options, watch => new ExactEigensystem<Surd>(a, watch));

    /// <inheritdoc cref="Eigensystem(Matrix{Rational}, EigenOptions)"/>
    public static ExactEigensystem<ComplexNumber<Surd>> Eigensystem(
        this Matrix<ComplexNumber<Surd>> a, EigenOptions? options = null) =>
        WithinBudget(a, options, watch => new ExactEigensystem<ComplexNumber<Surd>>(a, watch));

    /// <summary>The factored characteristic polynomial, with eigenvalues, Jordan structure and the conditions on them.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static SymbolicEigensystem Eigensystem(this Matrix<Symbolic> a, EigenOptions? options = null) =>
        WithinBudget(a, options, watch => new SymbolicEigensystem(a, watch));

    /// <summary>The exact roots, each as often as its multiplicity, by real part and then imaginary part.</summary>
    /// <exception cref="ArgumentException">The polynomial is 0.</exception>
    public static AlgebraicNumber[] Roots(this Polynomial<Rational> p, EigenOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(p);
        return p.IsZero
            ? throw new ArgumentException("Every number is a root of the polynomial 0.", nameof(p))
            : RootsOfProduct([IntegerPolynomial.From(p)], null, WatchOf(options));
    }

    /// <inheritdoc cref="Roots(Polynomial{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Roots(this Polynomial<ComplexNumber<Rational>> p, EigenOptions? options = null) =>
        OverField(p, WatchOf(options));

    /// <inheritdoc cref="Roots(Polynomial{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Roots(this Polynomial<Surd> p, EigenOptions? options = null) =>
        OverField(p, WatchOf(options));

    /// <inheritdoc cref="Roots(Polynomial{Rational}, EigenOptions)"/>
    public static AlgebraicNumber[] Roots(this Polynomial<ComplexNumber<Surd>> p, EigenOptions? options = null) =>
        OverField(p, WatchOf(options));

    internal static AlgebraicNumber[] OverField<T>(Polynomial<T> p, Watch watch)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(p);
        return p.IsZero
            ? throw new ArgumentException("Every number is a root of the polynomial 0.", nameof(p))
            : SymbolicWork.Run(watch, () => SurdEigenvalues.Roots([p.To<Symbolic>().Monic()], watch));
    }

    internal static AlgebraicNumber[] Eigenvalues(ExactMatrix a, Watch watch) =>
        Roots(CharacteristicPolynomials.OfBlocks(a, watch.Stage(0, 0.5)), a, watch.Stage(0.5, 1));

    /// <summary>The roots of a product of real or complex polynomials.</summary>
    internal static AlgebraicNumber[] Roots(IntegerPolynomial[] blocks, ExactMatrix? a, Watch watch)
    {
        if (Array.TrueForAll(blocks, f => f.IsReal))
        {
            return RootsOfProduct(blocks, a, watch);
        }

        // A polynomial times its conjugate is real, and so gives minimal polynomials, but it has the conjugate roots too.
        AlgebraicNumber[] candidates = [.. RootsOfProduct(blocks.Select(f => f * new IntegerPolynomial(f.Real, -f.Imaginary)),
            null, watch).Distinct()];
        List<(IntegerPolynomial Part, int Multiplicity)> parts = IntegerPolynomial.CoprimeParts(blocks, watch);
        return [.. PolynomialRoute.Roots([.. parts.Select(part => part.Part)], a, 1, watch.Silent)
            .SelectMany(found =>
                Enumerable.Repeat(AlgebraicNumber.Identify(found.Root, candidates, watch), parts[found.Index].Multiplicity))];
    }

    private static AlgebraicNumber[] OfSurds<T>(Matrix<T> a, EigenOptions? options)
        where T : INumberBase<T> => WithinBudget(a, options, watch => SurdEigenvalues.Irrational(a) is { } roots
            ? SurdEigenvalues.Roots(SymbolicCharacteristic.OfBlocks(roots, watch), watch.Silent)
            : Eigenvalues(ExactMatrix.Of(a), watch));

    private static TResult WithinBudget<T, TResult>(Matrix<T> a, EigenOptions? options, Func<Watch, TResult> solve)
        where T : INumberBase<T>
    {
        Require.Square(a);
        Watch watch = WatchOf(options);
        return SymbolicWork.Run(watch, () => solve(watch));
    }

    internal static Watch WatchOf(EigenOptions? options) => options is null or { Method: EigenMethod.Auto }
        ? options?.Watch ?? default
        : throw new NotSupportedException(
            $"{options.Method.ToString().ToUpperInvariant()} is an iteration, which never ends in exact arithmetic. "
            + "Use the automatic method, or a type that rounds.");

    /// <summary>The roots of a product of polynomials. A matrix whose eigenvalues they are gives starting values.</summary>
    internal static AlgebraicNumber[] RootsOfProduct(IEnumerable<IntegerPolynomial> product, ExactMatrix? a, Watch watch)
    {
        List<(IntegerPolynomial Factor, int Multiplicity)> factors = IntegerFactoring.Factor(product, watch);
        return [.. AlgebraicNumber.RootsOf([.. factors.Select(entry => entry.Factor)], a, watch)
            .SelectMany(root => Enumerable.Repeat(root.Value, factors[root.Index].Multiplicity))];
    }
}
