using Eigen.Exact;

namespace Eigen.Properties;

/// <summary>Random numbers that reach the hard cases: zeros, shared factors, nested roots and low parts of every size.</summary>
internal static class Draw
{
    public static Random From(ulong seed) => new(seed.GetHashCode());

    public static Rational Fraction(Random random)
    {
        return new(random.Next(-3, 4) * Integer(), Integer());

        BigInteger Integer() => Enumerable.Range(0, random.Next(4))
            .Aggregate(
                BigInteger.One,
                (product, _) => product * (random.Next(4) == 0 ? random.NextInt64(1, long.MaxValue) : random.Next(1, 13)));
    }

    /// <summary>An expression in small integers, with its value in 1,024 bits computed alongside.</summary>
    public static (Surd Exact, BigFloat<Bits1024> Rounded) Radical(Random random, int depth = 3)
    {
        if (depth == 0)
        {
            int n = random.Next(13);
            return random.Next(2) == 0 ? (n - 4, n - 4) : (Surd.Sqrt(n), BigFloat<Bits1024>.Sqrt(n));
        }

        (Surd Exact, BigFloat<Bits1024> Rounded) x = Radical(random, depth - 1), y = Radical(random, random.Next(depth));
        return random.Next(5) switch
        {
            0 or 1 when x.Exact != 0 =>
                (Surd.Sqrt(Surd.Abs(x.Exact)), BigFloat<Bits1024>.Sqrt(BigFloat<Bits1024>.Abs(x.Rounded))),
            2 => (x.Exact * y.Exact, x.Rounded * y.Rounded),
            3 when y.Exact != 0 => (x.Exact / y.Exact + 1, x.Rounded / y.Rounded + 1),
            _ => (x.Exact - y.Exact, x.Rounded - y.Rounded),
        };
    }

    /// <summary>A quotient of products of few linear factors, so that factors often cancel.</summary>
    public static RationalFunction Function(Random random)
    {
        return Fraction(random) * Product() / Product();

        RationalFunction Product() =>
            Polynomial<Rational>.FromRoots(Enumerable.Range(0, random.Next(4)).Select(_ => new Rational(random.Next(-2, 3), 2)));
    }

    public static DoubleDouble Pair(Random random)
    {
        double high = Math.ScaleB(Significand(), random.Next(3) == 0 ? random.Next(-300, 300) : random.Next(-2, 3));
        int gap = random.Next(4) == 0 ? random.Next(80) : 0;
        return new(high, random.Next(8) == 0 ? 0 : Math.ScaleB(Significand(), Math.ILogB(high) - 54 - gap));

        double Significand() =>
            (random.Next(2) == 0 ? 1 : -1) * random.Next(
                4) switch
            { 0 => 1 + Ulps(), 1 => 2 - Ulps(), _ => 1 + random.NextDouble() };

        double Ulps() => Math.ScaleB(random.Next(4), -52);
    }
}
