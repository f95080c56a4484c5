namespace Eigen.Generic;

/// <summary>
/// Van Dooren's staircase reduction (1979), which splits off the infinite eigenvalues, the singular part and the zero eigenvalues
/// of a pencil whose matrices have norms near 1. It leaves the pencil upper triangular outside a core where A and B are
/// invertible.
/// </summary>
/// <remarks>
/// <para>
/// Each step asks for a rank, and no fixed tolerance suits that. A mass of 10⁻²⁰ is no zero if it was given so, while 10⁻¹² can
/// be one at the end of a long Jordan chain. So the same steps are taken on a few shadows, which are copies whose entries are
/// disturbed in their last places. A row or column is zero if the shadows disagree about it.
/// </para>
/// <para>
/// A singular pencil gets a square block of zeros on the diagonal, just before the core, with one row for each unit that the
/// normal rank falls short of the order. The pairs (α, 0) outside the core then include some that are no eigenvalues.
/// </para>
/// </remarks>
internal sealed class Staircase<T>
    where T : INumberBase<T>
{
    /// <summary>One shadow agrees on noise by chance a few times in a hundred, and three do so a few times in 100,000.</summary>
    private const int Shadows = 3;

    /// <summary>Numbers agree if they differ by less than their size over this.</summary>
    private const int Agreement = 8;

    /// <summary>
    /// Whatever the shadows say, nothing is dropped unless it is this many bits below 1: a third of the digits, but no fewer than
    /// 7 bits, so that the shortest types keep a digit or two.
    /// </summary>
    private static readonly int CapBits = Math.Max(7, Scalar<T>.Precision / 3);

    private readonly Random _random = new(0);
    private readonly Watch _watch;
    private readonly int _order;
    private readonly T _jitter, _cap = Power(-CapBits), _floor;

    /// <summary>The pencil, and after it the shadows once they are needed.</summary>
    private PencilView<T>[] _forms;
    private bool _hasDeflated;

    /// <summary>Reduces a pencil in place.</summary>
    public Staircase(PencilView<T> form, Watch watch)
    {
        // The disturbance is a few times the rounding errors of a reduction, which grow as √n, unless the type is very short.
        (_forms, _watch, _order, High) = ([form], watch, form.Order, form.Order);
        int growth = (int)Math.Min(4 * Math.Sqrt(_order), Math.Pow(2, Math.Min(20, Scalar<T>.Precision / 8)));
        _jitter = Scalar<T>.FromInt(Math.Max(2, growth)) * Scalar<T>.Epsilon;
        _floor = Scalar<T>.IsFixedPoint ? Scalar<T>.FromInt(Agreement) * _jitter : T.Zero;

        (Low, int end, Infinite) = Descend(0, _order, _order, isRegular: false);
        Nullity = _order - end;
        if (Nullity > 0)
        {
            // The columns that were left over go before the core. The adjoint then shows as many rows that are left over.
            for (int k = 0; k < Nullity; k++)
            {
                Array.ForEach(_forms, f => f.SwapColumns(Low + k, end + k));
            }

            Flip();
            High -= Descend(0, end - Low, _order - Low, isRegular: false).Start;
            Flip();
            Low += Nullity;
        }

        _forms = Array.ConvertAll(_forms, f => f.Reversed);
        Low = Descend(Low, High, High, isRegular: true).Start;
    }

    /// <summary>The first row and column of the core.</summary>
    public int Low { get; }

    /// <summary>The row and column after the core.</summary>
    public int High { get; }

    /// <summary>The number of infinite eigenvalues.</summary>
    public int Infinite { get; }

    /// <summary>The order less the normal rank.</summary>
    public int Nullity { get; }

    private static T Power(int bits) => Scalar<T>.ScaleB(T.One, (int)Math.Round(bits / Math.Log2(T.Radix)));

    /// <summary>
    /// Splits off null vectors of B until it has none, in the window of rows and columns that begin at <paramref name="start"/>.
    /// Those that A annihilates too are left over, and go to the right of the window.
    /// </summary>
    /// <returns>The new start, the new end of the columns, and the number of infinite eigenvalues that were found.</returns>
    private (int Start, int ColumnEnd, int Infinite) Descend(int start, int rowEnd, int columnEnd, bool isRegular)
    {
        // A window with more columns than rows is known to have a B of full rank. In any window, a step finds no more null
        // vectors than the one before found pivots, and each pivot that it falls short by ends a Jordan chain.
        int infinite = 0, most = rowEnd < columnEnd ? columnEnd - rowEnd : int.MaxValue;
        for (int step = 0; most > 0; step++)
        {
            int nullity = NullColumns(start, rowEnd, columnEnd, most);
            infinite += step == 0 ? 0 : step * (most - nullity);
            most = Compress(form => form, start..rowEnd, start..(start + nullity), leastRank: isRegular ? nullity : 0);
            for (int k = start + nullity - 1; k >= start + most; k--)
            {
                columnEnd--;
                Array.ForEach(_forms, f => f.SwapColumns(k, columnEnd));
            }

            start += most;
        }

        return (start, columnEnd, infinite);
    }

    /// <summary>Makes as many leading columns of B zero in the window as it can, up to a limit, and returns how many.</summary>
    private int NullColumns(int start, int rowEnd, int columnEnd, int most)
    {
        // Before anything is dropped the noise is near ε, and afterwards it may have grown up to the cap.
        int width = columnEnd - start, safeBits = _hasDeflated ? CapBits : 2 * Scalar<T>.Precision / 3;
        if (width == 0
            || (rowEnd == columnEnd && Conditioning.IsInvertible(_forms[0].B[start..rowEnd, start..columnEnd], safeBits, _watch)))
        {
            return 0;
        }

        PencilView<T> form = _forms[0];
        _forms = _forms.Length > 1 ? _forms : [form, .. Enumerable.Range(0, Shadows).Select(_ => Copy(form, gathers: false))];
        PencilView<T>[] before = Array.ConvertAll(_forms, f => Copy(f, f.Gathers));
        Flip();
        int rank = Compress(
            f => f.Reversed, (_order - columnEnd)..(_order - start), (_order - rowEnd)..(_order - start), Math.Max(
                0, width - most));
        Flip();
        _hasDeflated |= rank < width;

        // A search that found nothing is undone, because its reflectors may have spoiled the grading of the other matrix.
        foreach ((PencilView<T> saved, PencilView<T> changed) in rank < width ? [] : before.Zip(_forms))
        {
            saved.A.CopyTo(changed.A);
            saved.B.CopyTo(changed.B);
            saved.Q.CopyTo(changed.Q);
            saved.Z.CopyTo(changed.Z);
        }

        return width - rank;

        static PencilView<T> Copy(PencilView<T> f, bool gathers) => new(
            f.A.ToMatrix(), f.B.ToMatrix(), f.Q[..(gathers ? f.Q.Rows : 0), ..].ToMatrix(),
            f.Z[..(gathers ? f.Z.Rows : 0), ..].ToMatrix());
    }

    private void Flip() => _forms = Array.ConvertAll(_forms, form => form.Flip());

    /// <summary>
    /// Makes a block upper trapezoidal, by reflectors with complete pivoting (Powell and Reid 1969), and returns its rank.
    /// </summary>
    /// <param name="choose">Gives the view of a pencil whose A holds the block.</param>
    /// <param name="rows">The rows of the block.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="leastRank">A rank that it is known to have at least.</param>
    private int Compress(Converter<PencilView<T>, PencilView<T>> choose, Range rows, Range columns, int leastRank)
    {
        PencilView<T>[] forms = Array.ConvertAll(_forms, choose);
        (int top, int left, int rank) = (rows.Start.Value, columns.Start.Value, 0);
        foreach (PencilView<T> shadow in forms[1..])
        {
            Jitter(shadow.A[rows, columns]);
        }

        while (top + rank < rows.End.Value && left + rank < columns.End.Value)
        {
            _watch.Check();
            (Range below, Range beside) = ((top + rank)..rows.End, (left + rank)..columns.End);
            (int i, int j, T size) = Largest(forms[0].A[below, beside]);
            (i, j) = (i + top + rank, j + left + rank);
            if (rank >= leastRank && T.IsZero(size))
            {
                break;
            }

            if (rank < leastRank || !(TryDrop(forms, below, j..(j + 1), size) || TryDrop(forms, i..(i + 1), beside, size)))
            {
                for (int k = 0; k < forms.Length; k++)
                {
                    forms[k].SwapRows(top + rank, i);
                    forms[k].SwapColumns(left + rank, j);
                    Eliminate(forms[k], below, left + rank, left, isShadow: k > 0);
                }

                rank++;
            }
        }

        return rank;
    }

    private static (int Row, int Column, T Size) Largest(MatrixView<T> block)
    {
        (int row, int column, T size) = (0, 0, T.Zero);
        for (int j = 0; j < block.Columns; j++)
        {
            T own = Kernel.MaxAbs<T>(block.Column(j));
            (column, size) = Scalar<T>.Less(size, own) ? (j, own) : (column, size);
        }

        return (T.IsZero(size) ? row : LU<T>.Pivot(block.Column(column)), column, size);
    }

    /// <summary>Zeroes a row or column of the given size in every copy, if it is noise.</summary>
    private bool TryDrop(PencilView<T>[] forms, Range rows, Range columns, T size)
    {
        if (Scalar<T>.Less(_cap, size))
        {
            return false;
        }

        // Only moduli are compared, since a reflector's sign can differ from copy to copy.
        Span<T> own = forms[0].A[rows, columns].ToMatrix().AsSpan();
        T spread = T.Zero;
        foreach (PencilView<T> shadow in forms[1..])
        {
            Span<T> other = shadow.A[rows, columns].ToMatrix().AsSpan();
            for (int k = 0; k < own.Length; k++)
            {
                spread = Scalar<T>.Max(spread, Scalar<T>.Abs1(Scalar<T>.Magnitude(own[k]) - Scalar<T>.Magnitude(other[k])));
            }
        }

        bool isNoise = Scalar<T>.LessOrEqual(size, Scalar<T>.FromInt(Agreement) * spread + _floor);
        foreach (PencilView<T> form in isNoise ? forms : [])
        {
            form.A[rows, columns].Fill(T.Zero);
        }

        return isNoise;
    }

    /// <summary>Clears a column of A below its first row. In these rows both matrices are zero before column left.</summary>
    private void Eliminate(PencilView<T> form, Range rows, int column, int left, bool isShadow)
    {
        // Disturbing each pivot column keeps a shadow from repeating the very rounding errors of the pencil.
        if (isShadow)
        {
            Jitter(form.A[rows, column..(column + 1)]);
        }

        Span<T> x = form.A.Column(column)[rows];
        int length = 1 + Math.Max(0, x.LastIndexOfAnyExcept(T.Zero, null));
        rows = rows.Start..(rows.Start.Value + length);
        Reflector<T> reflector = Reflector.Annihilating(x[..length]);
        reflector.ApplyLeft(form.A[rows, (column + 1)..]);
        reflector.ApplyLeft(form.B[rows, left..]);
        if (form.Gathers)
        {
            reflector.ApplyRight(form.Q[.., rows]);
        }

        x.Fill(T.Zero);
        x[0] = reflector.Beta;
    }

    private void Jitter(MatrixView<T> block)
    {
        for (int j = 0; j < block.Columns; j++)
        {
            foreach (ref T entry in block.Column(j))
            {
                entry += T.IsZero(entry) ? T.Zero : entry * RandomEntries.Fraction<T>(_random) * _jitter;
            }
        }
    }
}
