namespace Eigen.Generic;

/// <summary>The reduced row echelon form of a matrix over an exact field, by Gauss–Jordan elimination.</summary>
internal sealed class Echelon<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T> _a, _reduced;
    private readonly Watch _watch;

    // Row k of the reduced form has its leading 1 in column _pivots[k].
    private readonly List<int> _pivots = [];

    public Echelon(Matrix<T> a, Watch watch)
    {
        // The work is on the transpose, whose columns are the rows of A and lie together in memory.
        Matrix<T> rows = a.Transpose();
        for (int j = 0; j < a.Columns && _pivots.Count < a.Rows; j++)
        {
            int k = _pivots.Count, found = Array.FindIndex(rows[j, k..], entry => !T.IsZero(entry));
            if (found < 0)
            {
                continue;
            }

            Kernel.Swap(rows.Column(k), rows.Column(k + found));
            Kernel.Scale(T.One / rows[j, k], rows.Column(k)[j..]);
            for (int i = 0; i < a.Rows; i++)
            {
                watch.Check();
                Kernel.Axpy(i == k ? T.Zero : -rows[j, i], rows.Column(k)[j..], rows.Column(i)[j..]);
            }

            _pivots.Add(j);
        }

        (_a, _reduced, _watch) = (a, rows[.., .._pivots.Count].ToMatrix().Transpose(), watch);
    }

    public int Rank => _pivots.Count;

    /// <summary>The columns that are independent of those before them.</summary>
    public IReadOnlyList<int> Pivots => _pivots;

    /// <summary>One vector for each column without a pivot, with a 1 in that place and 0 in the other such places.</summary>
    public Matrix<T> NullSpace()
    {
        int[] free = [.. Enumerable.Range(0, _a.Columns).Except(_pivots)];
        return Matrix.Create(_a.Columns, free.Length, (i, j) =>
            _pivots.BinarySearch(i) is int k and >= 0 ? -_reduced[k, free[j]] : i == free[j] ? T.One : T.Zero);
    }

    /// <summary>
    /// The shortest least-squares solution. A = CR, where C is the pivot columns and R the reduced form. The solution lies in the
    /// range of Rᴴ and its residual is orthogonal to C, so it is Rᴴ(CᴴARᴴ)⁻¹CᴴB.
    /// </summary>
    public Matrix<T> LeastSquares(Matrix<T> b)
    {
        Matrix<T> left = Matrix.Create(_pivots.Count, _a.Rows, (k, i) => Scalar<T>.Conjugate(_a[i, _pivots[k]]));
        Matrix<T> right = _reduced.Adjoint();
        return right * new LU<T>(left * _a * right, _watch).Solve(left * b);
    }
}
