using System.Globalization;
using System.Text.Json;
using Wide = Eigen.Exact.BigFloat<Eigen.Exact.Bits512>;

namespace Eigen.Tests;

public sealed class SolveTests
{
    [Theory]
    [InlineData("half", 2)]
    [InlineData("float", 6)]
    [InlineData("double", 14)]
    [InlineData("decimal", 26)]
    [InlineData("dd", 30)]
    [InlineData("bits:256", 75)]
    [InlineData("digits:50", 48)]
    public void EachArithmeticGivesItsDigits(string number, int digits)
    {
        // The companion matrix of x³ − 2.
        Wide r = Wide.Cbrt(2), tolerance = Wide.Parse($"2e-{digits}", CultureInfo.InvariantCulture);
        Spectra.AssertMatch(
            [new(r, 0), new(-r / 2, r * Wide.Sqrt(3) / 2), new(-r / 2, -r * Wide.Sqrt(3) / 2)],
            Values(ToolRun.JsonOf("solve", "[0 0 2; 1 0 0; 0 1 0]", "--number", number)),
            tolerance);
    }

    [PublicDataFact]
    public void APublicMatrixMatchesItsReference()
    {
        ComplexNumber<Wide>[] expected = Spectra.Read<Wide>(TestData.Public("matrices/bwm200.eig"));
        Spectra.AssertMatch(
            expected, Values(ToolRun.JsonOf("solve", TestData.Public("matrices/bwm200.mtx"))), Spectra.Radius(expected) * 1e-12);
    }

    [Fact]
    public void VectorsAreOneListForEachEigenvalue()
    {
        JsonElement json = ToolRun.JsonOf("solve", "[1 3; 0 5]", "--vectors");
        Spectra.AssertMatch([new(0.6, 0), new(0.8, 0)], Numbers(json.GetProperty("vectors")[1]), 1e-15);
        Assert.Equal(1.25, double.Parse(json.GetProperty("eigenvalues")[0].GetProperty("conditionNumber").GetString(),
            CultureInfo.InvariantCulture), 1e-14);
        Assert.True(json.GetProperty("isBasis").GetBoolean());
    }

    [Fact]
    public void TheErrorsOfADefectiveMatrixAreOwnedUpTo()
    {
        JsonElement json =
            ToolRun.JsonOf("solve", Path.Combine(TestData.Repository, "samples/matrices/defective.mtx"), "--errors");
        Assert.False(json.GetProperty("isBasis").GetBoolean());
        Assert.False(json.TryGetProperty("vectors", out _));
        Assert.All(json.GetProperty("eigenvalues").EnumerateArray(), row =>
            Assert.True((Number(row) - new ComplexNumber<Wide>(2, 0)).Magnitude < 10 * Part(row, "errorEstimate")));
    }

    [Theory]
    [InlineData("[12 3-4i; 3+4i -12]", "auto", "hermitian", 13)]
    [InlineData("[0 1; 169 0]", "auto", "symmetrized-tridiagonal", 13)]
    [InlineData("[0 1; 169 0]", "qr", "qr", 13)]
    public void TheRouteIsNamed(string matrix, string method, string route, int radius)
    {
        JsonElement json = ToolRun.JsonOf("solve", matrix, "--method", method);
        Assert.Equal(route, json.GetProperty("route").GetString());
        Spectra.AssertMatch([new(-radius, 0), new(radius, 0)], Values(json), 1e-13);
    }

    [Fact]
    public void ExactArithmeticGivesFractionsAndClosedForms()
    {
        JsonElement values = ToolRun.JsonOf("solve", "[0 2 0; 1 0 0; 0 0 1/3]", "--number", "exact").GetProperty("eigenvalues");
        Assert.Equal(["-√2", "1/3", "√2"], values.EnumerateArray().Select(z => z.GetProperty("closedForm").GetString()));
        Assert.Equal("1/3", values[1].GetProperty("re").GetString());
        Assert.True(Wide.Abs(Part(values[2], "re") - Wide.Sqrt(2)) < 1e-76);
    }

    [Fact]
    public void OrdersZeroAndOneWork()
    {
        Assert.Empty(Values(ToolRun.JsonOf("solve", "[]", "--vectors")));
        Assert.Equal("re,im,reliableDigits\n-7,0,15\n", ToolRun.Of("solve", "[-7]", "--format", "csv").Output);
    }

    [Theory]
    [InlineData("[1 2 3; 4 5 6]", "must be square, but it is 2×3")]
    [InlineData("[1 nan; 2 3]", "Line 1, column 2: the entry is 'nan'")]
    [InlineData("absent.mtx", "absent.mtx: There is no such file.")]
    [InlineData("-", "ends after 1 of the 4 entries")]
    [InlineData("[1e40]", "'1e40' is too large for decimal", "--number", "decimal")]
    [InlineData("[1]", "--method is one of", "--method", "jacobi")]
    [InlineData("[1]", "eigenvalues only", "--method", "lgr", "--vectors")]
    [InlineData("[1]", "--count", "--method", "arnoldi")]
    [InlineData("gallery:laplacian:30000", "--count")]
    public void BadInputGetsOneLine(string file, string cause, params string[] options) =>
        ToolRun.With(["solve", file, .. options], "%%MatrixMarket matrix array real general\n2 2\n1\n").AssertRefused(cause);

    [Fact]
    public void NoConvergenceExitsWithOneAndShowsOnlyWhatConverged()
    {
        ToolRun run = ToolRun.Of("solve", "[0 0 2 1; 1 0 0 1; 0 1 0 1; 0 0 0 9]", "--max-iterations", "0", "--format", "csv");
        Assert.Equal((1, "re,im\n9,0\n"), (run.ExitCode, run.Output));
        Assert.Matches("found 1 of 4.*--max-iterations", run.Error);
    }

    [Fact]
    public void AnEigenvalueBeyondTheTypeExitsWithOne() =>
        ToolRun.Of("solve", "[60000 60000; 60000 60000]", "--number", "half").AssertRefused("too large", exitCode: 1);

    private static ComplexNumber<Wide>[] Values(JsonElement json) => Numbers(json.GetProperty("eigenvalues"));

    private static ComplexNumber<Wide>[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(Number)];

    private static ComplexNumber<Wide> Number(JsonElement z) => new(Part(z, "re"), Part(z, "im"));

    private static Wide Part(JsonElement z, string key) =>
        Wide.Parse(z.GetProperty(key).GetString(), CultureInfo.InvariantCulture);
}
