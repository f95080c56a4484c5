using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// An order of elimination that keeps the factors sparse: approximate minimum degree (Amestoy, Davis and Duff 1996).
/// </summary>
/// <remarks>
/// The graph is held as a union of cliques. Eliminating a vertex replaces the cliques around it by their union, so the graph
/// never grows. Vertices that lie in the same cliques are merged into one, whose weight counts them.
/// </remarks>
internal sealed class MinimumDegree
{
    private const int None = -1;

    private readonly Vertex[] _vertices;
    private readonly Clique[] _cliques;

    // The cliques of each vertex, in increasing order. A vertex gains a clique only when it has lost one, so its slot never
    // grows.
    private readonly int[] _memberships;

    // For each degree, the first of a linked list of vertices. Among equal degrees the latest comes first.
    private readonly int[] _firstOfDegree;
    private readonly int[] _neighbours, _hashes;
    private int[] _members;
    private int _memberCount, _cliqueCount, _eliminated, _leastDegree;

    /// <param name="n">The number of vertices.</param>
    /// <param name="starts">Clique c has the members from <c>starts[c]</c> up to <c>starts[c + 1]</c>.</param>
    /// <param name="members">The members. The array is overwritten.</param>
    /// <param name="mostFill">The fill at which to give up.</param>
    /// <param name="watch">Cancellation.</param>
    private MinimumDegree(int n, ReadOnlySpan<int> starts, int[] members, long mostFill, Watch watch)
    {
        (_vertices, _cliques, _members) = (new Vertex[n], new Clique[starts.Length + n], members);
        (Order, _neighbours, _hashes, _firstOfDegree) = (new int[n], new int[n], new int[n], new int[n + 1]);
        (_memberships, _memberCount) = (new int[starts[^1]], starts[^1]);
        Array.Fill(_firstOfDegree, None);
        List<int> last = Connect(starts);
        while (_eliminated < n - last.Count && Fill <= mostFill)
        {
            watch.Check();
            while (_firstOfDegree[_leastDegree] == None)
            {
                _leastDegree++;
            }

            // The neighbours of a pivot become a dense block of the factor, so a block that is too large ends the search early.
            long block = Eliminate(_firstOfDegree[_leastDegree]);
            Fill += block * block / 2 > mostFill ? block * block / 2 : 0;
        }

        last.CopyTo(Order, _eliminated);
        (Fill, Work) = (Fill + (long)last.Count * (n - last.Count / 2), Work + Math.Pow(last.Count, 3) / 6);
    }

    /// <summary>The vertices in the order of their elimination. It is incomplete if the fill passed its limit.</summary>
    public int[] Order { get; }

    /// <summary>About how many entries each triangular factor has, if the graph foresees the pivots.</summary>
    public long Fill { get; private set; }

    /// <summary>About how many multiplications a symmetric factorisation takes. LU takes twice as many.</summary>
    public double Work { get; private set; }

    /// <summary>Orders the graph of A + Aᵀ, which holds the fill as long as the pivots are on the diagonal.</summary>
    public static MinimumDegree ForDiagonalPivots(SparsePattern graph, long mostFill, Watch watch)
    {
        int[] members = new int[graph.Count];
        int count = 0;
        for (int i = 0; i < graph.Order; i++)
        {
            foreach (int j in graph[i])
            {
                if (i < j)
                {
                    (members[count++], members[count++]) = (i, j);
                }
            }
        }

        int[] starts = new int[count / 2 + 1];
        for (int edge = 0; edge < starts.Length; edge++)
        {
            starts[edge] = 2 * edge;
        }

        return new(graph.Order, starts, members, mostFill, watch);
    }

    /// <summary>
    /// Orders the graph of AᵀA, which holds the fill whichever rows become pivots. Each row of A is a clique of it.
    /// </summary>
    public static MinimumDegree ForAnyPivots(SparsePattern a, Watch watch) =>
        new(a.Order, a.Starts, [.. a.Indices], long.MaxValue, watch);

