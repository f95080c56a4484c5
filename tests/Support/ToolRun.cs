using System.Text;
using System.Text.Json;
using Eigen.Cli;

namespace Eigen.Tests;

/// <summary>One run of the <c>eigen</c> tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    /// <summary>The output of a run that succeeded, which must be JSON.</summary>
    public JsonElement Json =>
        ExitCode == 0 ? JsonDocument.Parse(Output).RootElement : throw new InvalidOperationException(Error);

    public static ToolRun Of(params string[] args) => With(args);

    /// <summary>A run with text on standard input, or in a window of some width.</summary>
    public static ToolRun With(string[] args, string input = "", int? width = null, CancellationToken cancellation = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = Tool.Run(
            args, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error) { Width = width }, cancellation);
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs with <c>--format json</c>, which must succeed.</summary>
    public static JsonElement JsonOf(params string[] args) => Of([.. args, "--format", "json"]).Json;

    /// <summary>The strings in a JSON list.</summary>
    public static string[] Strings(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetString()!)];

    /// <summary>Checks that the run printed nothing but one line of error that holds <paramref name="cause"/>.</summary>
    public void AssertRefused(string cause, int exitCode = 2)
    {
        Assert.Contains(cause, Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
        Assert.Equal((exitCode, ""), (ExitCode, Output));
    }
}
