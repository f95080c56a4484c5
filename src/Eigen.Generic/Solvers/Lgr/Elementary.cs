namespace Eigen.Generic;

/// <summary>
/// P = I − γxyᵀ with P⁻¹g = αe₁ and Pᵀh = βe₁: one rank-one matrix that clears a column and a row at once (Ziegler 2001,
/// §8.1). Its inverse is I − γ̂xyᵀ, where x = g − αe₁ and y = h − βe₁. For h = ḡ and |α| = ‖g‖ it is a Householder reflector.
/// </summary>
internal readonly ref struct Elementary<T>
    where T : INumberBase<T>
{
    private readonly ReadOnlySpan<T> _x, _y;
    private readonly T _gamma, _inverseGamma;

    private Elementary(ReadOnlySpan<T> x, ReadOnlySpan<T> y, (T Alpha, T Beta, T Gamma, T InverseGamma) coefficients)
    {
        (Alpha, Beta, _gamma, _inverseGamma) = coefficients;
        _x = x;
        _y = y;
    }

    public T Alpha { get; }

    public T Beta { get; }

    /// <summary>Overwrites g with x and h with y.</summary>
    /// <param name="g">The column to clear.</param>
    /// <param name="h">The row to clear.</param>
    /// <param name="pivot">hᵀg, which is not zero.</param>
    /// <param name="length">
    /// |α|. Twice ‖g‖ bounds the condition number by 18(1/cos + ½)² + 2, for the angle between g and h.
    /// </param>
    public static Elementary<T> Clearing(Span<T> g, Span<T> h, T pivot, T length)
    {
        var p = new Elementary<T>(g, h, Coefficients(g[0], h[0], pivot, length));
        g[0] -= p.Alpha;
        h[0] -= p.Beta;
        return p;
    }

    /// <summary>
    /// Clears a column alone, and overwrites it: by a reflector, or in an exact type by a Gauss transformation, under which the
    /// entries stay ratios of determinants instead of doubling in length with each step.
    /// </summary>
    public static Elementary<T> Clearing(T[] g)
    {
        if (!Scalar<T>.IsExact)
        {
            T[] conjugate = Array.ConvertAll(g, Scalar<T>.Conjugate);
            T square = Kernel.Dot<T>(g, conjugate);
            return Clearing(g, conjugate, square, Scalar<T>.Sqrt(Scalar<T>.RealPart(square)));
        }

        int pivot = Array.FindIndex(g, entry => !T.IsZero(entry));
        T[] y = [.. g.Select((_, i) => i == 0 || i == pivot ? T.One : T.Zero)];
        T alpha = g[pivot];
        g[0] -= alpha;
        return new(g, y, (alpha, T.Zero, -T.One / alpha, T.One / alpha));
    }

    /// <summary>α, β, γ and γ̂. The direction of α is the one for which h₁ − β cannot cancel.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public static (T Alpha, T Beta, T Gamma, T InverseGamma) Coefficients(T g1, T h1, T pivot, T length)
    {
        T alpha = Scalar<T>.IsComplex
            ? -length * Scalar<T>.Phase(pivot) / Scalar<T>.Phase(h1)
            : -Scalar<T>.WithSignOf(length, pivot * h1);
        return (alpha, pivot / alpha, T.One / (pivot - alpha * h1), alpha / (pivot * (alpha - g1)));
    }

    /// <summary>A ← P⁻¹A.</summary>
    public void ApplyInverseLeft(MatrixView<T> a) => Subtract(_inverseGamma, _x, _y, a);

    /// <summary>A ← PᵀA.</summary>
    public void ApplyTransposeLeft(MatrixView<T> a) => Subtract(_gamma, _y, _x, a);

    /// <summary>A ← AP, with scratch space for one column.</summary>
    public void ApplyRight(MatrixView<T> a, Span<T> scratch)
    {
        Span<T> product = scratch[..a.Rows];
        product.Fill(T.Zero);
        for (int j = 0; j < a.Columns; j++)
        {
            Kernel.Axpy(_x[j], a.Column(j), product);
        }

        for (int j = 0; j < a.Columns; j++)
        {
            Kernel.Axpy(-_gamma * _y[j], product, a.Column(j));
        }
    }

    private static void Subtract(T gamma, ReadOnlySpan<T> x, ReadOnlySpan<T> y, MatrixView<T> a)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            Kernel.Axpy(-gamma * Kernel.Dot(y, column), x, column);
        }
    }
}
