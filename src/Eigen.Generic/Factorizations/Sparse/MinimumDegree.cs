using System.Runtime.InteropServices;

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

    private readonly List<Clique> _cliques = [];
    private readonly Vertex[] _vertices;
    private readonly PriorityQueue<int, long> _queue = new();
    private readonly List<int> _order = [];
    private uint _clock = uint.MaxValue;

    private MinimumDegree(int n, IEnumerable<int[]> cliques)
    {
        _vertices = new Vertex[n];
        for (int v = 0; v < n; v++)
        {
            _vertices[v] = new() { Cliques = [], Weight = 1, NextMerged = None, LastMerged = v, SeenBy = None };
        }

        // A nearly dense clique or vertex says little about a good order and would make the search quadratic. Such cliques are
        // ignored, and such vertices are eliminated last. The threshold of 10√n is the customary one for this method.
        int crowded = Math.Max(16, 10 * (int)Math.Sqrt(n));
        foreach (int[] members in cliques.Where(members => members.Length <= crowded))
        {
            Array.ForEach(members, v => _vertices[v].Cliques.Add(_cliques.Count));
            _cliques.Add(new() { Members = members, Weight = members.Length, SeenBy = None });
        }

        int[] last = [.. Enumerable.Range(0, n).Where(v => _vertices[v].Cliques.Count > crowded)];
        foreach (int v in last)
        {
            _vertices[v].Weight = 0;
            _vertices[v].Cliques.ForEach(c => Cliques[c].Weight--);
        }

        for (int v = 0; v < n; v++)
        {
            Enqueue(v, _vertices[v].Cliques.Sum(c => (long)Cliques[c].Weight - 1));
        }

        while (_queue.TryDequeue(out int v, out long key))
        {
            if (_vertices[v].Weight > 0 && key == _vertices[v].Key)
            {
                Eliminate(v);
            }
        }

        _order.AddRange(last);
        Fill += (long)last.Length * n;
    }

    /// <summary>The vertices in the order of their elimination.</summary>
    public int[] Order => [.. _order];

    /// <summary>About how many entries each triangular factor has, if the graph foresees the pivots.</summary>
    public long Fill { get; private set; }

    private Span<Clique> Cliques => CollectionsMarshal.AsSpan(_cliques);

    /// <summary>Orders the graph of A + Aᵀ, which holds the fill as long as the pivots are on the diagonal.</summary>
    public static MinimumDegree ForDiagonalPivots<T>(SparseMatrix<T> a)
        where T : INumberBase<T> => new(a.Columns,
            from e in a.Triplets()
            where e.Row < e.Column || (e.Row > e.Column && T.IsZero(a[e.Column, e.Row]))
            select new[] { e.Row, e.Column });

    /// <summary>
    /// Orders the graph of AᵀA, which holds the fill whichever rows become pivots. Each row of A is a clique of it.
    /// </summary>
    public static MinimumDegree ForAnyPivots<T>(SparseMatrix<T> a)
        where T : INumberBase<T> => new(a.Columns, Enumerable.Range(0, a.Rows).Select(i => a.ColumnsOf(i).ToArray()));

    private void Eliminate(int pivot)
    {
        int eliminated = _vertices[pivot].Weight;
        for (int v = pivot; v != None; v = _vertices[v].NextMerged)
        {
            _order.Add(v);
        }

        _vertices[pivot].Weight = 0;
        int[] neighbours = DissolveCliquesAround(pivot);
        int weight = neighbours.Sum(v => _vertices[v].Weight);
        Fill += (long)eliminated * weight + (long)eliminated * (eliminated + 1) / 2;

        WeighOutside(neighbours, pivot);
        MergeTwins(neighbours);
        neighbours = Array.FindAll(neighbours, v => _vertices[v].Weight > 0);
        foreach (int v in neighbours)
        {
            long outside = 0;
            foreach (int c in _vertices[v].Cliques)
            {
                outside += Cliques[c].Outside;
            }

            // Both are upper bounds: the other cliques may overlap, and so may the old neighbours and the new.
            Enqueue(v, Math.Min(outside, _vertices[v].Key >> 32) + weight - _vertices[v].Weight);
            _vertices[v].Cliques.Add(_cliques.Count);
        }

        _cliques.Add(new() { Members = neighbours, Weight = weight, SeenBy = None });
    }

    /// <summary>Removes the cliques that hold the pivot, and returns their other members.</summary>
    private int[] DissolveCliquesAround(int pivot)
    {
        List<int> neighbours = [];
        foreach (int c in _vertices[pivot].Cliques)
        {
            foreach (int v in Cliques[c].Members)
            {
                if (_vertices[v].Weight > 0 && _vertices[v].SeenBy != pivot)
                {
                    _vertices[v].SeenBy = pivot;
                    neighbours.Add(v);
                }
            }

            Cliques[c] = new() { Members = [], SeenBy = None };
        }

        return [.. neighbours];
    }

    /// <summary>Finds the weight that each adjacent clique has outside the new one, and drops those that have none.</summary>
    private void WeighOutside(int[] neighbours, int pivot)
    {
        foreach (int v in neighbours)
        {
            foreach (int c in _vertices[v].Cliques)
            {
                ref Clique clique = ref Cliques[c];
                clique.Outside = (clique.SeenBy == pivot ? clique.Outside : clique.Weight) - _vertices[v].Weight;
                clique.SeenBy = pivot;
            }
        }

        Predicate<int> isCovered = c => Cliques[c].Outside <= 0;
        Array.ForEach(neighbours, v => _vertices[v].Cliques.RemoveAll(isCovered));
    }

    /// <summary>
    /// Merges vertices that lie in the same cliques. Their lists ascend, and sorting by a hash brings them together.
    /// </summary>
    private void MergeTwins(int[] neighbours)
    {
        int[] sorted = [.. neighbours];
        Array.Sort(Array.ConvertAll(sorted,
            v => _vertices[v].Cliques.Aggregate(0L, (hash, c) => unchecked(hash * 1_000_003 + c + 1))), sorted);
        for (int first = 0, k = 1; k < sorted.Length; k++)
        {
            ref Vertex kept = ref _vertices[sorted[first]], twin = ref _vertices[sorted[k]];
            if (kept.Cliques.SequenceEqual(twin.Cliques))
            {
                (kept.Weight, twin.Weight) = (kept.Weight + twin.Weight, 0);
                _vertices[kept.LastMerged].NextMerged = sorted[k];
                kept.LastMerged = twin.LastMerged;
            }
            else
            {
                first = k;
            }
        }
    }

    /// <summary>Among equal degrees the latest comes first. An entry whose key is no longer its vertex's is stale.</summary>
    private void Enqueue(int v, long degree) =>
        _queue.Enqueue(v, _vertices[v].Key = (Math.Clamp(degree, 0, _vertices.Length - _order.Count) << 32) + _clock--);

    private struct Vertex
    {
        public List<int> Cliques;
        public long Key;
        public int Weight, NextMerged, LastMerged, SeenBy;
    }

    private struct Clique
    {
        public int[] Members;
        public int Weight, Outside, SeenBy;
    }
}
