namespace Eigen.Generic;

/// <summary>The Sylvester equation AX − XB = γC for blocks of order 1 or 2, by elimination with complete pivoting.</summary>
internal static class SmallSylvester
{
    /// <summary>
    /// For a matrix with block rows (A, C) and (0, B), the basis (−X, γI) of the invariant subspace that belongs to B.
    /// </summary>
    /// <param name="t">The matrix.</param>
    /// <param name="subspace">Receives the basis. The γ ≤ 1 keeps its entries moderate.</param>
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

        T smallest = Eliminate(system, unknown, noise);
        Span<T> x = system.Column(n);
        T size = Kernel.MaxAbs<T>(x), gamma = Scalar<T>.Less(smallest, size) ? smallest / size : T.One;
        subspace.Fill(T.Zero);
        for (int k = n - 1; k >= 0; k--)
        {
            T sum = gamma * x[k];
            for (int j = k + 1; j < n; j++)
            {
                sum -= system[k, j] * x[j];
            }

            x[k] = sum / system[k, k];
            subspace[unknown[k] % p, unknown[k] / p] = -x[k];
        }

        subspace[p, 0] = subspace[p + q - 1, q - 1] = gamma;
    }

    /// <summary>
    /// Makes a system, whose last column is the right-hand side, triangular. Returns the size of the smallest pivot.
    /// </summary>
    private static T Eliminate<T>(MatrixView<T> system, Span<int> unknown, T noise)
        where T : INumberBase<T>
    {
        int n = system.Rows;
        T smallest = T.Zero;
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
                system[k, k] = size = noise;
            }

            smallest = k == 0 ? size : Scalar<T>.Min(smallest, size);
            for (int i = k + 1; i < n; i++)
            {
                T factor = system[i, k] / system[k, k];
                for (int j = k + 1; j <= n; j++)
                {
                    system[i, j] -= factor * system[k, j];
                }
            }
        }

        return smallest;
    }
}
