using static Eigen.Tests.PartialChecks;

namespace Eigen.Tests;

/// <summary>Ordinary models that a plain Krylov iteration gets wrong, at orders where no dense solve can help.</summary>
public sealed class HardSparseTests
{
    private const int N = 10_000;

    [Theory]
    [InlineData(Which.Leftmost, 1e20)]
    [InlineData(Which.Smallest, 1e30)]
    public void PenaltyEntriesCostNoDigits(Which which, double penalty)
    {
        SparseMatrix<double> a = Chain(N, -1, i => i is 0 or N - 1 ? penalty : 2, -1);
        var found = a.PartialEigensystem(3, new() { Which = which });
        AssertValues([.. Modes(3, k => Chord(k * Math.PI / (N - 1)))], found);
        Assert.All(found.Residuals, residual => Assert.InRange(residual, 0, 1e-14));
        AssertValues([penalty, penalty, 4 - Chord(Math.PI / (N - 1))], a.PartialEigensystem(3));
    }

    [Fact]
    public void APenaltyEntryCostsAGeneralMatrixNoDigits()
    {
        // Opposite entries have opposite signs, so no scaling makes it Hermitian. The eigenvalues are 2 ± 2i·cos(kπ/n).
        SparseMatrix<double> a = Chain(N, -1, i => i == 0 ? 1e25 : 2, 1);
        var found = a.PartialEigensystem(3, new() { Near = 2 });
        Assert.Equal([0, -1, 1], found.Values.Select(z => Math.Round(z.Imaginary / (2 * Math.Sin(Math.PI / N)), 9)));
        Assert.All(found.Values, z => Assert.Equal(2, z.Real, 1e-13));
    }

    [Theory]
    [InlineData(0.2, 0, 0.8, 1, 1)]
    [InlineData(-1.5, 2, -0.5, 0, -1)]
    public void ADriftThatDwarfsTheRangeOfDoubleIsScaledAway(double lower, double diagonal, double upper, double near, int side)
    {
        var found = Chain(N, lower, _ => diagonal, upper).PartialEigensystem(3, new() { Near = near });
        AssertValues(Modes(3, k => diagonal + side * 2 * Math.Sqrt(lower * upper) * Math.Cos(k * Math.PI / (N + 1))), found);
        Assert.All(found.Residuals, residual => Assert.InRange(residual, 0, 1e-12));
    }

    [Fact]
    public void DoubleEigenvaluesOfAFlowTakeFewProducts()
    {
        double Value(int p, int q) => 4 + 2 * Math.Sqrt(1.3 * 0.7) * (Math.Cos(p * Math.PI / 51) + Math.Cos(q * Math.PI / 51));
        SparseMatrix<double> a = Grid(50, -1.3, -0.7);
        var found = a.PartialEigensystem(6);
        AssertValues([Value(1, 1), Value(1, 2), Value(1, 2), Value(2, 2), Value(1, 3), Value(1, 3)], found);
        Assert.InRange(found.Products, 6, 800);
        Assert.InRange(LinearOperator.Create<double>(2500, a.Apply).PartialEigensystem(6).Products, 6, 1600);
    }

    [Fact]
    public void AQueueWithBatchesIsBalanced()
    {
        // Its rightmost eigenvalues approach the least value of the symbol 3/r − 4 + r/2 + r²/2, in steps as 1 : 4 : 9.
        const int n = 2000;
        SparseMatrix<double> a = SparseMatrix.FromTriplets(n, n,
            from i in Enumerable.Range(0, n)
            from e in new[] { (J: i - 1, Rate: 3), (J: i, Rate: -4), (J: i + 1, Rate: 0.5), (J: i + 2, Rate: 0.5) }
            where e.J is >= 0 and < n
            select (i, e.J, e.Rate));
        double limit = Enumerable.Range(0, 1_000_000).Select(k => 1 + k * 1e-6).Min(r => 3 / r - 4 + r / 2 + r * r / 2);
        var found = a.PartialEigensystem(3, new() { Which = Which.Rightmost });
        Assert.Equal([1, 4, 9], found.Values.Select(z => Math.Round((limit - z.Real) / (limit - found.Values[0].Real), 3)));
        Assert.All(found.ReliableDigits!, digits => Assert.InRange(digits, 10, 15));
    }

