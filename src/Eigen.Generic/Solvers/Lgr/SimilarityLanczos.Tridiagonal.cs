using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// Nearly all the work of LGR is regular steps with vectors of three entries on a tridiagonal matrix. Here they are unrolled.
internal sealed partial class SimilarityLanczos<T>
{
    /// <summary>
    /// Takes such steps for as long as they apply, with the bulge in registers:
    /// <code>
    ///   ·   h0   h1   h2
    ///   g0  m00  m01  m02
    ///   g1  m10  m11  m12
    ///   g2  m20  m21  m22  c
    ///                 b    ·
    /// </code>
    /// </summary>
    private void ChaseTridiagonal()
    {
        int k = _k;
        int[] rowEnds = band.RowEnds;
        if (Scalar<T>.IsExact || Basis is not null || BlockSizes is not null || band.Depth > 1
            || _c.Length != 1 || _length != 3 || _mixed != k + 2 || rowEnds[k + 1] > k + 3)
        {
            return;
        }

        MatrixView<T> m = band.View;
        (T g0, T g1, T g2, T h0, T h1, T h2) = (_g[0], _g[1], _g[2], _h[0], _h[1], _h[2]);
        (T m00, T m01, T m02) = (m[k, k], m[k, k + 1], m[k, k + 2]);
        (T m10, T m11, T m12) = (m[k + 1, k], m[k + 1, k + 1], m[k + 1, k + 2]);
        (T m20, T m21, T m22) = (m[k + 2, k], m[k + 2, k + 1], m[k + 2, k + 2]);
        (m[k, k + 2], m[k + 2, k]) = (T.Zero, T.Zero);
        for (; k + 3 < _end && rowEnds[k + 2] <= k + 4; k++)
        {
            T columnSquare = Square(g0, g1, g2), rowSquare = Square(h0, h1, h2), pivot = Dot(g0, g1, g2, h0, h1, h2);
            if (!Scalar<T>.IsModerate(columnSquare) || !Scalar<T>.IsModerate(rowSquare)
                || !IsRegular(pivot, columnSquare, rowSquare))
            {
                break;
            }

            (T alpha, T beta, T gamma, T inverseGamma) =
                Elementary<T>.Coefficients(g0, h0, pivot, Scalar<T>.Two * Scalar<T>.Sqrt(columnSquare));
            (g0, h0) = (g0 - alpha, h0 - beta);

            // M ← P⁻¹M, a column at a time; g and h now hold x and y.
            Subtract(inverseGamma * Dot(h0, h1, h2, m00, m10, m20), g0, g1, g2, ref m00, ref m10, ref m20);
            Subtract(inverseGamma * Dot(h0, h1, h2, m01, m11, m21), g0, g1, g2, ref m01, ref m11, ref m21);
            Subtract(inverseGamma * Dot(h0, h1, h2, m02, m12, m22), g0, g1, g2, ref m02, ref m12, ref m22);
            T c = m[k + 2, k + 3], b = m[k + 3, k + 2];
            T u = -(inverseGamma * (h2 * c)), v = -(gamma * (g2 * b));

            // M ← MP, a row at a time.
            Subtract(gamma * Dot(g0, g1, g2, m00, m01, m02), h0, h1, h2, ref m00, ref m01, ref m02);
            Subtract(gamma * Dot(g0, g1, g2, m10, m11, m12), h0, h1, h2, ref m10, ref m11, ref m12);
            Subtract(gamma * Dot(g0, g1, g2, m20, m21, m22), h0, h1, h2, ref m20, ref m21, ref m22);
            (m[k, k - 1], m[k - 1, k], m[k, k], rowEnds[k - 1]) = (alpha, beta, m00, k + 1);

            (T m03, T m13, T m23, T m30, T m31, T m32) = (u * g0, u * g1, c + u * g2, v * h0, v * h1, b + v * h2);
            (g0, g1, g2, h0, h1, h2) = (m10, m20, m30, m01, m02, m03);
            (m00, m01, m02) = (m11, m12, m13);
            (m10, m11, m12) = (m21, m22, m23);
            (m20, m21, m22) = (m31, m32, m[k + 3, k + 3]);
        }

        (_g[0], _g[1], _g[2], _h[0], _h[1], _h[2]) = (g0, g1, g2, h0, h1, h2);
        (m[k, k], m[k, k + 1], m[k, k + 2]) = (m00, m01, m02);
        (m[k + 1, k], m[k + 1, k + 1], m[k + 1, k + 2]) = (m10, m11, m12);
        (m[k + 2, k], m[k + 2, k + 1], m[k + 2, k + 2]) = (m20, m21, m22);
        (_k, _mixed) = (k, k + 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Square(T x0, T x1, T x2) => Scalar<T>.AbsSquared(x0) + Scalar<T>.AbsSquared(x1) + Scalar<T>.AbsSquared(x2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot(T x0, T x1, T x2, T y0, T y1, T y2) => x2 * y2 + x1 * y1 + x0 * y0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(T factor, T x0, T x1, T x2, ref T y0, ref T y1, ref T y2)
    {
        y0 -= factor * x0;
        y1 -= factor * x1;
        y2 -= factor * x2;
    }
}
