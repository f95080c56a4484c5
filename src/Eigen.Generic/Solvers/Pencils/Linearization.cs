namespace Eigen.Generic;

/// <summary>
/// The scaled pencil that stands for (P₀ + λP₁ + … + λᵈPᵈ)x = 0, and the way back from it. For d = 1 it is the pencil itself.
/// </summary>
/// <remarks>
/// With wₖ the least concave function above the exponents of the norms of the Pₖ, the unknowns are zₖ = λᵏ·radix^wₖ·x for k &lt;
/// d. The first block row is the equation, and the others say how each zₖ follows from the one before. Then A is well scaled, and
/// B carries all the differences of size, as a graded diagonal (Van Barel and Tisseur 2018). Where the norms form a geometric
/// sequence, this is the usual scaling of λ (Fan, Lin and Van Dooren 2004).
/// </remarks>
internal sealed class Linearization<T>
    where T : INumberBase<T>
{
    private readonly Equilibration _scaling;
    private readonly int _order, _degree;

    /// <param name="coefficients">P₀, P₁, …</param>
    /// <param name="scaling">The scaling of their rows and columns.</param>
    /// <param name="size">If given, w is the straight line that suits the eigenvalues with this exponent, and only those.</param>
    public Linearization(Matrix<T>[] coefficients, Equilibration scaling, int? size = null)
    {
        (_scaling, _order, _degree) = (scaling, coefficients[0].Rows, coefficients.Length - 1);
        (int n, int d) = (_order, _degree);
        Require.DenseSize((int)Math.Min(int.MaxValue, (long)n * d), (int)Math.Min(int.MaxValue, (long)n * d));
        (A, B) = (new(n * d, n * d), new(n * d, n * d));

        // The blocks of unknowns run from the highest power down, so that B's diagonal increases.
        MatrixView<T> Block(int k) => k == d ? B[..n, ..n] : A[..n, ((d - 1 - k) * n)..((d - k) * n)];
        var exponents = new int?[d + 1];
        for (int k = 0; k <= d; k++)
        {
            coefficients[k].View.CopyTo(Block(k));
            exponents[k] = T.IsZero(Kernel.MaxAbs(Block(k))) ? null
                : scaling.IsScaled ? Scaling.Normalize(Block(k), (i, j) => scaling.Rows[i] + scaling.Columns[j])
                : Scaling.Normalize(Block(k));
        }

        int[] w = ConcaveHull(exponents);
        if (size is int slope)
        {
            int top = w.Select((height, k) => height + k * slope).Max();
            w = [.. w.Select((_, k) => top - k * slope)];
        }

        Spread = (w[1] - w[0]) - (w[d] - w[d - 1]);
        Exponent = Enumerable.Range(0, d).Min(k => w[k] - w[k + 1]);
        for (int k = 0; k < d; k++)
        {
            Scaling.Apply(Block(k), (exponents[k] ?? w[k]) - w[k]);
        }

        Scaling.Apply(Block(d), Exponent + (exponents[d] ?? w[d]) - w[d - 1]);
        for (int j = 0; j < n; j++)
        {
            Kernel.Scale(-T.One, Block(d).Column(j));
        }

        for (int i = n; i < n * d; i++)
        {
            int k = d - 1 - i / n;
            (A[i, i - n], B[i, i]) = (T.One, Scalar<T>.ScaleB(T.One, Exponent + w[k + 1] - w[k]));
        }
    }

    public Matrix<T> A { get; }

    public Matrix<T> B { get; }

    /// <summary>The eigenvalues of the problem are those of the pencil times the radix to this power.</summary>
    public int Exponent { get; }

    /// <summary>The exponent of the ratio of the largest eigenvalues to the smallest, as far as the norms tell.</summary>
    public int Spread { get; }

    /// <summary>The most bits that the way back can cost a vector.</summary>
    public double ScalingBits => Math.Log2(T.Radix)
        * (Spread + Math.Max(_scaling.Rows.Max() - _scaling.Rows.Min(), _scaling.Columns.Max() - _scaling.Columns.Min()));

    /// <summary>The normal rank of the problem, from that of the pencil.</summary>
    public int NormalRank(int ofPencil) => Math.Max(0, ofPencil - (_degree - 1) * _order);

    /// <summary>Writes the unit right eigenvector of the problem, from the largest block of that of the pencil.</summary>
    public void ToRight(MatrixView<T> z, MatrixView<T> x)
    {
        int first = Enumerable.Range(0, _degree).Select(k => k * _order)
            .MaxBy(i => Kernel.MaxAbs(z[i..(i + _order), ..]), Comparer<T>.Create(Scalar<T>.Compare));
        Unscale(z[first..(first + _order), ..], x, _scaling.Columns);
    }

    /// <summary>Writes the unit left eigenvector of the problem, which is the first block of that of the pencil.</summary>
    public void ToLeft(MatrixView<T> z, MatrixView<T> y) => Unscale(z[.._order, ..], y, _scaling.Rows);

    private static void Unscale(MatrixView<T> from, MatrixView<T> to, int[] exponents)
    {
        from.CopyTo(to);
        Scaling.ApplyToRows(to, i => exponents[i]);
        to[0, 0] = T.IsZero(Kernel.MaxAbs(to)) ? T.One : to[0, 0];
        PackedVectors.Normalize(to);
    }

    /// <summary>
    /// The least concave function above some points, rounded. Beyond the first and the last of them it goes straight on.
    /// </summary>
    private static int[] ConcaveHull(int?[] heights)
    {
        List<(int X, double Y)> corners = [];
        for (int k = 0; k < heights.Length; k++)
        {
            if (heights[k] is int height)
            {
                while (corners.Count > 1 && OnLine(corners.Count - 2, k) <= height)
                {
                    corners.RemoveAt(corners.Count - 1);
                }

                corners.Add((k, height));
            }
        }

        return [.. Enumerable.Range(0, heights.Length).Select(k => (int)Math.Round(corners.Count < 2
            ? corners.FirstOrDefault().Y
            : OnLine(Math.Clamp(corners.FindLastIndex(corner => corner.X <= k), 0, corners.Count - 2), k)))];

        double OnLine(int i, int x) =>
            corners[i].Y + (corners[i + 1].Y - corners[i].Y) * (x - corners[i].X) / (corners[i + 1].X - corners[i].X);
    }
}
