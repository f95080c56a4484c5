namespace Eigen.Generic;

/// <summary>The state of an <see cref="Iteration{T}"/> after some steps. Later steps leave it as it is.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class IterationStep<T>
    where T : INumberBase<T>
{
    private readonly Lazy<Matrix<T>> _h;

    internal IterationStep(Func<Matrix<T>> h, Matrix<T>? v, Matrix<T> block, T error, int remaining) =>
        (_h, V, Block, Error, Remaining) = (new(h), v, block, error, remaining);

    /// <summary>The number of steps taken: 0 for the state before the first.</summary>
    public int Index { get; internal set; }

    /// <summary>A in the basis <see cref="V"/>. For a single vector it is the Rayleigh quotient, as a 1×1 matrix.</summary>
    public Matrix<T> H => _h.Value;

    /// <summary>The vector or the basis, in columns. It is null for LGR and RSL, which never form one.</summary>
    public Matrix<T>? V { get; }

    /// <summary>The diagonal block of <see cref="H"/> that is converging: its eigenvalues approach some of those of A.</summary>
    public Matrix<T> Block { get; }

    /// <summary>
    /// The last diagonal entry of <see cref="Block"/>. If the block has order 1, this approaches an eigenvalue.
    /// </summary>
    public T Estimate => Block[Block.Rows - 1, Block.Rows - 1];

    /// <summary>The polynomial ψ that this step applied, or null if it applied none. A shift μ is z − μ.</summary>
    public Polynomial<T>? Shift { get; internal init; }

    /// <summary>
    /// The size of the residual, or of the entries that tie <see cref="Block"/> to the rest, for basis vectors of length 1.
    /// In an exact type it is zero only if it is exactly zero, and good to 15 digits unless the entries are symbolic.
    /// </summary>
    public T Error { get; }

    /// <summary>How many of the eigenvalues sought have yet to converge. The iteration ends when none has.</summary>
    public int Remaining { get; }

    /// <summary>
    /// The order of convergence, log(e₂/e₁) / log(e₁/e₀) for the last three errors: about 1 if it is linear, 2 if quadratic and
    /// 3 if cubic. It is null unless the three fall, belong to one block, and are all above the tolerance.
    /// </summary>
    public double? ObservedOrder { get; internal set; }

    /// <summary>The index, the estimate or the size of the block, the error and the remaining count, on one line.</summary>
    public override string ToString() =>
        $"Step {Index}: {(Block.Rows == 1 ? $"estimate {Estimate}" : $"{Block.Rows}×{Block.Rows} block")}, error {Error:G2}, "
        + $"{Remaining} remaining";
}
