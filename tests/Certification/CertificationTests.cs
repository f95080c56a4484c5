using Eigen.Exact;

namespace Eigen.Tests;

public class CertificationTests
{
    public static TheoryData<string> HardCases => TestData.Names(TestData.Case("hard"));

    [Theory]
    [MemberData(nameof(HardCases))]
    public void CertifiesTheHardCases(string name) => AssertHoldsReference(TestData.Case($"hard/{name}"));

    [PublicDataFact]
    public void CertifiesThePublicHardAndLapackCases()
    {
        foreach (string file in Directory.GetFiles(TestData.Public("hard"), "*.mtx")
            .Concat(Directory.GetFiles(TestData.Public("lapack"), "*.mtx")))
        {
            AssertHoldsReference(Path.ChangeExtension(file, null));
        }
    }

    [Theory]
    [InlineData("brusselator", 40)]
    [InlineData("clement", 30)]
    [InlineData("laplacian", 25)]
    [InlineData("cyclic", 24)]
    public void BothRoutesHoldTheClosedForms(string name, int order)
    {
        ComplexNumber<BigFloat<Bits512>>[] exact = Gallery.Find(name).Eigenvalues<BigFloat<Bits512>>(order);
        foreach (CertificationMethod method in new[] { CertificationMethod.Polynomial, CertificationMethod.Gerschgorin })
        {
            CertifiedEigenvalue[] discs = Gallery.Find(name).ToMatrix<Rational>(order).CertifiedEigenvalues(60, method);
            AssertHolds(discs, Array.ConvertAll(exact, Scalar<ComplexNumber<Rational>>.From), 60, Rational.Pow(10, -140));
        }
    }

    [Fact]
    public void DoublesAreTakenAtTheirExactValue()
    {
        CertifiedEigenvalue value = Assert.Single(Matrix.FromDiagonal(0.3, 0.3).CertifiedEigenvalues(20));
        Assert.Equal("0.299999999999999988898 ± 1E-21 (multiplicity 2)", value.ToString());
        Assert.True(value.Contains(0.3));
        Assert.False(value.Contains(0.3m));
    }

    [Fact]
    public void ZeroAndShortDecimalsAreExact() => Assert.Equal(
        ["-0.25", "0 (multiplicity 3)", "0.333333 ± 1E-06", "7"],
        Planted.WithJordanBlocks([(0, 3), (7, 1), (new Rational(-1, 4), 1), (new Rational(1, 3), 1)], seed: 2)
            .CertifiedEigenvalues(5).Select(v => v.ToString()));

    [Theory]
    [InlineData(2, 3000)]
    [InlineData(12, 100)]
    public void PartsATightClusterOfAnySize(int order, int decades)
    {
        // The eigenvalues are 1 + 10^−decades times the roots of unity.
        Matrix<Rational> a = Gallery.Cyclic<Rational>(order) * Rational.Pow(10, -decades) + Matrix.Identity<Rational>(order);
        CertifiedEigenvalue[] discs = a.CertifiedEigenvalues(5);
        Assert.Equal(order, discs.Length);
        Assert.True(discs[0].Contains(1 - Rational.Pow(10, -decades)) && discs[^1].Contains(1 + Rational.Pow(10, -decades)));
    }

    [Fact]
    public void ALargeMatrixThatDefeatsGerschgorinFallsBackOnItsPolynomial()
    {
        Rational[] values = [.. Enumerable.Range(0, 42).Select(k => new Rational(k / 2, BigInteger.Pow(3, 70)))];
        Matrix<Rational> a = Planted.WithEigenvalues(values, seed: 5);
        Assert.Throws<ConvergenceException>(() => a.CertifiedEigenvalues(10, CertificationMethod.Gerschgorin));
        AssertHolds(a.CertifiedEigenvalues(10), Array.ConvertAll(values, x => (ComplexNumber<Rational>)x), 10, 0);
    }

