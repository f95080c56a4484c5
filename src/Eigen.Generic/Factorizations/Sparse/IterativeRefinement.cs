namespace Eigen.Generic;

/// <summary>Pivots chosen for sparsity let the factors grow. Iterative refinement wins back the digits that this costs.</summary>
internal static class IterativeRefinement
{
    private const int MostSteps = 3;

    /// <param name="b">The right side.</param>
    /// <param name="x">A solution, which is improved.</param>
    /// <param name="substitute">Solves with the factors, in place if need be.</param>
    /// <param name="multiply">Multiplies by the matrix.</param>
    /// <param name="isRounding">Given a residual and x, whether rounding explains the residual.</param>
    public static void Run<T>(
        ReadOnlySpan<T> b, Span<T> x, Action<ReadOnlySpan<T>, Span<T>> substitute, Action<ReadOnlySpan<T>, Span<T>> multiply,
        Func<ReadOnlySpan<T>, ReadOnlySpan<T>, bool> isRounding)
        where T : INumberBase<T>
    {
        using var residual = new Scratch<T>(b.Length);
        for (int step = 0; step < MostSteps && !Scalar<T>.IsExact; step++)
        {
            multiply(x, residual.Span);
            Kernel.Axpy(-T.One, b, residual.Span);
            if (isRounding(residual.Span, x))
            {
                return;
            }

            substitute(residual.Span, residual.Span);
            Kernel.Axpy(-T.One, residual.Span, x);
        }
    }
}
