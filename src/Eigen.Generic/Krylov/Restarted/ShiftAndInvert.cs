namespace Eigen.Generic;

/// <summary>The eigenvalues λ nearest a target, as the largest eigenvalues θ = 1/(λ − σ) of (A − σI)⁻¹.</summary>
/// <remarks>
/// The iteration's rounding errors are proportional to the largest |θ|. If σ is far closer to one eigenvalue than to the other
/// wanted ones, that θ is huge and its errors swamp the rest. So σ starts at the target, and moves a little to the right of it
/// if that happens. The eigenvalues are still ranked by their distance from the target, and not from σ.
/// </remarks>
internal static class ShiftAndInvert<T>
    where T : INumberBase<T>
{
    // Each shift costs a factorisation. Two are nearly always enough, and the last is used however it turns out.
    private const int MostShifts = 8;

    // When |σ| is many times ‖A‖, the θ are no better separated than the λ, and forming A − σI rounds digits of A away.
    private static readonly T Far = Scalar<T>.FromInt(16);

    // The spread is the largest |θ| over the smallest wanted one, and the factor by which the errors of the latter grow. A new
    // shift aims to lose about one digit. A shift is kept if it loses at most three, or a quarter of those of a short type.
    private static readonly T AimedSpread = Scalar<T>.FromInt(16);
    private static readonly T MostSpread =
        Scalar<T>.Max(Scalar<T>.FromInt(32), Scalar<T>.Min(Scalar<T>.FromInt(1024), T.One / KrylovTolerance<T>.Quarter));

    public static bool Suits(PartialRequest<T> request) => request.WantsNearest && (request.Options.ShiftedInverse is not null
        || (request.Stored is { } a && Scalar<T>.LessOrEqual(Scalar<T>.LargerPart(request.Target) / Far, a.Norm)));

    /// <summary>The finished iteration with (A − σI)⁻¹, and its σ.</summary>
    /// <param name="request">The request.</param>
    /// <param name="norm">About ‖A‖.</param>
    public static (KrylovSchur<T> Iteration, T Shift) Run(PartialRequest<T> request, T norm)
    {
        T scale = Scalar<T>.Max(norm, Scalar<T>.LargerPart(request.Target)), offset = T.Zero;
        scale = T.IsZero(scale) ? T.One : scale;
        for (int shifts = 1; ; shifts++)
        {
            bool isLast = shifts == MostShifts;
            try
            {
                var iteration =
                    new KrylovSchur<T>(request, Inverse(request, request.Target + offset), Ranking.InverseScore(offset));
                iteration.Run(abandon: () => !isLast && IsTooClose(iteration, offset));
                if (isLast || !IsTooClose(iteration, offset))
                {
                    return (iteration, request.Target + offset);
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
    /// Whether σ should move. It should if the spread is too large. It should also if the norm of the inverse is large although
    /// no θ is, which means a defective eigenvalue nearby, or a matrix far from normal. Moving cures only the first, so that
    /// reason counts only until σ has moved half as far as <see cref="AimedOffset"/>.
    /// </summary>
    private static bool IsTooClose(KrylovSchur<T> iteration, T offset) =>
        Scalar<T>.Less(
            iteration.SmallestWanted, iteration.Values.Select(value => value.Magnitude).Aggregate(Scalar<T>.Max) / MostSpread)
        || (Scalar<T>.Less(iteration.SmallestWanted, iteration.Right.Norm / MostSpread)
            && Scalar<T>.Less(offset + offset, AimedOffset(iteration)));

    /// <summary>A sixteenth of the distance to the farthest wanted eigenvalue.</summary>
    private static T AimedOffset(KrylovSchur<T> iteration) => Scaling.BoundedRatio(T.One, iteration.SmallestWanted) / AimedSpread;

    private static ILinearOperator<T> Inverse(PartialRequest<T> request, T sigma)
    {
        if (request.Options.ShiftedInverse is not { } solver)
        {
            return request.Stored!.ShiftedInverse(sigma, request.Watch.Silent);
        }

        int n = request.Operator.Rows;
        ILinearOperator<T>? inverse = solver(sigma);
        return inverse is null || inverse.Rows != n || inverse.Columns != n
            ? throw new ArgumentException($"ShiftedInverse must give an operator of order {n}.")
            : request.WantsLeft && !request.IsHermitian && !inverse.HasTranspose
                ? throw new ArgumentException(
                    "TwoSidedLanczos needs solves with the transpose, which ShiftedInverse does not give.")
            : inverse;
    }
}
