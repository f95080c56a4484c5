namespace Eigen.Generic;

/// <summary>AV = VH, where H is Hessenberg and block tridiagonal: the matrix of look-ahead Lanczos, run to the end.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class BlockTridiagonalForm<T>
    where T : INumberBase<T>
{
    internal BlockTridiagonalForm(Matrix<T> v, Matrix<T> h, IReadOnlyList<int> blockSizes) => (V, H, BlockSizes) = (v, h, blockSizes);

    /// <summary>The change of basis. Its first column is a multiple of the right vector.</summary>
    public Matrix<T> V { get; }

    /// <summary>V⁻¹AV. The blocks beside its diagonal have rank one at most.</summary>
    public Matrix<T> H { get; }

    /// <summary>The orders of the diagonal blocks: 1 for a regular step, and more where it had to look ahead.</summary>
    public IReadOnlyList<int> BlockSizes { get; }
}

/// <summary>Look-ahead Lanczos by similarity transformations (Ziegler 2001, chapter 8).</summary>
public static class BlockTridiagonalization
{
    /// <summary>Reduces with the default tolerance: a quarter of the type's digits, so 1e-4 in double and 0 in an exact type.</summary>
    /// <inheritdoc cref="BlockTridiagonal{T}(Matrix{T}, ReadOnlySpan{T}, ReadOnlySpan{T}, T, CancellationToken)"/>
    public static BlockTridiagonalForm<T> BlockTridiagonal<T>(this Matrix<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left)
        where T : INumberBase<T> => a.BlockTridiagonal(right, left, DefaultTolerance<T>());

    /// <summary>
    /// Reduces a square matrix in 8n³/3 operations, with no square root in an exact type. Unlike the Lanczos recurrences it
    /// cannot lose biorthogonality, and it goes on past an invariant subspace or an incurable breakdown.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="right">The right starting vector.</param>
    /// <param name="left">The left starting vector. It is not conjugated.</param>
    /// <param name="tolerance">A block ends once the cosines between its left and right spaces reach this; from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static BlockTridiagonalForm<T> BlockTridiagonal<T>(
        this Matrix<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, T tolerance, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireField("Block tridiagonal reduction");
        RequireStart(right, a.Rows, nameof(right));
        RequireStart(left, a.Rows, nameof(left));
        RequireTolerance(tolerance, nameof(tolerance));
        var band = Band<T>.From(a);
        var process = new SimilarityLanczos<T>(band, tolerance, new(cancellationToken, null)) { Basis = Matrix.Identity<T>(a.Rows), BlockSizes = [] };
        process.Reduce(0, a.Rows, right, left);
        return new(process.Basis, band.ToMatrix(), process.BlockSizes);
    }

    internal static T DefaultTolerance<T>()
        where T : INumberBase<T> => Scalar<T>.IsExact ? T.Zero : Scalar<T>.Sqrt(Scalar<T>.Sqrt(Scalar<T>.Epsilon));

    internal static void RequireStart<T>(ReadOnlySpan<T> x, int length, string name)
        where T : INumberBase<T>
    {
        Require.Length(x, length, name);
        Require.Finite(x, name);
        if (length > 0 && x.ToArray().All(T.IsZero))
        {
            throw new ArgumentException("A starting vector must not be zero.", name);
        }
    }

    internal static void RequireTolerance<T>(T tolerance, string name)
        where T : INumberBase<T>
    {
        if (!T.IsZero(Scalar<T>.ImaginaryPart(tolerance)) || !Scalar<T>.LessOrEqual(T.Zero, tolerance) || Scalar<T>.Less(T.One, tolerance))
        {
            throw new ArgumentOutOfRangeException(name, $"A tolerance must be from 0 to 1, but it is {MatrixText.Brief(tolerance)}.");
        }
    }
}
