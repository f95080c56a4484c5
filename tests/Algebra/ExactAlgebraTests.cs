using Eigen.Exact;

namespace Eigen.Tests;

public class ExactAlgebraTests
{
    private static readonly int FirstPrime = PrimeField.All.First().Prime;

    [Fact]
    public void TheHilbertMatrixHasItsKnownDeterminantAndInverse()
    {
        Assert.Equal(new Rational(1, 266716800000), Gallery.Hilbert<Rational>(5).Determinant());
        Matrix<Rational> inverse = Gallery.Hilbert<Rational>(30).Inverse();
        Assert.Equal(30 * 30, inverse[0, 0]);
        Assert.Equal(30 * 30, inverse.AsSpan().ToArray().Aggregate(Rational.Zero, (sum, x) => sum + x));
    }

    [Fact]
    public void TheNullSpaceIsThatOfTheReducedEchelonForm()
    {
        Matrix<Rational> a = Matrix.FromRows<Rational>([1, 2, 3, 4], [2, 4, 7, 9], [3, 6, 10, 13]);
        Assert.Equal(2, a.Rank());
        Assert.Equal(Matrix.FromColumns<Rational>([-2, 1, 0, 0], [-1, 0, -1, 1]), a.NullSpace());
        Assert.Equal(Matrix.Identity<Rational>(3), new Matrix<Rational>(2, 3).NullSpace());
    }

    [Fact]
    public void APrimeThatDividesTheEntriesMisleadsNothing()
    {
        Matrix<Rational> a = Matrix.FromRows<Rational>([1, FirstPrime, 0], [0, 1, 0], [0, 0, 1]);
        Assert.Equal(Polynomial<Rational>.FromRoots(1, 1), a.MinimalPolynomial());
        Assert.Equal([2, 1], a.Eigensystem().Eigenspaces.Single().JordanBlocks);
        Assert.Equal(1, (a - Matrix.Identity<Rational>(3)).Rank());
        Assert.Equal([new Rational(1, FirstPrime), 1], Matrix.FromDiagonal<Rational>(FirstPrime, 1).Solve([1, 1]));
        Assert.Equal(new(new Rational(-1, FirstPrime), 0, 1),
            Matrix.FromRows<Rational>([0, new(1, FirstPrime)], [1, 0]).CharacteristicPolynomial());
    }

    [Fact]
    public void ASingularSystemIsRefusedWithItsRank() => Assert.Contains(
        "rank is 1", Assert.Throws<SingularMatrixException>(() => Matrix.FromRows<Rational>([1, 2], [2, 4]).Inverse()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void AnyCommutativeRingHasACharacteristicPolynomial()
    {
        Assert.Equal(new Polynomial<int>(-2, -5, 1), Matrix.FromRows([1, 2], [3, 4]).CharacteristicPolynomial());
        RationalFunction t = RationalFunction.Variable;
        Assert.Equal(new(t * t - RationalFunction.One, -t - t, RationalFunction.One),
            Matrix.FromRows([t, RationalFunction.One], [RationalFunction.One, t]).CharacteristicPolynomial());
        Assert.Throws<OverflowException>(() => Matrix.FromDiagonal(100_000, 100_000).CharacteristicPolynomial());
    }

    [Fact]
    public void OrdersBeyondOneRunOfProductsStayExact()
    {
        // Modulo one prime, with entries that fill its range.
        const int Order = PrimeField.Run + 14;
        PrimeField field = PrimeField.All.First();
        Matrix<BigInteger> cycle = Matrix.Create(Order, Order, (i, j) => (BigInteger)(i == (j + 1) % Order ? 1 : 0));
        Matrix<Rational> a = Enumerable.Range(0, 3).Aggregate(cycle, Planted.SimilarTo).Map(x => (Rational)x);
        Assert.Equal([-1, .. new double[Order - 1], 1], HessenbergProcess.CharacteristicPolynomial(new(a), field)!);
        Matrix<Rational> augmented =
            Matrix.Create(Order, Order + 1, (i, j) => j < Order ? a[i, j] : a[i, 0] + 5 * a[i, Order - 1]);
        Assert.Equal([-1, -1, .. new double[Order - 2], -5], ModularElimination.Cramer(new(augmented), field)!);
    }

    [Fact]
    public void VeryLongEntriesGiveTheSamePolynomial()
    {
        ComplexNumber<Rational>[] roots = [new(Rational.Pow(3, 4000), 1), new(new(1, 5), Rational.Pow(7, -1500)), Rational.One];
        Assert.Equal(Polynomial<ComplexNumber<Rational>>.FromRoots(roots),
            Planted.SimilarTo(Matrix.FromDiagonal<ComplexNumber<Rational>>(roots), seed: 1).CharacteristicPolynomial());
    }

    [Fact]
    public void TheEmptyMatrixHasTheEmptyProducts()
    {
        var a = new Matrix<Rational>(0, 0);
        Assert.Equal((Rational.One, 0, Polynomial<Rational>.One), (a.Determinant(), a.Rank(), a.MinimalPolynomial()));
        Assert.Empty(a.Eigensystem().Values);
        Assert.Empty(a.CertifiedEigenvalues(5));
    }

    [Fact]
    public void ResultsOverTheBudgetAreRefusedBeforeTheWork()
    {
        Rational huge = Rational.Pow(10, 100000);
        Matrix<Rational> a = Matrix.Create(6, 6, (i, j) => huge + i * i * j);
        Assert.Contains("Limits.ExactBits", Assert.Throws<LimitExceededException>(() => a.CharacteristicPolynomial()).Message,
            StringComparison.Ordinal);
        Assert.Throws<LimitExceededException>(() => a.Determinant());
        Assert.Throws<LimitExceededException>(() => a.CertifiedEigenvalues(10));
    }
}
