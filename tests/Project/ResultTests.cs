using System.Text.Json;
using Eigen.Exact;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

/// <summary>Every result prints something useful, and keeps its digits in JSON.</summary>
public sealed class ResultTests
{
    private const string RootOfTwo = "414213562373095048801688724209698078569671875376948073176679";

    private static readonly Matrix<Long> A = Matrix.FromRows<Long>([1, 1], [1, 3]);
    private static readonly Matrix<Rational> Fractions = A.To<Rational>();

    [Fact]
    public void NoResultPrintsOnlyTheNameOfItsType() => Assert.Empty(
        from type in typeof(Matrix).Assembly.GetExportedTypes().Concat(typeof(Rational).Assembly.GetExportedTypes())
        where type is { IsClass: true, IsAbstract: false, IsNested: false } && !type.IsSubclassOf(typeof(Delegate))
            && type != typeof(EigenJsonConverter) && type.GetMethod(nameof(ToString), []).DeclaringType == typeof(object)
        select type.Name);

    [Fact]
    public void ResultsPrintTheirNumbers()
    {
        Matrix<double> turn = Matrix.FromRows<double>([0, -1], [1, 0]);

        Assert.Equal("2 eigenvalues: -i, i (route Qr)", turn.Spectrum(new() { Method = EigenMethod.Qr }).ToString());
        Assert.Equal("rank 2, 2 singular values: 1, 1", turn.Svd().ToString());
        Assert.Equal(
            ["A = LLᴴ", "L: 1×1 double", "2"], Matrix.FromDiagonal(4.0).Cholesky().ToString().Split(Environment.NewLine));
        Assert.Contains(
            "5, …, 16,", Matrix.Create(20, 20, (i, j) => i == j ? i + 1.0 : 0).Spectrum().ToString(), StringComparison.Ordinal);
        Assert.EndsWith("i", Matrix.FromDiagonal(Complex.ImaginaryOne).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void RoundedResultsKeepTheirDigitsInJson() => Assert.All<object>(
        [
            A.PartialEigensystem(1),
            A.Spectrum(), A.Eigensystem(), A.HermitianEigensystem(), A.Schur(), A.Svd(), A.QR(), A.Cholesky(),
                A.AccurateEigenvalues(),
            A.AccurateEigensystem(), Pencil.Of(A, A.Pow(0)).Eigenvalues(), Pencil.Of(A, A.Pow(0)).Eigensystem(),
            Arnoldi.Run(A, [1, 0]).RitzValues<Long>()[1],
        ],
        result => Assert.Contains(RootOfTwo, JsonSerializer.Serialize(result), StringComparison.Ordinal));

    [Fact]
    public void AResultThatIsAListKeepsItsOtherProperties()
    {
        JsonElement json = JsonSerializer.SerializeToElement(A.AccurateEigensystem());

        Assert.Equal(2, json.GetProperty("Vectors").Deserialize<Matrix<ComplexNumber<Long>>>().Rows);
        Assert.InRange(json.GetProperty("ReliableDigits")[0].GetInt32(), 70, 80);
        Assert.Equal(1, JsonSerializer.SerializeToElement(Pencil.Of(A, Matrix.FromDiagonal<Long>(1, 0)).Eigenvalues())
            .GetProperty("Infinite").GetInt32());
        Assert.Equal(1, JsonSerializer.SerializeToElement(Pencil.Of(A, Matrix.FromDiagonal<Long>(1, 0)).AccurateEigenvalues())
            .GetProperty("Infinite").GetInt32());
    }

    [Fact]
    public void ExactResultsKeepTheirValuesInJson()
    {
        CertifiedEigenvalue disc = Fractions.CertifiedEigenvalues(digits: 50)[1];

        Assert.Equal(
            disc.Center, JsonSerializer.SerializeToElement(disc).GetProperty("Center").Deserialize<ComplexNumber<Rational>>());
        Assert.All<object>(
            [Pencil.Of(Fractions, Fractions.Pow(0)).Eigenvalues(), Fractions.Eigenvalues(), Fractions.Eigensystem(),
                Fractions.QR(), A.To<Surd>().Eigensystem(),
                A.To<Symbolic>().Eigensystem(), A.To<Symbolic>().Eigensystem().JordanForm().J],
            result => Assert.Contains("sqrt(2)", JsonSerializer.Serialize(result), StringComparison.Ordinal));
    }
}
