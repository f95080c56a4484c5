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
    public void ExactGivesTheJordanStructureOfAComplexMatrix()
    {
        JsonElement json = ToolRun.JsonOf("exact", "[i 1 0; 0 i 0; 0 0 -i]", "--vectors", "--jordan-form");
        Assert.Equal([("-i", 1), ("i", 2)], Eigenvalues(json));
        Assert.False(json.GetProperty("diagonalizable").GetBoolean());
        Assert.Equal(["0", "i", "1"], ToolRun.Strings(json.GetProperty("j")[1]));
        Assert.Equal(["1", "0", "1"], ToolRun.Strings(json.GetProperty("eigenvalues")[0].GetProperty("rootOf")));
    }

    [Theory]
    [InlineData("[0 t; t 0]", "", "-t", "t")]
    [InlineData("-", "J,h\nh,-J\n", "-sqrt(J^2 + h^2)", "sqrt(J^2 + h^2)")]
    [InlineData("-", ",x,y\nx,a,1\ny,0,2*a\n", "a", "2*a")]
    [InlineData("-", "a,b\n1,0\n0,2\n", "1", "2")]
    [InlineData("-", "sqrt(2) 0\n1 √3\n", "sqrt(2)", "sqrt(3)")]
    [InlineData("[0 -i*z; i*z 0]", "", "-z", "z")]
    public void EntriesMayHoldSymbolsAndRoots(string file, string input, string first, string second) =>
        Assert.Equal([(first, 1), (second, 1)], Eigenvalues(ToolRun.With(["exact", file, "--format", "json"], input).Json));

    [Fact]
    public void ConditionsComeWithTheirRootsAndAssumptions()
    {
        JsonElement json = ToolRun.JsonOf("exact", "[1 1/t; t^3-2*t 1]");
        JsonElement condition = Assert.Single(json.GetProperty("conditions").EnumerateArray());

        Assert.Equal("t^2 - 2", condition.GetProperty("expression").GetString());
        Assert.Equal(
            ["-sqrt(2)", "sqrt(2)"],
            condition.GetProperty("values").EnumerateArray().Select(v => v.GetProperty("expression").GetString()));
        Assert.Equal(["t", "t^2 - 2"], ToolRun.Strings(json.GetProperty("assumesNonzero")));
    }

    [Fact]
    public void AConditionOverTheBudgetIsLeftOutWithANote()
    {
        ToolRun run = ToolRun.Of("exact", "[a b c d; e f g h; k l m n; p q r s]", "--limit", "exact-bits=8192");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("too large to compute", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void FunctionGivesClosedForms()
    {
        Assert.Equal(["cos(t*w)", "sin(t*w)/w"], ToolRun.Strings(
            ToolRun.JsonOf("function", "[0 1; -w^2 0]", "exp", "--number", "exact").GetProperty("rows")[0]));
        Assert.Equal(["2^n", "n*2^n/2"], ToolRun.Strings(
            ToolRun.JsonOf("function", "[2 1; 0 2]", "power", "--number", "exact").GetProperty("rows")[0]));
        Assert.Equal(["a^3", "3*a^2"], ToolRun.Strings(
            ToolRun.JsonOf("function", "[a 1; 0 a]", "power", "--exponent", "3", "--number", "exact").GetProperty("rows")[0]));
    }

    [Fact]
    public void CertifyTakesRootsButNoSymbols()
    {
        Assert.StartsWith("1.41421356237309504880168872", ToolRun.JsonOf("certify", "[0 √2; √2 0]")
            .GetProperty("eigenvalues")[1].GetProperty("re").GetString(), StringComparison.Ordinal);
        ToolRun.Of("certify", "[1 2; 3 x]").AssertRefused("'x'");
        ToolRun.Of("exact", "[1 2; 3 sin(x)]").AssertRefused("only function is sqrt");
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

    private static IEnumerable<(string, int)> Eigenvalues(JsonElement json) => json.GetProperty("eigenvalues").EnumerateArray()
        .Select(value => (value.GetProperty("expression").GetString()!, value.GetProperty("multiplicity").GetInt32()));

    private static Rational Number(JsonElement row, string key) =>
        Rational.Parse(row.GetProperty(key).GetString()!, InvariantCulture);
}
