namespace Eigen.Generic;

/// <summary>
/// Chosen eigenvalues of a real symmetric tridiagonal matrix, by bisection on Sylvester's law of inertia (Givens 1954).
/// </summary>
internal sealed class Bisection<T>
    where T : INumberBase<T>
{
    private readonly T[] _d, _e;
    private readonly int _exponent;
    private readonly T _leastPivot = Scalar<T>.Max(Scalar<T>.Tiny, Scalar<T>.SafeMinimum);

    /// <summary>For the matrix with the given diagonals, times radix to the power <paramref name="exponent"/>.</summary>
    public Bisection(T[] diagonal, T[] lower, int exponent)
    {
        // Every entry ends below 1, so the spectrum is inside (−3, 3) and no quotient by a pivot overflows.
        int own = 1 + Scaling.Exponent(Scalar<T>.Max(Kernel.MaxAbs<T>(diagonal), Kernel.MaxAbs<T>(lower)));
        (_d, _e, _exponent) = (diagonal, lower, exponent + own);
        Kernel.ScaleB<T>(_d, -own);
        Kernel.ScaleB<T>(_e, -own);
    }

    private static T Bound => Scalar<T>.FromInt(4);

    /// <summary>
    /// The positions, in increasing order, of the eigenvalues above <paramref name="low"/> and at most <paramref name="high"/>.
    /// </summary>
    public Range Between(T low, T high)
    {
        int first = CountUpTo(Scaled(low));
        return first..Math.Max(first, CountUpTo(Scaled(high)));
    }

    /// <summary>The eigenvalues at the given positions in increasing order.</summary>
    public T[] Find(Range positions, Watch watch)
    {
        (int first, int count) = positions.GetOffsetAndLength(_d.Length);
        var values = new T[count];
        T floor = Scalar<T>.Max(_leastPivot, Scalar<T>.Epsilon * Scalar<T>.Epsilon);
        var intervals = new Stack<(T Low, T High, int Before, int Through)>([(-Bound, Bound, 0, _d.Length)]);
        while (intervals.TryPop(out (T Low, T High, int Before, int Through) interval))
        {
            watch.Check();
            (T low, T high, int before, int through) = interval;
            (int from, int to) = (Math.Max(before, first), Math.Min(through, first + count));
            T middle = (low + high) / Scalar<T>.Two;
            if (from >= to)
            {
                continue;
            }

            if (Scalar<T>.Less(floor, high - low) && Scalar<T>.Less(low, middle) && Scalar<T>.Less(middle, high))
            {
                int split = Math.Clamp(CountUpTo(middle), before, through);
                intervals.Push((middle, high, split, through));
                intervals.Push((low, middle, before, split));
            }
            else
            {
                values.AsSpan((from - first)..(to - first)).Fill(Scaling.Restore(high, _exponent));
                watch.Report(to - first, count);
            }
        }

        return values;
    }

    private T Scaled(T x) => T.IsZero(x) || (T.IsFinite(x) && Scalar<T>.ILogB(x) - _exponent < 2)
        ? Scalar<T>.ScaleB(x, -_exponent)
        : Scalar<T>.WithSignOf(Bound, x);

    /// <summary>How many eigenvalues are at most x: the number of pivots of the shifted matrix that are not positive.</summary>
    private int CountUpTo(T x)
    {
        int count = 0;
        T pivot = T.One;
        for (int k = 0; k < _d.Length; k++)
        {
            pivot = _d[k] - x - (k == 0 ? T.Zero : _e[k - 1] / pivot * _e[k - 1]);
            bool positive = Scalar<T>.Less(T.Zero, pivot);
            count += positive ? 0 : 1;
            pivot = Scalar<T>.Less(T.Abs(pivot), _leastPivot) ? (positive ? _leastPivot : -_leastPivot) : pivot;
        }

        return count;
    }
}
