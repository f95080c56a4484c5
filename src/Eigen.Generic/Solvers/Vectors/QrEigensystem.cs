namespace Eigen.Generic;

/// <summary>The eigensystem of a general matrix from its balanced Schur form.</summary>
internal static class QrEigensystem
{
    /// <summary>The share of the time that the Schur form takes, for progress reports.</summary>
    private const double SchurShare = 0.8;

    public static PackedEigensystem<T> Solve<T>(Matrix<T> a, SolverSettings settings, EigenvalueSource<T>? source = null)
        where T : INumberBase<T>
    {
        (int n, Watch watch) = (a.Rows, settings.Watch);
        Matrix<T> t = new(n, n), right = new(n, n), left = new(n, n);
        (PackedEigensystem<T> system, bool scaled) =
            Solve(a, settings.Balance, t, right, left, settings.MaxIterations, source, watch);

        // Scaling back can magnify the errors of a vector, and balancing can even harm the eigenvalues (Watkins 2006).
        return !scaled || new VectorRepair<T>(a, system, t, watch.Silent).Run()
            ? system
            : Solve(a, scale: false, t, right, left, settings.MaxIterations, source, watch.Silent).System;
    }

    private static (PackedEigensystem<T> System, bool Scaled) Solve<T>(
        Matrix<T> a, bool scale, Matrix<T> t, Matrix<T> right, Matrix<T> left, int? maxIterations,
        EigenvalueSource<T>? source, Watch watch)
        where T : INumberBase<T>
    {
        var balanced = new BalancedMatrix<T>(a, t, scale, watch);

        // In the Schur form of a graded matrix, entries far below the norm may be more than noise.
        bool graded = Grading.IsGraded(t.View);
        (ComplexPair<T>[] values, int exponent) =
            BalancedSchur.Reduce(balanced, right, maxIterations, watch.Stage(0, SchurShare), source);
        ComplexPair<T>[] scaled = Rescaled(values, t);
        T norm = t.FrobeniusNorm(), perturbation = PackedEigensystem<T>.Perturbation(norm);
        T noise = graded ? T.Zero : perturbation;

        right.View.CopyTo(left);
        Watch rest = watch.Stage(SchurShare, 1);
        SchurVectors.Right(t.View, scaled, right.View, noise, rest.Stage(0, 0.5));
        SchurVectors.Left(t.View, scaled, left.View, noise, rest.Stage(0.5, 1));

        // The errors follow the conditioning of the balanced matrix, which is the one the rounding errors were made in.
        PackedVectors.Normalize(right.View, values);
        PackedVectors.Normalize(left.View, values);
        T[] conditions = PackedEigensystem<T>.ConditionNumbers(values, right, left);
        T[] errors = Array.ConvertAll(conditions, condition => Scalar<T>.Min(norm, perturbation * condition));
        bool isBasis = !HasConfluentValues(scaled, conditions, errors);
        if (!graded)
        {
            DualBasis.Match(scaled, errors, right, left, perturbation, rest.Silent);
        }

        for (int k = 0; k < errors.Length; k++)
        {
            errors[k] = balanced.IsIsolated(k)
                ? Scalar<T>.Epsilon * Scalar<T>.LargerPart(values[k].X)
                : Scaling.Saturate(errors[k], exponent);
        }

        balanced.Unbalance(values, right, left);
        rest.Report(1, 1);
        return (new(values, right, left, errors, isBasis), balanced.IsScaled);
    }

    /// <summary>The eigenvalues on the scale of T, where a pair stays a pair even if its imaginary part underflows.</summary>
    private static ComplexPair<T>[] Rescaled<T>(ComplexPair<T>[] values, Matrix<T> t)
        where T : INumberBase<T>
    {
        var scaled = new ComplexPair<T>[values.Length];
        for (int k = 0; k < values.Length; k++)
        {
            scaled[k] = t[k, k];
            if (values[k].StartsPair)
            {
                scaled[k] = new(t[k, k], Scalar<T>.Max(Scalar<T>.Tiny, Scaling.GeometricMean(t[k, k + 1], t[k + 1, k])));
                scaled[k + 1] = scaled[k++].Mirror;
            }
            else if (k + 1 < values.Length)
            {
                t[k + 1, k] = T.Zero;
            }
        }

        return scaled;
    }

    /// <summary>
    /// Whether two ill-conditioned eigenvalues lie within each other's errors, as those of a Jordan block do. The first-order
    /// estimates understate how far rounding splits such a block, hence the factor 4.
    /// </summary>
    private static bool HasConfluentValues<T>(ComplexPair<T>[] values, T[] conditions, T[] errors)
        where T : INumberBase<T>
    {
        int[] sensitive =
            [.. Enumerable.Range(0, values.Length).Where(k => Scalar<T>.Less(BackSubstitution<T>.Large, conditions[k]))];
        return sensitive.Any(i => sensitive.Any(j =>
            i < j && Scalar<T>.LessOrEqual((values[i] - values[j]).Size, Scalar<T>.FromInt(4) * (errors[i] + errors[j]))));
    }
}
