namespace Eigen.Exact;

/// <summary>Refines isolated roots until they fit in the decimal discs of <see cref="DecimalDiscs"/>.</summary>
internal static class RootEnclosures
{
    /// <summary>Disjoint enclosures of distinct roots and of their partners, by real part and then imaginary part.</summary>
    /// <returns>With each, the index of its root, and that root or its partner in a smaller disc.</returns>
    public static (int Index, IsolatedRoot Root, Enclosure Disc)[] Of(IsolatedRoot[] roots, int digits, Watch watch)
    {
        Bound[] gaps = Separate(roots, watch);
        var found = new (int Index, IsolatedRoot Root, Enclosure Disc)[roots.Length];
        int done = 0;
        Threads.For(roots.Length, i =>
        {
            (IsolatedRoot root, Enclosure disc) =
                Enclose(roots[i], DecimalDiscs.Decade(roots[i].Disc, gaps[i], digits), watch);
            found[i] = (i, root, disc);
            lock (found)
            {
                watch.Report(++done, roots.Length);
            }
        });
        var partners = found.Where(f => f.Root.HasPartner)
            .Select(f => f with { Root = f.Root.Conjugate, Disc = f.Disc with { Center = f.Disc.Center.Conjugate() } });
        return DecimalDiscs.Sort(found.Concat(partners), f => f.Root.Disc);
    }

    /// <summary>
    /// A root in a disc of radius 10^<paramref name="decade"/>, at most a quarter of its distance from any other root.
    /// </summary>
    public static (IsolatedRoot Root, Enclosure Disc) Enclose(IsolatedRoot root, long decade, Watch watch)
    {
        root = root.Refine(Bound.BelowPowerOfTen(decade).ScaleB(-Enclosure.GuardBits), watch);
        var disc = new Enclosure(root.Disc.Center, decade);
        return (root, root.F.Polynomial.HasRoot(disc.Center) ? disc with { Radius = Rational.Zero } : disc);
    }

    // Refines the roots in place until every disc is far smaller than its gap. Roots of different polynomials can start in one
    // disc.
    private static Bound[] Separate(IsolatedRoot[] roots, Watch watch)
    {
        for (long bits = Enclosure.GuardBits; ; bits *= 2)
        {
            Bound[] gaps = DecimalDiscs.Gaps([.. roots.Select(root => root.Disc),
                .. roots.Where(root => root.HasPartner).Select(root => root.Disc.Conjugate)], roots.Length);
            int[] wide = [.. Enumerable.Range(0, roots.Length)
                .Where(i => roots[i].Disc.Radius > gaps[i].ScaleB(-Enclosure.GuardBits / 2))];
            if (wide.Length == 0 && !gaps.Contains(Bound.Zero))
            {
                return gaps;
            }

            Threads.For(
                wide.Length, k => roots[wide[k]] = roots[wide[k]].Refine(roots[wide[k]].Disc.Radius.ScaleB(-bits), watch));
        }
    }
}
