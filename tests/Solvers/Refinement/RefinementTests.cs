using Eigen.Exact;
using Check = Eigen.Tests.RouteCheck<Eigen.Exact.BigFloat<Eigen.Exact.Bits128>, Eigen.Exact.BigFloat<Eigen.Exact.Bits320>>;
using Float = Eigen.Exact.BigFloat<Eigen.Exact.Bits128>;

namespace Eigen.Tests;

public sealed class RefinementTests
{
    public static TheoryData<string> HardCases => TestData.Names(TestData.Case("hard"));

    public static TheoryData<string> PublicHardCases => TestData.PublicNames("hard");

    [Theory]
    [InlineData("brusselator", EigenRoute.Newton)]
    [InlineData("frank", EigenRoute.Characteristic)]
    [InlineData("grcar", EigenRoute.Characteristic)]
    [InlineData("hilbert", EigenRoute.Hermitian)]
    public void TheAutomaticMethodIsAsAccurateAsQrAtOrder100(string name, EigenRoute route) =>
        Assert.Equal(route, Check.Values(Gallery.Find(name).ToMatrix<Float>(100)));

    [Theory]
    [MemberData(nameof(HardCases))]
    public void TheAutomaticMethodIsAsAccurateAsQrOnTheHardCases(string name) =>
        CheckAloneAndBesideABlock(TestData.Case($"hard/{name}.mtx"));

    [PublicDataTheory]
    [MemberData(nameof(PublicHardCases))]
    public void TheAutomaticMethodIsAsAccurateAsQrOnThePublicHardCases(string name) =>
        CheckAloneAndBesideABlock(TestData.Public($"hard/{name}.mtx"));

    [Theory]
    [InlineData(1, 1e0)]
    [InlineData(28, 1e5)]
    [InlineData(40, 1e7)]
    [InlineData(48, 1e9)]
    public void IllConditionedEigenvaluesOfOrder100ComeOutExactly(int coupling, double leastCondition)
    {
        Matrix<double> a = WithEigenvalues(100, i => i - 50.0, coupling);
        Assert.InRange(a.Eigensystem().ConditionNumbers.Max(), leastCondition, double.MaxValue);
        Spectrum<BigFloat<Bits256>> spectrum = a.To<BigFloat<Bits256>>().Spectrum();
        Assert.Equal(EigenRoute.Newton, spectrum.Route);
        Assert.Equal(Enumerable.Range(-50, 100).Select(k => new ComplexNumber<BigFloat<Bits256>>(k, 0)), spectrum.Values);
    }

    [Fact]
    public void APairThatClosesIsRefinedAllTheWay() => Assert.All(Enumerable.Range(1, 8), k => Assert.Equal(
        EigenRoute.Newton, Check.Values(WithEigenvalues(32, i => i == 3 ? 12 + Float.ScaleB(1, -12 * k) : i + 1, 1))));

    [Fact]
    public void RepeatedEigenvaluesComeOutExactly()
    {
        Spectrum<Float> spectrum = WithEigenvalues<Float>(70, i => i % 7 - 2, coupling: 0).Spectrum();
        Assert.Equal(EigenRoute.Newton, spectrum.Route);
        Assert.Equal(Enumerable.Range(0, 70).Select(k => new ComplexNumber<Float>(k / 10 - 2, 0)), spectrum.Values);
    }

    /// <summary>Three copies of a block, mixed by a similarity: every eigenvalue is triple, and most are complex.</summary>
    [Fact]
    public void RepeatedEigenvaluesHaveIndependentVectors()
    {
        Matrix<Float> block = Gallery.Random<Float>(8) / 3;
        Matrix<Float> a = Mixed(Matrix.Create(24, 24, (i, j) => i / 8 == j / 8 ? block[i % 8, j % 8] : 0));
        Matrix<ComplexNumber<Float>> c = a.Map(x => new ComplexNumber<Float>(x, x / 2));
        Assert.Equal((EigenRoute.Newton, EigenRoute.Newton), (Check.Values(a), Check.Vectors(a)));
        Assert.Equal(EigenRoute.Newton, RouteCheck<ComplexNumber<Float>, ComplexNumber<BigFloat<Bits320>>>.Vectors(c));
        Assert.All([a.Eigensystem(), c.Eigensystem()], system =>
        {
            Matrix<ComplexNumber<Float>> overlaps = system.LeftVectors.Adjoint() * system.Vectors;
            Assert.InRange((double)Matrix.Create(24, 24, (i, j) => i == j ? default : overlaps[i, j]).MaxNorm().Real, 0, 1e-35);
            Assert.InRange((double)system.ConditionNumbers.Max(), 1, 1e4);
        });
    }

