namespace Eigen.Generic;

/// <summary>Reordering of rows and columns in place.</summary>
internal static class Permutations
{
    /// <summary>Exchanges rows i and j, and columns i and j: a similarity.</summary>
    public static void SwapSymmetric<T>(MatrixView<T> a, int i, int j)
        where T : INumberBase<T>
    {
        if (i != j)
        {
            Kernel.Swap(a.Column(i), a.Column(j));
            for (int k = 0; k < a.Columns; k++)
            {
                (a[i, k], a[j, k]) = (a[j, k], a[i, k]);
            }
        }
    }

    /// <summary>Puts column <c>order[k]</c> in place k, for every k, by following the cycles.</summary>
    public static void GatherColumns<T>(MatrixView<T> a, ReadOnlySpan<int> order)
        where T : INumberBase<T>
    {
        var placed = new bool[order.Length];
        for (int start = 0; start < order.Length && a.Rows > 0; start++)
        {
            for (int k = start; !placed[k]; k = order[k])
            {
                placed[k] = true;
                if (order[k] != start)
                {
                    Kernel.Swap(a.Column(k), a.Column(order[k]));
                }
            }
        }
    }

    /// <summary>The indices 0, …, count − 1 in the order of a comparison. Equal ones keep their order.</summary>
    public static int[] Sorting(int count, Comparison<int> compare)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(order, (i, j) => compare(i, j) is int sign and not 0 ? sign : i - j);
        return order;
    }
}
