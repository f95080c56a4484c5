namespace Eigen.Generic;

/// <summary>
/// Eigenvectors of a real symmetric tridiagonal matrix of norm near 1: tear it in two by a change of rank one, solve the halves,
/// and put the change back (Cuppen 1981).
/// </summary>
/// <param name="d">The diagonal, and then the eigenvalues, in no order.</param>
/// <param name="e">The subdiagonal, which is destroyed.</param>
/// <param name="z">The identity, and then the eigenvectors.</param>
internal sealed class DivideAndConquer<T>(T[] d, T[] e, Matrix<T> z)
    where T : INumberBase<T>
{
    private const int Leaf = 24;
    private const int PanelWidth = 96;
    private readonly Matrix<T> _old = new(d.Length, d.Length);

    /// <summary>
    /// Which halves of a column of the two halves' eigenvectors are not zero, in the order the product wants them.
    /// </summary>
    private enum Support
    {
        Upper,
        Both,
        Lower,
    }

    /// <summary>
    /// Whether the method pays at this order, and the type has the range for it: the secular equation reaches ε⁴.
    /// </summary>
    public static bool Suits(int order) =>
        order > Leaf && Scalar<T>.Traits.MinExponent <= 5L * Scalar<T>.ILogB(Scalar<T>.Epsilon);

    /// <summary>Solves for rows <paramref name="low"/> to <paramref name="high"/> − 1. False if QR fails on a leaf.</summary>
    public bool Solve(int low, int high, int maxIterations, Watch watch)
    {
        if (high - low <= Leaf)
        {
            var leaf = new SymmetricQr<T>(d.AsSpan(low..high), e.AsSpan(low..(high - 1)), z[low..high, low..high]);
            return leaf.Run(maxIterations, watch.Silent) == 0;
        }

        int middle = (low + high) / 2;
        T coupling = e[middle - 1];
        d[middle - 1] -= T.Abs(coupling);
        d[middle] -= T.Abs(coupling);
        if (!Solve(low, middle, maxIterations, watch.Stage(0, 0.2)) || !Solve(middle, high, maxIterations, watch.Stage(0.2, 0.4)))
        {
            return false;
        }

        Merge(low, middle - low, z[low..high, low..high], coupling, watch.Stage(0.4, 1));
        return true;
    }

    private void Merge(int low, int half, MatrixView<T> vectors, T coupling, Watch watch)
    {
        int n = vectors.Rows;
        T sign = Scalar<T>.Phase(coupling);
        T[] u = [.. Enumerable.Range(0, n).Select(j => j < half ? vectors[half - 1, j] : sign * vectors[half, j])];
        Support[] support = [.. Enumerable.Range(0, n).Select(j => j < half ? Support.Upper : Support.Lower)];
        int[] kept = Deflate(low, u, T.Abs(coupling), vectors, support);
        var equation = new SecularEquation<T>(
            Array.ConvertAll(kept, j => d[low + j]), Array.ConvertAll(kept, j => u[j]), T.Abs(coupling), watch);

        // With the columns grouped by support, each half of the product skips the columns that are zero there.
        int[] grouped = Permutations.Sorting(kept.Length, (i, j) => support[kept[i]] - support[kept[j]]);
        Range upper = ..kept.Count(j => support[j] != Support.Lower), lower = kept.Count(j => support[j] == Support.Upper)..;
        MatrixView<T> old = _old[..n, ..kept.Length];
        for (int k = 0; k < kept.Length; k++)
        {
            vectors.Column(kept[grouped[k]]).CopyTo(old.Column(k));
        }

        for (int start = 0; start < kept.Length; start += PanelWidth)
        {
            watch.Report(start, kept.Length);
            int width = Math.Min(PanelWidth, kept.Length - start);
            using Scratch<T> panel = new(kept.Length, width), product = new(n, width);
            for (int k = 0; k < width; k++)
            {
                equation.Vector(start + k, grouped, panel.View.Column(k));
            }

            Kernel.Gemm(T.One, old[..half, upper], Op.None, panel.View[upper, ..], Op.None, T.Zero, product.View[..half, ..]);
            Kernel.Gemm(T.One, old[half.., lower], Op.None, panel.View[lower, ..], Op.None, T.Zero, product.View[half.., ..]);
            for (int k = 0; k < width; k++)
            {
                product.View.Column(k).CopyTo(vectors.Column(kept[start + k]));
                d[low + kept[start + k]] = equation.Root(start + k);
            }
        }
    }

    /// <summary>
    /// Sets aside the eigenpairs that the change leaves as they are: where u is negligible, or can be made so by rotating two
    /// vectors whose eigenvalues are close. Returns the others, by increasing eigenvalue.
    /// </summary>
    private int[] Deflate(int low, T[] u, T rho, MatrixView<T> vectors, Support[] support)
    {
        Span<T> values = d.AsSpan(low, u.Length);
        T size = Scalar<T>.Max(Scalar<T>.Max(rho, Kernel.MaxAbs<T>(values)), Scalar<T>.Sqrt(Scalar<T>.Epsilon));
        T tolerance = Scalar<T>.Two * Scalar<T>.Epsilon * size;
        var kept = new Stack<int>(u.Length);
        foreach (int j in Permutations.Sorting(u.Length, (i, j) => Scalar<T>.Compare(d[low + i], d[low + j])))
        {
            if (Scalar<T>.LessOrEqual(rho * T.Abs(u[j]), tolerance))
            {
                continue;
            }

            if (kept.TryPeek(out int i) && Rotation<T>.Annihilating(u[j], u[i], out T length) is var g
                && Scalar<T>.LessOrEqual(T.Abs((values[j] - values[i]) * g.C * g.S), tolerance))
            {
                T change = g.S * g.S * (values[j] - values[i]);
                (values[i], values[j], u[j]) = (values[i] + change, values[j] - change, length);
                support[j] = support[i] == support[j] ? support[j] : Support.Both;
                g.ApplyRight(vectors, j, kept.Pop());
            }

            kept.Push(j);
        }

        return [.. kept.Reverse()];
    }
}