    [Fact]
    public void ASpinRingHasOrthonormalVectors()
    {
        Matrix<Float> ring = new(32, 32);
        for (int state = 0; state < 32; state++)
        {
            foreach (int bond in (int[])[3, 6, 12, 24, 17])
            {
                ring[BitOperations.PopCount((uint)(state & bond)) == 1 ? state ^ bond : state, state] += 1;
            }
        }

        Assert.Equal((EigenRoute.Newton, EigenRoute.Newton), (Check.Values(ring), Check.Vectors(ring)));
        Assert.InRange(Stability.Of(ring, ring.HermitianEigensystem()), 0, 0.5);
    }

    [Fact]
    public void ADefectiveClusterLeavesItsVectorsToQr()
    {
        Matrix<Float> a = Mixed(Matrix.Create<Float>(32, 32, (i, j) => i == j ? Math.Max(i, 1) : (i, j) == (0, 1) ? 1 : 0));
        Assert.Equal(EigenRoute.Qr, Check.Vectors(a));
        Assert.NotEqual(EigenRoute.Qr, Check.Values(a));
    }

    [Theory]
    [InlineData(30, EigenRoute.Newton)]
    [InlineData(200, EigenRoute.Qr)]
    public void ATinyEigenvalueOfAGradedMatrixKeepsItsDigits(int grade, EigenRoute route)
    {
        Matrix<Float> random = Gallery.Random<Float>(16);
        Assert.Equal(route, Check.Values(Matrix.Create(16, 16, (i, j) => Float.ScaleB(random[i, j] / 3, j == 15 ? -grade : 0))));
    }

    [Fact]
    public void RootsOfUnityAreRightInEveryLongType()
    {
        AssertRootsOfUnity<DoubleDouble>();
        AssertRootsOfUnity<BigFloat<Bits64>>();
        AssertRootsOfUnity<BigFloat<Bits4096>>();
        AssertRootsOfUnity<BigDecimal<Digits50>>();
    }

    [Theory]
    [InlineData(-100_000)]
    [InlineData(100_000)]
    public void ScaleBeyondTheRangeOfDoubleChangesNoDigit(int exponent)
    {
        Matrix<Float> a = Gallery.Random<Float>(16);
        Eigensystem<Float> plain = a.Eigensystem(), scaled = a.Map(x => Float.ScaleB(x, exponent)).Eigensystem();
        Assert.Equal(EigenRoute.Newton, scaled.Route);
        Assert.Equal(plain.Values.Select(z => z * Float.ScaleB(1, exponent)), scaled.Values);
        Assert.Equal(plain.ErrorEstimates.Select(e => Float.ScaleB(e, exponent)), scaled.ErrorEstimates);
        Assert.Equal(plain.Vectors, scaled.Vectors);
    }

    [Fact]
    public void EigensystemsAreStableAndReportWhatQrReports()
    {
        Matrix<DoubleDouble> a = Gallery.Random<DoubleDouble>(70) / 3;
        Eigensystem<DoubleDouble> refined = a.Eigensystem(), qr = a.Eigensystem(new() { Method = EigenMethod.Qr });
        Assert.Equal((EigenRoute.Newton, EigenRoute.Qr), (refined.Route, qr.Route));
        Assert.InRange(Stability.Of(a, refined), 0, 0.1);
        Assert.All(refined.ConditionNumbers.Zip(qr.ConditionNumbers), c => Assert.Equal(1, (double)(c.First / c.Second), 12));
        Assert.All(refined.ReliableDigits, digits => Assert.InRange(digits, 28, 31));

        Matrix<ComplexNumber<Float>> h =
            Matrix.Create(30, 30, (i, j) => new ComplexNumber<Float>((double)(a[i, j] + a[j, i]), (double)(a[i, j] - a[j, i])));
        Assert.Equal(EigenRoute.Newton, h.Eigensystem().Route);
        Assert.InRange(Stability.Of(h, h.HermitianEigensystem()), 0, 0.5);
    }

