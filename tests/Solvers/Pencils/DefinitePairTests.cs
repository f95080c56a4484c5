namespace Eigen.Tests;

public sealed class DefinitePairTests
{
    private static Matrix<double> Springs(int n, double diagonal = 2, double beside = -1) =>
        Matrix.Create(n, n, (i, j) => i == j ? diagonal : Math.Abs(i - j) == 1 ? beside : 0);

    private static bool Near(double x, double y) => Math.Abs(x - y) <= 1e-14 * Math.Abs(x);

    [Theory]
    [InlineData(1e-16)]
    [InlineData(1e-200)]
    public void ATinyMassLeavesTheOtherModesAlone(double mass)
    {
        Matrix<double> b = Matrix.FromDiagonal(1, mass, 1);
        (double[] values, Matrix<double> x) = Springs(3).HermitianEigensystem(b);

        Assert.Equal([1, 2, 2 / mass], values, Near);
        Assert.Equal([1, 2, 2 / mass], Springs(3).HermitianEigenvalues(b), Near);
        Assert.InRange((x.Transpose() * b * x - Matrix.Identity<double>(3)).MaxNorm(), 0, 1e-15);
    }

    [Fact]
    public void SoDoesANearlySingularMassThatIsNotGraded()
    {
        // In the basis (1, 1), (1, −1) the leading blocks are diag(2, 6) and diag(4 − 2δ, 2δ). The congruence by W is exact.
        double delta = Math.ScaleB(1, -40);
        Matrix<double> w = Matrix.FromRows<double>([1, 0, 1], [0, 1, 2], [1, 0, 2]);
        Matrix<double> a = Matrix.FromRows<double>([2, -1, 0], [-1, 2, 0], [0, 0, 3]);
        Matrix<double> b = Matrix.FromRows<double>([1, 1 - delta, 0], [1 - delta, 1, 0], [0, 0, 1]);

        Assert.Equal(
            [1 / (2 - delta), 3], (w.Transpose() * a * w).HermitianEigenvalues(w.Transpose() * b * w, ..2),
            (x, y) => Math.Abs(x - y) < 1e-13);
    }

    [Fact]
    public void MasslessNodesAndConstraintsGiveFewerModes()
    {
        Matrix<double> mass = Matrix.FromDiagonal(1.0, 0, 1), tied = Matrix.FromRows<double>([2, 1, 0], [1, 0, -1], [0, -1, 4]);
        PencilSpectrum<double> constrained = Pencil.Of(tied, mass).Eigenvalues();

        Assert.Equal([1.0, 2], Springs(3).HermitianEigenvalues(mass), Near);
        Assert.Equal([3.0], tied.HermitianEigenvalues(mass), Near);
        Assert.Equal((1, 2, EigenRoute.Hermitian), (constrained.Count, constrained.Infinite, constrained.Route));
    }

    [Fact]
    public void ASharedNullVectorIsRefused() => Assert.Contains(
        "share a null vector",
        Assert.Throws<ArgumentException>(() => Springs(2, 1, 1).HermitianEigenvalues(Springs(2, 3, 3))).Message);

    [Fact]
    public void ARangeComesWithItsVectors()
    {
        (Matrix<double> k, Matrix<double> m) = (Springs(20), Springs(20, 4, 1));
        double[] cosines = [.. Enumerable.Range(1, 20).Select(j => Math.Cos(j * Math.PI / 21))];
        (double[] values, Matrix<double> x) = k.HermitianEigensystem(m, ^3..);
        (double[] between, Matrix<double> y) = k.HermitianEigensystem(0.9, 1.5);

        Assert.Equal(cosines[^3..].Select(c => (1 - c) / (2 + c)), values, Near);
        Assert.InRange((k * x - m * x * Matrix.FromDiagonal<double>(values)).MaxNorm(), 0, 1e-14);
        Assert.Equal(cosines[6..8].Select(c => 2 - 2 * c), between, Near);
        Assert.InRange((k * y - y * Matrix.FromDiagonal<double>(between)).MaxNorm(), 0, 1e-14);
        Assert.Equal([1.0], Matrix.FromDiagonal(2.0, 3).HermitianEigenvalues(Matrix.FromDiagonal(2.0, 1), 0, 1.5), Near);
        Assert.Throws<ArgumentOutOfRangeException>(() => k.HermitianEigensystem(m, ..21));
        Assert.Throws<ArgumentException>(() => k.HermitianEigensystem(m, 2.0, 1.0));
    }
}
