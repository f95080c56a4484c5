using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

public class SymbolicEigensystemTests
{
    [Theory]
    [InlineData("0 t; t 0", "-t, t", "t")]
    [InlineData("0 1; -k/m -c/m", "(-c - sqrt(c^2 - 4*k*m))/(2*m), (-c + sqrt(c^2 - 4*k*m))/(2*m)", "m, c^2 - 4*k*m")]
    [InlineData("0 ω; -ω 0", "-i*omega, i*omega", "omega")]
    [InlineData("1 a; 0 1", "1, 1", "a")]
    [InlineData("0 √2*g 0; √2*g 0 √2*g; 0 √2*g 0", "-2*g, 0, 2*g", "g")]
    [InlineData("a b b; b a b; b b a", "a - b, a - b, a + 2*b", "b")]
    public void TextbookMatricesHaveTheirFormulasAndAssumptions(string text, string values, string assumptions)
    {
        Assert.Equal(values, Ascii(Parse(text).Eigenvalues()));
        Assert.Equal(assumptions, Ascii(Parse(text).Eigensystem().Assumptions()));
    }

    [Fact]
    public void ACirculantSplitsAlongTheCyclotomicPolynomials() => Assert.Equal(
        [1, 1, 2, 2],
        Matrix.Create(6, 6, (i, j) => Symbolic.Symbol($"c{(j - i + 6) % 6}"))
            .Eigensystem().Factors.Select(f => f.Polynomial.Degree));

    [Fact]
    public void AComplexConditionHasOnlyItsOwnRoots() =>
        Assert.Equal(
            ["-(1/2)i"], Parse("1 t; 1 2+i").Eigensystem().MeetingConditions().Single().Values().Select(t => t.ToString()));

    [Theory]
    [InlineData("1 -2; 2 1", "-sin(2t)·exp(t)", "-sin(2*t)*exp(t)", @"-\sin\left(2 t\right) e^{t}")]
    [InlineData("λ_1 1/2; 0 λ_1", "t·exp(λ_1·t)/2", "t*exp(lamda_1*t)/2", @"\frac{t e^{\lambda_{1} t}}{2}")]
    [InlineData("0 1; -k/m 0", "sin(t·√(k/m))/√(k/m)", "sin(t*sqrt(k/m))/sqrt(k/m)",
        @"\frac{\sin\left(t \sqrt{\frac{k}{m}}\right)}{\sqrt{\frac{k}{m}}}")]
    [InlineData("0 0 1; 1 0 1; 0 1 0", "Σ(exp(t·z)/(3z^2 - 1) : z^3 - z - 1 = 0)",
        "RootSum(z^3 - z - 1, Lambda(z, exp(t*z)/(3*z^2 - 1)), z)",
        @"\left(\sum_{z:\ z^{3} - z - 1 = 0} \frac{e^{t z}}{3 z^{2} - 1}\right)")]
    public void AFormulaPrintsInThreeNotations(string text, string unicode, string ascii, string latex)
    {
        Formula entry = Parse(text).ExpFormula()[0, 1];

        Assert.Equal((unicode, ascii, latex), (entry.ToString(), entry.ToString("A", null), entry.ToString("L", null)));
    }

    [Fact]
    public void BinetsFormulaGivesFibonacciNumbersInBothDirections()
    {
        Formula fibonacci = Matrix.FromRows([1, 1], [1, 0]).PowFormula()[0, 1];

        Assert.Equal([12586269025, -8], [fibonacci.Substitute(("n", 50)), fibonacci.Substitute(("n", -6))]);
    }

    [Fact]
    public void AVariableDoesNotCollideWithASymbol()
    {
        Assert.Equal("t1", Parse("0 t; t 0").ExpFormula().Variable);
        Assert.Throws<ArgumentException>(() => Parse("0 t; t 0").ExpFormula("t"));
        Assert.Equal("x^2 - z^2", Formula.Of(Parse("0 z; z 0").CharacteristicPolynomial(), "x").ToString());
    }

