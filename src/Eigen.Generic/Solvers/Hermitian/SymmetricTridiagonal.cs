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
    /// <param name="relativeEntries">
    /// Whether the errors in the entries are small beside the entries themselves, and not only beside the norm. If so, and the
    /// matrix is graded, each eigenvalue is found as accurately as the entries determine it.
    /// </param>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(
        T[] diagonal, T[] lower, int exponent, bool vectors, int? maxIterations, Watch watch, bool relativeEntries = true)
        where T : INumberBase<T> =>
            Scalar<T>.Traits.InRealType(new Work<T>(diagonal, lower, exponent, vectors, maxIterations, watch, relativeEntries));

    private sealed class Work<T>(
        T[] diagonal, T[] lower, int exponent, bool vectors, int? maxIterations, Watch watch, bool relativeEntries)
        : IRealWork<T, (T[] Values, Matrix<T> Vectors)>
        where T : INumberBase<T>
    {
        public (T[] Values, Matrix<T> Vectors) Run<TReal>(Func<T, TReal> toReal, Func<TReal, T> fromReal)
            where TReal : INumberBase<TReal>
        {
            // Divide and conquer finds small eigenvalues only relative to the norm. Where it has lost half the digits of one, its
            // vectors are no better, and the slower QR iteration takes over.
            bool divide = DivideAndConquer<TReal>.Suits(diagonal.Length, vectors)
                && (vectors || !(relativeEntries || Grading.IsGraded<T>(diagonal, lower, Grade.Mild)));
            (T[] values, Matrix<T> z, bool farOff) = Attempt(divide, toReal, fromReal, watch);
            if (divide && farOff)
            {
                (values, z, _) = Attempt(divide: false, toReal, fromReal, watch.Silent);
            }

            return (values, z);
        }

        private (T[] Values, Matrix<T> Vectors, bool FarOff) Attempt<TReal>(
            bool divide, Func<T, TReal> toReal, Func<TReal, T> fromReal, Watch stage)
            where TReal : INumberBase<TReal>
        {
            TReal[] d = [.. diagonal.Select(toReal)], e = [.. lower.Select(toReal)];
            int n = d.Length, own = Scaling.Exponent(Scalar<TReal>.Max(Kernel.MaxAbs<TReal>(d), Kernel.MaxAbs<TReal>(e)));
            Kernel.ScaleB<TReal>(d, -own);
            Kernel.ScaleB<TReal>(e, -own);
            bool graded = relativeEntries && !Scalar<TReal>.IsFixedPoint && Grading.IsGraded<TReal>(d, e, Grade.Mild);
            Bisection<TReal>? bisection = graded ? new([.. d], [.. e], 0) : null;

            Matrix<TReal> z = vectors ? Matrix.Identity<TReal>(n) : new(0, n);
            int limit = maxIterations ?? Deflation.MaxIterations<TReal>();
            int failed = divide
                ? (new DivideAndConquer<TReal>(d, e, z).Solve(0, n, limit, stage) ? 0 : n)
                : new SymmetricQr<TReal>(d, e, z, graded).Run(limit, stage);

            T Restored(TReal value) => fromReal(Scaling.Restore(value, exponent + own));
            if (failed > 0)
            {
                throw SchurSolver.NoConvergence<T>([.. d[failed..].Select(Restored)], n);
            }

            int[] order = Permutations.Sorting(n, (i, j) => Scalar<TReal>.Compare(d[i], d[j]));
            Permutations.GatherColumns(z.View, order);
            TReal[] sorted = Array.ConvertAll(order, k => d[k]);
            bool farOff = bisection?.Polish(sorted, stage) ?? false;
            return (Array.ConvertAll(sorted, Restored), z as Matrix<T> ?? z.Map(fromReal), farOff);
        }
    }
}
