using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>The public collections of matrices from applications, against their double-precision references.</summary>
public sealed class CollectionTests
{
    public static TheoryData<string> Matrices => TestData.PublicNames("matrices", "eig");

    public static TheoryData<string> Tridiagonals => TestData.PublicNames("tridiagonal");

    [PublicDataTheory]
    [MemberData(nameof(Matrices))]
    public void MatrixIsSolvedStably(string name)
    {
        string path = TestData.Public($"matrices/{name}");
        if (MatrixFile.Open(path + ".mtx").IsComplex)
        {
            Check(MatrixFile.Read<Complex>(path + ".mtx"), path, a => a.Eigensystem(), a => a.HermitianEigensystem());
        }
        else
        {
            Check(MatrixFile.Read<double>(path + ".mtx"), path, a => a.Eigensystem(), a => a.HermitianEigensystem());
        }
    }

    [PublicDataTheory]
    [MemberData(nameof(Tridiagonals))]
    public void TridiagonalIsSolvedStably(string name)
    {
        string path = TestData.Public($"tridiagonal/{name}");
        Matrix<double> a = MatrixFile.Read<double>(path + ".mtx");
        double[] expected = [.. Spectra.Read<double>(path + ".eig").Select(z => z.Real).Order()];
        double tolerance = 2e-14 * expected.Max(Math.Abs);
        HermitianEigensystem<double, double> system = a.HermitianEigensystem();

        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
        Assert.Equal(expected, system.Values, (x, y) => Math.Abs(x - y) <= tolerance);
        if (a.Rows < 500)
        {
            Assert.Equal(expected, a.HermitianEigenvalues(), (x, y) => Math.Abs(x - y) <= tolerance);
            Assert.Equal(expected[2..7], a.HermitianEigenvalues(2..7), (x, y) => Math.Abs(x - y) <= tolerance);
        }
    }

    [PublicDataFact]
    public void BrusselatorMatchesItsReferenceInDouble()
    {
        ComplexNumber<double>[] expected = Spectra.Read<double>(TestData.Public("matrices/bwm200.eig"));
        Spectra.AssertMatch(expected, MatrixFile.Read<double>(TestData.Public("matrices/bwm200.mtx")).Eigenvalues(),
            1e-12 * Spectra.Radius(expected));
    }

    [Fact]
    public void EachTypeGainsTheDigitsItShould()
    {
        ComplexNumber<BigFloat<Bits512>>[] exact = Gallery.Find("brusselator").Eigenvalues<BigFloat<Bits512>>(40);
        Check<float>(1e-5);
        Check<double>(1e-14);
        Check<decimal>(1e-25);
        Check<DoubleDouble>(1e-29);
        Check<BigFloat<Bits256>>(1e-74);

        void Check<T>(double relative)
            where T : INumber<T> => Spectra.AssertMatch(
                exact,
                [.. Gallery.Brusselator<T>(40).Eigenvalues(new() { Method = EigenMethod.Qr })
                    .Select(Scalar<ComplexNumber<BigFloat<Bits512>>>.From)],
                Spectra.Radius(exact) * (BigFloat<Bits512>)relative);
    }

    private static void Check<T>(
        Matrix<T> a, string path, Func<Matrix<T>, Eigensystem<double>> general,
        Func<Matrix<T>, HermitianEigensystem<double, T>> hermitian)
        where T : INumberBase<T>
    {
        ComplexNumber<double>[] expected = Spectra.Read<double>(path + ".eig");
        double unit = 20 * Scalar<double>.Epsilon * Scalar<double>.From(a.FrobeniusNorm());
        if (a.IsHermitian())
        {
            HermitianEigensystem<double, T> symmetric = hermitian(a);
            Assert.InRange(Stability.Of(a, symmetric), 0, Stability.Limit);
            Assert.Equal(expected.Select(z => z.Real).Order(), symmetric.Values, (x, y) => Math.Abs(x - y) <= unit);
            return;
        }

        Eigensystem<double> system = general(a);
        Assert.InRange(Stability.Of(a, a.Schur()), 0, Stability.Limit);
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
        Assert.True(Spectra.Match(expected, system.Values, k => unit * system.ConditionNumbers[k]),
            "The values agree as conditioning allows.");
    }
}
