using Eigen.Exact;

namespace Eigen.Tests;

public class LgrIterationTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void ZieglersExampleConvergesInDecimal(bool restarted, bool published)
    {
        Matrix<decimal> a = Gallery.Ziegler<decimal>();
        LgrOptions<decimal> options = new() { Published = published };
        IterationStep<decimal> last = (restarted ? Iteration.Rsl(a, options) : Iteration.Lgr(a, options)).Run(200);

        Spectra.AssertMatch(a.Eigenvalues(), last.H.Eigenvalues(), 1e-18m);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1)]
    [InlineData(1e4)]
    public void RandomComplexMatricesConvergeInDecimal(decimal scale)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var a = Matrix.Create(10, 10, (_, _) => new ComplexNumber<decimal>(Entry(), Entry()));

            Assert.All([Iteration.Lgr(a), Iteration.Rsl(a)], iteration =>
                Spectra.AssertMatch(a.Eigenvalues(), iteration.Run(200).H.Eigenvalues(), 1e-16m * scale));

            decimal Entry() => scale * random.Next(-999, 1000) / 1000;
        }
    }

    [Fact]
    public void AnErrorWhoseSquareUnderflowsIsStillReported() => Assert.Equal(
        2e-20m, Iteration.Lgr(Matrix.FromRows<decimal>([1, 1, 0], [1, 2, 4e-20m], [0, 1e-20m, 5])).First().Error);

    /// <summary>
    /// The last coupling is below ε‖A‖ but not below its neighbours, and the smallest eigenvalue depends on it. The product of
    /// the eigenvalues is the determinant, which is computed exactly.
    /// </summary>
    [Theory]
    [InlineData(false, 10)]
    [InlineData(false, 20)]
    [InlineData(true, 10)]
    public void AGradedMatrixKeepsItsSmallestEigenvalue(bool restarted, int grading)
    {
        var a = Matrix.Create(8, 8, (i, j) => Math.Abs(i - j) > 1 ? 0 : Math.ScaleB(i == j ? 3 : 1, -grading * (i + j) / 2));
        Matrix<double> h = (restarted ? Iteration.Rsl(a) : Iteration.Lgr(a)).Run().H;

        Assert.Equal(1, (double)(h.To<Rational>().Determinant() / a.To<Rational>().Determinant()), 1e-9);
    }
}
