using Eigen.Exact;
using static Eigen.Tests.BreakdownCase;

namespace Eigen.Tests;

/// <summary>Runs in which the products are far smaller than 1, or than the matrix.</summary>
public class KrylovScaleTests
{
    [Fact]
    public void AStartInTheNullSpaceIsInvariantThoughItsProductRounds()
    {
        // The rows of a graph's Laplacian sum to zero, but not those of its doubles.
        Matrix<double> laplacian = Parse("0.3 -0.1 -0.2; -0.1 0.8 -0.7; -0.2 -0.7 0.9").To<double>();
        double[] ones = [1, 1, 1];
        Assert.Contains(laplacian * ones, sum => sum != 0);
        foreach (ILinearOperator<double> a in (ILinearOperator<double>[])[laplacian, laplacian.ToSparse()])
        {
            KrylovProcess<double>[] runs = [Arnoldi.Run(a, ones), Lanczos.RunHermitian(a, ones), Lanczos.Run(a, ones, ones),
                Lanczos.RunTransposeFree(a, ones)];
            Assert.All(runs, run => Assert.Equal((KrylovOutcome.InvariantSubspace, 1), (run.Outcome, run.Dimension)));
        }
    }

    [Fact]
    public void ALargePartThatTheStartCannotReachEndsNoRun() =>
        Assert.Equal(2, Arnoldi.Run(Parse("1e30 0 0; 0 1 0; 0 0 2").To<double>(), [0, 1, 1]).Dimension);

    [Fact]
    public void ContinuingFindsAnEigenvalueZeroAndStops()
    {
        // Both vectors see ±2, and only the right one sees 0.
        LanczosProcess<double> run =
            Lanczos.Run(Parse("2 0 0 0; 3 0 0 0; 0 0 -2 -3; 0 0 0 0").To<double>(), [2, 0, -2, -2], [2, 2, 2, 0]);
        KrylovProcess<double> rest = run.Continue().Rest;
        Assert.Equal((2, 1, KrylovOutcome.InvariantSubspace), (run.Dimension, rest.Dimension, rest.Outcome));
        Assert.Equal(0, rest.H[0, 0], 1e-13);
    }

    [Fact]
    public void TheCharacteristicPolynomialOfASmallMatrixKeepsTheDigitsOfDecimal()
    {
        Matrix<Rational> a = Matrix.Create(16, 16, (i, j) => (Rational)(i == j ? i + 1 : Math.Abs(i - j) == 1 ? 1 : 0) / 100);
        decimal[] start = [1, .. new decimal[15]];
        Polynomial<decimal> expected = a.CharacteristicPolynomial().To<decimal>(),
            found = Lanczos.Run(a.To<decimal>(), start, start).CharacteristicPolynomial();
        Assert.All(Enumerable.Range(0, 17), k => Assert.InRange(found[k] - expected[k], -1e-25m, 1e-25m));
    }
}
