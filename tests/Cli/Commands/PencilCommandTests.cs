using System.Globalization;
using System.Text.Json;
using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;

namespace Eigen.Tests;

public sealed class PencilCommandTests
{
    private static ComplexNumber<Long>[] Values(JsonElement json) =>
    [
        .. json.GetProperty("eigenvalues").EnumerateArray().SelectMany(z => Enumerable.Repeat(
            new ComplexNumber<Long>(Part(z, "re"), Part(z, "im")), z.TryGetProperty("multiplicity", out JsonElement m)
                ? m.GetInt32()
                : 1)),
    ];

    private static Long Part(JsonElement z, string key) =>
        Long.Parse(z.GetProperty(key).GetString(), CultureInfo.InvariantCulture);

    private static (int, bool) Counts(JsonElement json) =>
        (json.GetProperty("infinite").GetInt32(), json.GetProperty("singular").GetBoolean());

    [Theory]
    [MemberData(nameof(PencilCase.Own), MemberType = typeof(PencilCase))]
    public void EveryCommandSolvesACase(string name)
    {
        PencilCase known = PencilCase.Of(name);
        foreach ((string[] command, double error) in ((string[], double)[])
        [
            (["solve"], 1e-10), (["solve", "--vectors"], 1e-10), (["solve", "--number", "double", "--errors"], 1e-13),
            (["solve", "--digits", "28"], 1e-28), (["certify", "--digits", "40"], 1e-39), (["exact"], 1e-10),
        ])
        {
            ToolRun run = ToolRun.Of([command[0], known.A, "--pencil", known.B, .. command[1..], "--format", "json"]);
            (int infinite, bool isSingular) = Counts(run.Json);
            known.AssertSolvedBy<Long>(Values(run.Json), infinite, isSingular, error);
            Assert.Equal("", run.Error);
        }
    }

    [Fact]
    public void ThePrecisionRisesForAnIllConditionedPencil()
    {
        string[] problem = ["gallery:frank:18", "--mass", "gallery:hilbert:18"];
        JsonElement climbed = ToolRun.JsonOf(["solve", .. problem]);
        ComplexNumber<Long>[] values = Values(climbed);

        Assert.True(Spectra.Match(Values(ToolRun.JsonOf(["certify", .. problem])), values, k => 1e-10 * values[k].Magnitude));
        Assert.NotEqual("double", climbed.GetProperty("workingNumber").GetString());
        Assert.Contains("but the exact entries give 0 and 18", ToolRun.Of(["solve", .. problem, "--number", "double"]).Error);
        Assert.Contains("not checked", ToolRun.Of(["solve", .. problem, "--limit", "operations=1000"]).Error);
    }

    [Fact]
    public void AComplexPolynomialHasItsRootsAndVectors()
    {
        // The diagonal entries are (λ − i)(λ − 2) and λ − 3.
        JsonElement json = ToolRun.JsonOf("solve", "[2i 1; 0 -3]", "--polynomial", "[-2-i 0; 0 1]", "[1 0; 0 0]", "--vectors");

        Spectra.AssertMatch<Long>([new(0, 1), new(2, 0), new(3, 0)], Values(json), 1e-14);
        Assert.Equal((1, false), Counts(json));
        Assert.Equal([2, 2, 2], json.GetProperty("vectors").EnumerateArray().Select(x => x.GetArrayLength()));
    }

    [Fact]
    public void TheExactDeterminantIsNotMadeMonic() => Assert.Equal(
        ["36", "-12"],
        ToolRun.Strings(ToolRun.JsonOf("exact", "[6 -6; 0 6]", "--pencil", "[2 1; 0 0]").GetProperty("characteristic")));

    [Fact]
    public void AComparisonNamesAnArithmeticThatLosesAnEigenvalue()
    {
        JsonElement json =
            ToolRun.JsonOf("compare", "[1 2; 3 4]", "--pencil", "[1 1; 1 1.000000001]", "--numbers", "float,double");

        Assert.Equal((0, false), Counts(json));
        Assert.Contains("where there are 2", json.GetProperty("rows")[0].GetProperty("failure").GetString());
        Assert.InRange(json.GetProperty("rows")[1].GetProperty("correctDigits").GetInt32(), 2, 8);
    }

    [Theory]
    [InlineData("orders differ", "solve", "--pencil", "[1]")]
    [InlineData("orders differ", "certify", "--mass", "gallery:frank:3")]
    [InlineData("orders differ", "solve", "--polynomial", "[1 0; 0 1]", "[1]")]
    [InlineData("square", "exact", "--pencil", "[1 2]")]
    [InlineData("NaN", "solve", "--pencil", "[1 NaN; 0 1]")]
    [InlineData("NaN", "compare", "--pencil", "[1 NaN; 0 1]")]
    [InlineData("at least one coefficient", "solve", "--polynomial")]
    [InlineData("neither --pencil", "solve", "--pencil", "[1 0; 0 1]", "--polynomial", "[1 0; 0 1]")]
    [InlineData("one matrix", "solve", "--pencil", "[1 2; 0 1]", "--method", "lgr")]
    public void BadInputGetsOneLine(string cause, string command, params string[] rest) =>
        ToolRun.Of([command, "[1 2; 3 4]", .. rest]).AssertRefused(cause);
}
