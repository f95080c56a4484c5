namespace Eigen.Generic;

/// <summary>Groups of computed eigenvalues that hold as many true ones as they have members.</summary>
/// <remarks>
/// Let A be similar to Λ + F, where |Fᵢⱼ| ≤ κᵢρⱼ, and call wᵢ = κᵢρᵢ the weight of λᵢ. A diagonal scaling and Gerschgorin's
/// theorem show that every eigenvalue z has Σ wᵢ/|z − λᵢ| ≥ 1. At twice a group's weight from its members, their own terms sum to
/// at most ½. If the terms of all other values sum to less than ½ there, no eigenvalue can cross that border as F grows from
/// zero. Groups are merged until that holds for each.
/// </remarks>
internal sealed class Clusters<T>
    where T : INumber<T>
{
    private static readonly T Half = T.One / Scalar<T>.Two;

    private readonly ComplexNumber<T>[] _values;
    private readonly T[] _weights, _pulls;
    private readonly int[] _leaders;

    public Clusters(ComplexNumber<T>[] values, T[] weights, Watch watch)
    {
        (_values, _weights, _pulls) = (values, weights, new T[values.Length]);
        _leaders = [.. Enumerable.Range(0, values.Length)];

        // Each pass lets weaker neighbours join than the last did, so that there are only about log n passes.
        for (T share = Half; Merge(share); share *= Half)
        {
            watch.Check();
        }
    }

    /// <summary>
    /// The members of each group, with the largest sum of the other values' terms on its border, which is below ½.
    /// </summary>
    public IEnumerable<(int[] Members, T Pull)> Groups => Enumerable.Range(0, _values.Length).GroupBy(Leader)
        .Select(group => (group.ToArray(), group.Select(j => _pulls[j]).Aggregate(T.Max)));

    /// <summary>
    /// Joins each value that is pulled too hard to those whose terms are at least a share of the largest. False if there is none.
    /// </summary>
    private bool Merge(T share)
    {
        int n = _values.Length;
        int[] groups = [.. Enumerable.Range(0, n).Select(Leader)];
        (T[] borders, T[] terms) = ([.. _weights.Select(_ => T.Zero)], new T[n]);
        for (int j = 0; j < n; j++)
        {
            borders[groups[j]] += Scalar<T>.Two * _weights[j];
        }

        bool merged = false;
        for (int j = 0; j < n; j++)
        {
            (T sum, T largest) = (T.Zero, T.Zero);
            for (int i = 0; i < n; i++)
            {
                T room = Estimate<T>.Gap(_values[i], _values[j]) - borders[groups[j]];
                terms[i] = groups[i] == groups[j] ? T.Zero : room > _weights[i] ? _weights[i] / room : T.One;
                (sum, largest) = (sum + terms[i], Scalar<T>.Max(largest, terms[i]));
            }

            _pulls[j] = sum;
            for (int i = 0; i < n && sum >= Half; i++)
            {
                if (terms[i] >= share * largest)
                {
                    (_leaders[Leader(i)], merged) = (Leader(j), true);
                }
            }
        }

        return merged;
    }

    private int Leader(int j)
    {
        while (_leaders[j] != j)
        {
            j = _leaders[j] = _leaders[_leaders[j]];
        }

        return j;
    }
}
