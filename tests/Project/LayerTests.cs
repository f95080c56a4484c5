using System.Text.RegularExpressions;

namespace Eigen.Tests;

/// <summary>Within a project, a folder names only the types of the folders before it.</summary>
public sealed partial class LayerTests
{
    [Theory]
    [InlineData("Eigen.Generic", "Numbers Matrices Kernels Factorizations Solvers Krylov Iterations Gallery IO")]
    [InlineData("Eigen.Exact", "Numbers Algebra Certification Studies")]
    public void FoldersDependOnlyOnEarlierOnes(string project, string order)
    {
        string root = Path.Combine(TestData.Repository, "src", project);
        string[] folders = order.Split(' ');
        (int Layer, string File, string Code)[] sources =
        [
            .. folders.SelectMany(
                (folder, layer) => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
                .Select(file => (layer, Path.GetFileName(file), CommentOrString().Replace(File.ReadAllText(file), "")))),
        ];
        ILookup<string, int> declared = sources
            .SelectMany(
                source => Declaration().Matches(source.Code).Select(type => (Name: type.Groups["name"].Value, source.Layer)))
            .ToLookup(type => type.Name, type => type.Layer);

        Assert.Equal(folders.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        Assert.Empty(
            from source in sources
            from name in TypeUse().Matches(source.Code).Select(use => use.Value).Distinct()
            where declared.Contains(name) && declared[name].Min() > source.Layer
                && !sources.Any(part => Owner(part.File) == Owner(source.File) && IsMember(name, part.Code))
            select $"{source.File} uses {name}");
    }

    /// <summary>The type that a file holds all or part of.</summary>
    private static string Owner(string file) => file.Split('.')[0];

    /// <summary>Whether the code declares or sets a member of this name, which then is what it means by it.</summary>
    private static bool IsMember(string name, string code) => Regex.IsMatch(
        code,
        $@"(?<!\b(new|return|is|as|or|not|in|ref|out|throw))(?<=[\w>\])?])(?<!=>) {name}\b(<[\w, ]+>)?\s*[({{=,);]|\b{name} =[^=>]");

    [GeneratedRegex(@"//.*|""([^""\\\n]|\\.)*""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"^(public|internal)[a-z ]* (class|struct|interface|enum|record) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*")]
    private static partial Regex TypeUse();
}
