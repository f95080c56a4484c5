namespace Eigen.Generic;

/// <summary>The settings of <see cref="Iteration.Lgr"/> and <see cref="Iteration.Rsl"/>.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed record LgrOptions<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// The right starting vector. With neither, a tridiagonal matrix is its own first iterate; others get random ones.
    /// </summary>
    public IReadOnlyList<T>? Right { get; init; }

    /// <summary>The left starting vector. It is not conjugated.</summary>
    public IReadOnlyList<T>? Left { get; init; }

    /// <summary>
    /// Runs the algorithm as Ziegler published it: no rescaling, an absolute tolerance that is ε/2 by default, and failure after
    /// 50 steps without a split, with no exceptional shifts or new vectors before that.
    /// </summary>
    public bool Published { get; init; }

    /// <summary>
    /// A block ends once the cosines between its left and right spaces reach this; from 0 to 1. The default is ε^(1/4), which is
    /// 1.2e-4 in double and 0 in an exact type.
    /// </summary>
    public double? LookAheadTolerance { get; init => field = BlockTridiagonalization.Checked(value, nameof(LookAheadTolerance)); }

    /// <summary>The seed of the random vectors and exceptional shifts.</summary>
    public int Seed { get; init; }
}
