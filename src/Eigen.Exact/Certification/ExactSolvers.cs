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

    /// <summary>The exact eigenvalues with their multiplicities, Jordan blocks, eigenvectors and chains.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static ExactEigensystem Eigensystem(this Matrix<Rational> a, EigenOptions? options = null)
    {
        Require.Square(a);
        return new(a, WatchOf(options));
    }

    /// <summary>The exact roots, each as often as its multiplicity, by real part and then imaginary part.</summary>
    /// <exception cref="ArgumentException">The polynomial is 0.</exception>
    public static AlgebraicNumber[] Roots(this Polynomial<Rational> p, EigenOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(p);
        return p.IsZero
            ? throw new ArgumentException("Every number is a root of the polynomial 0.", nameof(p))
            : RootsOfProduct([IntegerPolynomial.From(p)], null, WatchOf(options));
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
