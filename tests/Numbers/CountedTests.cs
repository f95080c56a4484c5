using Eigen.Exact;

namespace Eigen.Tests;

public class CountedTests
{
    [Fact]
    public void EachKindIsCounted()
    {
        Counted<double> x = 3, y = 4, result = 0;
        OperationCount count =
            Counted<double>.Measure(() => result = Scalar<Counted<double>>.Sqrt(x * x + y * y) / -y - Counted<double>.Abs(x));

        Assert.Equal(new OperationCount(2, 2, 1, 1), count);
        Assert.Equal((6, -4.25), (count.Total, result.Value));
    }

    [Fact]
    public void AProductOfMatricesTakesTheTextbookCountOnAnyNumberOfThreads()
    {
        var a = Gallery.Random<Counted<double>>(64);

        Assert.InRange(Counted<double>.Measure(() => _ = a * a).Total, 2 * 64 * 64 * 63, 2 * 64 * 64 * 66);
    }

    [Fact]
    public void BlockTridiagonalReductionTakesEightThirdsOfNCubed()
    {
        var a = Gallery.Random<Counted<double>>(120);

        Assert.InRange(Counted<double>.Measure(() => _ = Iteration.Lgr(a).First()).Total / Math.Pow(120, 3), 2.6, 2.9);
    }

    [Fact]
    public void AnLgrStepTakesOperationsInProportionToTheOrder()
    {
        using var steps = Iteration.Lgr(Gallery.Clement<Counted<double>>(300), new() { Published = true }).GetEnumerator();
        steps.MoveNext();

        // Ziegler 2001, (11.19), counts 115n + 47.
        Assert.InRange(Counted<double>.Measure(() => steps.MoveNext()).Total / 300.0, 100, 135);
    }

    [Fact]
    public void MeasurementsNestAndWrappedTypesKeepTheirNature()
    {
        Counted<Rational> third = Rational.One / 3;
        long inner = 0, outer = Counted<Rational>.Measure(() =>
            inner = Counted<Rational>.Measure(() => _ = third + third).Total + (third * third == third ? 9 : 0)).Total;

        Assert.Equal((1, 2), (inner, outer));
        Assert.True(Scalar<Counted<Rational>>.IsExact);
        Assert.Equal(Scalar<float>.Epsilon, Scalar<Counted<float>>.Epsilon.Value);
        Assert.Equal(new OperationCount(2, 4, 0, 0), Counted<double>.Measure(
            () => _ = new ComplexNumber<Counted<double>>(1, 2) * new ComplexNumber<Counted<double>>(3, 4)));
    }
}
