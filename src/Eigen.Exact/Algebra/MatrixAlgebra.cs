namespace Eigen.Exact;

/// <summary>The linear algebra that the Jordan structure of one matrix A needs, done in the way that suits its field.</summary>
internal abstract class MatrixAlgebra<T>(Matrix<T> a)
    where T : INumberBase<T>
{
    public Matrix<T> A => a;

    /// <summary>
    /// Division by a polynomial in a root λ of degree d makes the coefficients d times as long. Only up to this degree does it
    /// make a vector easier to read.
    /// </summary>
    public abstract int LargestTidiedDegree { get; }

    /// <summary>AX.</summary>
    public abstract Matrix<T> Times(Matrix<T> x, Watch watch);

    /// <summary>p(A)·X, with each column multiplied by some number other than zero.</summary>
    public abstract Matrix<T> Apply(Polynomial<T> p, Matrix<T> x, Watch watch);

    public abstract int Rank(Matrix<T> x, Watch watch);

    /// <summary>The basis of the null space that the reduced row echelon form gives.</summary>
    public abstract Matrix<T> NullSpace(Matrix<T> x, Watch watch);

    /// <summary>The positive divisor that leaves some entries without denominators and without a common factor.</summary>
    public abstract T Content(T[] entries);
}

/// <summary>Over the rationals, everything is done modulo primes.</summary>
internal sealed class RationalAlgebra(Matrix<Rational> a) : MatrixAlgebra<Rational>(a)
{
    public ClearedMatrix Cleared { get; } = new(a);

    public override int LargestTidiedDegree => 4;

    public override Matrix<Rational> Times(Matrix<Rational> x, Watch watch) => ExactProducts.Multiply(A, x, watch);

    public override Matrix<Rational> Apply(Polynomial<Rational> p, Matrix<Rational> x, Watch watch) => p.Degree == 0
        ? x
        : ExactProducts.Evaluate(IntegerPolynomial.From(p), Cleared, ExactProducts.ClearColumns(x).Numerators, watch)
            .Map(entry => (Rational)entry);

    public override int Rank(Matrix<Rational> x, Watch watch) => ModularElimination.Rank(x, watch);

    public override Matrix<Rational> NullSpace(Matrix<Rational> x, Watch watch) => ModularElimination.NullSpace(x, watch);

    public override Rational Content(Rational[] entries) => ((IHasContent<Rational>)Rational.Zero).RemoveContent([.. entries]);

    /// <summary>The structure of every factor, in the order of <see cref="IntegerFactoring.Factor"/>.</summary>
    public JordanStructure<Rational>[] Structures(IntegerPolynomial[] characteristic, Watch watch)
    {
        List<(IntegerPolynomial Factor, int Multiplicity)> factors = IntegerFactoring.Factor(characteristic, watch);
        int[] largest = MinimalPolynomials.Exponents(A, Cleared, factors, watch);
        return [.. factors.Select((entry, k) =>
            JordanStructure<Rational>.Of(this, entry.Factor.ToMonic(), entry.Multiplicity, largest[k], watch))];
    }
}