    /// <summary>Builds the graph, and returns the vertices that are left out of it, to be eliminated last.</summary>
    private List<int> Connect(ReadOnlySpan<int> starts)
    {
        // A crowded clique or vertex says little about a good order and would make the search quadratic.
        int n = _vertices.Length, crowded = Math.Max(16, 10 * (int)Math.Sqrt(n));
        for (int c = 0; c + 1 < starts.Length; c++)
        {
            if (starts[c + 1] - starts[c] is var size && size <= crowded)
            {
                _cliques[_cliqueCount] = new() { Start = starts[c], Count = size, SeenBy = None };
                foreach (int v in MembersOf(_cliqueCount++))
                {
                    _vertices[v].Count++;
                }
            }
        }

        List<int> last = [];
        for (int v = 0, start = 0; v < n; v++)
        {
            int count = _vertices[v].Count;
            _vertices[v] =
                new() { Start = start, Weight = count > crowded ? 0 : 1, NextMerged = None, LastMerged = v, SeenBy = None };
            start += count;
            if (count > crowded)
            {
                last.Add(v);
            }
        }

        for (int c = 0; c < _cliqueCount; c++)
        {
            foreach (int v in MembersOf(c))
            {
                _memberships[_vertices[v].Start + _vertices[v].Count++] = c;
                _cliques[c].Weight += _vertices[v].Weight;
            }
        }

        for (int v = 0; v < n; v++)
        {
            long degree = 0;
            foreach (int c in CliquesOf(v))
            {
                degree += _cliques[c].Weight - 1;
            }

            if (_vertices[v].Weight > 0)
            {
                Enqueue(v, degree);
            }
        }

        return last;
    }

    /// <summary>Eliminates a vertex with those merged into it, and returns the weight of its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Eliminate(int pivot)
    {
        int own = _vertices[pivot].Weight;
        for (int v = pivot; v != None; v = _vertices[v].NextMerged)
        {
            Order[_eliminated++] = v;
        }

        Dequeue(pivot);
        _vertices[pivot].Weight = 0;
        Span<int> neighbours = DissolveCliquesAround(pivot, out int weight);
        Fill += (long)own * weight + (long)own * (own + 1) / 2;
        Work += own * (weight * (weight + (double)own) + own * (own / 3.0)) / 2;

        WeighOutside(neighbours, pivot);
        MergeTwins(neighbours);
        MakeRoom(neighbours.Length);
        int start = _memberCount;
        foreach (int v in neighbours)
        {
            ref Vertex vertex = ref _vertices[v];
            if (vertex.Weight > 0)
            {
                // Both are upper bounds: the other cliques may overlap, and so may the old neighbours and the new.
                Enqueue(v, Math.Min(vertex.Outside, vertex.Degree) + weight - vertex.Weight);
                (_memberships[vertex.Start + vertex.Count++], _members[_memberCount++]) = (_cliqueCount, v);
            }
        }

        _cliques[_cliqueCount++] = new() { Start = start, Count = _memberCount - start, Weight = weight, SeenBy = None };
        return weight;
    }

    /// <summary>Removes the cliques that hold the pivot, and returns their other members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> DissolveCliquesAround(int pivot, out int weight)
    {
        int count = weight = 0;
        foreach (int c in CliquesOf(pivot))
        {
            foreach (int v in MembersOf(c))
            {
                if (_vertices[v].Weight > 0 && _vertices[v].SeenBy != pivot)
                {
                    (_vertices[v].SeenBy, _neighbours[count++]) = (pivot, v);
                    weight += _vertices[v].Weight;
                    Dequeue(v);
                }
            }

            _cliques[c] = new() { SeenBy = None };
        }

        return _neighbours.AsSpan(0, count);
    }

