namespace Eigen.Generic;

/// <summary>Diagonalises a real upper bidiagonal matrix of norm near 1, and applies the rotations to U and V.</summary>
internal readonly struct BidiagonalQr<T>(T[] d, T[] e, MatrixView<T> u, MatrixView<T> v)
    where T : INumberBase<T>
{
    private readonly T _norm = Scalar<T>.Max(T.One, Scalar<T>.Max(Kernel.MaxAbs<T>(d), Kernel.MaxAbs<T>(e)));

    public void Run(Watch watch)
    {
        int stalls = 0;
        for (int last = d.Length - 1; last > 0;)
        {
            watch.Check();
            int first = last;
            while (first > 0
                && !Deflation.IsNegligibleOrBelow(e[first - 1], d[first - 1], d[first], Deflation.Floor(stalls, _norm)))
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
            else if (++stalls > Deflation.MaxIterations<T>())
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
    /// <remarks>
    /// When that stalls, as it can in fixed point, the larger value and no shift take turns with it, in longer and longer runs.
    /// </remarks>
    private void Step(int first, int last, int stalls)
    {
        T f = Scalar<T>.Abs1(d[last - 1]), h = Scalar<T>.Abs1(d[last]);
        T larger =
            Scalar<T>.DivideByReal(Scalar<T>.Hypot(f + h, e[last - 1]) + Scalar<T>.Hypot(f - h, e[last - 1]), Scalar<T>.Two);
        T shift = ((stalls < 20 ? stalls / 4 : stalls / 20 + 1) % 3) switch
        {
            1 when Scalar<T>.Less(f, h) => larger,
            2 => T.Zero,
            _ => Scalar<T>.DivideByReal(f, larger) * h,
        };
        (T x, T y) = ShiftedColumn(first, shift);
        for (int k = first; k < last; k++)
        {
            var right = Rotation<T>.Annihilating(x, y, out T r);

            // In fixed point a bulge that passes two small entries rounds to zero, and the shift is lost. But every rotation of a
            // step is also that of a step starting there, which can stand in if what it leaves of the bulge is negligible.
            if (Scalar<T>.IsFixedPoint && ShiftedColumn(k, shift) is var (head, tail)
                && Rotation<T>.Annihilating(head, tail, out _) is var fresh
                && Scalar<T>.LessOrEqual(Scalar<T>.Abs1(fresh.C * y - fresh.S * x), Deflation.Floor(stalls, _norm)))
            {
                (right, r) = (fresh, fresh.C * x + fresh.S * y);
            }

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
    private (T X, T Y) ShiftedColumn(int k, T shift)
    {
        T size = Scalar<T>.Abs1(d[k]);
        int up = Math.Max(0, -Scalar<T>.ExcessExponent(Scalar<T>.Abs1(size - shift) + Scalar<T>.Abs1(e[k])));
        T ratio = T.IsZero(size) ? size : Scalar<T>.DivideByReal(d[k], size + shift);
        return (Scalar<T>.ScaleB(size - shift, up), ratio * Scalar<T>.ScaleB(e[k], up));
    }
}
