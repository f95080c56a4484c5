namespace Eigen.Generic;

/// <summary>The wanted eigenpairs of a small problem, picked from all of them.</summary>
internal static class DensePairs<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>The cost, in the units of <see cref="ShiftedFactors{T}"/>.</summary>
    public static double Cost(int order) => 12 * Math.Pow(order, 3);

    public static FoundPairs<TReal> Solve(PartialProblem<T, TReal> problem)
    {
        var options = new EigenOptions { CancellationToken = problem.Request.Watch.Token };
        problem.Request.Operations += Cost(problem.Order);
        PackedEigensystem<T> system;
        try
        {
            system = Routes<T>.Eigensystem(new(problem.A!.ToMatrix(), options)).System;
        }
        catch (ConvergenceException)
        {
            throw new ProjectionException(problem.Order);
        }

        ComplexPair<T>[] values = system.Values;
        int[] ranked = Ranking.BestFirst(values, problem.Goal.Score);
        int count = problem.Count + (values[ranked[problem.Count - 1]].StartsPair ? 1 : 0);
        Matrix<ComplexNumber<TReal>> Unpack(Matrix<T> vectors) =>
            PackedVectors.Unpack(vectors, values, ranked[..count], z => z.ToComplex<TReal>());

        // A sensitive value may really lie anywhere within its ring of computed ones. The ring is no farther out than the true
        // values, so only a search near a point can be misled. Its radius is at most the order times the spacing of its members.
        T last = problem.Goal.Score(values[ranked[count - 1]]);
        bool MayBeWanted(int j)
        {
            T spacing = values.Where((_, i) => i != j).Select(z => (z - values[j]).Magnitude).Aggregate(Scalar<T>.Min);
            T error = Scalar<T>.Min(system.Errors[j], Scalar<T>.FromInt(values.Length) * spacing);
            T tie = KrylovTolerance<T>.Quarter * (values[j] - problem.Goal.Target).Magnitude;
            return Scalar<T>.Less(last + tie, problem.Goal.Score(values[j]) + error);
        }

        return problem.Estimate(new([.. ranked[..count].Select(j => values[j].ToComplex<TReal>())], Unpack(system.Right))
        {
            Left = Unpack(system.Left),
            Completeness =
                problem.Goal.WantsNearest && ranked[count..].Any(MayBeWanted) ? Completeness.Unknown : Completeness.Counted,
        });
    }
}