    [Fact]
    public void AReducibleMatrixGivesTheEigenvaluesOfItsBlocks()
    {
        var upwind = Chain(N, 1, _ => -1, 0).PartialEigensystem(2, new() { Which = Which.Rightmost });
        AssertValues([-1, -1], upwind);
        Assert.All(upwind.Residuals, residual => Assert.InRange(residual, 0, 1e-15));

        // A walk with two absorbing ends. The vectors of the double eigenvalue 1 are the chances of ending at each.
        const int n = 50;
        SparseMatrix<double> walk = Chain(n, 0.5, _ => 0, 0.5).Map((i, _, p) => i is 0 or n - 1 ? 0 : p)
            .Shifted(-1, SparseMatrix.FromTriplets(n, n, [(0, 0, 1.0), (n - 1, n - 1, 1.0)]));
        Complex[] spectrum = [1, 1, .. Modes(n - 2, k => Math.Cos(k * Math.PI / (n - 1)))];
        Solve(walk, spectrum, 3, new() { Which = Which.Rightmost, Method = KrylovMethod.TwoSidedLanczos });
    }

    [Fact]
    public void AWellConnectedGraphIsNotFactored()
    {
        // Its factors would have about a million entries. The last node leads nowhere, as a page without links does.
        const int n = 3000;
        var random = new Random(1);
        (int I, int J)[] edges = [.. Enumerable.Range(0, 6 * n).Select(k => (k % n, k < n ? (k + 1) % n : random.Next(n)))];
        SparseMatrix<double> laplacian = SparseMatrix.FromTriplets(
            n, n, edges.SelectMany(e => new[] { (e.I, e.I, 1.0), (e.J, e.J, 1.0), (e.I, e.J, -1.0), (e.J, e.I, -1.0) }));
        SparseMatrix<double> links = SparseMatrix.FromTriplets(
            n + 1, n + 1, [.. edges.Select(e => (e.I, e.J, 1.0 / 12)), (0, n, 0.5), (n, n, 1)]);
        using (Limits.Use(Limits.Current with { DenseOrder = 400 }))
        {
            var found = laplacian.PartialEigensystem(2, new() { Which = Which.Smallest });
            Assert.Equal((0, 15, Completeness.Likely), (found.Values[0].Real, found.ReliableDigits![0], found.Completeness));
            Assert.Contains(
                "Limits.DenseOrder", Assert.Throws<LimitExceededException>(
                    () => laplacian.PartialEigensystem(2, new() { Near = 12 })).Message);
            Assert.InRange(links.PartialEigensystem(1).Residuals[0], 0, 1e-13);
        }
    }

    [Fact]
    public void AMissThatCannotBeRuledOutIsReported()
    {
        // One of 200 lightly damped oscillators is unstable, in the middle of the frequencies.
        const int m = 200;
        SparseMatrix<double> a = SparseMatrix.FromTriplets(2 * m, 2 * m, Enumerable.Range(0, m).SelectMany(i => new[]
        {
            (i, m + i, i + 1.0), (m + i, i, -i - 1.0), (m + i, m + i, i == 50 ? 0.02 : i == m - 1 ? -0.02 : -0.2),
        }));
        var options = new PartialEigenOptions<double> { Which = Which.Rightmost };
        Assert.Equal(0.01, a.PartialEigensystem(2, options).Values[0].Real, 1e-13);
        var blind = Hidden(a).PartialEigensystem(2, options);
        Assert.True(blind.Completeness == Completeness.Unknown || blind.Values[0].Real > 0);
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(101, 2)]
    public void ClementsMatrixIsNotTooSensitive(int order, double least) =>
        AssertValues([least, least + 2], Gallery.Find("clement").ToSparse<double>(order)
            .PartialEigensystem(2, new() { Near = least + 0.9 }));

    private static IEnumerable<double> Modes(int count, Func<int, double> value) => Enumerable.Range(1, count).Select(value);
}
