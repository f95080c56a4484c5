namespace Eigen.Exact;

/// <summary>A regular pencil that has all the finite eigenvalues of another one, which may be singular.</summary>
/// <param name="Core">The regular pencil.</param>
/// <param name="InfiniteOutside">The infinite eigenvalues of the other pencil that the core does not have.</param>
/// <param name="NormalRank">The normal rank of the other pencil.</param>
internal sealed record RegularPart(ExactPencil Core, int InfiniteOutside, int NormalRank)
{
    /// <summary>
    /// A determinant that is not zero modulo a prime proves a pencil regular. Any other goes down Van Dooren's staircase, in
    /// which every rank is exact.
    /// </summary>
    /// <param name="pencil">The pencil.</param>
    /// <param name="watch">Cancellation.</param>
    /// <param name="beforeStaircase">Is called before that costly work starts, and may refuse it by throwing.</param>
    public static RegularPart Of(ExactPencil pencil, Watch watch, Action? beforeStaircase = null)
    {
        if (pencil.Order == 0 || pencil.Image(PrimeField.All.First()) is not null)
        {
            return new(pencil, 0, pencil.Order);
        }

        beforeStaircase?.Invoke();

        // A complex entry becomes a real 2×2 block. Echelon forms keep that pattern, so each count is just doubled.
        int size = pencil.IsReal ? 1 : 2;
        (Matrix<Rational> a, Matrix<Rational> b) = (Realified(pencil.A, size), Realified(pencil.B, size));
        int infinite = Descend(ref a, ref b, watch), nullity = a.Rows - a.Columns;
        if (nullity > 0)
        {
            (a, b) = (a.Transpose(), b.Transpose());
            Descend(ref a, ref b, watch);
            (a, b) = (a.Transpose(), b.Transpose());
        }

        return new(new(Complexified(a, size), Complexified(b, size)), infinite / size, pencil.Order - nullity / size);
    }

    /// <summary>The number of infinite eigenvalues, given the degree of the determinant of the core.</summary>
    public int Infinite(int degree) => InfiniteOutside + Core.Order - degree;

    /// <summary>
    /// Removes the null vectors of B, and the rows that A maps them to, until B has none. Returns the number of infinite
    /// eigenvalues that went with them.
    /// </summary>
    private static int Descend(ref Matrix<Rational> a, ref Matrix<Rational> b, Watch watch)
    {
        // Each null vector fewer than the rows of the step before ends a Jordan chain, as long as the steps so far.
        for (int step = 0, infinite = 0, removedRows = 0; ; step++)
        {
            Matrix<Rational> kernel = NullSpace(b, watch);
            infinite += step * (removedRows - kernel.Columns);
            if (kernel.Columns == 0)
            {
                return infinite;
            }

            // In an echelon basis each vector ends at its free variable, and the other unit vectors complete it.
            int[] kept = [.. Enumerable.Range(0, b.Columns).Except(
                Enumerable.Range(0, kernel.Columns).Select(j => kernel.Column(j).LastIndexOfAnyExcept(Rational.Zero)))];
            Matrix<Rational> rows = NullSpace(Product(a, kernel, watch).Transpose(), watch).Transpose();
            removedRows = a.Rows - rows.Rows;
            (a, b) = (Product(rows, Columns(a, kept), watch), Product(rows, Columns(b, kept), watch));
        }
    }

    private static Matrix<Rational> NullSpace(Matrix<Rational> m, Watch watch) =>
        m.AsSpan().IsEmpty ? Matrix.Identity<Rational>(m.Columns) : ModularElimination.NullSpace(m, watch.Silent);

    private static Matrix<Rational> Product(Matrix<Rational> x, Matrix<Rational> y, Watch watch) =>
        x.AsSpan().IsEmpty || y.AsSpan().IsEmpty ? new(x.Rows, y.Columns) : ExactProducts.Multiply(x, y, watch.Silent);

    private static Matrix<Rational> Columns(Matrix<Rational> m, int[] kept) =>
        Matrix.Create(m.Rows, kept.Length, (i, j) => m[i, kept[j]]);

    private static Matrix<Rational> Realified(ExactMatrix m, int size) => size == 1 ? m.Real : Matrix.Create(
        2 * m.Order, 2 * m.Order,
        (i, j) => i % 2 == j % 2 ? m.Real[i / 2, j / 2] : (i % 2 - j % 2) * (m.Imaginary?[i / 2, j / 2] ?? Rational.Zero));

    private static ExactMatrix Complexified(Matrix<Rational> m, int size) => size == 1 ? new(m) : ExactMatrix.Of(
        Matrix.Create(m.Rows / 2, m.Rows / 2, (i, j) => new ComplexNumber<Rational>(m[2 * i, 2 * j], m[2 * i + 1, 2 * j])));
}
