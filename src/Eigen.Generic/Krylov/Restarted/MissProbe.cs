namespace Eigen.Generic;

/// <summary>What a <see cref="MissProbe{T}"/> found out.</summary>
internal enum ProbeVerdict
{
    /// <summary>No eigenvalue outranks the last one found, unless the random vector was very unlucky.</summary>
    RuledOut,

    /// <summary>Another eigenvalue seems to outrank it.</summary>
    Missed,

    /// <summary>The work allowed did not settle the question.</summary>
    Undecided,
}

/// <summary>Tests whether any eigenvalue that has not been found outranks the last one that has.</summary>
/// <remarks>
/// Such an eigenvalue θ has a unit left eigenvector y that is orthogonal to the Schur vectors found. The probe keeps those, and
/// runs restarted Arnoldi from a random unit vector u orthogonal to them, so that |yᴴu| would be near 1/√n.
/// <para>
/// The newest basis vector is v = p(A)u for a known polynomial: its roots are the Ritz values, both the present ones and those
/// that restarts dropped, and its leading coefficient is one over the product of the lengths β that the steps divided by. So
/// |p(θ)|·|yᴴu| = |yᴴv| ≤ 1. If p has no root in the region of better values, |p| is least on its boundary. Once it is above
/// 8,192√n there, θ can exist only with a chance of about 10⁻⁴. None of this needs A to be near normal.
/// </para>
/// </remarks>
internal sealed class MissProbe<T>(KrylovSchur<T> search, PartialRequest<T> request)
    where T : INumberBase<T>
{
    private const int Odds = 8192;

    // The boundary is tested at the points nearest the roots, and at those nearest a polar grid with this many spokes and rings.
    private const int Spokes = 32, MostRings = 96;

    private readonly KrylovDecomposition<T> _space = search.Right;
    private readonly Goal<T> _goal = search.Goal;

    // p is evaluated in double, for θ in units of this.
    private readonly T _unit = T.IsZero(search.Right.Norm) ? T.One : search.Right.Norm;
    private readonly List<Complex> _dropped = [], _points = [];
    private double _logOfLengths;

    /// <summary>After <see cref="ProbeVerdict.Missed"/>, an approximation to the vector that was missed.</summary>
    public T[]? Suspect { get; private set; }

    /// <summary>Runs the probe. The wanted Schur vectors survive it.</summary>
    /// <param name="onlyCopies">Whether only a further copy of a value that was found can be missing.</param>
    /// <param name="mostRestarts">When to give up.</param>
    public ProbeVerdict Run(bool onlyCopies, int mostRestarts)
    {
        ComplexPair<T> last = search.Values[search.Wanted - 1];
        T error = Scalar<T>.FromInt(16) * search.Threshold, level = _goal.RitzScore(last) + _goal.Slack(last, error);
        ComplexPair<T>[] better = [.. search.Values[..search.Wanted].Where(value => IsBetter(value, level))];
        _points.AddRange(onlyCopies ? better.Select(ToDouble) : Grid(last).SelectMany(z => Boundary(z, level)));
        if (_points.Count == 0)
        {
            return ProbeVerdict.RuledOut;
        }

        int first = onlyCopies ? SetAside(_goal.RitzScore(better[^1])) : search.Wanted;
        _space.Truncate(first);
        _space.StartAfresh();
        for (int restarts = 0; ; restarts++)
        {
            bool isExhausted = Fill();
            var form = new SortedSchur<T>(
                _space, first, search.IsHermitian, ritz => Ranking.BestFirst(ritz, _goal.RitzScore), request.Projections);
            ComplexPair<T> best = form.Values[0];
            if (IsBetter(best, level))
            {
                // An outer Ritz value of a Hermitian matrix has an eigenvalue beyond it. Any other may only be passing through,
                // even with a small residual, so it must have converged.
                if (onlyCopies || Scalar<T>.LessOrEqual(form.Residual(0), error))
                {
                    _space.Shrink(form, form.Whole(1), locked: 0);
                    Suspect = _space.V.Column(first).ToArray();
                    return ProbeVerdict.Missed;
                }
            }
            else if (isExhausted || IsLargeEverywhere(form.Values, onlyCopies ? [] : form.Values.SelectMany(Nearest), error))
            {
                return ProbeVerdict.RuledOut;
            }

            int keep = form.RestartSize(1, restarts);
            if (isExhausted || restarts == mostRestarts || keep == form.Order || IsBetter(form.Values[keep], level)
                || !request.TryRestart())
            {
                return ProbeVerdict.Undecided;
            }

            _dropped.AddRange(form.Values[keep..].Select(ToDouble));
            _points.AddRange(onlyCopies ? [] : Nearest(form.Values[keep]));
            _space.Shrink(form, keep, locked: 0);
        }

        IEnumerable<Complex> Nearest(ComplexPair<T> root) =>
            _goal.IsInfinite(root) ? [] : Boundary(_goal.Eigenvalue(root), level);
    }

    private bool IsBetter(ComplexPair<T> theta, T level) => Scalar<T>.Less(level, _goal.RitzScore(theta));

    /// <summary>
    /// Fills the basis. True if u turned out to lie in an invariant subspace, whose eigenvalues are all there are.
    /// </summary>
    private bool Fill()
    {
        while (_space.Size < _space.Capacity)
        {
            _space.Expand();
            T beta = _space.Coupling[0, _space.Size - 1];
            if (T.IsZero(beta))
            {
                return true;
            }

            _logOfLengths += Math.Log(Math.Max(ToDouble(beta).Real, double.Epsilon));
        }

        return false;
    }

    /// <summary>Whether |p| is large enough at the fixed points and at some others.</summary>
    /// <param name="ritzValues">The roots of p that have not been dropped.</param>
    /// <param name="others">The other points.</param>
    /// <param name="nearest">A root nearer to a point than this is taken to be this far off, as double cannot tell.</param>
    private bool IsLargeEverywhere(ComplexPair<T>[] ritzValues, IEnumerable<Complex> others, T nearest)
    {
        Complex[] roots = [.. _dropped, .. ritzValues.Select(ToDouble)];
        double odds = Math.Min(Odds, Math.ScaleB(1, Math.Min(Scalar<T>.Precision, 64) - 1));
        double needed = _logOfLengths + Math.Log(odds * Math.Sqrt(_space.Order));
        double floor = Math.Max(Math.Pow(ToDouble(nearest).Real, 2), double.Epsilon);
        return others.Concat(_points).All(z =>
        {
            double sum = 0;
            foreach (Complex root in roots)
            {
                Complex d = z - root;
                sum += Math.Log(Math.Max(d.Real * d.Real + d.Imaginary * d.Imaginary, floor));
            }

            return sum / 2 >= needed;
        });
    }

    /// <summary>
    /// Points λ on a circle through the last value found. After a shift there are also larger circles, out to the edge of the
    /// spectrum, since the inverse crowds all those points together near zero, where no root leads the way to them.
    /// </summary>
    private IEnumerable<ComplexPair<T>> Grid(ComplexPair<T> last)
    {
        ComplexPair<T> centre = _goal.IsShifted ? _goal.Shift : _goal.Target;
        T radius = (_goal.Eigenvalue(last) - centre).Magnitude;
        for (int ring = 0; ring < MostRings; ring++, radius += radius / Scalar<T>.Two)
        {
            for (int spoke = 0; spoke < Spokes; spoke++)
            {
                (double sin, double cos) = double.SinCosPi(2.0 * spoke / Spokes);
                yield return centre + radius * ComplexPair<T>.FromParts(Scalar<T>.From(cos), Scalar<T>.From(sin));
            }

            if (!_goal.IsShifted || _goal.Enclosure is not { } enclosure || Scalar<T>.Less(enclosure.Size, radius))
            {
                break;
            }
        }
    }

    /// <summary>The θ of points near λ on the boundary of the region where a better eigenvalue could be.</summary>
    private IEnumerable<Complex> Boundary(ComplexPair<T> lambda, T level)
    {
        ComplexPair<T> edge = _goal.Project(lambda, level);
        IEnumerable<ComplexPair<T>> points = _goal.Enclosure is not { } enclosure || T.IsZero(enclosure.Distance(edge))
            ? [edge]
            : new[] { edge, lambda }.Select(enclosure.Clamp).Where(z => Scalar<T>.LessOrEqual(level, _goal.Score(z)));
        return _goal.IsShifted
            ? points.Select(z => z - _goal.Shift).Where(z => !_goal.IsInfinite(z))
                .Select(z => ToDouble((ComplexPair<T>)T.One / z))
            : points.Select(ToDouble);
    }

    private Complex ToDouble(ComplexPair<T> theta)
    {
        // Beyond this a point is so far from every root that its distance no longer matters, and its square still fits.
        const double Far = 1L << 60;
        double Part(T x) => T.IsZero(x) ? 0 : Math.Clamp(
            Math.Pow(T.Radix, Scalar<T>.ILogB(x) - Scalar<T>.ILogB(_unit)) * Scalar<double>.From(Scaled<T>.Of(x).Mantissa),
            -Far, Far);
        return new(Part(theta.Real), Part(theta.Imaginary));
    }

    /// <summary>
    /// How many Schur vectors the probe keeps when it looks only for copies. Keeping nearly converged ones too widens the gap to
    /// the rest of the spectrum, so p grows faster. But rounding may have let part of a copy into such a vector: at most its
    /// residual over its distance from the suspected values, so that ratio must be below 1/16. Half of the free basis stays for
    /// the probe's own steps.
    /// </summary>
    private int SetAside(T lowestSuspect)
    {
        int count = search.Wanted, most = Math.Min(_space.Size, (count + _space.Capacity) / 2 - 2);
        while (count < most && Scalar<T>.Less(
            _goal.Slack(search.Values[count], Scalar<T>.FromInt(16) * Scalar<T>.Abs1(_space.Coupling[0, count])),
            lowestSuspect - _goal.RitzScore(search.Values[count])))
        {
            count++;
        }

        return SortedSchur<T>.WholeBlocks(_space.H, count) == count ? count : count - 1;
    }
}
