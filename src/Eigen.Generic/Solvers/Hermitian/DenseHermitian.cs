namespace Eigen.Generic;

/// <summary>
/// The dense Hermitian problems. Only the lower triangle of A is read, and eigenvalues come in increasing order.
/// </summary>
internal static class DenseHermitian
{
    public static ComplexPair<T>[] Values<T>(Matrix<T> a, SolverSettings settings)
        where T : INumberBase<T> => [.. Solve(a, vectors: false, settings.MaxIterations, settings.Watch).Values];

    public static PackedEigensystem<T> Eigensystem<T>(Matrix<T> a, SolverSettings settings)
        where T : INumberBase<T>
    {
        (T[] values, Matrix<T> vectors) = Solve(a, vectors: true, settings.MaxIterations, settings.Watch);
        return PackedEigensystem<T>.Hermitian([.. values], vectors);
    }

    /// <summary>
    /// The eigenvalues, and if asked for their orthonormal vectors, each with its largest entry real and positive.
    /// </summary>
    public static (T[] Values, Matrix<T> Vectors) Solve<T>(
        Matrix<T> a, bool vectors, int? maxIterations = null, Watch watch = default)
        where T : INumberBase<T>
    {
        if (maxIterations is null && Jacobi<T>.TrySolve(a, vectors) is { } small)
        {
            watch.Report(1, 1);
            return small;
        }

        (T[] values, Matrix<T> z) = Overwrite(a.Clone(), 0, vectors, maxIterations, watch);
        for (int k = 0; k < z.Columns && z.Rows > 0; k++)
        {
            PackedVectors.Normalize(z[.., k..(k + 1)]);
        }

        return (values, z);
    }

    /// <summary>The matrix, reduced for bisection in its real type.</summary>
    public static Bisection<TReal> Reduce<T, TReal>(Matrix<T> a, Watch watch)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
    {
        Matrix<T> work = a.Clone();
        int exponent = Scaling.Normalize(work.View);
        PutLargeEntriesFirst(work);
        (T[] diagonal, T[] lower, _) = TridiagonalReduction.Reduce(work.View, watch);
        return new(Real(diagonal), Real(lower), exponent);

        static TReal[] Real(T[] entries) => Array.ConvertAll(entries, entry => EntryParts<TReal>.Of(entry).Real);
    }

    /// <summary>Solves A·radix^exponent in place. The vectors are orthonormal, with no particular phases.</summary>
    public static (T[] Values, Matrix<T> Vectors) Overwrite<T>(
        Matrix<T> a, int exponent, bool vectors, int? maxIterations, Watch watch)
        where T : INumberBase<T>
    {
        // The shares of the time after the reduction and after the iteration, for progress reports.
        (double reduced, double solved) = vectors ? (0.4, 0.7) : (0.8, 1);
        exponent += Scaling.Normalize(a.View);
        List<int> swaps = PutLargeEntriesFirst(a);

        // The reduction leaves errors of ε times the norm in every entry, unless it has nothing to do or the matrix is sorted.
        bool relativeEntries = swaps.Count > 0 || Triangular.IsHessenberg(a.View);
        (T[] diagonal, T[] lower, ReflectorSequence<T> q) = TridiagonalReduction.Reduce(a.View, watch.Stage(0, reduced));
        (T[] values, Matrix<T> z) = SymmetricTridiagonal.Solve(
            diagonal, lower, exponent, vectors, maxIterations, watch.Stage(reduced, solved), relativeEntries);
        if (z.Rows > 1)
        {
            q.ApplyLeft(z[1.., ..], watch.Stage(solved, 1));
        }

        for (int j = 0; vectors && j < z.Columns; j++)
        {
            for (int k = swaps.Count - 1; k >= 0; k--)
            {
                (z[k, j], z[swaps[k], j]) = (z[swaps[k], j], z[k, j]);
            }
        }

        watch.Report(1, 1);
        return (values, z);
    }

    /// <summary>
    /// Sorts a graded matrix by decreasing diagonal, the order in which the reduction spares its small eigenvalues. A tridiagonal
    /// one needs no reduction, and stays. Returns the row that each row in turn was swapped with.
    /// </summary>
    private static List<int> PutLargeEntriesFirst<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        int n = a.Rows;
        T[] sizes = Array.ConvertAll(a.Diagonal(), Scalar<T>.Abs1);
        List<int> swaps = [];
        bool graded = Grading.IsGraded<T>(sizes, Grade.Mild)
            && (Grading.IsGraded<T>(sizes) || Grading.IsGraded(a.View, Grade.Mild));
        if (!graded || Triangular.IsHessenberg(a.View))
        {
            return swaps;
        }

        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < j; i++)
            {
                a[i, j] = Scalar<T>.Conjugate(a[j, i]);
            }
        }

        for (int k = 0; k < n; k++)
        {
            swaps.Add(Enumerable.Range(k, n - k).Aggregate((best, i) => Scalar<T>.Less(sizes[best], sizes[i]) ? i : best));
            sizes[swaps[k]] = sizes[k];
            Permutations.SwapSymmetric(a.View, k, swaps[k]);
        }

        return swaps;
    }
}