    /// <summary>Eigenvalues from 1 down to 2⁻¹⁸⁰, of which double resolves only the first few.</summary>
    [Fact]
    public void GerschgorinStartsInALongTypeWhereDoubleResolvesNothing()
    {
        Rational[] values = [.. Enumerable.Range(0, 16).Select(k => Rational.Pow(2, -12 * k))];
        Matrix<Rational> a = Planted.WithEigenvalues(values, seed: 5);
        ComplexNumber<Rational> turn = new(3, 4);
        AssertHolds(a.CertifiedEigenvalues(10, CertificationMethod.Gerschgorin),
            [.. values.Select(x => new ComplexNumber<Rational>(x, 0))], 10, 0);
        AssertHolds(a.Map(x => turn * x).CertifiedEigenvalues(5, CertificationMethod.Gerschgorin),
            [.. values.Select(x => turn * x)], 5, 0);
    }

    [Fact]
    public void TheBlocksOfAReducibleMatrixShareTheirEigenvalues()
    {
        // Block k is [1 4⁻ᵏ; 4⁻ᵏ 1], each comes twice, and the last row adds the eigenvalue 2 once more.
        Matrix<Rational> a =
            Matrix.Create(161, 161, (i, j) => i == 160 ? 2 : i == j ? 1 : i / 2 == j / 2 ? Rational.Pow(4, -i / 4) : 0);
        ComplexNumber<Rational>[] expected =
            [.. Enumerable.Range(0, 160).Select(i => 1 + (i % 2 * 2 - 1) * Rational.Pow(4, -i / 4)), (Rational)2];
        CertifiedEigenvalue[] discs = a.CertifiedEigenvalues(10);
        AssertHolds(discs, expected, 10, 0);
        Assert.Equal((80, 3), (discs.Length, discs[^1].Multiplicity));
    }

    [Theory]
    [InlineData(CertificationMethod.Polynomial)]
    [InlineData(CertificationMethod.Gerschgorin)]
    public void ResultsDoNotDependOnTheThreads(CertificationMethod method)
    {
        Matrix<double> a = Gallery.Random<double>(30);
        CertifiedEigenvalue[] many = a.CertifiedEigenvalues(25, method);
        using IDisposable scope = Limits.Use(new() { Threads = 1 });
        Assert.Equal(many, a.CertifiedEigenvalues(25, method));
    }

    [Fact]
    public void RefusesBadInput()
    {
        Assert.Contains("[1, 1]", Assert.Throws<ArgumentException>(() =>
            Matrix.FromDiagonal(1, double.NaN).CertifiedEigenvalues(5)).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => new Matrix<double>(2, 3).CertifiedEigenvalues(5));
        Assert.Throws<ArgumentOutOfRangeException>(() => Matrix.Identity<int>(2).CertifiedEigenvalues(0));
        Assert.Throws<LimitExceededException>(() => Matrix.Identity<int>(2).CertifiedEigenvalues(int.MaxValue));
        Assert.Throws<OperationCanceledException>(
            () => Gallery.Frank<double>(5).CertifiedEigenvalues(5, new ExactOptions { CancellationToken = new(true) }));
    }

    private static void AssertHoldsReference(string stem) => AssertHolds(
        MatrixFile.Read<ComplexNumber<Rational>>(stem + ".mtx").CertifiedEigenvalues(30), Spectra.Read<Rational>(stem + ".eig"),
        30, Rational.Pow(10, -39));

    // Each disc takes as many of the reference values as its multiplicity, allowing for their own relative error.
    private static void AssertHolds(
        CertifiedEigenvalue[] discs, ComplexNumber<Rational>[] reference, int digits, Rational referenceError)
    {
        List<ComplexNumber<Rational>> left = [.. reference];
        Assert.Equal(reference.Length, discs.Sum(disc => disc.Multiplicity));
        foreach (CertifiedEigenvalue disc in discs)
        {
            Assert.True(disc.Radius * disc.Radius * Rational.Pow(100, digits) <= disc.Center.MagnitudeSquared);
            Rational reach =
                disc.Radius + referenceError * (Rational.Abs(disc.Center.Real) + Rational.Abs(disc.Center.Imaginary));
            foreach (ComplexNumber<Rational> z in left.OrderBy(z => (z - disc.Center).MagnitudeSquared).Take(disc.Multiplicity)
                .ToList())
            {
                Assert.True((z - disc.Center).MagnitudeSquared <= reach * reach, $"{disc} misses {z:G40}.");
                left.Remove(z);
            }
        }
    }
}
