using Eigen.Exact;
using static Eigen.Tests.BreakdownCase;

namespace Eigen.Tests;

public class DegreeProfileTests
{
    [Theory]
    [MemberData(nameof(BreakdownCaseTests.Names), MemberType = typeof(BreakdownCaseTests))]
    public void EveryCaseMatchesModuloPrimes(string name)
    {
        BreakdownCase expected = Named(name);
        DegreeProfile profile = Lanczos.FindDegreeIndices(expected.A, expected.Right, expected.Left);
        Assert.Equal(expected.DegreeIndices, profile.DegreeIndices);
        Assert.Equal(
            (expected.OrdinarySteps, expected.Outcome, true), (profile.OrdinarySteps, profile.Outcome, profile.IsProved));
        Assert.Equal(expected.Characteristic, profile.CharacteristicPolynomial<Rational>());
    }

    [Fact]
    public void APivotThatThePrimesDivideIsNotTakenForZero()
    {
        Rational product = PrimeField.All.Take(60).Aggregate(BigInteger.One, (x, field) => x * field.Prime);
        DegreeProfile profile = Lanczos.FindDegreeIndices(Parse("1 2; 3 4"), [1, 0], [product, 1]);
        Assert.Equal([1, 2], profile.DegreeIndices);
        Assert.True(profile.IsProved);
    }

    [Fact]
    public void AnEarlyBreakdownIsProvedAndALateOneIsLikely()
    {
        // A chain of companion blocks is its own H, so the blocks of two are the breakdowns.
        const int Order = 300;
        int[] gaps = [3, 280];
        List<(int, int, Rational)> entries = [];
        for (int previous = -1, start = 0, end; start < Order; (previous, start) = (start, end))
        {
            end = start + (gaps.Contains(start + 1) ? 2 : 1);
            entries.AddRange(Enumerable.Range(start, end - start).Where(i => i > 0).Select(i => (i, i - 1, Rational.One)));
            entries.Add((start, end - 1, start % 7));
            entries.AddRange(previous < 0 ? [] : [(previous, end - 1, 50)]);
        }

        Rational[] e1 = [1, .. new Rational[Order - 1]];
        DegreeProfile profile = Lanczos.FindDegreeIndices(SparseMatrix.FromTriplets(Order, Order, entries), e1, e1);
        Assert.Equal(Enumerable.Range(1, Order).Except(gaps), profile.DegreeIndices);
        Assert.Equal((false, true, false, true),
            (profile.IsProved, profile.IsProvedAt(3), profile.IsProvedAt(280), profile.IsProvedAt(281)));
    }

    [Fact]
    public void DoublesCountAsTheFractionsTheyAreAndAnOperatorNeedsNoTranspose()
    {
        Matrix<Rational> a = Parse("1 0.1 -0.3; 3 2 1; 1 0 5");
        Assert.Equal(
            [1, 3], Lanczos.FindDegreeIndices(LinearOperator.Create<Rational>(3, a.Apply), [1, 0, 0], [1, 0, 0]).DegreeIndices);
        Assert.Equal([1, 2, 3], Lanczos.FindDegreeIndices(a.To<double>(), [1, 0, 0], [1, 0, 0]).DegreeIndices);
    }

    [Fact]
    public void TheLimitsAreKept()
    {
        BreakdownCase example = Named("example-3.2");
        DegreeProfile Find(LanczosOptions<Rational> options) =>
            Lanczos.FindDegreeIndices(example.A, example.Right, example.Left, options);
        DegreeProfile cut = Find(new() { MaxSteps = 5 });
        Assert.Equal((KrylovOutcome.StepLimit, 2, true), (cut.Outcome, cut.Dimension, cut.IsProved));
        Assert.Throws<InvalidOperationException>(() => cut.CharacteristicPolynomial<Rational>());
        Assert.Throws<OperationCanceledException>(() => Find(new() { CancellationToken = new(canceled: true) }));
        using IDisposable scope = Limits.Use(new() { DenseOrder = 7 });
        Assert.Contains("MaxSteps", Assert.Throws<LimitExceededException>(() => Find(new())).Message);
    }
}
