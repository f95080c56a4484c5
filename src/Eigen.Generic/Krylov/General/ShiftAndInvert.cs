namespace Eigen.Generic;

/// <summary>Eigenvalues λ near a shift σ, as large eigenvalues θ = 1/(λ − σ) of (A − σB)⁻¹B.</summary>
/// <remarks>
/// The shift moves for two reasons, and the eigenvalues are ranked by the caller's goal wherever it goes. The iteration's
/// rounding errors are proportional to the largest |θ|, so σ steps aside if it is far closer to one eigenvalue than to the other
/// wanted ones. And wanted values that are much closer to each other than to σ converge slowly, so then σ moves towards them.
/// </remarks>
/// <param name="problem">The problem.</param>
/// <param name="invert">Given σ, the inverse of A − σB.</param>
/// <param name="typical">The size of a typical eigenvalue.</param>
/// <param name="kind">The method.</param>
internal sealed class ShiftAndInvert<T, TReal>(
    PartialProblem<T, TReal> problem, Func<T, ILinearOperator<T>> invert, T typical, KrylovSides kind)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    // Each shift costs a factorisation. Two are nearly always enough, and the last is used however it turns out.
    private const int MostShifts = 10;

    // How many cycles a shift is given before a closer one is considered.
    private const int Patience = 4;

    // The largest |θ| over the smallest wanted one that a step aside aims at. It loses about one digit.
    private static readonly T AimedSpread = Scalar<T>.FromInt(16);

    /// <summary>The last iteration, converged or not, and its operator.</summary>
    /// <param name="first">The first shift.</param>
    /// <param name="mostCycles">When to give up on one shift.</param>
    public (KrylovSchur<T> Iteration, Transformed<T> Operator) Run(T first, int mostCycles)
    {
        // The step is along the real axis, and away from the rest of the spectrum if the goal tells where that is.
        T scale = Scalar<T>.Max(typical, Scalar<T>.LargerPart(first)), centre = first, offset = T.Zero;
        scale = T.IsZero(scale) ? T.One : scale;
        bool goesLeft = problem.Goal.Which == Which.Leftmost
            || (problem.Goal.Which == Which.Largest && Scalar<T>.Less(Scalar<T>.RealPart(first), T.Zero));
        for (int shifts = 1; ; shifts++)
        {
            bool isLast = shifts == MostShifts;
            T sigma = goesLeft ? centre - offset : centre + offset;
            try
            {
                var inverse = new Transformed<T>(problem.Goal.ShiftedBy(sigma), invert(sigma), problem.B);
                var iteration = new KrylovSchur<T>(problem.Request, inverse.Operator, inverse.Goal, problem.Count, kind)
                {
                    StepsPerTest = problem.StepsPerTest(problem.Count),
                };
                bool converged = iteration.Run(problem.Start, abandon: () => iteration.Cycles >= mostCycles
                    || (!isLast && (iteration.Cycles == 1 ? IsTooClose(iteration, offset) : Closer(iteration).Length > 0)));
                if (!isLast && IsTooClose(iteration, offset))
                {
                    offset = Scalar<T>.Min(Scalar<T>.Max(AimedOffset(iteration), offset + offset / Scalar<T>.Two), scale);
                }
                else if (!isLast && !converged && problem.Request.HasRestartsLeft && Closer(iteration) is [var closer])
                {
                    (centre, offset) = (closer, T.Zero);
                }
                else
                {
                    return (iteration, inverse);
                }
            }
            catch (ArithmeticException) when (!isLast)
            {
                // A − σB is singular, or so nearly that the solution overflows.
                offset = T.IsZero(offset) ? KrylovTolerance<T>.Negligible * scale : Scaling.GeometricMean(offset, scale);
            }
        }
    }

    /// <summary>
    /// Whether σ should step aside. It should if the spread of the θ is too large. It should also if the norm of the inverse is
    /// large although no θ is, which means a defective eigenvalue nearby, or a matrix far from normal. A step cures only the
    /// first, so that reason counts only until σ has moved half as far as <see cref="AimedOffset"/>.
    /// </summary>
    private static bool IsTooClose(KrylovSchur<T> iteration, T offset)
    {
        T largest = iteration.Values.Select(value => value.Magnitude).Aggregate(Scalar<T>.Max);
        return Scalar<T>.Less(iteration.SmallestWanted, largest / KrylovTolerance<T>.MostSpread)
            || (Scalar<T>.Less(iteration.SmallestWanted, iteration.Right.Norm / KrylovTolerance<T>.MostSpread)
                && Scalar<T>.Less(offset + offset, AimedOffset(iteration)));
    }

    /// <summary>A sixteenth of the distance to the farthest wanted eigenvalue.</summary>
    private static T AimedOffset(KrylovSchur<T> iteration) => Scaling.BoundedRatio(T.One, iteration.SmallestWanted) / AimedSpread;

    /// <summary>
    /// A better shift, if the wanted values and the next one form a cluster that is at least four times its width away. The new
    /// shift stays one width short of the cluster, since Ritz values that have not converged lie behind the true ones.
    /// </summary>
    private static T[] Closer(KrylovSchur<T> iteration)
    {
        if (iteration.Cycles < Patience || iteration.Wanted == iteration.Values.Length)
        {
            return [];
        }

        Goal<T> goal = iteration.Goal;
        ComplexPair<T> best = goal.Eigenvalue(iteration.Values[0]);
        T width = iteration.Values[..(iteration.Wanted + 1)]
            .Select(theta => (goal.Eigenvalue(theta) - best.X).Magnitude).Aggregate(Scalar<T>.Max);
        T way = best.X - goal.Shift, distance = Scalar<T>.Magnitude(way);
        width = Scalar<T>.Max(width, distance / Scalar<T>.FromInt(256));
        return Scalar<T>.Less(Scalar<T>.FromInt(4) * width, distance)
            ? [best.X - Scalar<T>.DivideByReal(width, distance) * way]
            : [];
    }
}
