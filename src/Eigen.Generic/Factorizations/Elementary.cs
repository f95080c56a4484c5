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

    /// <summary>Overwrites g with x and h with y.</summary>
    /// <param name="g">The column to clear.</param>
    /// <param name="h">The row to clear.</param>
    /// <param name="pivot">hᵀg, which is not zero.</param>
    /// <param name="length">|α|. Twice ‖g‖ bounds the condition number by 18(1/cos + ½)² + 2, for the angle between g and h.</param>
    public Elementary(Span<T> g, Span<T> h, T pivot, T length)
    {
        (Alpha, Beta, _gamma, _inverseGamma) = Coefficients(g[0], h[0], pivot, length);
        g[0] -= Alpha;
        h[0] -= Beta;
        _x = g;
        _y = h;
    }

    public T Alpha { get; }

    public T Beta { get; }

    /// <summary>α, β, γ and γ̂. The direction of α is the one for which h₁ − β cannot cancel.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public static (T Alpha, T Beta, T Gamma, T InverseGamma) Coefficients(T g1, T h1, T pivot, T length)
    {
        T alpha = Scalar<T>.IsComplex ? -length * Direction(pivot) / Direction(h1) : -Scalar<T>.WithSignOf(length, pivot * h1);
        return (alpha, pivot / alpha, T.One / (pivot - alpha * h1), alpha / (pivot * (alpha - g1)));
    }

    /// <summary>‖g‖, for a g whose largest entry is 1. The length is free to be larger, so an exact type takes a power of two.</summary>
    public static T Length(ReadOnlySpan<T> g)
    {
        T square = Scalar<T>.RealPart(Kernel.DotConjugate(g, g));
        T length = Scalar<T>.IsExact ? T.One : Scalar<T>.Sqrt(square);
        while (Scalar<T>.IsExact && Scalar<T>.Less(length * length, square))
        {
            length += length;
        }

        return length;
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

    private static T Direction(T x) =>
        T.IsZero(x) || !Scalar<T>.IsExact ? Scalar<T>.Phase(x) : Scalar<T>.DivideByReal(x, Scalar<T>.Abs1(x));
}
