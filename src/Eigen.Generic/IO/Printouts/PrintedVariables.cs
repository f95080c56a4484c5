using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>A script or a printout in which each matrix follows its name: <c>K =</c>, and later <c>M =</c>.</summary>
internal static partial class PrintedVariables
{
    /// <summary>The reader of the chosen matrix, or null if there is no choice to make.</summary>
    public static MatrixReader? Choose(
        FileContent content, IEnumerable<string> head, MatrixFileOptions options, Func<FileContent, MatrixReader> open)
    {
        if (!head.Any(line => NameIn(line) is not null))
        {
            return null;
        }

        IEnumerable<(string Text, long Number)> lines = LineReader.All(content, options.CancellationToken);
        (string? Name, long Line)[] starts =
            [.. lines.Select(line => (Name: NameIn(line.Text), line.Number)).Where(start => start.Name is not null)];
        if (starts.Length == 1 && options.Variable is null)
        {
            return null;
        }

        FileVariable[] variables = [.. starts.Select((start, k) => new FileVariable(start.Name!, null, () => open(Part(k))))];
        return FileVariable.Choose(variables, options).Open();

        FileContent Part(int k) => FileContent.OfLines(lines.SkipWhile(line => line.Number < starts[k].Line)
            .TakeWhile(line => k == starts.Length - 1 || line.Number < starts[k + 1].Line));
    }

    private static string? NameIn(string line) =>
        line.Contains('=') && Assignment().Match(line) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(@"^([A-Za-z_][\w.]*) *=\s*($|[0-9]+×[0-9]+|(?>(\w+\.)?\w+\()?[\[{])")]
    private static partial Regex Assignment();
}
