namespace Eigen.Generic;

/// <summary>AV = VH, where H is Hessenberg and block tridiagonal: the matrix of look-ahead Lanczos, run to the end.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class BlockTridiagonalForm<T>
    where T : INumberBase<T>
{
    internal BlockTridiagonalForm(Matrix<T> v, Matrix<T> h, IReadOnlyList<int> blockSizes) =>
        (V, H, BlockSizes) = (v, h, blockSizes);

    /// <summary>The change of basis. Its first column is a multiple of the right vector.</summary>
    public Matrix<T> V { get; }

    /// <summary>V⁻¹AV. The blocks beside its diagonal have rank one at most.</summary>
    public Matrix<T> H { get; }

    /// <summary>The orders of the diagonal blocks: 1 for a regular step, and more where it had to look ahead.</summary>
    public IReadOnlyList<int> BlockSizes { get; }

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("AV = VH", ("V", V), ("H", H));
}

/// <summary>Look-ahead Lanczos by similarity transformations (Ziegler 2001, chapter 8).</summary>
public static class BlockTridiagonalization
{
    /// <summary>
    /// Reduces a square matrix in 8n³/3 operations, with no square root in an exact type. Unlike the Lanczos recurrences it
    /// cannot lose biorthogonality, and it goes on past an invariant subspace or an incurable breakdown.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="right">The right starting vector.</param>
    /// <param name="left">The left starting vector. It is not conjugated.</param>
    /// <param name="lookAheadTolerance">
    /// A block ends once the cosines between its left and right spaces reach this; from 0 to 1. The default is ε^(1/4), which is
    /// 1.2e-4 in double and 0 in an exact type.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A is not square and finite, or a vector is zero, not finite or of the wrong length.
    /// </exception>
    public static BlockTridiagonalForm<T> BlockTridiagonal<T>(
        this Matrix<T> a, ReadOnlySpan<T> right, ReadOnlySpan<T> left, double? lookAheadTolerance = null,
        CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Scalar<T>.RequireField("Block tridiagonal reduction");
        Require.StartingVector(right, a.Rows);
        Require.StartingVector(left, a.Rows);
        T tolerance = Tolerance<T>(Checked(lookAheadTolerance, nameof(lookAheadTolerance)));
        var band = Band<T>.From(a);
        var process = new SimilarityLanczos<T>(band, tolerance, new(cancellationToken, null))
        {
            Basis = Matrix.Identity<T>(a.Rows),
            BlockSizes = [],
        };
        process.Reduce(0, a.Rows, right, left);
        return new(process.Basis, band.ToMatrix(), process.BlockSizes);
    }

    internal static T Tolerance<T>(double? given)
        where T : INumberBase<T> =>
        given is double cosine ? Scalar<T>.From(cosine) : Scalar<T>.IsExact ? T.Zero
            : Scalar<T>.Sqrt(Scalar<T>.Sqrt(Scalar<T>.Epsilon));

    internal static double? Checked(double? tolerance, string name) => tolerance is null or (>= 0 and <= 1)
        ? tolerance
        : throw new ArgumentOutOfRangeException(name, tolerance, $"{name} must be from 0 to 1.");
}
