namespace Eigen.Generic;

/// <summary>
/// A product of reflectors as I − V·S·Vᴴ with S upper triangular, so that it is applied by matrix products
/// (Schreiber and Van Loan 1989).
/// </summary>
internal readonly struct BlockReflector<T> : IDisposable
    where T : INumberBase<T>
{
    private readonly Scratch<T> _v, _s;

    /// <summary>The identity, with room for <paramref name="count"/> reflectors.</summary>
    public BlockReflector(int rows, int count)
    {
        (_v, _s) = (new(rows, count), new(count, count));
        V.Fill(T.Zero);
        S.Fill(T.Zero);
    }

    /// <summary>The product of the reflectors whose vectors are stored below the diagonal of <paramref name="stored"/>.</summary>
    public BlockReflector(MatrixView<T> stored, ReadOnlySpan<T> tau)
        : this(stored.Rows, stored.Columns)
    {
        for (int k = 0; k < tau.Length; k++)
        {
            stored.Column(k)[k..].CopyTo(V.Column(k)[k..]);
            V[k, k] = T.One;
        }

        using var overlaps = new Scratch<T>(tau.Length, tau.Length);
        Kernel.Gemm(T.One, V, Op.Adjoint, V, Op.None, T.Zero, overlaps.View);
        for (int k = 0; k < tau.Length; k++)
        {
            Append(k, tau[k], overlaps.View.Column(k)[..k]);
        }
    }

    public MatrixView<T> V => _v.View;

    public MatrixView<T> S => _s.View;

    /// <summary>
    /// How many reflectors to take together at this order: 1 where matrix products are no faster than the rest.
    /// Forming S is extra work that grows with the block, so small matrices take none and middling ones a narrow block. Both
    /// sizes are multiples of the tile of the matrix product. In a long type a product pays from a much lower order, because it
    /// converts each entry only once.
    /// </summary>
    public static int SizeFor(int order) =>
        Kernel.IsLong<T>() ? (order < 32 ? 1 : 16) : !Lanes.Vectorises<T>() || order < 96 ? 1 : order < 600 ? 24 : 48;

    /// <summary>
    /// The same for a reduction from both sides. Each of its steps leaves two updates waiting, so half as many fill a product.
    /// </summary>
    public static int PairsFor(int order) => SizeFor(order) == 1 ? 1 : Kernel.IsLong<T>() ? 6 : order < 1500 ? 16 : 32;

    /// <summary>Multiplies in the reflector in column k of V, given its products with the earlier columns.</summary>
    public void Append(int k, T tau, ReadOnlySpan<T> overlaps)
    {
        Kernel.Gemv(-tau, S[..k, ..k], Op.None, overlaps, T.Zero, S.Column(k)[..k]);
        S[k, k] = tau;
    }

    /// <summary>A ← op(P)·A.</summary>
    public void ApplyLeft(Op op, MatrixView<T> a)
    {
        using var w = new Scratch<T>(S.Rows, a.Columns);
        Kernel.Gemm(T.One, V, Op.Adjoint, a, Op.None, T.Zero, w.View);
        Kernel.MultiplyLeft(S, op, w.View);
        Kernel.Gemm(-T.One, V, Op.None, w.View, Op.None, T.One, a);
    }

    /// <summary>A ← AP.</summary>
    public void ApplyRight(MatrixView<T> a)
    {
        using var w = new Scratch<T>(a.Rows, S.Rows);
        Kernel.Gemm(T.One, a, Op.None, V, Op.None, T.Zero, w.View);
        Kernel.MultiplyRight(w.View, S);
        Kernel.Gemm(-T.One, w.View, Op.None, V, Op.Adjoint, T.One, a);
    }

    public void Dispose()
    {
        _v.Dispose();
        _s.Dispose();
    }
}
