using System.Globalization;
using System.Text;
using Eigen.Exact;
using static Eigen.Tests.Text;

namespace Eigen.Tests;

/// <summary>What .NET asks of a real number type. Wherever <see cref="double"/> is exact, it gives the expected value.</summary>
public abstract class RealNumberTests<T>
    where T : struct, INumber<T>
{
    private static readonly double[] Samples =
        [0, 1, -1, 2, -2, 7, -12, 0.5, -0.375, 2.5, -3.5, 1234567.8125, -0.000244140625, 4e15];

    protected virtual double[] Values => Samples;

    [Fact]
    public void TheDefaultIsZero()
    {
        Assert.Equal((T.Zero, T.One, "0"), (default(T), default(T) + T.One, default(T).ToString()));
        Assert.Equal((T.One - T.One).GetHashCode(), default(T).GetHashCode());
        Assert.Equal((T.Zero, T.One), (T.AdditiveIdentity, T.MultiplicativeIdentity));
    }

    [Fact]
    public void PredicatesAgreeWithDouble()
    {
        Assert.All(Values, x => Assert.Equal(Classify(x), Classify(Of(x))));

        static bool[] Classify<TNumber>(TNumber x)
            where TNumber : INumber<TNumber> =>
        [
            TNumber.IsZero(x), TNumber.IsInteger(x), TNumber.IsEvenInteger(x), TNumber.IsOddInteger(x), TNumber.IsFinite(x),
            TNumber.IsNaN(x), TNumber.IsInfinity(x), TNumber.IsPositiveInfinity(x), TNumber.IsNegativeInfinity(x),
            TNumber.IsNormal(x),
            TNumber.IsSubnormal(x), TNumber.IsRealNumber(x), TNumber.IsComplexNumber(x), TNumber.IsImaginaryNumber(x),
            !TNumber.IsNaN(x) && TNumber.IsNegative(x), !TNumber.IsNaN(x) && TNumber.IsPositive(x),
            !TNumber.IsNaN(x) && TNumber.Sign(x) > 0,
        ];
    }

    [Fact]
    public void OrderAgreesWithDouble()
    {
        Assert.All(Pairs(), pair => Assert.Equal(Compare(pair.X, pair.Y), Compare(Of(pair.X), Of(pair.Y))));
        Assert.Equal(1, T.One.CompareTo(null));
        Assert.Throws<ArgumentException>(() => T.One.CompareTo("1"));

        static object[] Compare<TNumber>(TNumber x, TNumber y)
            where TNumber : INumber<TNumber> =>
            [x == y, x != y, x < y, x <= y, x > y, x >= y, x.Equals(y), x.Equals((object)y), Math.Sign(x.CompareTo(y))];
    }

    [Fact]
    public void ArithmeticAgreesWithDouble()
    {
        Assert.All(
            Pairs().Where(pair => pair.Y != 0 || !Scalar<T>.IsExact),
            pair => Assert.Equal(Combine(pair.X, pair.Y), Combine(Of(pair.X), Of(pair.Y)).Select(double.CreateChecked)));

        static TNumber[] Combine<TNumber>(TNumber x, TNumber y)
            where TNumber : INumber<TNumber>
        {
            TNumber up = x, down = x;
            return
            [
                x + y, x - y, x * y, x / y, x % y, -x, +x, ++up, --down, TNumber.Abs(x), TNumber.Max(x, y), TNumber.Min(x, y),
                TNumber.MaxNumber(x, y), TNumber.MinNumber(x, y), TNumber.MaxMagnitude(x, y), TNumber.MinMagnitude(x, y),
                TNumber.MaxMagnitudeNumber(x, y), TNumber.MinMagnitudeNumber(x, y), TNumber.Clamp(x, -TNumber.One, TNumber.One),
            ];
        }
    }

    [Fact]
    public void EqualNumbersHashAlike()
    {
        T[] halves = [Read<T>("0.5"), Read<T>("0.50"), Read<T>("5e-1"), Read<T>("2/4"), Of(0.25) + Of(0.25), Of(2) / Of(4),
            Of(10.5) - Of(10)];
        Assert.Single(halves.ToHashSet());
        Assert.Single(new HashSet<T> { T.Zero, -T.Zero, Of(0.5) - Of(0.5) });
        Assert.True(Enumerable.Range(0, 100).Select(n => Of(n / 8.0).GetHashCode()).Distinct().Count() > 95);
    }

    [Theory]
    [InlineData("")]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("hi-IN")]
    [InlineData("ar-SA")]
    public void StandardFormatsAgreeWithDouble(string cultureName)
    {
        CultureInfo culture = Cultures.Named(cultureName);
        foreach (string format in "E e3 E0 E25 F F0 F1 F20 N N0 N4 P P1 C C0 G1 G5 g12 G30".Split())
        {
            Assert.All(
                Values, x => Assert.Equal((format, x.ToString(format, culture)), (format, Of(x).ToString(format, culture))));
        }

        Assert.All(Values, x => Assert.Equal(Of(x), T.Parse(Of(x).ToString(null, culture), culture)));
    }

    [Fact]
    public void FormatsIntoSpans()
    {
        Span<char> chars = stackalloc char[5];
        Span<byte> bytes = stackalloc byte[5];
        Assert.True(Of(-2.5).TryFormat(chars, out int length, "F2", CultureInfo.InvariantCulture));
        Assert.True(Of(-2.5).TryFormat(bytes, out _, "F2", CultureInfo.InvariantCulture));
        Assert.Equal(("-2.50", "-2.50"), (chars[..length].ToString(), Encoding.UTF8.GetString(bytes)));
        Assert.False(Of(-2.5).TryFormat(chars, out _, "F3", CultureInfo.InvariantCulture));
        Assert.Equal("[   7]", string.Create(CultureInfo.InvariantCulture, $"[{Of(7),4}]"));
        Assert.Equal(Of(-2.5), T.Parse("-2.5"u8, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void AnUnknownOrEndlessFormatIsRefused()
    {
        Assert.Contains("'X'", Assert.Throws<FormatException>(() => Write(T.One, "X")).Message, StringComparison.Ordinal);
        Assert.Throws<LimitExceededException>(() => Write(T.One, "F999999999"));
    }

    [Theory]
    [InlineData(" +1.5 ", 1.5)]
    [InlineData("-.25", -0.25)]
    [InlineData("−3.", -3)]
    [InlineData("125E-3", 0.125)]
    [InlineData("0012e+002", 1200)]
    [InlineData("7/8", 0.875)]
    [InlineData("1.5/-2", -0.75)]
    [InlineData("0e999999999", 0)]
    public void ReadsDecimalsAndFractions(string text, double expected) => Assert.Equal(Of(expected), Read<T>(text));

    [Fact]
    public void RefusesWhatIsNoNumber()
    {
        Assert.All(
            new[] { "", " ", ".", "-", "e5", "1e", "1e+", "1.2.3", "1,5", "1 2", "0x10", "1/", "/2", "1/0", "2i", "١" }, text =>
        {
            Assert.Contains(
                "is not a number", Assert.Throws<FormatException>(() => Read<T>(text)).Message, StringComparison.Ordinal);
            Assert.False(T.TryParse(text, CultureInfo.InvariantCulture, out _));
        });
        Assert.Throws<ArgumentNullException>(() => Read<T>(null));
        Assert.False(T.TryParse((string)null, null, out _));
        Assert.Throws<ArgumentException>(() => T.Parse("10", NumberStyles.HexNumber, null));
        Assert.Throws<FormatException>(() => T.Parse("1.5", NumberStyles.Integer, CultureInfo.InvariantCulture));
        Assert.Throws<LimitExceededException>(() => Read<T>(new string('1', Scalar<T>.IsExact ? 700_000 : 100_001)));
    }

    [Fact]
    public void ConvertsToAndFromEveryBuiltInType()
    {
        Check<byte>(200);
        Check<sbyte>(-100);
        Check<short>(-30000);
        Check<ushort>(60000);
        Check('A');
        Check(int.MinValue);
        Check(uint.MaxValue);
        Check(long.MinValue + 1);
        Check(ulong.MaxValue);
        Check<nint>(-5);
        Check<nuint>(5);
        Check(Int128.One - (Int128.One << 90));
        Check((UInt128.One << 90) + 1);
        Check(BigInteger.Pow(3, 50));
        Check((Half)0.1);
        Check(0.1f);
        Check(0.1);
        Check(-1234.5678m);
        Check(new Complex(0.1, 0));

        static void Check<TOther>(TOther x)
            where TOther : INumberBase<TOther>
        {
            Assert.Equal(x, TOther.CreateChecked(T.CreateChecked(x)));
            Assert.Equal(x, TOther.CreateSaturating(T.CreateSaturating(x)));
            Assert.Equal(x, TOther.CreateTruncating(T.CreateTruncating(x)));
        }
    }

    [Fact]
    public void NarrowingAgreesWithDouble()
    {
        Assert.All(Values.Concat([255.75, 256, -0.75, 1e30, -1e30]), x =>
        {
            Check<byte>(x);
            Check<int>(x);
            Check<ulong>(x);
            Check<Half>(x);
            Check<float>(x);
        });
        Assert.Throws<OverflowException>(() => decimal.CreateChecked(Of(1e30)));
        Assert.Equal(decimal.MinValue, decimal.CreateSaturating(Of(-1e30)));
        Assert.Throws<OverflowException>(() => T.CreateChecked(new Complex(1, 1)));
        Assert.Equal(T.One, T.CreateSaturating(new Complex(1, 1)));

        static void Check<TOther>(double x)
            where TOther : INumberBase<TOther>
        {
            Assert.Equal(Outcome(() => TOther.CreateChecked(x)), Outcome(() => TOther.CreateChecked(Of(x))));
            Assert.Equal(TOther.CreateSaturating(x), TOther.CreateSaturating(Of(x)));
            Assert.Equal(TOther.CreateTruncating(x), TOther.CreateTruncating(Of(x)));
        }

        static object Outcome(Func<object> convert) => Record.Exception(convert)?.GetType() ?? convert();
    }

    [Fact]
    public void ConvertsToAndFromTheOtherTypesOfTheLibrary()
    {
        Check<Rational>();
        Check<Surd>();
        Check<RationalFunction>();
        Check<DoubleDouble>();
        Check<BigFloat<Bits128>>();
        Check<BigDecimal<Digits50>>();
        Check<ComplexNumber<Rational>>();

        static void Check<TOther>()
            where TOther : INumberBase<TOther>
        {
            Assert.Equal(Read<TOther>("-1234.0625"), TOther.CreateChecked(Read<T>("-1234.0625")));
            Assert.Equal(Read<T>("-1234.0625"), T.CreateSaturating(Read<TOther>("-1234.0625")));
        }
    }

    protected static T Of(double x) => T.CreateChecked(x);

    private IEnumerable<(double X, double Y)> Pairs() => Values.SelectMany(x => Values.Select(y => (x, y)));
}

/// <summary>What exact types share besides.</summary>
public abstract class ExactNumberTests<T> : RealNumberTests<T>
    where T : struct, INumber<T>
{
    [Fact]
    public void NothingIsInfinite()
    {
        Assert.Throws<DivideByZeroException>(() => T.One / T.Zero);
        Assert.Throws<DivideByZeroException>(() => T.One % T.Zero);
        Assert.Throws<OverflowException>(() => Of(double.NaN));
        Assert.Throws<OverflowException>(() => Of(double.NegativeInfinity));
        Assert.Equal(T.Zero, T.CreateSaturating(double.NaN));
        Assert.False(T.TryParse("NaN", null, out _));
    }

    [Theory]
    [InlineData("1e999999999")]
    [InlineData("1e-999999999")]
    [InlineData("1/1e100001")]
    [InlineData("1e99999999999999999999999")]
    public void AHugeExponentIsRefusedByName(string text) => AssertLimit("Limits.DecimalExponent", () => Read<T>(text));

    [Fact]
    public void GrowthEndsAtTheBudget()
    {
        AssertLimit("Limits.ExactBits", () => Enumerable.Range(0, 64).Aggregate(Of(3), (x, _) => x * x));
        AssertLimit("Limits.ExactBits", () => T.CreateChecked(Read<BigDecimal<Digits4>>("1e999999999")));
        using (Limits.Use(Limits.Current with { ExactBits = 100 }))
        {
            AssertLimit("Limits.ExactBits", () => T.One / Read<T>("1e20") / Read<T>("1e20"));
        }
    }

    protected static void AssertLimit(string name, Func<object> compute) =>
        Assert.Contains(name, Assert.Throws<LimitExceededException>(compute).Message, StringComparison.Ordinal);
}

/// <summary>What types that round share besides: special values and roots, as in <see cref="double"/>.</summary>
public abstract class RoundedNumberTests<T> : RealNumberTests<T>
    where T : struct, INumber<T>, IRootFunctions<T>
{
    protected override double[] Values => [.. base.Values, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    [Fact]
    public void RootsAgreeWithDouble()
    {
        foreach (double x in new[] { 0, -0.0, 1, -1, 4096, 1 / 4096.0, -4096, double.NaN, double.PositiveInfinity,
            double.NegativeInfinity })
        {
            Assert.Equal(Math.Sqrt(x), double.CreateChecked(T.Sqrt(Of(x))));
            Assert.Equal(Of(x), T.Cbrt(Of(x * x * x)));
            Assert.All(
                [-3, -2, -1, 0, 1, 4], n => Assert.Equal(double.RootN(x, n), double.CreateChecked(T.RootN(Of(x), n)), 1e-12));
        }

        Assert.Equal(
            5 * Math.ScaleB(1, 1000), double.CreateChecked(T.Hypot(Of(Math.ScaleB(3, 1000)), Of(Math.ScaleB(-4, 1000)))));
        Assert.Equal(Of(double.PositiveInfinity), T.Hypot(Of(double.NaN), Of(double.NegativeInfinity)));
    }

    [Fact]
    public void ConstantsAreRightToTheLastPlace()
    {
        Assert.Equal(Read<T>("3.14159265358979323846264338327950288419716939937510582097494459"), T.Pi);
        Assert.Equal(Read<T>("6.28318530717958647692528676655900576839433879875021164194988918"), T.Tau);
        Assert.Equal(Read<T>("2.71828182845904523536028747135266249775724709369995957496696763"), T.E);
    }

    [Fact]
    public void TextBeyondTheRangeOverflowsOrUnderflows()
    {
        Assert.Equal(Of(double.NegativeInfinity), Read<T>("-1e99999999999"));
        Assert.True(Read<T>("-1e-99999999999") is var zero && T.IsZero(zero) && T.IsNegative(zero));
        Assert.Throws<ArithmeticException>(() => T.Sign(Read<T>("nan")));
    }
}
