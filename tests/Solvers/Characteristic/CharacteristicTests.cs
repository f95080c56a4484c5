using Eigen.Exact;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits128>;

namespace Eigen.Tests;

public sealed class CharacteristicTests
{
    /// <summary>QR in this type gets no digit of the small eigenvalues.</summary>
    [Fact]
    public void FranksMatrixIsRightToTheLastPlace()
    {
        Spectrum<Float> spectrum = Gallery.Frank<Float>(60).Spectrum();
        Assert.Equal(EigenRoute.Characteristic, spectrum.Route);
        Assert.All(spectrum.Values.Zip(Gallery.Frank<Rational>(60).CertifiedEigenvalues(45)), pair =>
        {
            Assert.Equal(0, pair.First.Imaginary);
            Assert.InRange(
                (double)((Rational)pair.First.Real / pair.Second.Center.Real - 1), -Math.ScaleB(1, -127), Math.ScaleB(1, -127));
        });
    }

    /// <summary>
    /// In the first length that is tried, the constant term cancels to zero. The eigenvalues come in reciprocal pairs.
    /// </summary>
    [Fact]
    public void ADeterminantThatCancelsGetsMoreBits()
    {
        Spectrum<BigFloat<Bits256>> spectrum = Gallery.Frank<BigFloat<Bits256>>(100).Spectrum();
        Assert.Equal(EigenRoute.Characteristic, spectrum.Route);
        Assert.All(Enumerable.Range(0, 50), k =>
            Assert.InRange((double)(spectrum.Values[k] * spectrum.Values[99 - k] - 1).Magnitude, 0, Math.ScaleB(1, -254)));
    }

    [Fact]
    public void AMultipleRootIsLeftToQr()
    {
        // The companion matrix of (z − 1)³⁰.
        long[] binomials = new long[31];
        for (int k = 0; k <= 30; k++)
        {
            binomials[k] = k == 0 ? 1 : -binomials[k - 1] * (31 - k) / k;
        }

        Matrix<Float> a = Matrix.Create<Float>(30, 30, (i, j) => i == 0 ? -binomials[j + 1] : i == j + 1 ? 1 : 0);
        Assert.Equal(EigenRoute.Qr, RouteCheck<Float, BigFloat<Bits320>>.Values(a));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 5)]
    [InlineData(-9, 0)]
    public void DenseAndGradedMatricesAreAsAccurateAsByQr(int rowGrade, int columnGrade)
    {
        Matrix<Float> random = Gallery.Random<Float>(30) / 3, q = random.QR().Q;
        Matrix<Float> a = rowGrade == 0
            ? q * Gallery.Frank<Float>(30) * q.Transpose()
            : Matrix.Create(30, 30, (i, j) => Float.ScaleB(random[i, j], -rowGrade * i - columnGrade * j));
        Assert.Equal(EigenRoute.Characteristic, RouteCheck<Float, BigFloat<Bits320>>.Values(a));
    }

    [Fact]
    public void TheRootsAsShiftsSaveHalfTheStepsAndKeepQrStable()
    {
        Matrix<Float> a = Gallery.Grcar<Float>(48) / 2;
        ComplexPair<Float>[] roots = HessenbergProblem<Float>.Shifts!(a.View, default)!;
        Assert.InRange(Steps(new(roots)), 1, Steps(null) * 6 / 10);

        // Wrong shifts only cost steps.
        Assert.InRange(Steps(new([.. roots.Select(z => z + Float.One)])), 1, 2 * Steps(null));
        (Matrix<Float> q, Matrix<Float> t) = a.Schur();
        Assert.InRange((double)((q * t * q.Transpose() - a).MaxNorm() / Scalar<Float>.Epsilon), 0, 48);

        int Steps(KnownShifts<Float>? known)
        {
            (int failed, int steps) =
                new QrIteration<Float>(new(a.Clone(), default), 300, QrTuning.Default, default, known).Run();
            Assert.Equal(0, failed);
            return steps;
        }
    }

    [Fact]
    public void TheBitsDependNeitherOnTheThreadsNorOnTheScale()
    {
        Matrix<Float> a = Gallery.Frank<Float>(70);
        Assert.Equal(Solve(1, 0), Solve(3, 100_000));

        ComplexNumber<Float>[] Solve(int threads, int exponent)
        {
            using IDisposable limits = Limits.Use(Limits.Current with { Threads = threads });
            return [.. a.Map(x => Float.ScaleB(x, exponent)).Eigenvalues().Select(z => z * Float.ScaleB(1, -exponent))];
        }
    }
}
