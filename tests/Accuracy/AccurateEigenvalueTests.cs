using Eigen.Exact;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

public sealed class AccurateEigenvalueTests
{
    private static readonly AccuracyOptions Budgeted = new() { WithinBudget = true };

    [Theory]
    [InlineData(6, "double")]
    [InlineData(13, "dd")]
    [InlineData(40, "exact")]
    public void FrankIsRightToTheLastPlaceInTheArithmeticItNeeds(int order, string number)
    {
        Matrix<double> a = Gallery.Frank<double>(order);

        AccurateSpectrum<double> spectrum = a.AccurateEigenvalues();

        Assert.Equal(number, spectrum.WorkingNumber.Name);
        Assert.All(spectrum.Zip(a.CertifiedEigenvalues(30)), pair => Assert.Equal((double)pair.Second.Center.Real, pair.First));
        Assert.All(spectrum.ReliableDigits, digits => Assert.Equal(15, digits));
    }

    [Fact]
    public void EntriesAreTakenAtTheirExactValue()
    {
        // The decimals make a Jordan block for 0.6. Their doubles have two eigenvalues, about 10⁻⁹ from it.
        Matrix<Rational> written = MatrixFile.Parse<Rational>("[0.7 0.1; -0.1 0.5]");

        Assert.Equal([0.6, 0.6], written.AccurateEigenvalues());
        Assert.InRange((written.To<double>().AccurateEigenvalues()[0] - 0.6).Magnitude, 1e-10, 1e-8);
        Assert.Equal([0.6m, 0.6m], written.To<decimal>().AccurateEigenvalues());
    }

    [Fact]
    public void EveryKindOfEntryIsTaken()
    {
        Matrix<int> a = Matrix.FromRows([1, 1], [1, -1]);
        Surd root = Surd.Sqrt(2);

        Assert.Equal(Math.Sqrt(2), a.AccurateEigenvalues()[1]);
        Assert.Equal(MathF.Sqrt(2), a.To<float>().AccurateEigenvalues()[1]);
        Assert.Equal(Float.Sqrt(2), a.To<Float>().AccurateEigenvalues()[1]);
        Assert.Equal(new(0, Math.Sqrt(2)), (Complex.ImaginaryOne * a.To<Complex>()).AccurateEigenvalues()[1]);
        Assert.Equal([0, 3], Matrix.FromRows<Surd>([1, root], [root, 2]).AccurateEigenvalues());
        Assert.Contains("digits", Assert.Throws<NotSupportedException>(() => a.To<short>().AccurateEigenvalues()).Message);
    }

    [Fact]
    public void ZerosAndCopiesOfALargeGraphNeedOnlyDouble()
    {
        const int Order = 150;
        Matrix<double> laplacian = Matrix.Create(Order, Order, (i, j) => i == j ? Order - 1.0 : -1);

        AccurateSpectrum<double> spectrum = laplacian.AccurateEigenvalues();

        Assert.Equal([0, .. Enumerable.Repeat<ComplexNumber<double>>(Order, Order - 1)], spectrum);
        Assert.Equal((0, 15, "double"), (spectrum.ErrorEstimates[0], spectrum.ReliableDigits[0], spectrum.WorkingNumber.Name));
    }

    [Fact]
    public void TheSmallestValuesOfALargeSymmetricMatrixNeedOnlyALongerResidual()
    {
        // A ring of springs, each mass also tied to the ground very weakly: the eigenvalues are δ + 4sin²(πk/n).
        const int Order = 200;
        Rational tie = new(1, BigInteger.Pow(10, 12));
        Matrix<Rational> a = Matrix.Create(Order, Order, (i, j) => i == j ? 2 + tie : Math.Abs(i - j) is 1 or Order - 1 ? -1 : 0);

        AccurateSpectrum<double> spectrum = a.AccurateEigenvalues(10).To<double>();

        Assert.Equal("double", spectrum.WorkingNumber.Name);
        Assert.All(Enumerable.Range(0, Order), k => Assert.Equal(
            1, spectrum[k].Real / (1e-12 + 4 * Math.Pow(double.SinPi((k + 1) / 2 / (double)Order), 2)), 1e-10));
    }

