using Eigen.Exact;

namespace Eigen.Tests;

public class BreakdownCaseTests
{
    private static readonly LanczosVariant[] LookAhead = [LanczosVariant.Minimal, LanczosVariant.Monomial, LanczosVariant.Orthogonal];

    // Their last breakdown follows several long blocks, which amplify rounding errors to 1e-8 and more.
    private static readonly string[] IllConditioned = ["planted-2", "planted-5", "planted-10"];

    public static TheoryData<string> Names => [.. BreakdownCase.Names];

    public static TheoryData<string> WellConditioned => [.. BreakdownCase.Names.Except(IllConditioned)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryExactVariantMatches(string name)
    {
        var expected = BreakdownCase.Named(name);
        int last = expected.DegreeIndices.LastOrDefault();
        LanczosOptions<Rational> own = new() { InnerRecurrence = (side, i, j) => (Rational)(i - 2 * j + (int)side) / 3 };
        foreach (var options in LookAhead.Select(variant => new LanczosOptions<Rational> { Variant = variant }).Append(own))
        {
            LanczosProcess<Rational> run = expected.Run(options);
            Assert.Equal(expected.DegreeIndices, run.DegreeIndices);
            Assert.Equal((expected.OrdinarySteps, expected.Outcome), (run.OrdinarySteps, run.Outcome));
            Assert.Equal(expected.Characteristic, run.H.CharacteristicPolynomial());
            Assert.Equal(last == expected.RightDimension, run.InvariantSide.HasFlag(KrylovSide.Right));
            Assert.Equal(last == expected.LeftDimension, run.InvariantSide.HasFlag(KrylovSide.Left));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void OrdinaryLanczosAndArnoldiStopWhereTheyShould(string name)
    {
        var expected = BreakdownCase.Named(name);
        LanczosProcess<Rational> run = expected.Run<Rational>(new() { Variant = LanczosVariant.Ordinary });
        bool isLucky = expected.OrdinarySteps == Math.Min(expected.RightDimension, expected.LeftDimension);
        Assert.Equal(expected.OrdinarySteps, run.Dimension);
        Assert.Equal(isLucky ? KrylovOutcome.InvariantSubspace : KrylovOutcome.SeriousBreakdown, run.Outcome);
        Assert.Equal(expected.RightDimension, Arnoldi.Run(expected.A, expected.Right).Dimension);
        Assert.Equal(expected.LeftDimension, Arnoldi.Run(expected.A.Transpose(), expected.Left).Dimension);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void WiderTypesFindTheSameIndices(string name)
    {
        AssertSameIndices<BigFloat<Bits128>>(name);
        AssertSameIndices<BigFloat<Bits256>>(name);
        AssertSameIndices<DoubleDouble>(name);
        AssertSameIndices<decimal>(name);
    }

    [Theory]
    [MemberData(nameof(WellConditioned))]
    public void DoubleFindsTheSameIndices(string name)
    {
        AssertSameIndices<double>(name);
        AssertSameIndices<Complex>(name);
    }

    private static void AssertSameIndices<T>(string name)
        where T : INumberBase<T>
    {
        var expected = BreakdownCase.Named(name);
        foreach (LanczosVariant variant in LookAhead)
        {
            LanczosProcess<T> run = expected.Run<T>(new() { Variant = variant });
            Assert.Equal(expected.DegreeIndices, run.DegreeIndices);
            Assert.Equal(expected.Outcome == KrylovOutcome.IncurableBreakdown, run.Outcome == KrylovOutcome.UncuredBreakdown);
            Assert.NotEqual(KrylovOutcome.IncurableBreakdown, run.Outcome);
        }
    }
}
