namespace Eigen.FsCheck;

/// <summary>
/// Simpler candidates for a failing value, the boldest first. Each is simpler by a measure that cannot fall for ever.
/// </summary>
internal static class Shrinks
{
    /// <summary>Fractions with fewer bits, or as many and a smaller size, or the same but positive.</summary>
    public static IEnumerable<Rational> Of(Rational x)
    {
        (BigInteger p, BigInteger q) = (x.Numerator, x.Denominator);
        int dropped = (int)Math.Min(BigInteger.Abs(p).GetBitLength(), q.GetBitLength()) / 2;
        Rational[] candidates =
        [
            0, 1, -1, 2, p / q, new(1, 2),
            new(p >> dropped, q >> dropped),
            new(Halved(p), q), new(p, Halved(q)),
            new(p / 2, q), new(p, (q + 1) / 2), new(p - p.Sign, q), -x,
        ];
        return candidates.Distinct().Where(y => Size(y).CompareTo(Size(x)) < 0);

        static (long, Rational, int) Size(Rational y) =>
            (BigInteger.Abs(y.Numerator).GetBitLength() + y.Denominator.GetBitLength(), Rational.Abs(y), -y.Sign);

        static BigInteger Halved(BigInteger n) => n.Sign * (BigInteger.Abs(n) >> (int)(BigInteger.Abs(n).GetBitLength() / 2));
    }

    public static IEnumerable<ExactComplex> Of(ExactComplex z) =>
    [
        .. Of(z.Imaginary).Select(im => new ExactComplex(z.Real, im)),
            .. Of(z.Real).Select(re => new ExactComplex(re, z.Imaginary)),
    ];

    /// <summary>The list without one item, and then with one item simpler.</summary>
    public static IEnumerable<T[]> OfList<T>(T[] items, Func<T, IEnumerable<T>> shrink) =>
        Enumerable.Range(0, items.Length).Select(k => (T[])[.. items[..k], .. items[(k + 1)..]]).Concat(OfItems(items, shrink));

    /// <summary>The list with one item simpler.</summary>
    public static IEnumerable<T[]> OfItems<T>(T[] items, Func<T, IEnumerable<T>> shrink) =>
        from k in Enumerable.Range(0, items.Length)
        from simpler in shrink(items[k])
        select (T[])[.. items[..k], simpler, .. items[(k + 1)..]];
}
