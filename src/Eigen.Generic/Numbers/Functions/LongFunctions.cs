namespace Eigen.Generic;

/// <summary>
/// The exponential, the logarithm, the sine and the arctangent of a <see cref="LongReal"/>. Each keeps its relative accuracy
/// near its zeros, and loses a number of bits that grows only with the logarithm of the precision.
/// </summary>
internal static class LongFunctions
{
    /// <summary>From an argument of 2³² up, the exponential overflows every number type. So it loses at most 32 bits.</summary>
    public const int LargestArgumentSize = 32;

    /// <summary>The binary exponent of a result that stands for overflow.</summary>
    private const long BeyondEveryRange = 1L << 40;

    public static LongReal Exp(LongReal x)
    {
        if (x.Size > LargestArgumentSize)
        {
            return new(1, x.Sign * BeyondEveryRange, x.Bits);
        }

        long twos = (long)Math.Round(x.Estimate() / Math.Log(2));
        return (1 + SmallExpM1(x - new LongReal(twos, 0, 0) * LongConstant.Log2.To(x.Bits))).ScaleB(twos);
    }

    /// <summary>eˣ − 1.</summary>
    public static LongReal ExpM1(LongReal x) => x.Size <= 0 ? SmallExpM1(x) : Exp(x) - 1;

    /// <summary>log x, for x &gt; 0.</summary>
    public static LongReal Log(ExactReal x, int bits) => Log(LongReal.Of(x, bits), LongReal.Sum(x, ExactReal.Of(-1), bits));

    /// <summary>log(1 + u), for u ≥ 0.</summary>
    public static LongReal LogP1(LongReal u) => Log(1 + u, u);

    /// <summary>log x. Near 1 its digits are those of x − 1, which the caller must find without cancellation.</summary>
    public static LongReal Log(LongReal x, LongReal xMinusOne) => xMinusOne.Size < 0
        ? SmallLogP1(xMinusOne)
        : SmallLogP1(x.ScaleB(-x.Size) - 1) + new LongReal(x.Size, 0, 0) * LongConstant.Log2.To(x.Bits);

    /// <summary>The angle of the point (x, y), which is not the origin, from −π to π.</summary>
    public static LongReal Atan2(LongReal y, LongReal x)
    {
        // Turning the point back by an estimate of its angle leaves an angle so small that its series is short.
        long size = Math.Max(x.Size, y.Size);
        double estimate = Math.CopySign(Math.Atan2(y.ScaleB(-size).Estimate(), x.ScaleB(-size).Estimate()), y.Sign);
        var start = LongReal.Of(ExactReal.Of(estimate), Math.Max(x.Bits, y.Bits));
        LongReal sin = Sin(start), cos = Cos(start), rest = (y * cos - x * sin) / (x * cos + y * sin);
        return start + rest * Series(-(rest * rest), k => (2 * k - 1, 2 * k + 1));
    }

    /// <summary>sin x, for |x| ≤ π.</summary>
    public static LongReal Sin(LongReal x)
    {
        // Each step divides the angle by 3, which is about 1.6 bits, and is undone by sin 3a = sin a·(3 − 4 sin² a).
        int steps = Halvings(x) / 3;
        LongReal small = x / new LongReal(BigInteger.Pow(3, steps), 0, 0);
        LongReal sine = small * Series(-(small * small), k => (1, 2 * k * (2 * k + 1)));
        for (; steps > 0; steps--)
        {
            sine *= 3 - (sine * sine).ScaleB(2);
        }

        return sine;
    }

    /// <summary>cos x, for |x| ≤ π. Its error is absolute.</summary>
    public static LongReal Cos(LongReal x)
    {
        LongReal sine = Sin(x.ScaleB(-1));
        return 1 - (sine * sine).ScaleB(1);
    }

    /// <summary>eˣ − 1 for |x| ≤ 1. The argument is halved, and each halving is undone by e²ᵃ − 1 = u(u + 2).</summary>
    private static LongReal SmallExpM1(LongReal x)
    {
        int steps = Halvings(x);
        LongReal small = x.ScaleB(-steps), u = small * Series(small, k => (1, k + 1));
        for (; steps > 0; steps--)
        {
            u *= u + 2;
        }

        return u;
    }

    /// <summary>log(1 + u) for |u| ≤ 1/2: an estimate y in double, and the series of log((1 + u)/eʸ) = 2 atanh(rest).</summary>
    private static LongReal SmallLogP1(LongReal u)
    {
        var start = LongReal.Of(ExactReal.Of(Math.Log(1 + u.Estimate())), u.Bits);
        LongReal reached = SmallExpM1(start), rest = (u - reached) / (2 + u + reached);
        return start + (rest * Series(rest * rest, k => (2 * k - 1, 2 * k + 1))).ScaleB(1);
    }

    /// <summary>
    /// How often to halve an argument. With p bits, √p halvings leave a series of √p terms, which makes their sum least.
    /// </summary>
    private static int Halvings(LongReal x) => (int)Math.Max(0, x.Size + (long)Math.Sqrt(x.Bits));

    /// <summary>1 + c₁z + c₂z² + … for a small z, given the ratios cₖ/cₖ₋₁, which are below 1.</summary>
    private static LongReal Series(LongReal z, Func<long, (long Numerator, long Denominator)> ratio)
    {
        int places = z.Bits;
        BigInteger factor = z.ToFixedPoint(places), term = BigInteger.One << places, sum = term;
        for (long k = 1; !term.IsZero; k++)
        {
            (long numerator, long denominator) = ratio(k);
            term = (term * factor) >> places;
            term = (numerator == 1 ? term : term * numerator) / denominator;
            sum += term;
        }

        return new(sum, -places, places);
    }
}
