using System.Text.Json;
using Eigen.Exact;
using static Eigen.Tests.Text;
using Gaussian = Eigen.Generic.ComplexNumber<Eigen.Exact.Rational>;
using Z = Eigen.Generic.ComplexNumber<double>;

namespace Eigen.Tests;

public class ComplexNumberTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData("1+2i", 1, 2, "1+2i")]
    [InlineData(" -1.5 - 2.5j ", -1.5, -2.5, "-1.5-2.5i")]
    [InlineData("(1-2j)", 1, -2, "1-2i")]
    [InlineData("-i", 0, -1, "-i")]
    [InlineData("3", 3, 0, "3")]
    [InlineData("2+3*I", 2, 3, "2+3i")]
    [InlineData("1e-7-1e+20i", 1e-7, -1e20, "1E-07-1E+20i")]
    [InlineData("NaN-Infinityi", double.NaN, -Infinity, "NaN-Infinityi")]
    public void ReadsAndWrites(string text, double re, double im, string written) =>
        Assert.Equal((new Z(re, im), written), (Read<Z>(text), Write(new Z(re, im))));

    [Fact]
    public void PartsAreSpelledByTheirTypeAndCulture()
    {
        Assert.Equal("1/2-(3/4)i", Write(Read<Gaussian>("0.5-3/4i")));
        Assert.Equal("1 + √2-(1 + √(2 + √2))i", Write(Read<ComplexNumber<Surd>>("1 + √2 - (1 + √(2 + √2))i")));
        Assert.Equal("1,50−0,25i", new Z(1.5, -0.25).ToString("F2", Cultures.Named("sv-SE")));
        Assert.Equal(new Z(1.5, -0.25), Z.Parse("1,5−2,5e−1i", Cultures.Named("sv-SE")));
    }

    [Fact]
    public void RefusesWhatIsNoNumber() =>
        Assert.All(
            ["", "1+", "1+2", "2i+1", "1+2ii", "1+-2i", "1 2i", "1,5i", "*i", "()i", "1+()i"],
            text => Assert.False(Z.TryParse(text, Cultures.Named(""), out _), text));

    [Fact]
    public void SurvivesJson()
    {
        ComplexNumber<DoubleDouble> z = new(DoubleDouble.Pi, -DoubleDouble.E);
        Assert.Equal("""{"Real":1,"Imaginary":2}""", JsonSerializer.Serialize(new Z(1, 2)));
        Assert.Equal(z, JsonSerializer.Deserialize<ComplexNumber<DoubleDouble>>(JsonSerializer.Serialize(z)));
    }

    [Fact]
    public void MixesWithRealNumbers()
    {
        Gaussian z = new(1, 2);
        Assert.Equal(
            ["2+2i", "2+2i", "2i", "-2i", "2+4i", "1/2+i", "1-2i"],
            new[] { z + 1, 1 + z, z - 1, 1 - z, 2 * z, z / 2, 5 / z }.Select(x => Write(x)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1021)]
    [InlineData(600)]
    [InlineData(-600)]
    [InlineData(-1074)]
    public void QuotientAndModulusNeitherOverflowNorUnderflow(int exponent)
    {
        double s = Math.ScaleB(1, exponent);
        Assert.Equal(new Z(1, 2), new Z(-s, 3 * s) / new Z(s, s));
        Assert.Equal(5 * s, new Z(3 * s, -4 * s).Magnitude);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(510)]
    [InlineData(-537)]
    public void TheRootIsPrincipalOverTheWholeRange(int exponent)
    {
        double s = Math.ScaleB(1, exponent);
        Assert.Equal(new Z(2 * s, s), Z.Sqrt(new(3 * s * s, 4 * s * s)));
        Assert.Equal(new Z(s, -2 * s), Z.Sqrt(new(-3 * s * s, -4 * s * s)));
        Assert.Equal(new Z(0, 2 * s), Z.Sqrt(-4 * s * s));
    }

    [Fact]
    public void NarrowTypesDivideAtTheEndsOfTheirRange()
    {
        Assert.Equal(
            Read<ComplexNumber<decimal>>("1+2i"),
            Read<ComplexNumber<decimal>>("-1e28+3e28i") / Read<ComplexNumber<decimal>>("1e28+1e28i"));
        Assert.Equal(
            Read<ComplexNumber<decimal>>("1+2i"),
            Read<ComplexNumber<decimal>>("-1e-28+3e-28i") / Read<ComplexNumber<decimal>>("1e-28+1e-28i"));
        Assert.Equal(
            Read<ComplexNumber<Half>>("1+2i"),
            Read<ComplexNumber<Half>>("-16384+49152i") / Read<ComplexNumber<Half>>("16384+16384i"));
        Assert.Equal(new(0, -1e14m / 3), Read<ComplexNumber<decimal>>("1e20") / Read<ComplexNumber<decimal>>("3e6i"));
        Assert.Equal(5e-28m, new ComplexNumber<decimal>(3e-28m, 4e-28m).Magnitude);
    }

    [Fact]
    public void InfinitiesBehave()
    {
        Assert.Equal(Z.Zero, new Z(1, 1) / new Z(Infinity, Infinity));
        Assert.Equal(new Z(Infinity, -Infinity), Z.Sqrt(new(1, -Infinity)));
        Assert.Equal(Infinity, new Z(double.NaN, Infinity).Magnitude);
        Assert.True(Z.IsInfinity(new Z(1, 1) / Z.Zero));
        Assert.Throws<DivideByZeroException>(() => Gaussian.One / Gaussian.Zero);
    }

    [Fact]
    public void ExactPartsStayExact()
    {
        Assert.Equal(Read<ComplexNumber<Surd>>("√2/2 + (√2/2)i"), ComplexNumber<Surd>.Sqrt(ComplexNumber<Surd>.ImaginaryOne));
        Assert.Equal(new Gaussian(2, 3), Gaussian.MaxMagnitude(new(3, 1), new(2, 3)));
        Assert.Contains(
            "Rational", Assert.Throws<NotSupportedException>(() => new Gaussian(1, 1).Magnitude).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void ConvertsPartByPart()
    {
        Assert.Equal(new Complex(1 / 3.0, -2), (Complex)Read<Gaussian>("1/3-2i"));
        Assert.Equal(Read<Gaussian>("1/2-2i"), (Gaussian)new Complex(0.5, -2));
        Assert.Equal(new ComplexNumber<float>(0.1f, 0.2f), ComplexNumber<float>.CreateChecked(new Z(0.1, 0.2)));
        Assert.Equal((2, 2.0), (int.CreateChecked(new Z(2.5, 0)), double.CreateSaturating(new Z(2, 1))));
        Assert.Throws<OverflowException>(() => double.CreateChecked(new Z(2, 1)));
        Assert.Single(new HashSet<Z> { new(0.0, 0.0), new(-0.0, -0.0), default });
    }
}
