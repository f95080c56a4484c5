namespace Eigen.Generic;

/// <summary>Least squares and the null space in a type that rounds, where the singular values decide the rank.</summary>
internal static class RankRevealing<T>
    where T : INumberBase<T>
{
    public static Matrix<T> NullSpace(Matrix<T> a, double? tolerance, Watch watch)
    {
        // The SVD of a wide matrix leaves out the vectors that are wanted here. Rows of zeros make it square.
        var tall = new Matrix<T>(Math.Max(a.Rows, a.Columns), a.Columns) { [..a.Rows, ..] = a };
        Scaling.Normalize(tall.View);
        var svd = new Svd<T>(tall, vectors: true, watch);
        int rank = tolerance is double part
            ? svd.Values.Count(sigma => Scalar<T>.Less(Scalar<T>.From(part) * svd.Values[0], sigma))
            : svd.Rank;
        return svd.V[.., Math.Min(rank, a.Rows)..].ToMatrix();
    }

    public static Matrix<T> LeastSquares(Matrix<T> a, Matrix<T> b, Watch watch)
    {
        // A = QRD, where the diagonal D of powers of the radix gives each column of QR entries near 1. Each column of B is scaled
        // likewise. Then Ax = b becomes RDx = Qᴴb.
        (Matrix<T> scaled, int[] ofA) = WithUnitColumns(a);
        (Matrix<T> unit, int[] ofB) = WithUnitColumns(b);
        (Matrix<T> q, Matrix<T> r) = new QR<T>(scaled, watch);
        Matrix<T> x = q.Adjoint() * unit;
        T[] values = new Svd<T>(r, vectors: false, watch).Values;
        T threshold = Scalar<T>.FromInt(Math.Max(a.Rows, a.Columns)) * Scalar<T>.Epsilon * values.FirstOrDefault(T.Zero);
        int rank = values.Count(sigma => Scalar<T>.Less(threshold, sigma));
        if (rank == a.Columns)
        {
            Triangular.SolveUpper(r.View, x.View, watch);
        }
        else
        {
            (x, int exponent) = Shortest(new Svd<T>(r, vectors: true, watch), rank, ofA, x, watch);
            Array.Fill(ofA, exponent);
        }

        return Matrix.Create(x.Rows, x.Columns, (i, j) => Scaling.Restore(x[i, j], ofB[j] - ofA[i]));
    }

    /// <summary>
    /// The shortest x with VᴴDx = Σ⁻¹Uᴴc, for the leading <paramref name="rank"/> singular triplets, times the radix to the power
    /// that is returned with it. It lies in the range of DV, so a QR factorization of that gives it.
    /// </summary>
    private static (Matrix<T> X, int Exponent) Shortest(Svd<T> svd, int rank, int[] exponents, Matrix<T> c, Watch watch)
    {
        // Householder's QR keeps the digits of small rows only if the large ones come first (Cox and Higham 1998).
        int[] order = Permutations.Sorting(exponents.Length, (i, j) => exponents[j].CompareTo(exponents[i]));
        Matrix<T> range = Matrix.Create(order.Length, rank, (i, j) => svd.V[order[i], j]);
        int exponent = Scaling.ApplyToRows(range.View, i => exponents[order[i]]);
        (Matrix<T> q, Matrix<T> r) = new QR<T>(range, watch);

        Matrix<T> y = svd.U[.., ..rank].ToMatrix().Adjoint() * c;
        y = Matrix.Create(rank, c.Columns, (i, j) => y[i, j] / svd.Values[i]);
        Triangular.SolveLower(r.Adjoint().View, y.View, watch: watch);
        Matrix<T> sorted = q * y, x = new(order.Length, c.Columns);
        for (int i = 0; i < order.Length; i++)
        {
            x[order[i], ..] = sorted[i, ..];
        }

        return (x, exponent);
    }

    private static (Matrix<T> Scaled, int[] Exponents) WithUnitColumns(Matrix<T> a)
    {
        Matrix<T> scaled = a.Clone();
        return (scaled, [.. Enumerable.Range(0, a.Columns).Select(j => Scaling.Normalize(scaled[.., j..(j + 1)]))]);
    }
}
