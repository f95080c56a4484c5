using Eigen.Exact;

namespace Eigen.Tests;

public sealed class StructureTests
{
    [Fact]
    public void DiscsByRowsAndByColumnsGroupDifferently()
    {
        Matrix<Rational> a = Matrix.FromRows<Rational>([0, 1, 0], [0, 4, 3], [0, 0, 10]);

        Assert.Equal([new(0, 0, 1), new(1, 4, 3), new(2, 10, 0)], a.GerschgorinDiscs());
        Assert.Equal([2, 1], a.GerschgorinComponents().Select(component => component.Length));
        Assert.Equal([1, 1, 1], a.GerschgorinComponents(byColumns: true).Select(component => component.Length));
    }

    [Fact]
    public void NormalAndUnitaryAreToldApart()
    {
        Matrix<double> rotation = Matrix.FromRows<double>([0.6, -0.8], [0.8, 0.6]),
        shear = Matrix.FromRows<double>([1, 1e-9], [0, 2]);

        Assert.Equal((false, true, true), (rotation.IsHermitian(), rotation.IsNormal(), rotation.IsUnitary()));
        Assert.Equal((true, false), ((1e200 * rotation).IsNormal(), (1e200 * rotation).IsUnitary()));
        Assert.False(shear.IsNormal());
        Assert.Equal(5, (5.0 * rotation).SpectralRadius(), 1e-14);
    }

    [Fact]
    public void ResidualsMeasureKnownErrors()
    {
        Matrix<Rational> a = Matrix.FromDiagonal<Rational>(2, 4), identity = Matrix.Identity<Rational>(2);

        Assert.Equal((Rational)1 / 4, Residual.BackwardError(a, identity, Matrix.FromDiagonal<Rational>(2, 3)));
        Assert.Equal((Rational)1 / 2, Residual.BackwardError(a, [2, 6], 7 * identity));
        Assert.Equal(15, Residual.Orthogonality(a));
        Assert.Throws<ArgumentException>(() => Residual.BackwardError(a, [2, 4], new Matrix<Rational>(2, 2)));
        Assert.True(double.IsNaN(Residual.BackwardError(a.To<double>(), [double.NaN, 4], identity.To<double>())));
    }
}
