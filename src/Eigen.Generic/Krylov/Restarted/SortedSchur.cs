namespace Eigen.Generic;

/// <summary>
/// A Schur form QᴴHQ of the projection in a Krylov decomposition, with the wanted Ritz values first. Entry j of bᵀQ is the
/// residual of Schur vector j.
/// </summary>
internal sealed class SortedSchur<T>
    where T : INumberBase<T>
{
    // Its multiples spread over the unit interval as evenly as any can.
    private const double GoldenRatio = 1.618033988749895;
    private const double LeastShare = 0.2, MostShare = 0.6;

    /// <param name="space">The decomposition, which is left alone.</param>
    /// <param name="first">How many leading rows and columns of H to leave out.</param>
    /// <param name="isHermitian">
    /// Whether only the lower triangle counts. It holds the coefficients of Lanczos' recurrence.
    /// </param>
    /// <param name="sort">Given the Ritz values, their positions in the order wanted.</param>
    /// <param name="solver">The dense solvers.</param>
    public SortedSchur(
        KrylovDecomposition<T> space, int first, bool isHermitian, Func<ComplexPair<T>[], int[]> sort, ProjectionSolver solver)
    {
        Matrix<T> h = space.H[first.., first..].ToMatrix();
        (Form, Q) = isHermitian ? Diagonalize(h, sort, solver) : Triangularize(h, sort, solver);
        Values = new SchurView<T>(Form, Q).Values();
        Coupling = space.Coupling[.., first..].ToMatrix() * Q;
    }

    public int Order => Form.Rows;

    public Matrix<T> Form { get; }

    public Matrix<T> Q { get; }

    /// <summary>bᵀQ, as a matrix of one row.</summary>
    public Matrix<T> Coupling { get; }

    public ComplexPair<T>[] Values { get; }

    /// <summary>The count, or one more if it would cut through the block of a conjugate pair.</summary>
    public static int WholeBlocks(MatrixView<T> form, int count) =>
        count > 0 && count < form.Rows && !T.IsZero(form[count, count - 1]) ? count + 1 : count;

    /// <inheritdoc cref="WholeBlocks"/>
    public int Whole(int count) => WholeBlocks(Form, count);

    /// <summary>The residual of Schur vector j.</summary>
    public T Residual(int j) => Scalar<T>.Magnitude(Coupling[0, j]);

    /// <summary>How many leading Schur vectors, in whole blocks, have residuals within the threshold.</summary>
    public int CountConverged(T threshold)
    {
        int count = Enumerable.Range(0, Order).TakeWhile(j => Scalar<T>.LessOrEqual(Residual(j), threshold)).Count();
        return Whole(count) == count ? count : count - 1;
    }

    /// <summary>
    /// The mean fraction of the way, in digits, that the wanted residuals have come from the norm to the threshold.
    /// </summary>
    public double Progress(int wanted, T threshold, T norm) => Enumerable.Range(0, wanted).Average(j =>
        Scalar<T>.LessOrEqual(Residual(j), threshold) ? 1 : Math.Clamp(
            (Scaling.Exponent(norm) - Scaling.Exponent(Residual(j)))
                / (1.0 + Scaling.Exponent(norm) - Scaling.Exponent(threshold)), 0, 1));

    /// <summary>
    /// How many vectors a restart keeps: the wanted, and a share of the others. With a fixed share the values that are dropped
    /// settle into a pattern, and every cycle damps the same few points of the spectrum. So the share varies.
    /// </summary>
    public int RestartSize(int wanted, int restarts)
    {
        double share = LeastShare + (MostShare - LeastShare) * (restarts * GoldenRatio % 1);
        return Whole(Math.Min(Order, Math.Max(wanted, Math.Min(Order - 3, wanted + (int)(share * (Order - wanted))))));
    }

    private static (Matrix<T> Form, Matrix<T> Q) Diagonalize(
        Matrix<T> h, Func<ComplexPair<T>[], int[]> sort, ProjectionSolver solver)
    {
        for (int j = 0; j < h.Rows; j++)
        {
            h[j, j] = Scalar<T>.RealPart(h[j, j]);
        }

        (T[] values, Matrix<T> q) = solver.Diagonalize(h);
        int[] order = sort([.. values]);
        Permutations.GatherColumns(q.View, order);
        return (Matrix.FromDiagonal<T>(Array.ConvertAll(order, k => values[k])), q);
    }

    private static (Matrix<T> Form, Matrix<T> Q) Triangularize(
        Matrix<T> h, Func<ComplexPair<T>[], int[]> sort, ProjectionSolver solver)
    {
        Matrix<T> q = solver.Triangularize(h).Q;
        var form = new SchurView<T>(h, q);
        Reorder(form, sort(form.Values()), solver.Watch);
        return (h, q);
    }

    /// <summary>
    /// Swaps neighbouring blocks that are out of order. Two that are too close to swap exchange their ranks instead.
    /// </summary>
    private static void Reorder(SchurView<T> form, int[] order, Watch watch)
    {
        int[] ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        for (int k = 0; k < ranks.Length;)
        {
            int top = Math.Max(0, k - form.BlockSizeBefore(k)), end = k + form.BlockSize(k);
            (int upper, int lower) = (Math.Min(ranks[top], ranks[Math.Max(top, k - 1)]), Math.Min(ranks[k], ranks[end - 1]));
            if (k == 0 || upper <= lower)
            {
                k = end;
                continue;
            }

            watch.Check();
            int middle = form.MoveUp(k, top) ? top + end - k : k;
            ranks.AsSpan(top..middle).Fill(lower);
            ranks.AsSpan(middle..end).Fill(upper);
            k = top;
        }
    }
}
