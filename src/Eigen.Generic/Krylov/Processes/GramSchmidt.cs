namespace Eigen.Generic;

/// <summary>Gram-Schmidt biorthogonalisation of any two bases (Ziegler 2001, §2.2 and §3.1).</summary>
public static class GramSchmidt
{
    /// <summary>
    /// Bases V and W with WᵀV diagonal, whose first k columns span what those of <paramref name="right"/> and
    /// <paramref name="left"/> span. They end before the first pair of columns with wᵀv = 0.
    /// </summary>
    public static BiorthogonalBases<T> Biorthogonalize<T>(Matrix<T> right, Matrix<T> left)
        where T : INumberBase<T> => Biorthogonalize(right, left, maxBlockSize: 1);

    /// <summary>
    /// The extended form, which passes a pair with wᵀv = 0 by letting WᵀV be block diagonal, with blocks as small as they can
    /// be. The bases end with the last invertible block.
    /// </summary>
    public static BiorthogonalBases<T> BiorthogonalizeExtended<T>(Matrix<T> right, Matrix<T> left)
        where T : INumberBase<T> => Biorthogonalize(right, left, int.MaxValue);

    /// <summary>
    /// x ← x − Qc with c = Qᴴx, for orthonormal columns Q: classical Gram-Schmidt, which is two matrix-vector products, repeated
    /// only if it cancelled so much of x that rounding may have left a part along Q. It allocates nothing.
    /// </summary>
    /// <param name="basis">Q.</param>
    /// <param name="x">The vector to orthogonalise.</param>
    /// <param name="coefficients">Receives c, one entry for each column of Q.</param>
    /// <param name="scratch">At least as long as <paramref name="coefficients"/>.</param>
    /// <returns>‖x‖ afterwards. If x lies in the span of Q to working accuracy, both it and the result are zero.</returns>
    internal static T Orthogonalize<T>(MatrixView<T> basis, Span<T> x, Span<T> coefficients, Span<T> scratch)
        where T : INumberBase<T>
    {
        // The second pass removes the rounding errors of the first, and the third is for an x made of nothing else.
        const int Passes = 3;
        Span<T> pass = scratch[..basis.Columns];
        coefficients.Fill(T.Zero);
        for (int k = 0; k < Passes; k++)
        {
            Kernel.Gemv(T.One, basis, Op.Adjoint, x, T.Zero, pass);
            Kernel.Gemv(-T.One, basis, Op.None, pass, T.One, x, backwards: true);
            Kernel.Axpy(T.One, pass, coefficients);

            // A pass hands x the errors in QᴴQ, times the ratio of what it removes to what it leaves. Unless that ratio is well
            // below 1, they can compound from one vector to the next over a long run.
            T kept = Kernel.Norm<T>(x);
            if (Scalar<T>.IsExact || !Scalar<T>.Less(kept / Scalar<T>.FromInt(k == 0 ? 8 : 1), Kernel.Norm<T>(pass)))
            {
                return kept;
            }
        }

        x.Fill(T.Zero);
        return T.Zero;
    }

    private static BiorthogonalBases<T> Biorthogonalize<T>(Matrix<T> right, Matrix<T> left, int maxBlockSize)
        where T : INumberBase<T>
    {
        Scalar<T>.RequireField("Gram-Schmidt biorthogonalisation");
        Require.Finite(right);
        Require.Finite(left);
        if (left.Rows != right.Rows || left.Columns != right.Columns)
        {
            throw new ArgumentException(
                $"The left basis is {left.Rows}×{left.Columns}, but the right one is {right.Rows}×{right.Columns}.",
                nameof(left));
        }

        (Matrix<T> v, Matrix<T> w, var d) = (right.Clone(), left.Clone(), new BlockDiagonal<T>());
        for (int j = 0; j < v.Columns && j - d.Order < maxBlockSize; j++)
        {
            int start = d.Order, size = j - start + 1;
            d.Project(KrylovSide.Right, v[.., ..start], w[.., ..start], v.Column(j));
            d.Project(KrylovSide.Left, w[.., ..start], v[.., ..start], w.Column(j));
            Matrix<T> block = Matrix.Create(size, size, (p, q) => Kernel.Dot<T>(w.Column(start + p), v.Column(start + q)));
            if (IsInvertible(block, start))
            {
                d.Add(new(start, block));
            }
        }

        return new(v[.., ..d.Order].ToMatrix(), w[.., ..d.Order].ToMatrix(), d.ToMatrix(), d.DegreeIndices);

        // Rounding errors are proportional to the columns as they came, however much of them has cancelled since.
        bool IsInvertible(Matrix<T> block, int start) => Scalar<T>.IsExact
            ? !block.LU().IsSingular
            : Scalar<T>.Less(KrylovTolerance<T>.Negligible, BlockDiagonal<T>.SmallestSingularValue(
                Matrix.Create(
                    block.Rows, block.Rows, (p, q) => block[p, q] / Length(left, start + p) / Length(right, start + q))));

        static T Length(Matrix<T> basis, int j) => Kernel.Norm<T>(basis.Column(j)) is var norm && T.IsZero(norm) ? T.One : norm;
    }
}

/// <summary>Two bases whose matrix of inner products, D = WᵀV, is block diagonal and invertible.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class BiorthogonalBases<T>
    where T : INumberBase<T>
{
    internal BiorthogonalBases(Matrix<T> v, Matrix<T> w, Matrix<T> d, IReadOnlyList<int> degreeIndices) =>
        (V, W, D, DegreeIndices) = (v, w, d, degreeIndices);

    /// <summary>The right basis.</summary>
    public Matrix<T> V { get; }

    /// <summary>The left basis.</summary>
    public Matrix<T> W { get; }

    /// <summary>WᵀV. Complex entries are not conjugated.</summary>
    public Matrix<T> D { get; }

    /// <summary>The number of columns up to the end of each block.</summary>
    public IReadOnlyList<int> DegreeIndices { get; }

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("WᵀV = D", ("V", V), ("W", W), ("D", D));
}