    [Fact]
    public void SurdMatricesWorkInTheExactCalls()
    {
        Surd root = Surd.Sqrt(2), sum = root + Surd.Sqrt(3);
        Matrix<Surd> a = Matrix.FromRows<Surd>([0, root], [root, 0]);

        Assert.True(a.CertifiedEigenvalues(40)[1].Contains(root));
        Assert.False(a.CertifiedEigenvalues(40)[1].Contains(root + Rational.Pow(10, -39)));
        Assert.Equal([-Math.Sqrt(2), Math.Sqrt(2)], a.EigenvaluesAs<double>().Select(z => z.Real));
        Assert.Equal(1, Matrix.FromRows<Surd>([1, root], [root, 2]).Rank());
        Assert.Equal(sum, new Polynomial<Rational>(1, 0, -10, 0, 1).Roots()[^1].To<Surd>().Real);
    }

    [Fact]
    public void OnlyConstructibleNumbersAreSurds()
    {
        AlgebraicNumber[] quartic = new Polynomial<Rational>(-1, -1, 0, 0, 1).Roots();
        ComplexNumber<Surd> fifth = new Polynomial<Rational>(1, 1, 1, 1, 1).Roots()[^1].To<Surd>();

        Assert.Equal((Surd.Sqrt(5) - 1) / 4, fifth.Real);
        Assert.Contains("cannot be written", Assert.Throws<OverflowException>(() => quartic[0].To<Surd>()).Message,
            StringComparison.Ordinal);
        Assert.True(quartic[0] < 0 && quartic[^1] > 1);
        Assert.Throws<InvalidOperationException>(() => quartic[0] < quartic[1]);
    }

    [Fact]
    public void ManyRootsInTheEntriesNeedNoNorm()
    {
        // Twice the spin operator Jx for spin 15/2. Its entries make a field of degree 32.
        Matrix<Surd> a =
            Matrix.Create(16, 16, (i, j) => Math.Abs(i - j) == 1 ? Surd.Sqrt(Math.Max(i, j) * (16 - Math.Max(i, j))) : 0);

        Assert.Equal(Enumerable.Range(0, 16).Select(k => $"{2 * k - 15}"),
            a.Eigensystem().Eigenspaces.Select(space => $"{space.Formula}"));
    }

    [Theory]
    [InlineData("(a+b+c+d)^1000", "swell")]
    [InlineData("(a+1)^99999999", "swell")]
    [InlineData("sqrt(a)", "of a number only")]
    [InlineData("cos(a)", "only function is sqrt")]
    [InlineData("1/(a-a)", "divides by zero")]
    [InlineData("NaN + a", "meaning of its own")]
    public void BadTextIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => Symbolic.Parse(text, null)).Message, StringComparison.Ordinal);

    [Fact]
    public void NestingAndSwellEndInAnError()
    {
        Assert.Throws<FormatException>(() => Symbolic.Parse(new string('(', 9000) + "a" + new string(')', 9000), null));
        Assert.Throws<FormatException>(
            () => Symbolic.Parse(string.Join('*', Enumerable.Range(0, 9000).Select(k => $"x{k}")), null));
        Matrix<Symbolic> general = Matrix.Create(9, 9, (i, j) => Symbolic.Symbol($"a{i}{j}"));
        Assert.Throws<OperationCanceledException>(() => general.Eigensystem(new() { CancellationToken = new(true) }));
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 1 << 14 });
        Assert.Contains("Limits.ExactBits", Assert.Throws<LimitExceededException>(() => general.Eigensystem()).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void ExpressionsConvertInvertAndSerialise()
    {
        Matrix<Symbolic> a = Parse("a 1/t; √2*i 2e");

        Assert.Equal(Matrix.Identity<Symbolic>(2), a * a.Inverse());
        Assert.Equal(Symbolic.Parse("2*e*a - sqrt(2)*i/t", null), a.Determinant());
        Assert.Equal(a, JsonSerializer.Deserialize<Matrix<Symbolic>>(JsonSerializer.Serialize(a)));
        Assert.Equal(1 / RationalFunction.Variable, Scalar<RationalFunction>.From(a[0, 1]));
        Assert.Equal(a[0, 1], Scalar<Symbolic>.From(1 / RationalFunction.Variable));
        Assert.Contains("a, does not fit", Assert.Throws<OverflowException>(() => a.To<Complex>()).Message,
            StringComparison.Ordinal);
    }

    private static Matrix<Symbolic> Parse(string text) =>
        Matrix.FromRows(
            [.. text.Split("; ").Select(row => Array.ConvertAll(row.Split(' '), entry => Symbolic.Parse(entry, null)))]);

    private static string Ascii<T>(IEnumerable<T> items)
        where T : IFormattable => string.Join(", ", items.Select(item => item.ToString("A", null)));
}
