using System.Runtime.InteropServices;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Number types that the library has never seen work with no registration.</summary>
public class UserNumberTests
{
    [Fact]
    public void EigenvaluesNeedNoRegistration()
    {
        Check<Binary40>();
        Check<Hexadecimal14>();
        Check<Fixed64>();

        // The companion matrix of (z² − 2)(z² − 2z + 5), and a symmetric matrix with the eigenvalues 2 and 2 ± √2.
        static void Check<T>()
            where T : struct, IUserNumber<T>
        {
            Matrix<T> companion = Matrix.FromRows<Rational>([0, 0, 0, 10], [1, 0, 0, -4], [0, 1, 0, -3], [0, 0, 1, 2]).Map(T.Of);
            Matrix<T> symmetric = Matrix.FromRows<Rational>([2, 1, 0], [1, 2, 1], [0, 1, 2]).Map(T.Of);
            AssertNear(["-√2", "1-2i", "1+2i", "√2"], companion.Eigenvalues());
            AssertNear(["-√2", "1-2i", "1+2i", "√2"], companion.Eigensystem().Values);
            AssertNear(["2-√2", "2", "2+√2"], symmetric.Eigenvalues());
            ComplexNumber<T> i = ComplexNumber<T>.ImaginaryOne;
            Matrix<ComplexNumber<T>> complex = Matrix.FromRows<ComplexNumber<T>>([T.One, i], [i, T.One]);
            AssertNear(["1-1i", "1+1i"], complex.Eigenvalues().OrderBy(z => z.Imaginary));
        }

        static void AssertNear<T>(string[] expected, IEnumerable<ComplexNumber<T>> computed)
            where T : struct, IUserNumber<T> => Assert.Equal(
                expected.Select(Text.Read<ComplexNumber<Surd>>),
                computed.Select(z => new ComplexNumber<Surd>(z.Real.Value, z.Imaginary.Value)),
                (x, y) => (x - y).MagnitudeSquared < Rational.Pow(100 * Scalar<T>.Epsilon.Value, 2));
    }

    [Fact]
    public void AnExactTypeIsRefusedByAnIteration() => Assert.Contains(
        nameof(SilentFraction),
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<SilentFraction>(3).Eigenvalues()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void PrecisionIsMeasured()
    {
        Assert.Equal(Rational.Pow(2, -39), Scalar<Binary40>.Epsilon.Value);
        Assert.Equal(Rational.Pow(16, -13), Scalar<Hexadecimal14>.Epsilon.Value);
        Assert.Equal(Rational.Pow(2, -64), Scalar<Fixed64>.Epsilon.Value);
        Assert.Equal((40, true, false), (Scalar<Binary40>.Precision, Scalar<Binary40>.HasSqrt, Scalar<Binary40>.IsExact));
        Assert.InRange(Scalar<Binary40>.SafeMinimum.Value, Rational.Pow(2, -100), Rational.Pow(2, -60));
        Assert.Equal((NFloat.BitIncrement(1) - 1, NFloat.Sqrt(2)), (Scalar<NFloat>.Epsilon, Scalar<NFloat>.Sqrt(2)));
    }

    [Fact]
    public void ExactnessIsMeasuredOrStated()
    {
        Assert.Equal((true, false), (Scalar<SilentFraction>.IsExact, Scalar<SilentFraction>.HasSqrt));
        Assert.Equal((true, false), (Scalar<ShortFraction>.IsExact, Scalar<ShortFraction>.HasSqrt));
    }

    [Theory]
    [InlineData("1/3")]
    [InlineData("-22/7")]
    [InlineData("123456789.125")]
    [InlineData("1e-9")]
    [InlineData("0")]
    public void ConversionsRoundOnceThoughTheTypeOffersNone(string text)
    {
        Rational x = Text.Read<Rational>(text);
        Check<Binary40>();
        Check<Hexadecimal14>();
        Check<Fixed64>();
        Check<SilentFraction>();
        Check<ShortFraction>();

        void Check<T>()
            where T : struct, IUserNumber<T>
        {
            Assert.Equal(T.Of(x), Scalar<T>.From(x));
            Assert.Equal(T.Of(x).Value, Scalar<Rational>.From(T.Of(x)));
        }
    }

    [Fact]
    public void AValueBeyondTheRangeIsRefused()
    {
        Assert.Throws<OverflowException>(() => Scalar<Binary40>.From(1e40));
        Assert.Throws<OverflowException>(() => Scalar<Fixed64>.From(1e19));
        Assert.Throws<OverflowException>(() => Scalar<Hexadecimal14>.From(Text.Read<BigDecimal<Digits4>>("1e999999")));
    }

    [Fact]
    public void AnExactTypeSolvesExactly()
    {
        Matrix<ShortFraction> hilbert = Matrix.Create(3, 3, (i, j) => ShortFraction.Of(new(1, i + j + 1)));
        Assert.Equal(new Rational(1, 2160), hilbert.Determinant().Value);
    }
}
