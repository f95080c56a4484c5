namespace Eigen.Exact;

/// <summary>Linear algebra with no rounding. Rational matrices are worked modulo primes, so that fractions never swell.</summary>
/// <remarks>
/// Every result is proved, by a bound on its size or by an exact check; none is merely probable. A result whose bound is
/// over <see cref="Limits.ExactBits"/> throws <see cref="LimitExceededException"/> before the work starts.
/// </remarks>
public static class ExactAlgebra
{
    // C# prefers a generic method to one whose optional argument is omitted. So the methods that must win over those of
    // Factorizations come as two overloads, with and without options.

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
        Watch watch = ExactOptions.Watch(options);
        return (Polynomial<T>)(object)(a switch
        {
            Matrix<Rational> real => CharacteristicPolynomials.Modular(new(real), watch).ToMonic(),
            Matrix<ComplexNumber<Rational>> complex =>
                CharacteristicPolynomials.Modular(ExactMatrix.Of(complex), watch).ToComplexMonic(),
            Matrix<BigInteger> integers => CharacteristicPolynomials.Modular(new(integers.Map(x => (Rational)x)), watch).Real,
            _ => (object)CharacteristicPolynomials.DivisionFree(a, watch),
        });
    }

    /// <summary>The monic polynomial of least degree that vanishes at A.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Polynomial<Rational> MinimalPolynomial(this Matrix<Rational> a, ExactOptions? options = null)
    {
        Require.Square(a);
        return MinimalPolynomials.Of(a, ExactOptions.Watch(options));
    }

    /// <summary>
    /// The monic factors that are irreducible over the rationals, by rising degree, with their multiplicities. Their product
    /// is <see cref="Polynomial{T}.Monic"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The polynomial is 0.</exception>
    public static IReadOnlyList<(Polynomial<Rational> Factor, int Multiplicity)> Factor(
        this Polynomial<Rational> p, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(p);
        return p.IsZero
            ? throw new ArgumentException("The polynomial 0 has no factorization.", nameof(p))
            : [.. IntegerFactoring.Factor([IntegerPolynomial.From(p)], ExactOptions.Watch(options))
                .Select(f => (f.Factor.ToMonic(), f.Multiplicity))];
    }

    /// <inheritdoc cref="Determinant(Matrix{Rational}, ExactOptions)"/>
    public static Rational Determinant(this Matrix<Rational> a) => Determinant(a, null);

    /// <summary>The determinant.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Rational Determinant(this Matrix<Rational> a, ExactOptions? options)
    {
        Require.Square(a);
        return ModularElimination.Determinant(a, ExactOptions.Watch(options));
    }

    /// <inheritdoc cref="Rank(Matrix{Rational}, ExactOptions)"/>
    public static int Rank(this Matrix<Rational> a) => Rank(a, null);

    /// <summary>The number of independent columns, or of independent rows.</summary>
    public static int Rank(this Matrix<Rational> a, ExactOptions? options)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ModularElimination.Rank(a, ExactOptions.Watch(options));
    }

    /// <summary>
    /// A basis of the solutions of Ax = 0, as columns: the one that the reduced row echelon form gives, in which each vector
    /// has one free variable 1 and the others 0.
    /// </summary>
    public static Matrix<Rational> NullSpace(this Matrix<Rational> a, ExactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ModularElimination.NullSpace(a, ExactOptions.Watch(options));
    }

    /// <inheritdoc cref="NullSpace(Matrix{Rational}, ExactOptions)"/>
    public static Matrix<Rational> NullSpace(this Matrix<Rational> a) => a.NullSpace(options: null);

    /// <inheritdoc cref="Rank(Matrix{Rational}, ExactOptions)"/>
    public static int Rank(this Matrix<ComplexNumber<Rational>> a) => Rank(a, null);

    /// <inheritdoc cref="Rank(Matrix{Rational}, ExactOptions)"/>
    public static int Rank(this Matrix<ComplexNumber<Rational>> a, ExactOptions? options)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ComplexElimination.Rank(a, ExactOptions.Watch(options));
    }

    /// <inheritdoc cref="NullSpace(Matrix{Rational}, ExactOptions)"/>
    public static Matrix<ComplexNumber<Rational>> NullSpace(this Matrix<ComplexNumber<Rational>> a) => a.NullSpace(options: null);

    /// <inheritdoc cref="NullSpace(Matrix{Rational}, ExactOptions)"/>
    public static Matrix<ComplexNumber<Rational>> NullSpace(this Matrix<ComplexNumber<Rational>> a, ExactOptions? options)
    {
        ArgumentNullException.ThrowIfNull(a);
        return ComplexElimination.NullSpace(a, ExactOptions.Watch(options));
    }

    /// <inheritdoc cref="Solve(Matrix{Rational}, Matrix{Rational}, ExactOptions)"/>
    public static Matrix<Rational> Solve(this Matrix<Rational> a, Matrix<Rational> b) => Solve(a, b, null);

    /// <summary>The X with AX = B.</summary>
    /// <exception cref="ArgumentException">A is not square, or B has another number of rows.</exception>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static Matrix<Rational> Solve(this Matrix<Rational> a, Matrix<Rational> b, ExactOptions? options)
    {
        Require.Square(a);
        ArgumentNullException.ThrowIfNull(b);
        if (b.Rows != a.Rows)
        {
            throw new ArgumentException($"The right-hand side has {b.Rows} rows, but the matrix has {a.Rows}.", nameof(b));
        }

        Watch watch = ExactOptions.Watch(options);
        return ModularElimination.Rank(a, watch.Silent) is int rank && rank < a.Rows
            ? throw new SingularMatrixException($"The matrix is singular: its order is {a.Rows}, and its rank is {rank}.")
            : ModularElimination.Solve(
                Matrix.Create(a.Rows, a.Rows + b.Columns, (i, j) => j < a.Rows ? a[i, j] : b[i, j - a.Rows]), watch);
    }

    /// <summary>The x with Ax = b.</summary>
    /// <exception cref="ArgumentException">A is not square, or b has another length.</exception>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static Rational[] Solve(this Matrix<Rational> a, ReadOnlySpan<Rational> b) =>
        [.. Solve(a, Matrix.FromColumns(b.ToArray())).AsSpan()];

    /// <summary>A⁻¹.</summary>
    /// <exception cref="ArgumentException">A is not square.</exception>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static Matrix<Rational> Inverse(this Matrix<Rational> a)
    {
        Require.Square(a);
        return Solve(a, Matrix.Identity<Rational>(a.Rows));
    }
}
