namespace Eigen.Generic;

/// <summary>
/// Left-looking Gaussian elimination in time proportional to its arithmetic (Gilbert and Peierls 1988). Each column of the
/// factors is a triangular solve with the columns of L so far, and a search of L's graph says which of them take part.
/// </summary>
internal sealed class SparseElimination<T>
    where T : INumberBase<T>
{
    private const int None = -1;

    // A diagonal pivot may be this many times smaller than the largest entry of its column. It is ε^(−1/4) in double, so that
    // two such pivots in a row cost half of the digits. A type with fewer digits uses its own ε^(−1/4).
    private const int WidestMargin = 8192;

    private readonly SparseMatrix<T> _columns;
    private readonly T _diagonalPreference;
    private readonly T[] _x;

    // By row of A: the step at which it became a pivot, and the last step whose search reached it.
    private readonly int[] _stepOf, _reachedAt;

    // By column of L: how many of its leading rows a search must follow, or None for all of them.
    private readonly int[] _searchLength;
    private readonly int[] _reached;
    private readonly (int Row, int Next)[] _path;
    private int _firstFreeRow;

    private SparseElimination(SparseMatrix<T> a, MinimumDegree ordering, T diagonalPreference)
    {
        int n = a.Rows, capacity = (int)Math.Min(Math.Min(ordering.Fill, SparseFactorSize.Limit / 2), 16L * a.NonzeroCount + n);
        (_columns, ColumnOrder, _diagonalPreference) = (a.Transpose(), ordering.Order, diagonalPreference);
        (Lower, Upper, Pivots, RowOrder) = (new(n, capacity), new(n, capacity), new T[n], new int[n]);
        (_x, _reached, _path) = ([.. Enumerable.Repeat(T.Zero, n)], new int[n], new (int, int)[n]);
        (_stepOf, _reachedAt, _searchLength) = (Unset(), Unset(), Unset());

        int[] Unset() => [.. Enumerable.Repeat(None, n)];
    }

    /// <summary>L below its unit diagonal.</summary>
    public SparseColumns<T> Lower { get; }

    /// <summary>U above its diagonal.</summary>
    public SparseColumns<T> Upper { get; }

    /// <summary>The diagonal of U.</summary>
    public T[] Pivots { get; }

    public int[] RowOrder { get; }

    public int[] ColumnOrder { get; }

    /// <summary>
    /// Diagonal pivots give the sparsest factors, so they are tried first, each if it is within a wide margin of the largest in
    /// its column. If so many fail that the fill runs away, or entries grow by half of the digits, which is more than iterative
    /// refinement wins back, then partial pivoting takes over, in the order that is safe for any pivots.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="ordering">The order for diagonal pivots, if it is already known.</param>
    /// <param name="watch">Cancellation.</param>
    public static SparseElimination<T> Factor(SparseMatrix<T> a, MinimumDegree? ordering, Watch watch)
    {
        long limit = SparseFactorSize.Limit;
        SparsePattern graph = a.Pattern.Symmetrized();
        ordering ??= MinimumDegree.ForDiagonalPivots(graph, limit, watch);

        // For a symmetric pattern the fill is known in advance. For another it is only bounded, and may turn out to be far less.
        SparseFactorSize.Require(graph.Count == a.NonzeroCount ? 2 * (ordering.Fill - a.Rows) : 0);
        if (ordering.Fill <= limit && Enumerable.Range(0, a.Rows).Count(i => T.IsZero(a[i, i])) <= a.Rows / 10)
        {
            T growth = Scalar<T>.IsExact ? T.One : T.One / Scalar<T>.Sqrt(Scalar<T>.Epsilon);
            T margin = Scalar<T>.IsExact ? T.One : Scalar<T>.Min(Scalar<T>.FromInt(WidestMargin), Scalar<T>.Sqrt(growth));
            T size = Scalar<T>.IsExact ? T.Zero : a.LargestEntry();
            var hopeful = new SparseElimination<T>(a, ordering, margin);
            if (hopeful.TryRun(Math.Min(4 * ordering.Fill, limit),
                k => Scalar<T>.IsExact || Scalar<T>.LessOrEqual(hopeful.LargestOfU(k) / growth, size), watch))
            {
                return hopeful;
            }
        }

        var safe = new SparseElimination<T>(a, MinimumDegree.ForAnyPivots(a.Pattern, watch), diagonalPreference: T.One);
        return safe.TryRun(limit, _ => true, watch) ? safe : throw SparseFactorSize.Exceeded();
    }

    private bool TryRun(long mostEntries, Predicate<int> isStable, Watch watch)
    {
        for (int k = 0; k < Pivots.Length; k++)
        {
            watch.Check();
            ReadOnlySpan<int> rows = ReachableRows(k);
            SolveForColumn(k, rows);
            StoreMultipliers(k, rows, ChoosePivot(rows, diagonal: ColumnOrder[k]));
            Prune(k);
            if ((long)Lower.Count + Upper.Count > mostEntries || !isStable(k))
            {
                return false;
            }
        }

        Lower.RenumberRows(_stepOf);
        return true;
    }

    private T LargestOfU(int k) => Scalar<T>.Max(Scalar<T>.LargerPart(Pivots[k]), Kernel.MaxAbs<T>(Upper.ValuesOf(k)));

    /// <summary>
    /// The rows that column k can fill, each before the rows that it changes: a depth-first search in reverse postorder.
    /// </summary>
    private ReadOnlySpan<int> ReachableRows(int k)
    {
        int first = _reached.Length;
        foreach (int root in _columns.ColumnsOf(ColumnOrder[k]))
        {
            int depth = _reachedAt[root] == k ? None : 0;
            (_path[0], _reachedAt[root]) = ((root, 0), k);
            while (depth >= 0)
            {
                (int row, int next) = _path[depth];
                ReadOnlySpan<int> children = RowsToSearch(_stepOf[row]);
                while (next < children.Length && _reachedAt[children[next]] == k)
                {
                    next++;
                }

                if (next < children.Length)
                {
                    _path[depth++].Next = next + 1;
                    (_path[depth], _reachedAt[children[next]]) = ((children[next], 0), k);
                }
                else
                {
                    _reached[--first] = row;
                    depth--;
                }
            }
        }

        return _reached.AsSpan(first);
    }

    private ReadOnlySpan<int> RowsToSearch(int step) =>
        step == None ? [] : _searchLength[step] == None ? Lower.RowsOf(step) : Lower.RowsOf(step)[.._searchLength[step]];

    /// <summary>Solves Lx = (column k). What falls in pivot rows goes to U, and the candidates for the pivot stay in x.</summary>
    private void SolveForColumn(int k, ReadOnlySpan<int> rows)
    {
        ReadOnlySpan<int> given = _columns.ColumnsOf(ColumnOrder[k]);
        ReadOnlySpan<T> values = _columns.ValuesOf(ColumnOrder[k]);
        for (int i = 0; i < given.Length; i++)
        {
            _x[given[i]] = values[i];
        }

        foreach (int row in rows)
        {
            if (_stepOf[row] is int step and not None)
            {
                Upper.Add(step, _x[row]);
                Lower.Subtract(step, _x[row], _x);
                _x[row] = T.Zero;
            }
        }

        Upper.Close(k);
    }

    private int ChoosePivot(ReadOnlySpan<int> rows, int diagonal)
    {
        int best = None;
        foreach (int row in rows)
        {
            if (_stepOf[row] == None && (best == None || Outweighs(_x[row], _x[best], T.One)))
            {
                best = row;
            }
        }

        // With no candidate the matrix is singular, and any free row serves as a zero pivot.
        while (_stepOf[_firstFreeRow] != None)
        {
            _firstFreeRow++;
        }

        return best == None ? _firstFreeRow
            : T.IsZero(_x[diagonal]) || Outweighs(_x[best], _x[diagonal], _diagonalPreference) ? best : diagonal;
    }

    /// <summary>In exact arithmetic any pivot but zero is as good as another.</summary>
    private static bool Outweighs(T x, T y, T factor) => T.IsZero(y)
        ? !T.IsZero(x)
        : !Scalar<T>.IsExact && Scalar<T>.Less(Scalar<T>.Abs1(y), Scalar<T>.DivideByReal(Scalar<T>.Abs1(x), factor));

    private void StoreMultipliers(int k, ReadOnlySpan<int> rows, int pivotRow)
    {
        (Pivots[k], RowOrder[k], _stepOf[pivotRow]) = (_x[pivotRow], pivotRow, k);
        foreach (int row in rows)
        {
            if (_stepOf[row] == None)
            {
                Lower.Add(row, T.IsZero(_x[row]) ? T.Zero : _x[row] / Pivots[k]);
            }

            _x[row] = T.Zero;
        }

        Lower.Close(k);
    }

    /// <summary>
    /// If U[j, k] and L[k, j] are both stored, column k of L holds every row of column j that is not yet a pivot. Searches reach
    /// those through k, so they move to the end of column j, out of the search (Eisenstat and Liu 1992).
    /// </summary>
    private void Prune(int k)
    {
        foreach (int j in Upper.RowsOf(k))
        {
            if (_searchLength[j] != None || !Lower.RowsOf(j).Contains(RowOrder[k]))
            {
                continue;
            }

            Span<int> rows = Lower.RowsOf(j);
            Span<T> values = Lower.ValuesOf(j);
            int kept = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                if (_stepOf[rows[i]] != None)
                {
                    (rows[i], rows[kept], values[i], values[kept]) = (rows[kept], rows[i], values[kept], values[i]);
                    kept++;
                }
            }

            _searchLength[j] = kept;
        }
    }
}
