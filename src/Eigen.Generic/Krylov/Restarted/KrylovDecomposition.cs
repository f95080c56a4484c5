namespace Eigen.Generic;

/// <summary>
/// AV = VH + vbᵀ, where [V v] has orthonormal columns and H is any square matrix (Stewart 2001). It grows by Arnoldi steps and
/// shrinks to a leading part of a Schur form of H, all within storage that is allocated once.
/// </summary>
internal sealed class KrylovDecomposition<T>
    where T : INumberBase<T>
{
    // The basis is rotated this many rows at a time, which stay in the cache and need no second basis.
    private const int RowsAtOnce = 960;
    private const int MostDraws = 16;

    private readonly Action<ReadOnlySpan<T>, Span<T>> _apply;
    private readonly Random _random;

    // [V v], and H with bᵀ as one more row. All else in the second is zero.
    private readonly Matrix<T> _basis, _h;
    private readonly T[] _coefficients, _scratch;
    private int _restarts;

    public KrylovDecomposition(Action<ReadOnlySpan<T>, Span<T>> apply, int order, int capacity, Random random)
    {
        (_apply, _random, _basis, _h) = (apply, random, new(order, capacity + 1), new(capacity + 1, capacity));
        (_coefficients, _scratch) = (new T[capacity + 1], new T[capacity + 1]);
    }

    public int Order => _basis.Rows;

    public int Capacity => _h.Columns;

    /// <summary>The number of columns of V.</summary>
    public int Size { get; private set; }

    /// <summary>The largest ‖Av‖ seen: a lower bound on ‖A‖, and the scale of the rounding errors.</summary>
    public T Norm { get; private set; } = T.Zero;

    /// <summary>The size of the rounding errors in H, to which every restart adds.</summary>
    public T Noise =>
        Norm * Scalar<T>.Min(Scalar<T>.FromInt(64 + 8L * _restarts) * Scalar<T>.Epsilon, KrylovTolerance<T>.Negligible);

    public MatrixView<T> V => _basis[.., ..Size];

    /// <summary>[V v].</summary>
    public MatrixView<T> Extended => _basis[.., ..(Size + 1)];

    public MatrixView<T> H => _h[..Size, ..Size];

    /// <summary>bᵀ, as a matrix of one row.</summary>
    public MatrixView<T> Coupling => _h[Size..(Size + 1), ..Size];

    private Span<T> Next => _basis.Column(Size);

    /// <summary>Takes V as invariant and continues from a given vector, or from a random one.</summary>
    public void StartAfresh(ReadOnlySpan<T> start = default)
    {
        Coupling.Fill(T.Zero);
        for (int draw = 0; Size < Order; draw++)
        {
            if (draw == MostDraws)
            {
                throw new ArithmeticException($"{Scalar<T>.Name} is too narrow to keep vectors of length {Order} orthogonal.");
            }

            if (draw > 0 || start.IsEmpty)
            {
                RandomEntries.Fill(Next, _random);
            }
            else
            {
                start.CopyTo(Next);
            }

            if (!T.IsZero(NormalizeNext(Orthogonalize(), negligible: T.Zero)))
            {
                return;
            }
        }
    }

    /// <summary>One Arnoldi step. If V has become invariant, the next step starts from a random vector.</summary>
    public void Expand()
    {
        int j = Size++;
        _apply(_basis.Column(j), Next);
        Span<T> h = _h.Column(j)[..Size];

        // Most of Av usually lies along the last two vectors. With that gone, one pass over the whole basis is usually enough.
        for (int i = j; i >= Math.Max(0, j - 1); i--)
        {
            h[i] = Kernel.DotConjugate<T>(_basis.Column(i), Next);
            Kernel.Axpy(-h[i], _basis.Column(i), Next);
        }

        T beta = Orthogonalize();
        Kernel.Axpy(T.One, _coefficients.AsSpan(0, Size), h);
        T length = Scalar<T>.Hypot(Kernel.Norm<T>(h), beta);
        Norm = Scalar<T>.Max(Norm, length);
        _h[Size, j] = Size == Order ? T.Zero : NormalizeNext(beta, negligible: Scalar<T>.Epsilon * length);
        if (T.IsZero(_h[Size, j]))
        {
            StartAfresh();
        }
    }

    public void Fill(int? size = null)
    {
        while (Size < (size ?? Capacity))
        {
            Expand();
        }
    }

    /// <summary>
    /// Keeps the first columns of V. That is exact after Arnoldi steps, and where the columns kept are invariant.
    /// </summary>
    public void Truncate(int size)
    {
        _h[.., size..].Fill(T.Zero);
        _h[(size + 1).., ..].Fill(T.Zero);
        Size = size;
    }

    /// <summary>
    /// The restart: keeps <paramref name="keep"/> Schur vectors and locks the first <paramref name="locked"/> of them, by setting
    /// their part of b to zero. If the form is that of a trailing block of H, the columns before that block stay as they are.
    /// </summary>
    public void Shrink(SortedSchur<T> schur, int keep, int locked)
    {
        _restarts++;
        int first = Size - schur.Order, size = first + keep;
        MatrixView<T> q = schur.Q[.., ..keep];
        MultiplyInPlace(_basis[.., first..Size], q);
        MultiplyInPlace(_h[..first, first..Size], q);
        Next.CopyTo(_basis.Column(size));
        Truncate(size);
        schur.Form[..keep, ..keep].CopyTo(H[first.., first..]);
        schur.Coupling[.., ..keep].CopyTo(Coupling[.., first..]);
        Coupling[.., ..(first + locked)].Fill(T.Zero);
    }

    /// <summary>v ← v − Vg and H ← H + gbᵀ, which keeps the equation and gives up the orthogonality of v.</summary>
    public void Translate(ReadOnlySpan<T> g)
    {
        Kernel.Gemv(-T.One, V, Op.None, g, T.One, Next);
        Absorb(g, Kernel.Norm<T>(Next));
    }

    /// <summary>The translation that makes v orthogonal to V again.</summary>
    public void Reorthogonalize() => Absorb(_coefficients.AsSpan(0, Size), Orthogonalize());

    /// <summary>Accounts for Vg having been taken from v, which left it with the given length.</summary>
    private void Absorb(ReadOnlySpan<T> g, T length)
    {
        for (int j = 0; j < Size; j++)
        {
            Kernel.Axpy(_h[Size, j], g, H.Column(j));
            _h[Size, j] *= length;
        }

        if (T.IsZero(length))
        {
            StartAfresh();
        }
        else
        {
            Kernel.Divide(Next, length);
        }
    }

    private T Orthogonalize() => GramSchmidt.Orthogonalize(V, Next, _coefficients.AsSpan(0, Size), _scratch.AsSpan(0, Size));

    /// <summary>Divides v by its length and returns that, or zero if nothing but rounding is left of it.</summary>
    private T NormalizeNext(T length, T negligible)
    {
        if (Scalar<T>.LessOrEqual(length, negligible))
        {
            return T.Zero;
        }

        Kernel.Divide(Next, length);
        if (Scalar<T>.IsModerate(length))
        {
            return length;
        }

        // A short vector in fixed point, or near underflow, had absolute errors, which the division has magnified.
        T left = Orthogonalize();
        if (!T.IsZero(left))
        {
            Kernel.Divide(Next, left);
        }

        return length * left;
    }

    /// <summary>The leading columns of A ← AQ, sparing those that Q leaves alone, as it does the locked ones.</summary>
    private static void MultiplyInPlace(MatrixView<T> a, MatrixView<T> q)
    {
        int same = 0;
        while (same < q.Columns && q[same, same] == T.One && T.IsZero(Kernel.MaxAbs<T>(q.Column(same)[(same + 1)..])))
        {
            same++;
        }

        using var scratch = new Scratch<T>(Math.Min(RowsAtOnce, a.Rows), q.Columns - same);
        for (int i = 0; i < a.Rows; i += RowsAtOnce)
        {
            MatrixView<T> rows = a[i..Math.Min(i + RowsAtOnce, a.Rows), same..], product = scratch.View[..rows.Rows, ..];
            Kernel.Gemm(T.One, rows, Op.None, q[same.., same..], Op.None, T.Zero, product);
            product.CopyTo(rows[.., ..product.Columns]);
        }
    }
}
