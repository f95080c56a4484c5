using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// The implicit double-shift QZ algorithm (Moler and Stewart 1973), for real and complex types, on a Hessenberg-triangular
/// pencil whose matrices have norms near 1, times the radix to the power <see cref="PencilView{T}.Lift"/>. It is the QR algorithm
/// on AB⁻¹, which is never formed.
/// </summary>
/// <remarks>
/// A small diagonal entry of B is not taken for zero, since it may stand for a large eigenvalue that the entries determine well.
/// Which eigenvalues are infinite has been decided before the iteration starts.
/// </remarks>
/// <param name="form">The pencil, and the Q and Z that gather the transformations.</param>
/// <param name="maxIterations">The most steps between two deflations.</param>
/// <param name="tuning">When to chase many bulges at once.</param>
/// <param name="watch">Cancellation and progress.</param>
internal readonly partial struct QzIteration<T>(PencilView<T> form, int maxIterations, QrTuning tuning, Watch watch)
    where T : INumberBase<T>
{
    /// <summary>The floor of a fixed-point type never costs more than this many bits.</summary>
    private const int MostDoublings = 10;

    private readonly PencilView<T> _form = form;
    private readonly bool _isGraded = Grading.IsGraded(form.A, Grade.Mild)
        || Grading.IsGraded<T>([.. Enumerable.Range(0, form.Order).Select(k => Scalar<T>.Abs1(form.B[k, k]))], Grade.Mild);

    /// <summary>The measured best for QZ, whose steps cost more than those of QR, so that many bulges pay sooner.</summary>
    public static QrTuning DefaultTuning { get; } = new(MultishiftOrder: 80, RowsPerBulge: 24, FewestBulges: 6, MostBulges: 32);

    /// <summary>
    /// Iterates to Schur form, from the last row up. A stall is a step after which no eigenvalue has split off.
    /// </summary>
    /// <returns>0, or on failure the row from which on the form is complete.</returns>
    public int Run() => Run(0, _form.Order);

    /// <summary>The same for a diagonal block that has split off.</summary>
    private int Run(int start, int end)
    {
        int n = _form.Order;
        for (int high = end, stalls = 0; high > start;)
        {
            int low = Split(high, stalls);
            if (high - low > 1 && TryDeflateInfinite(low, high, stalls))
            {
                continue;
            }

            if (high - low <= 2)
            {
                if (high - low == 2)
                {
                    _form.Standardize(low);
                }

                (high, stalls) = (low, 0);
                watch.Report(n - high, n);
            }
            else if (_form.Raise(low, high) is var raised and not (0, 0))
            {
                int failed = Run(low, high);
                _form.Lower(low, high, raised);
                if (failed > 0)
                {
                    return failed;
                }

                (high, stalls) = (low, 0);
            }
            else if (++stalls > maxIterations)
            {
                return high;
            }
            else if (high - low < tuning.MultishiftOrder || stalls >= QzShift<T>.Cycle / 2 || !MultishiftStep(low, high))
            {
                // Multishift steps have no exceptional shifts, so a block that stalls under them gets double-shift steps.
                Step(low, high, stalls);
            }
        }

        return 0;
    }

    /// <summary>The size of the entries of the block in hand, to within a factor of the radix.</summary>
    private static T Norm { get; } = Scalar<T>.ScaleB(T.One, Scalar<T>.IsFixedPoint ? PencilView<T>.Lift + 1 : 0);

    /// <summary>What is negligible in A whatever its neighbours.</summary>
    /// <remarks>
    /// In fixed point an ill-conditioned B magnifies the noise in A, so there the floor doubles with each spell of patience.
    /// </remarks>
    private T Floor(int stalls) => Scalar<T>.IsFixedPoint
        ? Deflation.Floor(stalls, Norm) * Scalar<T>.FromInt(1L << Math.Min(MostDoublings, stalls / Deflation.Patience))
        : Deflation.Floor(Deflation.Urgency(stalls, _isGraded), Norm);

    /// <summary>
    /// Zeroes the last negligible subdiagonal entry above row <paramref name="high"/>, and returns its row, or 0.
    /// </summary>
    private int Split(int high, int stalls)
    {
        MatrixView<T> a = _form.A;
        T floor = Floor(stalls);
        for (int k = high - 1; k > 0; k--)
        {
            T before = a[k - 1, k - 1], after = a[k, k];
            if (T.IsZero(before) && T.IsZero(after))
            {
                (before, after) = (k > 1 ? a[k - 1, k - 2] : before, k + 1 < high ? a[k + 1, k] : after);
            }

            if (Deflation.IsNegligibleOrBelow(a[k, k - 1], before, after, floor)
                && (Deflation.Urgency(stalls, _isGraded) >= Deflation.Patience || SparesEigenvalue(k, floor)))
            {
                a[k, k - 1] = T.Zero;
                return k;
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether dropping entry [k, k − 1] of A leaves the eigenvalue in row k with a small relative error. To first order it moves
    /// by that entry times the one opposite in βA − αB, over the diagonal entry above.
    /// </summary>
    private bool SparesEigenvalue(int k, T floor)
    {
        (MatrixView<T> a, MatrixView<T> b) = (_form.A, _form.B);
        T below = Scalar<T>.Abs1(a[k, k - 1]), above = Scalar<T>.Abs1(a[k - 1, k] * b[k, k] - a[k, k] * b[k - 1, k]);
        T gap = Scalar<T>.Abs1(a[k - 1, k - 1] * b[k, k] - a[k, k] * b[k - 1, k - 1]), scale = above + gap;
        return Scalar<T>.LessOrEqual(below, floor) || T.IsZero(scale) || Scalar<T>.LessOrEqual(
            below * Scalar<T>.DivideByReal(above, scale),
            floor + Scalar<T>.Epsilon * Scalar<T>.Abs1(a[k, k]) * Scalar<T>.DivideByReal(gap, scale));
    }

    /// <summary>If the diagonal of B holds a zero, moves it to the top of the block, where it splits off.</summary>
    private bool TryDeflateInfinite(int low, int high, int stalls)
    {
        (MatrixView<T> a, MatrixView<T> b) = (_form.A, _form.B);
        int urgency = Deflation.Urgency(stalls, graded: true);
        T floor = urgency < Deflation.Patience ? Scalar<T>.Tiny : Deflation.Floor(urgency, Norm);
        int k = low;
        while (k < high && Scalar<T>.Less(floor, Scalar<T>.Abs1(b[k, k])))
        {
            k++;
        }

        if (k == high)
        {
            return false;
        }

        for (b[k, k] = T.Zero; k > low; k--)
        {
            _form.RotateColumns(PencilView<T>.ClearingFirst(b[k - 1, k - 1], b[k - 1, k]), k - 1, low, Math.Min(high, k + 2));
            b[k - 1, k - 1] = T.Zero;
            if (k + 1 < high)
            {
                _form.RotateRows(Rotation<T>.Annihilating(a[k, k - 1], a[k + 1, k - 1], out _), k, k - 1, high);
                a[k + 1, k - 1] = T.Zero;
            }
        }

        _form.RotateRows(Rotation<T>.Annihilating(a[low, low], a[low + 1, low], out _), low, low, high);
        a[low + 1, low] = T.Zero;
        return true;
    }

    /// <summary>One double-shift step: a bulge is made at the top of the unreduced block and chased off its bottom.</summary>
    private void Step(int low, int high, int stalls)
    {
        watch.Check();
        var shift = QzShift<T>.Choose(_form, low, high, stalls, _isGraded);
        var range = new UpdateRange(_form.Top(low), _form.End(high), high, 0);
        int start = LateStart(shift, low, high, Floor(stalls));
        PivotedReflector<T> bulge = Introduce(shift, start);
        if (start > low)
        {
            _form.A[start, start - 1] *= T.One - Scalar<T>.Conjugate(bulge.Reflector.Tau);
        }

        for (int k = start; k < high - 2; k++)
        {
            Advance(ref bulge, k, range, _form.Q, _form.Z);
        }
    }

    /// <summary>
    /// The last row where a step can start with negligible fill to its left. A bulge that had to cross the two small subdiagonal
    /// entries there would lose its shifts.
    /// </summary>
    private int LateStart(in QzShift<T> shift, int low, int high, T floor)
    {
        MatrixView<T> a = _form.A;
        T small = Scalar<T>.Sqrt(Scalar<T>.Epsilon) * Norm * Norm;
        for (int k = high - 3; k > low; k--)
        {
            // Two entries with a larger product than this seldom pass the full test, which costs far more.
            if (Scalar<T>.Less(small, Scalar<T>.Abs1(a[k, k - 1] * a[k + 1, k])))
            {
                continue;
            }

            (T x, T y, T z) = shift.FirstColumn(_form, k);
            T tail = Scalar<T>.Abs1(y) + Scalar<T>.Abs1(z);
            if (Scalar<T>.Less(tail, Scalar<T>.Abs1(x))
                && Deflation.IsNegligibleOrBelow(
                    a[k, k - 1] * Scalar<T>.DivideByReal(tail, Scalar<T>.Abs1(x)), a[k, k], a[k + 1, k + 1], floor))
            {
                return k;
            }
        }

        return low;
    }

    private PivotedReflector<T> Introduce(in QzShift<T> shift, int k)
    {
        (T x, T y, T z) = shift.FirstColumn(_form, k);
        return new(x, y, z, _isGraded, out _);
    }

    /// <summary>Moves a bulge one place down, and leaves in <paramref name="bulge"/> the reflector for the next move.</summary>
    /// <remarks>
    /// The reflector of rows k to k + 2 fills that block of B. One reflector of its columns clears the first of them, and fills
    /// column k of A, which is cleared at once so that another bulge can follow only two rows behind.
    /// <code>
    ///   A  × × ×    B  × × ×        A  × × ×    B  × × ×
    ///      × × ×       + × ×    →      β × ×       0 × ×
    ///      0 × ×       + + ×           0 × ×       0 + ×
    ///      0 0 ×                       0 + ×
    /// </code>
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Advance(ref PivotedReflector<T> bulge, int k, in UpdateRange range, in MatrixView<T> q, in MatrixView<T> z)
    {
        ref readonly MatrixView<T> a = ref _form.A, b = ref _form.B;
        bulge.ApplyLeft(b.Block(k, k, 3, range.End - k));
        PivotedReflector<T> opposite = Opposite(b.Block(k + 1, k, 2, 3));
        bulge.ApplyLeft(a.Block(k, k, 3, range.End - k));
        opposite.ApplyRightAfterLeft(b.Block(range.Top, k, k + 3 - range.Top, 3));
        opposite.ApplyRightAfterLeft(a.Block(range.Top, k, Math.Min(k + 4, range.High) - range.Top, 3));
        b[k + 1, k] = b[k + 2, k] = T.Zero;
        if (q.Rows > 0)
        {
            bulge.ApplyRight(q.Block(0, k - range.Origin, q.Rows, 3));
            opposite.ApplyRight(z.Block(0, k - range.Origin, z.Rows, 3));
        }

        if (k + 3 == range.High)
        {
            ChaseOff(k + 1, range, q, z);
            return;
        }

        Span<T> column = a.Column(k).Slice(k + 1, 3);
        bulge = new(column[0], column[1], column[2], _isGraded, out T beta);
        (column[0], column[1], column[2]) = (beta, T.Zero, T.Zero);
    }

    /// <summary>
    /// The reflector whose first column is a null vector of two rows of three entries (Watkins and Elsner 1994). Elimination with
    /// complete pivoting finds that with a small residual in each row, even if they are nearly parallel.
    /// </summary>
    private PivotedReflector<T> Opposite(in MatrixView<T> rows)
    {
        (int row, int p, T largest) = (0, 0, T.Zero);
        for (int j = 0; j < 3; j++)
        {
            for (int i = 0; i < 2; i++)
            {
                T size = Scalar<T>.Abs1(rows[i, j]);
                (row, p, largest) = Scalar<T>.Less(largest, size) ? (i, j, size) : (row, p, largest);
            }
        }

        if (T.IsZero(rows[0, 0]) && T.IsZero(rows[1, 0]))
        {
            return new(T.One, T.Zero, T.Zero, pivots: false, out _);
        }

        // The pivot is in column p. Of the other two, s has the larger entry in the second row, and r gets the entry 1.
        (int r, int s) = (p == 0 ? 1 : 0, p == 2 ? 1 : 2);
        (T overR, T overS) = (rows[row, r] / rows[row, p], rows[row, s] / rows[row, p]);
        (T restR, T restS) = (rows[1 - row, r] - rows[1 - row, p] * overR, rows[1 - row, s] - rows[1 - row, p] * overS);
        if (Scalar<T>.Less(Scalar<T>.Abs1(restS), Scalar<T>.Abs1(restR)))
        {
            (r, s, overR, overS, restR, restS) = (s, r, overS, overR, restS, restR);
        }

        T atS = T.IsZero(restS) ? T.Zero : -restR / restS, atP = -overR - overS * atS;
        T At(int j) => j == p ? atP : j == s ? atS : T.One;
        return new(At(0), At(1), At(2), _isGraded, out _);
    }

    /// <summary>In the last two rows, k and k + 1, the bulge is one entry of A and one of B, and two rotations end it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChaseOff(int k, in UpdateRange range, in MatrixView<T> q, in MatrixView<T> z)
    {
        (MatrixView<T> a, MatrixView<T> b) = (_form.A, _form.B);
        var g = Rotation<T>.Annihilating(a[k, k - 1], a[k + 1, k - 1], out T length);
        (a[k, k - 1], a[k + 1, k - 1]) = (length, T.Zero);
        g.ApplyLeft(a[.., k..range.End], k);
        g.ApplyLeft(b[.., k..range.End], k);
        g.ApplyRight(q, k - range.Origin);

        g = PencilView<T>.ClearingFirst(b[k + 1, k], b[k + 1, k + 1]);
        g.ApplyRight(a[range.Top..range.High, ..], k);
        g.ApplyRight(b[range.Top..range.High, ..], k);
        g.ApplyRight(z, k - range.Origin);
        b[k + 1, k] = T.Zero;
    }

    /// <summary>How far the updates of a chase extend.</summary>
    /// <param name="Top">The first row updated from the right.</param>
    /// <param name="End">The end of the columns updated from the left.</param>
    /// <param name="High">The end of the unreduced block.</param>
    /// <param name="Origin">The column of the pencil that matches the first of the matrices that gather the reflectors.</param>
    private readonly record struct UpdateRange(int Top, int End, int High, int Origin);
}
