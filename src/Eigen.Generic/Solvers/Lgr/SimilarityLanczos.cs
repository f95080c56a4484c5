namespace Eigen.Generic;

/// <summary>
/// Look-ahead Lanczos by similarity transformations (Ziegler 2001, chapter 8): H ← V⁻¹HV in place, where V starts with a given
/// right vector and V⁻ᵀ spans the Krylov spaces of a left one. The result is Hessenberg and block tridiagonal.
/// </summary>
/// <remarks>
/// <code>
///   E  c·hᵀ     The finished part ends in a block E. It is tied to the rest, M, by a column g and a matrix c·hᵀ of rank one,
///   g   M       which are held outside the band. Each step turns g and h into the first directions of a new block.
/// </code>
/// Only the rows and columns that g and h touch are transformed, so short vectors cross a band in O(n) operations.
/// </remarks>
internal sealed partial class SimilarityLanczos<T>(Band<T> band, T tolerance, Watch watch)
    where T : INumberBase<T>
{
    private readonly T[] _g = new T[band.Order], _h = new T[band.Order], _scratch = new T[band.Order];
    private readonly T[] _one = [T.One];
    private T[] _c = [];

    // g and h have _length entries. M runs from _k up to _end, and the steps so far have mixed its indices below _mixed.
    private int _length, _k, _end, _mixed;

    /// <summary>If set, it is multiplied by V.</summary>
    public Matrix<T>? Basis { get; init; }

    /// <summary>If set, it gets the size of each block.</summary>
    public List<int>? BlockSizes { get; init; }

    /// <summary>
    /// Entries at the ends of g and h that are this small beside the others are dropped, to keep the bulge short.
    /// </summary>
    public T Noise { get; init; } = T.Zero;

    /// <summary>
    /// Once a look-ahead block is larger than this, each further row divides the tolerance by 4, so that the block soon ends.
    /// </summary>
    public int PatientSize { get; init; } = int.MaxValue;

    /// <summary>A transformation that would span more rows than this throws <see cref="ConvergenceException"/>.</summary>
    public int MaxBulge { get; init; } = int.MaxValue;

    /// <summary>Vᵀw, for the left vector w of the last reduction, without its trailing zeros.</summary>
    public T[] Left { get; private set; } = [];

    /// <summary>Reduces a diagonal block that nothing couples to the rest. The vectors may leave out trailing zeros.</summary>
    public void Reduce(int start, int end, ReadOnlySpan<T> right, ReadOnlySpan<T> left)
    {
        (_k, _end, _mixed, _c, _length) = (start, end, start, [], Math.Max(right.Length, left.Length));
        _g.AsSpan(0, _length).Fill(T.Zero);
        _h.AsSpan(0, _length).Fill(T.Zero);
        right.CopyTo(_g);
        left.CopyTo(_h);
        while (_k < _end)
        {
            watch.Check();
            ChaseTridiagonal();
            Step();
        }

        band.Depth = 1;
    }

    /// <summary>
    /// Finishes the next block: one of order 1 if g and h are far enough from orthogonal, and else a larger one.
    /// </summary>
    private void Step()
    {
        T columnScale = OrthogonalColumns.Normalize(_g.AsSpan(0, _length));
        T rowScale = OrthogonalColumns.Normalize(_h.AsSpan(0, _length));
        int length = Math.Max(Support(_g.AsSpan(0, _length)), Support(_h.AsSpan(0, _length)));
        Span<T> g = _g.AsSpan(0, length), h = _h.AsSpan(0, length);

        // A zero g or h marks an invariant subspace, and any direction may take its place. The conjugate of the other vector is
        // the best, because it makes the cosine 1 and the transformation as well conditioned as it can be.
        g[0] = T.IsZero(columnScale) && T.IsZero(rowScale) ? T.One : g[0];
        for (int i = 0; i < length; i++)
        {
            h[i] = T.IsZero(rowScale) ? Scalar<T>.Conjugate(g[i]) : h[i];
            g[i] = T.IsZero(columnScale) ? Scalar<T>.Conjugate(h[i]) : g[i];
        }

        // An exact type that looks ahead only at a zero needs no lengths, and they would be its longest numbers.
        bool measures = !Scalar<T>.IsExact || !T.IsZero(tolerance);
        T pivot = Kernel.Dot<T>(g, h), square = measures ? Scalar<T>.RealPart(Kernel.DotConjugate<T>(g, g)) : T.Zero;
        bool regular = measures ? IsRegular(pivot, square, Kernel.DotConjugate<T>(h, h)) : !T.IsZero(pivot);
        if (regular && !Scalar<T>.IsExact)
        {
            var p = Elementary<T>.Clearing(g, h, pivot, Scalar<T>.Two * Scalar<T>.Sqrt(square));
            Transform(p, _k, _k + length);
            Close(columnScale * p.Alpha, [rowScale * p.Beta]);
        }
        else
        {
            (T alpha, T[] row) = LookAhead(g, h, regular);
            Kernel.Scale<T>(rowScale, row);
            Close(columnScale * alpha, row);
        }
    }

    /// <summary>Whether the cosine between two vectors reaches the tolerance, given hᵀg and their squared lengths.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    private bool IsRegular(T pivot, T columnSquare, T rowSquare) =>
        !T.IsZero(pivot) && Scalar<T>.LessOrEqual(tolerance * tolerance * columnSquare * rowSquare, Scalar<T>.AbsSquared(pivot));

    /// <summary>
    /// The length of x without its trailing entries that are no larger than <see cref="Noise"/>. The first three entries carry
    /// the double shift, so they stay however small they are.
    /// </summary>
    private int Support(ReadOnlySpan<T> x)
    {
        int length = x.Length;
        while (length > 3 && Scalar<T>.LessOrEqual(Scalar<T>.Abs1(x[length - 1]), Noise))
        {
            length--;
        }

        return length;
    }

    /// <summary>M ← P⁻¹MP, for a P on the indices from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    private void Transform(Elementary<T> p, int from, int to)
    {
        (int bottom, int right) = Mix(to);
        p.ApplyInverseLeft(band.View[from..to, from..right]);
        p.ApplyRight(band.View[_k..bottom, from..to], _scratch);
        if (Basis is not null)
        {
            p.ApplyRight(Basis[.., from..to], _scratch);
        }
    }

    /// <summary>
    /// Widens the band for a similarity on the indices below <paramref name="to"/>. It returns the row at which the nonzeros of
    /// those columns end, and the column at which the nonzeros of those rows end.
    /// </summary>
    private (int Bottom, int Right) Mix(int to)
    {
        _mixed = Math.Max(_mixed, to);
        (int bottom, int right) = (Math.Min(_end, _mixed + band.Depth), Math.Min(_end, band.RowEnds[_mixed - 1]));
        if (Math.Max(bottom, right) - _k > MaxBulge)
        {
            throw new ConvergenceException($"The look-ahead has spread over more than {MaxBulge} rows.");
        }

        band.Widen(Math.Max(bottom, right) - 1 - _k);
        return (bottom, right);
    }

    /// <summary>
    /// Writes the entries that couple a new block to the one before: α below the diagonal and c·rowᵀ above it. Then it moves the
    /// entries that couple the new block to the rest out of the band, to become the next g, c and h.
    /// </summary>
    private void Close(T alpha, ReadOnlySpan<T> row)
    {
        int next = _k + row.Length;
        if (_c.Length == 0)
        {
            Left = row.ToArray();
        }
        else
        {
            band.Widen(_c.Length + row.Length - 1);
            band[_k, _k - 1] = alpha;
            for (int i = 0, first = _k - _c.Length; i < _c.Length; i++)
            {
                band.RowEnds[first + i] = next;
                for (int j = 0; j < row.Length; j++)
                {
                    band[first + i, _k + j] = _c[i] * row[j];
                }
            }
        }

        (int bottom, int right) = Mix(next);
        _length = Math.Max(bottom, right) - next;
        _c = row.Length == 1 ? _one : new T[row.Length];
        int largest = row.Length == 1 ? _k : ColumnFactor(next, right);
        for (int i = 0; i < _length; i++)
        {
            (_g[i], _h[i]) = (band[next + i, next - 1], band[largest, next + i]);
        }

        band.View[next..bottom, (next - 1)..next].Fill(T.Zero);
        band.View[_k..next, next..right].Fill(T.Zero);
        band.RowEnds.AsSpan(_k..next).Fill(next);
        BlockSizes?.Add(row.Length);
        _k = next;
    }
}
