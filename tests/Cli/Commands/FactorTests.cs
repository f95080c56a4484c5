using System.Text.Json;

namespace Eigen.Tests;

public sealed class FactorTests
{
    private const string Real = "[1 2 3; 4 -5 6; 7 8 10]", Hermitian = "[4 1+i 0; 1-i 5 2i; 0 -2i 6]";

    [Theory]
    [InlineData(Real, "qr", "q r")]
    [InlineData("[1 2; 3 4; 5 6]", "qr", "q r")]
    [InlineData(Real, "lu", "p* l u")]
    [InlineData(Real, "hessenberg", "q h q*")]
    [InlineData(Real, "schur", "q t q*")]
    [InlineData("[1 2 3; 4 5 6i]", "svd", "u s v*")]
    [InlineData(Hermitian, "schur", "q t q*")]
    [InlineData(Hermitian, "cholesky", "l l*")]
    public void TheFactorsMultiplyToTheMatrix(string matrix, string kind, string product)
    {
        JsonElement json = ToolRun.JsonOf("factor", matrix, kind);
        Matrix<Complex> whole = product.Split(' ')
            .Select(name => Rows(json.GetProperty(name[..1])) is var factor && name is [_, '*'] ? factor.Adjoint() : factor)
            .Aggregate((left, right) => left * right);
        Assert.All(
            (whole - MatrixFile.Parse<Complex>(matrix)).AsSpan().ToArray(), entry => Assert.InRange(entry.Magnitude, 0, 1e-13));
    }

    [Fact]
    public void ExactFactorsHoldFractionsAndRoots()
    {
        Assert.Equal(
            ["0", "2/3"], ToolRun.Strings(ToolRun.JsonOf("factor", "[3 4; 1 2]", "lu", "--number", "exact").GetProperty("u")[1]));
        JsonElement r = ToolRun.JsonOf("factor", "[1 2; 3 4]", "qr", "--number", "exact").GetProperty("r");
        Assert.Equal(["√10", "7√10/5"], ToolRun.Strings(r[0]).Select(entry => entry.TrimStart('-')));
    }

    [Theory]
    [InlineData("[1 2]", "schur", "double", "must be square")]
    [InlineData("[1]", "schur", "exact", "--number")]
    [InlineData("[1 2; 2 1]", "cholesky", "double", "positive definite")]
    [InlineData("[1]", "polar", "double", "KIND is one of qr, lu")]
    public void BadInputGetsOneLine(string matrix, string kind, string number, string cause) =>
        ToolRun.Of("factor", matrix, kind, "--number", number).AssertRefused(cause);

    private static Matrix<Complex> Rows(JsonElement rows) =>
        Matrix.FromRows([.. rows.EnumerateArray().Select(row => row.EnumerateArray().Select(Entry).ToArray())]);

    private static Complex Entry(JsonElement x) => x.ValueKind == JsonValueKind.Object
        ? Entry(x.GetProperty("re")) + Complex.ImaginaryOne * Entry(x.GetProperty("im"))
        : JsonDocument.Parse(x.GetString()).RootElement.GetDouble();
}
