namespace Eigen.Generic;

/// <summary>The limit on sparse factors, which may hold as many numbers as the largest dense matrix.</summary>
internal static class SparseFactorSize
{
    public static long Limit => Math.Min((long)Limits.Current.DenseOrder * Limits.Current.DenseOrder, Array.MaxLength / 2);

    public static void Require(long entries)
    {
        if (entries > Limit)
        {
            throw Exceeded();
        }
    }

    public static LimitExceededException Exceeded() =>
        new($"The sparse factors need more than {Limit} entries, the most that a dense matrix may have (Limits.DenseOrder).");
}
