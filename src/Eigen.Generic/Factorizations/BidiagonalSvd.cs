namespace Eigen.Generic;

/// <summary>The SVD of a real bidiagonal matrix of norm near 1. Entries of a complex type are solved in its real type.</summary>
internal static class BidiagonalSvd
{
    /// <summary>The singular values, largest first, and if asked for their vectors; otherwise matrices with no rows.</summary>
    /// <param name="diagonal">The diagonal.</param>
    /// <param name="upper">The superdiagonal.</param>
    /// <param name="vectors">Whether the vectors are wanted.</param>
    /// <param name="relativeEntries">
    /// Whether the errors in the entries may be small beside the entries themselves, and not only beside the norm. If so, each
    /// singular value is found as accurately as the entries determine it.
    /// </param>
    /// <param name="watch">Cancellation and progress.</param>
    public static (T[] Values, Matrix<T> U, Matrix<T> V) Solve<T>(
        T[] diagonal, T[] upper, bool vectors, bool relativeEntries, Watch watch)
        where T : INumberBase<T> => Scalar<T>.Traits.InRealType(new Work<T>(diagonal, upper, vectors, relativeEntries, watch));

    /// <summary>Moves the signs of a diagonal matrix into the columns of V.</summary>
    public static void MakePositive<T>(T[] d, MatrixView<T> v)
        where T : INumberBase<T>
    {
        for (int k = 0; k < d.Length; k++)
        {
            Kernel.Scale(Scalar<T>.Phase(d[k]), v.Column(k));
            d[k] = T.Abs(d[k]);
        }
    }

    // Divide and conquer finds small values only relative to the norm. Where they can be had better, they come from the QR
    // iteration, which is quick without vectors. If half the digits of one were at stake, the vectors come from it too.
    private static (T[] Values, Matrix<T> U, Matrix<T> V) SolveReal<T>(
        T[] d, T[] e, bool vectors, bool relativeEntries, Watch watch)
        where T : INumberBase<T>
    {
        bool divide = BidiagonalDivideAndConquer<T>.Suits(d.Length, vectors);
        if (!divide || !relativeEntries || !vectors)
        {
            return Diagonalize(d, e, vectors, divide && !relativeEntries, watch);
        }

        T[] values = Diagonalize<T>([.. d], [.. e], vectors: false, divide: false, watch.Silent).Values;
        (_, Matrix<T> u, Matrix<T> v) = Diagonalize(d, e, vectors, divide: !Grading.IsGraded<T>(values), watch);
        return (values, u, v);
    }

    private static (T[] Values, Matrix<T> U, Matrix<T> V) Diagonalize<T>(T[] d, T[] e, bool vectors, bool divide, Watch watch)
        where T : INumberBase<T>
    {
        int n = d.Length;
        Matrix<T> u = new(vectors ? n : 0, n), v = new(vectors ? n : 0, n);
        if (divide)
        {
            new BidiagonalDivideAndConquer<T>(d, e, u, v).Solve(0, n, watch);
        }
        else
        {
            u.View.SetIdentity();
            v.View.SetIdentity();
            new BidiagonalQr<T>(d, e, u, v).Run(watch);
            MakePositive(d, v.View);
        }

        int[] order = Permutations.Sorting(n, (i, j) => Scalar<T>.Compare(d[j], d[i]));
        Permutations.GatherColumns(u.View, order);
        Permutations.GatherColumns(v.View, order);
        return (Array.ConvertAll(order, k => d[k]), u, v);
    }

    private sealed class Work<T>(T[] diagonal, T[] upper, bool vectors, bool relativeEntries, Watch watch)
        : IRealWork<T, (T[] Values, Matrix<T> U, Matrix<T> V)>
        where T : INumberBase<T>
    {
        public (T[] Values, Matrix<T> U, Matrix<T> V) Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
            where TReal : INumberBase<TReal>
        {
            (TReal[] values, Matrix<TReal> u, Matrix<TReal> v) =
                SolveReal<TReal>([.. diagonal.Select(toReal)], [.. upper.Select(toReal)], vectors, relativeEntries, watch);
            return ([.. values.Select(fromReal)], u as Matrix<T> ?? u.Map(fromReal), v as Matrix<T> ?? v.Map(fromReal));
        }
    }
}
