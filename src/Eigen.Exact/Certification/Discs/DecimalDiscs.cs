namespace Eigen.Exact;

/// <summary>From the binary discs of a proof to decimal ones, which stay disjoint and can be printed with no rounding.</summary>
/// <remarks>
/// A unit u is a power of ten, at most a quarter of the gap to the next disc. A disc far smaller than u lies within u of the
/// multiple of u nearest its centre. That larger disc reaches less than 2u from the small one, so it meets no other.
/// </remarks>
internal static class DecimalDiscs
{
    /// <summary>How many bits smaller than its unit a disc is made, so that equal numbers nearly always round alike.</summary>
    public const int GuardBits = 20;

    /// <summary>Disjoint enclosures of distinct roots and of their partners, by real part and then imaginary part.</summary>
    /// <returns>With each, the index of its root, and that root or its partner in a smaller disc.</returns>
    public static (int Index, IsolatedRoot Root, Enclosure Disc)[] Of(IsolatedRoot[] roots, int digits, Watch watch)
    {
        Bound[] gaps = Separate(roots, watch);
        var found = new (int Index, IsolatedRoot Root, Enclosure Disc)[roots.Length];
        int done = 0;
        Threads.For(roots.Length, i =>
        {
            (IsolatedRoot root, Enclosure disc) = Enclose(roots[i], Decade(roots[i].Disc, gaps[i], digits), watch);
            found[i] = (i, root, disc);
            lock (found)
            {
                watch.Report(++done, roots.Length);
            }
        });
        var partners = found.Where(f => f.Root.HasPartner)
            .Select(f => f with { Root = f.Root.Conjugate, Disc = f.Disc with { Center = f.Disc.Center.Conjugate() } });
        return Sort(found.Concat(partners), f => f.Root.Disc);
    }

    /// <summary>
    /// A root in a disc of radius 10^<paramref name="decade"/>, at most a quarter of its distance from any other root.
    /// </summary>
    public static (IsolatedRoot Root, Enclosure Disc) Enclose(IsolatedRoot root, long decade, Watch watch)
    {
        root = root.Refine(Bound.BelowPowerOfTen(decade).ScaleB(-GuardBits), watch);
        var disc = new Enclosure(root.Disc.Center, decade);
        return (root, root.F.Polynomial.HasRoot(disc.Center) ? disc with { Radius = Rational.Zero } : disc);
    }

    /// <summary>The exponent of the largest unit that gives the digits and keeps the gap.</summary>
    /// <remarks>The larger part is at least 10^digits units, and so it stays when rounded to whole units.</remarks>
    public static long Decade(Disc disc, Bound gap, int digits) => disc.Center.IsZero ? 0 : Math.Min(
        Bound.Max(disc.Center.RealPart.Below, disc.Center.ImaginaryPart.Below).MinusDown(disc.Radius.ScaleB(1)).Decade - digits,
        gap.ScaleB(-2).Decade);

    /// <summary>
    /// For each of the first <paramref name="count"/> discs, at most its distance from the others and, unless it is zero, from
    /// zero.
    /// </summary>
    public static Bound[] Gaps(Disc[] discs, int count)
    {
        var gaps = new Bound[count];
        Threads.For(count, i =>
        {
            gaps[i] = discs[i].Center.IsZero && discs[i].Radius.IsZero ? Bound.One : discs[i].Below;
            for (int j = 0; j < discs.Length; j++)
            {
                gaps[i] = j == i ? gaps[i] : Bound.Min(gaps[i], discs[i].Gap(discs[j]));
            }
        });
        return gaps;
    }

    /// <summary>By real part, and then by imaginary part among those whose real parts the discs cannot tell apart.</summary>
    public static T[] Sort<T>(IEnumerable<T> items, Func<T, Disc> disc)
    {
        Comparer<Dyadic> byReal = Comparer<Dyadic>.Create((x, y) => (x - y).Re.Sign),
        byImaginary = Comparer<Dyadic>.Create((x, y) => (x - y).Im.Sign);
        List<List<T>> columns = [];
        foreach (T item in items.OrderBy(item => disc(item).Center, byReal).ThenBy(item => disc(item).Center, byImaginary))
        {
            if (columns is [] || columns[^1].Exists(other => DifferInRealPart(disc(item), disc(other))))
            {
                columns.Add([]);
            }

            columns[^1].Add(item);
        }

        return [.. columns.SelectMany(column => column.OrderBy(item => disc(item).Center, byImaginary))];

        static bool DifferInRealPart(Disc x, Disc y) => (x.Center.RealPart - y.Center.RealPart).Below > x.Radius + y.Radius;
    }

    // Refines the roots in place until every disc is far smaller than its gap. Roots of different polynomials can start in one
    // disc.
    private static Bound[] Separate(IsolatedRoot[] roots, Watch watch)
    {
        for (long bits = GuardBits; ; bits *= 2)
        {
            Bound[] gaps = Gaps([.. roots.Select(root => root.Disc),
                .. roots.Where(root => root.HasPartner).Select(root => root.Disc.Conjugate)], roots.Length);
            int[] wide = [.. Enumerable.Range(0, roots.Length).Where(i => roots[i].Disc.Radius > gaps[i].ScaleB(-GuardBits / 2))];
            if (wide.Length == 0 && !gaps.Contains(Bound.Zero))
            {
                return gaps;
            }

            Threads.For(
                wide.Length, k => roots[wide[k]] = roots[wide[k]].Refine(roots[wide[k]].Disc.Radius.ScaleB(-bits), watch));
        }
    }
}
