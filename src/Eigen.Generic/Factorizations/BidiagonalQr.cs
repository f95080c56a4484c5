namespace Eigen.Generic;

/// <summary>Diagonalises a real upper bidiagonal matrix of norm near 1, and applies the rotations to U and V.</summary>
internal readonly struct BidiagonalQr<T>(T[] d, T[] e, MatrixView<T> u, MatrixView<T> v)
    where T : INumberBase<T>
{
    public void Run(Watch watch)
    {
        int stalls = 0;
        for (int last = d.Length - 1; last > 0;)
        {
            watch.Check();
            int first = last;
            while (first > 0 && !Deflation.IsNegligible(e[first - 1], d[first - 1], d[first], stalls))
            {
                first--;
            }

            if (first > 0)
            {
                e[first - 1] = T.Zero;
            }

            if (first == last)
            {
                (last, stalls) = (last - 1, 0);
            }
            else if (++stalls > Deflation.MostStalls<T>())
            {
                throw new ConvergenceException($"The SVD did not converge: {last + 1} singular values remain.");
            }
            else if (!SplitAtZero(first, last, stalls))
            {
                Step(first, last, stalls);
            }
        }
    }

    /// <summary>A zero on the diagonal would stop the shift from passing. Rotations clear its row, or the last column.</summary>
    private bool SplitAtZero(int first, int last, int stalls)
    {
        for (int k = first; k <= last; k++)
        {
            if (!Deflation.IsNegligible(d[k], k > first ? e[k - 1] : T.Zero, k < last ? e[k] : T.Zero, stalls))
            {
                continue;
            }

            d[k] = T.Zero;
            (int direction, int end) = k < last ? (1, last) : (-1, first);
            int gap = k < last ? k : k - 1;
            (T stray, e[gap]) = (e[gap], T.Zero);
            for (int j = k + direction; j != end + direction; j += direction)
            {
                var g = Rotation<T>.Annihilating(d[j], stray, out d[j]);
                g.ApplyRight(k < last ? u : v, j, k);
                if (j != end)
                {
                    gap += direction;
                    (stray, e[gap]) = (-g.S * e[gap], g.C * e[gap]);
                }
            }

            return true;
        }

        return false;
    }

    /// <summary>One QR step on BᵀB, shifted by the square of the smaller singular value of the trailing 2×2 block.</summary>
    /// <remarks>Fixed point tries no shift or the larger value now and then, since the usual bulge can round to zero.</remarks>
    private void Step(int first, int last, int stalls)
    {
        T f = Scalar<T>.Abs1(d[last - 1]), h = Scalar<T>.Abs1(d[last]);
        T larger = Scalar<T>.DivideByReal(Scalar<T>.Hypot(f + h, e[last - 1]) + Scalar<T>.Hypot(f - h, e[last - 1]), Scalar<T>.Two);
        T shift = Scalar<T>.IsFixedPoint && stalls % 5 == 0 ? stalls % 10 == 0 ? larger : T.Zero : Scalar<T>.DivideByReal(f, larger) * h;
        first = Scalar<T>.IsFixedPoint ? LatestStart(first, last, shift) : first;
        (T x, T y) = ShiftedColumn(first, shift);
        for (int k = first; k < last; k++)
        {
            var right = Rotation<T>.Annihilating(x, y, out T r);
            if (k > first)
            {
                e[k - 1] = r;
            }

            (x, e[k]) = (right.C * d[k] + right.S * e[k], right.C * e[k] - right.S * d[k]);
            (y, d[k + 1]) = (right.S * d[k + 1], right.C * d[k + 1]);
            var left = Rotation<T>.Annihilating(x, y, out d[k]);
            (x, d[k + 1]) = (left.C * e[k] + left.S * d[k + 1], left.C * d[k + 1] - left.S * e[k]);
            if (k + 1 < last)
            {
                (y, e[k + 1]) = (left.S * e[k + 1], left.C * e[k + 1]);
            }

            right.ApplyRight(v, k);
            left.ApplyRight(u, k);
        }

        e[last - 1] = x;
    }

    /// <summary>The direction of the first column of BᵀB less the shift, for the part of B that starts at k.</summary>
    private (T X, T Y) ShiftedColumn(int k, T shift) =>
        (Scalar<T>.Abs1(d[k]) - shift, Scalar<T>.DivideByReal(d[k], Scalar<T>.Abs1(d[k]) + shift) * e[k]);

    /// <summary>
    /// In fixed point a bulge that passes two small entries rounds to zero, and the shift is lost. The step can start below the
    /// first of them, since all that its first rotation spills upwards is as small as that bulge.
    /// </summary>
    private int LatestStart(int first, int last, T shift)
    {
        for (int k = last - 1; k > first; k--)
        {
            (T x, T y) = ShiftedColumn(k, shift);
            var g = Rotation<T>.Annihilating(x, y, out _);
            if (Scalar<T>.LessOrEqual(Scalar<T>.Abs1(g.S * e[k - 1]), Scalar<T>.Tiny))
            {
                e[k - 1] *= g.C;
                return k;
            }
        }

        return first;
    }
}
