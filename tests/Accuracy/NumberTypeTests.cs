using Eigen.Exact;

namespace Eigen.Tests;

public sealed class NumberTypeTests
{
    [Theory]
    [InlineData("half", "half", 11)]
    [InlineData("float", "float", 24)]
    [InlineData(" Double ", "double", 53)]
    [InlineData("bits:1", "bits:64", 64)]
    [InlineData("bits:257", "bits:320", 320)]
    [InlineData("digits:33", "digits:50", 163)]
    public void AJobRunsInTheNamedType(string text, string name, int bits)
    {
        var number = NumberType.Parse(text);

        Assert.Equal((name, bits), (number.Name, number.Bits));
        Assert.InRange(number.Run(new HalvingsUntilLost()), bits - 1, bits + 2);
        Assert.Equal(number, NumberType.Parse(name));
    }

    [Fact]
    public void TypesAreEqualHoweverTheyWereNamed()
    {
        Assert.Equal(NumberType.Of<BigFloat<Bits256>>(), NumberType.OfBits(200));
        Assert.NotEqual(NumberType.OfBits(256), NumberType.OfBits(257));
        Assert.Equal(["decimal", "dd"], [NumberType.Of<decimal>().Name, NumberType.Of<DoubleDouble>().Name]);
        Assert.True(NumberType.Parse("exact").IsExact);
    }

    [Fact]
    public void SizesThatAreNotOnOfferAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => NumberType.OfBits(16385));
        Assert.Throws<ArgumentOutOfRangeException>(() => NumberType.OfDigits(0));
        Assert.Contains("'quad'", Assert.Throws<FormatException>(() => NumberType.Parse("quad")).Message);
    }

    private sealed class HalvingsUntilLost : INumberJob<int>
    {
        public int Run<T>()
            where T : INumber<T>
        {
            int count = 0;
            for (T x = T.One; T.One + x != T.One; x /= T.One + T.One)
            {
                count++;
            }

            return count;
        }
    }
}