    /// <summary>Finds the weight that each adjacent clique has outside the new one, and drops those that have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighOutside(ReadOnlySpan<int> neighbours, int pivot)
    {
        foreach (int v in neighbours)
        {
            foreach (int c in CliquesOf(v))
            {
                ref Clique clique = ref _cliques[c];
                clique.Outside = (clique.SeenBy == pivot ? clique.Outside : clique.Weight) - _vertices[v].Weight;
                clique.SeenBy = pivot;
            }
        }

        for (int k = 0; k < neighbours.Length; k++)
        {
            Span<int> cliques = CliquesOf(neighbours[k]);
            (int kept, int hash, long outside) = (0, 0, 0);
            foreach (int c in cliques)
            {
                if (_cliques[c].Outside > 0)
                {
                    (cliques[kept++], hash, outside) = (c, unchecked(hash * 1_000_003 + c + 1), outside + _cliques[c].Outside);
                }
                else
                {
                    _cliques[c].Count = 0;
                }
            }

            (_vertices[neighbours[k]].Count, _vertices[neighbours[k]].Outside, _hashes[k]) = (kept, outside, hash);
        }
    }

    /// <summary>Merges vertices that lie in the same cliques. Sorting by a hash of their lists brings them together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins(ReadOnlySpan<int> neighbours)
    {
        Span<long> keys = neighbours.Length <= 512 ? stackalloc long[neighbours.Length] : new long[neighbours.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)_hashes[k] << 32) + neighbours[k];
        }

        keys.Sort();
        for (int first = 0, k = 1; k < keys.Length; k++)
        {
            (int u, int v) = ((int)keys[first], (int)keys[k]);
            if (keys[first] >> 32 != keys[k] >> 32 || !CliquesOf(u).SequenceEqual(CliquesOf(v)))
            {
                first = k;
                continue;
            }

            ref Vertex kept = ref _vertices[u], twin = ref _vertices[v];
            (kept.Weight, twin.Weight) = (kept.Weight + twin.Weight, 0);
            _vertices[kept.LastMerged].NextMerged = v;
            kept.LastMerged = twin.LastMerged;
        }
    }

    /// <summary>Makes room for the members of a new clique, by closing the gaps that dissolved ones have left.</summary>
    private void MakeRoom(int count)
    {
        if (_memberCount + (long)count <= _members.Length)
        {
            return;
        }

        _memberCount = 0;
        for (int c = 0; c < _cliqueCount; c++)
        {
            MembersOf(c).CopyTo(_members.AsSpan(_memberCount));
            _cliques[c].Start = _memberCount;
            _memberCount += _cliques[c].Count;
        }

        // With as much room again, the next pass over all cliques is far off.
        Array.Resize(ref _members, (int)Math.Clamp(2L * (_memberCount + count), _members.Length, Array.MaxLength));
    }

    private Span<int> MembersOf(int clique) => _members.AsSpan(_cliques[clique].Start, _cliques[clique].Count);

    private Span<int> CliquesOf(int vertex) => _memberships.AsSpan(_vertices[vertex].Start, _vertices[vertex].Count);

    private void Enqueue(int v, long bound)
    {
        int degree = (int)Math.Clamp(bound, 0, _vertices.Length - _eliminated), next = _firstOfDegree[degree];
        (_vertices[v].Degree, _vertices[v].Previous, _vertices[v].Next) = (degree, None, next);
        (_firstOfDegree[degree], _leastDegree) = (v, Math.Min(_leastDegree, degree));
        if (next != None)
        {
            _vertices[next].Previous = v;
        }
    }

    private void Dequeue(int v)
    {
        (int previous, int next) = (_vertices[v].Previous, _vertices[v].Next);
        (previous == None ? ref _firstOfDegree[_vertices[v].Degree] : ref _vertices[previous].Next) = next;
        if (next != None)
        {
            _vertices[next].Previous = previous;
        }
    }

    private struct Vertex
    {
        public long Outside;
        public int Start, Count, Weight, Degree, Previous, Next, NextMerged, LastMerged, SeenBy;
    }

    private struct Clique
    {
        public int Start, Count, Weight, Outside, SeenBy;
    }
}
