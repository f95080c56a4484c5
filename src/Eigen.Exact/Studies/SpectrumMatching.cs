namespace Eigen.Exact;

/// <summary>
/// Pairs one list of eigenvalues with another so that the largest scaled gap between their discs is as small as it can be.
/// </summary>
internal sealed class SpectrumMatching
{
    /// <param name="expected">The reference values.</param>
    /// <param name="scales">What the distance from each of them is divided by.</param>
    /// <param name="actual">As many other values.</param>
    /// <param name="watch">Stops the work.</param>
    public SpectrumMatching(Disc[] expected, Bound[] scales, Disc[] actual, Watch watch)
    {
        int n = expected.Length;
        int[] owners = [.. Enumerable.Repeat(-1, n)];
        Partners = [.. owners];
        for (int start = 0; start < n; start++)
        {
            // Grows a tree of alternating paths, always by its cheapest edge, until it reaches a value that is still free.
            watch.Check();
            var cheapest = new (Bound Cost, int From)?[n];
            List<int> unreached = [.. Enumerable.Range(0, n)];
            int reached = -1;
            for (int i = start; i >= 0; i = owners[reached])
            {
                foreach (int j in unreached)
                {
                    cheapest[j] = Cost(i, j) is var cost && cheapest[j]?.Cost <= cost ? cheapest[j] : (cost, i);
                }

                reached = unreached.MinBy(j => (cheapest[j]!.Value.Cost, owners[j]));
                unreached.Remove(reached);
            }

            while (reached >= 0)
            {
                int i = owners[reached] = cheapest[reached]!.Value.From;
                (Partners[i], reached) = (reached, Partners[i]);
            }
        }

        Errors = [.. Partners.Select((j, i) => Cost(i, j))];

        Bound Cost(int i, int j) => expected[i].Gap(actual[j]) / scales[i];
    }

    /// <summary>For each expected value, the index of its actual one.</summary>
    public int[] Partners { get; }

    /// <summary>For each expected value, the scaled distance.</summary>
    public Bound[] Errors { get; }

    public Bound Largest => Errors.DefaultIfEmpty().Max();
}
