namespace Eigen.Generic;

/// <summary>
/// How to read a matrix file. What is left unset is found from the file, and a file that leaves it in doubt is refused.
/// </summary>
public sealed record MatrixFileOptions
{
    /// <summary>The character between the entries of a row. A space stands for any run of white space.</summary>
    public char? Separator
    {
        get;
        init => field = value is '"' or '\n' or '\r' or (>= '0' and <= '9') or '.' or '+' or '-'
            ? throw new ArgumentException("A separator cannot be a quote, a line break or part of a number.")
            : value;
    }

    /// <summary>The decimal mark, a point or a comma. Once it is set, the other may group thousands.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = value is null or '.' or ',' ? value : throw new ArgumentException("A decimal mark is a point or a comma.");
    }

    /// <summary>The number of rows of titles and headings above the entries. Comments and blank lines do not count.</summary>
    public int? HeaderRows { get; init => field = NotNegative(value, nameof(HeaderRows)); }

    /// <summary>The number of columns of labels to the left of the entries.</summary>
    public int? LabelColumns { get; init => field = NotNegative(value, nameof(LabelColumns)); }

    /// <summary>Whether empty cells, and the missing end of a short row, are zeros. By default they are refused.</summary>
    public bool EmptyAsZero { get; init; }

    /// <summary>
    /// The matrix to take from a file that holds several: a variable such as <c>K</c> or <c>Problem.A</c>, or a file of an
    /// archive.
    /// </summary>
    public string? Variable { get; init; }

    /// <summary>
    /// What the lines of a table stand for. Unset, they are rows, and a table headed like a list of entries is refused.
    /// </summary>
    public MatrixLayout? Layout
    {
        get;
        init =>
            field = value is null || Enum.IsDefined(value.Value) ? value : throw new ArgumentOutOfRangeException(nameof(Layout));
    }

    /// <summary>The first index of triplets and edges, 0 or 1. Unset, it is 0 if some index is, and otherwise 1.</summary>
    public int? IndexBase
    {
        get;
        init => field = value is null or 0 or 1 ? value : throw new ArgumentException("Indices count from 0 or from 1.");
    }

    /// <summary>
    /// Tells entries that are not plain numbers, such as <c>1+t</c>, from labels. <c>Read</c> and <c>Parse</c> ask the number
    /// type, so only <c>Open</c> needs it.
    /// </summary>
    public Func<string, bool>? IsEntry { get; init; }

    /// <summary>
    /// Receives a sentence for each thing worth telling the user: a skipped title, an entry that underflowed to zero.
    /// </summary>
    public Action<string>? Note { get; init; }

    /// <summary>Stops the reading.</summary>
    public CancellationToken CancellationToken { get; init; }

    private static int? NotNegative(int? value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value ?? 0, name);
        return value;
    }
}
