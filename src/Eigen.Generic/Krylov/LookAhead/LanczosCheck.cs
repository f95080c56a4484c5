namespace Eigen.Generic;

/// <summary>What look-ahead measured at one step of a run that rounds, and whether it closed a block there.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class LanczosCheck<T>
    where T : INumberBase<T>
{
    internal LanczosCheck(int step, T pivot) => (Step, Pivot) = (step, pivot);

    /// <summary>The number of vectors on each side, counting the one under test.</summary>
    public int Step { get; }

    /// <summary>
    /// The smallest singular value of the open block of D, for vectors of length 1: for a block of one, the cosine between w and
    /// v. While the block's first row is negligible, it is that row's last entry.
    /// </summary>
    public T Pivot { get; }

    /// <summary>
    /// Whether the pivot failed check (4.10). Then <see cref="Growth"/> and <see cref="Cancellation"/> are left at zero.
    /// </summary>
    public bool IsSingular { get; internal set; } = true;

    /// <summary>
    /// μ: how large the coefficients that close the block are beside ‖Av‖, on the worse side. With
    /// <see cref="LanczosOptions{T}.AbsoluteGrowth"/> it is ζ/C, their size beside the first products.
    /// </summary>
    public T Growth { get; internal set; } = T.Zero;

    /// <summary>
    /// ψ: ‖A‖ over the length of the residual that closing the block leaves, on the worse side; zero at the end of a run.
    /// </summary>
    public T Cancellation { get; internal set; } = T.Zero;

    /// <summary>Whether a block ends at this step.</summary>
    public bool ClosesBlock { get; internal set; }

    /// <summary>The step, its pivot and what was decided.</summary>
    public override string ToString() =>
        $"step {Step}: pivot {MatrixText.Number(Pivot)}, {(ClosesBlock ? "closes its block" : "looks ahead")}";

    /// <summary>Whether <see cref="Pivot"/> is the last entry of a negligible first row.</summary>
    internal bool IsCorner { get; init; }
}

/// <summary>A breakdown that look-ahead stepped over.</summary>
/// <param name="After">The number of vectors before it.</param>
/// <param name="Length">The number of vectors in the block that cured it, which is at least 2.</param>
public readonly record struct CuredBreakdown(int After, int Length)
{
    /// <summary>The gaps in a list of degree indices.</summary>
    internal static CuredBreakdown[] Between(IReadOnlyList<int> degreeIndices) =>
        [.. degreeIndices.Prepend(0).Zip(degreeIndices, (start, end) => new CuredBreakdown(start, end - start))
            .Where(gap => gap.Length > 1)];

    /// <summary>How many degree indices come before the first gap.</summary>
    internal static int StepsBeforeAny(IReadOnlyList<int> degreeIndices) =>
        degreeIndices.TakeWhile((index, k) => index == k + 1).Count();
}
