using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

public class MatchingProperties
{
    [Property(MaxTest = 60)]
    public bool NoPairingHasASmallerLargestError(ulong seed)
    {
        var random = Draw.From(seed);
        int[] indices = [.. Enumerable.Range(0, random.Next(1, 7))];
        Disc[] expected = Points(), actual = Points();
        var matching = new SpectrumMatching(expected, [.. indices.Select(_ => Bound.One)], actual, default);
        return matching.Partners.Order().SequenceEqual(indices) && matching.Largest == Best(indices);

        Disc[] Points() => [.. indices.Select(_ => new Disc(new(random.Next(9), random.Next(9))))];

        Bound Best(int[] free) => free is [] ? Bound.Zero
            : free.Min(j => Bound.Max(expected[free.Length - 1].Gap(actual[j]) / Bound.One, Best([.. free.Except([j])])));
    }
}
