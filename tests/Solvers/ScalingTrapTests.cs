using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>
/// Matrices whose entries differ widely in size, where balancing, the order of the rows or the type's range decide.
/// </summary>
public sealed class ScalingTrapTests
{
    public static TheoryData<EigenMethod> Methods => [.. Enum.GetValues<EigenMethod>()];

    [Theory]
    [InlineData(30, -3, 0)]
    [InlineData(60, -15, 0)]
    [InlineData(16, -6, 1)]
    [InlineData(150, -1, 0)]
    public void APerturbedJordanBlockHasItsCircleOfEigenvalues(int n, int exponent, double centre)
    {
        // With rⁿ in its corner, (λ − centre)ⁿ = rⁿ. Multiplying the indices by 7 permutes them.
        double r = Math.ScaleB(1.1, exponent);
        double Entry(int i, int j) => i == j ? centre : j == i + 1 ? 1 : (i, j) == (n - 1, 0) ? Math.Pow(r, n) : 0;
        Matrix<double> a = Matrix.Create(n, n, (i, j) => Entry(7 * i % n, 7 * j % n));
        ComplexNumber<double>[] circle =
            [.. Enumerable.Range(0, n).Select(k => double.SinCosPi(2.0 * k / n)).Select(angle =>
                new ComplexNumber<double>(centre + r * angle.CosPi, r * angle.SinPi))];
        Eigensystem<double> system = a.Eigensystem();

        Spectra.AssertMatch(circle, a.Eigenvalues(), 1e-13 * (centre + r));
        Spectra.AssertMatch(circle, system.Values, 1e-13 * (centre + r));
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void APerturbedJordanBlockHasItsCircleByEveryMethod(EigenMethod method)
    {
        // With rⁿ in its corner, the eigenvalues are the roots of λⁿ = rⁿ, and all have modulus r.
        const int n = 16;
        double r = Math.ScaleB(1.0, -6);
        Matrix<double> a = Matrix.Create(n, n, (i, j) => j == i + 1 ? 1 : (i, j) == (n - 1, 0) ? Math.Pow(r, n) : 0);
        Check<double>();
        Check<DoubleDouble>();

        void Check<T>()
            where T : INumber<T>
        {
            ComplexNumber<T>[] circle = Gallery.Find("cyclic").Eigenvalues<T>(n);
            ComplexNumber<T>[] values = a.To<T>().Eigenvalues(new() { Method = method });
            Spectra.AssertMatch(circle, [.. values.Select(z => z * Scalar<T>.From(1 / r))], Units<T>(100));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AGradedHessenbergFormIsNotHarmedByBalancing(EigenMethod method)
    {
        const int n = 24;
        double[] planted = [.. Enumerable.Range(0, n).Select(k => Math.Pow(0.35, k))];
        Check<double>();
        Check<DoubleDouble>();

        void Check<T>()
            where T : INumber<T>
        {
            Matrix<T> q = Gallery.Random<T>(n).QR().Q;
            Matrix<T> t =
                Matrix.Create(n, n, (i, j) => planted[i] * (i == j ? 1 : i < j ? 0.4 * Math.Sin(i * j + j) : 0)).To<T>();
            Matrix<T> h = (q * t * q.Transpose()).Hessenberg().H;

            Spectra.AssertMatch([.. t.Diagonal()], h.Eigenvalues(new() { Method = method }), Units<T>(13));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void NoMethodOrPrecisionTakesAHarmfulScaling(EigenMethod method)
    {
        Check<double>();
        Check<DoubleDouble>();

        void Check<T>()
            where T : INumber<T> => Spectra.AssertMatch(
                Spectra.Read<T>(TestData.Case("digits/harmful-balancing-24.eig")),
                MatrixFile.Read<T>(TestData.Case("digits/harmful-balancing-24.mtx")).Eigenvalues(new() { Method = method }),
                Units<T>(10));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryMethodUndoesAWideDiagonalSimilarity(EigenMethod method)
    {
        const int n = 12;
        Rational[] planted = [.. Enumerable.Range(1, n).Select(k => (Rational)k)];
        Matrix<Rational> s = Planted.Symmetric(planted, seed: 1);
        Matrix<Rational> a = Matrix.Create(n, n, (i, j) => Rational.ScaleB(s[i, j], 20 * (5 * i % n - 5 * j % n)));
        Check<double>();
        Check<DoubleDouble>();

        void Check<T>()
            where T : INumber<T> => Spectra.AssertMatch(
                [.. planted.Select(Scalar<T>.From)], a.To<T>().Eigenvalues(new() { Method = method }), Units<T>(20 * n));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    public void AGradedSymmetricMatrixKeepsItsSmallEigenvaluesInAnyOrder(int stride)
    {
        double Grade(int i) => Math.Pow(1e-3, stride * (i + 1) % 8);
        Matrix<double> a = Matrix.Create(8, 8, (i, j) => Grade(i) * Grade(j) * (i == j ? 1 : 0.1 * Math.Cos(i * j)));
        double[] expected = [.. a.CertifiedEigenvalues(17).Select(value => (double)value.Center.Real)];

        Assert.Equal(expected, a.HermitianEigenvalues(), (x, y) => Math.Abs(x - y) < 1e-9 * x);
        Assert.InRange(Stability.Of(a, a.HermitianEigensystem()), 0, Stability.Limit);
    }

    [Fact]
    public void AHugeRootLeavesTheOthersTheirDigits()
    {
        ComplexNumber<double>[] roots = new Polynomial<double>(1, 1, 1, 1e-40).Roots();

        Spectra.AssertMatch([new(-0.5, -Math.Sqrt(0.75)), new(-0.5, Math.Sqrt(0.75))], roots[1..], 1e-15);
    }

    [Fact]
    public void APencilDoesNotDependOnTheUnitsOfItsUnknowns()
    {
        // Each is a diagonal congruence of the pencil with rows (2, 1) and (1, 2), and the identity.
        Assert.Equal([1, 3], InUnits(1e100, 1e-100), (x, y) => Math.Abs(x - y) < 1e-14);
        Assert.Equal([1, 3], InUnits(1e13m, 1e-13m), (x, y) => Math.Abs(x - y) < 1e-26m);
        Assert.Equal([(Half)1, (Half)3], InUnits((Half)64, (Half)0.015625), (x, y) => Half.Abs(x - y) < (Half)0.01);

        static T[] InUnits<T>(T s, T t)
            where T : INumber<T> =>
            Matrix.FromRows<T>([s * s + s * s, s * t], [s * t, t * t + t * t]).HermitianEigenvalues(
                Matrix.FromDiagonal(s * s, t * t));
    }

    [Fact]
    public void CholeskyInDecimalKeepsTheDigitsOfASmallPivot()
    {
        // √(2/3) is 0.81649658092772603…
        Assert.Equal(0.8164965809277260e-12m, Matrix.FromRows<decimal>([3, 1e-12m], [1e-12m, 1e-24m]).Cholesky().L[1, 1]);
        Matrix<decimal> indefinite = Matrix.FromRows<decimal>([1e-20m, 1e20m], [1e20m, 1]);
        Assert.Contains("order 2", Assert.Throws<ArgumentException>(() => indefinite.Cholesky()).Message);
    }

    [Fact]
    public void DecimalConvergesOnBlocksWithAHugeCoupling()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            int n = 5 + seed % 5;
            double coupling = Math.Pow(10, random.Next(6, 20));
            double Size(int i, int j) => i < n / 2 == j < n / 2 ? 1 : i > j ? coupling : 0;
            Matrix<decimal> a = Matrix.Create(n, n, (i, j) => (random.NextDouble() - 0.5) * Size(i, j)).To<decimal>();

            Assert.InRange(Stability.Of(a, a.Schur()), 0, Stability.Limit);
        }
    }

    [Fact]
    public void EqualSkewedBlocksGetVectorsOfTheirOwn()
    {
        const int size = 30;
        Matrix<double> a = Matrix.Create(2 * size, 2 * size, (i, j) =>
            i / size != j / size ? 0 : i == j ? i % size : j == i + 1 ? 8 : i == j + 1 ? 0.125 : 0.0);
        Eigensystem<double> system = a.Eigensystem();
        Matrix<ComplexNumber<double>> overlaps = system.Vectors.Adjoint() * system.Vectors;

        Assert.True(system.IsBasis);
        Assert.All(Enumerable.Range(0, size), k => Assert.Equal(0, overlaps[2 * k, 2 * k + 1].Magnitude, 1e-12));
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
    }

    private static T Units<T>(int count)
        where T : INumber<T> => T.CreateChecked(count) * Scalar<T>.Epsilon;
}
