namespace Eigen.Generic;

/// <summary>
/// The step of divide and conquer that joins two solved halves: it diagonalises D + ρuuᵀ, or finds the SVD of D with the row u in
/// place of a zero one, and multiplies the halves' vectors by the result. The whole matrix has a norm near 1.
/// </summary>
/// <remarks>
/// The vectors of the first half are zero from row <c>split</c> on, and those of the second half above it. They may have any
/// number of rows, so a caller that wants only values passes just the rows that later merges need.
/// </remarks>
/// <typeparam name="T">A real number type.</typeparam>
internal sealed class RankOneMerge<T>
    where T : INumberBase<T>
{
    // The new vectors are made this many at a time: enough for a fast matrix product, and few enough to stay in the cache.
    private const int PanelWidth = 96;

    private readonly T[] _d, _u;
    private readonly Support[] _support;
    private readonly int _split;

    /// <param name="d">The values of the halves.</param>
    /// <param name="u">The vector of the change, which is overwritten.</param>
    /// <param name="half">How many values belong to the first half.</param>
    /// <param name="split">How many rows of the vectors belong to the first half.</param>
    public RankOneMerge(ReadOnlySpan<T> d, T[] u, int half, int split)
    {
        (_d, _u, _split, _support) = (d.ToArray(), u, split, new Support[u.Length]);
        _support.AsSpan(half).Fill(Support.Lower);
    }

    /// <summary>Which halves of a vector are not zero, in the order that the product wants them.</summary>
    private enum Support
    {
        Upper,
        Both,
        Lower,
    }

    /// <summary>The eigenvalues of D + ρuuᵀ, each in the place of its vector. Some workspace holds the old vectors.</summary>
    public T[] Eigenvalues(T rho, MatrixView<T> vectors, MatrixView<T> work, Watch watch)
    {
        int[] kept = Deflate(rho, Tolerance(rho), except: -1, vectors, default);
        var equation = new SecularEquation<T>(Pick(_d, kept), Pick(_u, kept), rho, squared: false, watch);
        Multiply(vectors, kept, equation, left: false, work, watch);
        return Roots(kept, equation);
    }

    /// <summary>The singular values of D, whose entry <paramref name="row"/> is zero, with u put in that row.</summary>
    /// <remarks>The squares of those values are the eigenvalues of D² + uuᵀ (Gu and Eisenstat 1995).</remarks>
    public T[] SingularValues(int row, MatrixView<T> left, MatrixView<T> right, MatrixView<T> work, Watch watch)
    {
        // The pole at zero is never set aside. A negligible change keeps its weight from vanishing, and the others clear of it.
        T tolerance = Tolerance(Kernel.MaxAbs<T>(_u));
        int[] kept = [row, .. Deflate(T.One, tolerance, row, left, right)];
        (_u[row], _support[row]) = (Scalar<T>.Less(T.Abs(_u[row]), tolerance) ? tolerance : _u[row], Support.Both);
        if (kept.Length > 1)
        {
            _d[kept[1]] = Scalar<T>.Max(_d[kept[1]], tolerance);
        }

        var equation = new SecularEquation<T>(Pick(_d, kept), Pick(_u, kept), T.One, squared: true, watch);
        Multiply(left, kept, equation, left: true, work, watch.Stage(0, 0.5));
        Multiply(right, kept, equation, left: false, work, watch.Stage(0.5, 1));
        return Roots(kept, equation);
    }

    private static T[] Pick(T[] x, int[] places) => Array.ConvertAll(places, j => x[j]);

    /// <summary>What is negligible beside D and the change. Its floor keeps the secular equation within the range.</summary>
    private T Tolerance(T change) => Scalar<T>.Two * Scalar<T>.Epsilon
        * Scalar<T>.Max(Scalar<T>.Max(change, Kernel.MaxAbs<T>(_d)), Scalar<T>.Sqrt(Scalar<T>.Epsilon));

    /// <summary>
    /// Sets aside the values that the change leaves as they are: where u is negligible, or can be made so by rotating two vectors
    /// whose values are close. Returns the others in increasing order, in which they lie over two tolerances apart.
    /// </summary>
    private int[] Deflate(T rho, T tolerance, int except, MatrixView<T> vectors, MatrixView<T> otherVectors)
    {
        (T[] d, T[] u, int[] kept, int count) = (_d, _u, new int[_d.Length], 0);
        foreach (int j in Permutations.Sorting(d.Length, (i, j) => Scalar<T>.Compare(d[i], d[j])))
        {
            if (j == except || Scalar<T>.LessOrEqual(rho * T.Abs(u[j]), tolerance))
            {
                continue;
            }

            if (count > 0 && kept[count - 1] is var i && Rotation<T>.Annihilating(u[j], u[i], out T length) is var g
                && Scalar<T>.LessOrEqual(T.Abs((d[j] - d[i]) * g.C * g.S), tolerance))
            {
                T change = g.S * g.S * (d[j] - d[i]);
                (d[i], d[j], u[j]) = (d[i] + change, d[j] - change, length);
                _support[j] = _support[i] == _support[j] ? _support[j] : Support.Both;
                g.ApplyRight(vectors, j, i);
                g.ApplyRight(otherVectors, j, i);
                count--;
            }

            kept[count++] = j;
        }

        return kept[..count];
    }

    private T[] Roots(int[] kept, SecularEquation<T> equation)
    {
        for (int k = 0; k < kept.Length; k++)
        {
            _d[kept[k]] = equation.Root(k);
        }

        return _d;
    }

    /// <summary>Replaces the kept vectors with their combinations by the equation's vectors.</summary>
    private void Multiply(
        MatrixView<T> vectors, int[] kept, SecularEquation<T> equation, bool left, MatrixView<T> work, Watch watch)
    {
        if (vectors.Rows == 0)
        {
            return;
        }

        // With the columns grouped by support, each half of the product skips the columns that are zero there.
        int[] grouped = Permutations.Sorting(kept.Length, (i, j) => _support[kept[i]] - _support[kept[j]]);
        Range upper = ..kept.Count(j => _support[j] != Support.Lower), lower = kept.Count(j => _support[j] == Support.Upper)..;
        MatrixView<T> old = work[..vectors.Rows, ..kept.Length];
        for (int k = 0; k < kept.Length; k++)
        {
            vectors.Column(kept[grouped[k]]).CopyTo(old.Column(k));
        }

        for (int start = 0; start < kept.Length; start += PanelWidth)
        {
            watch.Report(start, kept.Length);
            int width = Math.Min(PanelWidth, kept.Length - start);
            using Scratch<T> panel = new(kept.Length, width), product = new(vectors.Rows, width);
            equation.Vectors(start, grouped, left, panel.View);
            Kernel.Gemm(T.One, old[.._split, upper], Op.None, panel.View[upper, ..], Op.None, T.Zero, product.View[.._split, ..]);
            Kernel.Gemm(T.One, old[_split.., lower], Op.None, panel.View[lower, ..], Op.None, T.Zero, product.View[_split.., ..]);
            for (int k = 0; k < width; k++)
            {
                product.View.Column(k).CopyTo(vectors.Column(kept[start + k]));
            }
        }
    }
}
