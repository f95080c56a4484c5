namespace Eigen.Generic;

/// <summary>
/// The SVD of a real upper bidiagonal matrix of norm near 1: take out a middle row, solve the parts above and below it, and put
/// the row back (Gu and Eisenstat 1995). The errors are about ε times the norm.
/// </summary>
/// <remarks>
/// Every block but the last has one column more than it has rows. Once it is solved, that last column of V is a null vector.
/// <code>
///   d e
///     d e        the block above
///       d e      the row that is taken out
///         d e
///           d    the block below
/// </code>
/// </remarks>
/// <typeparam name="T">A real number type.</typeparam>
internal sealed class BidiagonalDivideAndConquer<T>
    where T : INumberBase<T>
{
    // Up to this order a block is quicker by the QR iteration.
    private const int Leaf = 24;

    private readonly T[] _d, _e;
    private readonly MatrixView<T> _u, _work;
    private readonly HalfVectors<T> _v;

    /// <param name="d">The diagonal, and then the singular values, in no order.</param>
    /// <param name="e">The superdiagonal, which is left alone.</param>
    /// <param name="u">Zeros, and then the left vectors. It has no rows if the vectors are not wanted.</param>
    /// <param name="v">The same for the right vectors.</param>
    public BidiagonalDivideAndConquer(T[] d, T[] e, MatrixView<T> u, MatrixView<T> v)
    {
        (_d, _e, _u, _v) = (d, e, u, new(v));
        _work = Matrix<T>.Unfilled(_v.Rows, d.Length);
    }

    /// <summary>Whether the method pays at this order, and the type has the range for it: the slopes reach ε⁻⁷.</summary>
    public static bool Suits(int order, bool vectors) =>
        SecularEquation<T>.Pays(order, Leaf, vectors) && Scalar<T>.Traits.MinExponent <= 8L * Scalar<T>.ILogB(Scalar<T>.Epsilon);

    /// <summary>Solves for rows <paramref name="low"/> to <paramref name="high"/> − 1.</summary>
    public void Solve(int low, int high, Watch watch)
    {
        if (high - low <= Leaf)
        {
            SolveLeaf(low, high, watch.Silent);
            return;
        }

        int middle = (low + high) / 2;
        Solve(low, middle, watch.Stage(0, 0.2));
        Solve(middle + 1, high, watch.Stage(0.2, 0.4));
        Merge(low, middle, high, watch.Stage(0.4, 1));
    }

    /// <summary>The end of the columns of a block whose rows end at <paramref name="high"/>.</summary>
    private int End(int high) => Math.Min(high + 1, _d.Length);

    private MatrixView<T> Left(int low, int high) => _u[_u.Rows > 0 ? low..high : .., low..high];

    private void SolveLeaf(int low, int high, Watch watch)
    {
        (T[] d, T[] e) = (_d[low..high], _e[low..(high - 1)]);
        MatrixView<T> u = Left(low, high), v = _v.Start(low, End(high));
        u.SetIdentity();

        // Rotations from the right chase the one entry of the extra column up and out of the block.
        T stray = End(high) > high ? _e[high - 1] : T.Zero;
        for (int k = d.Length - 1; k >= 0 && !T.IsZero(stray); k--)
        {
            var g = Rotation<T>.Annihilating(d[k], stray, out d[k]);
            g.ApplyRight(v, k, d.Length);
            if (k > 0)
            {
                (stray, e[k - 1]) = (-g.S * e[k - 1], g.C * e[k - 1]);
            }
        }

        new BidiagonalQr<T>(d, e, u, v).Run(watch);
        BidiagonalSvd.MakePositive(d, v);
        d.CopyTo(_d, low);
    }

    private void Merge(int low, int middle, int high, Watch watch)
    {
        (int n, int k) = (high - low, middle - low);
        (MatrixView<T> v, int split, T[] row) = _v.Join(low, middle + 1, End(high));
        Kernel.Scale(_d[middle], row.AsSpan(..(k + 1)));
        Kernel.Scale(_e[middle], row.AsSpan((k + 1)..));

        // The null vectors of the two blocks are rotated into one that the row meets, and one that stays a null vector.
        if (row.Length > n)
        {
            Rotation<T>.Annihilating(row[k], row[n], out row[k]).ApplyRight(v, k, n);
        }

        MatrixView<T> u = Left(low, high);
        if (u.Rows > 0)
        {
            u[k, k] = T.One;
        }

        _d[middle] = T.Zero;
        new RankOneMerge<T>(_d.AsSpan(low..high), row[..n], k + 1, split).SingularValues(k, u, v, _work, watch).CopyTo(_d, low);
    }
}
