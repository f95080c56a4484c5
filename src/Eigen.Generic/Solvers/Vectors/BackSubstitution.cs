using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// Solves (T − λI)x = b in place for a Schur form T of norm near 1. Only the direction of x is wanted, so x is scaled down
/// whenever it grows, and nothing overflows.
/// </summary>
/// <remarks>For a complex λ in a real type, x has two columns: its real and imaginary parts.</remarks>
/// <param name="t">The Schur form.</param>
/// <param name="lambda">The shift.</param>
/// <param name="x">The right-hand side, with no entry above 1 in size, and then the solution.</param>
/// <param name="noise">
/// The size of the rounding errors in T. Where a divisor and its dividend are both no more than that, λ is a repeated eigenvalue
/// with room for another eigenvector, and the quotient is taken as zero.
/// </param>
internal struct BackSubstitution<T>(MatrixView<T> t, ComplexPair<T> lambda, MatrixView<T> x, T noise)
    where T : INumberBase<T>
{
    private readonly T _leastDivisor = Scalar<T>.Max(Scalar<T>.Epsilon * lambda.Size, Scalar<T>.Tiny);
    private T _largest = T.One;

    /// <summary>A size that counts as large, yet is far from overflow in any type: the fourth root of 1/ε.</summary>
    public static T Large { get; } = Scalar<T>.ScaleB(T.One, (3 - Scalar<T>.ILogB(Scalar<T>.Epsilon)) / 4);

    private readonly ComplexPair<T> this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(x[i, 0], x.Columns == 2 ? x[i, 1] : T.Zero);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            x[i, 0] = value.X;
            if (x.Columns == 2)
            {
                x[i, 1] = value.Y;
            }
        }
    }

    /// <summary>
    /// Sets x to the eigenvector of the block in row k, whose eigenvalue is λ, from row <paramref name="top"/> on. It must start
    /// as zero.
    /// </summary>
    public void Eigenvector(int k, int top = 0)
    {
        this[k] = T.One;
        if (x.Columns == 2)
        {
            // Either row of the block gives the vector. The larger entry is at least ω, unless it has underflowed.
            (T b, T c) = (t[k, k + 1], t[k + 1, k]);
            bool fromUpper = Scalar<T>.LessOrEqual(Scalar<T>.Abs1(c), Scalar<T>.Abs1(b));
            T larger = fromUpper ? b : c;
            var other = new ComplexPair<T>(
                T.Zero, Scalar<T>.Less(lambda.Y, Scalar<T>.Abs1(larger)) ? lambda.Y / larger : Scalar<T>.Phase(larger));
            (this[k], this[k + 1]) = fromUpper ? (T.One, other) : (other, (ComplexPair<T>)T.One);
        }

        Eliminate(k, x.Columns, top);
        Solve(k, top);
    }

    /// <summary>
    /// Solves for the entries from <paramref name="top"/> to before <paramref name="end"/>, both of which lie between blocks.
    /// Taking them out of the equations above <paramref name="top"/> is left to the caller.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int end, int top = 0)
    {
        var form = new SchurView<T>(t, default);
        for (int size; end > top; end -= size)
        {
            size = form.BlockSizeBefore(end);
            if (size == 1)
            {
                Divide(end - 1, Shifted(end - 1, end - 1));
            }
            else
            {
                SolveBlock(end - 2);
            }

            Eliminate(end - size, size, top);
        }
    }

    private readonly ComplexPair<T> Shifted(int i, int j) => i == j ? t[i, j] - lambda : t[i, j];

    /// <summary>Takes the solved entries from k on out of the equations above them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Eliminate(int k, int size, int top)
    {
        for (int j = k; j < k + size; j++)
        {
            for (int part = 0; part < x.Columns; part++)
            {
                Kernel.Axpy(-x[j, part], t.Column(j)[top..k], x.Column(part)[top..]);
            }
        }
    }

    /// <summary>The 2×2 block in row k, by elimination with complete pivoting. Its diagonal entries are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveBlock(int k)
    {
        (int row, int column) = Scalar<T>.Less(Scalar<T>.Abs1(t[k, k + 1]), Scalar<T>.Abs1(t[k + 1, k]))
            ? (k + 1, k)
            : (k, k + 1);
        column = Scalar<T>.Less(Scalar<T>.Abs1(t[row, column]), Shifted(k, k).Size) ? row : column;
        (int otherRow, int otherColumn) = (2 * k + 1 - row, 2 * k + 1 - column);
        ComplexPair<T> pivot = Shifted(row, column), beside = Shifted(row, otherColumn),
            factor = Shifted(otherRow, column) / pivot;
        this[otherRow] -= factor * this[row];
        Divide(otherRow, Shifted(otherRow, otherColumn) - factor * beside);
        this[row] -= beside * this[otherRow];
        Divide(row, pivot);
        (this[column], this[otherColumn]) = (this[row], this[otherRow]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(int i, ComplexPair<T> divisor)
    {
        T size = this[i].Size;
        if (Scalar<T>.LessOrEqual(divisor.Size, noise) && Scalar<T>.LessOrEqual(size, noise * _largest))
        {
            this[i] = ComplexPair<T>.Zero;
            return;
        }

        divisor = Scalar<T>.Less(divisor.Size, _leastDivisor) ? _leastDivisor : divisor;
        if (Scalar<T>.Less(Large * divisor.Size, size))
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
