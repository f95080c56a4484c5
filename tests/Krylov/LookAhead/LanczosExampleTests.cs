using Eigen.Exact;
using static Eigen.Tests.BreakdownCase;

namespace Eigen.Tests;

/// <summary>The worked examples of Ziegler 2001, chapters 3 and 4.</summary>
public class LanczosExampleTests
{
    private static readonly double[] Ones = [1, 1, 1, 1, 1];
    private static readonly Matrix<double> RootEntries = Matrix.Create(5, 5, (i, j) => Math.Sqrt(i + j + 2));

    // One product serves both sides, so that they round alike and W = V, as in the text.
    private static readonly ILinearOperator<double> Roots =
        LinearOperator.Create<double>(5, RootEntries.Apply, RootEntries.Apply);

    [Fact]
    public void Example31ByMonomialLookAhead()
    {
        LanczosProcess<Rational> run = Named("example-3.1").Run<Rational>(new() { Variant = LanczosVariant.Monomial });
        Matrix<Rational> v = Parse("1 1/4 0 0; 1 1/4 0 -1; 1 1/4 -1 1; 1 -3/4 1 0");
        Assert.Equal(v, run.V);
        Assert.Equal(Parse("4 0 0 0; 0 -1/4 0 0; 0 0 0 1; 0 0 1 -2"), run.D);
        Assert.Equal(v.Inverse() * Named("example-3.1").A * v, run.H);
        Assert.Equal([new CuredBreakdown(After: 2, Length: 2)], run.CuredBreakdowns);
    }

    [Fact]
    public void Example31ByExtendedGramSchmidt()
    {
        Matrix<Rational> right = Parse("1 1 1 1; 1 1 1 0; 1 1 0 0; 1 0 0 0"), left = Parse("1 0 0 0; 1 1 0 0; 1 1 1 0; 1 1 1 1");
        BiorthogonalBases<Rational> bases = GramSchmidt.BiorthogonalizeExtended(right, left);
        Assert.Equal(Parse("1 1/4 0 0; 1 1/4 0 -1; 1 1/4 -1 -1; 1 -3/4 1 2"), bases.V);
        Assert.Equal(Parse("4 0 0 0; 0 -1/4 0 0; 0 0 0 1; 0 0 1 2"), bases.D);
        Assert.Equal([1, 2], GramSchmidt.Biorthogonalize(right, left).DegreeIndices);
        Assert.Equal([1, 2, 4], GramSchmidt.BiorthogonalizeExtended(right.To<double>() / 3, left.To<double>() / 7).DegreeIndices);
    }

    [Fact]
    public void Example32ByOrdinaryLanczos()
    {
        var run = Named("example-3.2").Run<Rational>(new() { Variant = LanczosVariant.Ordinary, Scaling = KrylovScaling.Max });
        Assert.Equal(Parse("6/7 -1/7; 1/7 8/7"), run.H);
        Assert.Equal(Parse("7/8 0; 0 -7/8"), run.D);
    }

    [Fact]
    public void Example32ByTheMinimalMethod()
    {
        BreakdownCase example = Named("example-3.2");
        LanczosProcess<Rational> run = example.Run<Rational>(new() { Scaling = KrylovScaling.Max });
        Matrix<Rational> h = Parse(
            "6/7 -1/7 0 0 0 0 0 0; 1/7 8/7 0 0 0 -3/2 0 0; 0 7/3 0 0 0 -3 2 0; 0 0 6/5 0 0 -18/5 0 0;" +
            "0 0 0 5/4 0 -15/4 0 0; 0 0 0 0 4/3 -3 0 0; 0 0 0 0 0 1/4 1 -7/6; 0 0 0 0 0 0 6/7 0");
        Assert.Equal(h, run.H);
        Assert.Equal(
            Parse(
                "7/8 0 0 0 0 0 0 0; 0 -7/8 0 0 0 0 0 0; 0 0 0 0 0 3/4 0 0; 0 0 0 0 1/2 0 0 0;" +
                "0 0 0 5/12 0 0 0 0; 0 0 3/8 0 0 0 0 0; 0 0 0 0 0 0 3/4 0; 0 0 0 0 0 0 0 -1"),
            run.D);

        // The text prints no V, but its first column and AV = VH fix every entry.
        Assert.Equal(example.Right, run.V.Column(0).ToArray());
        Assert.Equal(example.A * run.V, run.V * h);
    }

