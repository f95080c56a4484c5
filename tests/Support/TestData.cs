namespace Eigen.Tests;

/// <summary>Where the test matrices are: small cases in the repository, and the public collections outside it.</summary>
internal static class TestData
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The folder of public collections, or null when it is absent.</summary>
    public static string? PublicFolder { get; } =
        (Environment.GetEnvironmentVariable("EIGEN_TEST_DATA") ?? Path.Combine(Repository, "..", "shared", "public"))
            is var folder
        && Directory.Exists(folder) ? Path.GetFullPath(folder) : null;

    public static string? SkipReason =>
        PublicFolder is null ? "The public matrix collections are absent. Point EIGEN_TEST_DATA at them." : null;

    public static string Case(string path) => Path.Combine(Repository, "tests", "Data", path);

    public static string Public(string path) => Path.Combine(PublicFolder!, path);

    /// <summary>The names, without extension, of the files in one public folder.</summary>
    public static TheoryData<string> PublicNames(string folder, string extension = "mtx") =>
        PublicFolder is null ? [] : Names(Public(folder), extension);

    public static TheoryData<string> Names(string folder, string extension = "mtx") =>
        [.. Directory.GetFiles(folder, $"*.{extension}").Select(file => Path.GetFileNameWithoutExtension(file))
            .Order(StringComparer.Ordinal)];

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Eigen.Generic.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

/// <summary>A fact that is skipped when the public collections are absent.</summary>
public sealed class PublicDataFactAttribute : FactAttribute
{
    public PublicDataFactAttribute() => Skip = TestData.SkipReason;
}

/// <summary>A theory that is skipped when the public collections are absent.</summary>
public sealed class PublicDataTheoryAttribute : TheoryAttribute
{
    public PublicDataTheoryAttribute() => Skip = TestData.SkipReason;
}
