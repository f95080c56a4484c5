namespace Eigen.Generic;

/// <summary>
/// AS = SH by Gaussian elimination with partial pivoting (Wilkinson 1965, §6.8). It takes half the work of Householder's
/// reduction and no square root, so it is exact in any exact field.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class GaussianHessenberg<T>
    where T : INumberBase<T>
{
    internal GaussianHessenberg(Matrix<T> a, Watch watch = default)
    {
        (S, H) = (Matrix.Identity<T>(a.Rows), a.Clone());
        int exponent = Scaling.Normalize(H.View);
        Reduce(H, S, watch);
        Scaling.Restore(H.View, exponent);
    }

    /// <summary>The similarity: a lower triangular matrix with unit diagonal, with its rows permuted.</summary>
    public Matrix<T> S { get; }

    /// <summary>The upper Hessenberg factor.</summary>
    public Matrix<T> H { get; }

    /// <summary>The two factors.</summary>
    public void Deconstruct(out Matrix<T> s, out Matrix<T> h) => (s, h) = (S, H);

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("AS = SH", ("S", S), ("H", H));

    /// <summary>Reduces H in place, and multiplies S, unless it has no rows, by the similarity.</summary>
    internal static void Reduce(MatrixView<T> h, MatrixView<T> s, Watch watch = default)
    {
        for (int k = 0, next = 1; k < h.Rows - 2; k++, next++)
        {
            watch.Report(k, h.Rows);
            int pivot = next + LU<T>.Pivot(h.Column(k)[next..]);
            Permutations.SwapSymmetric(h, next, pivot);
            Span<T> multipliers = h.Column(k)[(next + 1)..];
            if (T.IsZero(h[next, k]))
            {
                continue;
            }

            Kernel.Divide(multipliers, h[next, k]);
            for (int j = next; j < h.Columns; j++)
            {
                Kernel.Axpy(-h[next, j], multipliers, h.Column(j)[(next + 1)..]);
            }

            Kernel.Gemv(T.One, h[.., (next + 1)..], Op.None, multipliers, T.One, h.Column(next));
            if (s.Rows > 0)
            {
                Kernel.Swap(s.Column(next), s.Column(pivot));
                Kernel.Gemv(T.One, s[.., (next + 1)..], Op.None, multipliers, T.One, s.Column(next));
            }

            multipliers.Fill(T.Zero);
        }
    }
}
