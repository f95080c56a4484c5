using Eigen.Exact;

namespace Eigen.Tests;

public class RitzVectorTests
{
    [Fact]
    public void ARitzVectorHasTheResidualOfItsValue()
    {
        Matrix<double> a = Gallery.Ziegler<double>();
        KrylovProcess<double> run = Arnoldi.Run(a, a.Column(0), new() { MaxSteps = 5 });
        Matrix<ComplexNumber<double>> x = run.RitzVectors<double>();
        var residuals =
            a.To<ComplexNumber<double>>() * x - x * Matrix.FromDiagonal([.. run.RitzValues<double>().Select(ritz => ritz.Value)]);

        Assert.All(run.RitzValues<double>().Index(), ritz =>
            Assert.Equal(ritz.Item.Residual, Kernel.Norm<ComplexNumber<double>>(residuals.Column(ritz.Index)).Real, 1e-13));
    }

    /// <summary>The run is exact and complex, and has a look-ahead block. At its end the Ritz vectors are eigenvectors.</summary>
    [Fact]
    public void AFinishedLanczosRunHasTheEigenvectorsOnBothSides()
    {
        var p = LanczosProblem.WithDegreeIndices([1, 3, 4, 5], seed: 2);
        Matrix<ComplexNumber<Rational>> exact = p.Matrix.Map(x => new ComplexNumber<Rational>(x, 2 * x));
        var run = Lanczos.Run(
            exact, [.. p.Right.Select(x => (ComplexNumber<Rational>)x)], [.. p.Left.Select(x => (ComplexNumber<Rational>)x)]);
        (var a, var x, var y) =
            (exact.To<ComplexNumber<double>>(), run.RitzVectors<double>(), run.LeftRitzVectors<double>().Adjoint());
        Matrix<ComplexNumber<double>> values = Matrix.FromDiagonal([.. run.RitzValues<double>().Select(ritz => ritz.Value)]);

        Assert.InRange((a * x - x * values).MaxNorm().Real, 0, 1e-10);
        Assert.InRange((y * a - values * y).MaxNorm().Real, 0, 1e-10);
        Assert.Equal(Math.Sqrt(5), y.FrobeniusNorm().Real, 1e-14);
    }

    /// <summary>Example 4.2: Lanczos is exact here, yet check (4.7) fails at the second step, where (4.6) passes.</summary>
    [Fact]
    public void TheAbsoluteCheckLooksAheadWhereTheRelativeOneNeedNot()
    {
        Matrix<double> a = Matrix.FromRows([0.0, 1, 0, 0], [1, 5, 1, 0], [0, 1, 0.5, 1], [0, 0, 1, 0.5]);
        double[] first = [1, 0, 0, 0];
        LanczosProcess<double> absolute = Lanczos.Run(a, first, first, new() { AbsoluteGrowth = true });

        Assert.Equal([1, 2, 3, 4], Lanczos.Run(a, first, first, new() { GrowthBound = 1 }).DegreeIndices);
        Assert.Equal([0, 5], absolute.Checks.Take(2).Select(check => check.Growth));
        Assert.Equal(5 / Math.Sqrt(27), Lanczos.Run(a, first, first).Checks[1].Growth, 1e-15);
    }

    [Fact]
    public void ATupleNamesWhatStopsItsContinuation()
    {
        KrylovTuple<Rational> start = KrylovTuple.Start(Matrix.FromDiagonal<Rational>(1, 2, 3), [1, 1, 0]);

        Assert.Throws<SingularMatrixException>(() => start.Continue(3, v => v));
        Assert.Throws<ArgumentOutOfRangeException>(() => start.Continue(4, v => v));
        Assert.Equal("left", Assert.Throws<ArgumentException>(() => start.Continue(2, v => v.Transpose())).ParamName);
        Assert.Equal("scale", Assert.Throws<ArgumentException>(() => start.Continue(2, v => v, scale: _ => 0)).ParamName);
    }
}
