namespace Eigen.Generic;

/// <summary>The Sylvester equation AX − XB = γC for blocks of order 1 or 2, by elimination with complete pivoting.</summary>
internal static class SmallSylvester
{
    /// <summary>
    /// For a matrix with block rows (A, C) and (0, B), the basis (−X, γI) of the invariant subspace that belongs to B.
    /// </summary>
    /// <param name="t">The matrix.</param>
    /// <param name="subspace">Receives the basis. The γ keeps its entries moderate.</param>
    /// <param name="noise">A pivot smaller than this is raised to it.</param>
    /// <param name="work">Four rows and five columns of workspace.</param>
    public static void InvariantSubspace<T>(MatrixView<T> t, MatrixView<T> subspace, T noise, MatrixView<T> work)
        where T : INumberBase<T>
    {
        int q = subspace.Columns, p = t.Rows - q, n = p * q;
        MatrixView<T> system = work[..n, ..(n + 1)];
        Span<int> unknown = [0, 1, 2, 3];
        for (int row = 0; row < n; row++)
        {
            (int j, int i) = Math.DivRem(row, p);
            for (int column = 0; column < n; column++)
            {
                (int l, int k) = Math.DivRem(column, p);
                system[row, column] = (j == l ? t[i, k] : T.Zero) - (i == k ? t[p + l, p + j] : T.Zero);
            }

            system[row, n] = t[i, p + j];
        }

        T gamma = Solve(system, unknown, noise);
        subspace.Fill(T.Zero);
        subspace[p, 0] = subspace[p + q - 1, q - 1] = gamma;
        for (int k = 0; k < n; k++)
        {
            subspace[unknown[k] % p, unknown[k] / p] = -system[k, n];
        }
    }

    /// <summary>
    /// Solves a system whose last column is the right-hand side, for that side times the γ that it returns. Row k of that column
    /// then holds the unknown with the index <c>unknown[k]</c>.
    /// </summary>
    public static T Solve<T>(MatrixView<T> system, Span<int> unknown, T noise)
        where T : INumberBase<T>
    {
        int n = system.Rows;
        Eliminate(system, unknown, noise);

        // Back substitution. Whenever an unknown would pass the limit, γ and the unknowns found so far are scaled down. In fixed
        // point the limit is large, so that the small entries of the basis keep their digits.
        Span<T> x = system.Column(n);
        T gamma = Scalar<T>.ScaleB(T.One, Scalar<T>.IsFixedPoint ? Scalar<T>.Traits.MaxExponent * 2 / 3 : 0), limit = gamma;
        for (int k = n - 1; k >= 0; k--)
        {
            T sum = gamma * x[k], most = limit * Scalar<T>.Abs1(system[k, k]);
            for (int j = k + 1; j < n; j++)
            {
                sum -= system[k, j] * x[j];
            }

            if (Scalar<T>.Less(most, Scalar<T>.Abs1(sum)))
            {
                int down = Scalar<T>.ILogB(most) - Scalar<T>.ILogB(sum);
                (gamma, sum) = (Scalar<T>.ScaleB(gamma, down), Scalar<T>.ScaleB(sum, down));
                Kernel.ScaleB(x[(k + 1)..], down);
            }

            x[k] = sum / system[k, k];
        }

        return gamma;
    }

    /// <summary>
    /// The same, found after a diagonal similarity that gives each 2×2 block opposite entries of one size, and C the size of
    /// the blocks. A lopsided block makes the equation nearly singular however far apart the eigenvalues are, and this does not.
    /// T is overwritten.
    /// </summary>
    public static void BalancedInvariantSubspace<T>(MatrixView<T> t, MatrixView<T> subspace, MatrixView<T> work)
        where T : INumberBase<T>
    {
        int n = t.Rows, p = n - subspace.Columns;
        int[] exponents = new int[n];
        int size =
            Scaling.Exponent(Kernel.MaxAbs<T>([.. Enumerable.Range(0, n).Select(k => t[k, k]), Balance(0), Balance(n - 2)]));
        int coupling = Enumerable.Range(0, p).SelectMany(i => Enumerable.Range(p, n - p).Where(j => !T.IsZero(t[i, j]))
            .Select(j => Scalar<T>.ILogB(t[i, j]) + exponents[j] - exponents[i])).DefaultIfEmpty(size).Max();
        for (int j = p; j < n; j++)
        {
            exponents[j] += size - coupling;
        }

        Scaling.Normalize(t, (i, j) => exponents[j] - exponents[i]);
        InvariantSubspace(t, subspace, Scalar<T>.Epsilon, work);

        // Undo the similarity, with each column left as large as it was.
        for (int j = 0; j < subspace.Columns; j++)
        {
            MatrixView<T> column = subspace[.., j..(j + 1)];
            int growth = Enumerable.Range(0, n).Where(i => !T.IsZero(column[i, 0]))
                .Max(i => Scalar<T>.ILogB(column[i, 0]) + exponents[i]) - Scaling.Exponent(Kernel.MaxAbs(column));
            Scaling.Apply(column, (i, _) => exponents[i] - growth);
        }

        // Sets the exponent for the block in rows k and k + 1, if there is one, and gives the size that its two entries then
        // have.
        T Balance(int k)
        {
            if (T.IsZero(t[k + 1, k]) || T.IsZero(t[k, k + 1]))
            {
                return T.Zero;
            }

            exponents[k + 1] = (Scalar<T>.ILogB(t[k + 1, k]) - Scalar<T>.ILogB(t[k, k + 1])) / 2;
            return Scaling.GeometricMean(t[k, k + 1], t[k + 1, k]);
        }
    }

    /// <summary>Makes a system, whose last column is the right-hand side, triangular.</summary>
    private static void Eliminate<T>(MatrixView<T> system, Span<int> unknown, T noise)
        where T : INumberBase<T>
    {
        int n = system.Rows;
        for (int k = 0; k < n; k++)
        {
            (int row, int column, T size) = (k, k, T.Zero);
            for (int j = k; j < n; j++)
            {
                for (int i = k; i < n; i++)
                {
                    if (Scalar<T>.Less(size, Scalar<T>.Abs1(system[i, j])))
                    {
                        (row, column, size) = (i, j, Scalar<T>.Abs1(system[i, j]));
                    }
                }
            }

            Kernel.Swap(system.Column(k), system.Column(column));
            (unknown[k], unknown[column]) = (unknown[column], unknown[k]);
            for (int j = k; j <= n; j++)
            {
                (system[k, j], system[row, j]) = (system[row, j], system[k, j]);
            }

            if (Scalar<T>.Less(size, noise))
            {
                system[k, k] = noise;
            }

            for (int i = k + 1; i < n; i++)
            {
                T factor = system[i, k] / system[k, k];
                for (int j = k + 1; j <= n; j++)
                {
                    system[i, j] -= factor * system[k, j];
                }
            }
        }
    }
}