    [Fact]
    public void Example32ByAnInnerThreeTermRecurrence()
    {
        Matrix<Rational> g = Parse("0.3 0 0; 0.2 0.6 0; 0 0.4 0.9");
        var run = Named("example-3.2")
            .Run<Rational>(new() { Scaling = KrylovScaling.Max, InnerRecurrence = (_, i, j) => g[i, j] });
        AssertPrinted("0 0 0 0.35; 0 0 0.45 -1.20; 0 0.38 -1.14 1.69; 0.27 -0.99 1.63 -1.67", run.D[2..6, 2..6]);
        AssertPrinted(
            "0 0 0 -0.71; 0.30 0.20 0 -2.64; 1.38 0.60 0.40 -5.71; 0 1.61 0.90 -7.09; 0 0 1.91 -4.80", run.H[1..6, 2..6]);

        static void AssertPrinted(string printed, MatrixView<Rational> actual) =>
            Assert.True(
                (Parse(printed) - actual.ToMatrix()).MaxNorm() <= (Rational)1 / 100, actual.ToMatrix().To<double>().ToString());
    }

    [Theory]
    [InlineData(3, -50, 0.25)]
    [InlineData(1e6, 0, 7)]
    public void Example42IsExactInDoubleAndPassesTheGrowthCheck(double g2, double g3, double g4)
    {
        Matrix<double> a = Matrix.FromRows<double>([0, 1, 0, 0], [1, g2, 1, 0], [0, 1, g3, 1], [0, 0, 1, g4]);
        LanczosProcess<double> run = Lanczos.Run(a, [1, 0, 0, 0], [1, 0, 0, 0], new() { GrowthBound = 1 });
        Assert.Equal(a, run.H);
        Assert.All([run.V, run.W, run.D], basis => Assert.Equal(Matrix.Identity<double>(4), basis));
        Assert.Equal(
            [0, Mu(g2, 2), Mu(g3, 2), Mu(g4, 1)], run.Checks.Select(check => check.Growth), (x, y) => Math.Abs(x - y) < 1e-15);

        static double Mu(double g, int neighbours) => Math.Max(1, Math.Abs(g)) / Math.Sqrt(neighbours + g * g);
    }

    [Fact]
    public void Example44LosesBiorthogonalityThoughItPassesTheGrowthCheck()
    {
        LanczosProcess<double> run =
            Lanczos.Run(Roots, Ones, Ones, Example44 with { CancellationBound = double.PositiveInfinity });
        Assert.Equal([1, 2, 3, 4, 5], run.DegreeIndices);
        Assert.All(run.D.Diagonal(), d => Assert.Equal(1, d, 1e-12));
        Assert.Equal([0.99, 0.99, 0.96, 0.97], run.Checks.Take(4).Select(check => Math.Round(check.Growth, 2)));
        Assert.InRange(run.BiorthogonalityLoss, 1e-4, 1);
    }

    [Fact]
    public void Example45TheCancellationCheckAndRebiorthogonalisationBothHelp()
    {
        double Loss(LanczosOptions<double> options) => Lanczos.Run(Roots, Ones, Ones, options).BiorthogonalityLoss;
        double plain = Loss(Example44 with { CancellationBound = double.PositiveInfinity });
        Assert.InRange(Loss(Example44 with { GrowthBound = null, CancellationBound = 1e5 }), 0, plain / 10);
        Assert.InRange(Loss(Example44 with { Reorthogonalize = true }), 0, 1e-14);
    }

    private static LanczosOptions<double> Example44 => new() { Variant = LanczosVariant.Monomial, GrowthBound = 1 };
}
