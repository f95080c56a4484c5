using Eigen.Exact;

namespace Eigen.Tests;

public class ComparisonTests
{
    [Fact]
    public void AnErrorInTheInputAloneIsPutDownToIt()
    {
        // The float nearest 1/3 is (1 + 2⁻²⁵)/3, and a diagonal matrix leaves the solver nothing to round.
        ArithmeticResult result = ArithmeticComparison.Of(Matrix.FromDiagonal<Rational>(new(1, 3), 2)).Run<float>();
        Assert.Equal((7, 7, 0.0), (result.Digits, result.CorrectDigits, (double)result.AlgorithmError));
        Assert.Equal(Math.ScaleB(1, -25), (double)result.InputError, 1e-13);
        Assert.Equal(Math.ScaleB(1, -25), (double)result.Error, 1e-13);
    }

    [Fact]
    public void AJordanBlockKeepsAShareOfTheDigits()
    {
        var comparison =
            ArithmeticComparison.Of(Planted.WithJordanBlocks([((Rational)2, 4)], seed: 1), new() { Method = EigenMethod.Qr });
        foreach (ArithmeticResult result in new[] { comparison.Run<double>(), comparison.Run<DoubleDouble>(),
            comparison.Run<BigFloat<Bits256>>() })
        {
            Assert.InRange(result.CorrectDigits, result.Digits / 4 - 2, result.Digits / 4 + 1);
            Assert.Equal((0, result.Error), (result.InputError, result.AlgorithmError));
        }

        Assert.Equal(int.MaxValue, comparison.Run<Rational>().CorrectDigits);
    }

    [Theory]
    [InlineData(1e10)]
    [InlineData(1e-30)]
    public void ATypeThatCannotHoldTheInputSaysSo(double entry) => Assert.Contains(
        "cannot hold the input", ArithmeticComparison.Of(Matrix.FromDiagonal(entry, entry)).Run<Half>().Failure,
        StringComparison.Ordinal);

    [Fact]
    public void AZeroEigenvalueIsMeasuredBesideTheLargest()
    {
        Matrix<Rational> singular = Planted.Symmetric([0, new(1, 3), 1], seed: 1);
        ArithmeticResult result = ArithmeticComparison.Of(singular).Run<double>();
        Assert.InRange(result.CorrectDigits, 14, 16);
        Assert.InRange((double)result.AlgorithmError, 0, 1e-14);
        Assert.Equal(16, ArithmeticComparison.Of(new Matrix<int>(2, 2)).Run<double>().CorrectDigits);
    }

    [Fact]
    public void EachTypeHasItsDigits()
    {
        var comparison = ArithmeticComparison.Of(Matrix.FromDiagonal(new Complex(1, 2), Complex.One));
        ArithmeticResult[] results = [comparison.Run<Half>(), comparison.Run<decimal>(), comparison.Run<BigDecimal<Digits4>>(),
            comparison.Run<BigFloat<Bits256>>()];
        Assert.Equal([3, 28, 4, 77], results.Select(result => result.CorrectDigits));
    }
}
