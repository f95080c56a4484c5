namespace Eigen.Tests;

public class NarrowTypeTests
{
    [Fact]
    public void ASubnormalHalfIsItsOwnNorm() => Assert.Equal((Half)1e-6, Kernel.Norm<Half>([(Half)1e-6]));

    [Fact]
    public void ABulgeThatDecimalRoundsAwayDoesNotStallTheSvd()
    {
        decimal[] values = Matrix.FromRows<decimal>([0.03m, 1e-27m, 0], [0, 1.1m, 7e-25m], [0, 0, 0.9m]).SingularValues();
        Assert.Equal([1.1m, 0.9m, 0.03m], values.Select(sigma => Math.Round(sigma, 26)));
    }

    [Fact]
    public void GradedBidiagonalsConvergeInDecimalAndKeepTheirNorm()
    {
        var random = new Random(1);
        decimal Small(int least, int most) => Scalar<decimal>.ScaleB(random.Next(1, 99), -random.Next(least, most));
        for (int trial = 0; trial < 300; trial++)
        {
            decimal cluster = (decimal)random.NextDouble() * 9;
            Matrix<decimal> a = Matrix.Create(4, 4, (i, j) =>
                i == j ? (random.Next(2) == 0 ? cluster + Small(10, 29) : Small(2, 12))
                    : j == i + 1 ? Small(random.Next(2) == 0 ? 24 : 2, 29) : 0);
            Assert.InRange(Kernel.Norm<decimal>(a.SingularValues()) - a.FrobeniusNorm(), -1e-25m, 1e-25m);
        }
    }

    [Fact]
    public void ClusteredSingularValuesConvergeInDecimal()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            (int n, decimal c) = (2 + trial % 3, (decimal)random.NextDouble() / 7 * 3);
            Matrix<decimal> a = Matrix.Create(n, n, (i, j) => (i + j == n - 1 ? c : 0) + random.Next(-30, 30) * 1e-28m);
            Assert.All(a.SingularValues(), sigma => Assert.InRange(sigma - c, -3e-26m, 3e-26m));
        }
    }
}
