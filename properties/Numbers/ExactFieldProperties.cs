using Eigen.Exact;
using FsCheck.Xunit;
using PeterO.Numbers;
using static System.Globalization.CultureInfo;

namespace Eigen.Properties;

/// <summary>The laws of a field, which hold with == and with equal hash codes.</summary>
public abstract class FieldProperties<T>(Func<Random, T> draw)
    where T : INumberBase<T>
{
    [Property]
    public void AdditionIsACommutativeGroup(ulong seed) => ForTriple(seed, (x, y, z) =>
    {
        AssertSame(x + y, y + x);
        AssertSame(x + y + z, x + (y + z));
        AssertSame(x, x + y - y);
        AssertSame(T.Zero, x + -x);
    });

    [Property]
    public void MultiplicationIsACommutativeGroup(ulong seed) => ForTriple(seed, (x, y, z) =>
    {
        AssertSame(x * y, y * x);
        AssertSame(x * y * z, x * (y * z));
        AssertSame(x, T.IsZero(y) ? x * T.One : x / y * y);
    });

    [Property]
    public void MultiplicationDistributes(ulong seed) => ForTriple(seed, (x, y, z) => AssertSame(x * (y + z), x * y + x * z));

    [Property]
    public void TextReadsBackExactly(ulong seed) => ForTriple(seed, (x, y, z) =>
        AssertSame(x * y + z, T.Parse((x * y + z).ToString(null, InvariantCulture), InvariantCulture)));

    protected void ForTriple(ulong seed, Action<T, T, T> check)
    {
        Random random = Draw.From(seed);
        check(draw(random), draw(random), draw(random));
    }

    protected static void AssertSame(T expected, T actual) =>
        Assert.Equal((expected, expected.GetHashCode()), (actual, actual.GetHashCode()));
}

/// <summary>The laws that an order adds.</summary>
public abstract class OrderedFieldProperties<T>(Func<Random, T> draw) : FieldProperties<T>(draw)
    where T : INumber<T>
{
    [Property]
    public void OrderRespectsSumsAndProducts(ulong seed) => ForTriple(seed, (x, y, z) =>
    {
        Assert.Equal(T.Sign(x - y), Math.Sign((x + z).CompareTo(y + z)));
        Assert.Equal(T.Sign(x) * T.Sign(y), T.Sign(x * y));
    });
}

public class RationalProperties() : OrderedFieldProperties<Rational>(Draw.Fraction)
{
    [Property(MaxTest = 500)]
    public void ResultsAgreeWithERationalAndAreInLowestTerms(ulong seed) => ForTriple(seed, (x, y, _) =>
    {
        y = y == 0 ? 1 : y;
        Check(Peer(x) + Peer(y), x + y);
        Check(Peer(x) - Peer(y), x - y);
        Check(Peer(x) * Peer(y), x * y);
        Check(Peer(x) / Peer(y), x / y);
        Check(Peer(x) - Peer(y) * ERational.FromEInteger((Peer(x) / Peer(y)).ToEInteger()), x % y);

        static void Check(ERational expected, Rational actual)
        {
            Assert.Equal(0, expected.CompareToValue(Peer(actual)));
            Assert.Equal(
                (BigInteger.One, 1),
                (BigInteger.GreatestCommonDivisor(actual.Numerator, actual.Denominator), actual.Denominator.Sign));
        }
    });

    [Property(MaxTest = 300)]
    public void NoNeighbourOfAConvertedValueIsNearer(ulong seed) => ForTriple(seed, (x, _, _) =>
    {
        Check<double>(x);
        Check<double>(Rational.ScaleB(x, -1060));
        Check<float>(x % 1000);
        Check<Half>(x % 1000);
        Assert.Equal(decimal.Parse((x % 1).ToString("F28", InvariantCulture), InvariantCulture), (decimal)(x % 1));

        static void Check<TFloat>(Rational exact)
            where TFloat : IFloatingPointIeee754<TFloat>
        {
            TFloat rounded = TFloat.CreateChecked(exact);
            Assert.True(Distance(rounded)
                <= Rational.Min(Distance(TFloat.BitIncrement(rounded)), Distance(TFloat.BitDecrement(rounded))));

            Rational Distance(TFloat y) => Rational.Abs(Rational.CreateChecked(y) - exact);
        }
    });

    [Property(MaxTest = 300)]
    public void ReadingAndThenRoundingAgreesWithTheParserOfDouble(long digits, ulong seed)
    {
        Random random = Draw.From(seed);
        string text = FormattableString.Invariant($"{digits}.{random.NextInt64()}e{random.Next(-345, 320)}");
        Assert.Equal(double.Parse(text, InvariantCulture), (double)Rational.Parse(text, InvariantCulture));
    }

    private static ERational Peer(Rational x) => ERational.FromString(x.ToString(null, InvariantCulture));
}

public class GaussianRationalProperties() : FieldProperties<ComplexNumber<Rational>>(
    random => new(Draw.Fraction(random), Draw.Fraction(random)));

public class RationalFunctionProperties() : OrderedFieldProperties<RationalFunction>(Draw.Function)
{
    [Property]
    public void EvaluationCommutesWithArithmetic(ulong seed) => ForTriple(seed, (x, y, z) =>
    {
        Rational t = new(7, 3);
        RationalFunction result = x * y + z;
        Assert.Equal(x.Evaluate(t) * y.Evaluate(t) + z.Evaluate(t), result.Evaluate(t));
        Assert.Equal((0, Rational.One), (result.Numerator.Gcd(result.Denominator).Degree, result.Denominator.LeadingCoefficient));
    });
}

public class SurdProperties() : OrderedFieldProperties<Surd>(random => Draw.Radical(random).Exact)
{
    [Property(MaxTest = 300)]
    public void ValuesAgreeWithHighPrecision(ulong seed)
    {
        (Surd exact, BigFloat<Bits1024> rounded) = Draw.Radical(Draw.From(seed), depth: 5);
        Assert.True(BigFloat<Bits1024>.Abs(BigFloat<Bits1024>.CreateChecked(exact) - rounded) < 1e-280);
    }

    [Property(MaxTest = 200)]
    public void RootsAreFoundWhereverTheyLie(ulong seed) => ForTriple(seed, (x, y, _) =>
    {
        AssertSame(Surd.Abs(x + y), Surd.Sqrt((x + y) * (x + y)));
        AssertSame(Surd.Sqrt(Surd.Abs(x)) * Surd.Sqrt(Surd.Abs(y)), Surd.Sqrt(Surd.Abs(x * y)));
        AssertSame(x, Surd.Parse(x.ToString("A", InvariantCulture), InvariantCulture));
    });
}
