using Eigen.Exact;
using static Eigen.Tests.Text;

namespace Eigen.Tests;

public class RationalFunctionTests : ExactNumberTests<RationalFunction>
{
    private static readonly RationalFunction T = RationalFunction.Variable;

    [Theory]
    [InlineData("(t^2 - 1)/(t - 1)", "t + 1")]
    [InlineData("1/(t - 1) - 1/(t + 1)", "2/(t^2 - 1)")]
    [InlineData("t/(t + 1) + 1/(t + 1)", "1")]
    [InlineData("0.5t/(t + 1)", "t/(2t + 2)")]
    [InlineData("1/(-2t)", "-1/(2t)")]
    [InlineData("t^-2", "1/t^2")]
    [InlineData("-t^2", "-t^2")]
    [InlineData("1/2t", "(1/2)t")]
    [InlineData("2(t + 1)(t - 1)", "2t^2 - 2")]
    public void IsWrittenInLowestTerms(string expression, string expected)
    {
        Assert.Equal(expected, Write(Read<RationalFunction>(expression)));
        Assert.Equal(Read<RationalFunction>(expected), Read<RationalFunction>(expression));
    }

    [Fact]
    public void EvaluatesInAnyField()
    {
        RationalFunction f = (T * T + 1) / (2 * T - 2);
        Assert.Equal((new Rational(5, 2), 2.5), (f.Evaluate(3), f.Evaluate(3.0)));
        Assert.Equal(Read<Surd>("3(1 + √2)/2"), f.Evaluate(Surd.Sqrt(2)));
        Assert.Equal(ComplexNumber<Rational>.Zero, f.Evaluate(ComplexNumber<Rational>.ImaginaryOne));
        Assert.Equal(new Polynomial<Rational>(-1, 1), f.Denominator);
        Assert.Throws<DivideByZeroException>(() => f.Evaluate(1));
    }

    [Fact]
    public void IsOrderedByItsValuesForLargeT()
    {
        RationalFunction[] rising = [-T, -1, 0, 1 / (T * T), 1 / T, 1, 1_000_000, T - 1, T, T * T];
        Assert.Equal(rising, rising.Reverse().Order());
    }

    [Fact]
    public void OnlyAConstantConverts()
    {
        Assert.Equal(new Rational(1, 2), (Rational)(RationalFunction)0.5);
        Assert.Contains(
            "depends on t", Assert.Throws<OverflowException>(() => double.CreateChecked(T)).Message, StringComparison.Ordinal);
        AssertLimit("Limits.ExactBits", () => Read<RationalFunction>("t^999999999"));
    }

    [Fact]
    public void EliminationRunsForAllValuesAtOnce()
    {
        Matrix<RationalFunction> a = Matrix.FromRows<RationalFunction>([T, 1, 0], [1, T, 1], [0, 1, T]);
        Assert.Equal(T * T * T - 2 * T, a.Determinant());
        Assert.Equal(Matrix.Identity<RationalFunction>(3), a * a.Inverse());
    }
}
