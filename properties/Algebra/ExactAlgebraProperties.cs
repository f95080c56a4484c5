using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public class ExactAlgebraProperties
{
    [Property(MaxTest = 40)]
    public bool AMatrixIsARootOfItsCharacteristicPolynomial(ulong seed) =>
        new ExactCases(seed).Square() is var a
            && a.CharacteristicPolynomial().Evaluate(a) == new Matrix<Rational>(a.Rows, a.Rows);

    [Property(MaxTest = 40)]
    public bool SimilarMatricesHaveTheSamePolynomials(ulong seed) =>
        new ExactCases(seed).Square() is var a && Planted.SimilarTo(a, (int)seed) is var b
        && a.CharacteristicPolynomial() == b.CharacteristicPolynomial() && a.MinimalPolynomial() == b.MinimalPolynomial();

    [Property(MaxTest = 30)]
    public bool TheModularAndDivisionFreeRoutesAgree(ulong seed)
    {
        var cases = new ExactCases(seed);
        int n = cases.Random.Next(6);
        Matrix<ComplexNumber<Rational>> a =
            Matrix.Create(n, n, (_, _) => new ComplexNumber<Rational>(cases.Fraction(), n % 2 * cases.Fraction()));
        return a.CharacteristicPolynomial() == CharacteristicPolynomials.DivisionFree(a, default);
    }

    [Property(MaxTest = 40)]
    public bool TheDeterminantIsThatOfGaussianElimination(ulong seed) =>
        new ExactCases(seed).Square() is var a && a.Determinant() == a.LU().Determinant();

    [Property(MaxTest = 40)]
    public void RankAndNullityAddUpToTheColumns(ulong seed)
    {
        var cases = new ExactCases(seed);
        int inner = cases.Random.Next(1, 5);
        Matrix<Rational> a = cases.Fractions(cases.Random.Next(1, 7), inner) * cases.Fractions(inner, cases.Random.Next(1, 7)),
            kernel = a.NullSpace();
        Assert.Equal(new(a.Rows, kernel.Columns), a * kernel);
        Assert.Equal((a.Columns, kernel.Columns), (a.Rank() + kernel.Columns, kernel.Rank()));
    }

    [Property(MaxTest = 40)]
    public bool SolvingUndoesMultiplying(ulong seed) =>
        new ExactCases(seed) is var cases && cases.Square() is var a && cases.Fractions(a.Rows, 2) is var x
        && (Rational.IsZero(a.Determinant()) || a.Solve(a * x) == x);

    [Property(MaxTest = 20)]
    public bool SlicedProductsAreExact(ulong seed)
    {
        // Entries of all ones make the largest sums that the slices allow.
        var cases = new ExactCases(seed);
        int inner = cases.Random.Next(8, 70), bits = cases.Random.Next(1, 150);
        Func<int, int, BigInteger> entry = (_, _) => bits % 2 == 0 ? (BigInteger.One << bits) - 1 : cases.Integer(bits);
        Matrix<BigInteger> a = Matrix.Create(19, inner, entry), b = Matrix.Create(inner, 17, entry);
        return a * b is var product && ExactProducts.Multiply(a, b, default) == product
            && ExactProducts.Multiply(a, b, default, mostEntries: 3000) == product;
    }

    [Property(MaxTest = 40)]
    public void FactorsMultiplyBackAndRefineEveryKnownSplitting(ulong seed)
    {
        var cases = new ExactCases(seed);
        Polynomial<Rational> p = cases.Polynomial(cases.Random.Next(1, 7)), q = cases.Polynomial(cases.Random.Next(1, 5));
        var factors = (p * q * q).Factor();
        Assert.Equal((p * q * q).Monic(),
            factors.Aggregate(Polynomial<Rational>.One, (product, f) => product * f.Factor.Pow(f.Multiplicity)));
        Assert.Equal(p.Factor().Concat(q.Factor()).Select(f => f.Factor).ToHashSet(), factors.Select(f => f.Factor).ToHashSet());
    }

    [Property(MaxTest = 40)]
    public bool TheGcdKeepsACommonFactorAndDividesBoth(ulong seed)
    {
        var cases = new ExactCases(seed);
        Polynomial<Rational> common = cases.Polynomial(cases.Random.Next(4)), p = common * cases.Polynomial(3),
            q = common * cases.Polynomial(4), gcd = p.Gcd(q);
        return common.Divides(gcd) && gcd.Divides(p) && gcd.Divides(q);
    }

    [Property(MaxTest = 20)]
    public bool PlantedOrthogonalMatricesAreOrthogonal(ulong seed) =>
        Planted.Orthogonal(Draw.From(seed).Next(10), (int)seed) is var q
            && q.Transpose() * q == Matrix.Identity<Rational>(q.Rows);
}
