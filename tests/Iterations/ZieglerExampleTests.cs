using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>
/// Section 7.2 and Examples 11.1 and 11.3 of Ziegler 2001. The expected blocks were computed independently, to 400 digits.
/// </summary>
public class ZieglerExampleTests
{
    private static readonly Complex[] Table =
    [
        -0.1115647501690992, new(-0.4617552152203962, 0.2995635846519047), new(-0.4632672239144364, 0.3066799900026415),
        new(-0.4632680211205996, 0.3066803589381308), new(-0.4632680211205996, 0.3066803589381308),
    ];

    [Fact]
    public void IdenticalRestartsConvergeCubicallyInHighPrecision()
    {
        var steps = Restarts<BigFloat<Bits1024>>();

        Assert.All(Errors(steps), error => Assert.InRange(error, 0, 1e-15));
        Assert.Equal(["2.5E-001", "2.3E-002", "1.4E-006", "1.1E-018", "4.0E-054"], steps.Select(step =>
            Math.Abs((double)(step.H[6, 5] * step.H[5, 6])).ToString("E1", System.Globalization.CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void IdenticalRestartsCollapseInDoubleAndDoNotClaimToConverge()
    {
        var steps = Restarts<double>();
        double[] errors = Errors(steps);

        Assert.All(errors[..3], error => Assert.InRange(error, 0, 1e-11));
        Assert.InRange(errors[3], 1e-8, 1e-4);
        Assert.InRange(errors[4], 1e-2, 100);
        Assert.NotEqual(0, steps[4].Remaining);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LgrAndRslFollowTheTableInDouble(bool published)
    {
        LgrOptions<double> options = new() { Right = Right<double>(), Left = Left<double>(), Published = published };

        Assert.All(
            Errors([.. Iteration.Lgr(Gallery.Ziegler<double>(), options).Take(5)]), error => Assert.InRange(error, 0, 1e-12));
        Assert.All(
            Errors([.. Iteration.Rsl(Gallery.Ziegler<double>(), options).Take(5)]), error => Assert.InRange(error, 0, 1e-12));
    }

    [Fact]
    public void LgrIsCubicAndFrancisQRQuadratic()
    {
        var a = Gallery.Ziegler<BigFloat<Bits4096>>();

        Assert.InRange(Order(Iteration.Lgr(a, new() { Right = Right<BigFloat<Bits4096>>(), Left = Left<BigFloat<Bits4096>>() })),
            2.95, 3.05);
        Assert.InRange(Order(Iteration.QR(a.Hessenberg().H, Shifts.Francis)), 1.95, 2.05);

        static double Order(Iteration<BigFloat<Bits4096>> iteration) =>
            iteration.TakeWhile(step => step.Remaining == 8).Last().ObservedOrder.Value;
    }

    [Theory]
    [InlineData(20, 24)]
    [InlineData(50, 53)]
    [InlineData(100, 107)]
    [InlineData(250, 259)]
    public void PublishedLgrTakesThePublishedStepsOnClementMatrices(int order, int steps)
    {
        var last = Iteration.Lgr(Gallery.Clement<double>(order), new() { Published = true, LookAheadTolerance = 1e-4 })
            .Until(1e-16).Run();

        Assert.InRange(last.Index, 0.95 * steps, 1.05 * steps);
        Assert.All(
            BlockEigenvalues(last.H).Order().Select((x, k) => x / (2 * k + 1 - order)), ratio => Assert.Equal(1, ratio, 1e-12));

        static IEnumerable<double> BlockEigenvalues(Matrix<double> h) => Enumerable.Range(0, h.Rows).Select(i =>
            i > 0 && h[i, i - 1] != 0 ? Roots(h, i - 1).Low.Real : i + 1 < h.Rows && h[i + 1, i] != 0 ? Roots(h, i).High.Real
                : h[i, i]);
    }

    private static T[] Right<T>()
        where T : INumberBase<T> => Hundredths<T>(74, -45, -35, -35, -46, -65, 68, -82);

    private static T[] Left<T>()
        where T : INumberBase<T> => Hundredths<T>(85, 66, 56, 56, 56, 59, 2, -27);

    private static T[] Hundredths<T>(params int[] x)
        where T : INumberBase<T> => [.. x.Select(k => Scalar<T>.From(k / 100m))];

    private static IterationStep<T>[] Restarts<T>()
        where T : INumberBase<T> =>
        [.. Iteration.RestartedLanczos(Gallery.Ziegler<T>(), Right<T>(), Left<T>(), Shifts.Francis, null,
            new() { Variant = LanczosVariant.Ordinary }).Take(5)];

    private static double[] Errors<T>(IterationStep<T>[] steps)
        where T : INumberBase<T> =>
            [.. Table.Select((expected, k) => (Roots(steps[k].H.To<double>(), 6).High - expected).Magnitude)];

    /// <summary>The eigenvalues of the 2×2 block at row i.</summary>
    private static (Complex Low, Complex High) Roots(Matrix<double> h, int i)
    {
        double mean = (h[i, i] + h[i + 1, i + 1]) / 2, half = h[i, i] - mean;
        Complex root = Complex.Sqrt(half * half + h[i, i + 1] * h[i + 1, i]);
        return (mean - root, mean + root);
    }
}
