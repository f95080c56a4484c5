namespace Eigen.Generic;

/// <summary>Orders of preference among eigenvalues. A score is real, and larger for a value that is wanted more.</summary>
internal static class Ranking
{
    /// <summary>The positions of the values, from the highest score down. Ties keep their order.</summary>
    public static int[] BestFirst<T>(ComplexPair<T>[] values, Func<ComplexPair<T>, T> score)
        where T : INumberBase<T> =>
        [.. Enumerable.Range(0, values.Length).OrderByDescending(i => score(values[i]), Comparer<T>.Create(Scalar<T>.Compare))];

    /// <summary>For each model in turn, the position of the nearest value that is not yet taken.</summary>
    public static int[] Match<T>(ComplexPair<T>[] values, IEnumerable<ComplexPair<T>> models)
        where T : INumberBase<T>
    {
        List<int> free = [.. Enumerable.Range(0, values.Length)], taken = [];
        foreach (ComplexPair<T> model in models)
        {
            taken.Add(free.MinBy(i => (values[i] - model).Magnitude, Comparer<T>.Create(Scalar<T>.Compare)));
            free.Remove(taken[^1]);
        }

        return [.. taken];
    }
}
