namespace Eigen.Tests;

/// <summary>The folders of a library are layers: none uses one that uses it, directly or through others.</summary>
/// <remarks>The files directly in a folder count as a folder of their own, beside its subfolders.</remarks>
public sealed class LayerTests
{
    private static readonly Dictionary<string, SourceUse[]> Uses =
        new[] { "Eigen.Generic", "Eigen.Exact" }.ToDictionary(project => project, SourceUses.Of);

    [Theory]
    [InlineData(
        "Eigen.Generic", "Support Numbers Matrices Kernels Factorizations Solvers Functions Krylov Iterations Gallery IO")]
    [InlineData("Eigen.Exact", "Numbers Algebra Certification Accuracy Studies")]
    public void TopFoldersUseOnlyEarlierOnes(string project, string order)
    {
        string[] folders = order.Split(' ');
        int Layer(string folder) => Array.IndexOf(folders, folder.Split('/')[0]);

        Assert.Empty(Directory.GetDirectories(Path.Combine(TestData.Repository, "src", project))
            .Select(Path.GetFileName).Except([.. folders, "bin", "obj"]));
        AssertNone(Uses[project].Where(use => Layer(use.To) > Layer(use.From)).Select(use => use.ToString()));
    }

    [Theory]
    [InlineData("Eigen.Generic")]
    [InlineData("Eigen.Exact")]
    public void NoFoldersFormACycle(string project)
    {
        ILookup<string, string> used =
            Uses[project].Select(use => (use.From, use.To)).Distinct().ToLookup(e => e.From, e => e.To);

        AssertNone(
            from use in Uses[project]
            group use by (use.From, use.To) into edge
            where Reaches(edge.Key.To, edge.Key.From, [])
            orderby edge.Count()
            select $"{edge.Key.From} → {edge.Key.To} is part of a cycle, by {edge.Count()} uses:\n    "
                + string.Join("\n    ", edge.Take(8)));

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || seen.Add(from) && used[from].Any(next => Reaches(next, to, seen));
    }

    [Fact]
    public void ThePublicSolversAreOnTopOfTheirSubfolders() => AssertNone(Uses["Eigen.Generic"]
        .Where(use => use.To == "Solvers" && use.From.StartsWith("Solvers/", StringComparison.Ordinal))
        .Select(use => use.ToString()));

    [Fact]
    public void UsesAreSeenThroughExtensionMethodsAndOperators()
    {
        Assert.Contains(Uses["Eigen.Generic"], use => use is { Name: "Factorizations.Svd" or "Factorizations.LU" });
        Assert.Contains(Uses["Eigen.Generic"], use => use is { Name: "Matrix.op_Multiply", To: "Kernels" });
    }

    private static void AssertNone(IEnumerable<string> faults)
    {
        string text = string.Join('\n', faults);
        Assert.True(text.Length == 0, text);
    }
}
