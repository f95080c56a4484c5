namespace Eigen.Generic;

/// <summary>
/// The diagonal similarity that makes the largest entry of a sparse matrix least. No similarity changes the product of the
/// entries along a cycle, so that least size is the largest geometric mean of a cycle, which Karp's algorithm finds.
/// </summary>
/// <remarks>
/// Balancing one row at a time stops once neighbours are within a factor of the radix. Along a long cycle those factors multiply,
/// and leave the matrix far from normal. Here sizes are logarithms, and an entry [i, j] is an edge from i to j.
/// </remarks>
internal static class CycleScaling
{
    private const int LeastOrder = 8, MostEdgesPerRow = 4, LeastHeight = 3, FractionBits = 6;

    /// <summary>The exponents of D in D⁻¹AD, or null if A is not sparse, or D would be near the identity.</summary>
    public static int[]? Exponents<T>(MatrixView<T> a, Watch watch)
        where T : INumberBase<T>
    {
        int n = a.Rows;
        if (n < LeastOrder || Edges(a) is not { Count: > 0 } edges)
        {
            return null;
        }

        // A shift changes no eigenvector, so only the spread of the diagonal is a reason to leave the other entries larger.
        double level = LargestCycleMean(edges, n, watch);
        for (int k = 0; k < n; k++)
        {
            T size = Scalar<T>.Abs1(a[k, k] - a[0, 0]) + Scalar<T>.Epsilon * Scalar<T>.Abs1(a[k, k]);
            level = T.IsZero(size) ? level : Math.Max(level, Logarithm(size));
        }

        if (!double.IsFinite(level) || edges.All(edge => edge.Weight <= level))
        {
            return null;
        }

        double[] heights = new double[n];
        foreach ((int length, double[] weights) in HeaviestWalks(edges, n, watch).Index())
        {
            for (int k = 0; k < n; k++)
            {
                heights[k] = Math.Max(heights[k], weights[k] - length * level);
            }
        }

        return heights.Max() < LeastHeight ? null : Array.ConvertAll(heights, height => -(int)Math.Round(height));
    }

    private static List<Edge>? Edges<T>(MatrixView<T> a)
        where T : INumberBase<T>
    {
        int count = 0, most = MostEdgesPerRow * a.Rows;
        for (int j = 0; j < a.Columns && count <= most; j++)
        {
            foreach (T entry in a.Column(j))
            {
                count += T.IsZero(entry) ? 0 : 1;
            }
        }

        List<Edge>? edges = count <= most ? new(count) : null;
        for (int j = 0; edges is not null && j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (i != j && !T.IsZero(a[i, j]))
                {
                    edges.Add(new(i, j, Logarithm(Scalar<T>.Magnitude(a[i, j]))));
                }
            }
        }

        return edges;
    }

    /// <summary>max over v of min over k &lt; n of (Wₙ(v) − Wₖ(v))/(n − k), and −∞ if there is no cycle.</summary>
    private static double LargestCycleMean(List<Edge> edges, int n, Watch watch)
    {
        double[] longest = HeaviestWalks(edges, n, watch).Last();
        double[] means = Array.ConvertAll(longest, weight => double.IsFinite(weight) ? double.PositiveInfinity : weight);
        foreach ((int length, double[] weights) in HeaviestWalks(edges, n, watch).Take(n).Index())
        {
            for (int k = 0; k < n; k++)
            {
                means[k] = double.IsFinite(longest[k]) ? Math.Min(means[k], (longest[k] - weights[k]) / (n - length)) : means[k];
            }
        }

        return means.Max();
    }

    /// <summary>W₀ to Wₙ, where Wₖ(v) is the largest weight of a walk of k edges that ends at v. The arrays are reused.</summary>
    private static IEnumerable<double[]> HeaviestWalks(List<Edge> edges, int n, Watch watch)
    {
        double[] weights = new double[n], next = new double[n];
        for (int length = 0; length <= n; length++)
        {
            yield return weights;
            watch.Check();
            Array.Fill(next, double.NegativeInfinity);
            foreach (Edge edge in edges)
            {
                next[edge.To] = Math.Max(next[edge.To], weights[edge.From] + edge.Weight);
            }

            (weights, next) = length < n ? (next, weights) : (weights, next);
        }
    }

    /// <summary>
    /// The logarithm of a positive x to the radix. Each squaring of the mantissa gives another bit of its fraction.
    /// </summary>
    private static double Logarithm<T>(T x)
        where T : INumberBase<T>
    {
        double logarithm = 0;
        for (int bit = 0; bit <= FractionBits; bit++)
        {
            int exponent = Scalar<T>.ILogB(x);
            logarithm += Math.ScaleB(exponent, -bit);
            x = Scalar<T>.AbsSquared(Scalar<T>.ScaleB(x, -exponent));
        }

        return logarithm;
    }

    private readonly record struct Edge(int From, int To, double Weight);
}
