using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>Random fractions between −1 and 1. They fill every bit of any precision, and a peer can form the same bits.</summary>
internal static class RandomFractions
{
    public const long Denominator = 1_000_000_007;

    public static long[] Numerators(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(-Denominator, Denominator))];
    }

    public static BigFloat<TBits>[] Values<TBits>(long[] numerators)
        where TBits : unmanaged, IBits => [.. numerators.Select(numerator => (BigFloat<TBits>)numerator / Denominator)];
}
