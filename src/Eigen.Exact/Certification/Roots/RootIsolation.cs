namespace Eigen.Exact;

/// <summary>
/// Puts each root of a polynomial in a disc of its own. Aberth's iteration searches, and Gerschgorin's theorem proves.
/// </summary>
/// <remarks>
/// For distinct points zᵢ let Wᵢ = f(zᵢ)/(fₙ·∏(zᵢ − zⱼ)), over j ≠ i. By Lagrange's formula the roots of f are the
/// eigenvalues of diag(z) − W·(1, …, 1), whose Gerschgorin discs lie within |z − zᵢ| ≤ n|Wᵢ|. If those are disjoint,
/// each holds one root. Only the values of f need high precision, and each point gets what it needs.
/// </remarks>
internal sealed class RootIsolation
{
    // Isolated roots converge cubically, so points whose discs still meet after eight sweeps are taken for a cluster and
    // restarted. A step is computed in double precision, so values of the polynomial are needed to only 48 bits.
    private const int SweepsBetweenRestarts = 8, StepBits = 48;
    private readonly Horner _f;
    private readonly Point[] _points;
    private readonly Watch _watch;

    private RootIsolation(Horner f, IEnumerable<Dyadic> starts, Watch watch) =>
        (_f, _points, _watch) = (f, [.. starts.Select(z => new Point { Disc = new(z) })], watch);

    /// <summary>
    /// The roots of a polynomial that has no repeated one. Of a conjugate pair of a real polynomial, only the upper.
    /// </summary>
    /// <param name="f">The polynomial.</param>
    /// <param name="guesses">Approximations to the roots, among others perhaps, or none. They affect only the time.</param>
    /// <param name="watch">Stops the work.</param>
    public static List<IsolatedRoot> Isolate(IntegerPolynomial f, Lazy<WideComplex[]>? guesses, Watch watch)
    {
        if (f.Degree == 0)
        {
            return [];
        }

        if (f.Real[0].IsZero && f.Imaginary[0].IsZero)
        {
            return [IsolatedRoot.Zero, .. Isolate(f.OverVariable(), guesses, watch)];
        }

        var horner = new Horner(f);
        return new RootIsolation(horner, StartingPoints.For(horner, guesses, watch), watch).Run();
    }

    private List<IsolatedRoot> Run()
    {
        Restart(center: default);

        // The limit only guards against an endless loop. It is far above the tens of sweeps that the search usually takes.
        for (int sweep = 1, most = 2000 + 50 * _points.Length; sweep <= most; sweep++)
        {
            ForEach(_points.Where(p => p.Value is null), p => p.Value = _f.EvaluateTo(p.Disc.Center, StepBits, ref p.Cancelled));
            Disc[] centers = Array.ConvertAll(_points, p => p.Disc);
            ForEach(Enumerable.Range(0, _points.Length), i => Enclose(_points[i], centers, i));
            List<Point> open = [.. _points.Where(p => p.Gap.IsZero || p.Disc.Radius * (16.0 * _points.Length) > p.Gap)];
            if (open.Count == 0)
            {
                return [.. _points.Select(Finish).Where(root => !root.HasPartner || root.Disc.Center.Im.Sign > 0)];
            }

            List<Point[]> clusters = sweep % SweepsBetweenRestarts == 0 ? Clusters(open) : [];
            Sweep(open);
            clusters.ForEach(cluster => Restart(StartingPoints.Middle(_f, [.. cluster.Select(p => p.Disc.Center)], _watch)));
        }

        throw new ConvergenceException($"The roots of a polynomial of degree {_points.Length} could not be told apart.");
    }

    // The origin is treated as one more root to keep away from, so that every disc is also small relative to its own centre.
    private void Enclose(Point p, Disc[] centers, int index)
    {
        (p.Gap, p.Slope) = (p.Disc.Center.Below, Bound.Below(_f.Polynomial.Leading));
        for (int j = 0; j < centers.Length; j++)
        {
            if (j != index)
            {
                Bound distance = centers[index].Distance(centers[j]);
                (p.Gap, p.Slope) = (Bound.Min(p.Gap, distance), p.Slope.TimesDown(distance));
            }
        }

        Disc value = p.Value!.Value;
        p.Disc = new(p.Disc.Center, p.Slope.IsZero ? Bound.Zero : (value.Center.Above + value.Radius) * centers.Length / p.Slope);
    }

    /// <summary>z ← z − f/(f′ − f·Σ 1/(z − zⱼ)) for each open point in turn.</summary>
    private void Sweep(List<Point> open)
    {
        var slopes = new WideComplex[open.Count];
        ForEach(Enumerable.Range(0, open.Count),
            i => slopes[i] = (WideComplex)_f.Derivative.EvaluateTo(open[i].Disc.Center, StepBits, ref open[i].Cancelled).Center);
        foreach ((int i, Point p) in open.Index())
        {
            _watch.Check();
            WideComplex value = (WideComplex)p.Value!.Value.Center, divisor = slopes[i];
            foreach (Point other in _points)
            {
                divisor -= p.Disc.Offset(other.Disc) is { IsZero: false } offset ? value / offset : default;
            }

            if (!value.IsZero || p.Gap.IsZero)
            {
                Dyadic step = (Dyadic)(value.IsZero || divisor.IsZero
                    ? WideComplex.Polar(p.Disc.Center.Above.Exponent - StepBits, i + 1)
                    : value / divisor);
                p.MoveTo((p.Disc.Center - step).Floor(step.Exponent));
            }
        }
    }

    // The groups of points whose discs meet.
    private static List<Point[]> Clusters(List<Point> open) =>
    [
        .. Components.Of(open.Count, (i, j) => open[i].Disc.Gap(open[j].Disc).IsZero)
            .Where(members => members.Length > 1).Select(members => Array.ConvertAll(members, i => open[i])),
    ];

    // Aberth's iteration approaches a tight cluster, or leaves one, by only about a bit in each sweep. A restart places the
    // points at once on circles about the cluster's centre, at the distances of the roots.
    private void Restart(Dyadic center)
    {
        foreach ((int index, Dyadic place) in StartingPoints.Corrections(
            _f, Array.ConvertAll(_points, p => p.Disc.Center), center, _watch))
        {
            _points[index].MoveTo(place);
        }
    }

    // Every other disc has a radius of at most 1/16n of its distance. A disc that meets the real axis is too far from them
    // for its root to have a distinct conjugate.
    private IsolatedRoot Finish(Point p)
    {
        bool real = _f.Polynomial.IsReal && p.Disc.Center.ImaginaryPart.Below <= p.Disc.Radius;
        Bound clearance = p.Gap.MinusDown(p.Gap.ScaleB(-4) + p.Disc.Radius.ScaleB(1));
        return new(_f, real ? new(p.Disc.Center.RealPart, p.Disc.Radius) : p.Disc, clearance, p.Slope);
    }

    private void ForEach<T>(IEnumerable<T> items, Action<T> body)
    {
        T[] all = [.. items];
        Threads.For(all.Length, i =>
        {
            _watch.Check();
            body(all[i]);
        });
    }

    private sealed class Point
    {
        public Disc Disc;

        /// <summary>f at the centre, once it is known.</summary>
        public Disc? Value;

        /// <summary>At most the distance to the nearest other point.</summary>
        public Bound Gap;

        /// <summary>At most |fₙ·∏(zᵢ − zⱼ)|.</summary>
        public Bound Slope;

        public long Cancelled = 16;

        public void MoveTo(Dyadic z) => (Disc, Value) = (new(z), null);
    }
}
