namespace Eigen.Generic;

/// <summary>
/// Householder's reduction of a matrix with no more columns than rows to a real upper bidiagonal one (Golub and Kahan 1965).
/// Large matrices go a panel at a time (Dongarra, Sorensen and Hammarling 1989), and each step reads the rest of the matrix
/// once instead of twice (Howell, Demmel, Fulton, Hammarling and Marmol 2008).
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
internal sealed class BidiagonalReduction<T>
    where T : INumberBase<T>
{
    private readonly MatrixView<T> _a;
    private readonly T[] _leftTau, _rightTau;

    // Column k holds the vector of the reflector from the right at step k, from row k on.
    private readonly Matrix<T> _rows;

    /// <summary>Reduces A, which has a norm near 1, and leaves the reflectors of <see cref="Left"/> in it.</summary>
    public BidiagonalReduction(MatrixView<T> a, Watch watch)
    {
        int n = a.Columns, gaps = Math.Max(0, n - 1);
        (_a, _rows) = (a, new(gaps, gaps));
        (Diagonal, Upper, _leftTau, _rightTau) = (new T[n], new T[gaps], new T[n], new T[gaps]);
        for (int k = 0, size; k < n; k += size)
        {
            watch.Check();
            size = BlockReflector<T>.PairsFor(n - k);
            if (size > 1)
            {
                ReducePanel(k, size, watch);
            }
            else
            {
                ReduceOne(k);
            }
        }
    }

    /// <summary>The diagonal of B = QᴴAP.</summary>
    public T[] Diagonal { get; }

    /// <summary>The superdiagonal of B.</summary>
    public T[] Upper { get; }

    /// <summary>Q.</summary>
    public ReflectorSequence<T> Left => new(_a, _leftTau);

    /// <summary>P, which acts from row 1 on.</summary>
    public ReflectorSequence<T> Right => new(_rows, _rightTau);

    private void ReduceOne(int k)
    {
        Reflector<T> left = Reflector.Annihilating(_a.Column(k)[k..]);
        left.ApplyLeft(_a[k.., (k + 1)..]);
        (Diagonal[k], _leftTau[k]) = (left.Beta, left.Tau);
        if (k < Upper.Length)
        {
            Reflector<T> right = Reflector.Annihilating(ConjugateRow(k).Column(0));
            right.ApplyRight(_a[(k + 1).., (k + 1)..]);
            (Upper[k], _rightTau[k]) = (right.Beta, right.Tau);
        }
    }

    /// <summary>Copies the conjugate of row k, right of the diagonal, to where its reflector is kept.</summary>
    private MatrixView<T> ConjugateRow(int k)
    {
        MatrixView<T> row = _rows[k.., k..(k + 1)];
        _a[k..(k + 1), (k + 1)..].TransposeTo(row, conjugate: true);
        return row;
    }

    // A reflector (v, τ) from the left subtracts v·(τAᴴv)ᴴ, and one (u, π) from the right subtracts (πAu)·uᴴ. The panel's
    // updates wait as A − XYᴴ, where the columns of X are v₀, π₀Au₀, v₁, … and those of Y are τ₀Aᴴv₀, u₀, τ₁Aᴴv₁, …
    private void ReducePanel(int start, int size, Watch watch)
    {
        using Scratch<T> first = new(_a.Rows, 2 * size), second = new(_a.Columns, 2 * size);
        for (int i = 0; i < size; i++)
        {
            watch.Check();
            int k = start + i;
            Step(k, first.View[k.., ..(2 * i + 2)], second.View[k.., ..(2 * i + 2)]);
        }

        Range rest = (start + size)..;
        Kernel.Gemm(-T.One, first.View[rest, ..], Op.None, second.View[rest, ..], Op.Adjoint, T.One, _a[rest, rest]);
    }

    /// <summary>Makes both reflectors of step k, and fills the last two columns of X and Y, which start at row k.</summary>
    private void Step(int k, MatrixView<T> x, MatrixView<T> y)
    {
        MatrixView<T> a = _a[k.., k..], v = x[.., ^2..^1], p = x[.., ^1..], q = y[1.., ^2..^1];
        using var overlaps = new Scratch<T>(x.Columns - 1);
        Span<T> earlier = overlaps.Span[..^1];

        Kernel.Gemm(-T.One, x[.., ..^2], Op.None, y[..1, ..^2], Op.Adjoint, T.One, a[.., ..1]);
        Reflector<T> left = Reflector.Annihilating(a.Column(0));
        left.V.CopyTo(v.Column(0));
        (Diagonal[k], _leftTau[k]) = (left.Beta, left.Tau);

        // q = τAᴴv, and r is the conjugate of the first row once both are up to date. The first entry of r becomes the 1 that
        // leads u, so it stays out of the product p = Ar.
        MatrixView<T> r = ConjugateRow(k);
        Kernel.Gemm(-T.One, y[1.., ..^2], Op.None, x[..1, ..^2], Op.Adjoint, T.One, r);
        Kernel.Gemv(T.One, x[.., ..^2], Op.Adjoint, left.V, T.Zero, earlier);
        Kernel.Gemv(-left.Tau, y[1.., ..^2], Op.None, earlier, T.Zero, q.Column(0));
        q[0, 0] += left.Tau * Kernel.DotConjugate(a.Column(1), left.V);
        T head = r[0, 0] -= q[0, 0];
        Kernel.GemvBothWays(left.Tau, a[.., 2..], v, q[1.., ..], r[1.., ..], p, backwards: k % 2 == 1);

        Reflector<T> right = Reflector.Annihilating(r.Column(0));
        right.V.CopyTo(y.Column(y.Columns - 1)[1..]);
        (Upper[k], _rightTau[k]) = (right.Beta, right.Tau);

        // The rest of u is the rest of r over (head − β). If r is tiny, its product with A may have underflowed, and is redone.
        Span<T> product = p.Column(0)[1..];
        if (!T.IsZero(right.Tau) && Scalar<T>.Less(Scalar<T>.Epsilon, Scalar<T>.Abs1(right.Beta)))
        {
            Kernel.Divide(product, head - right.Beta);
            Kernel.Axpy<T>(T.One, a.Column(1)[1..], product);
        }
        else
        {
            Kernel.Gemv(T.One, a[1.., 1..], Op.None, right.V, T.Zero, product);
        }

        Kernel.Gemv(T.One, y[1.., ..^1], Op.Adjoint, right.V, T.Zero, overlaps.Span);
        Kernel.Gemv(-right.Tau, x[1.., ..^1], Op.None, overlaps.Span, right.Tau, product);
    }
}
