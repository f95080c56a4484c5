using System.Text.Json;

namespace Eigen.Tests;

public class LanczosCommandTests
{
    private const string Shift = "[0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0]";
    private const string Diagonal = "[1 0 0 0; 0 2 0 0; 0 0 3 0; 0 0 0 4]";

    [Theory]
    [InlineData("example-3.2", "auto")]
    [InlineData("example-3.3a", "auto")]
    [InlineData("example-3.3e", "modular")]
    [InlineData("planted-19", "recurrence")]
    public void TheExactAnswerIsThatOfTheCase(string name, string method)
    {
        var expected = BreakdownCase.Named(name);
        string matrix =
            $"[{string.Join("; ", Enumerable.Range(0, expected.A.Rows).Select(i => string.Join(' ', expected.A.Row(i))))}]";
        JsonElement json = ToolRun.JsonOf(
            "lanczos", matrix, "--right", string.Join(',', expected.Right), "--left", string.Join(',', expected.Left), "--method",
            method);
        Assert.Equal(expected.Outcome == KrylovOutcome.InvariantSubspace ? "invariant-subspace" : "incurable-breakdown",
            json.GetProperty("outcome").GetString());
        Assert.Equal(expected.DegreeIndices, Counts(json.GetProperty("degreeIndices")));
        Assert.Equal(expected.OrdinarySteps, json.GetProperty("ordinarySteps").GetInt32());
        Assert.Equal(
            expected.Characteristic.Coefficients.Select(c => c.ToString()), ToolRun.Strings(json.GetProperty("characteristic")));
    }

    [Fact]
    public void ALostBiorthogonalityGetsAStepARemedyAndAGhost()
    {
        JsonElement json = ToolRun.JsonOf(
            "lanczos", "[1 0 0 0 0 0; 0 2 0 0 0 0; 0 0 3 0 0 0; 0 0 0 4 0 0; 0 0 0 0 5 0; 0 0 0 0 0 1e6]", "--number", "double",
            "--vectors");

        Assert.InRange(json.GetProperty("biorthogonalityLostAt").GetInt32(), 3, 4);
        Assert.Contains("--reorthogonalize", json.GetProperty("remedy").GetString(), StringComparison.Ordinal);
        Assert.Contains("ghost",
            json.GetProperty("eigenvalues").EnumerateArray().Select(z => z.GetProperty("verdict").GetString()));
        Assert.Equal(6, json.GetProperty("vectors").GetArrayLength());
    }

    [Fact]
    public void TheModularMethodGivesTheEigenvaluesOfTheRecurrence()
    {
        string[] args = ["lanczos", "[0 2 0 1; 1 0 0 0; 0 1 3 0; 0 0 0 4]", "--right", "e1", "--eigenvalues"];
        (JsonElement recurrence, JsonElement modular) = (ToolRun.JsonOf(args), ToolRun.JsonOf([.. args, "--method", "modular"]));

        Assert.All(["eigenvalues", "minimal", "quotient"], key =>
            Assert.Equal(recurrence.GetProperty(key).GetRawText(), modular.GetProperty(key).GetRawText()));
    }

    [Fact]
    public void AnIncurableBreakdownShowsTheMismatchAndCanBeContinued()
    {
        // Both vectors see the eigenvalues 1 and 2, only the right one sees 3, and only the left one 4.
        JsonElement json = ToolRun.JsonOf("lanczos", Diagonal, "--right", "1,1,1,0", "--left", "1,1,0,1", "--continue");
        Assert.Equal(["2", "-3", "1"], ToolRun.Strings(json.GetProperty("characteristic")));
        Assert.Equal(["12", "-7", "1"], ToolRun.Strings(json.GetProperty("quotient")));
        Assert.Equal(
            ["1", "2"], json.GetProperty("eigenvalues").EnumerateArray().Select(value => value.GetProperty("exact").GetString()));
        Assert.Equal(["-3", "1"], ToolRun.Strings(json.GetProperty("continued")));
    }

    [Fact]
    public void AnInexactNumberShowsTheDiagnosis()
    {
        JsonElement json = ToolRun.JsonOf("lanczos", Shift, "--right", "ones", "--left", "ones", "--number", "double");
        Assert.Equal([1, 2, 4], Counts(json.GetProperty("degreeIndices")));
        Assert.Equal(
            ["regular", "regular", "exact-breakdown-seen", "regular"],
            json.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("verdict").GetString()));
        Assert.Contains(
            "exact breakdown, seen", ToolRun.Of("lanczos", "[1 2; 3 4]", "--right", "1,i", "--number", "bits:128").Output);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("float")]
    public void OneStepGivesTheRayleighQuotientAndItsResidual(string number)
    {
        JsonElement ritz = ToolRun.JsonOf("lanczos", "[2 1; 3 4]", "--right", "e1", "--steps", "1", "--eigenvalues", "--number",
            number).GetProperty("eigenvalues")[0];
        Assert.Equal(("2", "3"), (ritz.GetProperty("re").GetString(), ritz.GetProperty("residual").GetString()));
    }

    [Fact]
    public void EntriesMayHoldT()
    {
        // The moments are 1 + t, 1 + 2t and 1 + 4t, so the Hankel determinants are 1 + t and t.
        string output = ToolRun.Of("lanczos", "[1 0; 0 2]", "--right", "1,t", "--left", "ones").Output;
        Assert.Matches(@"1 +t = -1\n +2 +t = 0\n", output);
    }

    [Theory]
    [InlineData("right starting vector is zero", Shift, "--right", "0,0,0,0")]
    [InlineData("length 2", Shift, "--left", "1,2")]
    [InlineData("square", "[1 2 3; 4 5 6]")]
    [InlineData("hold t", "[1 t; 1 2]", "--number", "double")]
    [InlineData("hold t", "[1 t; 1 2]", "--right", "1,i")]
    [InlineData("'x'", "[1 t; x 2]")]
    [InlineData("inexact --number", "[1 i; 1 2]", "--scaling", "max")]
    [InlineData("inexact --number", Shift, "--scaling", "euclidean")]
    [InlineData("--matrices", Shift, "--method", "modular", "--matrices")]
    public void BadInputIsRefused(string cause, params string[] arguments) =>
        ToolRun.Of(["lanczos", .. arguments]).AssertRefused(cause);

    private static int[] Counts(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetInt32())];
}
