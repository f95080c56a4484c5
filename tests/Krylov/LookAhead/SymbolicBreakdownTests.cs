using Eigen.Exact;

namespace Eigen.Tests;

public class SymbolicBreakdownTests
{
    private static readonly RationalFunction T = RationalFunction.Variable;

    [Fact]
    public void TheValuesOfTAreExactWhereTheyAreIrrational()
    {
        // From e1 the second Hankel determinant is a₁₂a₂₁ + a₁₃a₃₁ = t² − 2.
        var run = Lanczos.Run(MatrixFile.Parse<RationalFunction>("[0 t 1; t 1 0; -2 0 5]"), [1, 0, 0], [1, 0, 0]);
        BreakdownCondition second = run.BreakdownConditions()[1];
        Assert.Equal(T * T - 2, second.Determinant);
        Assert.Equal(["-√2", "√2"], second.Values().Select(value => value.ToString()));
        Assert.Empty(run.BreakdownConditions()[0].Values());
    }

    [Fact]
    public void APoleOfAnEntryIsNoBreakdown()
    {
        // The determinants are 0 and −t²; but at t = 0 the matrix does not exist.
        var run = Lanczos.Run(MatrixFile.Parse<RationalFunction>("[1/t 0; t 1]"), [1, 0], [0, 1]);
        Assert.Equal(["step 1: every t", "step 2: no t"], run.BreakdownConditions().Select(condition => condition.ToString()));
        Assert.Equal(-T * T, run.BreakdownConditions()[1].Determinant);
    }
}
