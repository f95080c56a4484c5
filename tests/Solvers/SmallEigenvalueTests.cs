namespace Eigen.Tests;

/// <summary>Small eigenvalues that the entries determine well keep their digits in the plain solvers.</summary>
public sealed class SmallEigenvalueTests
{
    [Theory]
    [InlineData("one-stiff-diagonal-5", 1e-14)]
    [InlineData("graded-skew-chain-14", 1e-14)]
    [InlineData("halving-skew-chain-60", 1e-14)]
    [InlineData("graded-tridiagonal-30", 1e-13)]
    [InlineData("penalty-string-6", 1e-14)]
    [InlineData("penalty-string-25", 1e-13)]
    [InlineData("tiny-coupling-symmetric-2", 1e-15)]
    [InlineData("upwind-grid-64", 2e-14)]
    [InlineData("upwind-grid-estimate-36", 2e-14)]
    [InlineData("companion-last-column-36", 1e-5)]
    public void EveryCallKeepsThem(string name, double tolerance)
    {
        Matrix<double> a = MatrixFile.Read<double>(TestData.Case($"digits/{name}.mtx"));
        ComplexNumber<double>[] expected = Spectra.Read<double>(TestData.Case($"digits/{name}.eig"));
        Eigensystem<double> system = a.Eigensystem();
        List<ComplexNumber<double>[]> results = [a.Eigenvalues(), system.Values, a.To<ComplexNumber<double>>().Eigenvalues()];
        if (a.IsHermitian())
        {
            results.Add([.. a.HermitianEigenvalues(..)]);
        }

        Assert.All(results, values => Assert.True(Spectra.Match(expected, values, k => tolerance * values[k].Magnitude)));
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    [Fact]
    public void APenalisedStringHasTheModesOfAClampedOne()
    {
        const int n = 60;
        Matrix<double> a = Matrix.Create(n, n, (i, j) => i == j ? (i == 0 ? 1e20 : 2) : Math.Abs(i - j) == 1 ? -1.0 : 0);
        (double[] values, Matrix<double> modes) = a.HermitianEigensystem();

        Assert.Equal(4 * Math.Pow(double.SinPi(0.5 / n), 2), values[0], 1e-15);
        Assert.All(
            Enumerable.Range(0, n), i => Assert.Equal(Math.Sqrt(2.0 / n) * double.SinPi((double)i / n), modes[i, 0], 1e-12));
    }

    [Fact]
    public void ATinyRootBesideAHugeOneIsFound() =>
        Assert.Equal(1e-17, new Polynomial<double>(-1, 1e17, 1).Roots()[1].Real, 1e-32);

    [Fact]
    public void TheSingularValuesOfABidiagonalMatrixMultiplyToItsDeterminant()
    {
        double[] values = Matrix.FromRows<double>([1e-9, 0.1, 0], [0, 1e-11, 1e-5], [0, 0, 1]).SingularValues();

        Assert.Equal(1e-20, values[0] * values[1] * values[2], 1e-35);
    }

    [Fact]
    public void AGridWithConvectionIsRecognisedAsSymmetric()
    {
        Spectrum<double> spectrum = MatrixFile.Read<double>(TestData.Case("digits/upwind-grid-64.mtx")).Spectrum();

        Assert.Equal(EigenRoute.Symmetrized, spectrum.Route);
        Assert.All(spectrum.Values, z => Assert.Equal(0, z.Imaginary));
    }

    [Fact]
    public void ACycleWhoseProductsDisagreeIsNotSymmetrised()
    {
        // The circulant with first row (0, 1, 2) has the eigenvalues 3 and (−3 ± i√3)/2.
        Matrix<double> a = Matrix.FromRows<double>([0, 1, 2], [2, 0, 1], [1, 2, 0]);

        Spectra.AssertMatch([3, new(-1.5, Math.Sqrt(0.75)), new(-1.5, -Math.Sqrt(0.75))], a.Eigenvalues(), 1e-14);
    }

    [Fact]
    public void BlocksWithOneSpectrumAreNotCoupledByRounding()
    {
        // Both diagonal blocks have the eigenvalues 1 ± i√6, which the block below them makes defective.
        Matrix<double> a = Matrix.FromRows<double>([1, 2, 0, 0], [-3, 1, 0, 0], [0.3, 0.7, 1, 6], [0.9, 0.1, -1, 1]);
        ComplexNumber<double> z = new(1, Math.Sqrt(6)), w = new(1, -Math.Sqrt(6));

        Spectra.AssertMatch([z, z, w, w], a.Eigenvalues(), 1e-15);
    }

    [Theory]
    [InlineData("reorder-refused-decimal-3", 5)]
    [InlineData("reorder-refused-double-4", 0)]
    public void WellSeparatedValuesOfABadlyScaledMatrixCanBeReordered(string name, int bound)
    {
        Check<double>();
        Check<decimal>();

        void Check<T>()
            where T : INumber<T>
        {
            Matrix<T> a = MatrixFile.Read<T>(TestData.Case($"digits/{name}.mtx"));
            Schur<T> sorted = a.Schur().Reorder(z => z.Real < T.CreateChecked(bound));

            Assert.InRange(Stability.Of(a, sorted), 0, Stability.Limit);
            Assert.All(sorted.Eigenvalues()[..2], z => Assert.True(z.Real < T.CreateChecked(bound)));
        }
    }
}
