using Eigen.Exact;
using static Eigen.Tests.Text;
using Chopped4 = Eigen.Exact.BigDecimal<Eigen.Exact.Chopped<Eigen.Exact.Digits4>>;
using Rounded4 = Eigen.Exact.BigDecimal<Eigen.Exact.Digits4>;

namespace Eigen.Tests;

public class BigDecimalTests : RoundedNumberTests<BigDecimal<Digits50>>
{
    [Fact]
    public void ChoppingAndRoundingDiffer()
    {
        Assert.Equal(["0.6666", "-0.6666", "2.645", "12340", "3.141"], Compute<Chopped<Digits4>>());
        Assert.Equal(["0.6667", "-0.6667", "2.646", "12350", "3.142"], Compute<Digits4>());

        static string[] Compute<TDigits>()
            where TDigits : struct, IDigits =>
        [
            Write((BigDecimal<TDigits>)2 / 3), Write(Read<BigDecimal<TDigits>>("-2/3")), Write(BigDecimal<TDigits>.Sqrt(7)),
            Write((BigDecimal<TDigits>)12349), Write(BigDecimal<TDigits>.Pi),
        ];
    }

    [Fact]
    public void TheSchoolFormulaLosesTheSmallRootInFourDigits()
    {
        // x² + 62.10x + 1 has a root at −0.016107. Here √(b² − 4) = √3852 rounds to 62.06.
        Rounded4 b = (Rounded4)62.10m, root = Rounded4.Sqrt(b * b - 4);
        Assert.Equal(("-0.02", "-0.0161"), (Write((root - b) / 2), Write(-2 / (b + root))));
    }

    [Fact]
    public void AThousandDigitsAreRight()
    {
        BigInteger root =
            BigInteger.CreateChecked(BigDecimal<Chopped<Digits1000>>.Sqrt(2) * Read<BigDecimal<Chopped<Digits1000>>>("1e999"));
        Assert.InRange(2 * BigInteger.Pow(10, 1998), root * root, (root + 1) * (root + 1));
        Assert.Equal("0." + new string('3', 1000), Write(BigDecimal<Digits1000>.One / 3));
    }

    [Fact]
    public void EigenvaluesComeInFourChoppedDigitsAndInAThousand()
    {
        Check<Chopped<Digits4>>();
        Check<Digits4>();
        Check<Digits1000>();

        // The Clement matrix of order 5 has the eigenvalues −4, −2, 0, 2 and 4. A similarity fills it in.
        static void Check<TDigits>()
            where TDigits : struct, IDigits
        {
            Matrix<Rational> clement = Matrix.Create<Rational>(5, 5, (i, j) => j == i + 1 ? j : i == j + 1 ? 4 - j : 0);
            Matrix<Rational> s = Matrix.Create<Rational>(5, 5, (i, j) => i >= j ? 1 : 0);
            Assert.Equal(
                [-4, -2, 0, 2, 4],
                (s * clement * s.Inverse()).To<BigDecimal<TDigits>>().Eigenvalues().Select(Scalar<Rational>.From),
                (x, y) => Rational.Abs(x - y) < 200 * (Rational)Scalar<BigDecimal<TDigits>>.Epsilon);
        }
    }

    [Fact]
    public void CastsRoundOnce()
    {
        Assert.Equal(new Rational(3333, 5000), (Rational)(Chopped4)new Rational(2, 3));
        Assert.Equal(new BigInteger(123500), (BigInteger)(Rounded4)new BigInteger(123456));
    }

    [Fact]
    public void HugeExponentsCostNothing()
    {
        Rounded4 huge = Read<Rounded4>("1e999999999"), tiny = 1 / huge;
        Assert.Equal(("1E+999999999", "1E-999999999"), (Write(huge + tiny), Write(tiny)));
        Assert.Equal<Rounded4>(
            [1, 1, 1, 0, Rounded4.PositiveInfinity], [huge * tiny, huge % 3, 0 * tiny + 1, tiny * tiny, huge * 10]);
        Assert.Equal("3.162E+499999999", Write(Rounded4.Sqrt(huge)));
        Assert.Equal("0.9999", Write(1 - Read<Chopped4>("1e-999999999")));
        Assert.Equal((double.PositiveInfinity, 0.0, int.MaxValue), ((double)huge, (double)tiny, int.CreateSaturating(huge)));
        Assert.Equal(
            (true, false, true), (Rounded4.IsEvenInteger(huge), Rounded4.IsInteger(tiny), Rounded4.IsSubnormal(tiny / 10)));
        Assert.Throws<OverflowException>(() => int.CreateChecked(huge));
        Assert.Throws<OverflowException>(() => (decimal)huge);
        Assert.Throws<LimitExceededException>(() => Write(huge, "F2"));
    }

    [Fact]
    public void AUserDeclaresAnyPrecisionAndRounding()
    {
        Assert.Equal(("0.13", "0.1"), (Write(BigDecimal<TwoHalfUp>.One / 8), Write(Scalar<BigDecimal<TwoHalfUp>>.Epsilon)));
        Assert.Contains(
            "at least 2", Assert.Throws<NotSupportedException>(() => (BigDecimal<NoDigits>)1).Message, StringComparison.Ordinal);
    }

    private struct TwoHalfUp : IDigits
    {
        public static int Count => 2;

        public static MidpointRounding Rounding => MidpointRounding.AwayFromZero;
    }

    private struct NoDigits : IDigits
    {
        public static int Count => 0;
    }
}
