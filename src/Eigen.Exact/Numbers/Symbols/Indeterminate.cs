namespace Eigen.Exact;

/// <summary>A variable of a <see cref="MultiPolynomial"/>: a named symbol, or a square root whose square is known.</summary>
internal sealed class Indeterminate
{
    /// <summary>
    /// The variable of a characteristic polynomial. Its name is empty, so it is no user's and comes before theirs.
    /// </summary>
    public static readonly Indeterminate Main = new("");

    public static readonly Indeterminate ImaginaryUnit = new(int.MaxValue, null, -1);

    public Indeterminate(string name) => Name = name;

    /// <summary>The top root of a tower.</summary>
    public Indeterminate(Tower storey)
        : this(storey.Height, storey, MultiPolynomial.Of(storey.Radicand))
    {
    }

    private Indeterminate(int height, Tower? storey, MultiPolynomial square) =>
        (Name, Height, Storey, Square) = ("", height, storey, square);

    public string Name { get; }

    /// <summary>Zero for a symbol, the height in its tower for a real root, and above all of those for i.</summary>
    public int Height { get; }

    public Tower? Storey { get; }

    /// <summary>The square of a root, in terms of lower roots; null for a symbol.</summary>
    public MultiPolynomial? Square { get; }

    public bool IsRoot => Height > 0;

    /// <summary>
    /// The order of nesting: i first, then the roots from the top of their tower down, then the symbols by name, and last null,
    /// which stands for the integers. Two roots must belong to one tower.
    /// </summary>
    public static int Compare(Indeterminate? x, Indeterminate? y) =>
        ReferenceEquals(x, y) ? 0
        : x is null ? 1
        : y is null ? -1
        : x.Height != y.Height ? y.Height.CompareTo(x.Height)
        : string.CompareOrdinal(x.Name, y.Name);
}
