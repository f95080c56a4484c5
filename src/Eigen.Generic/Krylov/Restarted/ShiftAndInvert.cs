namespace Eigen.Generic;

/// <summary>The eigenvalues λ nearest a target, as the largest eigenvalues θ = 1/(λ − σ) of (A − σI)⁻¹.</summary>
/// <remarks>
/// Rounding errors go by the largest θ, so a shift that is much closer to one eigenvalue than to the others spoils those. The
/// shift σ starts at the target, and steps aside if that happens. The ranking stays by distance from the target.
/// </remarks>
internal static class ShiftAndInvert<T>
    where T : INumberBase<T>
{
    private const int MostShifts = 8;

    // A shift further off than this many norms separates the eigenvalues no better than A does, and rounds their digits away.
    private static readonly T Far = Scalar<T>.FromInt(16);

    // The ratio of the largest θ to the smallest wanted one: what a new shift aims at, and the most that is accepted.
    private static readonly T AimedSpread = Scalar<T>.FromInt(16);
    private static readonly T MostSpread =
        Scalar<T>.Max(Scalar<T>.FromInt(32), Scalar<T>.Min(Scalar<T>.FromInt(1024), T.One / KrylovTolerance<T>.Quarter));

    public static bool Suits(PartialRequest<T> search) => search.WantsNearest && (search.Options.ShiftedInverse is not null
        || (search.Stored is { } a && Scalar<T>.LessOrEqual(Scalar<T>.LargerPart(search.Target) / Far, a.Norm)));

    /// <summary>The finished iteration with (A − σI)⁻¹, and its σ.</summary>
    /// <param name="search">The request.</param>
    /// <param name="norm">About ‖A‖.</param>
    public static (KrylovSchur<T> Iteration, T Shift) Run(PartialRequest<T> search, T norm)
    {
        T scale = Scalar<T>.Max(norm, Scalar<T>.LargerPart(search.Target)), offset = T.Zero;
        scale = T.IsZero(scale) ? T.One : scale;
        for (int shifts = 1; ; shifts++)
        {
            bool isLast = shifts == MostShifts;
            try
            {
                var iteration = new KrylovSchur<T>(search, Inverse(search, search.Target + offset), Ranking.InverseScore(offset));
                iteration.Begin();
                if (isLast || !IsTooClose(iteration, offset))
                {
                    iteration.Finish();
                }

                if (isLast || !IsTooClose(iteration, offset))
                {
                    return (iteration, search.Target + offset);
                }

                offset = Scalar<T>.Min(Scalar<T>.Max(AimedOffset(iteration), offset + offset / Scalar<T>.Two), scale);
            }
            catch (ArithmeticException) when (!isLast)
            {
                // A − σI is singular, or so nearly that the solution overflows.
                offset = T.IsZero(offset) ? KrylovTolerance<T>.Negligible * scale : Scaling.GeometricMean(offset, scale);
            }
        }
    }

    /// <summary>
    /// A large norm without a large θ comes of a defective eigenvalue nearby, or of nonnormality that no small step escapes. So
    /// it is worth one step aside, and no more.
    /// </summary>
    private static bool IsTooClose(KrylovSchur<T> iteration, T offset) =>
        Scalar<T>.Less(
            iteration.SmallestWanted, iteration.Values.Select(value => value.Magnitude).Aggregate(Scalar<T>.Max) / MostSpread)
        || (Scalar<T>.Less(iteration.SmallestWanted, iteration.Right.Norm / MostSpread)
            && Scalar<T>.Less(offset + offset, AimedOffset(iteration)));

    private static T AimedOffset(KrylovSchur<T> iteration) => Scaling.BoundedRatio(T.One, iteration.SmallestWanted) / AimedSpread;

    private static ILinearOperator<T> Inverse(PartialRequest<T> search, T sigma)
    {
        if (search.Options.ShiftedInverse is not { } solver)
        {
            return search.Stored!.ShiftedInverse(sigma, search.Options.CancellationToken);
        }

        int n = search.Operator.Rows;
        ILinearOperator<T>? inverse = solver(sigma);
        return inverse is null || inverse.Rows != n || inverse.Columns != n
            ? throw new ArgumentException($"ShiftedInverse must give an operator of order {n}.")
            : search.WantsLeft && !search.IsHermitian && !inverse.HasTranspose
                ? throw new ArgumentException(
                    "TwoSidedLanczos needs solves with the transpose, which ShiftedInverse does not give.")
            : inverse;
    }
}
