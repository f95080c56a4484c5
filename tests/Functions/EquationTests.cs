using Eigen.Exact;
using static Eigen.Tests.ExponentialTests;

namespace Eigen.Tests;

public sealed class EquationTests
{
    [Theory]
    [InlineData(2, 3)]
    [InlineData(1e12, 1e3)]
    [InlineData(1e20, 1e-2)]
    public void TheVariancesOfADampedSpringAreRightInAnyUnits(double stiffness, double damping)
    {
        Matrix<double> x = Matrix.FromRows([0, 1], [-stiffness, -damping]).SolveLyapunov(Matrix.FromDiagonal(0, -1.0));

        Assert.Equal(1, x[0, 0] * 2 * damping * stiffness, 1e-14 * (1 + Math.Sqrt(stiffness) / damping));
        Assert.True(x.IsHermitian());
    }

    [Theory]
    [InlineData("[0 1; -1 0]")]
    [InlineData("[0.3 0.7; 1.3 -0.3]")]
    [InlineData("[0.3 -0.9; 0.1 -0.3]")] // Rounding splits its double eigenvalue 0 by √ε
    [InlineData("[-1 1; 1 -1]")]
    public void ASingularEquationIsRefused(string text)
    {
        Assert.Throws<SingularMatrixException>(() => MatrixFile.Parse<double>(text).SolveLyapunov(Matrix.Identity<double>(2)));
        Assert.Throws<SingularMatrixException>(
            () => MatrixFile.Parse<Rational>(text).SolveLyapunov(Matrix.Identity<Rational>(2)));
    }

    [Fact]
    public void ATriangularEquationMayBeAsStiffAsItLikes() =>
        Assert.Equal(5e29, Matrix.FromDiagonal(1, 1e-30).SolveLyapunov(Matrix.Identity<double>(2))[1, 1], 1e15);

    [Fact]
    public void ALargerEquationHasItsPlantedSolution()
    {
        Matrix<double> a = Gallery.Grcar<double>(41), b = Gallery.Grcar<double>(18) + 3 * Matrix.Identity<double>(18);
        Matrix<double> x = Matrix.Create(41, 18, (i, j) => (double)((i * j) % 7));

        AssertNear(x, a.SolveSylvester(b, a * x + x * b), 1e-12);
        Assert.Throws<ArgumentException>(() => a.SolveSylvester(b, a));
        Assert.Equal(new(41, 0), a.SolveSylvester(new(0, 0), new(41, 0)));
    }

    [Fact]
    public void LeastSquaresDoesNotMistakeUnitsForRank()
    {
        // A cubic in the year. The condition number is 10¹⁷ before the columns are scaled.
        Matrix<double> a = Matrix.Create(30, 4, (i, j) => Math.Pow(1990 + i, j));
        double[] b = [.. Enumerable.Range(0, 30).Select(i => (double)(i * i * i + i % 2))];
        Rational[] exact = a.To<Rational>().LeastSquares(Array.ConvertAll(b, y => (Rational)y));

        Assert.All(a.LeastSquares(b).Zip(exact), pair => Assert.Equal(1, pair.First / (double)pair.Second, 1e-6));
    }

    [Theory]
    [InlineData("[1 1; 1 2; 1 3]", "[1; 2; 2]", "[2/3; 1/2]")]
    [InlineData("[1 2; 2 4; 3 6]", "[1; 0; 0]", "[1/70; 2/70]")]
    [InlineData("[3 4000]", "[16000009]", "[3; 4000]")]
    [InlineData("[0 0; 0 0]", "[1; 2]", "[0; 0]")]
    public void LeastSquaresGivesTheShortestSolution(string a, string b, string x)
    {
        Assert.Equal(MatrixFile.Parse<Rational>(x), MatrixFile.Parse<Rational>(a).LeastSquares(MatrixFile.Parse<Rational>(b)));
        AssertNear(MatrixFile.Parse<double>(x), MatrixFile.Parse<double>(a).LeastSquares(MatrixFile.Parse<double>(b)), 1e-14);
    }

    [Fact]
    public void TheNullSpaceTakesAToleranceAndAnyField()
    {
        Matrix<double> a = Matrix.FromRows([1, 1, 0], [1, 1 + 1e-9, 0]);
        Matrix<Surd> roots = Matrix.FromRows([1, Surd.Sqrt(2)], [Surd.Sqrt(3), Surd.Sqrt(6)]);

        Assert.Equal((1, 2), (a.NullSpace().Columns, a.NullSpace(tolerance: 1e-6).Columns));
        Assert.Equal(Matrix.FromColumns([-Surd.Sqrt(2), 1]), roots.NullSpace());
        Assert.Equal(1, roots.Rank());
        Assert.Equal(Matrix.Identity<double>(2), new Matrix<double>(0, 2).NullSpace());
        Assert.Throws<ArgumentOutOfRangeException>(() => a.NullSpace(double.NaN));
    }
}
