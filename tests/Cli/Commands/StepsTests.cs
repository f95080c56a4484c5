using System.Text.Json;

namespace Eigen.Tests;

public class StepsTests
{
    [Fact]
    public void RayleighQuotientsAreExact() => Assert.Equal(
        "-128518/70281",
        Steps("[-1 2 2; 2 1 2; 2 2 -1]", "--method", "rayleigh", "--right", "1,-2,2", "--number", "exact")[1]
            .GetProperty("estimates")[0].GetProperty("re").GetString());

    [Fact]
    public void QRShowsItsDiagonal()
    {
        string[] args = ["[1 -1 0; -1 1 1; 0 1 1]", "--method", "qr", "--number", "exact", "--count", "4"];

        Assert.Equal(["41/17", "1", "-7/17"], ToolRun.Strings(Steps(args)[^1].GetProperty("diagonal")));
        Assert.Contains("41/17, 1, -7/17", ToolRun.Of(["steps", .. args]).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("power")]
    [InlineData("inverse", "--shift", "1/2")]
    [InlineData("inverse", "--shift", "0.5+0.1i")]
    [InlineData("rayleigh")]
    [InlineData("simultaneous", "--basis", "2")]
    [InlineData("qr", "--shift", "wilkinson")]
    [InlineData("lr")]
    [InlineData("arnoldi", "--basis", "2", "--shift", "none")]
    [InlineData("lanczos", "--basis", "2", "--shift", "none", "--left", "e1")]
    [InlineData("lgr", "--published")]
    [InlineData("rsl")]
    public void EveryMethodReachesTheTolerance(params string[] method)
    {
        JsonElement result = ToolRun.JsonOf(
            ["steps", "gallery:frank:5", "--count", "200", "--tolerance", "1e-8", "--matrices", "--method", .. method]);

        Assert.True(result.GetProperty("converged").GetBoolean());
        Assert.InRange(
            double.Parse(result.GetProperty("steps").EnumerateArray().Last().GetProperty("error").GetString(), null), 0, 1e-8);
    }

    [Theory]
    [InlineData("double", "-1, 6")]
    [InlineData("exact", "z^2 - 5z - 6")]
    public void TheEigenvaluesOfABlockStandBesideItsDiagonal(string number, string estimates) => Assert.Contains(
        estimates,
        ToolRun.Of("steps", "[3 3; 4 2]", "--method", "qr", "--shift", "francis", "--number", number).Output,
        StringComparison.Ordinal);

    [Fact]
    public void TheStepsBeforeAFailureAreShown()
    {
        var run = ToolRun.Of("steps", "[1e200 1e200; 1e200 3e200]", "--method", "qr", "--shift", "francis", "--format", "csv");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Step 1 failed", run.Error, StringComparison.Ordinal);
        Assert.Contains("3e200", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("takes no --shift", "power", "--shift", "2")]
    [InlineData("not 'sideways'", "qr", "--shift", "sideways")]
    [InlineData("a number in inverse iteration", "inverse", "--shift", "francis")]
    [InlineData("square root", "qr", "--shift", "wilkinson", "--number", "exact")]
    [InlineData("order 3", "arnoldi", "--basis", "4")]
    [InlineData("zero", "power", "--right", "0,0,0")]
    [InlineData("negative", "qr", "--tolerance", "-1")]
    [InlineData("a real number, not '1+2i'", "qr", "--tolerance", "1+2i")]
    [InlineData("one of power", "newton")]
    public void BadOptionsAreRefused(string cause, params string[] method) =>
        ToolRun.Of(["steps", "gallery:frank:3", "--method", .. method]).AssertRefused(cause);

    private static JsonElement[] Steps(params string[] args) =>
        [.. ToolRun.JsonOf(["steps", .. args]).GetProperty("steps").EnumerateArray()];
}
