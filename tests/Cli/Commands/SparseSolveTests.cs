using System.Globalization;
using System.Text.Json;

namespace Eigen.Tests;

public sealed class SparseSolveTests
{
    // The eigenvalues of Clement's matrix of order 10 are ±9, ±7, …, ±1.
    [Theory]
    [InlineData("--which rightmost", 9, 7)]
    [InlineData("--which leftmost --method arnoldi", -9, -7)]
    [InlineData("--near -4.5 --method lanczos", -5, -3)]
    [InlineData("--near 4.5+1i --number dd", 5, 3)]
    [InlineData("--near 5/2 --number decimal --tolerance 1e-12 --basis 8", 3, 1)]
    public void TheWantedEigenvaluesComeFirstToLast(string flags, double first, double second)
    {
        JsonElement json = ToolRun.JsonOf(["solve", "gallery:clement:10", "--count", "2", "--vectors", .. flags.Split(' ')]);
        Assert.Equal([first, second], json.GetProperty("eigenvalues").EnumerateArray().Select(z => Math.Round(Part(z, "re"), 9)));
        Assert.Equal([10, 10], json.GetProperty("vectors").EnumerateArray().Select(x => x.GetArrayLength()));
        Assert.InRange(json.GetProperty("products").GetInt32(), 10, 200);
        Assert.Equal(flags.Contains("lanczos"), json.GetProperty("eigenvalues")[0].TryGetProperty("conditionNumber", out _));
    }

    [Fact]
    public void AMatrixTooLargeToBeDenseNeedsACount()
    {
        ToolRun.Of("solve", "gallery:laplacian:30000").AssertRefused("--count");
        JsonElement json = ToolRun.JsonOf("solve", "gallery:laplacian:30000", "--count", "1", "--which", "smallest");
        Assert.Equal(4 * Math.Pow(Math.Sin(Math.PI / 60002), 2), Part(json.GetProperty("eigenvalues")[0], "re"), 1e-15);
    }

    [Fact]
    public void APairThatTheCountWouldSplitIsKeptWithANote()
    {
        ToolRun run = ToolRun.Of("solve", "gallery:brusselator:20", "--count", "1", "--which", "rightmost", "--format", "json");
        Assert.Equal(2, run.Json.GetProperty("eigenvalues").GetArrayLength());
        Assert.Contains("conjugate pair", run.Error);
    }

    [Fact]
    public void SlowConvergenceNamesNearAndShowsWhatConverged()
    {
        ToolRun.Of("solve", "gallery:brusselator:2000", "--count", "6", "--which", "rightmost", "--max-restarts", "2")
            .AssertRefused("too slowly without a shift: set --near", exitCode: 1);
        string file = "%%MatrixMarket matrix coordinate real general\n1000 1000 1000\n"
            + string.Concat(Enumerable.Range(1, 1000).Select(k => $"{k} {k} {(k == 1 ? 54321 : k)}\n"));
        ToolRun run = ToolRun.With(["solve", "-", "--count", "3", "--max-restarts", "1", "--format", "json"], file);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            54321, Part(Assert.Single(JsonDocument.Parse(run.Output).RootElement.GetProperty("eigenvalues").EnumerateArray()),
                "re"), 1e-8);
    }

    [Theory]
    [InlineData("--near 1", "--near needs --count")]
    [InlineData("--count 2 --method arnoldi --errors", "left vectors")]
    [InlineData("--count 2 --max-iterations 5", "does not go with --count")]
    [InlineData("--count 11", "order 10")]
    [InlineData("--count 2 --near 1 --which largest", "not both")]
    [InlineData("--count 2 --near east", "'east'")]
    [InlineData("--count 2 --tolerance 2", "--tolerance")]
    [InlineData("--count 2 --basis 3", "at least 7")]
    [InlineData("--count 2 --method lgr", "not lgr")]
    [InlineData("--count 2 --number exact", "rounds")]
    public void BadRequestsAreRefused(string flags, string cause) =>
        ToolRun.Of(["solve", "gallery:clement:10", .. flags.Split(' ')]).AssertRefused(cause);

    private static double Part(JsonElement z, string key) =>
        double.Parse(z.GetProperty(key).GetString()!, CultureInfo.InvariantCulture);
}
