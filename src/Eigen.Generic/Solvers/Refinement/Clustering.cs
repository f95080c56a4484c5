namespace Eigen.Generic;

/// <summary>
/// Groups the eigenvalues that double cannot tell apart well enough for Newton's method. The vectors of a group may be mixed in
/// any way, but together they span an invariant subspace that is well determined, and can be refined as a whole.
/// </summary>
internal static class Clustering
{
    /// <summary>
    /// The bits that a step should gain. Asking for fewer makes the steps slower and the clusters smaller, which pays only where
    /// the first choice makes one cluster of most of the spectrum.
    /// </summary>
    private static ReadOnlySpan<int> Gains => [24, 10];

    /// <summary>The same basis with its clusters marked; null if its vectors are dependent, or all form one cluster.</summary>
    public static Eigenbasis? Of(Eigenbasis basis)
    {
        if (basis.WithDualVectors() is not { } dual)
        {
            return null;
        }

        var sensitivity = new Sensitivity(dual);
        int[][] best = [];
        foreach (int gain in Gains)
        {
            int[][] groups = [.. Components.Of(dual.Modes.Length, (i, j) => sensitivity.AreConfused(i, j, gain))];
            best = best.Length == 0 || 2 * Largest(groups) <= Largest(best) ? groups : best;
            if (2 * Largest(best) <= dual.Modes.Length)
            {
                break;
            }
        }

        // In a real matrix a mode may be confused with its own conjugate, and is then a cluster by itself.
        return best.Length == 1
            ? null
            : dual.Grouped(best, group => group.Length > 1 || sensitivity.IsConfusedWithMirror(group[0], Gains[0]));

        static int Largest(int[][] groups) => groups.Max(group => group.Length);
    }
}

/// <summary>
/// Neighbouring modes that are refined together, until AX = XM for their columns X and a small full matrix M. In a real matrix
/// M is real, and takes in the conjugate of each complex mode.
/// </summary>
/// <param name="FirstMode">The first mode.</param>
/// <param name="EndMode">The mode after the last.</param>
/// <param name="Column">The first real column.</param>
/// <param name="End">The real column after the last.</param>
internal readonly record struct Cluster(int FirstMode, int EndMode, int Column, int End)
{
    /// <summary>The number of real columns.</summary>
    public int Width => End - Column;

    public bool Contains(int mode) => mode >= FirstMode && mode < EndMode;

    /// <summary>The same cluster among some of the modes, which start at the given mode and column.</summary>
    public Cluster Within(int mode, int column) => new(FirstMode - mode, EndMode - mode, Column - column, End - column);
}
