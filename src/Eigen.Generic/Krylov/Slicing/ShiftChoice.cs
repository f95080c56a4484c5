namespace Eigen.Generic;

/// <summary>
/// Where a Hermitian search factors next: where the last round suggests, or else at the best point of the slice, or else in its
/// middle. The last choice is bisection, so the search makes progress however misleading the Ritz values are.
/// </summary>
/// <param name="region">What is wanted.</param>
/// <param name="typical">The size of a typical eigenvalue.</param>
/// <param name="isInterval">Whether all of each slice is wanted, so that its middle is the best shift.</param>
/// <param name="hasTarget">Whether the best point is the caller's own, and not just a bound on the spectrum.</param>
internal sealed class ShiftChoice<TReal>(WantedRegion<TReal> region, TReal typical, bool isInterval, bool hasTarget)
    where TReal : INumber<TReal>
{
    private const double GoldenRatio = 1.618033988749895;

    private readonly HashSet<TReal> _rejected = [];
    private TReal[] _suggestions = [];
    private int _bisections;

    public void Suggest(TReal[] shifts) => _suggestions = shifts;

    /// <summary>Notes that a shift found nothing in its slice.</summary>
    public void Reject(TReal shift) => _rejected.Add(shift);

    public TReal Next(Slice<TReal> slice)
    {
        IEnumerable<TReal> choices = _suggestions.Where(shift => slice.Low <= shift && shift <= slice.High).OrderBy(region.Rank);
        choices = isInterval || IsVast(slice) ? choices : choices.Append(region.Best(slice));
        _suggestions = [];
        return choices.Where(shift => !_rejected.Contains(shift)).Take(1).ToArray() is [var first] ? first : Middle(slice);
    }

    /// <summary>Whether the best point is a bound so loose that all the eigenvalues would look alike from there.</summary>
    public bool IsVast(Slice<TReal> slice) =>
        !hasTarget && Inner(slice) < TReal.Abs(region.Best(slice)) / Scalar<TReal>.FromInt(16);

    /// <summary>The size of the end that is nearer zero, or that of a typical eigenvalue if that is more.</summary>
    private TReal Inner(Slice<TReal> slice) => TReal.Max(typical, TReal.Abs(TReal.Clamp(TReal.Zero, slice.Low, slice.High)));

    /// <summary>The middle, by orders of magnitude if the slice spans many.</summary>
    private TReal Middle(Slice<TReal> slice)
    {
        TReal outer = TReal.MaxMagnitude(slice.Low, slice.High);
        if (Inner(slice) < TReal.Abs(outer) / Scalar<TReal>.FromInt(16))
        {
            TReal point = slice.Surrounds(TReal.Zero) && !_rejected.Contains(TReal.Zero)
                ? TReal.Zero
                : TReal.CopySign(Scaling.GeometricMean(Inner(slice), outer), outer);
            if (!_rejected.Contains(point))
            {
                return point;
            }
        }

        // The share varies a little, since the exact middle of a symmetric spectrum is often an eigenvalue of high multiplicity.
        TReal share = Scalar<TReal>.From(0.45 + 0.1 * (++_bisections * GoldenRatio % 1));
        return slice.Low + share * (slice.High - slice.Low);
    }
}
