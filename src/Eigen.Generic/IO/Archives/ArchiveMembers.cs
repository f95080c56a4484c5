using System.Text.RegularExpressions;

namespace Eigen.Generic;

/// <summary>Picks the matrix among the files of an archive.</summary>
internal static partial class ArchiveMembers
{
    /// <summary>
    /// The reader of the member that the options name, or of the only one whose name ends like that of a matrix. In the
    /// SuiteSparse collection the matrix is named after its folder, and right-hand sides and the like lie beside it.
    /// </summary>
    public static MatrixReader Choose(
        IEnumerable<(string Name, Func<FileContent> Open)> members, MatrixFileOptions options,
        Func<FileContent, string, MatrixReader> open)
    {
        // macOS adds a hidden file of attributes for each real one.
        List<FileVariable> files =
        [
            .. members.Where(member => Path.GetFileName(member.Name) is [not '.', ..]).Select(member =>
                new FileVariable(member.Name, null, () => Within(member.Name, () => open(member.Open(), member.Name)))
                {
                    IsMain =
                        member.Name.Split('/') is [.., var folder, var file] && Path.GetFileNameWithoutExtension(file) == folder,
                }),
        ];
        List<FileVariable> matrices = files.FindAll(file => MatrixEnding().IsMatch(file.Name));
        return FileVariable.Choose(options.Variable is null && matrices.Count > 0 ? matrices : files, options).Open();
    }

    private static MatrixReader Within(string name, Func<MatrixReader> open)
    {
        try
        {
            return open();
        }
        catch (FormatException e)
        {
            throw new FormatException($"In {EntrySyntax.Quote(name)}: {e.Message}", e.InnerException);
        }
    }

    [GeneratedRegex(@"\.(mtx|rb|hb|[rcpi][suhzr]a|mat|npy|csv|tsv)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MatrixEnding();
}
