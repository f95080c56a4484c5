namespace Eigen.Generic;

/// <summary>How two-sided Lanczos builds the inner vectors of a look-ahead block.</summary>
public enum LanczosVariant
{
    /// <summary>
    /// Right vectors are powers of A, and left ones make the block of D antidiagonal (Ziegler 2001, Theorem 3.5). In a type that
    /// rounds this is the stable algorithm of §4.2, which goes on with monomials when a block must grow for stability's sake.
    /// </summary>
    Minimal,

    /// <summary>Powers of A and of Aᵀ, so that an exact, unscaled block of D is a Hankel matrix.</summary>
    Monomial,

    /// <summary>Orthogonal to one another on each side. It costs the most, and keeps long blocks best conditioned.</summary>
    Orthogonal,

    /// <summary>No look-ahead: the three-term recurrence, which stops at the first zero pivot.</summary>
    Ordinary,
}

/// <summary>A coefficient of the recurrence v[i + 1] = A·v[i] − Σ g(i, j)·v[j], over j ≤ i, inside a look-ahead block.</summary>
/// <typeparam name="T">The number type.</typeparam>
/// <param name="side">Which basis the vectors belong to.</param>
/// <param name="i">The vector that is multiplied, counted from zero at the start of the block.</param>
/// <param name="j">The vector that is subtracted, counted likewise.</param>
public delegate T InnerRecurrence<out T>(KrylovSide side, int i, int j);

/// <summary>
/// The settings of <see cref="Lanczos"/>. Exact types decide every zero exactly and ignore the tolerances and bounds.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed record LanczosOptions<T> : KrylovProcessOptions
    where T : INumberBase<T>
{
    /// <summary>How inner vectors are built, or that there are none.</summary>
    public LanczosVariant Variant { get; init => field = Defined(value, nameof(Variant)); }

    /// <summary>Your own recurrence for inner vectors, which takes the place of the look-ahead variant's.</summary>
    public InnerRecurrence<T>? InnerRecurrence { get; init; }

    /// <summary>An invertible S that makes the bilinear form ⟨w, v⟩ = wᵀSv. The default is wᵀv.</summary>
    public ILinearOperator<T>? Form { get; init; }

    /// <summary>Whether V and W are kept, as they are by default. If not, only the last two blocks are in memory.</summary>
    public bool KeepBases { get; init; } = true;

    /// <summary>
    /// Whether each new vector is made (bi)orthogonal again to all earlier blocks. It needs <see cref="KeepBases"/>.
    /// </summary>
    public bool Reorthogonalize { get; init; }

    /// <summary>The most vectors in a block. The default is 32 in a type that rounds, and no limit in an exact one.</summary>
    public int? MaxBlockSize { get; init => field = AtLeast(value, 1, nameof(MaxBlockSize)); }

    /// <summary>
    /// A block of D counts as singular unless its smallest singular value, for vectors of length 1, is larger than this (check
    /// 4.10). The default is √ε times that of the block before, and at least 4ε; without look-ahead it is 4ε.
    /// </summary>
    public double? PivotTolerance { get; init => field = Fraction(value, nameof(PivotTolerance)); }

    /// <summary>
    /// The first bound ξ on <see cref="LanczosCheck{T}.Growth"/> (check 4.11). The default is ε^(−1/4); infinity turns it off.
    /// </summary>
    public double? GrowthBound { get; init => field = AtLeast(value, 1.0, nameof(GrowthBound)); }

    /// <summary>
    /// Uses check (4.7) of Freund, Gutknecht and Nachtigal in place of (4.6): the growth is measured against the longer of the
    /// first products Av and Aᵀw (4.8), and not against those of the step. <see cref="GrowthBound"/> is then 1 by default.
    /// </summary>
    public bool AbsoluteGrowth { get; init; }

    /// <summary>
    /// The first bound Ψ on <see cref="LanczosCheck{T}.Cancellation"/> (check 4.11). The default is ε^(−1/2); infinity turns it
    /// off.
    /// </summary>
    public double? CancellationBound { get; init => field = AtLeast(value, 1.0, nameof(CancellationBound)); }

    /// <summary>
    /// When no block size meets the two bounds, the best is taken and they rise to fit it, by at most this factor ς. The default
    /// is 10.
    /// </summary>
    public double BoundIncrease { get; init => field = AtLeast<double>(value, 1, nameof(BoundIncrease))!.Value; } = 10;

    /// <summary>The blocks to build, in place of those that the checks would choose.</summary>
    internal LookAheadPlan? Plan { get; init; }
}
