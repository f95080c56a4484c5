namespace Eigen.Generic;

/// <summary>The factorizations of a matrix, and what follows from them. None changes its input.</summary>
public static class Factorizations
{
    /// <summary>A = QR by Householder reflectors.</summary>
    public static QR<T> QR<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireSqrt("Householder QR");
        return new(a, new(cancellationToken, null));
    }

    /// <summary>PA = LU by Gaussian elimination with partial pivoting.</summary>
    public static LU<T> LU<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireField("Gaussian elimination");
        return new(a, new(cancellationToken, null));
    }

    /// <summary>A = LLᴴ.</summary>
    /// <exception cref="ArgumentException">A is not exactly Hermitian, or not positive definite.</exception>
    public static Cholesky<T> Cholesky<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Scalar<T>.RequireSqrt("The Cholesky factorization");
        return new(a, nameof(a), new(cancellationToken, null));
    }

    /// <summary>A = QHQᴴ with H upper Hessenberg, by Householder reflectors.</summary>
    public static Hessenberg<T> Hessenberg<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireSqrt("Householder's reduction (unlike GaussianHessenberg)");
        return new(a, new(cancellationToken, null));
    }

    /// <summary>AS = SH with H upper Hessenberg, by Gaussian elimination, which takes no square root.</summary>
    public static GaussianHessenberg<T> GaussianHessenberg<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireField("Gaussian elimination");
        return new(a, new(cancellationToken, null));
    }

    /// <summary>An exactly similar matrix whose rows and columns have even norms.</summary>
    public static Balancing<T> Balance<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        if (Scalar<T>.IsExact)
        {
            throw new NotSupportedException($"Balancing lessens rounding errors, and {Scalar<T>.Name} makes none.");
        }

        return new(a);
    }

    /// <summary>A = UΣVᴴ.</summary>
    public static Svd<T> Svd<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => Svd(a, vectors: true, cancellationToken);

    /// <summary>The singular values, largest first.</summary>
    public static T[] SingularValues<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => Svd(a, vectors: false, cancellationToken).Values;

    /// <summary>
    /// The rank: exact in an exact field, and otherwise the number of singular values above max(m, n)·ε times the largest.
    /// </summary>
    public static int Rank<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireField("Finding the rank");
        return Scalar<T>.IsExact ? new Echelon<T>(a, default).Rank : Svd(a, vectors: false, default).Rank;
    }

    /// <summary>The largest singular value over the smallest, or <see cref="Scalar{T}.SafeMaximum"/> if that is less.</summary>
    public static T ConditionNumber<T>(this Matrix<T> a)
        where T : INumberBase<T> => Svd(a, vectors: false, default).ConditionNumber;

    /// <summary>The largest singular value.</summary>
    public static T TwoNorm<T>(this Matrix<T> a)
        where T : INumberBase<T> => a.SingularValues().FirstOrDefault(T.Zero);

    /// <summary>The X with AX = B.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static Matrix<T> Solve<T>(this Matrix<T> a, Matrix<T> b)
        where T : INumberBase<T> => SquareLU(a).Solve(b);

    /// <summary>The x with Ax = b.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static T[] Solve<T>(this Matrix<T> a, ReadOnlySpan<T> b)
        where T : INumberBase<T> => SquareLU(a).Solve(b);

    /// <summary>A⁻¹.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public static Matrix<T> Inverse<T>(this Matrix<T> a)
        where T : INumberBase<T> => SquareLU(a).Inverse();

    /// <summary>The determinant.</summary>
    public static T Determinant<T>(this Matrix<T> a)
        where T : INumberBase<T> => SquareLU(a).Determinant();

    private static LU<T> SquareLU<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.Square(a);
        return a.LU();
    }

    private static Svd<T> Svd<T>(Matrix<T> a, bool vectors, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Scalar<T>.RequireInexact("The SVD iteration");
        return new(a, vectors, new(cancellationToken, null));
    }
}
