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
    // With fewer columns than this, a second factorization costs more than it saves.
    private const int LeastTallOrder = 8;

    internal Svd(Matrix<T> a, bool vectors, Watch watch = default)
    {
        bool wide = a.Rows < a.Columns;
        Matrix<T> work = wide ? a.Adjoint() : a.Clone();
        int n = work.Columns, exponent = Scaling.Normalize(work.View);
        (T[] values, Matrix<T> u, Matrix<T> v) = Decompose(work, vectors, MayKeepSmallValues(work), watch);
        Values = Array.ConvertAll(values, sigma => Scaling.Restore(sigma, exponent));
        (U, V) = wide ? (v, u) : (u, v);

        T threshold = n == 0 ? T.Zero : Scalar<T>.FromInt(work.Rows) * Scalar<T>.Epsilon * values[0];
        Rank = values.Count(sigma => Scalar<T>.Less(threshold, sigma));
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

    /// <summary>The rank and the singular values.</summary>
    public override string ToString() => $"rank {Rank}, {ResultText.Values("singular value", Values)}";

    /// <summary>
    /// Whether the reduction may leave errors far below ε times the norm in the small singular values, as it does if A is graded
    /// or needs little reducing.
    /// </summary>
    private static bool MayKeepSmallValues(MatrixView<T> a)
    {
        if (a.Columns < 2 || Triangular.IsHessenberg(a[..a.Columns, ..]))
        {
            return true;
        }

        T[] ofRows = new T[a.Rows], ofColumns = new T[a.Columns];
        Array.Fill(ofRows, T.Zero);
        for (int j = 0; j < a.Columns; j++)
        {
            ofColumns[j] = Kernel.MaxAbs<T>(a.Column(j));
            Kernel.KeepLargest<T>(a.Column(j), ofRows);
        }

        return Grading.IsGraded<T>(ofRows, Grade.Mild) || Grading.IsGraded<T>(ofColumns, Grade.Mild);
    }

    /// <summary>Overwrites an A with no more columns than rows.</summary>
    private static (T[] Values, Matrix<T> U, Matrix<T> V) Decompose(Matrix<T> a, bool vectors, bool relativeEntries, Watch watch)
    {
        (int m, int n) = (a.Rows, a.Columns);
        T[] values;
        Matrix<T> u, v;
        ReflectorSequence<T> q;
        if (n >= LeastTallOrder && m >= 2 * n)
        {
            // A = QR first takes half the operations, and leaves only the small R to be reduced from both sides (Chan 1982).
            var tau = new T[n];
            QR<T>.Factor(a, tau, watch);
            Matrix<T> r = a[..n, ..].ToMatrix();
            Triangular.ClearBelow(r.View);
            ((values, u, v), q) = (Decompose(r, vectors, relativeEntries, watch), new(a, tau));
        }
        else
        {
            var reduction = new BidiagonalReduction<T>(a, watch);
            ((values, u, v), q) =
                (BidiagonalSvd.Solve(reduction.Diagonal, reduction.Upper, vectors, relativeEntries, watch), reduction.Left);
            if (v.Rows > 1)
            {
                reduction.Right.ApplyLeft(v[1.., ..], watch);
            }
        }

        if (vectors)
        {
            u = m == n ? u : Padded(u, m);
            q.ApplyLeft(u, watch);
        }

        return (values, u, v);
    }

    private static Matrix<T> Padded(Matrix<T> u, int rows)
    {
        var padded = new Matrix<T>(rows, u.Columns);
        u.View.CopyTo(padded[..u.Rows, ..]);
        return padded;
    }
}
