using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// The implicit double-shift QR algorithm (Francis 1961), for real and complex types, on a Hessenberg matrix of norm near 1.
/// </summary>
/// <param name="form">The matrix, and the Q that gathers the similarities.</param>
/// <param name="maxIterations">The most steps between two deflations.</param>
/// <param name="tuning">When to chase many bulges at once.</param>
/// <param name="watch">Cancellation and progress.</param>
/// <param name="known">The eigenvalues, if they have been found in another way.</param>
internal readonly partial struct QrIteration<T>(
    SchurView<T> form, int maxIterations, QrTuning tuning, Watch watch, KnownShifts<T>? known = null)
    where T : INumberBase<T>
{
    private readonly SchurView<T> _form = form;
    private readonly T _norm = Scalar<T>.IsFixedPoint ? Scalar<T>.Max(T.One, Kernel.MaxAbs(form.H)) : T.One;

    // The shifts of a graded matrix get lost among its large entries, so each step must look for a place to start below them.
    private readonly bool _isGraded = !Scalar<T>.IsFixedPoint && Grading.IsGraded(form.H, Grade.Mild);

    /// <summary>
    /// Iterates to Schur form, from the last row up. A stall is a step after which no eigenvalue has split off.
    /// </summary>
    /// <returns>0, or on failure the row from which on the form is complete; and the number of steps.</returns>
    public (int Failed, int Steps) Run()
    {
        int n = _form.H.Rows, steps = 0;
        for (int high = n, stalls = 0; high > 0;)
        {
            int low = Split(high, Deflation.Urgency(stalls, _isGraded));
            if (high - low <= 2)
            {
                known?.Remove(_form.H, low, high, stalls);
                if (high - low == 2)
                {
                    _form.Standardize(low);
                }

                (high, stalls) = (low, 0);
                watch.Report(n - high, n);
            }
            else if (++stalls > maxIterations)
            {
                return (high, steps);
            }
            else if (Scalar<T>.IsFixedPoint && stalls > 2 * Deflation.Patience && Scalar<T>.ILogB(_norm) < Lift / 2)
            {
                return RunLifted(steps);
            }
            else
            {
                // Multishift steps have no exceptional shifts, so a block that stalls under them gets double-shift steps.
                bool multishift = known is null && high - low >= tuning.MultishiftOrder && stalls < DoubleShift<T>.Cycle / 2;
                if (!multishift || !MultishiftStep(low, high))
                {
                    Step(low, high, stalls);
                }

                steps++;
            }
        }

        return (0, steps);
    }

    /// <summary>
    /// Zeroes the last negligible subdiagonal entry above row <paramref name="high"/>, and returns its row, or 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split(int high, int stalls)
    {
        MatrixView<T> h = _form.H;
        T floor = Deflation.Floor(stalls, _norm);
        if (_isGraded && high > 2 && TrailingPairHasConverged(high - 2))
        {
            h[high - 2, high - 3] = T.Zero;
        }

        for (int k = high - 1; k > 0; k--)
        {
            T before = h[k - 1, k - 1], after = h[k, k];
            if (T.IsZero(before) && T.IsZero(after))
            {
                (before, after) = (k > 1 ? h[k - 1, k - 2] : before, k + 1 < high ? h[k + 1, k] : after);
            }

            if (Deflation.IsNegligibleOrBelow(h[k, k - 1], before, after, floor)
                && (stalls >= Deflation.Patience || SparesEigenvalue(k, floor)))
            {
                h[k, k - 1] = T.Zero;
                return k;
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether the 2×2 block in rows k and k + 1 has two eigenvalues of about one size, beside which the coupling to the rows
    /// above is negligible. The diagonal does not show that size if the pair is near the imaginary axis, and further steps on a
    /// graded matrix would only add errors.
    /// </summary>
    private bool TrailingPairHasConverged(int k)
    {
        MatrixView<T> h = _form.H;
        var pair = new TwoByTwo<T>(h[k, k], h[k, k + 1], h[k + 1, k], h[k + 1, k + 1]);
        T smaller = Scalar<T>.Min(pair.Nearer.Size, pair.Farther.Size), negligible = Scalar<T>.Epsilon * smaller;
        return Scalar<T>.LessOrEqual(Scalar<T>.Max(pair.Nearer.Size, pair.Farther.Size), Scalar<T>.Two * smaller)
            && Scalar<T>.LessOrEqual(Scalar<T>.Abs1(h[k, k - 1]), negligible)
            && Scalar<T>.LessOrEqual(Scaling.GeometricMean(h[k, k - 1], h[k - 1, k]), negligible);
    }

    /// <summary>
    /// Whether dropping entry [k, k − 1] leaves entry [k, k] with a small relative error (Ahues and Tisseur 1997).
    /// </summary>
    private bool SparesEigenvalue(int k, T floor)
    {
        MatrixView<T> h = _form.H;
        T below = Scalar<T>.Abs1(h[k, k - 1]), above = Scalar<T>.Abs1(h[k - 1, k]);
        T value = Scalar<T>.Abs1(h[k, k]), gap = Scalar<T>.Abs1(h[k - 1, k - 1] - h[k, k]), scale = below + above + value + gap;
        return Scalar<T>.LessOrEqual(below, floor) || Scalar<T>.LessOrEqual(
            below * Scalar<T>.DivideByReal(above, scale),
            floor + Scalar<T>.Epsilon * value * Scalar<T>.DivideByReal(gap, scale));
    }

    /// <summary>One double-shift step: a bulge is made at the top of the unreduced block and chased off its bottom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int low, int high, int stalls)
    {
        watch.Check();
        _form.CatchUp();

        // An exceptional shift from the large end of a graded block would swamp its small eigenvalues, so that is put off.
        bool sparesSmall = _isGraded && Deflation.Urgency(stalls, _isGraded) == 0;
        DoubleShift<T> shift =
            known?.Choose(_form.H, high, stalls) ?? DoubleShift<T>.Choose(_form.H, sparesSmall ? high - 3 : low, high, stalls);
        var range = new UpdateRange(_form.Top(low), _form.End(high), high, 0);
        if (Scalar<T>.IsFixedPoint || _isGraded || stalls > DoubleShift<T>.Cycle)
        {
            GuardedStep(shift, low, range, Deflation.Floor(Deflation.Urgency(stalls, _isGraded), _norm));
            return;
        }

        ShortReflector<T> bulge = Introduce(shift, low);
        for (int k = low; k < high - 2; k++)
        {
            Advance(ref bulge, k, range, _form.Q);
        }
    }

    /// <summary>Moves a bulge one place down. It is compiled as one piece, which keeps the reflector in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Advance(ref ShortReflector<T> bulge, int k, in UpdateRange range, in MatrixView<T> q)
    {
        Apply(bulge, k, range, q);
        bulge = Clear(k, range, q);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ShortReflector<T> Introduce(in DoubleShift<T> shift, int k)
    {
        (T x, T y, T z) = shift.FirstColumn(_form.H, k);
        return ShortReflector<T>.Annihilating(x, y, z, out _);
    }

    /// <summary>Applies a reflector to rows and columns k to k + 2, which moves the bulge one place down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(ShortReflector<T> p, int k, in UpdateRange range, in MatrixView<T> q)
    {
        ref readonly MatrixView<T> h = ref _form.H;
        p.ApplyLeft(h.Block(k, k, 3, range.End - k));
        p.ApplyRightAfterLeft(h.Block(range.Top, k, Math.Min(k + 4, range.High) - range.Top, 3));
        if (q.Rows > 0)
        {
            p.ApplyRight(q.Block(0, k - range.Origin, q.Rows, 3));
        }
    }

    /// <summary>Clears column k of the bulge, and returns the reflector that did it, for the other columns to catch up.</summary>
    /// <remarks>
    /// <code>
    ///   × × × ×      × × × ×
    ///   × × × ×  →   β × × ×
    ///   + × × ×      0 × × ×
    ///   + + × ×      0 + × ×
    /// </code>
    /// Clearing the column at once lets another bulge follow only two rows behind.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ShortReflector<T> Clear(int k, in UpdateRange range, in MatrixView<T> q)
    {
        if (k + 3 == range.High)
        {
            ChaseOff(k + 1, range, q);
            return default;
        }

        Span<T> column = _form.H.Column(k).Slice(k + 1, 3);
        ShortReflector<T> next = ShortReflector<T>.Annihilating(column[0], column[1], column[2], out T beta);
        (column[0], column[1], column[2]) = (beta, T.Zero, T.Zero);
        return next;
    }

    /// <summary>In the last two rows, k and k + 1, the bulge is one entry, and a rotation ends it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void ChaseOff(int k, in UpdateRange range, in MatrixView<T> q)
    {
        MatrixView<T> h = _form.H;
        var g = Rotation<T>.Annihilating(h[k, k - 1], h[k + 1, k - 1], out T length);
        (h[k, k - 1], h[k + 1, k - 1]) = (length, T.Zero);
        Apply(g, k, range, q);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(Rotation<T> g, int k, in UpdateRange range, in MatrixView<T> q)
    {
        MatrixView<T> h = _form.H;
        g.ApplyLeft(h.Block(0, k, h.Rows, range.End - k), k);
        g.ApplyRight(h.Block(range.Top, 0, range.High - range.Top, h.Columns), k);
        g.ApplyRight(q, k - range.Origin);
    }

    /// <summary>How far the updates of a chase extend.</summary>
    /// <param name="Top">The first row updated from the right.</param>
    /// <param name="End">The end of the columns updated from the left.</param>
    /// <param name="High">The end of the unreduced block.</param>
    /// <param name="Origin">The column of H that matches the first of the matrix that gathers the reflectors.</param>
    private readonly record struct UpdateRange(int Top, int End, int High, int Origin);
}
