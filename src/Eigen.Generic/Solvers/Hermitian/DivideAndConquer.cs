namespace Eigen.Generic;

/// <summary>
/// The eigenproblem of a real symmetric tridiagonal matrix of norm near 1: tear it in two by a change of rank one, solve the
/// halves, and put the change back (Cuppen 1981). The errors are about ε times the norm.
/// </summary>
/// <typeparam name="T">A real number type.</typeparam>
internal sealed class DivideAndConquer<T>
    where T : INumberBase<T>
{
    // Up to this order a block is quicker by the QR iteration.
    private const int Leaf = 24;

    private readonly T[] _d, _e;
    private readonly HalfVectors<T> _z;
    private readonly MatrixView<T> _work;

    /// <param name="d">The diagonal, and then the eigenvalues, in no order.</param>
    /// <param name="e">The subdiagonal, which is destroyed.</param>
    /// <param name="z">The identity, and then the eigenvectors. It has no rows if they are not wanted.</param>
    public DivideAndConquer(T[] d, T[] e, Matrix<T> z)
    {
        (_d, _e, _z) = (d, e, new(z));
        _work = Matrix<T>.Unfilled(_z.Rows, d.Length);
    }

    /// <summary>
    /// Whether the method pays at this order, and the type has the range for it: the secular equation reaches ε⁴.
    /// </summary>
    public static bool Suits(int order, bool vectors) =>
        SecularEquation<T>.Pays(order, Leaf, vectors) && Scalar<T>.Traits.MinExponent <= 5L * Scalar<T>.ILogB(Scalar<T>.Epsilon);

    /// <summary>Solves for rows <paramref name="low"/> to <paramref name="high"/> − 1. False if QR fails on a leaf.</summary>
    public bool Solve(int low, int high, int maxIterations, Watch watch)
    {
        if (high - low <= Leaf)
        {
            var leaf = new SymmetricQr<T>(_d.AsSpan(low..high), _e.AsSpan(low..(high - 1)), _z.Start(low, high));
            return leaf.Run(maxIterations, watch.Silent) == 0;
        }

        int middle = (low + high) / 2;
        T coupling = _e[middle - 1];
        _d[middle - 1] -= T.Abs(coupling);
        _d[middle] -= T.Abs(coupling);
        if (!Solve(low, middle, maxIterations, watch.Stage(0, 0.2)) || !Solve(middle, high, maxIterations, watch.Stage(0.2, 0.4)))
        {
            return false;
        }

        (MatrixView<T> vectors, int split, T[] u) = _z.Join(low, middle, high);
        Kernel.Scale(Scalar<T>.Phase(coupling), u.AsSpan(middle - low));
        new RankOneMerge<T>(_d.AsSpan(low..high), u, middle - low, split)
            .Eigenvalues(T.Abs(coupling), vectors, _work, watch.Stage(0.4, 1)).CopyTo(_d, low);
        return true;
    }
}
