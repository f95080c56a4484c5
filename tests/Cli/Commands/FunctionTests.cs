using System.Globalization;
using System.Text.Json;

namespace Eigen.Tests;

public sealed class FunctionTests
{
    [Fact]
    public void TheExponentialHasTheDigitsOfTheType() => Assert.StartsWith(
        "2.7182818284590452353602874713",
        ToolRun.JsonOf("function", "[1 1; 0 1]", "exp", "--number", "dd").GetProperty("rows")[0][1].GetString(),
        StringComparison.Ordinal);

    [Fact]
    public void APowerIsExact() => Assert.Equal(
        "573147844013817084101,354224848179261915075\n354224848179261915075,218922995834555169026\n",
        ToolRun.Of("function", "[1 1; 1 0]", "power", "--exponent", "100", "--number", "exact", "--format", "csv").Output);

    [Fact]
    public void ARootGoesComplexWhereItMust()
    {
        ToolRun run = ToolRun.Of("function", "[-4 1; 0 9]", "sqrt", "--format", "json");
        JsonElement corner = run.Json.GetProperty("rows")[0][0];

        Assert.Equal(2, double.Parse(corner.GetProperty("im").GetString(), CultureInfo.InvariantCulture));
        Assert.Contains("complex", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[1,2] exp", "square", 2)]
    [InlineData("[1] log", "exp, sqrt, power", 2)]
    [InlineData("[1] power", "--exponent", 2)]
    [InlineData("[1] power --exponent 0.5", "whole number", 2)]
    [InlineData("[1] exp --exponent 2", "goes with power", 2)]
    [InlineData("[1] sqrt --number exact", "rounds", 2)]
    [InlineData("[0,1;0,0] sqrt", "no principal square root", 1)]
    [InlineData("[0] power --exponent -1", "singular", 1)]
    [InlineData("[1000] exp", "too large", 1)]
    public void RefusalsNameTheirCause(string line, string cause, int exitCode) =>
        ToolRun.Of(["function", .. line.Split(' ')]).AssertRefused(cause, exitCode);
}
