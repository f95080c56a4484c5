namespace Eigen.Generic;

/// <summary>A stretch of the real line between two points at which the eigenvalues were counted.</summary>
/// <param name="Low">Its left end.</param>
/// <param name="High">Its right end.</param>
/// <param name="Missing">How many of its eigenvalues have not been found.</param>
internal readonly record struct Slice<TReal>(TReal Low, TReal High, int Missing)
    where TReal : INumber<TReal>
{
    public bool Surrounds(TReal point) => Low < point && point < High;
}

/// <summary>
/// The account of a Hermitian search: how many eigenvalues lie below each cut, and how many of those are found.
/// </summary>
/// <remarks>
/// A count next to an eigenvalue may have put it on either side. So each value found has a margin, and no cut is kept within it.
/// </remarks>
internal sealed class SliceTable<TReal>(TReal lower, TReal upper, int total)
    where TReal : INumber<TReal>
{
    // In increasing order. The first and the last stand for the ends of the line, whatever rounding does to the values.
    private readonly List<(TReal Point, int Missing)> _cuts = [(lower, 0), (upper, total)];
    private readonly List<(TReal Value, TReal Margin)> _found = [];

    public IEnumerable<Slice<TReal>> Slices =>
        _cuts.Zip(_cuts.Skip(1), (left, right) => new Slice<TReal>(left.Point, right.Point, right.Missing - left.Missing));

    /// <summary>
    /// False if a slice holds more values than its count, which shows that rounding has spoilt one or the other.
    /// </summary>
    public bool IsConsistent => Slices.All(slice => slice.Missing >= 0);

    public IReadOnlyList<(TReal Value, TReal Margin)> Found => _found;

    public void AddCut(TReal point, int below)
    {
        int place = _cuts.FindIndex(cut => cut.Point >= point);
        if (place > 0 && _cuts[place].Point != point && !_found.Exists(pair => TReal.Abs(pair.Value - point) < pair.Margin))
        {
            _cuts.Insert(place, (point, below - _found.Count(pair => pair.Value < point)));
        }
    }

    public void AddValue(TReal value, TReal margin)
    {
        _found.Add((value, margin));
        for (int k = _cuts.Count - 1; k > 0; k--)
        {
            bool isEnd = k == _cuts.Count - 1;
            if (!isEnd && TReal.Abs(_cuts[k].Point - value) < margin)
            {
                _cuts.RemoveAt(k);
            }
            else if (isEnd || value < _cuts[k].Point)
            {
                _cuts[k] = (_cuts[k].Point, _cuts[k].Missing - 1);
            }
        }
    }

    /// <summary>The greatest level, up to a given one, that is two margins away from the level of every value found.</summary>
    /// <param name="level">Where to start.</param>
    /// <param name="levelOf">A function of the values that changes no faster than they do, such as a distance.</param>
    public TReal ClearBelow(TReal level, Func<TReal, TReal> levelOf)
    {
        var zones = _found.Select(pair => (Level: levelOf(pair.Value), Reach: pair.Margin + pair.Margin));
        foreach ((TReal own, TReal reach) in zones.OrderByDescending(zone => zone.Level + zone.Reach))
        {
            level = own - reach < level && level < own + reach ? own - reach : level;
        }

        return level;
    }
}
