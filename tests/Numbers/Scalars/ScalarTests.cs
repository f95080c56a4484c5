using Eigen.Exact;

namespace Eigen.Tests;

public class ScalarTests
{
    [Fact]
    public void TypesThatRoundKnowTheirPrecisionAndRange()
    {
        Check<Half>(11, Rational.Pow(2, -10), Rational.Pow(2, -14));
        Check<float>(24, Rational.Pow(2, -23), Rational.Pow(2, -126));
        Check<double>(53, Rational.Pow(2, -52), Rational.Pow(2, -1022));
        Check<Complex>(53, Rational.Pow(2, -52), Rational.Pow(2, -1022));
        Check<decimal>(94, Rational.Pow(10, -28), Rational.Pow(10, -28));
        Check<DoubleDouble>(105, Rational.Pow(2, -104), Rational.Pow(2, -969));
        Check<ComplexNumber<float>>(24, Rational.Pow(2, -23), Rational.Pow(2, -126));
        Assert.Equal(
            ("0.001", "1E-999999999"),
            (Text.Write(Scalar<BigDecimal<Digits4>>.Epsilon), Text.Write(Scalar<BigDecimal<Digits4>>.SafeMinimum)));

        static void Check<T>(int precision, Rational epsilon, Rational safeMinimum)
            where T : INumberBase<T>
        {
            Assert.Equal((precision, false, true), (Scalar<T>.Precision, Scalar<T>.IsExact, Scalar<T>.HasSqrt));
            Assert.Equal(
                (epsilon, safeMinimum), (Scalar<Rational>.From(Scalar<T>.Epsilon), Scalar<Rational>.From(Scalar<T>.SafeMinimum)));
            Assert.Equal(T.One, Scalar<T>.SafeMinimum * Scalar<T>.SafeMaximum);
        }
    }

    [Fact]
    public void ExactTypesSayWhetherTheyHaveRoots()
    {
        Assert.All(
            [Describe<int>(), Describe<BigInteger>(), Describe<Rational>(), Describe<RationalFunction>()],
            x => Assert.Equal((true, false, false), x));
        Assert.Equal((true, true, false), Describe<Surd>());
        Assert.Equal((true, false, true), Describe<ComplexNumber<Rational>>());
        Assert.Throws<NotSupportedException>(() => Scalar<Rational>.Sqrt(4));

        static (bool, bool, bool) Describe<T>()
            where T : INumberBase<T> => (Scalar<T>.IsExact, Scalar<T>.HasSqrt, Scalar<T>.IsComplex);
    }

    [Fact]
    public void DecimalHasASquareRoot()
    {
        Assert.InRange(Scalar<decimal>.Sqrt(2) - 1.4142135623730950488016887242m, -1e-28m, 1e-28m);
        Assert.Equal([0, 1e-14m, 1e14m, 1.5m], new[] { 0, 1e-28m, 1e28m, 2.25m }.Select(Scalar<decimal>.Sqrt));
        Assert.Throws<ArgumentOutOfRangeException>(() => Scalar<decimal>.Sqrt(-1));
    }

    [Fact]
    public void PartsOfAComplexNumberAreReal()
    {
        Complex z = new(3, -4);
        Assert.Equal<Complex>(
            [3, -4, 5, new(3, 4), new(2, -1)],
            [
                Scalar<Complex>.RealPart(z), Scalar<Complex>.ImaginaryPart(z), Scalar<Complex>.Magnitude(z),
                Scalar<Complex>.Conjugate(z), Scalar<Complex>.Sqrt(z),
            ]);
    }

    [Fact]
    public void FromRoundsTheExactValueOnceAndNeverOverflowsSilently()
    {
        // A cast keeps only 15 digits of a double.
        Assert.Equal(0.1000000000000000055511151231m, Scalar<decimal>.From(0.1));
        Assert.Equal((3, decimal.MaxValue), (Scalar<int>.From(2.75), Scalar<decimal>.From((Rational)decimal.MaxValue)));
        Assert.Throws<OverflowException>(() => Scalar<Half>.From(1e5));
        Assert.Throws<OverflowException>(() => Scalar<double>.From(Rational.Pow(10, 400)));
        Assert.Throws<OverflowException>(() => Scalar<decimal>.From((Rational)decimal.MaxValue + 1));
        Assert.Throws<OverflowException>(() => Scalar<double>.From(Complex.ImaginaryOne));
    }
}
