namespace Eigen.Generic;

/// <summary>
/// The shape of the factor L of a Hermitian matrix, worked out from its pattern alone, so that one plan serves every shift.
/// </summary>
/// <remarks>
/// Indices here are positions in <see cref="Order"/>. The parent of a column is the first row below its diagonal that holds an
/// entry. A supernode is a run of columns, each the parent of the one before, that are stored with the same rows, so that their
/// elimination is dense arithmetic. Supernodes are in postorder: each comes directly after its descendants (Liu 1990).
/// </remarks>
internal sealed class SupernodalPlan
{
    private const int None = -1;

    private readonly List<int> _firstColumns = [], _childCounts = [], _rowStarts = [0];
    private readonly int[] _rows;

    /// <param name="graph">The symmetric pattern.</param>
    /// <param name="order">An order of elimination that keeps the factor sparse.</param>
    /// <param name="watch">Cancellation.</param>
    public SupernodalPlan(SparsePattern graph, int[] order, Watch watch)
    {
        (Order, Positions) = (order, Inverse(order));
        int[] parents = Parents(graph), counts = ColumnCounts(graph, parents, watch), postorder = Postorder(parents, counts);
        int[] renumbered = Inverse(postorder);
        Order = Array.ConvertAll(postorder, j => order[j]);
        Positions = Inverse(Order);
        parents = Array.ConvertAll(postorder, j => parents[j] == None ? None : renumbered[parents[j]]);
        counts = Array.ConvertAll(postorder, j => counts[j]);
        FormSupernodes(parents, counts);
        _rows = new int[_rowStarts[^1]];
        FindRows(graph, parents);
    }

    /// <summary>The rows and columns of the matrix, in the order of their elimination.</summary>
    public int[] Order { get; }

    /// <summary>The inverse of <see cref="Order"/>.</summary>
    public int[] Positions { get; }

    /// <summary>The number of supernodes.</summary>
    public int Count => _childCounts.Count;

    public (int First, int End) ColumnsOf(int supernode) => (_firstColumns[supernode], _firstColumns[supernode + 1]);

    /// <summary>The rows of a supernode below its own columns, in increasing order.</summary>
    public ReadOnlySpan<int> RowsBelow(int supernode) => _rows.AsSpan(_rowStarts[supernode].._rowStarts[supernode + 1]);

    public int ChildCount(int supernode) => _childCounts[supernode];

    private static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int k = 0; k < inverse.Length; k++)
        {
            inverse[permutation[k]] = k;
        }

        return inverse;
    }

    /// <summary>An order in which each column follows its descendants, with the longest child last, next to its parent.</summary>
    private static int[] Postorder(int[] parents, int[] counts)
    {
        // Index n stands for a parent of all the roots. Each subtree fills its range from the end.
        int n = parents.Length;
        int[] sizes = new int[n + 1], longest = new int[n + 1], ends = new int[n + 1], postorder = new int[n];
        Array.Fill(longest, None);
        for (int j = 0; j < n; j++)
        {
            int parent = parents[j] == None ? n : parents[j];
            sizes[parent] += ++sizes[j];
            longest[parent] = longest[parent] == None || counts[j] >= counts[longest[parent]] ? j : longest[parent];
        }

        int[] places = new int[n + 1];
        for (int j = n; j >= 0; j--)
        {
            int parent = j == n || parents[j] == None ? n : parents[j];
            places[j] = j == n ? n : j == longest[parent] ? places[parent] - 1 : (ends[parent] -= sizes[j]) + sizes[j] - 1;
            ends[j] = places[j] - (longest[j] == None ? 0 : sizes[longest[j]]);
            if (j < n)
            {
                postorder[places[j]] = j;
            }
        }

        return postorder;
    }

    /// <summary>The elimination tree. Each path is shortened as it is climbed, so that no long path is climbed twice.</summary>
    private int[] Parents(SparsePattern graph)
    {
        int[] parents = new int[graph.Order], ancestors = new int[graph.Order];
        for (int i = 0; i < parents.Length; i++)
        {
            parents[i] = ancestors[i] = None;
            foreach (int neighbour in graph[Order[i]])
            {
                for (int j = Positions[neighbour], next; j != None && j < i; j = next)
                {
                    (next, ancestors[j]) = (ancestors[j], i);
                    parents[j] = next == None ? i : parents[j];
                }
            }
        }

        return parents;
    }

    /// <summary>
    /// The entries of each column below its diagonal. Those of row i lie on the paths from the entries of A's row up to i.
    /// </summary>
    private int[] ColumnCounts(SparsePattern graph, int[] parents, Watch watch)
    {
        int[] counts = new int[graph.Order], lastRow = new int[graph.Order];
        for (int i = 0; i < counts.Length; i++)
        {
            watch.Check();
            lastRow[i] = i;
            foreach (int neighbour in graph[Order[i]])
            {
                for (int j = Positions[neighbour]; j < i && lastRow[j] != i; j = parents[j])
                {
                    lastRow[j] = i;
                    counts[j]++;
                }
            }
        }

        return counts;
    }

    /// <summary>
    /// Lets a column join the supernode of its last child if few zeros must be stored for that. A narrow supernode may be half
    /// zeros, since its cost is mostly overhead; a wide one only a twentieth.
    /// </summary>
    private void FormSupernodes(int[] parents, int[] counts)
    {
        long entries = 0;
        for (int j = 0; j < parents.Length; j++)
        {
            long width = j == 0 ? 0 : j + 1 - _firstColumns[^1], stored = width * counts[j] + width * (width + 1) / 2;
            long zeros = stored - (entries += counts[j] + 1);
            if (j == 0 || parents[j - 1] != j || zeros * (width <= 4 ? 2 : width <= 16 ? 5 : 20) > stored)
            {
                _firstColumns.Add(j);
                _childCounts.Add(0);
                _rowStarts.Add(0);
                entries = counts[j] + 1;
            }

            _rowStarts[^1] = _rowStarts[^2] + counts[j];
        }

        _firstColumns.Add(parents.Length);
    }

    /// <summary>The rows of a supernode are those of A in its columns, and those of its children.</summary>
    private void FindRows(SparsePattern graph, int[] parents)
    {
        int[] seenBy = new int[graph.Order];
        Array.Fill(seenBy, None);
        Stack<int> waiting = [];
        for (int s = 0; s < Count; s++)
        {
            (int first, int end) = ColumnsOf(s);
            int next = _rowStarts[s];
            for (int j = first; j < end; j++)
            {
                foreach (int neighbour in graph[Order[j]])
                {
                    Add(Positions[neighbour]);
                }
            }

            while (waiting.TryPeek(out int child) && RowsBelow(child)[0] < end)
            {
                _childCounts[s]++;
                foreach (int row in RowsBelow(waiting.Pop()))
                {
                    Add(row);
                }
            }

            _rows.AsSpan(_rowStarts[s]..next).Sort();
            if (parents[end - 1] != None)
            {
                waiting.Push(s);
            }

            void Add(int row)
            {
                if (row >= end && seenBy[row] != s)
                {
                    (seenBy[row], _rows[next++]) = (s, row);
                }
            }
        }
    }
}
