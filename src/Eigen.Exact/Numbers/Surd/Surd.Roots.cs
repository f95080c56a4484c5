namespace Eigen.Exact;

// Square roots, which build towers, and the merging of towers that were built apart.
public readonly partial struct Surd
{
    /// <summary>The exact square root. It is nested only if it must be: √(2 + √3) is (√2 + √6)/2.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="x"/> is negative.</exception>
    public static Surd Sqrt(Surd x)
    {
        if (x.Sign <= 0)
        {
            return IsZero(x) ? x : throw new ArgumentOutOfRangeException(nameof(x), "A negative Surd has no square root.");
        }

        if (AsScaledSquare(x, x._tower) is var (scale, factor))
        {
            return Abs(factor * RationalRoot(scale, x._tower));
        }

        // Write x as the square of a rational times a radicand whose coefficients are integers with no common square factor
        // that trial division finds.
        BigInteger content = x.Numerator.Content(0);
        BigInteger kept = SquareClasses.WithoutSquares(content) * SquareClasses.WithoutSquares(x.Denominator);
        var tower = new Tower(x._tower, x.Numerator / content * kept);
        return ExactRoot(new Rational(content, x.Denominator * kept)) * new Surd(tower.Root, 1, tower);
    }

    /// <summary>The top root of a tower.</summary>
    internal static Surd RootOf(Tower storey) => new(storey.Root, 1, storey);

    /// <summary>
    /// √q for q &gt; 0, in <paramref name="tower"/> if it lies there, and otherwise in a tower one root higher.
    /// </summary>
    private static Surd RationalRoot(Rational q, Tower? tower)
    {
        Tower[] storeys = [.. Tower.IntegerRoots(tower)];
        (BigInteger? subset, BigInteger reduced) =
            SquareClasses.Express([q.Numerator, q.Denominator], [.. storeys.Select(storey => storey.Radicand.Constant)]);
        if (subset is null)
        {
            tower = new Tower(tower, SurdInteger.Of(SquareClasses.WithoutSquares(reduced)));
        }

        SurdInteger root = subset is BigInteger chosen
            ? storeys.Where((_, i) => !(chosen >> i).IsEven)
                .Aggregate(SurdInteger.One, (product, storey) => product * storey.Root)
            : tower!.Root;
        return ExactRoot(q / (root * root).Constant) * new Surd(root, 1, tower);
    }

    private static Surd ExactRoot(Rational square) =>
        Rational.Coprime(Roots.Floor(square.Numerator), Roots.Floor(square.Denominator));

    /// <summary>A rational q and a y in <paramref name="tower"/> with x = q·y², if there are any. x is not zero.</summary>
    private static (Rational Scale, Surd Factor)? AsScaledSquare(Surd x, Tower? tower)
    {
        if (x.IsRational)
        {
            return (x.RationalPart, One);
        }

        Tower? below = tower!.Below;
        Surd d = new(tower.Radicand, 1, below), root = new(tower.Root, 1, tower);
        if (x.Numerator.Height < tower.Height)
        {
            // y is free of √d or a multiple of it, and an integer d can pass into q.
            return AsScaledSquare(x, below)
                ?? (tower.IsNested && AsScaledSquare(x * d, below) is var (q, y) ? (q, y / root) : null);
        }

        // If a + b√d = q(u + v√d)², then n² = a² − b²d for some n below, and (a ± n)/2 are qu² and qv²d.
        Surd a = Reduced(x.Numerator.A, x.Denominator, below), b = Reduced(x.Numerator.B, x.Denominator, below);
        if (RootIn(a * a - b * b * d, below) is not Surd n)
        {
            return null;
        }

        (Rational, Surd)? half = AsScaledSquare((a + n) / 2, below)
            ?? (tower.IsNested ? AsScaledSquare((a - n) / 2, below) : null);
        return half is var (scale, u) ? (scale, u + b / (2 * scale * u) * root) : null;
    }

    /// <summary>A square root of x, of either sign, if <paramref name="tower"/> has one.</summary>
    private static Surd? RootIn(Surd x, Tower? tower) =>
        AsScaledSquare(x, tower) is var (q, y) && q.Sign > 0 && RationalRoot(q, tower) is var root && root._tower == tower
            ? y * root
            : null;

    /// <summary>
    /// Brings two numbers into one tower, rewriting the one that uses fewer storeys if neither tower extends the other.
    /// </summary>
    private static Tower? Align(ref Surd x, ref Surd y)
    {
        if (Tower.Extends(x._tower, y._tower))
        {
            return x._tower;
        }

        if (Tower.Extends(y._tower, x._tower))
        {
            return y._tower;
        }

        return x.Numerator.Height >= y.Numerator.Height ? (y = y.Rewritten(x._tower))._tower : (x = x.Rewritten(y._tower))._tower;
    }

    /// <summary>The same number in <paramref name="tower"/>, which grows by those of its roots that are new there.</summary>
    internal Surd Rewritten(Tower? tower)
    {
        var roots = new Dictionary<int, Surd>();
        Surd numerator = Rewrite(Numerator);
        return Reduced(numerator.Numerator, numerator.Denominator * Denominator, tower);

        Surd Rewrite(SurdInteger x)
        {
            if (x.Top is null || Tower.Extends(tower, x.Top))
            {
                return new Surd(x, 1, x.Top);
            }

            if (!roots.TryGetValue(x.Height, out Surd root))
            {
                roots[x.Height] = root = Sqrt(Rewrite(x.Top.Radicand).In(tower));
                tower = root._tower;
            }

            return Rewrite(x.A) + Rewrite(x.B) * root;
        }
    }
}
