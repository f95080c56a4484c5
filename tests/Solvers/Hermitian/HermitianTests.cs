namespace Eigen.Tests;

public sealed class HermitianTests
{
    private static Matrix<double> Springs(int n, double diagonal, double beside) =>
        Matrix.Create(n, n, (i, j) => i == j ? diagonal : Math.Abs(i - j) == 1 ? beside : 0);

    [Fact]
    public void BisectionFindsPositionsAndIntervals()
    {
        double[] exact = [.. Enumerable.Range(1, 50).Select(k => 2 - 2 * Math.Cos(k * Math.PI / 51))];
        Matrix<double> a = Springs(50, 2, -1);

        Assert.Equal(exact[^3..], a.HermitianEigenvalues(^3..), Near);
        Assert.Equal(exact.Where(x => x is > 0.5 and <= 1.7), a.HermitianEigenvalues(0.5, 1.7), Near);
        Assert.Equal(exact, a.To<Complex>().HermitianEigenvalues(double.NegativeInfinity, 1e300), Near);
        Assert.Empty(a.HermitianEigenvalues(5.0, 6.0));
    }

    [Fact]
    public void AnIntervalHoldsItsUpperEndOnly() =>
        Assert.Equal([2.0, 2.0, 3.0], Matrix.FromDiagonal(3.0, 1, 2, 2, 4).HermitianEigenvalues(1.0, 3.0));

    [Fact]
    public void ABadRangeIsRefused()
    {
        Matrix<double> a = Springs(3, 2, -1);

        Assert.Throws<ArgumentOutOfRangeException>(() => a.HermitianEigenvalues(..4));
        Assert.Throws<ArgumentException>(() => a.HermitianEigenvalues(2.0, 1.0));
        Assert.Throws<ArgumentException>(() => a.HermitianEigenvalues(double.NaN, 1.0));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e-150)]
    public void FiniteElementsGiveTheirClosedForm(double unit)
    {
        Matrix<double> stiffness = Springs(40, 2, -1), mass = Springs(40, 4 * unit, unit);
        (double[] values, Matrix<double> x) = stiffness.HermitianEigensystem(mass);

        Assert.Equal(
            Enumerable.Range(1, 40).Select(k => Math.Cos(k * Math.PI / 41)).Select(c => (1 - c) / (2 + c)),
            values.Select(v => v * unit), Near);
        Assert.InRange((x.Transpose() * mass * x - Matrix.Identity<double>(40)).MaxNorm(), 0, 1e-14);
        Assert.InRange((stiffness * x - mass * x * Matrix.FromDiagonal<double>(values)).MaxNorm() * Math.Sqrt(unit), 0, 1e-14);
    }

    [Fact]
    public void AComplexPairHasTheRootsOfItsDeterminant()
    {
        // det(A − λB) = (2 − 2λ)² − |i − λ|² = 3λ² − 8λ + 3.
        Matrix<Complex> a = Matrix.FromRows<Complex>([2, Complex.ImaginaryOne], [-Complex.ImaginaryOne, 2]);

        Assert.Equal([(4 - Math.Sqrt(7)) / 3, (4 + Math.Sqrt(7)) / 3],
            a.HermitianEigenvalues(Matrix.FromRows<Complex>([2, 1], [1, 2])), Near);
    }

    [Fact]
    public void ABThatIsNotDefiniteIsNamed()
    {
        ArgumentException refusal =
            Assert.Throws<ArgumentException>(() => Springs(3, 2, -1).HermitianEigenvalues(Springs(3, 1, 2)));

        Assert.Contains("B is not positive definite", refusal.Message);
        Assert.Contains(
            "order 4", Assert.Throws<ArgumentException>(() => Springs(3, 2, -1).HermitianEigenvalues(Springs(4, 2, 0))).Message);
    }

    private static bool Near(double x, double y) => Math.Abs(x - y) < 1e-14;
}
