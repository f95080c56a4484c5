namespace Eigen.Generic;

// The inner steps, for a g and an h that are nearly orthogonal. An exact type takes its regular steps here too, as blocks of
// order 1.
internal sealed partial class SimilarityLanczos<T>
{
    /// <summary>
    /// Grows both Krylov spaces until the angle between them allows an oblique projection. The right one is kept on the leading
    /// coordinates of M; the left one is spanned by the columns of W.
    /// </summary>
    /// <returns>The α to which g shrinks, and what is left of h: one entry for each row of the new block.</returns>
    private (T Alpha, T[] Row) LookAhead(ReadOnlySpan<T> g, ReadOnlySpan<T> h, bool regular)
    {
        Matrix<T> w = Matrix.FromColumns(h.ToArray()), row = w.Clone();
        T alpha = Clear(g.ToArray(), _k, ref w, ref row), least = tolerance;
        Matrix<T>? x = regular ? Multipliers(w, T.Zero) : null;
        for (int size = 2; x is null; size++)
        {
            watch.Check();
            int from = _k + size - 1;
            w = ExtendLeft(w);
            Span<T> column = band.View[from..Mix(from).Bottom, (from - 1)..from].Column(0);
            T[] below = column.ToArray();
            column.Fill(T.Zero);
            T scale = OrthogonalColumns.Normalize<T>(below);
            T subdiagonal = T.IsZero(scale) ? scale : scale * Clear(below, from, ref w, ref row);
            band[from, from - 1] = subdiagonal;

            least = size > PatientSize ? Scalar<T>.DivideByReal(least, Scalar<T>.FromInt(4)) : least;
            x = Multipliers(w, least);
        }

        Project(x);
        return (alpha, Padded(row, x.Rows).Column(0)[..x.Rows].ToArray());
    }

    /// <summary>
    /// Turns x into αe₁ by a similarity on the indices from <paramref name="from"/>, and takes the left vectors along.
    /// </summary>
    private T Clear(T[] x, int from, ref Matrix<T> w, ref Matrix<T> row)
    {
        x = x[..Support(x)];
        var p = Elementary<T>.Clearing(x);
        Transform(p, from, from + x.Length);
        Range rows = (from - _k)..(from - _k + x.Length);
        (w, row) = (Padded(w, rows.End.Value), Padded(row, rows.End.Value));
        p.ApplyTransposeLeft(w[rows, ..]);
        p.ApplyTransposeLeft(row[rows, ..]);
        return p.Alpha;
    }

    /// <summary>W with one more column, from Mᵀ times its last.</summary>
    private Matrix<T> ExtendLeft(Matrix<T> w)
    {
        int right = Mix(_k + w.Rows).Right;
        var longer = new Matrix<T>(Math.Max(right - _k, w.Columns + 1), w.Columns + 1);
        w[.., ..].CopyTo(longer[..w.Rows, ..^1]);
        for (int j = _k; j < right; j++)
        {
            longer[j - _k, w.Columns] =
                Kernel.Dot<T>(band.View[_k..(_k + w.Rows), j..(j + 1)].Column(0), w.Column(w.Columns - 1));
        }

        // Reflectors have kept the earlier columns orthogonal; Gauss transformations have not.
        longer = OrthogonalColumns.Of(longer, done: Scalar<T>.IsExact ? 0 : w.Columns);
        int rows = Enumerable.Range(0, longer.Columns).Max(j => Support(longer.Column(j)));
        return longer[..Math.Max(rows, longer.Columns), ..].ToMatrix();
    }

    /// <summary>
    /// X = D₁⁻¹D₂, where Wᵀ = [D₁ D₂], or null if the angle is too wide. The singular values of X are the tangents of the angles
    /// between the two spaces, so 1 + ‖X‖² ≤ 1/least² in the Frobenius norm ensures that every cosine reaches the least.
    /// </summary>
    private static Matrix<T>? Multipliers(Matrix<T> w, T least)
    {
        int size = w.Columns;
        Matrix<T> d = w.Transpose();
        if (w.Rows == size)
        {
            return new Matrix<T>(size, 0);
        }

        // With orthogonal columns no cosine exceeds the length of a row, which spares most of the factorizations in a long block.
        if (!Scalar<T>.IsExact && Enumerable.Range(0, size).Any(i => Scalar<T>.Less(Kernel.Norm<T>(d.Column(i)), least)))
        {
            return null;
        }

        var lu = d[.., ..size].ToMatrix().LU();
        if (lu.IsSingular)
        {
            return null;
        }

        Matrix<T> x = lu.Solve(d[.., size..].ToMatrix());
        T[] scaled = [.. x.AsSpan().ToArray().Select(entry => least * entry)];

        // An entry with |re| + |im| above 2 fails the test by itself, and squaring it could overflow.
        bool bounded = scaled.All(entry => Scalar<T>.LessOrEqual(Scalar<T>.Abs1(entry), Scalar<T>.Two));
        return bounded && Scalar<T>.LessOrEqual(least * least + Kernel.DotConjugate<T>(scaled, scaled), T.One) ? x : null;
    }

    /// <summary>M ← P⁻¹MP for P = [I −X; 0 I], which makes the left space that of the leading coordinates as well.</summary>
    private void Project(Matrix<T> x)
    {
        int next = _k + x.Rows, to = next + x.Columns;
        (int bottom, int right) = Mix(to);
        MatrixView<T> m = band.View;
        Kernel.Gemm<T>(T.One, x, Op.None, m[next..to, (next - 1)..right], Op.None, T.One, m[_k..next, (next - 1)..right]);
        Kernel.Gemm<T>(-T.One, m[_k..bottom, _k..next], Op.None, x, Op.None, T.One, m[_k..bottom, next..to]);
        if (Basis is not null)
        {
            Kernel.Gemm<T>(-T.One, Basis[.., _k..next], Op.None, x, Op.None, T.One, Basis[.., next..to]);
        }
    }

    /// <summary>
    /// The entries to the right of the new block form a matrix c·hᵀ of rank one. This takes its largest row for h, stores the
    /// matching c, and returns the index of that row.
    /// </summary>
    private int ColumnFactor(int next, int right)
    {
        (int row, int column, T largest) = (_k, next, T.Zero);
        for (int j = next; j < right; j++)
        {
            for (int i = _k; i < next; i++)
            {
                T size = Scalar<T>.Abs1(band[i, j]);
                (row, column, largest) = Scalar<T>.Less(largest, size) ? (i, j, size) : (row, column, largest);
            }
        }

        for (int i = _k; i < next; i++)
        {
            _c[i - _k] = T.IsZero(largest) ? T.Zero : band[i, column] / band[row, column];
        }

        return row;
    }

    private static Matrix<T> Padded(Matrix<T> a, int rows) =>
        a.Rows >= rows ? a : Matrix.Create(rows, a.Columns, (i, j) => i < a.Rows ? a[i, j] : T.Zero);
}
