namespace Eigen.Generic;

/// <summary>Ax = λBx for a Hermitian A and a positive definite B.</summary>
internal static class DefinitePair
{
    /// <summary>Ax = λBx, as the standard problem for L⁻¹AL⁻ᴴ, where B = LLᴴ. The vectors have XᴴBX = I.</summary>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(
        Matrix<T> a, Matrix<T> b, bool vectors, int? maxIterations, Watch watch)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(b);
        if (b.Rows != a.Rows)
        {
            throw new ArgumentException($"A has order {a.Rows}, but B has order {b.Rows}.", nameof(b));
        }

        (Matrix<T> l, int[] ofRows) = Cholesky<T>.Equilibrated(b, nameof(b), watch);
        Matrix<T> c = a.Clone();
        int exponent = Scaling.Normalize(c.View, (i, j) => -ofRows[i] - ofRows[j]);
        c = Triangular.Solution(c, c.Rows, x => Triangular.SolveLower(l.View, x.View, watch: watch));
        c = Triangular.Solution(c.Adjoint(), c.Rows, x => Triangular.SolveLower(l.View, x.View, watch: watch));
        (T[] values, Matrix<T> z) = DenseHermitian.Overwrite(c, exponent, vectors, maxIterations, watch);
        if (vectors)
        {
            z = Triangular.Solution(z, z.Rows, x => Triangular.SolveUpper(l.Adjoint().View, x.View, watch));
            for (int k = 0; k < z.Columns; k++)
            {
                MatrixView<T> x = z[.., k..(k + 1)];
                int own = Scaling.ApplyToRows(x, i => -ofRows[i]);
                PackedVectors.FixPhase(x);
                Scaling.Restore(x, own);
            }
        }

        return (values, z);
    }
}
