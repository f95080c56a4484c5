namespace Eigen.Generic;

/// <summary>
/// Refines a whole eigensystem from double to any precision. Blocks of columns are independent, and share the threads.
/// </summary>
internal static class NewtonRefinement
{
    /// <summary>
    /// Enough columns for the matrix product to run at speed, and few enough for their slices to stay in the cache.
    /// </summary>
    private const int BlockColumns = 64;

    /// <summary>
    /// Finds an invertible X, near that of the basis, and a Λ for which every part of an entry of 2ᵉ(AX − XΛ) is below
    /// 2^(2−bits). Both are then rounded to <typeparamref name="T"/>, and laid out by the basis's modes.
    /// </summary>
    /// <param name="a">A.</param>
    /// <param name="exponent">An e for which the parts of the entries of 2ᵉA are below ½.</param>
    /// <param name="basis">The eigensystem of 2ᵉA in double.</param>
    /// <param name="bits">The accuracy of the residual.</param>
    /// <param name="leastGain">The fewest bits, on average, for which a step is worth taking.</param>
    /// <param name="vectors">Receives X, unless it is empty.</param>
    /// <param name="watch">Cancellation and progress.</param>
    /// <param name="places">
    /// The binary places to which X and 2ᵉΛ are rounded first. That clears the noise from zeros and other short numbers.
    /// </param>
    /// <param name="mass">
    /// For AX = BXΛ: B, and an f for which 2ᶠB takes no part of a vector beyond ½. The basis is that of 2ᵉA and 2ᶠB.
    /// </param>
    /// <returns>
    /// Λ; null if the iteration is too slow, or the slices of A would be beyond <see cref="Limits.DenseOrder"/>.
    /// </returns>
    public static Refined<T>? Run<T>(
        MatrixView<T> a, int exponent, Eigenbasis basis, int bits, int leastGain, MatrixView<T> vectors, Watch watch,
        int places = int.MaxValue, (Matrix<T> B, int Exponent)? mass = null)
        where T : INumberBase<T>
    {
        (int width, int end) = NewtonIteration.Grid(basis, bits, leastGain, isPencil: mass is not null);
        if ((long)a.Rows * basis.Vectors.Columns * end > Math.Min(
            Array.MaxLength, (long)Limits.Current.DenseOrder * Limits.Current.DenseOrder))
        {
            return null;
        }

        using SlicedMatrix real = SlicedMatrix.Of(a, imaginary: false, exponent, width, end);
        using SlicedMatrix? imaginary = Scalar<T>.IsComplex ? SlicedMatrix.Of(a, imaginary: true, exponent, width, end) : null;
        SlicedMatrix? OfMass(bool part) => mass is var (b, own) ? SlicedMatrix.Of(b.View, part, own, width, end) : null;
        using SlicedMatrix? realOfB = OfMass(false), imaginaryOfB = Scalar<T>.IsComplex ? OfMass(true) : null;
        var values = new T[basis.Vectors.Columns];
        int count = (values.Length + BlockColumns - 1) / BlockColumns, done = 0;
        var clusters = new ClusterProblem<T>[basis.Clusters.Length];
        ColumnPair[][] blocks = [.. basis.Modes.Index()
            .GroupBy(mode => Leader(mode.Index) * count / values.Length, mode => mode.Item).Select(block => block.ToArray())];
        bool failed = false;
        Threads.For(blocks.Length, b =>
        {
            if (Volatile.Read(ref failed) || !Refine(blocks[b]))
            {
                Volatile.Write(ref failed, true);
                return;
            }

            lock (blocks)
            {
                watch.Report(++done, blocks.Length);
            }
        });
        return failed ? null : new(values, clusters);

        // A cluster stays in the block of its first column.
        int Leader(int mode) => basis.ClusterOf(mode) is { Width: > 0 } cluster ? cluster.Column : basis.Modes[mode].Column;

        bool Refine(ColumnPair[] block)
        {
            using var iteration =
                new NewtonIteration(real, imaginary, basis, block, end, realOfB is null ? null : new(realOfB, imaginaryOfB));
            if (!iteration.Converge(bits, leastGain, watch))
            {
                return false;
            }

            for (int j = block[0].Column, own = 0; j < block[^1].End; j++, own++)
            {
                values[j] = iteration.Values.Entry<T>(0, own, (mass?.Exponent ?? 0) - exponent, places);
                for (int i = 0; !vectors.IsEmpty && i < a.Rows; i++)
                {
                    vectors[i, j] = iteration.Vectors.Entry<T>(i, own, 0, places);
                }
            }

            for (int k = 0; k < iteration.Clusters.Length; k++)
            {
                int index = Array.FindIndex(basis.Clusters, c => c.Column == iteration.Clusters[k].Column + block[0].Column);
                clusters[index] = Problem<T>(basis.Clusters[index], iteration.Blocks[k], -exponent, places);
            }

            return true;
        }
    }

    /// <summary>Takes the first diagonal entry out of a block while it is still exact, and rounds what is left.</summary>
    private static ClusterProblem<T> Problem<T>(Cluster cluster, SlicedMatrix block, int exponent, int places)
        where T : INumberBase<T>
    {
        T Part(int i, int j) => block.Entry<T>(i, j, exponent, places);
        var centre = ComplexPair<T>.FromParts(Part(0, 0), cluster.IsReal ? T.Zero : Part(0, 1));
        block.SubtractCorner(cluster.IsReal ? 1 : 2);
        if (Scalar<T>.IsComplex)
        {
            int order = cluster.Width / 2;
            Matrix<T> complex =
                Matrix.Create(order, order, (i, j) => Scalar<T>.FromParts(Part(2 * i, 2 * j), Part(2 * i, 2 * j + 1)));
            return new(centre, complex, (cluster.Column / 2)..(cluster.End / 2));
        }

        // As a real matrix, a complex M has the conjugates of its eigenvalues too. Moving its own above the axis tells them
        // apart.
        Matrix<T> offsets = Matrix.Create(cluster.Width, cluster.Width, Part);
        T lift = cluster.IsReal ? T.Zero : Scalar<T>.Two * offsets.FrobeniusNorm() + Scalar<T>.Epsilon * centre.Y;
        for (int k = 0; !cluster.IsReal && k < cluster.Width; k += 2)
        {
            offsets[k, k + 1] += lift;
            offsets[k + 1, k] -= lift;
        }

        return new(centre with { Y = centre.Y - lift }, offsets, cluster.Column..cluster.End);
    }
}
