using Eigen.Exact;
using static Eigen.Tests.PartialChecks;

namespace Eigen.Tests;

public sealed class PartialEigensystemTests
{
    private static readonly GalleryMatrix Flow = Gallery.Find("convection-diffusion"), Brusselator = Gallery.Find("brusselator");

    public static IEnumerable<object[]> EveryRequest =>
        from method in Enum.GetValues<KrylovMethod>()[1..]
        from which in Enum.GetValues<Which>()
        select new object[] { method,
            which };

    [Theory]
    [MemberData(nameof(EveryRequest))]
    public void EachPartOfTheSpectrumMatchesItsClosedForm(KrylovMethod method, Which which)
    {
        var options = new PartialEigenOptions<double> { Which = which, Method = method };
        options = which == Which.Nearest ? options with { Near = 1.3 } : options;
        foreach (string name in method == KrylovMethod.HermitianLanczos
            ? ["laplacian"]
            : which >= Which.Topmost ? ["brusselator"] : new[] { "convection-diffusion", "brusselator" })
        {
            Solve(Gallery.Find(name).ToSparse<double>(144), Spectrum(name, 144), 6, options, 1e-11);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheBrusselatorsRightmostPairHas25DigitsInDoubleDouble(bool shifted)
    {
        PartialEigenOptions<DoubleDouble> options = shifted ? new() { Near = 0 } : new() { Which = Which.Rightmost };
        ComplexNumber<BigFloat<Bits256>> exact = Brusselator.Eigenvalues<BigFloat<Bits256>>(200)[^1];
        ComplexNumber<DoubleDouble> found = Brusselator.ToSparse<DoubleDouble>(200).PartialEigensystem(2, options).Values[1];
        Assert.Equal(1.8199877e-5, (double)found.Real, 1e-12);
        Assert.InRange(Distance(found, exact) / 2.14, 0, 1e-28);
    }

    [Fact]
    public void EveryTypeThatRoundsReachesItsOwnPrecision()
    {
        Assert.Multiple(InType<Half>, InType<float>, InType<decimal>, InType<DoubleDouble>, InType<BigFloat<Bits128>>);

        static void InType<T>()
            where T : INumber<T>
        {
            ComplexNumber<BigFloat<Bits256>>[] exact = Flow.Eigenvalues<BigFloat<Bits256>>(36);
            double rounding = Scalar<double>.From(Scalar<T>.Epsilon) * Flow.ToSparse<double>(36).InfinityNorm();
            foreach (KrylovMethod method in new[] { KrylovMethod.Arnoldi, KrylovMethod.TwoSidedLanczos })
            {
                var options = new PartialEigenOptions<T> { BasisSize = 14, Method = method };
                AssertNear(exact[^1], Flow.ToSparse<T>(36).PartialEigensystem(1, options));
                AssertNear(exact[0], Flow.ToSparse<T>(36).PartialEigensystem(2, options with { Near = -T.One }));
            }

            void AssertNear(ComplexNumber<BigFloat<Bits256>> expected, PartialEigensystem<T> found) =>
                Assert.InRange(Distance(found.Values[0], expected), 0, 20 * rounding);
        }
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void TheScaleOfTheMatrixDoesNotMatter(double scale)
    {
        SparseMatrix<double> a = SparseMatrix.FromTriplets(
            100, 100, Flow.ToSparse<double>(100).Triplets().Select(e => (e.Row, e.Column, scale * e.Value)));
        Complex[] spectrum = Spectrum(Flow.Name, 100);
        Assert.Equal(spectrum[^1].Real, a.PartialEigensystem(3).Values[0].Real / scale, 1e-12);
        Assert.Equal(
            spectrum[^1].Real, LinearOperator.Create<double>(100, a.Apply).PartialEigensystem(3).Values[0].Real / scale, 1e-12);
        Assert.Equal(spectrum[0].Real, a.PartialEigensystem(3, new() { Near = -scale }).Values[0].Real / scale, 1e-12);
    }

    [Fact]
    public void APointFarAwayCostsNoDigits() =>
        Assert.Equal(Spectrum(Flow.Name, 100)[0].Real,
            Flow.ToSparse<double>(100).PartialEigensystem(2, new() { Near = -1e20 }).Values[0].Real, 1e-13);

    [Theory]
    [MemberData(nameof(KnownFaultTests.Methods), MemberType = typeof(KnownFaultTests))]
    public void ComplexOperatorsTakeComplexPoints(KrylovMethod method)
    {
        var near = new Complex(-1, 3);
        SparseMatrix<Complex> a = Brusselator.ToSparse<Complex>(100);
        Check(a, a.PartialEigensystem(3, new() { Near = near, Method = method }), Spectrum(Brusselator.Name, 100), 3,
            Which.Nearest, near, 1e-12);

        // A ring in a magnetic field: Hermitian, with the eigenvalues 2cos(2πk/n + 0.01).
        Complex hop = Complex.FromPolarCoordinates(1, 0.01);
        a = SparseMatrix.FromTriplets(80, 80,
            Enumerable.Range(0, 80).SelectMany(i => new[] { (i, (i + 1) % 80, hop), ((i + 1) % 80, i, Complex.Conjugate(hop)) }));
        Complex[] spectrum = [.. Enumerable.Range(0, 80).Select(k => (Complex)(2 * Math.Cos(Math.PI * k / 40 + 0.01)))];
        Check(a, a.To<ComplexNumber<double>>().PartialEigensystem(4, new() { Which = Which.Leftmost, Method = method }), spectrum,
            4, Which.Leftmost, 0, 1e-12);
        Check(a, a.PartialEigensystem(4, new() { Near = new(1, 0.01), Method = method }), spectrum, 4, Which.Nearest,
            new(1, 0.01), 1e-12);
    }

    [Fact]
    public void ConditionNumbersMatchTheirClosedForm()
    {
        // tridiag(r, 0, 1/r) has right vectors rⁱsin(ikπ/(n + 1)), and left ones with 1/r for r.
        const int n = 100;
        const double r = 1.05;
        var a = new Tridiagonal<double>([.. Enumerable.Repeat(r, n - 1)], new double[n], [.. Enumerable.Repeat(1 / r, n - 1)]);
        var found = a.PartialEigensystem(4, new() { Which = Which.Rightmost, Method = KrylovMethod.TwoSidedLanczos });
        for (int k = 1; k <= 4; k++)
        {
            double Sum(double ratio) =>
                Enumerable.Range(1, n).Sum(i => Math.Pow(Math.Pow(ratio, i) * Math.Sin(i * k * Math.PI / (n + 1)), 2));
            Assert.Equal(Math.Sqrt(Sum(r) * Sum(1 / r)) / Sum(1), found.ConditionNumbers![k - 1], 1e-8);
        }
    }

    [Fact]
    public void DoubleEigenvaluesOfANormalMatrixArePerfectlyConditioned()
    {
        var found = Solve(Gallery.Find("ising").ToSparse<double>(120), Spectrum("ising", 120), 10,
            new() { Which = Which.Rightmost, Method = KrylovMethod.TwoSidedLanczos });
        Assert.All(found.ConditionNumbers!, condition => Assert.Equal(1, condition, 1e-6));
    }

    [Theory]
    [MemberData(nameof(KnownFaultTests.Methods), MemberType = typeof(KnownFaultTests))]
    public void ACyclicShiftConvergesFromAUnitVector(KrylovMethod method)
    {
        // From e₁ the moments of a cyclic shift vanish up to its order, so Lanczos breaks down and all Ritz values are zero.
        SparseMatrix<double> a = Gallery.Find("cyclic").ToSparse<double>(60);
        Solve(a, Spectrum("cyclic", 60), 3,
            new() { Which = Which.Rightmost, Method = method, Start = [1, .. new double[59]] });
    }

    [Fact]
    public void TheBasisStaysOrthogonalThroughManyRestarts()
    {
        // Seen from a real shift, the spectrum of a skew matrix is an arc on which the wanted values all but tie.
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            SparseMatrix<double> a = SparseMatrix.FromTriplets(100, 100, Enumerable.Range(0, 200)
                .Select(_ => (I: random.Next(100), J: random.Next(100), X: random.NextDouble()))
                .SelectMany(e => new[] { (e.I, e.J, e.X), (e.J, e.I, -e.X) }));
            var space = new KrylovDecomposition<double>(a.Shifted(1.5).LU().InverseOperator.Apply, 100, 40, random);
            space.StartAfresh();
            for (int restart = 0; restart < 150; restart++)
            {
                space.Fill();
                var form = new SortedSchur<double>(
                    space, 0, false, values => Ranking.BestFirst(values, value => value.Magnitude), default);
                space.Shrink(form, form.RestartSize(4, restart), locked: 0);
            }

            AssertOrthonormal(space.Extended.ToMatrix().To<ComplexNumber<double>>(), 1e-12);
        }
    }

    [Fact]
    public void ADelegateWorksWithTheUsersOwnSolverAndEveryProductIsCounted()
    {
        Matrix<double> dense = Flow.ToMatrix<double>(100);
        long products = 0;
        ILinearOperator<double> Counting(Matrix<double> m) => LinearOperator.Create<double>(100, (x, y) =>
        {
            products++;
            m.Apply(x, y);
        });
        var found = Counting(dense).PartialEigensystem(
            4, new() { Near = 2, ShiftedInverse = s => Counting((dense - s * Matrix.Identity<double>(100)).Inverse()) });
        Check(dense.ToSparse().To<Complex>(), found, Spectrum(Flow.Name, 100), 4, Which.Nearest, 2, 1e-12);
        Assert.Equal(products, found.Products);

        found = dense.PartialEigensystem(4, new() { Near = 2, Method = KrylovMethod.TwoSidedLanczos });
        Check(dense.ToSparse().To<Complex>(), found, Spectrum(Flow.Name, 100), 4, Which.Nearest, 2, 1e-11);
        found = Counting(dense).PartialEigensystem(4, new() { Which = Which.Smallest });
        Check(dense.ToSparse().To<Complex>(), found, Spectrum(Flow.Name, 100), 4, Which.Smallest, 0, 1e-12);
    }

    [Fact]
    public void RunsRepeatAndProgressRisesToOne()
    {
        ILinearOperator<double> a = Hidden(Flow.ToSparse<double>(900));
        var progress = new Recorder();
        Assert.Equal(a.PartialEigensystem(3).Vectors, a.PartialEigensystem(3, new() { Progress = progress }).Vectors);
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
        Assert.Contains(progress, fraction => fraction is > 0.2 and < 0.8);
    }

    private static double Distance<T, TWide>(ComplexNumber<T> z, ComplexNumber<TWide> exact)
        where T : INumber<T>
        where TWide : INumber<TWide> => Scalar<double>.From((Scalar<ComplexNumber<TWide>>.From(z) - exact).Magnitude);

    private sealed class Recorder : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
