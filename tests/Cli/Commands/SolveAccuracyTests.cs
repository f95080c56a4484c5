using System.Globalization;
using System.Text.Json;
using Eigen.Exact;

namespace Eigen.Tests;

public sealed class SolveAccuracyTests
{
    [Theory]
    [InlineData("digits")]
    [InlineData("hard")]
    public void OwnCasesHaveTheirDigits(string folder) => AssertFolder(TestData.Case(folder));

    [PublicDataTheory]
    [InlineData("hard")]
    [InlineData("lapack")]
    public void PublicCasesHaveTheirDigits(string folder) => AssertFolder(TestData.Public(folder));

    [Fact]
    public void ThePlainCallClimbsAndRoundsToDouble()
    {
        ToolRun run = ToolRun.Of("solve", "gallery:frank:30", "--format", "json");

        Assert.Equal(("double", "exact", ""), (Text(run.Json, "number"), Text(run.Json, "workingNumber"), run.Error));
        Assert.Equal(
            Gallery.Frank<Rational>(30).CertifiedEigenvalues(30).Select(value => (double)value.Center.Real),
            Values(run.Json).Select(z => (double)z.Real));
    }

    [Fact]
    public void ANamedArithmeticKeepsItsValuesAndWarnsInEveryFormat()
    {
        using var folder = new ScratchFolder();
        string[] args = ["solve", "gallery:frank:20", "--number", "double"];
        string page = folder["frank.html"];

        ToolRun table = ToolRun.Of([.. args, "--report", page]), json = ToolRun.Of([.. args, "--format", "json"]),
            csv = ToolRun.Of([.. args, "--format", "csv"]);

        int[] digits = Digits(json.Json);
        Assert.Equal(Values(ToolRun.JsonOf([.. args, "--no-check"])), Values(json.Json));
        Assert.Equal((0, 0), (json.ExitCode, digits[0]));
        Assert.Equal(
            $"eigen: {digits.Count(d => d < 8)} of 20 eigenvalues are unreliable, with fewer than 8 digits in double. "
                + "Run with --digits 15 in place of --number.",
            json.Error.TrimEnd());
        Assert.Equal(json.Error, csv.Error);
        Assert.StartsWith("re,im,reliableDigits,errorEstimate\n", csv.Output);
        Assert.DoesNotContain('[', csv.Output);
        Assert.Matches(@"\n 1 +-?0\.0*\[\d+\]", table.Output);
        Assert.All(
            ["eigenvalues are unreliable", "class=\"unreliable\"", "within reach of rounding in double", "<rect"],
            text => Assert.Contains(text, File.ReadAllText(page)));
    }

    [Theory]
    [InlineData(123.456, 0, 2, "12[3.456]", "0")]
    [InlineData(123.456, 0, 3, "123.[456]", "0")]
    [InlineData(-0.00125, 0.0005, 1, "-0.001[25]", "0.000[5]")]
    [InlineData(1.25e-30, 0, 0, "[1.25]e-30", "0")]
    [InlineData(6e-17, 1, 15, "[6]e-17", "1")]
    [InlineData(0, 0, 0, "[0]", "0")]
    public void BracketsHoldTheUnreliableDigits(double re, double im, int digits, string shownRe, string shownIm) => Assert.Equal(
        [shownRe, shownIm],
        Cli.MarkedValue.Parts(new ComplexNumber<double>(re, im), x => Cli.Value.Number(x), digits)
            .Select(part => part.Shown(15)));

    [Fact]
    public void NoCheckIsThePlainSolve()
    {
        ToolRun run = ToolRun.Of("solve", "gallery:frank:20", "--no-check", "--format", "json");

        Assert.Equal(Gallery.Frank<double>(20).Eigenvalues(), Values(run.Json).Select(Scalar<ComplexNumber<double>>.From));
        Assert.DoesNotContain("reliableDigits", run.Output);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void PastTheBudgetItReturnsWhatItHasAndSaysSo()
    {
        ToolRun partial = ToolRun.Of("solve", "gallery:frank:40", "--limit", "operations=1e7", "--format", "json"),
            skipped = ToolRun.Of("solve", "gallery:frank:40", "--limit", "operations=1000", "--format", "json"),
            unbounded = ToolRun.Of(
                "solve", "gallery:frank:40", "--limit", "operations=1000", "--digits", "12", "--format", "json");

        Assert.Equal(
            (0, 0, true), (partial.ExitCode, Digits(partial.Json)[0], partial.Json.GetProperty("budgetSpent").GetBoolean()));
        Assert.Contains("the budget of work ran out in double. Run with --digits 10", partial.Error);
        Assert.Contains("not checked", skipped.Error);
        Assert.Equal(40, Values(skipped.Json).Length);
        Assert.Equal(("", 15), (unbounded.Error, Digits(unbounded.Json).Min()));
    }

    [Fact]
    public void ValuesBeyondDoubleAreStillPrinted() => Assert.Equal(
        "re,im,reliableDigits\n2e-500,0,15\n1e500,0,15\n", ToolRun.Of("solve", "[1e500 1; 1 3e-500]", "--format", "csv").Output);

    [Fact]
    public void VectorsAndErrorsClimbToo()
    {
        JsonElement json = ToolRun.JsonOf("solve", "gallery:frank:20", "--vectors");

        Assert.InRange(Digits(json).Min(), 10, 15);
        Assert.True(json.GetProperty("isBasis").GetBoolean());
        Assert.InRange((double)Number(json, "backwardError"), 0, 1e-15);
    }

    [Theory]
    [InlineData("--number", "dd")]
    [InlineData("--method", "qr")]
    [InlineData("--no-check")]
    public void DigitsDoNotGoWithAFixedArithmetic(params string[] flags) =>
        ToolRun.Of(["solve", "[1]", "--digits", "20", .. flags]).AssertRefused($"does not go with {flags[0]}");

    private static void AssertFolder(string folder) => Assert.All(Directory.GetFiles(folder, "*.mtx"), path =>
    {
        var truth = TrueDigits.Of(MatrixFile.Read<ComplexNumber<Rational>>(path), 55);
        foreach ((int digits, string[] flags) in (ReadOnlySpan<(int, string[])>)[(10, []), (50, ["--digits", "50"])])
        {
            JsonElement json = ToolRun.JsonOf(["solve", path, .. flags]);
            Assert.All(Digits(json).Zip(truth.In(Values(json), Digits(json))), d => Assert.InRange(d.First, digits, d.Second));
        }
    });

    private static string Text(JsonElement json, string key) => json.GetProperty(key).GetString()!;

    private static Rational Number(JsonElement json, string key) => Rational.Parse(Text(json, key), CultureInfo.InvariantCulture);

    private static int[] Digits(JsonElement json) =>
        [.. json.GetProperty("eigenvalues").EnumerateArray().Select(value => value.GetProperty("reliableDigits").GetInt32())];

    private static ComplexNumber<Rational>[] Values(JsonElement json) => [.. json.GetProperty("eigenvalues").EnumerateArray()
        .Select(value => new ComplexNumber<Rational>(Number(value, "re"), Number(value, "im")))];
}
