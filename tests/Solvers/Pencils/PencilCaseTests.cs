using Eigen.Exact;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits1024>;

namespace Eigen.Tests;

/// <summary>Pencils on which other libraries hung, overflowed or answered wrongly, and pairs from applications.</summary>
public sealed class PencilCaseTests
{
    [Theory]
    [MemberData(nameof(PencilCase.Own), MemberType = typeof(PencilCase))]
    public void ACaseIsSolvedInDoubleAt1024BitsAndWithProof(string name)
    {
        PencilCase known = PencilCase.Of(name);
        PencilSpectrum<double> plain = known.In<double>().Eigenvalues();
        known.AssertSolvedBy(plain, plain.Infinite, plain.IsSingular, 1e-13);
        Assert.True(
            known.Tolerance is not double tolerance || Spectra.Match(
                known.Values<double>(), plain,
                k => known.IsChordal ? tolerance * (1 + plain[k].MagnitudeSquared) : tolerance));

        PencilEigensystem<double> system = known.In<double>().Eigensystem();
        Assert.True(Spectra.Match(known.Values<double>(), system, k => system.ErrorEstimates[k]));
        Assert.All(system.BackwardErrors, error => Assert.InRange(error, 0, 1e-15));

        PencilSpectrum<Long> precise = known.In<Long>().Eigenvalues();
        known.AssertSolvedBy(precise, precise.Infinite, precise.IsSingular, 1e-39);

        PencilEigenvalues<CertifiedEigenvalue> proved = known.In<Rational>().CertifiedEigenvalues(45);
        known.AssertSolvedBy<Long>(
            [.. proved.SelectMany(disc => Enumerable.Repeat(Scalar<ComplexNumber<Long>>.From(disc.Center), disc.Multiplicity))],
            proved.Infinite, proved.IsSingular, 1e-39);
        Assert.Equal((proved.NormalRank, proved.NormalRank), (plain.NormalRank, precise.NormalRank));
    }

    [PublicDataTheory]
    [MemberData(nameof(PencilCase.Public), MemberType = typeof(PencilCase))]
    public void APublicCaseIsSolvedToo(string name) => ACaseIsSolvedInDoubleAt1024BitsAndWithProof(name);

    [PublicDataTheory]
    [InlineData("bfw62")]
    [InlineData("bfw398")]
    [InlineData("mhd416")]
    [InlineData("lund_")]
    public void APairFromAnApplicationHasSmallBackwardErrors(string name)
    {
        Matrix<double> Read(char which) => MatrixFile.Open(TestData.Public($"matrices/{name}{which}.mtx")).ToMatrix<double>();
        (Matrix<double> a, Matrix<double> b) = (Read('a'), Read('b'));
        PencilEigensystem<double> system = Pencil.Of(a, b).Eigensystem();

        Assert.Equal(a.Rows, system.Count);
        Assert.InRange(PencilChecks.BackwardError([a, -b], system), 0, 20 * a.Rows * Scalar<double>.Epsilon);
    }
}
