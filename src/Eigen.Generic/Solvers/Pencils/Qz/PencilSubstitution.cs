namespace Eigen.Generic;

/// <summary>
/// Solves (βA − αB)x = b in place for a generalised Schur form of norms near 1. Only the direction of x is wanted, so x is scaled
/// down whenever it grows, and nothing overflows.
/// </summary>
/// <remarks>For a complex α in a real type, x has two columns: its real and imaginary parts.</remarks>
/// <param name="form">The form.</param>
/// <param name="value">α and β, the larger of them near 1.</param>
/// <param name="x">The right-hand side, with no entry above 1 in size, and then the solution.</param>
internal struct PencilSubstitution<T>(PencilView<T> form, PencilValue<T> value, MatrixView<T> x)
    where T : INumberBase<T>
{
    private T _largest = T.One, _noise = T.Zero;

    private readonly ComplexPair<T> this[int i]
    {
        get => new(x[i, 0], x.Columns == 2 ? x[i, 1] : T.Zero);
        set
        {
            x[i, 0] = value.X;
            if (x.Columns == 2)
            {
                x[i, 1] = value.Y;
            }
        }
    }

    /// <summary>Sets x to the eigenvector of the block in row k, whose eigenvalue is α/β. It must start as zero.</summary>
    public void Eigenvector(int k)
    {
        // Where a divisor and its dividend are both noise, the eigenvalue is repeated and has room for another eigenvector.
        _noise = Scalar<T>.FromInt(8 + (int)Math.Sqrt(form.Order)) * Scalar<T>.Epsilon;
        this[k] = T.One;
        if (x.Columns == 2)
        {
            int row = Scalar<T>.Less(RowSize(k, k), RowSize(k + 1, k)) ? k + 1 : k;
            (ComplexPair<T> first, ComplexPair<T> second) = (Entry(row, k), ComplexPair<T>.Zero - Entry(row, k + 1));
            (this[k], this[k + 1]) = Scalar<T>.Less(first.Size, second.Size)
                ? (T.One, first / second)
                : (first.IsZero ? first : second / first, (ComplexPair<T>)T.One);
        }

        Eliminate(k, x.Columns);
        Solve(k);
    }

    /// <summary>Solves for the entries before <paramref name="end"/>.</summary>
    public void Solve(int end)
    {
        for (int size; end > 0; end -= size)
        {
            size = form.BlockSizeBefore(end);
            if (size == 1)
            {
                Divide(end - 1, Entry(end - 1, end - 1), Terms(end - 1, end - 1));
            }
            else
            {
                SolveBlock(end - 2);
            }

            Eliminate(end - size, size);
        }
    }

    private readonly ComplexPair<T> Entry(int i, int j) => value.Beta * form.A[i, j] - form.B[i, j] * value.Alpha;

    /// <summary>The size of the two terms of an entry, to which its rounding error is relative.</summary>
    private readonly T Terms(int i, int j) =>
        value.Beta * Scalar<T>.Abs1(form.A[i, j]) + value.Alpha.Size * Scalar<T>.Abs1(form.B[i, j])
        + (Scalar<T>.IsFixedPoint ? T.One : T.Zero);

    private readonly T RowSize(int i, int k) => Entry(i, k).Size + Entry(i, k + 1).Size;

    /// <summary>Takes the solved entries from k on out of the equations above them.</summary>
    private readonly void Eliminate(int k, int size)
    {
        for (int j = k; j < k + size; j++)
        {
            (ComplexPair<T> ofA, ComplexPair<T> ofB) = (-value.Beta * this[j], value.Alpha * this[j]);
            for (int part = 0; part < x.Columns && !this[j].IsZero; part++)
            {
                Kernel.Axpy(part == 0 ? ofA.X : ofA.Y, form.A.Column(j)[..k], x.Column(part));
                Kernel.Axpy(part == 0 ? ofB.X : ofB.Y, form.B.Column(j)[..k], x.Column(part));
            }
        }
    }

    /// <summary>The 2×2 block in row k, by elimination with complete pivoting.</summary>
    private void SolveBlock(int k)
    {
        (int row, int column) = (k, k);
        foreach ((int i, int j) in (ReadOnlySpan<(int, int)>)[(k + 1, k), (k, k + 1), (k + 1, k + 1)])
        {
            (row, column) = Scalar<T>.Less(Entry(row, column).Size, Entry(i, j).Size) ? (i, j) : (row, column);
        }

        (int otherRow, int otherColumn) = (2 * k + 1 - row, 2 * k + 1 - column);
        ComplexPair<T> pivot = Entry(row, column), beside = Entry(row, otherColumn),
            factor = pivot.IsZero ? pivot : Entry(otherRow, column) / pivot;
        this[otherRow] -= factor * this[row];
        Divide(otherRow, Entry(otherRow, otherColumn) - factor * beside,
            Terms(otherRow, otherColumn) + factor.Size * beside.Size);
        this[row] -= beside * this[otherRow];
        Divide(row, pivot, Terms(row, column));
        (this[column], this[otherColumn]) = (this[row], this[otherRow]);
    }

    private void Divide(int i, ComplexPair<T> divisor, T terms)
    {
        T size = this[i].Size;
        if (Scalar<T>.LessOrEqual(divisor.Size, _noise * terms) && Scalar<T>.LessOrEqual(size, _noise * _largest))
        {
            this[i] = ComplexPair<T>.Zero;
            return;
        }

        T least = Scalar<T>.Max(Scalar<T>.Epsilon * terms, Scalar<T>.Tiny);
        divisor = Scalar<T>.Less(divisor.Size, least) ? least : divisor;
        if (Scalar<T>.Less(BackSubstitution<T>.Large * divisor.Size, size))
        {
            int exponent = Scalar<T>.ILogB(divisor.Size) - Scalar<T>.ILogB(size);
            ComplexPair<T> dividend = this[i].ScaleB(-Scalar<T>.ILogB(size));
            Scaling.Apply(x, exponent);
            _largest = Scalar<T>.ScaleB(_largest, exponent);
            this[i] = dividend / divisor.ScaleB(-Scalar<T>.ILogB(divisor.Size));
        }
        else
        {
            this[i] /= divisor;
        }

        _largest = Scalar<T>.Max(_largest, this[i].Size);
    }
}
