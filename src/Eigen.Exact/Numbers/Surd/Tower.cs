namespace Eigen.Exact;

/// <summary>
/// The field K(√d), where K is the tower below, or the rationals. Towers are immutable, and equal if built alike.
/// </summary>
/// <remarks>
/// The radicand d is positive and no square in K, so every number of the field is a + b√d in just one way. It is either an
/// integer or nested, and a nested one is not even a rational multiple of a square. So a rational number has a square root
/// in the tower only if the integer radicands give it one.
/// </remarks>
internal sealed class Tower
{
    /// <summary>
    /// Each nested root doubles the search for square roots. It is charged to the budget as a doubling of this size.
    /// </summary>
    private const int BitsPerSearch = 256;

    /// <summary>A root is looked for among all pairs of radicands, and each pair is charged to the budget at this size.</summary>
    private const int BitsPerPair = 16;

    private readonly int _hash;
    private readonly int _nestedRoots;
    private Tuple<int, BigInteger, BigInteger>? _bestEnclosure;

    public Tower(Tower? below, SurdInteger radicand)
    {
        (Below, Radicand, Height) = (below, radicand, (below?.Height ?? 0) + 1);
        _hash = HashCode.Combine(below?._hash, radicand.Constant, radicand.Bits);
        _nestedRoots = (below?._nestedRoots ?? 0) + (IsNested ? 1 : 0);
        double cost = Math.Max(IsNested ? Math.ScaleB(BitsPerSearch, _nestedRoots) : 0, (double)BitsPerPair * Height * Height);
        if (cost > Limits.Current.ExactBits)
        {
            throw new LimitExceededException(FormattableString.Invariant(
                $"A Surd would need {Height} square roots, {_nestedRoots} of them nested, which Limits.ExactBits forbids."));
        }
    }

    public Tower? Below { get; }

    public SurdInteger Radicand { get; }

    /// <summary>The number of roots adjoined to the rationals.</summary>
    public int Height { get; }

    public bool IsNested => Radicand.Height > 0;

    /// <summary>√d.</summary>
    public SurdInteger Root => SurdInteger.Of(SurdInteger.Zero, SurdInteger.One, this);

    /// <summary>Whether <paramref name="tower"/> is <paramref name="part"/> with none or more further roots on top.</summary>
    public static bool Extends(Tower? tower, Tower? part)
    {
        while (part is not null && tower?.Height > part.Height)
        {
            tower = tower.Below;
        }

        for (; part is not null && !ReferenceEquals(tower, part); (tower, part) = (tower.Below, part.Below))
        {
            if (tower is null
                || tower.Height != part.Height || tower._hash != part._hash || !tower.Radicand.SameAs(part.Radicand))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The storeys whose radicands are integers.</summary>
    public static IEnumerable<Tower> IntegerRoots(Tower? tower)
    {
        for (; tower is not null; tower = tower.Below)
        {
            if (!tower.IsNested)
            {
                yield return tower;
            }
        }
    }

    /// <summary>Integers below and above √d·2^bits. The best pair so far is kept; threads may race to replace it.</summary>
    public (BigInteger Low, BigInteger High) EncloseRoot(int bits)
    {
        Tuple<int, BigInteger, BigInteger>? best = _bestEnclosure;
        if (best is null || best.Item1 < bits)
        {
            (BigInteger low, BigInteger high) = Radicand.Enclose(bits);
            _bestEnclosure = best = new(bits, Roots.Floor(BigInteger.Max(low, 0) << bits), Roots.Floor(high << bits) + 1);
        }

        return (best.Item2 >> (best.Item1 - bits), -(-best.Item3 >> (best.Item1 - bits)));
    }
}
