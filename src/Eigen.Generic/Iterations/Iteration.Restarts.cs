namespace Eigen.Generic;

// The restarted Krylov methods (Ziegler 2001, chapters 6 and 7).
public static partial class Iteration
{
    /// <summary>
    /// Runs Arnoldi again and again, each time from ψ(A) times the last starting vector. Its H is the leading block of the QR
    /// iterate with the same shifts (Theorem 6.2).
    /// </summary>
    /// <remarks>
    /// With fewer basis vectors than A has rows, it ends when they, or the first few, span an invariant subspace. With as many,
    /// it ends when the last one or two rows of H have split off.
    /// </remarks>
    /// <param name="a">The matrix.</param>
    /// <param name="start">The first starting vector.</param>
    /// <param name="shifts">Chooses ψ from H.</param>
    /// <param name="options">For each run. <see cref="KrylovProcessOptions.MaxSteps"/> is the number of basis vectors.</param>
    public static Iteration<T> RestartedArnoldi<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> start, ShiftRule<T> shifts, ArnoldiOptions? options = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(shifts);
        Matrix<T> first = Start(a, start);
        (a, options) = (Kept(a), (options ?? new()) with { InvarianceTolerance = options?.InvarianceTolerance ?? 0 });
        return new("Restarted Arnoldi", Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch _)
        {
            for ((Matrix<T> v, Polynomial<T>? shift) = (first, null); ;)
            {
                KrylovProcess<T> run = Arnoldi.Run(a, v.AsSpan(), options);
                yield return Measure(run, shift, tolerance);
                shift = shifts.For(run.H.View);
                v = Restart(shift, a.Apply, v);
            }
        }
    }

    /// <summary>
    /// Runs look-ahead Lanczos again and again, each time from ψ(A)v and ψ̂(Aᵀ)w. With ψ̂ = 1 it is the LR algorithm (Theorem
    /// 6.3). With ψ̂ = ψ it converges cubically, but in a type that rounds it collapses as it does so (§7.2); <see cref="Lgr"/>
    /// is the stable form.
    /// </summary>
    /// <inheritdoc cref="RestartedArnoldi" path="/remarks"/>
    /// <param name="a">The matrix.</param>
    /// <param name="right">The first right starting vector.</param>
    /// <param name="left">The first left starting vector.</param>
    /// <param name="shifts">Chooses ψ from H.</param>
    /// <param name="leftShifts">Chooses ψ̂ from H. The default is ψ̂ = ψ: identical restarts.</param>
    /// <param name="options">
    /// For each run. <see cref="KrylovProcessOptions.MaxSteps"/> is the number of basis vectors. Under a
    /// <see cref="LanczosOptions{T}.Form"/>, the adjoint of A takes the place of Aᵀ.
    /// </param>
    public static Iteration<T> RestartedLanczos<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, ShiftRule<T> shifts,
        ShiftRule<T>? leftShifts = null, LanczosOptions<T>? options = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(shifts);
        (a, Matrix<T> firstRight, Matrix<T> firstLeft, options) = TwoSided(a, right, left, options);
        return new("Restarted Lanczos", Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch _)
        {
            for ((Matrix<T> v, Matrix<T> w, Polynomial<T>? shift) = (firstRight, firstLeft, null); ;)
            {
                LanczosProcess<T> run = Lanczos.Run(a, v.AsSpan(), w.AsSpan(), options);
                yield return Measure(run, shift, tolerance);
                shift = shifts.For(run.H.View);
                (v, w) = (Restart(shift, a.Apply, v), Restart(leftShifts?.For(run.H.View) ?? shift, a.ApplyTranspose, w));
            }
        }
    }

    /// <summary>
    /// Checks a two-sided problem, and removes its form S. Lanczos under S from w is plain Lanczos from Sᵀw (Theorem 5.5), and Sᵀ
    /// turns a restart with the adjoint into one with Aᵀ.
    /// </summary>
    private static (ILinearOperator<T> A, Matrix<T> Right, Matrix<T> Left, LanczosOptions<T> Options) TwoSided<T>(
        ILinearOperator<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, LanczosOptions<T>? options)
        where T : INumberBase<T>
    {
        options ??= new();
        Lanczos.Start(a, right, left, options);
        return options.KeepBases
            ? (Kept(a), Start(a, right), Start(a, Lanczos.UnderForm(left, options)),
                options with { Form = null, InvarianceTolerance = options.InvarianceTolerance ?? 0 })
            : throw new ArgumentException("An iteration of Lanczos runs needs KeepBases.", nameof(options));
    }

    private static Matrix<T> Restart<T>(Polynomial<T> shift, Action<ReadOnlySpan<T>, Span<T>> apply, Matrix<T> v)
        where T : INumberBase<T>
    {
        v = shift.Apply(x => Times(apply, x), v);
        return T.IsZero(OrthogonalColumns.Normalize(v.AsSpan()))
            ? throw new ConvergenceException("The shift polynomial has turned the starting vector into zero.")
            : v;
    }

    /// <summary>
    /// The step that a run gives. If it <paramref name="isMaximal"/>, its H stands for A from now on, whatever its residual.
    /// </summary>
    private static IterationStep<T> Measure<T>(
        KrylovProcess<T> run, Polynomial<T>? shift, Tolerance<T> tolerance, bool isMaximal = false)
        where T : INumberBase<T>
    {
        if (run.Dimension == 0)
        {
            throw new ConvergenceException($"Lanczos broke down before it had finished one block ({run.Outcome}).");
        }

        (Matrix<T> h, T[] lengths) = (run.H, IterateMeasures.Lengths(run.V));
        T last = isMaximal ? T.Zero : IterateMeasures.Length<T>(run.Residual);
        (Range rows, T error) = (.., Scalar<T>.DivideByReal(last, lengths[^1]));
        if (h.Rows == run.V.Rows || isMaximal)
        {
            // With a full basis the residual is all rounding, and shows when the recurrences have collapsed.
            (int order, T coupling) = IterateMeasures.Trailing(h.View, lengths, shift?.Degree != 1);
            (rows, error) = (^order.., Scalar<T>.Max(error, coupling));
        }
        else
        {
            for (int j = h.Rows - 1; j > 0; j--)
            {
                T residual = IterateMeasures.Entry(h.View, lengths, j, j - 1);
                (rows, error) = Scalar<T>.Less(residual, error) ? (..j, residual) : (rows, error);
            }
        }

        // The residual is a difference of rounded products, so it stalls at a modest multiple of ε‖H‖.
        bool converged = Scalar<T>.LessOrEqual(error, tolerance.Or(Scalar<T>.FromInt(16) * IterateMeasures.Noise(h)));
        return new(h.Clone, run.V, h[rows, rows].ToMatrix(), error, converged ? 0 : h.Rows) { Shift = shift };
    }
}
