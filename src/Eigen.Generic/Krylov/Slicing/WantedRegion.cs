namespace Eigen.Generic;

/// <summary>
/// The part of the real line in which a Hermitian search must find every eigenvalue: a given interval, or all that outranks the
/// last of the values it will return. Further copies of that last value are not needed, so the region stops just short of it.
/// </summary>
internal sealed class WantedRegion<TReal>
    where TReal : INumber<TReal>
{
    private readonly Which _which;
    private readonly TReal _target;
    private readonly int _count;
    private readonly (TReal Low, TReal High)? _interval;
    private readonly TReal _lower, _upper;

    // The region is between the two ends, or for the largest values outside them. Null stands for the whole line.
    private (TReal Low, TReal High)? _ends;

    /// <param name="which">The part of the spectrum.</param>
    /// <param name="target">The point whose nearest eigenvalues are wanted, if any are.</param>
    /// <param name="count">How many are wanted.</param>
    /// <param name="interval">The interval, which overrules the first three.</param>
    /// <param name="bounds">The ends of the spectrum.</param>
    public WantedRegion(Which which, TReal target, int count, (TReal Low, TReal High)? interval, (TReal Low, TReal High) bounds)
    {
        (_count, _interval, _ends, (_lower, _upper)) = (count, interval, interval, bounds);
        _which = interval is null ? which : Which.Leftmost;
        _target = _which switch
        {
            Which.Largest => TReal.Zero,
            Which.Leftmost => _lower,
            Which.Nearest or Which.Smallest => TReal.Clamp(target, _lower, _upper),
            _ => _upper,
        };
    }

    /// <summary>Smaller for a point that is wanted more.</summary>
    public TReal Rank(TReal point) => _which switch
    {
        Which.Largest => -TReal.Abs(point),
        Which.Leftmost => point,
        Which.Nearest or Which.Smallest => TReal.Abs(point - _target),
        _ => -point,
    };

    /// <summary>The point of a slice that is wanted most.</summary>
    public TReal Best(Slice<TReal> slice) => _which != Which.Largest ? TReal.Clamp(_target, slice.Low, slice.High)
        : Rank(slice.Low) < Rank(slice.High) ? slice.Low : slice.High;

    /// <summary>Takes account of new values. The ends keep clear of them, so that a count there can be trusted.</summary>
    public void Update(SliceTable<TReal> table)
    {
        if (_interval is (TReal low, TReal high))
        {
            _ends = (table.ClearBelow(low, value => value), -table.ClearBelow(-high, value => -value));
        }
        else if (table.Found.Count >= _count)
        {
            TReal rank = table.ClearBelow(table.Found.Select(pair => Rank(pair.Value)).Order().ElementAt(_count - 1), Rank);
            _ends = _which switch
            {
                Which.Largest => (rank, -rank),
                Which.Leftmost => (_lower, rank),
                Which.Nearest or Which.Smallest => (_target - rank, _target + rank),
                _ => (-rank, _upper),
            };
        }
    }

    /// <summary>Of the slices that reach into the region and have eigenvalues missing, the one that is wanted most.</summary>
    public Slice<TReal>? FirstOpen(SliceTable<TReal> table) => table.Slices
        .Where(slice => slice.Missing > 0 && Meets(slice)).OrderBy(slice => Rank(Best(slice))).Cast<Slice<TReal>?>()
            .FirstOrDefault();

    /// <summary>
    /// An end of the region that lies inside a slice, if one does. Of two it takes the one on the side of the values found, since
    /// a count there often shows that the other side is empty.
    /// </summary>
    public bool HasEndInside(Slice<TReal> slice, SliceTable<TReal> table, out TReal end)
    {
        (TReal low, TReal high) = _ends ?? (slice.Low, slice.High);
        bool preferHigh = 2 * table.Found.Count(pair => pair.Value >= _target) >= table.Found.Count;
        end = slice.Surrounds(high) && (preferHigh || !slice.Surrounds(low)) ? high : low;
        return slice.Surrounds(end);
    }

    private bool Meets(Slice<TReal> slice) => _ends is not (TReal low, TReal high)
        || (_which == Which.Largest ? slice.Low < low || slice.High > high : low < high && slice.High > low && slice.Low < high);
}
