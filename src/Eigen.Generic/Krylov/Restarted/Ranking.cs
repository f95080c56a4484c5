namespace Eigen.Generic;

/// <summary>Orders of preference among eigenvalues. A score is real, and larger for a value that is wanted more.</summary>
internal static class Ranking
{
    public static Func<ComplexPair<T>, T> Score<T>(Which which, T target)
        where T : INumberBase<T> => which switch
        {
            Which.Largest => value => value.Magnitude,
            Which.Rightmost => value => value.Real,
            Which.Leftmost => value => -value.Real,
            _ => value => Closeness(value, (ComplexPair<T>)target),
        };

    /// <summary>
    /// For an eigenvalue θ = 1/(λ − σ) of the shifted inverse, where σ is the target plus a real offset δ ≥ 0, the score
    /// 1/(|λ − target| + δ). It ranks by distance from the target, wherever the shift had to go.
    /// </summary>
    public static Func<ComplexPair<T>, T> InverseScore<T>(T offset)
        where T : INumberBase<T> => theta =>
            Scalar<T>.DivideByReal(theta.Magnitude, (offset * theta + T.One).Magnitude + offset * theta.Magnitude);

    /// <summary>Whether two scores differ by more than residuals of the given size explain.</summary>
    public static bool IsClearlyAbove<T>(T score, T other, T residual)
        where T : INumberBase<T> => Scalar<T>.Less(other + Scalar<T>.FromInt(16) * residual, score);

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

    /// <summary>
    /// |t| − |λ − t| = (2 Re λt̄ − |λ|²)/(|t| + |λ − t|). The second form keeps the digits of λ when t is far away.
    /// </summary>
    private static T Closeness<T>(ComplexPair<T> value, ComplexPair<T> t)
        where T : INumberBase<T>
    {
        T sum = t.Magnitude + (value - t).Magnitude;
        ComplexPair<T> mirrored = t + t - value;
        return T.IsZero(sum) ? sum
            : value.Real * Scalar<T>.DivideByReal(mirrored.Real, sum)
                + value.Imaginary * Scalar<T>.DivideByReal(mirrored.Imaginary, sum);
    }
}
