namespace Eigen.Generic;

/// <summary>
/// A stored problem in block triangular form. Its eigenvalues are those of the diagonal blocks, whatever the other entries are,
/// and however sensitive those make them.
/// </summary>
internal sealed class BlockTriangular<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    // A vector is scaled down when a new entry would be the radix to this power. Even Half and decimal have that much room.
    private const int MostExponent = 4;

    private readonly PartialRequest<T> _request;
    private readonly int[] _places;
    private readonly bool _isDiagonal;
    private readonly Dictionary<int, ShiftedSolve<T, TReal>> _solvers = [];

    public BlockTriangular(StoredPair<T> pair, PartialRequest<T> request)
        : this(pair, request, Split(pair.B is null ? pair.A.Pattern : pair.A.Pattern.Union(pair.B.Pattern)))
    {
    }

    private BlockTriangular(StoredPair<T> pair, PartialRequest<T> request, List<int[]> blocks)
    {
        (Pair, _request, Blocks, _places) = (pair, request, blocks, new int[pair.Order]);
        int[] owners = new int[pair.Order];
        foreach ((int b, int[] block) in blocks.Index())
        {
            for (int k = 0; k < block.Length; k++)
            {
                (_places[block[k]], owners[block[k]]) = (k, b);
            }
        }

        _isDiagonal = blocks.Count == 1
            || pair.A.Triplets().Concat(pair.B?.Triplets() ?? []).All(e => owners[e.Row] == owners[e.Column]);
    }

    public StoredPair<T> Pair { get; }

    /// <summary>The rows of each block. A row has entries only in its own block and in earlier ones.</summary>
    public List<int[]> Blocks { get; }

    /// <summary>The form of the adjoint problem, which has the same blocks in reverse order.</summary>
    public BlockTriangular<T, TReal> Adjoint => field ??= new(Pair.Adjoint(), _request, [.. Enumerable.Reverse(Blocks)]);

    public StoredPair<T> Block(int b) => Pair.Block(Blocks[b], _places);

    /// <summary>An upper bound on the score of any eigenvalue of a block of a single matrix, from Gerschgorin's discs.</summary>
    public T BestScore(int b, Goal<T> goal)
    {
        int[] block = Blocks[b];
        T Score(int i)
        {
            T radius = T.Zero;
            foreach (int j in Pair.A.ColumnsOf(i))
            {
                radius += j != i && _places[j] < block.Length && block[_places[j]] == j
                    ? Scalar<T>.Magnitude(Pair.A[i, j])
                    : T.Zero;
            }

            return goal.Score(Pair.A[i, i]) + radius;
        }

        T best = block.Select(Score).Aggregate(Scalar<T>.Max);
        return goal.WantsNearest ? Scalar<T>.Min(best, goal.Score(goal.Target)) : best;
    }

    /// <summary>Solves with a diagonal block.</summary>
    public ShiftedSolve<T, TReal> Solver(int b) =>
        _solvers.TryGetValue(b, out ShiftedSolve<T, TReal>? known) ? known : _solvers[b] = new(Block(b), _request);

    /// <summary>Extends an eigenvector of one block to the whole problem, by substitution through the later blocks.</summary>
    /// <param name="own">The block.</param>
    /// <param name="value">The eigenvalue.</param>
    /// <param name="part">The block's eigenvector.</param>
    /// <param name="x">Zeros, which become a multiple of the eigenvector.</param>
    public void Extend(int own, ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> part, Span<ComplexNumber<TReal>> x)
    {
        List<int> support = [];
        Scatter(Blocks[own], part, x, support);
        for (int b = own + 1; b < Blocks.Count && !_isDiagonal; b++)
        {
            _request.Watch.Check();
            var r = new ComplexNumber<TReal>[Blocks[b].Length];
            for (int k = 0; k < r.Length; k++)
            {
                r[k] = value * (Pair.B is null ? TReal.Zero : Row(Pair.B, Blocks[b][k], x)) - Row(Pair.A, Blocks[b][k], x);
            }

            if (Array.TrueForAll(r, ComplexNumber<TReal>.IsZero))
            {
                continue;
            }

            int exponent = r.Length == 1 ? Divide(ref r[0], Blocks[b][0], value) : Solver(b).Solve(value, r);
            exponent += Scaling.Normalize(new MatrixView<ComplexNumber<TReal>>(r, 0, r.Length, 1, r.Length));
            if (exponent > MostExponent)
            {
                ScaleDown(x, support, exponent);
            }

            Kernel.ScaleB(r.AsSpan(), exponent > MostExponent ? 0 : exponent);
            Scatter(Blocks[b], r, x, support);
        }
    }

    /// <summary>Most patterns are symmetric and connected, which is quicker to see than their components are to find.</summary>
    private static List<int[]> Split(SparsePattern pattern) =>
        pattern.BreadthFirst(out _).Count == pattern.Order && ReferenceEquals(pattern.Symmetrized(), pattern)
            ? [[.. Enumerable.Range(0, pattern.Order)]]
            : Components.Strong(pattern.Order, i => pattern[i].ToArray());

    private static ComplexNumber<TReal> Row(SparseMatrix<T> a, int i, ReadOnlySpan<ComplexNumber<TReal>> x)
    {
        ComplexNumber<TReal> sum = TReal.Zero;
        for (int k = 0; k < a.ColumnsOf(i).Length; k++)
        {
            sum += EntryParts<TReal>.Of(a.ValuesOf(i)[k]) * x[a.ColumnsOf(i)[k]];
        }

        return sum;
    }

    private static void Scatter(
        int[] rows, ReadOnlySpan<ComplexNumber<TReal>> part, Span<ComplexNumber<TReal>> x, List<int> support)
    {
        support.AddRange(rows);
        for (int k = 0; k < rows.Length; k++)
        {
            x[rows[k]] = part[k];
        }
    }

    /// <summary>
    /// Entries that fall below ε² are dropped, so that a vector that keeps growing is not scaled over and over.
    /// </summary>
    private static void ScaleDown(Span<ComplexNumber<TReal>> x, List<int> support, int exponent)
    {
        int kept = 0, least = 2 * Scalar<TReal>.ILogB(Scalar<TReal>.Epsilon);
        for (int k = 0; k < support.Count; k++)
        {
            int i = support[k];
            bool stays = !ComplexNumber<TReal>.IsZero(x[i]) && Scaling.Exponent(x[i]) - exponent >= least;
            (x[i], support[kept]) = (stays ? Scalar<ComplexNumber<TReal>>.ScaleB(x[i], -exponent) : TReal.Zero, i);
            kept += stays ? 1 : 0;
        }

        support.RemoveRange(kept, support.Count - kept);
    }

    /// <summary>
    /// r ← r/(aᵢᵢ − λbᵢᵢ)/radixᵉ, and returns e. A divisor that is zero to rounding means a repeated eigenvalue, and is raised to
    /// the level of rounding. If the eigenvalue is defective, the vector then turns into that of the later block.
    /// </summary>
    private int Divide(ref ComplexNumber<TReal> r, int i, ComplexNumber<TReal> value)
    {
        ComplexNumber<TReal> diagonal = EntryParts<TReal>.Of(Pair.A[i, i]);
        ComplexNumber<TReal> divisor = diagonal - value * EntryParts<TReal>.Of(Pair.B is null ? T.One : Pair.B[i, i]);
        TReal size = ComplexNumber<TReal>.IsZero(divisor + diagonal)
            ? EntryParts<TReal>.Of(Kernel.MaxAbs(Pair.A.ValuesOf(i))).Real
            : diagonal.Magnitude;
        TReal least = Scalar<TReal>.Epsilon * size + Scalar<TReal>.Tiny;
        var quotient =
            Scaled<ComplexNumber<TReal>>.Of(r) / Scaled<ComplexNumber<TReal>>.Of(divisor.Magnitude <= least ? least : divisor);
        r = quotient.Mantissa;
        return quotient.Exponent;
    }
}
