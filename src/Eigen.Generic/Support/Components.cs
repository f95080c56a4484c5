namespace Eigen.Generic;

/// <summary>The connected components of a graph.</summary>
internal static class Components
{
    /// <summary>The vertices of each component in increasing order, and the components in the order of their first.</summary>
    public static IEnumerable<int[]> Of(int vertices, Func<int, int, bool> adjacent)
    {
        var seen = new bool[vertices];
        for (int first = 0; first < vertices; first++)
        {
            if (seen[first])
            {
                continue;
            }

            List<int> members = [first];
            for (int next = 0; next < members.Count; next++)
            {
                for (int other = first + 1; other < vertices; other++)
                {
                    if (!seen[other] && adjacent(members[next], other))
                    {
                        seen[other] = true;
                        members.Add(other);
                    }
                }
            }

            yield return [.. members.Order()];
        }
    }

    /// <summary>
    /// The strongly connected components of a directed graph, each in increasing order (Tarjan 1972). Every edge leads into its
    /// own component or an earlier one. So if the successors of j are the rows of the entries in column j of a matrix, this order
    /// makes the matrix block upper triangular.
    /// </summary>
    public static List<int[]> Strong(int vertices, Func<int, IEnumerable<int>> successors)
    {
        // `visit` numbers the vertices from 1 as the search meets them. `least` is the least number that a vertex is known to
        // reach among those still open, and it is int.MaxValue once its component is complete.
        int[] visit = new int[vertices], least = new int[vertices];
        (Stack<int> open, Stack<(int Vertex, IEnumerator<int> Edges)> path, List<int[]> components) = ([], [], []);
        for (int root = 0, count = 0; root < vertices; root++)
        {
            for (int next = visit[root] == 0 ? root : -1; next >= 0 || path.Count > 0;)
            {
                if (next >= 0)
                {
                    visit[next] = least[next] = ++count;
                    open.Push(next);
                    path.Push((next, successors(next).GetEnumerator()));
                }

                (int vertex, IEnumerator<int> edges) = path.Peek();
                for (next = -1; next < 0 && edges.MoveNext();)
                {
                    (next, least[vertex]) = visit[edges.Current] == 0
                        ? (edges.Current, least[vertex])
                        : (-1, Math.Min(least[vertex], least[edges.Current]));
                }

                if (next < 0)
                {
                    Leave(vertex);
                }
            }
        }

        return components;

        void Leave(int vertex)
        {
            path.Pop().Edges.Dispose();
            if (least[vertex] < visit[vertex])
            {
                int parent = path.Peek().Vertex;
                least[parent] = Math.Min(least[parent], least[vertex]);
                return;
            }

            List<int> members = [];
            while (least[vertex] != int.MaxValue)
            {
                members.Add(open.Pop());
                least[members[^1]] = int.MaxValue;
            }

            components.Add([.. members.Order()]);
        }
    }
}
