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
        string file = "%%MatrixMarket matrix coordinate real general\n1000 1000 2000\n"
            + string.Concat(Enumerable.Range(1, 1000).Select(k => $"{k} {k} {(k == 1 ? 54321 : k)}\n{k} {k % 1000 + 1} 1e-3\n"));
        ToolRun run = ToolRun.With(["solve", "-", "--count", "3", "--max-restarts", "1", "--format", "json"], file);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            54321, Part(Assert.Single(JsonDocument.Parse(run.Output).RootElement.GetProperty("eigenvalues").EnumerateArray()),
                "re"), 1e-8);
    }

    public static TheoryData<string> Cases => [.. Index.EnumerateObject().Select(entry => entry.Name)];

    private static JsonElement Index => JsonDocument.Parse(File.ReadAllText(Case("index.json"))).RootElement;

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheCasesThatWereSilentlyWrongAreRight(string name)
    {
        JsonElement expected = Index.GetProperty(name);
        ToolRun run = ToolRun.Of(
            ["solve", Case(name), "--format", "json", .. expected.GetProperty("flags").GetString()!.Split(' ')]);
        List<Complex> values =
            [.. run.Json.GetProperty("eigenvalues").EnumerateArray().Select(z => new Complex(Part(z, "re"), Part(z, "im")))];
        Assert.All(expected.GetProperty("values").EnumerateArray(), z => Assert.True(
            values.Remove(values.Find(found => (found - new Complex(z[0].GetDouble(), z[1].GetDouble())).Magnitude < 1e-7))));
        Assert.Empty(values);
        Assert.Equal("", run.Error);
        Assert.All(Digits(run.Json), digits => Assert.InRange(digits, 10, 15));
    }

    [Fact]
    public void ThePrecisionRisesUnlessAnArithmeticIsNamed()
    {
        // The eigenvalues of Frank's matrix come in reciprocal pairs, and the largest is well conditioned.
        string[] frank = ["solve", "gallery:frank:20", "--count", "1"];
        JsonElement json = ToolRun.JsonOf([.. frank, "--near", "0"]);
        double largest = Part(ToolRun.JsonOf(frank).GetProperty("eigenvalues")[0], "re");
        Assert.Equal(1, largest * Part(json.GetProperty("eigenvalues")[0], "re"), 1e-10);
        Assert.Equal("double", json.GetProperty("number").GetString());
        Assert.NotEqual("double", json.GetProperty("workingNumber").GetString());

        ToolRun named = ToolRun.Of([.. frank, "--near", "0", "--number", "double", "--format", "json"]);
        Assert.Contains("unreliable", named.Error);
        Assert.All(Digits(named.Json), digits => Assert.InRange(digits, 0, 7));
        Assert.Contains("budget", ToolRun.Of([.. frank, "--near", "0", "--limit", "operations=1"]).Error);
        Assert.DoesNotContain("reliableDigits", ToolRun.Of([.. frank, "--no-check", "--format", "json"]).Output);
    }

    [Fact]
    public void TheDigitsAreThoseOfTheDecimalsInTheFile()
    {
        // The exact matrix has the eigenvalue 10⁻¹³, of which its rounding to double keeps three digits.
        JsonElement json = ToolRun.JsonOf("solve", "[1.0000000000001 1; 1 1.0000000000001]", "--count", "1", "--near", "0");
        Assert.Equal(1e-13, Part(json.GetProperty("eigenvalues")[0], "re"), 1e-23);
    }

    [Fact]
    public void AnIntervalIsCountedWithOrWithoutAMass()
    {
        JsonElement json = ToolRun.JsonOf("solve", "gallery:clement:10", "--between", "-3,7/2", "--seed", "5", "--start", "ones");
        Assert.Equal([-3, -1, 1, 3], json.GetProperty("eigenvalues").EnumerateArray().Select(z => Math.Round(Part(z, "re"), 12)));
        Assert.Equal("counted", json.GetProperty("complete").GetString());
        json = ToolRun.JsonOf("solve", "[2 -1; -1 2]", "--mass", "[2 0; 0 0]", "--between", "0,10");
        Assert.Equal(0.75, Part(Assert.Single(json.GetProperty("eigenvalues").EnumerateArray()), "re"), 1e-15);
        Assert.Empty(
            ToolRun.JsonOf("solve", "gallery:clement:10", "--between", "1.5,2.5").GetProperty("eigenvalues").EnumerateArray());
        ToolRun.Of("solve", "gallery:frank:10", "--between", "0,1").AssertRefused("Hermitian");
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
    [InlineData("--between 1", "two real numbers")]
    [InlineData("--between 2,1", "increasing")]
    [InlineData("--between 1,2 --count 2", "not both")]
    [InlineData("--count 2 --mass gallery:clement:9", "orders differ")]
    [InlineData("--count 2 --start 1,2", "10")]
    [InlineData("--seed 1", "--seed needs --count")]
    [InlineData("--count 2 --number exact", "rounds")]
    public void BadRequestsAreRefused(string flags, string cause) =>
        ToolRun.Of(["solve", "gallery:clement:10", .. flags.Split(' ')]).AssertRefused(cause);

    private static string Case(string name) => Path.Combine(TestData.Repository, "tests", "Data", "sparse", name);

    private static IEnumerable<int> Digits(JsonElement json) =>
        json.GetProperty("eigenvalues").EnumerateArray().Select(z => z.GetProperty("reliableDigits").GetInt32());

    private static double Part(JsonElement z, string key) =>
        double.Parse(z.GetProperty(key).GetString()!, CultureInfo.InvariantCulture);
}
