using System.Globalization;
using Eigen.Exact;
using static Eigen.Tests.Text;

namespace Eigen.Tests;

public class RationalTests : ExactNumberTests<Rational>
{
    [Fact]
    public void FractionsAreInLowestTerms()
    {
        Assert.Equal(
            ["-2/3", "0", "2", "3/2"], new Rational[] { new(4, -6), new(0, -5), new(-6, -3), new(-9, -6) }.Select(x => Write(x)));
        Assert.Equal(BigInteger.One, default(Rational).Denominator);
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
    }

    [Fact]
    public void TextAndCastsAreExact()
    {
        Assert.Equal((new Rational(1, 10), new Rational(1, 10)), (Read<Rational>("0.1"), (Rational)0.1m));
        Assert.Equal(new Rational(3602879701896397, 36028797018963968), (Rational)0.1);
        Assert.Equal(Rational.Pow(2, -1074), (Rational)double.Epsilon);
        Assert.Equal(Rational.Pow(10, 100_000), Read<Rational>("1e100000"));
        Assert.Equal(
            (0.6666666666666666666666666667m, new BigInteger(-2)),
            ((decimal)new Rational(2, 3), (BigInteger)new Rational(-8, 3)));
        Assert.Equal("0.142857142857142857142857142857142857", Write(new Rational(1, 7), "F36"));
    }

    [Fact]
    public void ConversionRoundsOnce()
    {
        // Through a double, this would first round to the tie and then down to 1.
        Rational aboveTie = 1 + Rational.Pow(2, -24) + Rational.Pow(2, -80);
        Assert.Equal(float.BitIncrement(1), float.CreateChecked(aboveTie));
        Assert.Equal(1.0, (double)new Rational(BigInteger.Pow(10, 400) + 1, BigInteger.Pow(10, 400)));
        Assert.Equal(
            (0.0, double.Epsilon), ((double)Rational.Pow(2, -1075), (double)(Rational.Pow(2, -1075) + Rational.Pow(2, -2000))));
        Assert.Equal(double.PositiveInfinity, (double)Rational.Pow(2, 1024));
    }

    [Theory]
    [InlineData("en-US", "(1,234.5)", NumberStyles.Any, -1234.5)]
    [InlineData("en-US", "-$1,234.50", NumberStyles.Currency, -1234.5)]
    [InlineData("de-DE", "-1.234,50 €", NumberStyles.Currency, -1234.5)]
    [InlineData("de-DE", "1.234,5-", NumberStyles.Number, -1234.5)]
    [InlineData("sv-SE", "1 234,5", NumberStyles.Number, 1234.5)]
    [InlineData("hi-IN", "12,34,567", NumberStyles.Number, 1234567)]
    [InlineData("sv-SE", "−2,5e−1", NumberStyles.Float, -0.25)]
    public void StylesAndCulturesAreHonoured(string culture, string text, NumberStyles style, double expected) =>
        Assert.Equal((Rational)expected, Rational.Parse(text, style, Cultures.Named(culture)));

    [Fact]
    public void RoundsToIntegersAsDecimalDoes()
    {
        foreach (decimal x in new[] { -2.5m, -1.5m, -0.2m, 0, 0.5m, 1.5m, 2.4m, 2.6m, 3 })
        {
            Assert.All(
                Enum.GetValues<MidpointRounding>(),
                mode => Assert.Equal((BigInteger)Math.Round(x, mode), Rational.Round((Rational)x, mode)));
            Assert.Equal(
                ((BigInteger)Math.Floor(x), (BigInteger)Math.Ceiling(x)),
                (Rational.Floor((Rational)x), Rational.Ceiling((Rational)x)));
        }
    }

    [Fact]
    public void PowersTakeAnyExponent()
    {
        Assert.Equal(new Rational(-27, 8), Rational.Pow(new(-2, 3), -3));
        Assert.Equal<Rational>([1, 1, -1], [Rational.Pow(0, 0), Rational.Pow(-1, int.MinValue), Rational.Pow(-1, int.MaxValue)]);
        Assert.Throws<DivideByZeroException>(() => Rational.Pow(0, -1));
        AssertLimit("Limits.ExactBits", () => Rational.Pow(3, int.MaxValue));
        AssertLimit("Limits.ExactBits", () => Rational.ScaleB(3, int.MinValue));
    }

    [Fact]
    public void InheritedMembersCanBeCalledOnTheType()
    {
        Rational x = Rational.CreateChecked(0.5);
        x++;
        Assert.True(Rational.TryParse("3/2", out Rational read));
        Assert.Equal((read, read, 1), (x, Rational.Max(+x, 1), x.Sign));
    }
}
