namespace Eigen.Generic;

/// <summary>One file format. Making a reader finds the shape; the entries are read later, into any number type.</summary>
internal abstract class MatrixReader
{
    public int Rows { get; protected init; }

    public int Columns { get; protected init; }

    public bool IsComplex { get; protected init; }

    public bool IsSparse { get; protected init; }

    /// <summary>The line that gives the shape, where an error about the size belongs; zero if none does.</summary>
    public long SizeLine { get; protected init; }

    /// <summary>How many entries a sparse file is likely to give, or zero. It is never more than the file has room for.</summary>
    public long ExpectedEntries { get; protected init; }

    /// <summary>
    /// Hands <paramref name="add"/> each stored entry with its row and column. Entries at one place are to be summed.
    /// </summary>
    public abstract void Read<T>(EntryParser<T> parser, Action<int, int, T> add)
        where T : INumberBase<T>;
}
