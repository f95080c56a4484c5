namespace Eigen.Generic;

/// <summary>When the QR iteration chases many bulges at once, and how many. It changes the speed, and not the accuracy.</summary>
/// <param name="MultishiftOrder">
/// The least order of a block that gets multishift steps. It must exceed the deflation window, which is three rows a bulge.
/// </param>
/// <param name="RowsPerBulge">A block gets one bulge for every so many of its rows.</param>
/// <param name="FewestBulges">The fewest bulges in a sweep.</param>
/// <param name="MostBulges">The most bulges in a sweep.</param>
internal sealed record QrTuning(int MultishiftOrder, int RowsPerBulge, int FewestBulges, int MostBulges)
{
    /// <summary>The measured best. The time changes little within a factor of two of each number.</summary>
    public static QrTuning Default { get; } = new(MultishiftOrder: 128, RowsPerBulge: 20, FewestBulges: 6, MostBulges: 32);

    /// <summary>
    /// Without Schur vectors a sweep is cheaper, while a deflation window costs the same, so smaller windows are better.
    /// </summary>
    public static QrTuning ForValues { get; } = Default with { RowsPerBulge = 32 };

    /// <summary>The number of bulges for an unreduced block of the given order.</summary>
    public int Bulges(int order) => Math.Clamp(order / RowsPerBulge, FewestBulges, MostBulges);
}
