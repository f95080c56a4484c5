namespace Eigen.Generic;

/// <summary>A mathematical constant to any precision. The longest value computed so far is kept.</summary>
internal sealed class LongConstant(Func<int, LongReal> compute)
{
    /// <summary>Computed beyond what is asked for: they absorb rounding, and serve a slightly longer request later.</summary>
    private const int SpareBits = 128;

    private Known _known = new(default);

    /// <summary>The Chudnovskys' series, each of whose terms adds over 47 bits.</summary>
    public static LongConstant Pi { get; } = new(bits =>
    {
        LongReal sum = Series(bits / 47 + 2, bits, k => (
            Weight: 13591409 + 545140134 * k,
            Numerator: -(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
            Denominator: k * k * k * 10939058860032000));
        return 426880 * new LongReal(10005, 0, bits).Sqrt() / sum;
    });

    /// <summary>A formula of Machin's kind.</summary>
    public static LongConstant Log2 { get; } =
        new(bits => 18 * ArcCoth(26, bits) - 2 * ArcCoth(4801, bits) + 8 * ArcCoth(8749, bits));

    /// <summary>log 10 = 3 log 2 + log(5/4).</summary>
    public static LongConstant Log10 { get; } = new(bits => 3 * Log2.To(bits) + 2 * ArcCoth(9, bits));

    public LongReal To(int bits)
    {
        // Threads may race to compute it. Each then uses its own value, and whichever is kept is right.
        Known known = Volatile.Read(ref _known);
        if (known.Value.Bits < bits + SpareBits / 2)
        {
            known = new(compute(bits + SpareBits));
            Volatile.Write(ref _known, known);
        }

        return known.Value.WithBits(bits);
    }

    /// <summary>Σ 1/((2k + 1)n²ᵏ⁺¹).</summary>
    private static LongReal ArcCoth(int n, int bits) =>
        Series((int)(bits / (2 * Math.Log2(n))) + 2, bits, k => (1, 2 * k - 1, (2 * k + 1) * n * n)) / n;

    /// <summary>
    /// The sum of weight(k)·t(k) from k = 0, where t(0) = 1 and t(k)/t(k − 1) = numerator(k)/denominator(k). It is summed
    /// exactly by binary splitting, in which the factors of each product are equally long.
    /// </summary>
    private static LongReal Series(
        int terms, int bits, Func<BigInteger, (BigInteger Weight, BigInteger Numerator, BigInteger Denominator)> term)
    {
        (_, BigInteger denominator, BigInteger sum) = Split(0, terms);
        return new LongReal(sum, 0, bits) / new LongReal(denominator, 0, bits);

        // The ratios from start to end multiply to P/Q, and those terms add up to t(start − 1)·Sum/Q.
        (BigInteger P, BigInteger Q, BigInteger Sum) Split(int start, int end)
        {
            if (end - start == 1)
            {
                (BigInteger weight, BigInteger p, BigInteger q) = term(start);
                return start == 0 ? (1, 1, weight) : (p, q, weight * p);
            }

            int middle = (start + end) / 2;
            (BigInteger P, BigInteger Q, BigInteger Sum) left = Split(start, middle), right = Split(middle, end);
            return (left.P * right.P, left.Q * right.Q, left.Sum * right.Q + left.P * right.Sum);
        }
    }

    private sealed record Known(LongReal Value);
}
