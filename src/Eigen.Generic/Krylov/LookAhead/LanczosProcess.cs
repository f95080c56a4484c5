namespace Eigen.Generic;

/// <summary>
/// Two-sided Lanczos, one look-ahead block to a step. Beside AV = VH + r·eᵀ it keeps WᵀV = D block diagonal, which makes H block
/// tridiagonal. Under a <see cref="LanczosOptions{T}.Form"/> S, read WᵀSV for WᵀV, and the adjoint S⁻ᵀAᵀSᵀ for Aᵀ.
/// </summary>
/// <typeparam name="T">Any real or complex field.</typeparam>
public sealed class LanczosProcess<T> : KrylovProcess<T>
    where T : INumberBase<T>
{
    private readonly LookAhead<T> _lookAhead;
    private readonly ILinearOperator<T>? _form;
    private readonly bool _isMirrored;

    internal LanczosProcess(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, LanczosOptions<T> options, LanczosMirror<T>? mirror)
        : base(a, right, options, options.KeepBases)
    {
        (_form, _isMirrored) = (options.Form, mirror is not null);
        Left = new(a, KrylovSide.Left, left, options, options.KeepBases);
        StartingEntries = Scalar<T>.IsExact ? [.. right, .. left] : [];
        _lookAhead = new(this, options, mirror);
    }

    /// <summary>
    /// The basis of the left Krylov space. Under a form S it is SᵀW that has the chosen scaling, and W takes a dense solve.
    /// </summary>
    /// <exception cref="InvalidOperationException">The bases were not kept.</exception>
    public Matrix<T> W => Snapshot(nameof(W), () => WithoutForm(Left.ScaledVectors(Dimension)));

    /// <summary>The diagonal blocks of WᵀV. Complex entries are not conjugated.</summary>
    public Matrix<T> D => Snapshot(nameof(D), () =>
    {
        T[] left = Left.Scales(Dimension), right = Right.Scales(Dimension);
        return Blocks.ToMatrix((i, j, entry) => left[i] * entry * right[j]);
    });

    /// <summary>The last column of AᵀW − WĤ, where Ĥ = (DHD⁻¹)ᵀ. Before the first step, the left starting vector.</summary>
    public T[] LeftResidual =>
        Snapshot(nameof(LeftResidual), () => WithoutForm(Matrix.FromColumns(Left.ScaledResidual(Dimension))).AsSpan().ToArray());

    /// <summary>The number of products with Aᵀ so far.</summary>
    public int TransposeProducts => Left.Products;

    /// <summary>
    /// The number of vectors at the end of each block. In an exact type these are the orders of the invertible Hankel matrices of
    /// the moments wᵀAᵏv; a type that rounds also steps over those that are nearly singular.
    /// </summary>
    public IReadOnlyList<int> DegreeIndices => Snapshot(nameof(DegreeIndices), () => Blocks.DegreeIndices);

    /// <summary>How many steps were taken before the first that needed look-ahead: where ordinary Lanczos stops.</summary>
    public int OrdinarySteps => CuredBreakdown.StepsBeforeAny(DegreeIndices);

    /// <summary>The breakdowns that look-ahead stepped over.</summary>
    public IReadOnlyList<CuredBreakdown> CuredBreakdowns => CuredBreakdown.Between(DegreeIndices);

    /// <summary>The sides whose residual vanished. Both do after all n steps, unless rounding has spoilt one.</summary>
    public KrylovSide InvariantSide => Outcome == KrylovOutcome.InvariantSubspace ? VanishingSides : KrylovSide.None;

    /// <summary>
    /// What was measured at each step, those of a last block that never closed included. Empty in an exact type.
    /// </summary>
    public IReadOnlyList<LanczosCheck<T>> Checks =>
        Snapshot<LanczosCheck<T>[]>(nameof(Checks), () => Scalar<T>.IsExact ? [] : [.. _lookAhead.Checks]);

    /// <summary>τ: the largest |wᵀv| between vectors of length 1 from different blocks. It is zero in an exact type.</summary>
    /// <exception cref="InvalidOperationException">The bases were not kept.</exception>
    public T BiorthogonalityLoss => Scalar<T>.IsExact || Dimension == 0 ? T.Zero : LossByStep[^1];

    /// <summary>
    /// Whether the run ended in a breakdown that look-ahead did not cure, or with only its left space invariant.
    /// </summary>
    public bool CanContinue => Dimension < Operator.Rows
        && (Outcome is KrylovOutcome.IncurableBreakdown or KrylovOutcome.UncuredBreakdown || InvariantSide == KrylovSide.Left);

    internal KrylovBasis<T> Left { get; }

    /// <summary>Both starting vectors as they came, in an exact type.</summary>
    internal T[] StartingEntries { get; }

    /// <summary>D for the stored vectors.</summary>
    internal BlockDiagonal<T> Blocks => _lookAhead.D;

    internal KrylovSide VanishingSides => !Vanishes(Right)
        ? !_isMirrored && Vanishes(Left) ? KrylovSide.Left : KrylovSide.None
        : _isMirrored || Vanishes(Left) ? KrylovSide.Both : KrylovSide.Right;

    /// <summary>τ over the first 1, 2, … vectors, in a type that rounds.</summary>
    internal T[] LossByStep => Snapshot(nameof(LossByStep), () =>
    {
        var products = new Matrix<T>(Dimension, Dimension);
        Kernel.Gemm(T.One, Left.All(Dimension), Op.Transpose, Right.All(Dimension), Op.None, T.Zero, products.View);
        (var losses, T loss) = (new T[Dimension], T.Zero);
        foreach (DiagonalBlock<T> block in Blocks.Blocks)
        {
            for (int j = block.Start; j < block.End; j++)
            {
                for (int i = 0; i < block.Start; i++)
                {
                    loss = Scalar<T>.Max(
                        loss, Scalar<T>.Max(Scalar<T>.Magnitude(products[i, j]), Scalar<T>.Magnitude(products[j, i])));
                }

                losses[j] = loss;
            }
        }

        return losses;
    });

    private protected override T OperatorNorm => Scalar<T>.Max(Right.OperatorNorm, Left.OperatorNorm);

    /// <summary>
    /// Goes on past a breakdown that look-ahead did not cure, with Arnoldi from the residual (Theorem 5.13). This process stays
    /// as it is.
    /// </summary>
    /// <param name="options">The settings of the Arnoldi part.</param>
    /// <exception cref="InvalidOperationException"><see cref="CanContinue"/> is false.</exception>
    public LanczosContinuation<T> Continue(ArnoldiOptions? options = null) =>
        CanContinue
            ? new(this, options ?? new())
            : throw new InvalidOperationException($"There is no incurable breakdown to continue past: the outcome is {Outcome}.");

    /// <summary>
    /// The left vectors y of the <see cref="KrylovProcess{T}.RitzValues"/>, with yᴴA near θyᴴ, in the same order, as columns of
    /// length 1.
    /// </summary>
    /// <inheritdoc cref="KrylovProcess{T}.RitzVectors" path="/typeparam|/exception"/>
    public Matrix<ComplexNumber<TReal>> LeftRitzVectors<TReal>(EigenOptions? options = null)
        where TReal : INumber<TReal>
    {
        Matrix<T> dual = DualBasis().Map(Scalar<T>.Conjugate);
        (Eigensystem<TReal> system, int[] exponents) = Projected<TReal>(options);
        Scaling.Apply(dual.View, (_, j) => exponents[j]);
        return UnitColumns(dual.To<ComplexNumber<TReal>>() * system.LeftVectors);
    }

    /// <summary>WD⁻ᵀ.</summary>
    private protected override Matrix<T> DualBasis()
    {
        Matrix<T> rows = Left.All(Dimension).ToMatrix().Transpose();
        foreach (DiagonalBlock<T> block in Blocks.Blocks)
        {
            for (int i = 0; i < rows.Columns; i++)
            {
                block.Solve(KrylovSide.Right, rows.Column(i)[block.Start..block.End]);
            }
        }

        return rows.Transpose();
    }

    private protected override KrylovOutcome Advance()
    {
        KrylovOutcome outcome = _lookAhead.BuildBlock();
        Dimension = Blocks.Order;
        return outcome;
    }

    /// <summary>S⁻ᵀX.</summary>
    private Matrix<T> WithoutForm(Matrix<T> x) => _form is null ? x : _form.ToDense().Transpose().Solve(x);
}
