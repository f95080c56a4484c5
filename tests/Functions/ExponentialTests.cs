using Eigen.Exact;
using static System.Math;

namespace Eigen.Tests;

/// <summary>The classic hard cases of Moler and Van Loan, Ward, and Al-Mohy and Higham, against closed forms.</summary>
public sealed class ExponentialTests
{
    [Theory]
    [InlineData(-1, 1e4, -2)] // The hump
    [InlineData(1, 1e8, -1)] // One entry forces many squarings
    [InlineData(1, 1e100, -1)]
    [InlineData(-1e20, 1, 1)] // Stiff
    [InlineData(-30, 1, -40)] // Everything decays
    public void EachEntryOfATriangularMatrixIsRight(double a, double b, double d)
    {
        Matrix<double> e = Matrix.FromRows([a, b], [0, d]).Exp();

        Assert.All(
            e.AsSpan().ToArray().Zip([Exp(a), 0, b * (Exp(a) - Exp(d)) / (a - d), Exp(d)]),
            pair => Assert.Equal(pair.Second, pair.First, 1e-14 * Abs(pair.Second)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-15)]
    [InlineData(1e-8)]
    public void DefectiveAndNearlyDefectiveMatricesLoseNothing(double gap) => AssertNear(
        E * Matrix.FromRows([Exp(gap), 1], [0, Exp(-gap)]), Matrix.FromRows([1 + gap, 1], [0, 1 - gap]).Exp(), 1e-15);

    [Fact]
    public void TheSeriesDoesNotCancel()
    {
        Matrix<double> s = Matrix.FromRows<double>([1, 3], [2, 4]);

        AssertNear(
            s * Matrix.FromDiagonal(Exp(-1), Exp(-17)) * s.Inverse(), Matrix.FromRows<double>([-49, 24], [-64, 31]).Exp(), 1e-13);
    }

    [Fact]
    public void ScalingTheRowsAndColumnsCostsNoEntryItsDigits()
    {
        double[] d = [1e-40, 1, 1e35];
        Matrix<double> ones = Matrix.Create(3, 3, (i, j) => d[i] / d[j]), e = ones.Exp();

        AssertNear(
            Matrix.Create(3, 3, (i, j) => (Exp(3) - 1) / 3 + (i == j ? 1 : 0)),
                Matrix.Create(3, 3, (i, j) => e[i, j] / ones[i, j]), 1e-14);
    }

    [Fact]
    public void EntriesTooFarApartForOneScalingAreNotLost()
    {
        AssertNear(
            Matrix.FromRows([Cos(1), 1e250 * Sin(1)], [0, Cos(1)]), Matrix.FromRows([0, 1e250], [-1e-250, 0]).Exp(), 1e-14);

        // Balancing leaves a chain alone, and its corner entry, 10²⁵⁰/6, depends on the link that underflows.
        Matrix<double> chain = new(4, 4) { [0, 1] = 1e250, [1, 2] = 1e-250, [2, 3] = 1e250 };
        Assert.Throws<ArithmeticException>(() => chain.Exp());
    }

    [Fact]
    public void ADenseMatrixFarFromNormalKeepsTheDigitsThatItsConditionAllows()
    {
        // A² = I exactly, and the condition number is about 10¹¹. Squaring without the Schur form leaves one or two digits.
        const double B = 1e6;
        Matrix<double> a = Matrix.FromRows([B, 1 - B], [1 + B, -B]);

        AssertNear(Cosh(1) * Matrix.Identity<double>(2) + Sinh(1) * a, a.Exp(), 1e-4);
    }

    [Theory]
    [InlineData("[0 1e20; -1e20 0]")]
    [InlineData("[-1e18 1e18; 3e18 -3e18]")]
    public void AResultWithNoRightDigitIsRefusedAndMoreDigitsGiveIt(string text)
    {
        Matrix<double> a = MatrixFile.Parse<double>(text);
        Matrix<double> expected = a[0, 0] == 0
            ? Matrix.FromRows([Cos(1e20), Sin(1e20)], [-Sin(1e20), Cos(1e20)])
            : Matrix.FromRows([0.75, 0.25], [0.75, 0.25]);

        Assert.Contains("more digits", Assert.Throws<ArithmeticException>(() => a.Exp()).Message, StringComparison.Ordinal);
        AssertNear(expected, a.To<BigFloat<Bits256>>().Exp().To<double>(), 1e-15);
    }

    [Fact]
    public void EveryKindOfTypeGetsItsOwnPrecision()
    {
        Check<Half>(1);
        Check<decimal>(1e17);
        Check<BigFloat<Bits256>>(1e17);
        Check<BigDecimal<Digits50>>(1e17);

        static void Check<T>(double large)
            where T : INumber<T>
        {
            Rational error =
                Scalar<Rational>.From(Matrix.FromRows([1, large], [0, -1]).To<T>().Exp()[0, 0]) - (Rational)BigFloat<Bits512>.E;
            Assert.True(Rational.Abs(error) < 20 * Scalar<Rational>.From(Scalar<T>.Epsilon), $"{typeof(T)}: {error:E2}");
        }
    }

    [Fact]
    public void AHamiltonianGivesItsRotation()
    {
        Matrix<Complex> u = (-Complex.ImaginaryOne * 2 * Matrix.FromRows<Complex>([0, 1], [1, 0])).Exp();

        Assert.InRange(
            (u - Matrix.FromRows<Complex>([Cos(2), new(0, -Sin(2))], [new(0, -Sin(2)), Cos(2)])).MaxNorm().Real, 0, 1e-15);
    }

    [Fact]
    public void EdgesAndFailures()
    {
        Assert.Equal(new(0, 0), new Matrix<double>(0, 0).Exp());
        Assert.Equal(Matrix.Identity<double>(3), new Matrix<double>(3, 3).Exp());
        Assert.Equal(new(2, 2), Matrix.FromRows([-1e300, 1], [1, -1e300]).Exp());
        Assert.True(Gallery.Wilkinson<double>(7).Exp().IsHermitian());
        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([800, 1], [2, 600]).Exp());
        Assert.Throws<OverflowException>(() => Matrix.FromDiagonal(1e300, 1).Exp());
        Assert.Throws<OverflowException>(() => Matrix.FromDiagonal(BigFloat<Bits256>.ScaleB(1, 1 << 20)).Exp());
        Assert.Throws<ArgumentException>(() => Matrix.FromDiagonal(double.NaN).Exp());
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<Rational>(2).Exp());
        Assert.Throws<OperationCanceledException>(() => Gallery.Frank<double>(5).Exp(new() { CancellationToken = new(true) }));
    }

    internal static void AssertNear(Matrix<double> expected, Matrix<double> actual, double tolerance) =>
        Assert.InRange((actual - expected).MaxNorm(), 0, tolerance * expected.MaxNorm());
}
