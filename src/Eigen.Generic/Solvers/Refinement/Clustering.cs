namespace Eigen.Generic;

/// <summary>
/// Groups the eigenvalues that double cannot tell apart well enough for Newton's method. The vectors of a group may be mixed in
/// any way, but together they span an invariant subspace that is well determined, and can be refined as a whole.
/// </summary>
internal static class Clustering
{
    /// <summary>
    /// The bits that a step should gain. Asking for fewer would make the clusters smaller, and the steps too many.
    /// </summary>
    private const int Gain = 20;

    /// <summary>The same basis with its clusters marked; null if its vectors are dependent, or that gains too little.</summary>
    public static Eigenbasis? Of(Eigenbasis basis)
    {
        if (basis.WithDualVectors() is not { } dual)
        {
            return null;
        }

        var sensitivity = new Sensitivity(dual);
        int[][] groups = [.. Components.Of(dual.Modes.Length, (i, j) => sensitivity.AreConfused(i, j, Gain))];

        // A cluster of most of the spectrum leaves most of the work, unless double sees only one point in it.
        int[] largest = groups.MaxBy(group => group.Length)!;
        if (groups.Length == 1
            || (2 * largest.Length > dual.Modes.Length && !largest.All(i => sensitivity.AreConfused(i, largest[0], Gain / 2))))
        {
            return null;
        }

        // In a real matrix a mode may be confused with its own conjugate, and is then a cluster by itself.
        return dual.Grouped(groups, mode => sensitivity.IsConfusedWithMirror(mode, Gain));
    }
}

/// <summary>
/// Neighbouring modes that are refined together, until AX = XM for their columns X and a small full matrix M.
/// </summary>
/// <param name="FirstMode">The first mode.</param>
/// <param name="EndMode">The mode after the last.</param>
/// <param name="Column">The first real column.</param>
/// <param name="End">The real column after the last.</param>
/// <param name="IsReal">
/// Whether it lies on the real axis of a real matrix, and takes in the conjugate of each complex mode. Otherwise M is complex,
/// and each entry a + ib is held as the block with rows (a, b) and (−b, a).
/// </param>
internal readonly record struct Cluster(int FirstMode, int EndMode, int Column, int End, bool IsReal)
{
    /// <summary>The number of real columns.</summary>
    public int Width => End - Column;

    public bool Contains(int mode) => mode >= FirstMode && mode < EndMode;

    /// <summary>The same cluster among some of the modes, which start at the given mode and column.</summary>
    public Cluster Within(int mode, int column) => new(FirstMode - mode, EndMode - mode, Column - column, End - column, IsReal);
}
