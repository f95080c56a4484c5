namespace Eigen.Exact;

/// <summary>From the binary discs of a proof to decimal ones, which stay disjoint and can be printed with no rounding.</summary>
/// <remarks>
/// A unit u is a power of ten, at most a quarter of the gap to the next disc. A disc far smaller than u lies within u of the
/// multiple of u nearest its centre. That larger disc reaches less than 2u from the small one, so it meets no other.
/// </remarks>
internal static class DecimalDiscs
{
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
}
