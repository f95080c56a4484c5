namespace Eigen.Exact;

/// <summary>Constants times 2^places, from series whose every term is truncated: the error is a few units per term.</summary>
internal static class FixedPointSeries
{
    /// <summary>e = Σ 1/k!.</summary>
    public static BigInteger E(int places)
    {
        BigInteger sum = 0, term = BigInteger.One << places;
        for (int k = 1; !term.IsZero; term /= k++)
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>Machin's formula.</summary>
    public static BigInteger Pi(int places) => 16 * ArcCotangent(5, places) - 4 * ArcCotangent(239, places);

    private static BigInteger ArcCotangent(int x, int places)
    {
        BigInteger sum = 0, power = (BigInteger.One << places) / x;
        for (int k = 1; !power.IsZero; k += 2, power /= -x * x)
        {
            sum += power / k;
        }

        return sum;
    }
}
