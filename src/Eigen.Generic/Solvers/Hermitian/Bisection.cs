namespace Eigen.Generic;

/// <summary>
/// Chosen eigenvalues of a real symmetric tridiagonal matrix, by bisection on Sylvester's law of inertia (Givens 1954).
/// </summary>
/// <remarks>
/// A count is exact for a matrix whose entries differ from the given ones by a few roundings each. So every eigenvalue, however
/// small, is found as accurately as the entries determine it (Kahan 1966).
/// </remarks>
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
        Narrow(new(-Bound, Bound, 0, _d.Length), first, values, watch);
        return values;
    }

    /// <summary>
    /// Replaces each of all the eigenvalues, given in increasing order, that is not right to a few units in its own last place.
    /// </summary>
    /// <returns>Whether one of them had lost half its digits.</returns>
    public bool Polish(Span<T> values, Watch watch)
    {
        bool farOff = false;
        for (int k = 0; k < values.Length; k++)
        {
            watch.Check();
            T x = Scaled(values[k]), radius = Scalar<T>.Max(Scalar<T>.FromInt(8) * Scalar<T>.Epsilon * T.Abs(x), _leastPivot);
            if (Encloses(x, radius, k))
            {
                continue;
            }

            // The radius grows by 1, 2, 4, … digits until it holds the eigenvalue, so the cost follows the digits that were lost.
            for (long digits = 1; Scalar<T>.Less(radius, Bound + Bound) && !Encloses(x, radius, k); digits *= 2)
            {
                radius = Scalar<T>.ScaleB(radius, (int)Math.Clamp(-(long)Scalar<T>.ILogB(radius), 1, digits));
            }

            Narrow(new(x - radius, x + radius, k, k + 1), k, values.Slice(k, 1), watch.Silent);
            farOff |= Scalar<T>.Less(Scalar<T>.Sqrt(Scalar<T>.Epsilon) * T.Abs(x), T.Abs(Scaled(values[k]) - x));
        }

        // A value that was kept may have been passed by a close neighbour that moved.
        for (int k = 1; k < values.Length; k++)
        {
            values[k] = Scalar<T>.Max(values[k], values[k - 1]);
        }

        return farOff;
    }

    /// <summary>
    /// A point that halves the digits in which the ends of an interval inside the bounds differ. Where they differ in size, that
    /// is halfway between their exponents, so that a tiny eigenvalue takes hardly more steps than a large one.
    /// </summary>
    private T Middle(T low, T high)
    {
        if (Scalar<T>.Less(low, T.Zero))
        {
            return Scalar<T>.Less(T.Zero, high) ? T.Zero : -Middle(T.Zero - high, -low);
        }

        long top = Scalar<T>.ILogB(high), bottom = T.IsZero(low) ? Math.Min(0, 3 * top) - 2 : Scalar<T>.ILogB(low);
        bottom = Math.Max(bottom, Scalar<T>.ILogB(_leastPivot));
        return top - bottom < 2 ? (low + high) / Scalar<T>.Two : Scalar<T>.ScaleB(T.One, (int)((top + bottom) >> 1));
    }

    private bool Encloses(T x, T radius, int position) => CountUpTo(x - radius) <= position && CountUpTo(x + radius) > position;

    /// <summary>Writes the eigenvalues from position <paramref name="first"/> on, all of which the interval holds.</summary>
    private void Narrow(Interval start, int first, Span<T> values, Watch watch)
    {
        var intervals = new Stack<Interval>([start]);
        while (intervals.TryPop(out Interval interval))
        {
            watch.Check();
            (T low, T high, int before, int through) = interval;
            (int from, int to) = (Math.Max(before, first), Math.Min(through, first + values.Length));
            if (from >= to)
            {
                continue;
            }

            if (Scalar<T>.Less(_leastPivot, high - low) && Middle(low, high) is var middle
                && Scalar<T>.Less(low, middle) && Scalar<T>.Less(middle, high))
            {
                int split = Math.Clamp(CountUpTo(middle), before, through);
                intervals.Push(new(middle, high, split, through));
                intervals.Push(new(low, middle, before, split));
            }
            else
            {
                values[(from - first)..(to - first)].Fill(T.IsZero(low) ? low : Scaling.Restore(high, _exponent));
                watch.Report(to - first, values.Length);
            }
        }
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

    /// <summary>(Low, High] holds the eigenvalues at the positions from Before up to, and not including, Through.</summary>
    private readonly record struct Interval(T Low, T High, int Before, int Through);
}
