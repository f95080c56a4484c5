namespace Eigen.Generic;

/// <summary>
/// A = UΣVᴴ, by reduction to a real bidiagonal matrix and implicit QR steps on it (Golub and Kahan 1965). Each singular
/// value is accurate to about ε times the largest, and those of a bidiagonal matrix to about ε times themselves.
/// </summary>
/// <remarks>For an m×n matrix and k = min(m, n), U is m×k and V is n×k.</remarks>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Svd<T>
    where T : INumberBase<T>
{
    internal Svd(Matrix<T> a, bool vectors, Watch watch = default)
    {
        bool wide = a.Rows < a.Columns;
        Matrix<T> work = wide ? a.Adjoint() : a.Clone();
        int n = work.Columns, exponent = Scaling.Normalize(work.View);
        Matrix<T> u = new(vectors ? work.Rows : 0, n), v = new(vectors ? n : 0, n);
        (T[] diagonal, T[] upper) = Bidiagonalize(work, u, v, watch);
        new BidiagonalQr<T>(diagonal, upper, u, v).Run(watch);
        for (int k = 0; k < n; k++)
        {
            Kernel.Scale(Scalar<T>.Phase(diagonal[k]), v.Column(k));
            diagonal[k] = Scalar<T>.Abs1(diagonal[k]);
        }

        int[] order = Permutations.Sorting(n, (i, j) => Scalar<T>.Compare(diagonal[j], diagonal[i]));
        Permutations.GatherColumns(u.View, order);
        Permutations.GatherColumns(v.View, order);
        Values = Array.ConvertAll(order, k => Scaling.Restore(diagonal[k], exponent));
        (U, V) = wide ? (v, u) : (u, v);

        T threshold = n == 0 ? T.Zero : Scalar<T>.FromInt(work.Rows) * Scalar<T>.Epsilon * diagonal[order[0]];
        Rank = diagonal.Count(sigma => Scalar<T>.Less(threshold, sigma));
    }

    /// <summary>The singular values, largest first. In a complex type they have no imaginary part.</summary>
    public T[] Values { get; }

    /// <summary>The left singular vectors.</summary>
    public Matrix<T> U { get; }

    /// <summary>The right singular vectors.</summary>
    public Matrix<T> V { get; }

    /// <summary>The number of singular values above max(m, n)·ε times the largest.</summary>
    public int Rank { get; }

    /// <summary>The largest singular value over the smallest, or <see cref="Scalar{T}.SafeMaximum"/> if that is less.</summary>
    public T ConditionNumber => Values.Length == 0 ? T.One : Scaling.BoundedRatio(Values[0], Values[^1]);

    private static (T[] Diagonal, T[] Upper) Bidiagonalize(MatrixView<T> a, Matrix<T> u, Matrix<T> v, Watch watch)
    {
        var reduction = new BidiagonalReduction<T>(a, watch);
        if (v.Rows > 0)
        {
            reduction.Left.Form(u, watch);
            v[0, 0] = T.One;
            reduction.Right.Form(v[1.., 1..], watch);
        }

        return (reduction.Diagonal, reduction.Upper);
    }
}
