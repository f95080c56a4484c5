namespace Eigen.Generic;

/// <summary>What is known of an operator whose entries are stored, and not of one that only multiplies.</summary>
/// <param name="Operator">The matrix, brought to a moderate size, where no product overflows or loses digits.</param>
/// <param name="Exponent">The power of the radix that gives the original back.</param>
/// <param name="Norm">‖A‖∞ of <paramref name="Operator"/>.</param>
/// <param name="IsHermitian">Whether it is exactly Hermitian.</param>
/// <param name="ShiftedInverse">Given σ, factors it and gives (A − σI)⁻¹.</param>
internal sealed record StoredOperator<T>(
    ILinearOperator<T> Operator, int Exponent, T Norm, Func<bool> IsHermitian,
    Func<T, Watch, ILinearOperator<T>> ShiftedInverse)
    where T : INumberBase<T>
{
    /// <summary>Null for an operator that has no entries.</summary>
    public static StoredOperator<T>? Of(ILinearOperator<T> a, bool mayScale) => a switch
    {
        SparseMatrix<T> sparse => Sparse(sparse, mayScale),
        Tridiagonal<T> tridiagonal => Sparse(tridiagonal.ToSparse(), mayScale),
        Matrix<T> dense => Dense(dense, mayScale),
        _ => null,
    };

    private static StoredOperator<T> Sparse(SparseMatrix<T> a, bool mayScale)
    {
        SparseMatrix.RequireSquareAndFinite(a);
        int exponent = mayScale ? Scalar<T>.ExcessExponent(a.LargestEntry()) : 0;
        a = a.ScaleB(-exponent);
        return new(a, exponent, a.InfinityNorm(), a.IsHermitian,
            (sigma, watch) => new SparseLU<T>(a.Shifted(sigma), watch).InverseOperator);
    }

    private static StoredOperator<T> Dense(Matrix<T> a, bool mayScale)
    {
        int exponent = mayScale ? Scalar<T>.ExcessExponent(Kernel.MaxAbs(a.View)) : 0;
        a = exponent == 0 ? a : a.Map(entry => Scalar<T>.ScaleB(entry, -exponent));
        return new(a, exponent, a.InfinityNorm(), a.IsHermitian, (sigma, watch) =>
        {
            Matrix<T> shifted = Matrix.Create(a.Rows, a.Rows, (i, j) => i == j ? a[i, j] - sigma : a[i, j]);
            LU<T>? lu = null, transposed = null;
            return LinearOperator.Create<T>(
                a.Rows,
                (b, x) => (lu ??= shifted.LU(watch.Token)).Solve(b).CopyTo(x),
                (b, x) => (transposed ??= shifted.Transpose().LU(watch.Token)).Solve(b).CopyTo(x));
        });
    }
}
