using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// A dense Hermitian block F of a sparse elimination, held as its lower triangle. Its leading columns are complete, and may
/// become pivots. Eliminating them gives F = LDLᴴ + S, where D has blocks of order 1 and 2 and S is passed on to the parent.
/// </summary>
/// <remarks>
/// A pivot is taken only if it gives no entry of L above <see cref="MostGrowth"/> (Duff and Reid 1983). A column with no such
/// pivot is left in S, for the parent to try. The matrix must be scaled so that each row's largest entry is near 1.
/// </remarks>
internal sealed class Front<T>
    where T : INumberBase<T>
{
    // Pivots are applied to the other columns this many at a time, as one matrix product.
    private const int Panel = 32;

    // A triangle of up to this order is updated as a whole square, and a product this small is not worth a kernel's set-up.
    private const int LargestSquare = 48, LeastProduct = 512;

    // A larger bound leaves fewer columns to the parents, and costs more digits. The shortest types can afford only 4.
    private static readonly T MostGrowth = Scalar<T>.FromInt(Math.Clamp(Scalar<T>.Precision * Scalar<T>.Precision / 28, 4, 100));

    // F, with L in the eliminated columns, and W = LD. Both have Order rows.
    private T[] _f = [], _w = [];
    private int[] _rows = [];
    private int _candidates, _applied;

    public int Order { get; private set; }

    /// <summary>How many columns have been eliminated.</summary>
    public int Eliminated { get; private set; }

    /// <summary>The index that each row has in the whole matrix. Pivoting permutes them.</summary>
    public Span<int> Rows => _rows.AsSpan(0, Order);

    public Span<T> Column(int j) => _f.AsSpan(j * Order, Order);

    /// <summary>Starts a front of zeros, whose first <paramref name="candidates"/> columns will be complete.</summary>
    public void Reset(int order, int candidates)
    {
        (Order, _candidates, Eliminated, _applied) = (order, candidates, 0, 0);
        Reserve(ref _f, checked(order * order));
        Reserve(ref _w, order * (candidates + 1));
        Reserve(ref _rows, order);
        _f.AsSpan(0, order * order).Fill(T.Zero);

        static void Reserve<TItem>(ref TItem[] array, int length) => array = array.Length >= length ? array
            : GC.AllocateUninitializedArray<TItem>((int)Math.Min(Array.MaxLength, length * 3L / 2));
    }

    /// <summary>Eliminates every complete column that has a stable pivot, and records the pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate(BlockPivots<T> pivots, Watch watch)
    {
        for (int candidate = 0, failures = 0; failures < _candidates - Eliminated; candidate++)
        {
            candidate = candidate < Eliminated || candidate >= _candidates ? Eliminated : candidate;
            failures = TryPivot(candidate, pivots) ? 0 : failures + 1;
            if (Eliminated - _applied >= Panel)
            {
                watch.Check();
                Update(Eliminated, _candidates, Order, _applied);
                _applied = Eliminated;
            }
        }

        Update(Eliminated, _candidates, Order, _applied);
        Update(_candidates, Order, Order, 0);
    }

    /// <summary>The largest entry of a column below the eliminated rows, leaving out two rows.</summary>
    private static T LargestBeside(Span<T> column, int from, int one, int other)
    {
        (T x, T y) = (column[one], column[other]);
        column[one] = column[other] = T.Zero;
        T largest = Kernel.MaxAbs<T>(column[from..]);
        (column[one], column[other]) = (x, y);
        return largest;
    }

    private Span<T> Product(int j) => _w.AsSpan(j * Order, Order);

    /// <summary>Tries column c alone, and then together with the complete column that it is most strongly coupled to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPivot(int c, BlockPivots<T> pivots)
    {
        int k = Eliminated;
        Span<T> u = Current(c, k);
        T a = Scalar<T>.RealPart(u[c]), largest = Kernel.MaxAbs<T>(u[k..]);
        if (Scalar<T>.LessOrEqual(largest, MostGrowth * Scalar<T>.Abs1(a)) || Scalar<T>.LessOrEqual(largest, Scalar<T>.Epsilon))
        {
            // A pivot below the rounding errors of the entries is raised to their level, so that a singular matrix has factors.
            a = Scalar<T>.Less(Scalar<T>.Abs1(a), Scalar<T>.Epsilon) ? Scalar<T>.Epsilon : a;
            Exchange(k, c);
            T inverse = Scalar<T>.DivideByReal(T.One, a);
            Span<T> l = Column(k);
            for (int i = k + 1; i < l.Length; i++)
            {
                l[i] = u[i] * inverse;
            }

            pivots.Add(_rows[Eliminated++], inverse);
            return true;
        }

        int r = -1;
        for (int i = k; i < _candidates; i++)
        {
            r = i != c && (r < 0 || Scalar<T>.Less(Scalar<T>.Abs1(u[r]), Scalar<T>.Abs1(u[i]))) ? i : r;
        }

        return r >= 0 && !T.IsZero(u[r]) && TryPair(c, r, pivots);
    }

    /// <summary>Tries the pivot [a b̄; b d] of columns c and r.</summary>
    private bool TryPair(int c, int r, BlockPivots<T> pivots)
    {
        int k = Eliminated;
        Span<T> u = Product(k), v = Current(r, k + 1);
        (T a, T b, T d) = (Scalar<T>.RealPart(u[c]), u[r], Scalar<T>.RealPart(v[r]));
        (T besideU, T besideV, T size) = (LargestBeside(u, k, c, r), LargestBeside(v, k, c, r), Scalar<T>.Magnitude(b));
        T determinant = a * d - size * size, bound = MostGrowth * Scalar<T>.Abs1(determinant);

        // The first test refuses a determinant that has lost its digits, and with them its sign.
        if (!Scalar<T>.Less(size * size, bound)
            || Scalar<T>.Less(bound, Scalar<T>.Abs1(d) * besideU + size * besideV)
            || Scalar<T>.Less(bound, size * besideU + Scalar<T>.Abs1(a) * besideV))
        {
            return false;
        }

        Exchange(k, c);
        Exchange(k + 1, r == k ? c : r);
        T first = Scalar<T>.DivideByReal(d, determinant), last = Scalar<T>.DivideByReal(a, determinant);
        T below = Scalar<T>.DivideByReal(-b, determinant), above = Scalar<T>.Conjugate(below);
        Span<T> left = Column(k), right = Column(k + 1);
        left[k + 1] = T.Zero;
        for (int i = k + 2; i < Order; i++)
        {
            (left[i], right[i]) = (u[i] * first + v[i] * below, u[i] * above + v[i] * last);
        }

        pivots.AddPair(_rows[k], _rows[k + 1], first, below, last, isIndefinite: Scalar<T>.Less(determinant, T.Zero));
        Eliminated += 2;
        return true;
    }

    /// <summary>Writes column c, with the pivots that have not yet been applied to it, into a column of W.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<T> Current(int c, int destination)
    {
        int k = Eliminated, m = Order, pending = k - _applied;
        Span<T> u = Product(destination);
        for (int i = k; i < c; i++)
        {
            u[i] = Scalar<T>.Conjugate(_f[i * m + c]);
        }

        Column(c)[c..].CopyTo(u[c..]);
        Subtract(u, k, m, c, _applied, pending);
        return u;
    }

    /// <summary>u ← u − L·(row c of W)ᴴ in the rows from <paramref name="top"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(Span<T> u, int top, int end, int c, int firstPivot, int count)
    {
        int m = Order;
        u = u[top..end];
        if (u.Length * count >= LeastProduct)
        {
            using var row = new Scratch<T>(count);
            for (int j = 0; j < count; j++)
            {
                row.Span[j] = Scalar<T>.Conjugate(_w[(firstPivot + j) * m + c]);
            }

            Kernel.Gemv(-T.One, new MatrixView<T>(_f, firstPivot * m + top, u.Length, count, m), Op.None, row.Span, T.One, u);
            return;
        }

        for (int j = firstPivot; j < firstPivot + count; j++)
        {
            T factor = Scalar<T>.Conjugate(_w[j * m + c]);
            ReadOnlySpan<T> l = _f.AsSpan(j * m + top, u.Length);
            for (int i = 0; i < u.Length; i++)
            {
                u[i] -= l[i] * factor;
            }
        }
    }

    /// <summary>F ← F − LWᴴ in some columns, from the diagonal to row <paramref name="bottom"/>, with the last pivots.</summary>
    private void Update(int from, int to, int bottom, int firstPivot)
    {
        int depth = Eliminated - firstPivot, m = Order;
        if (depth == 0 || from == to)
        {
            return;
        }

        if (to - from > LargestSquare)
        {
            int middle = from + (to - from + LargestSquare) / (2 * LargestSquare) * LargestSquare;
            Update(from, middle, middle, firstPivot);
            Multiply(middle, from, middle);
            Update(middle, to, bottom, firstPivot);
        }
        else if (Kernel.HasFastProducts<T>() && (long)(bottom - from) * (to - from) * depth >= LeastProduct)
        {
            Multiply(from, from, to);
        }
        else
        {
            for (int j = from; j < to; j++)
            {
                Subtract(Column(j), j, bottom, j, firstPivot, depth);
            }
        }

        void Multiply(int top, int left, int right) => Kernel.Gemm(
            -T.One, new MatrixView<T>(_f, firstPivot * m + top, bottom - top, depth, m), Op.None,
            new MatrixView<T>(_w, firstPivot * m + left, right - left, depth, m), Op.Adjoint,
            T.One, new MatrixView<T>(_f, left * m + top, bottom - top, right - left, m));
    }

    /// <summary>Exchanges rows and columns i ≤ j.</summary>
    private void Exchange(int i, int j)
    {
        if (i == j)
        {
            return;
        }

        int m = Order;
        (_rows[i], _rows[j]) = (_rows[j], _rows[i]);
        for (int column = 0; column <= Math.Min(Eliminated + 1, _candidates); column++)
        {
            (_w[column * m + i], _w[column * m + j]) = (_w[column * m + j], _w[column * m + i]);
        }

        for (int column = 0; column < i; column++)
        {
            (_f[column * m + i], _f[column * m + j]) = (_f[column * m + j], _f[column * m + i]);
        }

        Span<T> x = Column(i), y = Column(j);
        (x[i], y[j], x[j]) = (y[j], x[i], Scalar<T>.Conjugate(x[j]));
        for (int between = i + 1; between < j; between++)
        {
            (x[between], _f[between * m + j]) = (Scalar<T>.Conjugate(_f[between * m + j]), Scalar<T>.Conjugate(x[between]));
        }

        Kernel.Swap(x[(j + 1)..], y[(j + 1)..]);
    }
}
