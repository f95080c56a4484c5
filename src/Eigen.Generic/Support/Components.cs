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
}
