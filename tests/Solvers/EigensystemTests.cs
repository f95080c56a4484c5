using Eigen.Exact;

namespace Eigen.Tests;

public sealed class EigensystemTests
{
    [Fact]
    public void ARotationHasAnExactConjugatePair()
    {
        Eigensystem<double> system = Matrix.FromRows<double>([3, -4], [4, 3]).Eigensystem();

        Assert.Equal([new(3, -4), new(3, 4)], system.Values);
        Assert.Equal(system.Vectors.Column(0).ToArray().Select(Scalar<ComplexNumber<double>>.Conjugate),
            system.Vectors.Column(1).ToArray());
        Assert.Equal(Math.Sqrt(0.5), system.Vectors[1, 0].Imaginary, 1e-15);
        Assert.Equal(1, system.ConditionNumbers[0], 1e-14);
    }

    [Fact]
    public void ConditionNumbersOfATriangleHaveTheirClosedForm()
    {
        // For rows (a, b) and (0, d), both are √(1 + (b/(a − d))²).
        Eigensystem<double> system = Matrix.FromRows<double>([1, 1200], [0, 3.5]).Eigensystem();

        Assert.All(system.ConditionNumbers, condition => Assert.Equal(Math.Sqrt(1 + 480.0 * 480), condition, 1e-9));
        Assert.True(system.IsBasis);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    [InlineData(400)]
    public void AJordanBlockHasFiniteVectorsAndNoBasis(int order)
    {
        Matrix<double> a = Gallery.Jordan<double>(order);
        Eigensystem<double> system = a.Eigensystem();

        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
        Assert.False(system.IsBasis);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(120)]
    public void ARepeatedEigenvalueWithEnoughVectorsGetsIndependentOnes(int order)
    {
        Matrix<double> a = Matrix.Create(order, order, (i, j) => (1.0 + i) / (2 + j % 7) + (i == j ? 3 : 0));
        Eigensystem<double> system = a.Eigensystem();

        Assert.True(system.IsBasis);
        Assert.InRange(system.Vectors.ConditionNumber().Real, 1, 100);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void LeftVectorsOfARepeatedEigenvalueAreDualToTheRightOnes(double imaginary)
    {
        Matrix<double> s = Gallery.Random<double>(12) + 3.0 * Matrix.Identity<double>(12);
        Matrix<double> blocks = Matrix.Create(12, 12, (i, j) => i == j ? i / 2 % 2 : (i ^ 1) == j ? imaginary * (i - j) : 0);
        Matrix<double> a = s * blocks * s.Inverse();
        Eigensystem<double> system = a.Eigensystem();
        Matrix<ComplexNumber<double>> overlaps = system.LeftVectors.Adjoint() * system.Vectors;

        Assert.InRange((overlaps - Matrix.FromDiagonal(overlaps.Diagonal())).MaxNorm().Real, 0, 1e-13);
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    [Fact]
    public void VectorsOfATinyBlockAreNotTakenForNoise()
    {
        Eigensystem<double> system = Matrix.FromRows<double>([1, 0, 0], [0, 1e-20, 1e-20], [0, 0, 2e-20]).Eigensystem();

        Assert.Equal(Math.Sqrt(0.5), system.Vectors[1, 1].Real, 1e-15);
    }

    [Fact]
    public void BalancingFindsWhatQrAloneCannot()
    {
        // A similarity by diag(1, 10⁻¹², 10⁻²⁴) of a matrix with eigenvalues 1, 2 and 4.
        Matrix<double> plain = Matrix.FromRows<double>([2, 1, 1], [1, 2, 1], [0, 1, 3]);
        Matrix<double> a = Matrix.Create(3, 3, (i, j) => plain[i, j] * Math.Pow(1e12, i - j));

        Spectra.AssertMatch([new(1, 0), new(2, 0), new(4, 0)], a.Eigenvalues(), 1e-14);
        Assert.False(Spectra.Match(a.Eigenvalues(), a.Eigenvalues(new() { Balance = false }), 1e-10));
    }

    [Fact]
    public void BalancingDoesNotSpoilTheVectors()
    {
        // Balancing takes this nearly triangular matrix far from itself, and scaling back magnifies the errors of its vectors.
        Matrix<double> a = Matrix.FromRows<double>([0, 1, 1, 1], [0, 0, 1, 1], [0, 0, 0, 1], [1e-60, 0, 0, 1e-9]);

        Assert.InRange(Stability.Of(a, a.Eigensystem()), 0, Stability.Limit);
    }

    [Fact]
    public void ClementIsSymmetrisedAndKeepsItsIntegers()
    {
        Matrix<double> a = Gallery.Clement<double>(250);
        Eigensystem<double> system = a.Eigensystem();

        Assert.Equal(EigenRoute.SymmetrizedTridiagonal, a.Spectrum().Route);
        Assert.Equal(EigenRoute.Qr, a.Spectrum(new() { Method = EigenMethod.Qr }).Route);
        Assert.Equal(Enumerable.Range(0, 250).Select(k => 2.0 * k - 249), system.Values.Select(z => z.Real),
            (x, y) => Math.Abs(x - y) < 1e-11);
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    [Fact]
    public void SymmetrisingSurvivesAScalingBeyondTheRange()
    {
        Matrix<double> a = Matrix.Create(200, 200, (i, j) => i == j + 1 ? 1e4 : j == i + 1 ? 1e-4 : 0.0);
        Eigensystem<double> system = a.Eigensystem();

        Assert.Equal(2 * Math.Cos(Math.PI / 201), system.Values[^1].Real, 1e-14);
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    [Fact]
    public void OnlyAnExactlyHermitianMatrixIsTreatedAsOne()
    {
        Matrix<double> a = Matrix.FromRows<double>([2, 1, 1], [1, 2, 1], [1, 1, 3]);
        Assert.Equal(EigenRoute.Hermitian, a.Spectrum().Route);

        a[0, 2] = Math.BitIncrement(1.0);
        Assert.Equal((EigenRoute.Symmetrized, EigenRoute.Qr), (a.Spectrum().Route, a.Eigensystem().Route));
        Assert.Contains("[2, 0]", Assert.Throws<ArgumentException>(() => a.HermitianEigenvalues()).Message);
    }

    [Fact]
    public void OrdersZeroAndOneWork()
    {
        Matrix<double> empty = new(0, 0);
        Matrix<Complex> single = Matrix.FromDiagonal(new Complex(2, 3));

        Assert.Empty(empty.Eigenvalues());
        Assert.Empty(empty.Eigensystem().Values);
        Assert.Empty(empty.HermitianEigensystem(empty).Values);
        Assert.Empty(empty.HermitianEigenvalues(..));
        Assert.Equal(empty, empty.Schur().T);
        Assert.Equal([new Complex(2, 3)], single.Eigenvalues());
        Assert.Equal(ComplexNumber<double>.One, single.Eigensystem().LeftVectors[0, 0]);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void AnEntryThatIsNotFiniteIsNamed(double entry)
    {
        Matrix<double> a = Matrix.Identity<double>(3), good = a.Clone();
        a[1, 2] = entry;
        Action[] calls =
        [
            () => a.Eigenvalues(), () => a.Eigensystem(), () => a.Schur(), () => a.HermitianEigenvalues(),
            () => good.HermitianEigenvalues(a),
            () => a.Svd(), () => a.GerschgorinDiscs(), () => a.To<Complex>().Eigenvalues(),
        ];

        Assert.All(calls, call => Assert.Contains("[1, 2]", Assert.Throws<ArgumentException>(call).Message));
    }

    [Fact]
    public void WhatCannotBeSolvedIsRefusedByName()
    {
        Assert.Contains(
            "2 rows and 3 columns", Assert.Throws<ArgumentException>(() => new Matrix<double>(2, 3).Eigenvalues()).Message);
        Assert.Contains("Rational", Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Eigenvalues()).Message);
        Assert.Contains("exact", Assert.Throws<NotSupportedException>(() => Matrix.Identity<Rational>(2).Schur()).Message);
        Assert.Contains("LGR", Assert.Throws<NotSupportedException>(() =>
            Gallery.Frank<double>(3).Eigensystem(new() { Method = EigenMethod.Lgr })).Message);
        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([1e308, 1e308], [1.1e308, 1e308]).Eigenvalues());
    }

    [Fact]
    public void AnIterationThatRunsOutGivesWhatDidConverge()
    {
        Matrix<double> a = Gallery.Grcar<double>(8);
        a[7, 6] = 0;

        var failure =
            Assert.Throws<ConvergenceException<ComplexNumber<double>>>(() => a.Eigenvalues(new() { MaxIterations = 1 }));
        Assert.Equal([new(a[7, 7], 0)], failure.Converged);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ProgressRisesToOneAndCancellationStops(bool symmetric)
    {
        Matrix<double> a = Gallery.Random<double>(150);
        a = symmetric ? a + a.Transpose() : a;
        List<double> reports = [];
        using var stop = new CancellationTokenSource();

        a.Eigensystem(new() { Progress = new Listener(reports.Add) });
        Assert.Equal(reports.Order(), reports, (x, y) => Math.Abs(x - y) < 1e-9);
        Assert.Equal(1, reports[^1], 1e-9);
        Assert.Throws<OperationCanceledException>(() =>
            a.Eigensystem(new() { CancellationToken = stop.Token, Progress = new Listener(_ => stop.Cancel()) }));
    }

    [Fact]
    public void ResultsDoNotDependOnTheThreadCount()
    {
        Matrix<double> a = Gallery.Random<double>(330), input = a.Clone();
        (Matrix<ComplexNumber<double>>, Matrix<double>) Solve(int threads)
        {
            using IDisposable scope = Limits.Use(Limits.Current with { Threads = threads });
            return (a.Eigensystem().Vectors, (a + a.Transpose()).HermitianEigensystem().Vectors);
        }

        Assert.Equal(Solve(1), Solve(3));
        Assert.Equal(input, a);
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
