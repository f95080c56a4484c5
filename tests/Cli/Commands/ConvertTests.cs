using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

public sealed class ConvertTests
{
    [Fact]
    public void JsonHoldsEveryNumberAsAString()
    {
        Assert.Equal([["7/8", "-1/800"]], Rows(ToolRun.JsonOf("convert", "[7/8 -1.25e-3]")));
        Assert.Equal(
            [["0.875", "-1.25e-7", "1e30"]], Rows(ToolRun.JsonOf("convert", "[7/8 -1.25e-7 1e30]", "--number", "double")));
    }

    [Fact]
    public void SquareRootsStayExact() => Assert.Equal([["√2", "1/2"]], Rows(ToolRun.JsonOf("convert", "[sqrt(2) 0.5]")));

    [Fact]
    public void AComplexEntryHasTwoParts()
    {
        JsonElement entry = ToolRun.With(["convert", "-", "--format", "json"], "1/2-3i").Json.GetProperty("rows")[0][0];
        Assert.Equal(("1/2", "-3"), (entry.GetProperty("re").GetString(), entry.GetProperty("im").GetString()));
    }

    [Fact]
    public void ExpressionsAreWrittenSoThatTheyReadBack()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, ToolRun.Of("convert", "[√2 a + b; i*x 1/2]", "--output", folder["a.csv"]).ExitCode);
        Assert.Equal("sqrt(2),a+b\ni*x,1/2\n", File.ReadAllText(folder["a.csv"]));
        Assert.Equal(MatrixFile.Parse<Symbolic>("[√2 a + b; i*x 1/2]"), MatrixFile.Read<Symbolic>(folder["a.csv"]));
    }

    [Fact]
    public void SkippedLabelsAreMentionedOnStandardError()
    {
        ToolRun run = ToolRun.With(["convert", "-", "--format", "csv"], ";a;b\nx;1,5;2\ny;3;4");
        Assert.Equal((0, "3/2,2\n3,4\n"), (run.ExitCode, run.Output));
        Assert.Contains("standard input: Skipped line 1", run.Error);
        Assert.Contains("row labels", run.Error);
    }

    [Theory]
    [InlineData("1,234;2", "--decimal-mark", "comma", "617/500,2\n")]
    [InlineData("0,1\n5,6\n7,8", "--header-rows", "1", "5,6\n7,8\n")]
    [InlineData("0,5,6\n1,7,8", "--label-columns", "1", "5,6\n7,8\n")]
    [InlineData("1,,3", "--empty-as-zero", "true", "1,0,3\n")]
    public void TheOptionThatAMessageNamesSettlesIt(string text, string option, string value, string expected)
    {
        ToolRun.With(["convert", "-"], text).AssertRefused($"({option})");
        Assert.Equal(expected, ToolRun.With(["convert", "-", option, value, "--format", "csv"], text).Output);
    }

    [Fact]
    public void ASizeBetweenThoseOnOfferTakesTheNextUp()
    {
        ToolRun run = ToolRun.Of("convert", "[1/3]", "--number", "bits:100", "--format", "json");
        Assert.Contains("bits:128", run.Error);
        Assert.Matches(@"^0\.3{37}\d{1,3}$", Rows(run.Json)[0][0]);
    }

    [Fact]
    public void OutputIsWrittenOrLeftAlone()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, ToolRun.Of("convert", "gallery:hilbert:2", "--number", "double", "--output", folder["a.npy"]).ExitCode);
        ToolRun.Of("convert", "gallery:hilbert:2", "--output", folder["a.npy"]).AssertRefused("--number double");
        Assert.Equal(Matrix.FromRows([1, 0.5], [0.5, 1.0 / 3]), MatrixFile.Read<double>(folder["a.npy"]));
    }

    [Fact]
    public void TheGalleryListsEveryFamily() => Assert.Equal(
        Gallery.All.Select(family => family.Name),
        ToolRun.JsonOf("gallery").GetProperty("matrices").EnumerateArray().Select(row => row.GetProperty("name").GetString()));

    private static string[][] Rows(JsonElement json) => [.. json.GetProperty("rows").EnumerateArray().Select(ToolRun.Strings)];
}
