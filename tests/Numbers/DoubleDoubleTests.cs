using Eigen.Exact;
using static Eigen.Tests.Text;

namespace Eigen.Tests;

public class DoubleDoubleTests : RoundedNumberTests<DoubleDouble>
{
    [Fact]
    public void TheConstructorNormalises()
    {
        Assert.Equal((1.0, 1e-20), (new DoubleDouble(1e-20, 1).High, new DoubleDouble(1e-20, 1).Low));
        Assert.Equal(DoubleDouble.PositiveInfinity, new DoubleDouble(double.MaxValue, double.MaxValue));
        Assert.Equal(long.MaxValue, Scalar<Rational>.From((DoubleDouble)long.MaxValue));
        Assert.Equal(ulong.MaxValue, ulong.CreateChecked((DoubleDouble)ulong.MaxValue));
    }

    [Theory]
    [InlineData("0.1")]
    [InlineData("-1.5E-07")]
    [InlineData("1E+300")]
    [InlineData("123456789012345678901234567890")]
    [InlineData("1.234567890123456789012345678901")]
    public void ShortTextComesBackAsItWasWritten(string text) => Assert.Equal(text, Write(Read<DoubleDouble>(text)));

    [Fact]
    public void RoundTripTextSpansTheGapBetweenTheParts()
    {
        DoubleDouble x = new(1, 1e-300), widest = new(double.MaxValue, double.Epsilon);
        Assert.Equal(("1", $"1.{new string('0', 299)}1"), (Write(x), Write(x, "R")));
        Assert.Equal(widest, Read<DoubleDouble>(Write(widest, "R")));
    }

    [Fact]
    public void TheLowPartCounts()
    {
        DoubleDouble belowOne = new(1, -1e-20), odd = new(Math.ScaleB(1, 80), 1);
        Assert.Equal((-1, 0, true), (DoubleDouble.ILogB(belowOne), int.CreateChecked(belowOne), belowOne < 1));
        Assert.Equal(
            (false, true, 1), (DoubleDouble.IsInteger(belowOne), DoubleDouble.IsOddInteger(odd), DoubleDouble.Sign(odd)));
        Assert.Equal(DoubleDouble.One, odd % 2);
        Assert.Equal(float.BitIncrement(1), float.CreateChecked(new DoubleDouble(1 + Math.ScaleB(1, -24), 1e-30)));
    }

    [Fact]
    public void TheEndsOfTheRangeGiveNoNaN()
    {
        DoubleDouble largest = double.MaxValue, smallest = double.Epsilon;
        Assert.All(
            [largest + largest, largest * 2, largest / 0.5, DoubleDouble.ScaleB(largest, 1)],
            x => Assert.Equal(DoubleDouble.PositiveInfinity, x));
        Assert.All([smallest * smallest, smallest / largest, largest - largest], x => Assert.Equal(DoubleDouble.Zero, x));
        Assert.Equal((largest, DoubleDouble.One), (largest / 2 * 2, largest / largest));
        Assert.Equal(
            new DoubleDouble(Math.ScaleB(1, 512), -Math.ScaleB(1, 458)),
            DoubleDouble.Sqrt(largest), (x, y) => DoubleDouble.Abs(x / y - 1) < 1e-31);
        Assert.True(DoubleDouble.IsSubnormal(1e-300));
    }
}
