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
    /// <returns>
    /// The row Λ; null if the iteration is too slow, or the slices of A would be beyond <see cref="Limits.DenseOrder"/>.
    /// </returns>
    public static T[]? Run<T>(
        MatrixView<T> a, int exponent, Eigenbasis basis, int bits, int leastGain, MatrixView<T> vectors, Watch watch,
        int places = int.MaxValue)
        where T : INumberBase<T>
    {
        (int width, int end) = NewtonIteration.Grid(basis, bits, leastGain);
        if ((long)a.Rows * basis.Vectors.Columns * end > Math.Min(
            Array.MaxLength, (long)Limits.Current.DenseOrder * Limits.Current.DenseOrder))
        {
            return null;
        }

        using SlicedMatrix real = SlicedMatrix.Of(a, imaginary: false, exponent, width, end);
        using SlicedMatrix? imaginary = Scalar<T>.IsComplex ? SlicedMatrix.Of(a, imaginary: true, exponent, width, end) : null;
        var values = new T[basis.Vectors.Columns];
        int count = (values.Length + BlockColumns - 1) / BlockColumns, done = 0;
        ColumnPair[][] blocks =
            [.. basis.Modes.GroupBy(mode => mode.Column * count / values.Length).Select(block => block.ToArray())];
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
        return failed ? null : values;

        bool Refine(ColumnPair[] block)
        {
            using var iteration = new NewtonIteration(real, imaginary, basis, block, end);
            if (!iteration.Converge(bits, leastGain, watch))
            {
                return false;
            }

            for (int j = block[0].Column, own = 0; j < block[^1].End; j++, own++)
            {
                values[j] = iteration.Values.Entry<T>(0, own, -exponent, places);
                for (int i = 0; !vectors.IsEmpty && i < a.Rows; i++)
                {
                    vectors[i, j] = iteration.Vectors.Entry<T>(i, own, 0, places);
                }
            }

            return true;
        }
    }
}
