using Eigen.Exact;

namespace Eigen.Tests;

public sealed class ErrorEstimateTests
{
    [Theory]
    [InlineData(1, 0, 1.1e-5, 4)]
    [InlineData(3, 4, 4.9e-5, 5)]
    [InlineData(1e-300, 0, 0.9e-305, 5)]
    [InlineData(1, 0, 1e-30, 15)]
    [InlineData(1, 0, 7, 0)]
    [InlineData(0, 0, 0, 15)]
    [InlineData(0, 0, 1e-300, 0)]
    [InlineData(1, 0, double.NaN, 0)]
    public void DigitsAreCountedAgainstTheValuesOwnSize(double re, double im, double error, int digits) =>
        Assert.Equal(digits, Reliability.Digits(new ComplexNumber<double>(re, im), error));

    [Fact]
    public void CopiesInAnUpwindGridAreSafeAndSharp() =>
        AssertSafeAndSharp<double>(MatrixFile.Read<Rational>(TestData.Case("digits/upwind-grid-estimate-36.mtx")));

    [Fact]
    public void GrcarIsSharpThoughItsConditionNumbersAreBeyondDouble() =>
        AssertSafeAndSharp<double>(Gallery.Grcar<Rational>(100));

    [Fact]
    public void OtherTypesAreSafeAndSharp()
    {
        AssertSafeAndSharp<float>(Gallery.Frank<Rational>(12));
        AssertSafeAndSharp<decimal>(Gallery.Frank<Rational>(16));
        AssertSafeAndSharp<DoubleDouble>(Gallery.Hilbert<Rational>(14));
    }

    [Fact]
    public void TheLongSumsOfACompleteGraphAreSeen()
    {
        const int Order = 300;
        Eigensystem<double> system = Matrix.Create(Order, Order, (i, j) => i == j ? 0.0 : 1).Eigensystem();

        Assert.All(Enumerable.Range(0, Order), k =>
        {
            double value = k == Order - 1 ? k : -1, error = Math.Abs(system.Values[k].Real - value);
            Assert.InRange(system.ErrorEstimates[k], error, 2 * error + 1e-15 * Math.Abs(value));
        });
    }

    [Fact]
    public void AValueAtTheMeanOfAnUnresolvedClusterIsNotTakenForRight() => AssertSafeAndSharp<double>(Matrix.FromRows(
        [30, -1, 2, -2, 1, 2], [1.14e-15, 30, 1, -1, 1, 2], [0, 9.23e-16, 27, -2, 1, 1], [0, 1.89e-15, 1.71e-16, 30, 1, 1],
        [0, 0, 0, -2.33e-15, 30, 1], [0, 0, 0, 0, 2.17e-15, 27]).To<Rational>());

    [Theory]
    [InlineData(589)]
    [InlineData(925)]
    public void AValueInsideTheRingOfAJordanBlockIsNotTakenForRight(int seed)
    {
        Matrix<ComplexNumber<double>> a = TrapMatrices.Of(seed, 16).To<ComplexNumber<double>>();
        Eigensystem<double> system = a.Eigensystem();

        Assert.All(
            system.ReliableDigits.Zip(TrueDigits.Of(a, 16).In(system.Values, system.ReliableDigits)),
            digits => Assert.InRange(digits.First, 0, digits.Second));
    }

    [Fact]
    public void TheEstimatesAreOfTheMatrixAsItWasSolved()
    {
        Matrix<double> a = Gallery.Frank<double>(5);
        Eigensystem<double> system = a.Eigensystem();

        a[0, 0] = 100;

        Assert.All(system.ReliableDigits, digits => Assert.InRange(digits, 13, 15));
    }

    private static void AssertSafeAndSharp<T>(Matrix<Rational> a)
        where T : INumber<T>
    {
        Eigensystem<T> system = a.To<T>().Eigensystem();
        double[] truth = TrueDigits.Of(a, Reliability.MostDigits<T>()).In(system.Values, system.ReliableDigits);
        double[] excess = [.. system.ReliableDigits.Zip(truth, (claimed, real) => claimed - real).Order()];

        Assert.InRange(excess[^1], double.MinValue, 0.1);
        Assert.InRange(excess[excess.Length / 2], -2, 0.1);
    }
}
