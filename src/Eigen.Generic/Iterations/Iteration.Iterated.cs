namespace Eigen.Generic;

// The Krylov methods that go on from H in place of A (Ziegler 2001, §6.6 and Corollary 7.1). Each run goes to its end.
public static partial class Iteration
{
    /// <summary>
    /// Runs Arnoldi on the latest H, from ψ(H)e₁. This is the implicit QR algorithm (Theorem 6.8), and in exact arithmetic it is
    /// <see cref="RestartedArnoldi"/> with a full basis (Theorem 6.7).
    /// </summary>
    /// <remarks>
    /// It ends when the last one or two rows of H have split off, or when a Krylov space has become smaller, which splits them
    /// off too. The V of a step is the product of the bases so far.
    /// </remarks>
    /// <param name="a">The matrix.</param>
    /// <param name="start">The first starting vector.</param>
    /// <param name="shifts">Chooses ψ from H.</param>
    /// <param name="options">For each run. It takes no <see cref="KrylovProcessOptions.MaxSteps"/> below the order of A.</param>
    /// <exception cref="ArgumentException">
    /// A is not square, the vector does not fit it, or the options limit the steps.
    /// </exception>
    public static Iteration<T> IteratedArnoldi<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> start, ShiftRule<T> shifts, ArnoldiOptions? options = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(shifts);
        Matrix<T> first = Start(a, start);
        (a, options) = (Kept(a), (options ?? new()) with { Scaling = Scalar<T>.HasSqrt ? KrylovScaling.Euclidean : default });
        RequireWholeRuns(a, options);
        return new("Iterated Arnoldi", Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch _)
        {
            KrylovProcess<T> run = Arnoldi.Run(a, first.AsSpan(), options);
            for ((Matrix<T> basis, Polynomial<T>? shift) = (run.V, null); ;)
            {
                yield return MeasureIterated(run, shift, tolerance, basis);
                shift = shifts.For(run.H.View);
                Matrix<T> next = Restart(shift, run.H.Apply, FirstUnit(run.H));

                // Without square roots the basis vectors have unequal lengths, so angles are right only in the space of A.
                ArnoldiOptions later = options with { InvarianceTolerance = 0 };
                run = Scalar<T>.HasSqrt
                    ? Arnoldi.Run(run.H, next.AsSpan(), later)
                    : Arnoldi.Run(a, (basis * next).AsSpan(), later);
                basis = Scalar<T>.HasSqrt ? basis * run.V : run.V;
            }
        }
    }

    /// <summary>
    /// Runs look-ahead Lanczos on the latest H, from ψ(H)e₁ and ψ̂(Hᵀ)Dᵀe₁. This is an implicit GR algorithm (Theorem 6.8), and
    /// in exact arithmetic it is <see cref="RestartedLanczos"/> with a full basis (Theorem 6.7).
    /// </summary>
    /// <inheritdoc cref="IteratedArnoldi" path="/remarks|/exception"/>
    /// <param name="a">The matrix.</param>
    /// <param name="right">The first right starting vector.</param>
    /// <param name="left">The first left starting vector.</param>
    /// <param name="shifts">Chooses ψ from H.</param>
    /// <param name="leftShifts">Chooses ψ̂ from H. The default is ψ̂ = ψ.</param>
    /// <param name="options">For each run. It takes no <see cref="KrylovProcessOptions.MaxSteps"/> below the order of A.</param>
    public static Iteration<T> IteratedLanczos<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, ShiftRule<T> shifts,
        ShiftRule<T>? leftShifts = null, LanczosOptions<T>? options = null)
        where T : INumberBase<T> => OnProjections("Iterated Lanczos", a, right, left, shifts, leftShifts, options, always: true);

    /// <summary>
    /// The variant of identically restarted Lanczos of Corollary 7.1: one run reduces A to H, and the restarts are on that H.
    /// Both vectors reach all of H, so it converges cubically from any starting vectors, even after an incurable breakdown.
    /// </summary>
    /// <inheritdoc cref="IteratedLanczos" path="/remarks|/exception|/param[@name!='leftShifts']"/>
    public static Iteration<T> Vrl<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, ShiftRule<T> shifts, LanczosOptions<T>? options = null)
        where T : INumberBase<T> => OnProjections("VRL", a, right, left, shifts, null, options, always: false);

    /// <summary>
    /// Lanczos runs that move to the basis of their H: <paramref name="always"/>, or else after the first alone.
    /// </summary>
    private static Iteration<T> OnProjections<T>(
        string name, ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, ShiftRule<T> shifts,
        ShiftRule<T>? leftShifts, LanczosOptions<T>? options, bool always)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(shifts);
        (a, Matrix<T> firstRight, Matrix<T> firstLeft, LanczosOptions<T> later) = TwoSided(a, right, left, options);
        RequireWholeRuns(a, later);

        // Only the first run may stop at a small residual. In the others, a small one is the convergence that is wanted.
        LanczosOptions<T> initial = later with { InvarianceTolerance = options?.InvarianceTolerance };
        return new(name, Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch _)
        {
            (ILinearOperator<T> matrix, Matrix<T>? outer) = (a, null);
            for ((Matrix<T> v, Matrix<T> w, Polynomial<T>? shift) = (firstRight, firstLeft, null); ;)
            {
                LanczosProcess<T> run = Lanczos.Run(matrix, v.AsSpan(), w.AsSpan(), outer is null ? initial : later);
                Matrix<T> basis = outer is null ? run.V : outer * run.V;
                yield return MeasureIterated(run, shift, tolerance, basis);
                if (always || outer is null)
                {
                    (matrix, outer, v, w) = (run.H, basis, FirstUnit(run.H), Matrix.FromColumns(run.D.Row(0)));
                }

                shift = shifts.For(run.H.View);
                (v, w) =
                    (Restart(shift, matrix.Apply, v), Restart(leftShifts?.For(run.H.View) ?? shift, matrix.ApplyTranspose, w));
            }
        }
    }

    /// <summary>
    /// A later run is on a matrix that its vectors can reach all of. Its residual then shows whether it has collapsed, or has
    /// found a smaller invariant subspace.
    /// </summary>
    private static IterationStep<T> MeasureIterated<T>(
        KrylovProcess<T> run, Polynomial<T>? shift, Tolerance<T> tolerance, Matrix<T> basis)
        where T : INumberBase<T>
    {
        bool isCut = run.Outcome is KrylovOutcome.SeriousBreakdown or KrylovOutcome.BlockLimit;
        IterationStep<T> step = Measure(run, shift, tolerance, isMaximal: shift is null);
        return isCut
            ? throw new ConvergenceException(
                $"Lanczos broke down after step {run.Dimension} ({run.Outcome}), so H is incomplete.")
            : new(run.H.Clone, basis.Clone(), step.Block, step.Error, step.Remaining) { Shift = shift };
    }

    private static Matrix<T> FirstUnit<T>(Matrix<T> h)
        where T : INumberBase<T> => Matrix.Create(h.Rows, 1, (i, _) => i == 0 ? T.One : T.Zero);

    private static void RequireWholeRuns<T>(ILinearOperator<T> a, KrylovProcessOptions options)
        where T : INumberBase<T>
    {
        if (options.MaxSteps < a.Rows)
        {
            throw new ArgumentException("Each run must go to its end, so MaxSteps cannot be below the order.", nameof(options));
        }
    }
}
