using System.Text.Json;
using Eigen.Exact;
using static System.Globalization.CultureInfo;

namespace Eigen.Tests;

public class ExactCommandsTests
{
    [Fact]
    public void ExactGivesPolynomialsFactorsAndChains()
    {
        JsonElement json = ToolRun.With(["exact", "-", "--vectors", "--format", "json"], "1/2 1 0\n0 1/2 0\n0 0 1/2\n").Json;
        Assert.Equal(["-1/8", "3/4", "-3/2", "1"], ToolRun.Strings(json.GetProperty("characteristic")));
        Assert.Equal(["1/4", "-1", "1"], ToolRun.Strings(json.GetProperty("minimal")));
        JsonElement factor = Assert.Single(json.GetProperty("factors").EnumerateArray());
        Assert.Equal(["-1/2", "1"], ToolRun.Strings(factor.GetProperty("coefficients")));
        Assert.Equal(3, factor.GetProperty("multiplicity").GetInt32());
        Assert.Equal([2, 1], factor.GetProperty("jordanBlocks").EnumerateArray().Select(size => size.GetInt32()));
        Assert.Equal(["1"], ToolRun.Strings(json.GetProperty("chains")[0].GetProperty("vector")[0]));
    }

    [Fact]
    public void ExactGivesWhatItCanForAComplexMatrix()
    {
        ToolRun run = ToolRun.With(["exact", "-"], "0 2i\n-1i 0\n");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("-√2", run.Output, StringComparison.Ordinal);
        Assert.Contains("real matrices only", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ThePrintedDiscIsTheProvedOne()
    {
        JsonElement value = ToolRun.With(["certify", "-", "--digits", "60", "--format", "json"], "0 2\n1 0\n")
            .Json.GetProperty("eigenvalues")[1];
        Rational center = Number(value, "re"), radius = Number(value, "radius");
        Assert.InRange(2, Rational.Pow(center - radius, 2), Rational.Pow(center + radius, 2));
        Assert.Equal((Rational.Pow(10, -60), Rational.Zero), (radius, Number(value, "im")));
        Assert.Contains(value.GetProperty("re").GetString()!,
            ToolRun.With(["certify", "-", "--digits", "60"], "0 2\n1 0\n").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void CompareHasARowForEachArithmetic()
    {
        JsonElement[] rows = [.. ToolRun.With(["compare", "-", "--numbers", "half,double,bits:128", "--format", "json"],
            "100000 1\n1 3\n").Json.GetProperty("rows").EnumerateArray()];
        Assert.Equal(["half", "double", "bits:128"], rows.Select(row => row.GetProperty("number").GetString()));
        Assert.Contains("cannot hold", rows[0].GetProperty("failure").GetString(), StringComparison.Ordinal);
        Assert.InRange(rows[1].GetProperty("correctDigits").GetInt32(), 11, 16);
        Assert.InRange(rows[2].GetProperty("correctDigits").GetInt32(), 33, 39);
        Assert.True(Number(rows[2], "seconds") > 0);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("certify")]
    [InlineData("compare")]
    public void BadInputIsRefused(string command)
    {
        ToolRun.With([command, "-"], "1 2 3\n4 5 6\n").AssertRefused("square");
        ToolRun.With([command, "-"], "1e999999999 0\n0 1\n").AssertRefused("xponent");
    }

    [Fact]
    public void AResultOverTheBudgetCouldNotBeComputed() =>
        ToolRun.Of("certify", "gallery:frank:3", "--digits", "2000000000").AssertRefused("exact-bits", exitCode: 1);

    private static Rational Number(JsonElement row, string key) =>
        Rational.Parse(row.GetProperty(key).GetString()!, InvariantCulture);
}