    [Fact]
    public void TheBitsDoNotDependOnTheThreads()
    {
        Matrix<DoubleDouble> a = Gallery.Random<DoubleDouble>(140) / 3;
        Eigensystem<DoubleDouble> one = Solve(1), three = Solve(3);
        Assert.Equal(EigenRoute.Newton, one.Route);
        Assert.Equal(one.Values, three.Values);
        Assert.Equal(one.Vectors, three.Vectors);

        Eigensystem<DoubleDouble> Solve(int threads)
        {
            using IDisposable limits = Limits.Use(Limits.Current with { Threads = threads });
            return a.Eigensystem();
        }
    }

    [Fact]
    public void SlicesBeyondTheLimitAreLeftToQr()
    {
        using IDisposable limits = Limits.Use(Limits.Current with { DenseOrder = 20 });
        Assert.Equal(EigenRoute.Qr, Gallery.Random<Float>(16).Spectrum().Route);
    }

    [Fact]
    public void RefinementReportsProgressAndStopsWhenCancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new EigenOptions { CancellationToken = source.Token, Progress = new Canceller(source) };
        Assert.ThrowsAny<OperationCanceledException>(() => Gallery.Random<Float>(20).Eigensystem(options));
    }

    /// <summary>Most cases are too small to be refined, so each is also set beside a harmless block of like norm.</summary>
    private static void CheckAloneAndBesideABlock(string path)
    {
        Matrix<ComplexNumber<Float>> a = MatrixFile.Read<ComplexNumber<Float>>(path);
        Matrix<ComplexNumber<Float>> block = Gallery.Random<ComplexNumber<Float>>(12), sum = new(a.Rows + 12, a.Rows + 12);
        a.View.CopyTo(sum[..a.Rows, ..a.Rows]);
        (a.MaxNorm() * (a.IsHermitian() ? block + block.Transpose() : block)).View.CopyTo(sum[a.Rows.., a.Rows..]);
        foreach (Matrix<ComplexNumber<Float>> m in new[] { a, sum })
        {
            _ = m.AsSpan().ToArray().All(z => z.Imaginary == 0)
                ? Check.Values(m.Map(z => z.Real))
                : RouteCheck<ComplexNumber<Float>, ComplexNumber<BigFloat<Bits320>>>.Values(m);
        }
    }

    private static void AssertRootsOfUnity<T>()
        where T : INumber<T>
    {
        Spectrum<T> spectrum = Gallery.Cyclic<T>(12).Spectrum();
        T half = T.One / T.CreateChecked(2), root = Scalar<T>.Sqrt(T.CreateChecked(0.75));
        ComplexNumber<T>[] quarter = [T.One, new(root, half), new(half, root)];
        ComplexNumber<T> i = ComplexNumber<T>.ImaginaryOne;
        Assert.Equal(EigenRoute.Newton, spectrum.Route);
        Spectra.AssertMatch([.. quarter.SelectMany(z => new[] { z, i * z, -z, -i * z })], spectrum.Values, Scalar<T>.Epsilon);
    }

    /// <summary>A triangular matrix with a given diagonal, made dense.</summary>
    private static Matrix<T> WithEigenvalues<T>(int order, Func<int, T> value, int coupling)
        where T : INumber<T>
    {
        var random = new Random(order);
        return Mixed(Matrix.Create(
            order, order, (i, j) => i == j ? value(i) : T.CreateChecked(i < j ? coupling * random.Next(-2, 3) / 8.0 : 0)));
    }

    /// <summary>The similarity with I + uvᵀ, where vᵀu = 0. It is exact on short entries.</summary>
    private static Matrix<T> Mixed<T>(Matrix<T> t)
        where T : INumber<T>
    {
        int order = t.Rows;
        Matrix<T> uv = Matrix.Create(order, order, (_, j) => T.CreateChecked(j % 2 == 0 ? 1 / 64.0 : -1 / 64.0)),
            identity = Matrix.Identity<T>(order);
        return (identity + uv) * t * (identity - uv);
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
