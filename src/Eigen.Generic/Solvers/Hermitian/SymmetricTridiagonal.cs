namespace Eigen.Generic;

/// <summary>
/// The eigenproblem of a real symmetric tridiagonal matrix. Entries of a complex type are solved in its real type.
/// </summary>
internal static class SymmetricTridiagonal
{
    /// <summary>
    /// The eigenvalues in increasing order, and if asked for their orthonormal vectors; otherwise a matrix with no rows.
    /// </summary>
    /// <param name="diagonal">The diagonal.</param>
    /// <param name="lower">The subdiagonal.</param>
    /// <param name="exponent">The matrix is the one given, times radix to this power.</param>
    /// <param name="vectors">Whether the vectors are wanted.</param>
    /// <param name="maxIterations">The most steps between two deflations, or null for the type's own limit.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(
        T[] diagonal, T[] lower, int exponent, bool vectors, int? maxIterations, Watch watch)
        where T : INumberBase<T> =>
            Scalar<T>.Traits.InRealType(new Work<T>(diagonal, lower, exponent, vectors, maxIterations, watch));

    private sealed class Work<T>(T[] diagonal, T[] lower, int exponent, bool vectors, int? maxIterations, Watch watch)
        : IRealWork<T, (T[] Values, Matrix<T> Vectors)>
        where T : INumberBase<T>
    {
        public (T[] Values, Matrix<T> Vectors) Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
            where TReal : INumberBase<TReal>
        {
            TReal[] d = [.. diagonal.Select(toReal)], e = [.. lower.Select(toReal)];
            int n = d.Length, own = Scaling.Exponent(Scalar<TReal>.Max(Kernel.MaxAbs<TReal>(d), Kernel.MaxAbs<TReal>(e)));
            Kernel.ScaleB<TReal>(d, -own);
            Kernel.ScaleB<TReal>(e, -own);
            Matrix<TReal> z = vectors ? Matrix.Identity<TReal>(n) : new(0, n);
            int limit = maxIterations ?? Deflation.MaxIterations<TReal>();
            int failed = vectors && DivideAndConquer<TReal>.Suits(n)
                ? (new DivideAndConquer<TReal>(d, e, z).Solve(0, n, limit, watch) ? 0 : n)
                : new SymmetricQr<TReal>(d, e, z).Run(limit, watch);

            T Value(int k) => fromReal(Scaling.Restore(d[k], exponent + own));
            if (failed > 0)
            {
                throw SchurSolver.NoConvergence<T>([.. Enumerable.Range(failed, n - failed).Select(Value)], n);
            }

            int[] order = Permutations.Sorting(n, (i, j) => Scalar<TReal>.Compare(d[i], d[j]));
            Permutations.GatherColumns(z.View, order);
            return (Array.ConvertAll(order, Value), z as Matrix<T> ?? z.Map(fromReal));
        }
    }
}
