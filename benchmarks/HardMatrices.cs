namespace Eigen.Benchmarks;

/// <summary>Matrices of the kinds that people bring to high precision, beside those of the gallery.</summary>
internal static class HardMatrices
{
    /// <summary>Entries of full length. In a complex type both parts are random.</summary>
    public static Matrix<T> Random<T>(int order)
        where T : INumberBase<T>
    {
        long[] numerators = RandomFractions.Numerators(2 * order * order);
        T Part(int k) => T.CreateChecked(numerators[k]) / T.CreateChecked(RandomFractions.Denominator);
        return Matrix.Create(order, order, (i, j) => Scalar<T>.FromParts(Part(i + order * j), Part(i + order * (order + j))));
    }

    /// <summary>A random matrix whose first four columns are equal, which makes 0 a triple eigenvalue.</summary>
    public static Matrix<T> Singular<T>(int order)
        where T : INumberBase<T>
    {
        Matrix<T> random = Random<T>(order);
        return Matrix.Create(order, order, (i, j) => random[i, Math.Max(j, 3)]);
    }

    /// <summary>A random matrix whose rows and columns each halve in size.</summary>
    public static Matrix<T> Graded<T>(int order)
        where T : INumberBase<T>
    {
        Matrix<T> random = Random<T>(order);
        return Matrix.Create(order, order, (i, j) => Scalar<T>.ScaleB(random[i, j], -i - j));
    }

    /// <summary>Heisenberg's Hamiltonian for a ring of spins ½. Nearly all of its eigenvalues are multiple.</summary>
    public static Matrix<T> Heisenberg<T>(int spins)
        where T : INumberBase<T>
    {
        var h = new Matrix<T>(1 << spins, 1 << spins);
        for (int state = 0; state < h.Rows; state++)
        {
            for (int k = 0; k < spins; k++)
            {
                int bond = (1 << k) | (1 << ((k + 1) % spins));
                h[BitOperations.PopCount((uint)(state & bond)) == 1 ? state ^ bond : state, state] += T.CreateChecked(0.5);
                h[state, state] -= T.CreateChecked(0.25);
            }
        }

        return h;
    }

    /// <summary>
    /// A matrix of the public collections that the tests use; null, after a line that says so, if it is absent.
    /// </summary>
    public static Matrix<T>? Collected<T>(string name)
        where T : INumberBase<T>
    {
        string folder = Environment.GetEnvironmentVariable("EIGEN_TEST_DATA") ?? Path.Combine("..", "shared", "public");
        string path = Path.Combine(folder, "matrices", name + ".mtx");
        if (File.Exists(path))
        {
            return MatrixFile.Read<T>(path);
        }

        Console.WriteLine($"| Skipped: {name} is not in EIGEN_TEST_DATA | | | |");
        return null;
    }
}
