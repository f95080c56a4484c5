using System.Globalization;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Every type reads a plain number as <see cref="double"/> does, and reads its own text.</summary>
public sealed class StyleTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Theory]
    [InlineData("(5)", NumberStyles.Any)]
    [InlineData("5-", NumberStyles.Number)]
    [InlineData("1,234.5", NumberStyles.Number)]
    [InlineData("(¤1,234.5)", NumberStyles.Currency)]
    [InlineData("1,234.5", NumberStyles.Float)]
    [InlineData("-5", NumberStyles.None)]
    [InlineData(" 5", NumberStyles.None)]
    [InlineData("1.5", NumberStyles.Integer)]
    [InlineData("1e3", NumberStyles.Number)]
    public void StylesMeanTheSameInEveryType(string text, NumberStyles style)
    {
        double? expected = Read<double>();

        Assert.Equal([expected, expected, expected], [Read<Rational>(), Read<Surd>(), Read<RationalFunction>()]);

        double? Read<T>()
            where T : INumberBase<T> => T.TryParse(text, style, Invariant, out T value) ? Scalar<double>.From(value) : null;
    }

    [Fact]
    public void ExpressionsKeepTheirBracketsAndFollowTheStyle()
    {
        Assert.Equal(5, Surd.Parse("(5)", Invariant));
        Assert.Equal(1000 * (1 + Surd.Sqrt(2)), Surd.Parse("1,000(1 + √2)", NumberStyles.Any, Invariant));
        Assert.Throws<FormatException>(() => Surd.Parse("-√2", NumberStyles.None, Invariant));
        Assert.Throws<ArgumentException>(() => Surd.Parse("√2", NumberStyles.HexNumber, Invariant));
    }

    [Theory]
    [InlineData(",", "\u00A0", ",", ".")] // de-AT
    [InlineData(",", "\u202F", ".", "\u202F")] // fr-CH
    [InlineData(",", ".", ".", ",")]
    public void MoneyMayHaveSeparatorsOfItsOwn(string point, string group, string moneyPoint, string moneyGroup)
    {
        var info = new NumberFormatInfo
        {
            NumberDecimalSeparator = point,
            NumberGroupSeparator = group,
            CurrencyDecimalSeparator = moneyPoint,
            CurrencyGroupSeparator = moneyGroup,
        };
        Rational x = new(-4938271, 4);

        Assert.All(["N", "C", "F"], format =>
        {
            Assert.Equal(x, Rational.Parse(x.ToString(format, info), NumberStyles.Any, info));
            Assert.Equal(x, Surd.Parse(x.ToString(format, info), NumberStyles.Any, info));
        });
    }

    [Fact]
    public void AFractionWithinTheBudgetReadsItsOwnTextUnlessALengthIsSet()
    {
        Rational x = -Rational.Pow(10, 110_000) / 7;
        string text = x.ToString(null, Invariant);

        Assert.Equal(x, Rational.Parse(text, Invariant));
        Assert.Throws<LimitExceededException>(() => DoubleDouble.Parse(text, Invariant));
        using IDisposable set = Limits.Use(Limits.Current with { NumberLength = 100_000 });
        Assert.Throws<LimitExceededException>(() => Rational.Parse(text, Invariant));
    }
}
