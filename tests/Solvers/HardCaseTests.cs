using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

/// <summary>Matrices on which other libraries hung, threw or answered wrongly, and LAPACK's own examples.</summary>
public sealed class HardCaseTests
{
    public static TheoryData<string> Own => TestData.Names(TestData.Case("hard"));

    public static TheoryData<string> Public => TestData.PublicNames("hard");

    public static TheoryData<string> Lapack => TestData.PublicNames("lapack");

    [Theory]
    [MemberData(nameof(Own))]
    public void OwnCaseIsSolvedInEveryType(string name) => Check(TestData.Case("hard"), name);

    [PublicDataTheory]
    [MemberData(nameof(Public))]
    public void PublicCaseIsSolvedInEveryType(string name) => Check(TestData.Public("hard"), name);

    [PublicDataTheory]
    [MemberData(nameof(Lapack))]
    public void LapackExampleHasItsFortyDigits(string name) => CheckDigits(TestData.Public($"lapack/{name}"), 1e-38);

    private static void Check(string folder, string name)
    {
        string path = Path.Combine(folder, name);
        using var index = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "index.json")));
        JsonElement facts = index.RootElement.GetProperty(name);
        double tolerance = facts.GetProperty("doubleTolerance").GetDouble();
        ComplexNumber<double>[] expected = Spectra.Read<double>(path + ".eig");

        foreach (EigenOptions options in (EigenOptions[])[new(), new() { Method = EigenMethod.Qr }])
        {
            Spectra.AssertMatch(expected, Eigenvalues<double>(path, options), tolerance);
            Spectra.AssertMatch(expected, MatrixFile.Read<Complex>(path + ".mtx").Spectrum(options).Values, tolerance);
        }

        Eigensystem<double> system = CheckVectors<double>(path)!;
        Spectra.AssertMatch(expected, system.Values, tolerance);
        Assert.True(
            Spectra.Match(expected, system.Values, k => system.ErrorEstimates[k]), "The error estimates cover the errors.");
        Assert.True(
            facts.GetProperty("largestJordanBlock").GetInt32() == 1 || !system.IsBasis, "A defective matrix has no basis.");

        CheckDigits(path, 1e-36);
        CheckVectors<Half>(path);
        CheckVectors<float>(path);
        CheckVectors<decimal>(path);
        CheckVectors<DoubleDouble>(path);
        CheckVectors<BigFloat<Bits256>>(path);
    }

    private static void CheckDigits(string path, double relative)
    {
        ComplexNumber<BigFloat<Bits1024>>[] expected = Spectra.Read<BigFloat<Bits1024>>(path + ".eig");
        BigFloat<Bits1024> radius = Spectra.Radius(expected),
            tolerance = (radius == 0 ? 1 : radius) * (BigFloat<Bits1024>)relative;
        Spectra.AssertMatch(expected, Eigenvalues<BigFloat<Bits1024>>(path, new()), tolerance);
        Spectra.AssertMatch(expected, Eigenvalues<BigFloat<Bits1024>>(path, new() { Method = EigenMethod.Qr }), tolerance);
    }

    private static ComplexNumber<T>[] Eigenvalues<T>(string path, EigenOptions options)
        where T : INumber<T> => MatrixFile.Open(path + ".mtx") is { IsComplex: false } real
        ? real.ToMatrix<T>().Eigenvalues(options)
        : MatrixFile.Read<ComplexNumber<T>>(path + ".mtx").Eigenvalues(options);

    /// <summary>The eigensystem, checked; null if the type cannot hold the entries or the eigenvalues.</summary>
    private static Eigensystem<T>? CheckVectors<T>(string path)
        where T : INumber<T>
    {
        Matrix<ComplexNumber<double>> entries = MatrixFile.Read<ComplexNumber<double>>(path + ".mtx");
        if (Math.Max(entries.MaxNorm().Real, Spectra.Radius(Spectra.Read<double>(path + ".eig")))
            > Math.Pow(T.Radix, Scalar<T>.Traits.MaxExponent))
        {
            return null;
        }

        Matrix<ComplexNumber<T>> a = MatrixFile.Read<ComplexNumber<T>>(path + ".mtx");
        Eigensystem<T> system = MatrixFile.Open(path + ".mtx").IsComplex ? a.Eigensystem() : a.To<T>().Eigensystem();
        Assert.InRange(Stability.Of(a, system), 0, Stability.Limit);
        return system;
    }
}
