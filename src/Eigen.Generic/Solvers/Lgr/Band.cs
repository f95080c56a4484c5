namespace Eigen.Generic;

/// <summary>
/// A square matrix whose entries lie near the diagonal, in O(n·width) memory. Its view is addressed like a dense matrix,
/// but only within <see cref="Width"/> of the diagonal; a band as wide as the matrix is plain dense storage.
/// </summary>
internal sealed class Band<T>
    where T : INumberBase<T>
{
    private Band(int order, int width, int depth, int[] rowEnds)
    {
        (Order, Depth, RowEnds) = (order, depth, rowEnds);
        Allocate(width);
    }

    public int Order { get; }

    /// <summary>The number of stored diagonals on each side of the main one.</summary>
    public int Width { get; private set; }

    public MatrixView<T> View { get; private set; }

    /// <summary>The number of subdiagonals that may be nonzero: 1 for a Hessenberg matrix.</summary>
    public int Depth { get; set; }

    /// <summary>
    /// Row i is zero from column RowEnds[i] on. RowEnds[i] exceeds i, and never decreases from one row to the next.
    /// </summary>
    public int[] RowEnds { get; }

    /// <summary>The number of diagonals on either side that hold the entries, which may be far fewer than are stored.</summary>
    public int UsedWidth => Enumerable.Range(0, Order).Select(i => RowEnds[i] - 1 - i).Append(Depth).Max();

    public bool IsTridiagonal => UsedWidth <= 1;

    public ref T this[int row, int column] => ref View[row, column];

    /// <summary>
    /// The matrix with <paramref name="depth"/> subdiagonals whose row i ends before column <c>rowEnd(i)</c>. The function
    /// <paramref name="entry"/> is called only inside that shape.
    /// </summary>
    public static Band<T> Create(int order, int depth, Func<int, int> rowEnd, Func<int, int, T> entry)
    {
        int[] rowEnds = [.. Enumerable.Range(0, order).Select(i => Math.Min(order, rowEnd(i)))];
        var band = new Band<T>(order, rowEnds.Select((end, i) => end - 1 - i).Append(depth).Max(), depth, rowEnds);
        foreach ((int i, int j) in band.Positions(0, order))
        {
            band[i, j] = entry(i, j);
        }

        return band;
    }

    public static Band<T> From(Tridiagonal<T> a) =>
        Create(a.Rows, 1, i => i + 2, (i, j) => i == j ? a.Diagonal[i] : i > j ? a.Lower[j] : a.Upper[i]);

    /// <summary>A copy of a square matrix: on its three diagonals if it has no other entries, and dense otherwise.</summary>
    public static Band<T> From(Matrix<T> a) =>
        Tridiagonal<T>.From(a) is { } diagonals ? From(diagonals) : Create(a.Rows, a.Rows - 1, _ => a.Rows, (i, j) => a[i, j]);

    /// <summary>
    /// A copy of the diagonal block of the rows and columns from <paramref name="start"/> up to <paramref name="end"/>.
    /// </summary>
    public Band<T> Block(int start, int end) =>
        Create(end - start, Depth, i => RowEnds[start + i] - start, (i, j) => this[start + i, start + j]);

    public Band<T> Clone() => Block(0, Order);

    /// <summary>
    /// The mirror image in the antidiagonal, which is similar to the matrix and swaps its left and right vectors.
    /// </summary>
    public Band<T> Flip()
    {
        int[] tops = Tops();
        return Create(Order, Depth, i => Order - tops[Order - 1 - i], (i, j) => this[Order - 1 - j, Order - 1 - i]);
    }

    /// <summary>For each column, the first row that may be nonzero.</summary>
    public int[] Tops()
    {
        int[] tops = new int[Order];
        for (int j = 0, i = 0; j < Order; j++)
        {
            while (RowEnds[i] <= j)
            {
                i++;
            }

            tops[j] = i;
        }

        return tops;
    }

    /// <summary>Overwrites the diagonal block at <paramref name="start"/>, which nothing couples to the rest.</summary>
    public void SetBlock(int start, Band<T> block)
    {
        Widen(block.Width);
        foreach ((int i, int j) in Positions(start, start + block.Order))
        {
            this[i, j] = T.Zero;
        }

        foreach ((int i, int j) in block.Positions(0, block.Order))
        {
            this[start + i, start + j] = block[i, j];
            RowEnds[start + i] = start + block.RowEnds[i];
        }
    }

    /// <summary>Makes room for at least <paramref name="width"/> diagonals on each side. Earlier views go stale.</summary>
    public void Widen(int width)
    {
        if (Math.Min(width, Order - 1) <= Width)
        {
            return;
        }

        (MatrixView<T> old, int oldWidth) = (View, Width);
        Allocate(Math.Max(width, Width + Width / 2));
        for (int j = 0; j < Order; j++)
        {
            Range rows = Math.Max(0, j - oldWidth)..Math.Min(Order, j + oldWidth + 1);
            old[rows, j..(j + 1)].CopyTo(View[rows, j..(j + 1)]);
        }
    }

    /// <summary>
    /// Mx or Mᵀx, for the diagonal block M from <paramref name="start"/> up to <paramref name="end"/>. Both vectors leave
    /// out trailing zeros, so the cost follows their length and not the order.
    /// </summary>
    public T[] Multiply(int start, int end, ReadOnlySpan<T> x, bool transposed)
    {
        int last = start + x.Length;
        T[] product = new T[Math.Min(end, transposed ? RowEnds[last - 1] : last + Depth) - start];
        product.AsSpan().Fill(T.Zero);
        for (int i = start; i < (transposed ? last : start + product.Length); i++)
        {
            for (int j = Math.Max(start, i - Depth); j < Math.Min(RowEnds[i], transposed ? end : last); j++)
            {
                product[(transposed ? j : i) - start] += this[i, j] * x[(transposed ? i : j) - start];
            }
        }

        return product;
    }

    /// <summary>The largest |re| + |im| of an entry.</summary>
    public T MaxAbs() =>
        Positions(0, Order).Aggregate(T.Zero, (max, at) => Scalar<T>.Max(max, Scalar<T>.Abs1(this[at.Row, at.Column])));

    public Band<T> Map(Func<T, T> function) => Create(Order, Depth, i => RowEnds[i], (i, j) => function(this[i, j]));

    public Matrix<T> ToMatrix() => Matrix.Create(Order, Order, (i, j) => i - j <= Depth && j < RowEnds[i] ? this[i, j] : T.Zero);

    private IEnumerable<(int Row, int Column)> Positions(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            for (int j = Math.Max(start, i - Depth); j < Math.Min(end, RowEnds[i]); j++)
            {
                yield return (i, j);
            }
        }
    }

    // Entry [i, j] is stored at width + i + 2·width·j. This is LAPACK's band storage, with 2·width + 1 places for each column,
    // read with a stride one shorter, so that a dense view addresses the band by its true row and column.
    private void Allocate(int width)
    {
        bool dense = 2 * width + 1 >= Order;
        T[] storage = new Matrix<T>(dense ? Order : 2 * width + 1, Order).View.Storage;
        (Width, View) = dense
            ? (Math.Max(0, Order - 1), new MatrixView<T>(storage, 0, Order, Order, Order))
            : (width, new MatrixView<T>(storage, width, Order, Order, 2 * width));
    }
}
