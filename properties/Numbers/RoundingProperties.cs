using Eigen.Exact;
using FsCheck.Xunit;
using static System.Globalization.CultureInfo;

namespace Eigen.Properties;

/// <summary>DoubleDouble against exact arithmetic. Bounds are relative errors in units of 2⁻¹⁰⁶.</summary>
public class DoubleDoubleProperties
{
    [Property]
    public void SumsErrByAtMostThreeUnitsThroughCancellation(ulong seed) => ForPairs(seed, (x, y) =>
    {
        AssertNear(Exact(x) + Exact(y), x + y, 3);
        DoubleDouble near = new(x.High, Math.ScaleB(y.High, Math.ILogB(x.High) - Math.ILogB(y.High) - 53));
        AssertNear(Exact(x) - Exact(near), x - near, 3);
    });

    [Property]
    public void ProductsErrByAtMostSixUnits(ulong seed) => ForPairs(seed, (x, y) => AssertNear(Exact(x) * Exact(y), x * y, 6));

    [Property]
    public void QuotientsErrByAtMostFifteenUnits(ulong seed) =>
        ForPairs(seed, (x, y) => AssertNear(Exact(x) / Exact(y), x / y, 15));

    [Property]
    public void SquareRootsErrByAtMostFourUnits(ulong seed) => ForPairs(seed, (x, _) =>
        AssertNear(
            Scalar<Rational>.From(BigFloat<Bits256>.Sqrt(Scalar<BigFloat<Bits256>>.From(DoubleDouble.Abs(x)))),
            DoubleDouble.Sqrt(DoubleDouble.Abs(x)), 4));

    [Property(MaxTest = 10)]
    public void RemaindersAndConversionsErrByAtMostOneUnit(ulong seed) => ForPairs(seed, (x, y) =>
    {
        AssertNear(Exact(x) % Exact(y), x % y, 1);
        AssertNear(Exact(x) / Exact(y), Scalar<DoubleDouble>.From(Exact(x) / Exact(y)), 1);
    });

    [Property(MaxTest = 10)]
    public void RoundTripTextReadsBack(ulong seed) =>
        ForPairs(seed, (x, _) => Assert.Equal(x, DoubleDouble.Parse(x.ToString("R", InvariantCulture), InvariantCulture)));

    [Property(MaxTest = 1000)]
    public void ShortTextIsReadAsItsExactValueWouldBeRounded(ulong seed)
    {
        Random random = Draw.From(seed);
        string text = FormattableString.Invariant($"{random.NextInt64() >> random.Next(8, 60)}e{random.Next(-24, 25)}");
        Assert.Equal(
            Scalar<DoubleDouble>.From(Rational.Parse(text, InvariantCulture)), DoubleDouble.Parse(text, InvariantCulture));
    }

    private static Rational Exact(DoubleDouble x) => (Rational)x.High + (Rational)x.Low;

    private static void AssertNear(Rational exact, DoubleDouble computed, int units)
    {
        Assert.Equal(computed.High, computed.High + computed.Low);
        Assert.True(Rational.Abs(Exact(computed) - exact) <= Rational.ScaleB(units * Rational.Abs(exact), -106));
    }

    private static void ForPairs(ulong seed, Action<DoubleDouble, DoubleDouble> check)
    {
        Random random = Draw.From(seed);
        for (int i = 0; i < 30; i++)
        {
            check(Draw.Pair(random), Draw.Pair(random));
        }
    }
}

