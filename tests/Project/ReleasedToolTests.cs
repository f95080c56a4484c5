using System.Text.Json;

namespace Eigen.Tests;

/// <summary>Every command, flag and choice of release 1 is still accepted, and its JSON has lost no key.</summary>
/// <remarks>
/// Data/release-1-tool.txt was written by release 1. Each command line is followed by the paths in its JSON, with the kind of
/// value at each. In a command line OUT names a file to write, and DATA/ the folder of test data.
/// </remarks>
public sealed class ReleasedToolTests
{
    [Fact]
    public void CommandLinesGiveTheSameJsonKeys()
    {
        using var folder = new ScratchFolder();

        Assert.All(File.ReadLines(TestData.Case("release-1-tool.txt")).Chunk(2), lines =>
            Assert.Empty(lines[1].Trim().Split(' ')
                .Except(Paths(ToolRun.JsonOf([.. lines[0].Split(' ').Select(Argument)]), ""))));

        string Argument(string word) => word.StartsWith("OUT.", StringComparison.Ordinal) ? folder[word]
            : word.StartsWith("DATA/", StringComparison.Ordinal) ? TestData.Case(word["DATA/".Length..])
            : word;
    }

    private static IEnumerable<string> Paths(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(key => Paths(key.Value, $"{path}.{key.Name}".TrimStart('.'))),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Paths(item, $"{path}[]")),
        JsonValueKind.True or JsonValueKind.False => [$"{path}:Boolean"],
        var kind => [$"{path}:{kind}"],
    };
}
