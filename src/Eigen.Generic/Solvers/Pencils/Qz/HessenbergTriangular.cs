namespace Eigen.Generic;

/// <summary>The reduction of a pencil to a Hessenberg A and a triangular B, by rotations (Moler and Stewart 1973, §3).</summary>
internal static class HessenbergTriangular
{
    /// <summary>
    /// The rotations reach this many columns of B at a time. Few, since those below the last diagonal entry act on zeros.
    /// </summary>
    private const int PanelWidth = 8;

    /// <summary>Makes B upper triangular, by its QR factorization.</summary>
    public static void Triangularize<T>(PencilView<T> form, Watch watch)
        where T : INumberBase<T>
    {
        MatrixView<T> b = form.B;
        if (Enumerable.Range(0, b.Rows).All(j => T.IsZero(Kernel.MaxAbs<T>(b.Column(j)[(j + 1)..]))))
        {
            return;
        }

        (Matrix<T> q, Matrix<T> r) = new QR<T>(b.ToMatrix(), watch.Silent);
        r.View.CopyTo(b);
        Kernel.MultiplyLeft(q.View, Op.Adjoint, form.A);
        Kernel.MultiplyRight(form.Q, q.View);
    }

    /// <summary>
    /// Makes A Hessenberg in its first <paramref name="high"/> rows and columns, and keeps B triangular. The first row and
    /// column take part in no rotation.
    /// </summary>
    public static void Reduce<T>(PencilView<T> form, int high, Watch watch)
        where T : INumberBase<T>
    {
        using Scratch<T> cosines = new(high), sines = new(high);
        Span<T> c = cosines.Span, s = sines.Span;
        MatrixView<T> a = form.A, b = form.B;
        for (int j = 0; j < high - 2; j++)
        {
            watch.Report(j, high - 2);
            int first = j + 1, last = high - 1;
            while (last > first && T.IsZero(a[last, j]))
            {
                last--;
            }

            // Rotations from the bottom up clear column j of A. Each leaves one entry below the diagonal of B.
            for (int i = last - 1; i >= first; i--)
            {
                var g = Rotation<T>.Annihilating(a[i, j], a[i + 1, j], out T length);
                (a[i, j], a[i + 1, j], c[i], s[i]) = (length, T.Zero, g.C, g.S);
                g.ApplyRight(form.Q, i);
            }

            Kernel.RotateRowsUpwards<T>(c[first..], s[first..], a[first..(last + 1), first..]);
            for (int start = first, stop; start < b.Columns; start = stop)
            {
                stop = start >= last ? b.Columns : Math.Min(start + PanelWidth, b.Columns);
                Kernel.RotateRowsUpwards<T>(c[first..], s[first..], b[first..(Math.Min(last, stop) + 1), start..stop]);
            }

            // Rotations of the columns clear those entries, and leave column j alone.
            for (int i = last - 1; i >= first; i--)
            {
                if (!T.IsZero(b[i + 1, i]))
                {
                    Rotation<T> g = PencilView<T>.ClearingFirst(b[i + 1, i], b[i + 1, i + 1]);
                    g.ApplyRight(b.Block(0, 0, i + 2, high), i);
                    g.ApplyRight(a.Block(0, 0, high, high), i);
                    g.ApplyRight(form.Z, i);
                    b[i + 1, i] = T.Zero;
                }
            }
        }
    }
}