/// <summary>Each operation of BigDecimal gives the exact result, rounded once in the type's mode.</summary>
public abstract class BigDecimalProperties<TDigits>
    where TDigits : struct, IDigits
{
    [Property(MaxTest = 500)]
    public void OperationsRoundCorrectly(ulong seed)
    {
        Random random = Draw.From(seed);
        (Rational a, Rational b) = (Operand(random), Operand(random));
        (BigDecimal<TDigits> x, BigDecimal<TDigits> y) =
            (Scalar<BigDecimal<TDigits>>.From(a), Scalar<BigDecimal<TDigits>>.From(b));
        Assert.Equal(
            new[] { a, a + b, a - b, a * b, a / b, a % b }.Select(Rounded),
            new[] { x, x + y, x - y, x * y, x / y, x % y }.Select(Scalar<Rational>.From));
        Assert.Equal(
            Scalar<BigDecimal<TDigits>>.From(Surd.Sqrt(Rational.Abs(a))), BigDecimal<TDigits>.Sqrt(BigDecimal<TDigits>.Abs(x)));
        Assert.Equal(x / y, BigDecimal<TDigits>.Parse((x / y).ToString(null, InvariantCulture), InvariantCulture));
    }

    /// <summary>Runs of 0, 5 and 9 make ties and carries; the exponents are near each other, or far apart.</summary>
    private static Rational Operand(Random random)
    {
        int length = random.Next(3) switch { 0 => 0, 1 => TDigits.Count - 1, _ => random.Next(TDigits.Count) };
        string digits = new(random.GetItems<char>(random.GetItems(["0", "9", "05", "0123456789"], 1)[0], length));
        int exponent = random.Next(2) == 0 ? random.Next(-2, 3) : random.Next(-3 * TDigits.Count, 3 * TDigits.Count);
        return Rational.Parse(
            FormattableString.Invariant($"{random.GetItems([-9, -1, 1, 2, 5], 1)[0]}.{digits}e{exponent}"), InvariantCulture);
    }

    private static Rational Rounded(Rational x)
    {
        double size = x == 0 ? 0 : BigInteger.Log10(BigInteger.Abs(x.Numerator)) - BigInteger.Log10(x.Denominator);
        Rational unit = Rational.Pow(10, (int)size - TDigits.Count - 2);
        while (Rational.Abs(x / unit) >= Rational.Pow(10, TDigits.Count))
        {
            unit *= 10;
        }

        return Rational.Round(x / unit, TDigits.Rounding) * unit;
    }
}

public class FourDigitProperties : BigDecimalProperties<Digits4>;

public class ChoppedFourDigitProperties : BigDecimalProperties<Chopped<Digits4>>;

public class FiftyDigitProperties : BigDecimalProperties<Digits50>;

public class ChoppedSixteenDigitProperties : BigDecimalProperties<Chopped<Digits16>>;

public class RoundedUpProperties : BigDecimalProperties<RoundedUpProperties.Digits>
{
    public readonly struct Digits : IDigits
    {
        public static int Count => 9;

        public static MidpointRounding Rounding => MidpointRounding.ToPositiveInfinity;
    }
}

/// <summary>Complex quotients and roots err by a few units of the result's modulus, at any scale that the type has.</summary>
public abstract class ComplexProperties<T>(int largestExponent)
    where T : INumber<T>
{
    [Property(MaxTest = 1000)]
    public void QuotientsAreAccurate(ulong seed)
    {
        Random random = Draw.From(seed);
        int below = random.Next(-largestExponent, largestExponent), above = Math.Min(
            below + random.Next(largestExponent), largestExponent);
        ComplexNumber<T> x = Operand(random, above + 1), y = Operand(random, below);
        AssertNear(Exact(x) / Exact(y), Exact(x / y));
    }

    [Property(MaxTest = 200)]
    public void RootsAreAccurateAndPrincipal(ulong seed)
    {
        Random random = Draw.From(seed);
        ComplexNumber<T> x = Operand(random, random.Next(Scalar<T>.IsFixedPoint ? 0 : -largestExponent, largestExponent));
        ComplexNumber<T> root = ComplexNumber<T>.Sqrt(x);
        AssertNear(Exact(x), Exact(root) * Exact(root));
        Assert.True(root.Real >= T.Zero);
    }

    private static ComplexNumber<Rational> Exact(ComplexNumber<T> z) => Scalar<ComplexNumber<Rational>>.From(z);

    private ComplexNumber<T> Operand(Random random, int exponent)
    {
        (T large, T small) = (Part(exponent), Part(exponent - (random.Next(2) == 0 ? 0 : random.Next(largestExponent))));
        return random.Next(2) == 0 ? new(large, small) : new(small, large);

        T Part(int e) => Scalar<T>.From(Rational.ScaleB(new(random.Next(1000, 2000), random.Next(2) == 0 ? 999 : -999), e));
    }

    private static void AssertNear(ComplexNumber<Rational> exact, ComplexNumber<Rational> computed) => Assert.True(
        (computed - exact)
            .MagnitudeSquared <= Rational.Pow(8 * Scalar<Rational>.From(Scalar<T>.Epsilon), 2) * exact.MagnitudeSquared);
}

public class ComplexHalfProperties() : ComplexProperties<Half>(13);

public class ComplexDoubleProperties() : ComplexProperties<double>(1021);

public class ComplexDecimalProperties() : ComplexProperties<decimal>(92);

public class ComplexDoubleDoubleProperties() : ComplexProperties<DoubleDouble>(960);
