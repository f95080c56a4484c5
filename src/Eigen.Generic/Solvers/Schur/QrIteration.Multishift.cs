using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// For large blocks: aggressive early deflation, and chains of small bulges (Braman, Byers and Mathias 2002).
internal readonly partial struct QrIteration<T>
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
        var shifts = new List<DoubleShift<T>>(window);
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
    private int DeflateEarly(int low, int high, int size, List<DoubleShift<T>> shifts)
    {
        int start = high - size;
        using Scratch<T> borderedScratch = new(size + 1, size + 1), uScratch = new(size, size);
        MatrixView<T> h = _form.H, bordered = borderedScratch.View, u = uScratch.View;
        var window = new SchurView<T>(bordered[1.., 1..], u);
        h[start..high, (start - 1)..high].CopyTo(bordered[1.., ..]);
        bordered[..1, ..].Fill(T.Zero);
        u.SetIdentity();
        if (new QrIteration<T>(window, Deflation.MaxIterations<T>(), tuning, watch.Silent).Run().Failed > 0)
        {
            return 0;
        }

        T coupling = bordered[1, 0];
        int kept = SortOutConverged(window, Scalar<T>.Abs1(coupling));
        ListShifts(window, kept, shifts);
        if (kept < size)
        {
            for (int i = 0; i < size; i++)
            {
                bordered[i + 1, 0] = i < kept ? coupling * Scalar<T>.Conjugate(u[0, i]) : T.Zero;
            }

            using var q = new Scratch<T>(size + 1, size + 1);
            HessenbergReduction.Reduce(bordered, 0, kept + 1, q.View, watch.Silent);
            Kernel.MultiplyRight(u[.., ..kept], q.View[1..(kept + 1), 1..(kept + 1)]);
            bordered[1.., ..].CopyTo(h[start..high, (start - 1)..high]);
            _form.Complete(u, start, low, high);
        }

        return size - kept;
    }

    /// <summary>
    /// Moves the blocks that have not converged to the top of the window, and returns the row where the others start.
    /// </summary>
    private int SortOutConverged(SchurView<T> window, T coupling)
    {
        int kept = window.H.Rows;
        for (int tested = 0, misses = 0; tested < kept && misses < MostMisses;)
        {
            int last = kept - 1, k = kept - window.BlockSizeBefore(kept);
            T spike = coupling * Scalar<T>.Max(Scalar<T>.Abs1(window.Q[0, k]), Scalar<T>.Abs1(window.Q[0, last]));
            T value = Scalar<T>.Abs1(window.H[k, k])
                + (k < last ? Scaling.GeometricMean(window.H[k, last], window.H[last, k]) : T.Zero);
            if (Deflation.IsNegligibleOrBelow(spike, value, T.IsZero(value) ? coupling : value, Deflation.Floor(0, _norm)))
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
    private static void ListShifts(SchurView<T> window, int kept, List<DoubleShift<T>> shifts)
    {
        ComplexPair<T>[] values = window.Values();
        int single = -1;
        foreach (int k in Permutations.Sorting(
            kept, (i, j) => Scalar<T>.Compare(Scalar<T>.Abs1(window.Q[0, i]), Scalar<T>.Abs1(window.Q[0, j]))))
        {
            if (values[k].StartsPair)
            {
                shifts.Add(new(values[k].X, values[k].X, values[k].Y));
            }
            else if (T.IsZero(values[k].Y))
            {
                if (single >= 0)
                {
                    shifts.Add(new(values[single].X, values[k].X, T.Zero));
                }

                single = single >= 0 ? -1 : k;
            }
        }
    }

    /// <summary>
    /// Chases one bulge per pair of shifts, each two rows behind the last. Where matrix products are fast, the chain crosses a
    /// slab of the diagonal at a time, and the reflectors reach the rest of the matrix as one product U.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int low, int high, List<DoubleShift<T>> shifts)
    {
        int length = 2 * (shifts.Count - 1), finish = high - 2 + length, stride = Math.Max(2 * tuning.FewestBulges, length);
        bool gather = Kernel.HasFastProducts<T>();
        var bulges = new ShortReflector<T>[shifts.Count];
        using var scratch = new Scratch<T>(length + stride + 2, length + stride + 2);
        for (int from = low; from < finish; from += stride)
        {
            watch.Check();
            int to = Math.Min(from + stride, finish), start = Math.Max(low, from - length), stop = Math.Min(high, to + 2);
            MatrixView<T> u = scratch.View[..(stop - start), ..(stop - start)];
            u.SetIdentity();
            UpdateRange range = gather ? new(start, stop, high, start) : new(_form.Top(low), _form.End(high), high, 0);
            for (int lead = from; lead < to; lead++)
            {
                for (int j = Math.Max(0, (lead - high + 4) / 2), k = lead - 2 * j; j < bulges.Length && k >= low; j++, k -= 2)
                {
                    // U is zero above the row where this bulge entered the slab, and below the one the first has reached.
                    int entered = Math.Max(start, from - 2 * j);
                    MatrixView<T> q = gather
                        ? u.Block(entered - start, 0, Math.Min(stop, lead + 3) - entered, u.Columns)
                        : _form.Q;
                    if (k == low)
                    {
                        bulges[j] = Introduce(shifts[j], low);
                    }

                    Advance(ref bulges[j], k, range, q);
                }
            }

            if (gather)
            {
                _form.Complete(u, start, low, high);
            }
        }
    }
}