    [Fact]
    public void ADeterminantThatThePrimesDivideIsNoZero()
    {
        BigInteger product = PrimeField.All.Take(4).Aggregate(BigInteger.One, (p, field) => p * field.Prime);
        var tiny = new Rational(product, BigInteger.Pow(10, 90));
        Matrix<Rational> a = Matrix.FromRows<Rational>([1, 1, 1], [1, 1 + 2 * tiny, 1], [1, 1, 2]);

        Assert.Equal(1, a.AccurateEigenvalues()[0].Real / (double)tiny, 14);
    }

    [Theory]
    [InlineData("[3e400 1e400; 1e400 3e400]", "2E+400", "4E+400")]
    [InlineData("[1e-500 1e-900; 1e-100 1e-500]", "0", "2E-500")]
    [InlineData("[1e500 1; 1 3e-500]", "2E-500", "1E+500")]
    public void DigitsReachBeyondTheRangeOfDouble(string matrix, string least, string largest) => Assert.Equal(
        [least, largest], MatrixFile.Parse<Rational>(matrix).AccurateEigenvalues(20).Select(z => z.ToString("G20", null)));

    [Fact]
    public void ALongTypeGivesTheDigitsWhereThePolynomialIsDear()
    {
        var random = new Random(1);
        Matrix<Rational> a = Matrix.Create(30, 30, (_, _) => new Rational(random.NextInt64(), random.NextInt64() | 1));

        AccurateSpectrum<Rational> spectrum = a.AccurateEigenvalues(50);

        Assert.Equal("bits:256", spectrum.WorkingNumber.Name);
        Assert.All(spectrum.Zip(a.CertifiedEigenvalues(55, CertificationMethod.Gerschgorin)), pair =>
            Assert.InRange(
                (double)((pair.First - pair.Second.Center).MagnitudeSquared / pair.First.MagnitudeSquared), 0, 1e-100));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ALongTridiagonalMatrixIsRefinedWithoutADenseCopy(int sign)
    {
        // With opposite entries 4 and ±1/4, the eigenvalues are 2 − 2cos θ, or 2i·cos θ with one exact zero.
        const int Order = 301;
        Tridiagonal<double> a = new(Filled(4, Order - 1), Filled(1 + sign, Order), Filled(sign / 4.0, Order - 1));
        IEnumerable<Float> cosines = Enumerable.Range(1, Order).Select(k => 2 * Float.CosPi((Float)k / (Order + 1)));
        using IDisposable limits = Limits.Use(Limits.Current with { DenseOrder = 100 });

        AccurateSpectrum<double> spectrum = a.AccurateEigenvalues();

        Assert.Equal(
            cosines.Select(c => sign > 0 ? new ComplexNumber<double>((double)(2 - c), 0) : new(0, (double)-c)), spectrum);
        static double[] Filled(double x, int count) => [.. Enumerable.Repeat(x, count)];
    }

    [Fact]
    public void AnExactlyZeroPivotLeavesTheNumbersShort()
    {
        // The eigenvalue 1 is found exactly, and is also the first entry of the diagonal.
        var problem = new BlockProblem<int>(Block<int>.Of(Matrix.FromRows([1, 1, 0], [1, 1, 1], [0, 1, 1])).Single());

        Assert.All(
            problem.Solve<Float>(1000, null, default)!.Value.Discs, disc => Assert.InRange(disc.Center.Exponent, -2000, 0));
    }

    [Fact]
    public void PastTheBudgetTheResultSaysWhatItHas()
    {
        Matrix<double> a = Gallery.Frank<double>(40);
        using IDisposable limits = Limits.Use(Limits.Current with { Operations = 10_000_000 });

        AccurateSpectrum<double> spectrum = a.AccurateEigenvalues(Budgeted);

        Assert.False(spectrum.IsComplete);
        Assert.Equal(0, spectrum.ReliableDigits[0]);
        Assert.InRange(spectrum.ReliableDigits[^1], 12, 15);
        Assert.True(a.AccurateEigenvalues().IsComplete);
        Assert.Throws<LimitExceededException>(() => Gallery.Frank<double>(100).AccurateEigenvalues(Budgeted));
    }

    [Fact]
    public void ProgressRisesAndCancellationStopsTheClimb()
    {
        List<double> seen = [];
        using var stop = new CancellationTokenSource();
        Matrix<double> a = Gallery.Frank<double>(30);

        a.AccurateEigenvalues(new AccuracyOptions { Progress = new Listener(seen.Add) });

        Assert.Contains(seen, fraction => fraction is > 0.5 and < 1);
        Assert.Equal(1, seen[^1]);
        var stopping = new AccuracyOptions { CancellationToken = stop.Token, Progress = new Listener(StopHalfway) };
        Assert.ThrowsAny<OperationCanceledException>(() => a.AccurateEigenvalues(stopping));

        void StopHalfway(double fraction)
        {
            if (fraction > 0.5)
            {
                stop.Cancel();
            }
        }
    }

    [Fact]
    public void GivenValuesAreMeasuredAndKept()
    {
        ComplexNumber<double>[] given = [3.00002, 1, -5];

        AccurateSpectrum<double> check = Matrix.FromRows([2, 1, 0], [1, 2, 0], [7, 7, 0]).CheckEigenvalues(given);

        Assert.Equal(given, check);
        Assert.Equal([5, 15, 0], check.ReliableDigits);
        Assert.Equal(5, check.ErrorEstimates[2], 12);
        Assert.Throws<ArgumentException>(() => Matrix.Identity<int>(2).CheckEigenvalues(given));
    }

    [Fact]
    public void VectorsOfFrankAreRightToTheLastPlace()
    {
        Matrix<Rational> a = Gallery.Frank<Rational>(22);
        Eigensystem<Float> reference = a.To<Float>().Eigensystem(new() { Method = EigenMethod.Qr });

        AccurateEigensystem<double> system = a.AccurateEigensystem();

        Assert.True(system.IsBasis);
        Assert.InRange((system.Vectors - reference.Vectors.To<ComplexNumber<double>>()).MaxNorm().Real, 0, 2e-16);
        Assert.InRange((system.LeftVectors - reference.LeftVectors.To<ComplexNumber<double>>()).MaxNorm().Real, 0, 2e-16);
        Assert.All(system.ConditionNumbers.Zip(reference.ConditionNumbers), c => Assert.Equal(1, c.First / (double)c.Second, 6));
    }

    [Fact]
    public void ADefectiveEigenvalueGetsItsTrueEigenvector()
    {
        // One Jordan block of order 12 for the eigenvalue 3, whose vector is the first column of the similarity.
        const int Order = 12;
        Matrix<Rational> s = Matrix.Create<Rational>(Order, Order, (i, j) => 1 + Math.Min(i, j));
        Matrix<Rational> a = s * Matrix.Create<Rational>(Order, Order, (i, j) => i == j ? 3 : j == i + 1 ? 1 : 0) * s.Inverse();

        AccurateEigensystem<double> system = a.AccurateEigensystem();

        Assert.False(system.IsBasis);
        Assert.All(system, value => Assert.Equal(3, value));
        Assert.All(system.Vectors.AsSpan().ToArray(), x => Assert.InRange((x - 1 / Math.Sqrt(Order)).Magnitude, 0, 2e-16));
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Assert.Empty(new Matrix<double>(0, 0).AccurateEigensystem());
        Assert.Throws<ArgumentException>(() => new Matrix<double>(2, 3).AccurateEigenvalues());
        Assert.Throws<ArgumentException>(() => Matrix.FromRows([double.NaN]).AccurateEigenvalues());
        Assert.Throws<ArgumentOutOfRangeException>(() => Matrix.Identity<double>(2).AccurateEigenvalues(0));
        Assert.Throws<OverflowException>(() => Matrix.Create(2, 2, (_, _) => double.MaxValue).AccurateEigenvalues());
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
