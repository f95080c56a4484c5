namespace Eigen.Exact;

/// <summary>Linear algebra with no rounding. Rational matrices are worked modulo primes, so that fractions never swell.</summary>
/// <remarks>
/// Every result is proved, by a bound on its size or by an exact check; none is merely probable. A result whose bound is
/// over <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/> before the work starts.
/// </remarks>
public static class ExactAlgebra
{
    /// <summary>det(zI − A), over any commutative ring.</summary>
    /// <remarks>
    /// Entries of type <see cref="Rational"/>, complex rational or <see cref="BigInteger"/> take n³ operations modulo each of
    /// O(n) primes. Any other type takes n⁴/4 multiplications and no division; if it rounds, coefficients can lose all
    /// their digits, so convert with <c>To&lt;Rational&gt;()</c> first.
    /// </remarks>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="OverflowException">A coefficient does not fit an integer type of fixed size.</exception>
    public static Polynomial<T> CharacteristicPolynomial<T>(this Matrix<T> a, ExactOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        options ??= ExactOptions.Default;
        return (Polynomial<T>)(object)(a switch
        {
            Matrix<Rational> real => CharacteristicPolynomials.Modular(new(real), options).ToMonic(),
            Matrix<ComplexNumber<Rational>> complex => CharacteristicPolynomials.Modular(ClearedMatrix.Of(complex), options).ToComplexMonic(),
            Matrix<BigInteger> integers => CharacteristicPolynomials.Modular(new(integers.Map(x => (Rational)x)), options).Real,
            _ => (object)CharacteristicPolynomials.DivisionFree(a, options),
        });
    }

    /// <summary>The monic polynomial of least degree that vanishes at A.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Polynomial<Rational> MinimalPolynomial(this Matrix<Rational> a, ExactOptions? options = null)
    {
        Require.Square(a);
        return MinimalPolynomials.Of(a, options ?? ExactOptions.Default);
    }

    /// <summary>
    /// The monic factors that are irreducible over the rationals, by rising degree, with their multiplicities. Their product
    /// is <see cref="Polynomial{T}.Monic"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The polynomial is 0.</exception>
    public static IReadOnlyList<(Polynomial<Rational> Factor, int Multiplicity)> Factor(this Polynomial<Rational> p, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(p);
        return p.IsZero
            ? throw new ArgumentException("The polynomial 0 has no factorization.", nameof(p))
            : [.. IntegerFactoring.Factor(IntegerPolynomial.From(p), options?.CancellationToken ?? default).Select(f => (f.Factor.ToMonic(), f.Multiplicity))];
    }

    /// <summary>The determinant.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Rational Determinant(this Matrix<Rational> a, ExactOptions? options = null)
    {
        Require.Square(a);
        return ModularElimination.Determinant(a, options ?? ExactOptions.Default);
    }

    /// <summary>The number of independent columns, or of independent rows.</summary>
    public static int Rank(this Matrix<Rational> a, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ModularElimination.Rank(a, options ?? ExactOptions.Default);
    }

    /// <summary>
    /// A basis of the solutions of Ax = 0, as columns: the one that the reduced row echelon form gives, in which each vector
    /// has one free variable 1 and the others 0.
    /// </summary>
    public static Matrix<Rational> NullSpace(this Matrix<Rational> a, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ModularElimination.NullSpace(a, options ?? ExactOptions.Default);
    }
}
