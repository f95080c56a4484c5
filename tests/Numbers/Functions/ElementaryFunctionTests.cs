using System.Globalization;
using Eigen.Exact;
using Big = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;
using Chopped = Eigen.Exact.BigDecimal<Eigen.Exact.Chopped<Eigen.Exact.Digits4>>;
using Fifty = Eigen.Exact.BigDecimal<Eigen.Exact.Digits50>;

namespace Eigen.Tests;

public sealed class DoubleDoubleFunctionTests() : ElementaryFunctionTests<DoubleDouble>(2, 106);

public sealed class BigFloatFunctionTests() : ElementaryFunctionTests<Big>(2, 256);

public sealed class BigDecimalFunctionTests() : ElementaryFunctionTests<Fifty>(10, 50);

public abstract class ElementaryFunctionTests<T>(int radix, int digits)
    where T : struct, IScalar<T>, IFloatingPoint<T>, IExponentialFunctions<T>, ILogarithmicFunctions<T>, IPowerFunctions<T>,
    ITrigonometricFunctions<T>, IHyperbolicFunctions<T>
{
    private static readonly double[] Special =
        [0.0, -0.0, 1, -1, 0.5, -0.5, 1.5, -1.5, 2, -2, 3, -3, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    [Fact]
    public void ValuesAreThoseOfMpmathToHalfAUnit() =>
        Assert.All(File.ReadLines(TestData.Case("functions.txt")).Skip(1).Select(line => line.Split(' ')), words =>
        {
            T[] x = Array.ConvertAll(words[1..^1], word => T.Parse(word, CultureInfo.InvariantCulture));
            T value = words[0] switch
            {
                "Pow" => T.Pow(x[0], x[1]),
                "LogBase" => T.Log(x[0], x[1]),
                "Atan2" => FunctionMembers.Atan2(x[0], x[1]),
                "Atan2Pi" => FunctionMembers.Atan2Pi(x[0], x[1]),
                "ExpReal" => ComplexNumber<T>.Exp(new(x[0], x[1])).Real,
                "ExpImaginary" => ComplexNumber<T>.Exp(new(x[0], x[1])).Imaginary,
                "LogReal" => ComplexNumber<T>.Log(new(x[0], x[1])).Real,
                "Phase" => new ComplexNumber<T>(x[0], x[1]).Phase,
                "PowReal" => ComplexNumber<T>.Pow(new(x[0], x[1]), new ComplexNumber<T>(x[2], x[3])).Real,
                "PowImaginary" => ComplexNumber<T>.Pow(new(x[0], x[1]), new ComplexNumber<T>(x[2], x[3])).Imaginary,
                var name => Functions<T>()[name](x[0]),
            };

            Rational unit = Rational.Pow(radix, Scalar<T>.ILogB(value) - digits + 1);
            Rational error = Scalar<Rational>.From(value) - Rational.Parse(words[^1], CultureInfo.InvariantCulture);
            Assert.InRange((double)(error / unit), -0.501, 0.501);
        });

    [Fact]
    public void SpecialValuesAreThoseOfDouble() => Assert.All(Special, x =>
    {
        Assert.All(Functions<double>(), function => AssertLike(function.Value(x), Functions<T>()[function.Key](From(x))));
        Assert.All(Special, y =>
        {
            AssertLike(Math.Pow(x, y), T.Pow(From(x), From(y)));
            AssertLike(Math.Log(x, y), T.Log(From(x), From(y)));
            AssertLike(Math.Atan2(x, y), FunctionMembers.Atan2(From(x), From(y)));
        });
    });

    [Fact]
    public void RoundingIsThatOfDouble() => Assert.All([.. Special, 2.5, -2.5, 0.125, -0.375, 1e20], x =>
    {
        AssertLike(Math.Floor(x), T.Floor(From(x)));
        AssertLike(Math.Ceiling(x), T.Ceiling(From(x)));
        AssertLike(Math.Truncate(x), T.Truncate(From(x)));
        AssertLike(x, T.Round(From(x), int.MaxValue));
        foreach (MidpointRounding mode in Enum.GetValues<MidpointRounding>())
        {
            AssertLike(Math.Round(x, mode), T.Round(From(x), mode));
            AssertLike(Math.Round(x, 2, mode), T.Round(From(x), 2, mode));
        }
    });

    [Fact]
    public void HugeArgumentsOverflowOrLevelOff()
    {
        T huge = From(1e300);
        Assert.All([T.Exp(huge), T.Cosh(-huge), -T.Sinh(-huge), T.Pow(huge, huge)], x => Assert.True(T.IsPositiveInfinity(x)));
        Assert.Equal([T.Zero, -T.One, T.One, T.Zero], [T.Exp(-huge), T.ExpM1(-huge), T.Tanh(huge), T.SinPi(huge)]);
    }

    [Fact]
    public void SignificandAndExponentGiveTheValue()
    {
        T x = From(-20.375);
        byte[] significand = new byte[x.GetSignificandByteCount()], exponent = new byte[x.GetExponentByteCount()];
        x.WriteSignificandBigEndian(significand);
        x.WriteExponentLittleEndian(exponent);
        Rational value = new BigInteger(significand, isUnsigned: true, isBigEndian: true)
            * Rational.Pow(radix, (int)new BigInteger(exponent));
        Assert.Equal(new Rational(163, 8), value);
    }

    private static T From(double x) => T.CreateChecked(x);

    private static void AssertLike(double expected, T actual)
    {
        double value = double.CreateChecked(actual);
        Assert.True(
            double.IsNormal(expected)
                ? Math.Abs(value / expected - 1) < 1e-14
                : expected.Equals(value) && (double.IsNaN(value) || double.IsNegative(value) == double.IsNegative(expected)),
            $"{value} is not {expected}");
    }

    private static Dictionary<string, Func<TAny, TAny>> Functions<TAny>()
        where TAny : IExponentialFunctions<TAny>, ILogarithmicFunctions<TAny>, ITrigonometricFunctions<TAny>,
        IHyperbolicFunctions<TAny> => new (string, Func<TAny, TAny>)[]
        {
            ("Exp", TAny.Exp), ("Exp2", TAny.Exp2), ("Exp10", TAny.Exp10),
            ("ExpM1", TAny.ExpM1), ("Exp2M1", TAny.Exp2M1), ("Exp10M1", TAny.Exp10M1),
            ("Log", TAny.Log), ("Log2", TAny.Log2), ("Log10", TAny.Log10),
            ("LogP1", TAny.LogP1), ("Log2P1", TAny.Log2P1), ("Log10P1", TAny.Log10P1),
            ("Sin", TAny.Sin), ("Cos", TAny.Cos), ("Tan", TAny.Tan),
            ("SinPi", TAny.SinPi), ("CosPi", TAny.CosPi), ("TanPi", TAny.TanPi),
            ("Asin", TAny.Asin), ("Acos", TAny.Acos), ("Atan", TAny.Atan),
            ("AsinPi", TAny.AsinPi), ("AcosPi", TAny.AcosPi), ("AtanPi", TAny.AtanPi),
            ("Sinh", TAny.Sinh), ("Cosh", TAny.Cosh), ("Tanh", TAny.Tanh),
            ("Asinh", TAny.Asinh), ("Acosh", TAny.Acosh), ("Atanh", TAny.Atanh),
            ("DegreesToRadians", TAny.DegreesToRadians), ("RadiansToDegrees", TAny.RadiansToDegrees),
        }.ToDictionary();
}

public sealed class FunctionEdgeTests
{
    [Fact]
    public void AResultThatTheTypeHoldsIsExactEvenIfItChops()
    {
        Assert.Equal<Chopped>(
            [3, 2, 243, 1000, (Chopped)0.5m],
            [Chopped.Log10(1000), Chopped.Pow(4, (Chopped)0.5m), Chopped.Pow(3, 5), Chopped.Exp10(3), Chopped.AsinPi(1)]);
        Assert.Equal((Chopped)7.389m, Chopped.Exp(2));
        Assert.Equal((Chopped)(-0.4161m), Chopped.Cos(2));
        Assert.Equal((Chopped)1.098m, Chopped.Log(3));
    }

    [Fact]
    public void AHugeAngleIsReducedInFullOrRefused()
    {
        // From mpmath.
        Assert.Equal(
            "0.999991123831525144314847492180", Big.Sin(Big.ScaleB(1, 20_000)).ToString("F30", CultureInfo.InvariantCulture));
        Assert.Contains("Limits.ExactBits", Assert.Throws<LimitExceededException>(() => Big.Cos(Big.ScaleB(1, 1 << 27))).Message);
    }

    [Fact]
    public void TheEndsOfTheRangeTakeNoLongerThanTheMiddle()
    {
        Big tiny = Big.ScaleB(1, -200_000_000);
        Assert.Equal(
            [tiny, tiny, tiny, -200_000_000, 1],
            [Big.Sin(tiny), Big.ExpM1(tiny), Big.Atan(tiny), Big.Log2(tiny), Big.Ceiling(tiny)]);
        Assert.Equal(-999_999_999, Fifty.Log10(Fifty.Exp10(-999_999_999)));
    }

    [Fact]
    public void TheLowPartOfADoubleDoubleCounts()
    {
        DoubleDouble justUnder = new(1, -1e-200);
        Assert.Equal((0, -1e-200), (DoubleDouble.Floor(justUnder).High, DoubleDouble.Log(justUnder).High));
    }

    [Fact]
    public void ComplexPowersOnTheAxesAreExact()
    {
        ComplexNumber<double> i = ComplexNumber<double>.ImaginaryOne;
        Assert.Equal(new(-1, 0), ComplexNumber<double>.Pow(i, 2));
        Assert.Equal(new(0, 2), ComplexNumber<double>.Pow(1 + i, 2));
        Assert.Equal(new(0, 2), ComplexNumber<double>.Pow(new(-4, 0.0), 0.5));
        Assert.Equal(new(0, -2), ComplexNumber<double>.Pow(new(-4, -0.0), 0.5));
        Assert.Equal(new(0, 0), ComplexNumber<double>.Pow(new(0, 0), 1 + i));
        Assert.Equal(new(1, 0), ComplexNumber<double>.Pow(new(0, 0), 0));
        Assert.Equal(0, ComplexNumber<decimal>.Log(new(0.6m, 0.8m)).Real);
    }

    [Fact]
    public void ComplexSpecialValues()
    {
        const double Infinity = double.PositiveInfinity;
        Assert.Equal(new(-Infinity, -Math.PI), ComplexNumber<double>.Log(new(-0.0, -0.0)));
        Assert.Equal(new(Infinity, double.NaN), ComplexNumber<double>.Log(new(double.NaN, -Infinity)));
        Assert.Equal(new(-Infinity, Infinity), ComplexNumber<double>.Exp(new(Infinity, 2)));
        Assert.Equal(new(0, 0), ComplexNumber<double>.Exp(new(-Infinity, Infinity)));

        // The modulus overflows, and neither part does.
        Assert.True(ComplexNumber<double>.IsFinite(ComplexNumber<double>.Exp(new(709.9, 0.8))));
    }

    [Fact]
    public void AnExactComplexTypeHasOnlyIntegerPowers()
    {
        ComplexNumber<Rational> z = new(1, 1);
        Assert.Equal(new(new(-1, 4), new(-1, 4)), ComplexNumber<Rational>.Pow(z, -3));
        Assert.Throws<NotSupportedException>(() => ComplexNumber<Rational>.Pow(z, new Rational(1, 2)));
        Assert.Throws<NotSupportedException>(() => z.Phase);
        Assert.Throws<LimitExceededException>(() => ComplexNumber<Rational>.Pow(z, 1_000_000_000));
    }
}
