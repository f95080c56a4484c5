using Eigen.Exact;
using static Eigen.Tests.Text;

namespace Eigen.Tests;

public class SurdTests : ExactNumberTests<Surd>
{
    [Theory]
    [InlineData("√12", "2√3")]
    [InlineData("√(4/9)", "2/3")]
    [InlineData("√2√8", "4")]
    [InlineData("√6√10", "2√15")]
    [InlineData("√2 + √8 - √18", "0")]
    [InlineData("-4/(3√35)", "-4√35/105")]
    [InlineData("1/(1 + √2)", "-1 + √2")]
    [InlineData("1/(√2 + √3 + √5)", "(3√2 + 2√3 - √30)/12")]
    [InlineData("((1 + √5)/2)^10", "(123 + 55√5)/2")]
    [InlineData("√(3 + 2√2)", "1 + √2")]
    [InlineData("√(2 + √3)", "(√2 + √6)/2")]
    [InlineData("√(5 - 2√6)", "-√2 + √3")]
    [InlineData("√(8 + 4√2)", "2√(2 + √2)")]
    [InlineData("√(2 + √2)√(2 - √2)", "√2")]
    [InlineData("√(1000003^2 * 1000033)√1000033", "1000036000099")]
    public void IsWrittenInSimplestForm(string expression, string expected) =>
        Assert.Equal(expected, Write(Read<Surd>(expression)));

    [Theory]
    [InlineData("-4√35/105", "-4*sqrt(35)/105", @"-\frac{4\sqrt{35}}{105}")]
    [InlineData("(1 + √5)/2", "(1 + sqrt(5))/2", @"\frac{1 + \sqrt{5}}{2}")]
    [InlineData("√(2 + √2)", "sqrt(2 + sqrt(2))", @"\sqrt{2 + \sqrt{2}}")]
    public void IsWrittenInAsciiAndLatex(string text, string ascii, string latex) =>
        Assert.Equal((ascii, latex), (Write(Read<Surd>(text), "A"), Write(Read<Surd>(text), "L")));

    [Theory]
    [InlineData("√5 + √(22 + 2√5)", "√(11 + 2√29) + √(16 - 2√29 + 2√(55 - 10√29))")]
    [InlineData("√(2 + √2) + √(2 - √2)", "√(4 + 2√2)")]
    [InlineData("√√2 √√8", "2")]
    [InlineData("√(4 + 3√2)", "√√2 (1 + √2)")]
    [InlineData("√(1000003^2 * 1000033)", "1000003√1000033")]
    public void EqualNumbersAreEqualHoweverTheyWereMade(string left, string right)
    {
        Assert.Equal(Read<Surd>(left), Read<Surd>(right));
        Assert.Equal(Read<Surd>(left).GetHashCode(), Read<Surd>(right).GetHashCode());
    }

    [Fact]
    public void SignsAndDigitsSurviveCancellation()
    {
        // The root is concave, and this second difference is about −x^(−3/2)/4.
        Surd x = BigInteger.Pow(10, 100), difference = Surd.Sqrt(x + 1) + Surd.Sqrt(x - 1) - 2 * Surd.Sqrt(x);
        Assert.Equal((-1, -2.5e-151), (difference.Sign, (double)difference));
        Assert.Equal("1.4142135623730950488016887242096980785697", Write(Surd.Sqrt(2), "F40"));
    }

    [Fact]
    public void CastsLoseNothingSilently()
    {
        Assert.Equal((Read<Surd>("1/2"), Read<Surd>("1/10")), ((Surd)0.5, (Surd)0.1m));
        Assert.Equal((1.4142135623730950488016887242m, -1), ((decimal)Surd.Sqrt(2), int.CreateChecked(-Surd.Sqrt(3))));
        Assert.Equal(2, (Rational)(Surd.Sqrt(2) * Surd.Sqrt(2)));
        Assert.Throws<OverflowException>(() => (Rational)Surd.Sqrt(2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Surd.Sqrt(1 - Surd.Sqrt(2)));
    }

    [Theory]
    [InlineData("√-1", "a number is expected at character 2")]
    [InlineData("√(1 - √2)", "root of a negative")]
    [InlineData("1/(√4 - 2)", "divides by zero")]
    [InlineData("(1 + √2", "')' is expected")]
    [InlineData("2^(1/2)", "exponent must be an integer")]
    [InlineData("2t", "a number is expected")]
    public void BadTextIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Read<Surd>(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void EndlessExpressionsAreRefused()
    {
        Assert.Throws<FormatException>(() => Read<Surd>(new string('(', 50_000)));
        AssertLimit("Limits.ExactBits", () => Read<Surd>("(1 + √2)^999999999"));
        using (Limits.Use(Limits.Current with { ExactBits = 1 << 14 }))
        {
            AssertLimit("square roots", () => Read<Surd>(new string('√', 100) + "2"));
            AssertLimit("square roots", () => Read<Surd>(string.Join('+', Enumerable.Range(2, 10_000).Select(n => $"√{n}"))));
        }
    }
}
