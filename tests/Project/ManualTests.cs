using System.Text.RegularExpressions;

namespace Eigen.Tests;

/// <summary>The manual's code is that of the samples, which are compiled and run, and its links lead somewhere.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Commands =
        ["solve", "certify", "exact", "compare", "lanczos", "steps", "factor", "function", "convert", "gallery"];

    private static readonly HashSet<string> Flags =
        [.. Commands.SelectMany(command => Flag().Matches(ToolRun.Of(command, "--help").Output)).Select(flag => flag.Value)];

    public static TheoryData<string> Pages =>
        ["README.md", "CONTRIBUTING.md", .. Directory.GetFiles(Path.Combine(TestData.Repository, "docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")];

    [Theory]
    [MemberData(nameof(Pages))]
    public void CodeIsQuotedFromTheSamples(string page)
    {
        Dictionary<string, string> regions = Directory.GetFiles(Path.Combine(TestData.Repository, "samples"), "*.cs")
            .Concat(Directory.GetFiles(Path.Combine(TestData.Repository, "properties"), "*.cs", SearchOption.AllDirectories))
            .SelectMany(file => Region().Matches(File.ReadAllText(file)))
            .ToDictionary(region => region.Groups["name"].Value,
                region => Dedent(region.Groups["code"].Value, region.Groups["indent"].Length));

        Assert.All(Block().Matches(File.ReadAllText(Path.Combine(TestData.Repository, page))), block =>
            Assert.Equal(Assert.Contains(block.Groups["name"].Value, regions), block.Groups["code"].Value));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadToFiles(string page)
    {
        string path = Path.Combine(TestData.Repository, page);

        Assert.All(Link().Matches(File.ReadAllText(path)), link =>
            Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link.Groups["target"].Value)), link.Value));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void FlagsAreThoseOfTheTool(string page) => Assert.All(
        CodeSpan().Matches(File.ReadAllText(Path.Combine(TestData.Repository, page)))
            .SelectMany(span => Flag().Matches(span.Value)),
        flag => Assert.Contains(flag.Value, Flags));

    private static string Dedent(string code, int indent) =>
        string.Join('\n', code.Split('\n').Select(line => line[Math.Min(indent, line.Length)..]));

    [GeneratedRegex(
        @"^(?<indent> *)#region (?<name>\S+)\n(?<code>.*?)\n+ *#endregion", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Region();

    [GeneratedRegex(@"(<!-- sample: (?<name>\S+) -->\n)?```csharp\n(?<code>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"(?<=[ (|])`(--|eigen |\w+ FILE )[^`]*`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\]\((?!https?:|#)(?<target>[\w./-]+\.\w+|[\w.-]+/[\w./-]*)(#[^)]*)?\)")]
    private static partial Regex Link();
}
