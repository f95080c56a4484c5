namespace Eigen.Generic;

/// <summary>
/// Eigenvectors from a Schur form of norm near 1, packed as <see cref="PackedVectors"/> describes and not normalised.
/// </summary>
internal static class SchurVectors
{
    private const int PanelWidth = 96;

    // Where matrix products are fast, a panel is solved this many rows at a time, and those reach the rows above by a product.
    private const int BandHeight = 32;

    /// <summary>Overwrites Q with the right eigenvectors of QTQᴴ.</summary>
    /// <param name="t">The Schur form.</param>
    /// <param name="values">The eigenvalue of T at each position.</param>
    /// <param name="q">The Schur vectors, or the identity for the eigenvectors of T itself.</param>
    /// <param name="noise">The size of the rounding errors in T, or zero if they are relative to each eigenvalue.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public static void Right<T>(MatrixView<T> t, ComplexPair<T>[] values, MatrixView<T> q, T noise, Watch watch = default)
        where T : INumberBase<T>
    {
        // A vector of T needs no later column of Q, so the panels go from right to left and take those columns' place.
        int n = t.Rows;
        for (int end = n, start; end > 0; end = start)
        {
            watch.Report(n - end, n);
            start = Math.Max(0, end - PanelWidth);
            start -= start > 0 && values[start - 1].StartsPair ? 1 : 0;
            using Scratch<T> panel = new(end, end - start), product = new(q.Rows, end - start);
            SolvePanel(t, values, start, panel.View, noise, watch);
            Kernel.Gemm(T.One, q[.., ..end], Op.None, panel.View, Op.None, T.Zero, product.View, ProductShape.Banded);
            product.View.CopyTo(q[.., start..end]);
        }
    }

    /// <summary>Overwrites Q with the left eigenvectors y of QTQᴴ, for which yᴴA = λyᴴ. T is destroyed.</summary>
    /// <inheritdoc cref="Right" path="/param"/>
    public static void Left<T>(MatrixView<T> t, ComplexPair<T>[] values, MatrixView<T> q, T noise, Watch watch = default)
        where T : INumberBase<T>
    {
        // With its rows and columns in reverse order, Tᴴ is a Schur form of Aᴴ. Reversing a pair's columns conjugates its vector.
        int last = t.Rows - 1;
        for (int j = 0; j <= last; j++)
        {
            for (int i = 0; i <= Math.Min(j + 1, last - j); i++)
            {
                (t[i, j], t[last - j, last - i]) = (Scalar<T>.Conjugate(t[last - j, last - i]), Scalar<T>.Conjugate(t[i, j]));
            }
        }

        int[] reversed = [.. Enumerable.Range(0, t.Rows).Select(k => last - k)];
        Permutations.GatherColumns(q, reversed);
        Right(t, Array.ConvertAll(reversed, k => values[k].Conjugate()), q, noise, watch);
        Permutations.GatherColumns(q, reversed);
    }

    private static void SolvePanel<T>(
        MatrixView<T> t, ComplexPair<T>[] values, int start, MatrixView<T> panel, T noise, Watch watch)
        where T : INumberBase<T>
    {
        panel.Fill(T.Zero);
        var solvers = new BackSubstitution<T>[panel.Columns];
        for (int end = panel.Rows, top; end > 0; end = top)
        {
            top = Kernel.HasFastProducts<T>() ? Math.Max(0, end - BandHeight) : 0;
            top -= top > 0 && values[top - 1].StartsPair ? 1 : 0;
            SolveBand(top, end);
            int first = Math.Max(0, top - start);
            Kernel.Gemm(-T.One, t[..top, top..end], Op.None, panel[top..end, first..], Op.None, T.One, panel[..top, first..]);
        }

        // The vector of column j starts in row start + j, so the bands below that row pass it by.
        void SolveBand(int top, int end) =>
            Threads.For(panel.Columns, (long)(end - top) * (end - top) * panel.Columns * Kernel.Cost<T>(), j =>
            {
                watch.Check();
                ComplexPair<T> lambda = values[start + j];
                int width = start + j < top ? 0 : PackedVectors.Width(lambda);
                if (width > 0 && start + j < end)
                {
                    T level = Scalar<T>.Max(noise, Scalar<T>.FromInt(4) * Scalar<T>.Epsilon * lambda.Size);
                    solvers[j] = new(t, lambda, panel[.., j..(j + width)], level);
                    solvers[j].Eigenvector(start + j, top);
                }
                else if (width > 0)
                {
                    solvers[j].Solve(end, top);
                }
            });
    }
}
