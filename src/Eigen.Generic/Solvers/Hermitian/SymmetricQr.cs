namespace Eigen.Generic;

/// <summary>The implicit QR algorithm with Wilkinson's shift, on a real symmetric tridiagonal matrix of norm near 1.</summary>
/// <param name="d">The diagonal, and then the eigenvalues, in no order.</param>
/// <param name="e">The subdiagonal, which is destroyed.</param>
/// <param name="z">Gathers the rotations, unless it has no rows.</param>
/// <param name="graded">Whether to take the precautions that keep the small eigenvalues of a graded matrix.</param>
internal readonly ref struct SymmetricQr<T>(Span<T> d, Span<T> e, MatrixView<T> z, bool graded = false)
    where T : INumberBase<T>
{
    /// <summary>An eigenvalue takes two or three steps as a rule. After this many, the shift is probably being lost.</summary>
    private const int ManyStalls = 5;
    private readonly Span<T> _d = d, _e = e;

    /// <summary>Returns 0, or on failure the position from which on the eigenvalues are found.</summary>
    public int Run(int maxIterations, Watch watch)
    {
        for (int high = _d.Length, stalls = 0; high > 0;)
        {
            int low = high - 1;
            while (low > 0 && !IsNegligible(_e[low - 1], _d[low - 1], _d[low], stalls))
            {
                low--;
            }

            if (low > 0)
            {
                _e[low - 1] = T.Zero;
            }

            if (high - low <= 2)
            {
                Diagonalize(low, high);
                (high, stalls) = (low, 0);
                watch.Report(_d.Length - high, _d.Length);
            }
            else if (++stalls > maxIterations)
            {
                return high;
            }
            else
            {
                Step(low, high, stalls);
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether x may be dropped from between two diagonal entries. That moves the smaller by about x² over the larger, so in a
    /// graded matrix x must be negligible beside their geometric mean, and not merely beside their sum.
    /// </summary>
    private bool IsNegligible(T x, T before, T after, int stalls)
    {
        int urgency = Deflation.Urgency(stalls, graded);
        return Deflation.IsNegligible(x, before, after, urgency)
            && (!graded || Deflation.IsNegligible(x, Scaling.GeometricMean(before, after), T.Zero, urgency));
    }

    private TwoByTwo<T> Block(int k) => new(_d[k], _e[k], _e[k], _d[k + 1]);

    private void Diagonalize(int low, int high)
    {
        if (high - low == 2)
        {
            TwoByTwo<T> block = Block(low);
            Rotation<T>.Annihilating(block.Offset, _e[low], out _).ApplyRight(z, low);
            (_d[low], _d[low + 1]) = (block.Farther.X, block.Nearer.X);
        }
    }

    private void Step(int low, int high, int stalls)
    {
        Span<T> d = _d, e = _e;
        T shift = Block(high - 2).Nearer.X;
        int start = stalls < ManyStalls && !graded ? low : LateStart(shift, low, high, stalls);
        T x = d[start] - shift, bulge = e[start];
        for (int k = start; k < high - 1; k++)
        {
            var g = Rotation<T>.Annihilating(x, bulge, out T length);
            if (k > low)
            {
                e[k - 1] = k > start ? length : g.C * e[k - 1];
            }

            T t = g.S * (d[k + 1] - d[k]) + Scalar<T>.Two * g.C * e[k];
            d[k] += g.S * t;
            d[k + 1] -= g.S * t;
            x = e[k] = g.C * t - e[k];
            if (k + 2 < high)
            {
                (bulge, e[k + 1]) = (g.S * e[k + 1], g.C * e[k + 1]);
            }

            g.ApplyRight(z, k);
        }
    }

    /// <summary>
    /// The last row where a step can start with negligible fill to its left. A bulge from above would vanish there.
    /// </summary>
    private int LateStart(T shift, int low, int high, int stalls)
    {
        int k = high - 2;
        while (k > low && !IsNegligible(
            Rotation<T>.Annihilating(_d[k] - shift, _e[k], out _).S * _e[k - 1], _d[k], _d[k + 1], stalls))
        {
            k--;
        }

        return k;
    }
}
