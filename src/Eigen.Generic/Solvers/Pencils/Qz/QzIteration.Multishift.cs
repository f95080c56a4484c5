namespace Eigen.Generic;

// For large blocks: aggressive early deflation, and chains of small bulges (Kågström and Kressner 2006).
internal readonly partial struct QzIteration<T>
{
    /// <summary>The search for converged eigenvalues in a window ends after this many blocks in a row that have not.</summary>
    private const int MostMisses = 2;

    /// <summary>
    /// Deflates what it can at the bottom, then sweeps with what is left there as shifts. False if it got nowhere.
    /// </summary>
    private bool MultishiftStep(int low, int high)
    {
        // A bulge takes two shifts. A window half as large again leaves enough of them after some eigenvalues have deflated.
        int bulges = tuning.Bulges(high - low), window = 3 * bulges;
        var shifts = new List<QzShift<T>>(window);
        int deflated = DeflateEarly(low, high, window, shifts);

        // If a quarter of the window has deflated, the next window probably will too, and trying it costs less than a sweep.
        if (4 * deflated < window && shifts.Count > 0)
        {
            Sweep(low, high - deflated, shifts[..Math.Min(bulges, shifts.Count)]);
        }

        return deflated > 0 || shifts.Count > 0;
    }

    /// <summary>
    /// Takes the trailing window to Schur form, which turns the subdiagonal entry beside it into a spike. Where the end of the
    /// spike is negligible, eigenvalues have converged. Returns how many, and lists the others as shifts.
    /// </summary>
    private int DeflateEarly(int low, int high, int size, List<QzShift<T>> shifts)
    {
        // The window has one more column for the spike, and one more row to keep it square.
        int start = high - size, width = size + 1;
        using var scratch = new Scratch<T>(width, 4 * width);
        MatrixView<T> all = scratch.View;
        all.Fill(T.Zero);
        var bordered = new PencilView<T>(
            all[.., ..width], all[.., width..(2 * width)], all[1.., (2 * width)..(3 * width)], all[1.., (3 * width)..]);
        var window = new PencilView<T>(bordered.A[1.., 1..], bordered.B[1.., 1..], bordered.Q[.., 1..], bordered.Z[.., 1..]);
        _form.A[start..high, start..high].CopyTo(window.A);
        _form.B[start..high, start..high].CopyTo(window.B);
        window.Q.SetIdentity();
        window.Z.SetIdentity();
        if (new QzIteration<T>(window, Deflation.MaxIterations<T>(), tuning, watch.Silent).Run() > 0)
        {
            return 0;
        }

        T coupling = _form.A[start, start - 1];
        int kept = SortOutConverged(window, Scalar<T>.Abs1(coupling));
        ListShifts(window, kept, shifts);
        if (kept < size)
        {
            for (int i = 0; i < kept; i++)
            {
                bordered.A[i + 1, 0] = coupling * Scalar<T>.Conjugate(window.Q[0, i]);
            }

            HessenbergTriangular.Reduce(bordered, kept + 1, watch.Silent);
            bordered.A[1.., ..].CopyTo(_form.A[start..high, (start - 1)..high]);
            window.B.CopyTo(_form.B[start..high, start..high]);
            _form.Complete(window.Q, window.Z, start, low, high);
        }

        return size - kept;
    }

    /// <summary>
    /// Moves the blocks that have not converged to the top of the window, and returns the row where the others start.
    /// </summary>
    private int SortOutConverged(PencilView<T> window, T coupling)
    {
        MatrixView<T> a = window.A;
        int kept = window.Order;
        for (int tested = 0, misses = 0; tested < kept && misses < MostMisses;)
        {
            int last = kept - 1, k = kept - window.BlockSizeBefore(kept);
            T spike = coupling * Scalar<T>.Max(Scalar<T>.Abs1(window.Q[0, k]), Scalar<T>.Abs1(window.Q[0, last]));
            T value = Scalar<T>.Abs1(a[last, last]) + (k < last ? Scaling.GeometricMean(a[k, last], a[last, k]) : T.Zero);
            if (Deflation.IsNegligibleOrBelow(spike, value, T.IsZero(value) ? coupling : value, Floor(0)))
            {
                (kept, misses) = (k, 0);
            }
            else
            {
                misses = window.MoveUp(k, tested) ? misses + 1 : MostMisses;
                tested += kept - k;
            }
        }

        return kept;
    }

    /// <summary>Pairs up the eigenvalues in the leading rows of the window, those with the shortest spike first.</summary>
    private static void ListShifts(PencilView<T> window, int kept, List<QzShift<T>> shifts)
    {
        PencilValue<T>[] values = window.Values();
        int single = -1;
        foreach (int k in Permutations.Sorting(
            kept, (i, j) => Scalar<T>.Compare(Scalar<T>.Abs1(window.Q[0, i]), Scalar<T>.Abs1(window.Q[0, j]))))
        {
            if (values[k].Alpha.StartsPair)
            {
                shifts.Add(new(values[k], values[k]));
            }
            else if (T.IsZero(values[k].Alpha.Y))
            {
                if (single >= 0)
                {
                    shifts.Add(new(values[single], values[k]));
                }

                single = single >= 0 ? -1 : k;
            }
        }
    }

    /// <summary>
    /// Chases one bulge per pair of shifts, each two rows behind the last. Where matrix products are fast, the chain crosses a
    /// slab of the diagonal at a time, and the reflectors reach the rest of the pencil as two products U and V.
    /// </summary>
    private void Sweep(int low, int high, List<QzShift<T>> shifts)
    {
        int length = 2 * (shifts.Count - 1), finish = high - 2 + length, stride = Math.Max(2 * tuning.FewestBulges, length);
        bool gather = Kernel.HasFastProducts<T>();
        var bulges = new PivotedReflector<T>[shifts.Count];
        using Scratch<T> left = new(length + stride + 2, length + stride + 2), right =
            new(length + stride + 2, length + stride + 2);
        for (int from = low; from < finish; from += stride)
        {
            watch.Check();
            int to = Math.Min(from + stride, finish), start = Math.Max(low, from - length), stop = Math.Min(high, to + 2);
            MatrixView<T> u = left.View[..(stop - start), ..(stop - start)], v = right.View[..(stop - start), ..(stop - start)];
            u.SetIdentity();
            v.SetIdentity();
            UpdateRange range = gather ? new(start, stop, high, start) : new(_form.Top(low), _form.End(high), high, 0);
            for (int lead = from; lead < to; lead++)
            {
                for (int j = Math.Max(0, (lead - high + 4) / 2), k = lead - 2 * j; j < bulges.Length && k >= low; j++, k -= 2)
                {
                    if (k == low)
                    {
                        bulges[j] = Introduce(shifts[j], low);
                    }

                    // U and V are zero above the row where this bulge entered the slab, and below the one the first has reached.
                    Range rows = (Math.Max(start, from - 2 * j) - start)..(Math.Min(stop, lead + 3) - start);
                    Advance(ref bulges[j], k, range, gather ? u[rows, ..] : _form.Q, gather ? v[rows, ..] : _form.Z);
                }
            }

            if (gather)
            {
                _form.Complete(u, v, start, low, high);
            }
        }
    }
}
