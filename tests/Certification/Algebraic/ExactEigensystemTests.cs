using System.Text.Json;
using Eigen.Exact;
using static System.Globalization.CultureInfo;

namespace Eigen.Tests;

public class ExactEigensystemTests
{
    private static readonly JsonElement[] Cases =
        [.. JsonDocument.Parse(File.ReadAllText(TestData.Case("jordan.json"))).RootElement.EnumerateArray()];

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void MatchesTheJordanCases(int number)
    {
        JsonElement expected = Cases[number];
        Matrix<Rational> a = Matrix.FromRows([.. expected.GetProperty("matrix").EnumerateArray().Select(Numbers)]);
        ExactEigensystem system = a.Eigensystem();
        Assert.Equal(Numbers(expected.GetProperty("characteristic")), system.CharacteristicPolynomial.Coefficients);
        Assert.Equal(Numbers(expected.GetProperty("minimal")), system.MinimalPolynomial.Coefficients);
        Assert.Equal(system.MinimalPolynomial, a.MinimalPolynomial());
        Assert.Equal(a.Rows, system.Values.Count);
        foreach (JsonElement factor in expected.GetProperty("factors").EnumerateArray())
        {
            var f = new Polynomial<Rational>(Numbers(factor.GetProperty("coefficients")));
            Eigenspace[] spaces = [.. system.Eigenspaces.Where(space => space.Value.MinimalPolynomial == f)];
            Assert.Equal(f.Degree, spaces.Length);
            Assert.All(spaces, space => Assert.Equal(
                factor.GetProperty("jordanBlocks").EnumerateArray().Select(size => size.GetInt32()), space.JordanBlocks));
            Assert.Equal(spaces[0].JordanBlocks, spaces[0].JordanChains().Select(chain => chain.Count));
        }
    }

    [Fact]
    public void QuadraticEigenvaluesHaveClosedForms()
    {
        Matrix<Rational> notes =
            Matrix.FromRows<Rational>([1, 1, 0, -1, 0], [-2, -1, 1, 1, 0], [1, 1, -1, 1, 0], [2, 1, 1, -1, 0], [0, 1, 1, 1, 1]);
        Assert.Equal(["-2", "-1/2-(√7/2)i", "-1/2+(√7/2)i", "1", "1"],
            notes.Eigenvalues().Select(value => value.ToString(null, InvariantCulture)));
        Eigenspace golden = Matrix.FromRows<Rational>([0, 1], [1, 1]).Eigensystem().Eigenspaces[1];
        Assert.Equal((1 + Surd.Sqrt(5)) / 2, golden.Value.ClosedForm?.Real);
        Assert.Equal("(1, λ)", golden.Eigenvectors().Single().ToString());
        Assert.Equal([1, (1 + Math.Sqrt(5)) / 2], golden.Eigenvectors()[0].To<double>().Select(z => z.Real));
    }

    [Fact]
    public void GivesDigitsOnDemand()
    {
        AlgebraicNumber root = new Polynomial<Rational>(-2, 0, 0, 1).Roots()[^1];
        Assert.Equal("1.2599210498948731647672106072782283505702514647015", root.ToString("G50", InvariantCulture));
        Assert.Equal("1.2599210498948731648…", root.ToString(null, InvariantCulture));
        Assert.Equal(BigFloat<Bits1024>.Cbrt(2), root.To<BigFloat<Bits1024>>().Real);
        Assert.Equal("1.25992 ± 1E-05", root.Enclose(5).ToString());
        Assert.Throws<OverflowException>(() => root.To<Rational>());
    }

    [Fact]
    public void EachPartHasItsOwnDigits()
    {
        // z⁴ + 3z² + 1 has imaginary roots, and a term εz moves the smaller pair to the left by ε/2√5.
        Assert.All(new Polynomial<Rational>(1, 0, 3, 0, 1).Roots(), root => Assert.Equal(0, root.To<double>().Real));
        AlgebraicNumber moved = new Polynomial<Rational>(1, Rational.Pow(10, -80), 3, 0, 1).Roots()
            .First(root => root.To<double>().Magnitude < 1);
        Assert.Equal(-1 / Math.Sqrt(20), moved.To<double>().Real * 1e80, 1e-15);
    }

    [Fact]
    public void EqualityIsExact()
    {
        AlgebraicNumber[] roots = new Polynomial<Rational>(-1, -1, 0, 1).Roots();
        AlgebraicNumber[] again = Planted.WithJordanBlocks([(roots[0].MinimalPolynomial, 1)], seed: 3).Eigenvalues();
        Assert.Equal(roots, again);
        Assert.Equal(3, roots.Concat(again).Distinct().Count());
    }

    [Fact]
    public void AComplexMatrixHasAlgebraicEigenvalues()
    {
        ComplexNumber<Rational> i = ComplexNumber<Rational>.ImaginaryOne, zero = default;
        AlgebraicNumber[] values = Planted.SimilarTo(Matrix.FromDiagonal(i, i, -i, zero), seed: 1).Eigenvalues();
        Assert.Equal([-i, zero, i, i], values.Select(value => value.To<Rational>()));
        AlgebraicNumber[] eighths = Matrix.FromRows([zero, i], [-i * i, zero]).Eigenvalues();
        Assert.All(eighths, value => Assert.Equal(new(1, 0, 0, 0, 1), value.MinimalPolynomial));
        Assert.Equal(new(Math.Sqrt(0.5), Math.Sqrt(0.5)), eighths[1].To<double>());
    }

    [Fact]
    public void RefusesAnIterationAndStopsWhenAsked()
    {
        Matrix<Rational> a = Gallery.Frank<Rational>(6);
        Assert.Throws<NotSupportedException>(() => a.Eigenvalues(new() { Method = EigenMethod.Qr }));
        Assert.Throws<OperationCanceledException>(() => a.Eigensystem(new() { CancellationToken = new(canceled: true) }));
    }

    private static Rational[] Numbers(JsonElement list) =>
        Array.ConvertAll(ToolRun.Strings(list), text => Rational.Parse(text, InvariantCulture));
}
