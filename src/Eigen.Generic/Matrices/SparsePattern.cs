namespace Eigen.Generic;

/// <summary>Where the entries of a square sparse matrix are: a graph, with an edge from i to j for entry [i, j].</summary>
/// <param name="starts">Row i is from <c>starts[i]</c> up to <c>starts[i + 1]</c>.</param>
/// <param name="indices">The columns, which ascend within each row.</param>
internal sealed class SparsePattern(int[] starts, int[] indices)
{
    public int Order => starts.Length - 1;

    public int Count => starts[^1];

    public ReadOnlySpan<int> Starts => starts;

    public ReadOnlySpan<int> Indices => indices.AsSpan(0, Count);

    public ReadOnlySpan<int> this[int row] => indices.AsSpan(starts[row], starts[row + 1] - starts[row]);

    /// <summary>The pattern of A + Aᵀ.</summary>
    public SparsePattern Symmetrized() => Union(Transpose(Order, out _));

    /// <summary>The pattern of Aᵀ, and for each of its entries the position of the same entry in this pattern.</summary>
    public SparsePattern Transpose(int columns, out int[] sources)
    {
        int[] ends = new int[columns + 1], rows = new int[Count];
        sources = new int[Count];
        foreach (int j in Indices)
        {
            ends[j]++;
        }

        for (int j = 0; j < columns; j++)
        {
            ends[j + 1] += ends[j];
        }

        // Filling each column from its end turns the ends into the starts.
        for (int i = Order - 1; i >= 0; i--)
        {
            for (int k = starts[i]; k < starts[i + 1]; k++)
            {
                int place = --ends[indices[k]];
                (rows[place], sources[place]) = (i, k);
            }
        }

        return new(ends, rows);
    }

    /// <summary>The places that either pattern has. It is this same object if the two are equal.</summary>
    public SparsePattern Union(SparsePattern other)
    {
        if (Starts.SequenceEqual(other.Starts) && Indices.SequenceEqual(other.Indices))
        {
            return this;
        }

        int[] merged = new int[Count + other.Count], ends = new int[Order + 1];
        for (int i = 0, count = 0; i < Order; ends[++i] = count)
        {
            ReadOnlySpan<int> x = this[i], y = other[i];
            for (int p = 0, q = 0; p < x.Length || q < y.Length;)
            {
                int left = p < x.Length ? x[p] : int.MaxValue, right = q < y.Length ? y[q] : int.MaxValue;
                merged[count++] = Math.Min(left, right);
                (p, q) = (left <= right ? p + 1 : p, right <= left ? q + 1 : q);
            }
        }

        return new(ends, merged);
    }

    /// <summary>The vertices that vertex 0 reaches, in breadth-first order, each with the vertex that led to it.</summary>
    /// <param name="widest">The most vertices at one distance from vertex 0. Each such level cuts the graph in two.</param>
    public List<(int Vertex, int Parent)> BreadthFirst(out int widest)
    {
        var seen = new bool[Order];
        List<(int Vertex, int Parent)> reached = new(Order) { (0, 0) };
        (seen[0], widest) = (true, 1);
        for (int next = 0, levelEnd = 1; next < reached.Count; next++)
        {
            if (next == levelEnd)
            {
                (widest, levelEnd) = (Math.Max(widest, reached.Count - levelEnd), reached.Count);
            }

            int i = reached[next].Vertex;
            foreach (int j in this[i])
            {
                if (!seen[j])
                {
                    seen[j] = true;
                    reached.Add((j, i));
                }
            }
        }

        return reached;
    }

    /// <summary>The matrix that has these places, and the given values in the same order. None may be zero.</summary>
    public SparseMatrix<T> With<T>(int columns, T[] values)
        where T : INumberBase<T> => new(columns, starts, indices, values);
}
