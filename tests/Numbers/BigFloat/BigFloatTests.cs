using System.Globalization;
using System.Runtime.CompilerServices;
using Eigen.Exact;
using PeterO.Numbers;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

public sealed class BigFloatTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly double[] Specials =
        [0.0, -0.0, 1, -1, 4, -4, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    [Fact]
    public void ZerosInfinitiesAndNaNBehaveAsInDouble()
    {
        foreach ((double a, double b) in Specials.SelectMany(a => Specials.Select(b => (a, b))))
        {
            (Float x, Float y) = (a, b);
            double[] expected =
                [a + b, a - b, a * b, a / b, a % b, -a, Math.Sqrt(a), Math.Abs(a), Math.Max(a, b), double.MinMagnitude(a, b)];
            Float[] actual =
                [x + y, x - y, x * y, x / y, x % y, -x, Float.Sqrt(x), Float.Abs(x), Float.Max(x, y), Float.MinMagnitude(x, y)];
            Assert.Equal(expected.Select(v => v.ToString(Invariant)), actual.Select(v => v.ToString(null, Invariant)));
            Assert.Equal((a == b, a != b, a < b, a <= b, a > b, a >= b), (x == y, x != y, x < y, x <= y, x > y, x >= y));
            Assert.Equal((a.CompareTo(b), a.Equals(b)), (x.CompareTo(y), x.Equals(y)));
            Assert.True(!x.Equals(y) || x.GetHashCode() == y.GetHashCode());
            Assert.Equal(double.Hypot(a, b), (double)Float.Hypot(x, y), 14);
        }
    }

    [Fact]
    public void TheDefaultValueIsZero() =>
        Assert.Equal((true, "0", (Float)3), (Float.IsZero(default), default(Float).ToString(), default(Float) + 3));

    [Fact]
    public void BeyondTheRangeLieInfinityAndZero()
    {
        Float huge = Float.ScaleB(1, 1 << 28), tiny = Float.ScaleB(-1, -(1 << 28));
        Assert.Equal(-1, huge * tiny);
        Assert.All(
            [huge + huge, huge * 2, huge / -tiny, Float.ScaleB(1, int.MaxValue)], x => Assert.Equal(Float.PositiveInfinity, x));
        Assert.All([tiny * 0.5, tiny / 2, tiny * 1.5 - tiny, Float.ScaleB(-1, int.MinValue)],
            x => Assert.True(Float.IsZero(x) && Float.IsNegative(x)));
        Assert.Equal(huge, Float.Parse(huge.ToString(null, Invariant), Invariant));
        Assert.Equal(Float.ScaleB(5, 1 << 27), Float.Hypot(Float.ScaleB(3, 1 << 27), Float.ScaleB(4, 1 << 27)));
    }

    [Fact]
    public void TheBasicOperationsAllocateNothing()
    {
        Assert.Equal(0, Allocated<Bits64>());
        Assert.Equal(0, Allocated<Bits256>());
        Assert.Equal(0, Allocated<Bits4096>());
    }

    [Fact]
    public void ConstantsAndRootsAgreeWithEFloat()
    {
        EContext nearest = EContext.ForPrecisionAndRounding(256, ERounding.HalfEven);
        Assert.Equal(Parse(EFloat.PI(nearest)), Float.Pi);
        Assert.Equal(Parse(EFloat.One.Exp(nearest)), Float.E);
        Assert.Equal(2 * Float.Pi, Float.Tau);
        Assert.Equal((-1.5, 0.25), (Float.Cbrt(-3.375), Float.RootN(1024, -5)));

        static Float Parse(EFloat x) => Float.Parse(x.ToString(), Invariant);
    }

    [Theory]
    [InlineData(null, "", "1234.1")]
    [InlineData("E3", "", "1.234E+003")]
    [InlineData("F30", "", "1234.100000000000000000000000000000")]
    [InlineData("N2", "de-DE", "1.234,10")]
    public void FormatsFollowTheCulture(string? format, string culture, string expected)
    {
        NumberFormatInfo info = culture == ""
            ? Invariant.NumberFormat
            : new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        Assert.Equal(expected, ((Float)12341 / 10).ToString(format, info));
    }

    [Fact]
    public void ConversionsAreExactWhereTheyCanBe()
    {
        Assert.Equal(long.MinValue, long.CreateChecked((Float)long.MinValue));
        Assert.Equal(ulong.MaxValue, (BigInteger)(BigFloat<Bits64>)ulong.MaxValue);
        Assert.Equal(new Rational(3602879701896397, 1L << 55), (Rational)(Float)0.1);
        Assert.Equal(double.Epsilon, (double)(Float)double.Epsilon);
        Assert.Equal((Float)1 / 10, (Float)0.1m);
        Assert.Equal((Float)1 / 3, (Float)new Rational(1, 3));
        Assert.Equal((Float)1 / 3, Float.CreateChecked((BigFloat<Bits1024>)1 / 3));
        Assert.Equal(-2, (BigInteger)(Float)(-2.9));
        Assert.Throws<OverflowException>(() => (decimal)(Float)1e30);
        Assert.Equal(
            [true, true, false, false, true], new Float[] { 0, 6, 6.5, 0.5, Float.ScaleB(1, 999) }.Select(Float.IsInteger));
    }

    [Fact]
    public void AUserCanDeclareAPrecision()
    {
        Assert.Equal(640, Scalar<BigFloat<Bits640>>.Precision);
        BigInteger root = (BigInteger)BigFloat<Bits640>.ScaleB(BigFloat<Bits640>.Sqrt(2), 639),
            twiceSquare = BigInteger.One << 1281;
        Assert.InRange(twiceSquare, BigInteger.Pow(2 * root - 1, 2), BigInteger.Pow(2 * root + 1, 2));
    }

    [Fact]
    public void APrecisionThatIsNotWholeLimbsIsRefused() =>
        Assert.Contains(
            "InlineArray", Assert.Throws<NotSupportedException>(() => BigFloat<NoLimbs>.One).Message, StringComparison.Ordinal);

    private static long Allocated<TBits>()
        where TBits : unmanaged, IBits
    {
        BigFloat<TBits> x = (BigFloat<TBits>)1 / 3, far = BigFloat<TBits>.ScaleB(x, -100);
        Assert.Equal(1 / 3.0, (double)Mix(), 15);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Mix();
        return GC.GetAllocatedBytesForCurrentThread() - before;

        BigFloat<TBits> Mix() => BigFloat<TBits>.Sqrt((x + far) * x) + (x - x) / x;
    }

    [InlineArray(10)]
    private struct Bits640 : IBits { private ulong _limb; }

    private struct NoLimbs : IBits;
}
