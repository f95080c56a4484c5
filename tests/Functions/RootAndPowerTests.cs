using Eigen.Exact;
using static Eigen.Tests.ExponentialTests;

namespace Eigen.Tests;

public sealed class RootAndPowerTests
{
    [Theory]
    [InlineData("[2 1; 0 2]")] // Defective
    [InlineData("[1 -1; 1 1]")] // Its square has imaginary eigenvalues
    [InlineData("[1 -100; 100 1]")] // Its square has eigenvalues beside the negative axis
    [InlineData("[0 1 1; 0 1 1; 0 0 0]")] // Two zero eigenvalues, not side by side
    [InlineData("[2 1e-30; 3e30 4]")] // Badly scaled
    [InlineData("[1e-10 1; 0 1e-10]")]
    [InlineData("[1e-150 0; 0 1]")]
    [InlineData("[2e150 1e150; 0 1e150]")]
    [InlineData("[0 0; 0 0]")]
    public void TheRootOfASquareIsThePrincipalOne(string text)
    {
        Matrix<double> root = MatrixFile.Parse<double>(text), found = (root * root).Sqrt();

        Assert.All(
            root.AsSpan().ToArray().Zip(found.AsSpan().ToArray()),
            pair => Assert.Equal(pair.First, pair.Second, 1e-13 * (pair.First == 0 ? root.MaxNorm() : Math.Abs(pair.First))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASingularMatrixHasARootThoughRoundingMakesEigenvaluesNegative(bool symmetric) =>
        Assert.All(Enumerable.Range(2, 12), n =>
    {
        // The root of uvᵀ is uvᵀ/√(vᵀu). An error of ε in a zero eigenvalue is one of √ε in its root.
        Matrix<double> a = Matrix.Create(n, n, (i, j) => (i + 1.0) * (symmetric ? j + 1 : j % 3 + 1)), root = a.Sqrt();
        AssertNear(a / Math.Sqrt(a.Trace()), root, 1e-6);
        AssertNear(a, root * root, 1e-13);
        Assert.True(!symmetric || root.IsHermitian());
    });

    [Fact]
    public void ANegativeEigenvalueNeedsAComplexTypeAndGetsTheRootAboveTheAxis()
    {
        Matrix<double> a = Planted.WithEigenvalues([-4, -4, 9, -4], seed: 3).To<double>();

        Assert.Contains(
            "To<ComplexNumber<double>>()", Assert.Throws<ArgumentException>(() => a.Sqrt()).Message, StringComparison.Ordinal);
        Assert.InRange((a.To<ComplexNumber<double>>().Sqrt().Trace() - new ComplexNumber<double>(3, 6)).Magnitude, 0, 1e-12);
    }

    [Theory]
    [InlineData("[0 1; 0 0]")]
    [InlineData("[3 -9; 1 -3]")]
    [InlineData("[0.3 -0.9; 0.1 -0.3]")]
    [InlineData("[5 -3 2; 15 -9 6; 10 -6 4]")]
    [InlineData("[2 2 -2; 5 1 -3; 1 5 -3]")]
    public void ANilpotentMatrixHasNoRoot(string text) =>
        Assert.Throws<SingularMatrixException>(() => MatrixFile.Parse<ComplexNumber<double>>(text).Sqrt());

    [Fact]
    public void PowersAreExactOrRefused()
    {
        Matrix<long> fibonacci = Matrix.FromRows<long>([1, 1], [1, 0]);

        Assert.Equal(2_880_067_194_370_816_120, fibonacci.Pow(90)[0, 1]);
        Assert.Equal(-55, fibonacci.To<Rational>().Pow(-10)[0, 1]);
        Assert.Equal(Matrix.Identity<long>(2), fibonacci.Pow(0));
        Assert.NotSame(fibonacci, fibonacci.Pow(1));
        Assert.Equal(Matrix.Identity<double>(4), Gallery.Cyclic<double>(4).Pow(long.MinValue));
        Assert.Throws<OverflowException>(() => fibonacci.Pow(100));
        Assert.Throws<OverflowException>(() => fibonacci.To<double>().Pow(2000));
        Assert.Throws<SingularMatrixException>(() => new Matrix<double>(2, 2).Pow(-1));
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 1000 });
        Assert.Throws<LimitExceededException>(() => fibonacci.To<BigInteger>().Pow(long.MaxValue));
    }
}
