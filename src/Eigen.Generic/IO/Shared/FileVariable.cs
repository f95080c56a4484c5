namespace Eigen.Generic;

/// <summary>One of the named matrices in a file that can hold several.</summary>
/// <param name="Name">Its name, with those of the structs or folders around it.</param>
/// <param name="Shape">Its rows and columns, if they are known without reading it.</param>
/// <param name="Open">Makes its reader.</param>
internal sealed record FileVariable(string Name, (long Rows, long Columns)? Shape, Func<MatrixReader> Open)
{
    private const int MostListed = 8;

    /// <summary>Whether the conventions of a collection make this the matrix, and the others its companions.</summary>
    public bool IsMain { get; init; }

    /// <summary>
    /// The variable that the options name; or else the only one, the main one, or the only one that is no scalar or vector.
    /// </summary>
    public static FileVariable Choose(IReadOnlyList<FileVariable> all, MatrixFileOptions options)
    {
        if (all.Count == 0)
        {
            throw new FormatException("The file holds no matrix: no array in it has numbers in at most two dimensions.");
        }

        if (options.Variable is string name)
        {
            FileVariable[] named = [.. all.Where(each => each.Name == name)];
            named = named.Length > 0 ? named : [.. all.Where(each => each.EndsWith(name))];
            return named is [var only] ? only : throw new FormatException(
                $"The file has {(named.Length == 0 ? "no" : "more than one")} matrix called {EntrySyntax.Quote(name)}. "
                + $"It holds {List(all)}.");
        }

        if (all is [var single])
        {
            return single;
        }

        FileVariable[] main = [.. all.Where(each => each.IsMain)];
        main = main.Length > 0 ? main : [.. all.Where(each => each.Shape is null or ( > 1, > 1))];
        if (main is not [var chosen])
        {
            throw new FormatException($"The file holds several variables: {List(all)}. Choose one (MatrixFileOptions.Variable).");
        }

        options.Note?.Invoke(
            $"Took {List([chosen])}, and left {List([.. all.Where(each => each != chosen)])} (MatrixFileOptions.Variable).");
        return chosen;
    }

    private static string List(IReadOnlyList<FileVariable> variables) =>
        string.Join(", ", variables.Take(MostListed).Select(each =>
            EntrySyntax.Quote(each.Name) + (each.Shape is var (rows, columns) ? $" ({rows}×{columns})" : "")))
        + (variables.Count > MostListed ? $" and {variables.Count - MostListed} more" : "");

    /// <summary>Whether the name is this one without the structs or folders around it.</summary>
    private bool EndsWith(string name) =>
        Name.EndsWith($".{name}", StringComparison.Ordinal) || Name.EndsWith($"/{name}", StringComparison.Ordinal);
}
