namespace Eigen.Generic;

/// <summary>The eigensystem of D + ρuuᵀ or of D² + uuᵀ, for increasing dᵢ, no zero in u, and ρ &gt; 0.</summary>
/// <remarks>
/// The eigenvalues are the roots of f(λ) = 1/ρ + Σuᵢ²/(dᵢ − λ). Each is kept as an offset from its nearer pole, so that every
/// dᵢ − λ has a small relative error. The vectors come from the u for which the computed roots are exact, which makes them
/// orthogonal (Gu and Eisenstat 1995). For D², the poles are the squares of the dᵢ, of which the first is zero.
/// </remarks>
internal sealed class SecularEquation<T>
    where T : INumberBase<T>
{
    private readonly T[] _d, _u;
    private readonly SecularPoint<T>[] _roots;
    private readonly T _rho;
    private readonly bool _squared;

    public SecularEquation(T[] d, T[] u, T rho, bool squared, Watch watch)
    {
        int n = d.Length;
        (_d, _u, _rho, _squared, _roots) = (d, u, rho, squared, new SecularPoint<T>[n]);

        // A root takes about four sums of n quotients, and a division costs about sixteen multiplications.
        Threads.For(n, 64L * n * n * Kernel.Cost<T>(), j =>
        {
            watch.Check();
            _roots[j] = Solve(j);
        });
    }

    /// <summary>The u for which the computed roots are exact.</summary>
    private T[] Fitted => field ??= Fit();

    /// <summary>
    /// Whether divide and conquer beats the QR iteration. Without vectors it takes more operations, and wins only where they are
    /// done several at a time, and from a few times the order of a leaf.
    /// </summary>
    public static bool Pays(int order, int leaf, bool vectors) =>
        vectors ? order > leaf : order > 4 * leaf && Kernel.DividesInVectors<T>();

    /// <summary>Eigenvalue j, or for D² its square root.</summary>
    public T Root(int j)
    {
        (T pole, T offset, _) = _roots[j];
        return _squared ? pole + offset / (pole + Scalar<T>.Sqrt(pole * pole + offset)) : pole + offset;
    }

    /// <summary>
    /// The unit eigenvectors from root <paramref name="first"/> on, with their entries in the given order. For D² they are the
    /// right singular vectors of D with u as its first row, and the <paramref name="left"/> ones can be had instead.
    /// </summary>
    public void Vectors(int first, int[] order, bool left, MatrixView<T> x)
    {
        T[] d = Array.ConvertAll(order, i => _d[i]), u = Array.ConvertAll(order, i => left ? _d[i] * Fitted[i] : Fitted[i]);
        int ofZero = Array.IndexOf(order, 0);
        for (int k = 0; k < x.Columns; k++)
        {
            Span<T> column = x.Column(k);
            Kernel.SecularQuotients<T>(d, u, _roots[first + k], column);
            column[ofZero] = left ? -T.One : column[ofZero];
            Kernel.Divide(column, Kernel.Norm<T>(column));
        }
    }

    private SecularPoint<T> Pole(int j) => new(_d[j], T.Zero, _squared);

    /// <summary>Löwner's formula: ρuᵢ² = Π(λⱼ − dᵢ) / Π(dⱼ − dᵢ), without j = i in the divisor.</summary>
    private T[] Fit()
    {
        var products = new T[_d.Length];
        Array.Fill(products, T.One);
        for (int j = 0; j < _d.Length; j++)
        {
            Kernel.ScaleByDistances<T>(_d.AsSpan(..j), _roots[j], Pole(j), products);
            products[j] *= _roots[j].Distance(_d[j]);
            Kernel.ScaleByDistances<T>(_d.AsSpan((j + 1)..), _roots[j], Pole(j), products.AsSpan((j + 1)..));
        }

        for (int i = 0; i < products.Length; i++)
        {
            products[i] = Scalar<T>.WithSignOf(Scalar<T>.Sqrt(T.Abs(products[i])), _u[i]);
        }

        return products;
    }

    /// <summary>
    /// The root above pole j, by fitting c + s/(dⱼ − λ) + t/(dⱼ₊₁ − λ) to f and its slope, inside a shrinking bracket.
    /// </summary>
    private SecularPoint<T> Solve(int j)
    {
        bool last = j + 1 == _d.Length;
        T gap = last ? _rho * Kernel.Dot<T>(_u, _u) : Pole(j).Distance(_d[j + 1]), two = Scalar<T>.Two;
        (T pole, T left, T right, T low, T high) = (_d[j], T.Zero, gap, T.Zero, last ? two * gap : gap);
        T offset = last ? gap : gap / two;
        for (int step = 0; step < Deflation.MaxIterations<T>(); step++)
        {
            var lambda = new SecularPoint<T>(pole, offset, _squared);
            (T below, T belowSlope) = Kernel.SecularSums<T>(_d.AsSpan(..(j + 1)), _u, lambda);
            (T above, T aboveSlope) = Kernel.SecularSums<T>(_d.AsSpan((j + 1)..), _u.AsSpan((j + 1)..), lambda);
            T f = T.One / _rho + below + above;
            if (Scalar<T>.LessOrEqual(T.Abs(f), two * Scalar<T>.Epsilon * (T.One / _rho - below + above)))
            {
                break;
            }

            if (step == 0 && !last && T.IsNegative(f))
            {
                (pole, left, right, offset, high) = (_d[j + 1], -gap, T.Zero, -offset, T.Zero);
            }

            (low, high) = T.IsNegative(f) ? (offset, high) : (low, offset);
            T toLeft = left - offset, toRight = right - offset;
            T c = f - toLeft * belowSlope - toRight * aboveSlope, s = toLeft * (toLeft * belowSlope);
            T t = toRight * (toRight * aboveSlope);
            T next = last ? Quotient(s, c) : MiddleRoot(c, c * (left + right) + s + t, s * right + t * left);
            if (Scalar<T>.LessOrEqual(T.Abs(next - offset), two * Scalar<T>.Epsilon * T.Abs(offset)))
            {
                break;
            }

            offset = Scalar<T>.Less(low, next) && Scalar<T>.Less(next, high) ? next : (low + high) / two;
            if (offset == low || offset == high)
            {
                break;
            }
        }

        return new(pole, offset, _squared);
    }

    /// <summary>The root of cx² − ax + b that lies between the poles.</summary>
    private static T MiddleRoot(T c, T a, T b)
    {
        T two = Scalar<T>.Two, root = Scalar<T>.Sqrt(T.Abs(a * a - two * two * b * c));
        return T.IsNegative(a) ? Quotient(a - root, two * c) : Quotient(two * b, a + root);
    }

    /// <summary>x/y, or zero, which is inside no bracket.</summary>
    private static T Quotient(T x, T y) => T.IsZero(y) ? T.Zero : x / y;
}
