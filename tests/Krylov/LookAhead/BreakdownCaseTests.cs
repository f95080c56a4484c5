using Eigen.Exact;

namespace Eigen.Tests;

public class BreakdownCaseTests
{
    private static readonly LanczosVariant[] LookAhead =
        [LanczosVariant.Minimal, LanczosVariant.Monomial, LanczosVariant.Orthogonal];

    private static readonly string[] IllConditionedNames = ["planted-2", "planted-5", "planted-10"];

    public static TheoryData<string> Names => [.. BreakdownCase.Names];

    public static TheoryData<string> IllConditioned => [.. IllConditionedNames];

    public static TheoryData<string> WellConditioned => [.. BreakdownCase.Names.Except(IllConditionedNames)];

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

    [FmaTheory]
    [MemberData(nameof(IllConditioned))]
    public void DoubleMissesOnlyAnEndThatRoundingTheInputHasRemoved(string name)
    {
        var expected = BreakdownCase.Named(name);
        int last = expected.DegreeIndices[^1];
        LanczosDiagnosis<double> diagnosis = Lanczos.Diagnose<double>(expected.A, expected.Right, expected.Left);
        Assert.Equal(expected.DegreeIndices, diagnosis.Run.DegreeIndices.TakeWhile(index => index <= last));
        Assert.Equal((BreakdownVerdict.ExactBreakdownHidden, RoundingSource.Input),
            (diagnosis.Steps[last].Verdict, diagnosis.Steps[last].Cause));

        // On the entries that double holds, 256 bits leave neither a residual nor a pivot within a million units of double's last
        // place.
        LanczosProcess<BigFloat<Bits256>> wide = Lanczos.Run(
            expected.A.To<double>().To<BigFloat<Bits256>>(), Stored(expected.Right), Stored(expected.Left),
            new() { PivotTolerance = 1e-8, MaxSteps = last });
        Assert.Equal(expected.DegreeIndices, wide.DegreeIndices);
        Assert.All([wide.Residual, wide.LeftResidual],
            residual => Assert.InRange((double)Kernel.Norm<BigFloat<Bits256>>(residual), 2.3e-10, 1e3));
        Assert.InRange((double)diagnosis.Steps[last].RoundedInputPivot.Value, 2.3e-10, 1);

        static BigFloat<Bits256>[] Stored(Rational[] x) =>
            Array.ConvertAll(x, entry => Scalar<BigFloat<Bits256>>.From(Scalar<double>.From(entry)));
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
