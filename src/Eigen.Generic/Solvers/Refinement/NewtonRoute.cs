namespace Eigen.Generic;

/// <summary>
/// Solves a matrix of a long type in double, and refines the answer until each eigenvalue is right to its last place, and each
/// eigenvector to the last place of its largest entry. Of a cluster it refines the invariant subspace, and leaves a small problem
/// to QR. Where that cannot be had cheaply the result is null, and the next route takes over.
/// </summary>
internal sealed class NewtonRoute<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// Spare bits, added twice: the fixed-point numbers carry this many more than T, and the iteration stops when the error is
    /// this many bits smaller again.
    /// </summary>
    private const int GuardBits = 4;

    /// <summary>Steps on clusters cost more, and must gain this many bits to keep up with the other routes.</summary>
    private const int LeastClusterGain = 14;

    // A Jordan block costs double at least 26 bits, and refinement cannot find it to the last place either. In a small matrix of
    // short numbers QR sometimes finds it exactly, and takes little time.
    private const int DefectiveLoss = 20, LeastDefectiveOrder = 32;

    private readonly MatrixView<T> _b;
    private readonly int _scale, _shift;
    private readonly Plan? _plan;

    /// <summary>
    /// Scales B by a power of the radix, and finds the eigensystem of 2^shift·B, whose parts are below ½, in double.
    /// </summary>
    private NewtonRoute(MatrixView<T> b, bool hermitian, SolverSettings settings)
    {
        (_b, _scale) = (b, Scaling.Normalize(b));
        Eigenbasis? basis = Scalar<T>.IsComplex
            ? Eigenbasis.Of(Rounded<Complex>(b, out _shift), settings.MaxIterations, settings.Watch)
            : Eigenbasis.Of(Rounded<double>(b, out _shift), settings.MaxIterations, settings.Watch);
        _plan = basis is null ? null : PlanApart(basis) ?? PlanWithClusters(basis, hermitian);
    }

    /// <summary>The same problem for Bᴴ.</summary>
    private NewtonRoute(NewtonRoute<T> route, Plan plan) => (_b, _scale, _shift, _plan) =
        (route._b.ToMatrix().Adjoint(), route._scale, route._shift, plan with { Basis = plan.Basis.Adjoint() });

    /// <summary>
    /// The fewest bits a step must gain to keep up with QR, which is much faster in a type that runs in vector registers.
    /// </summary>
    private static int LeastGain => Lanes.Vectorises<T>() ? 20 : 6;

    /// <summary>The eigenvalues of a general matrix, in any order.</summary>
    public static ComplexPair<T>[]? Values(BalancedMatrix<T> balanced, SolverSettings settings)
    {
        var route = new NewtonRoute<T>(balanced.Centre, hermitian: false, settings);
        Refined<T>? refined = route.Refine(null, 0, settings.Watch);
        return route.Finish(refined, balanced.Lift, cluster => cluster.Values(settings)) is { } centre
            ? [.. centre, .. balanced.IsolatedValues()]
            : null;
    }

    /// <summary>The eigensystem of a general matrix. The left vectors are refined as the right vectors of Aᴴ.</summary>
    public static PackedEigensystem<T>? Eigensystem(BalancedMatrix<T> balanced, SolverSettings settings)
    {
        // Undoing the balance magnifies the errors of a vector by as much as the span of the scaling, so the vectors are refined
        // by that many more bits. Beyond twice the precision, those cost more than QR does.
        (MatrixView<T> b, int lift, double span) = (balanced.B, balanced.Lift, balanced.ScalingBits);
        if (span > 2 * Scalar<T>.Precision)
        {
            return null;
        }

        var route = new NewtonRoute<T>(b, hermitian: false, settings);
        Matrix<T> right = new(b.Rows, b.Rows), left = new(b.Rows, b.Rows);
        if (route.Refine(right, span, settings.Watch.Stage(0, 0.5)) is not { } refined
            || new NewtonRoute<T>(route, route._plan!).Refine(left, span, settings.Watch.Stage(0.5, 1)) is null
            || route.Finish(refined, lift, cluster => cluster.Eigensystem(right, left, settings)) is not { } values)
        {
            return null;
        }

        PackedVectors.Normalize(right.View, values);
        PackedVectors.Normalize(left.View, values);
        if (route.Errors(refined, values, right, left, lift) is not { } errors)
        {
            return null;
        }

        balanced.Unbalance(values, right, left);
        return new(values, right, left, errors, IsBasis: true);
    }

    /// <summary>The eigenvalues of a Hermitian matrix, in any order.</summary>
    public static ComplexPair<T>[]? HermitianValues(Matrix<T> a, SolverSettings settings)
    {
        var route = new NewtonRoute<T>(a.Clone(), hermitian: true, settings);
        return RealParts(route.Finish(route.Refine(null, 0, settings.Watch), 0, cluster => RealParts(cluster.Values(settings))));
    }

    /// <summary>The same in increasing order, with their orthonormal vectors.</summary>
    public static PackedEigensystem<T>? HermitianEigensystem(Matrix<T> a, SolverSettings settings)
    {
        var route = new NewtonRoute<T>(a.Clone(), hermitian: true, settings);
        Matrix<T> x = new(a.Rows, a.Rows);
        Refined<T>? refined = route.Refine(x, 0, settings.Watch);
        if (RealParts(route.Finish(refined, 0, cluster => cluster.HermitianEigensystem(x, settings))) is not { } values)
        {
            return null;
        }

        PackedVectors.Normalize(x.View, values);
        return PackedEigensystem<T>.Hermitian(values, x);
    }

    private static ComplexPair<T>[]? RealParts(ComplexPair<T>[]? values) =>
        values is null ? null : Array.ConvertAll(values, value => (ComplexPair<T>)value.Real);

    /// <summary>The plan that refines each eigenpair by itself, if double has told them all apart.</summary>
    private Plan? PlanApart(Eigenbasis basis) =>
        basis.IsIndependent && new Sensitivity(basis) is var sensitivity && sensitivity.Gain >= LeastGain
        && sensitivity.LeastScale(EntrySize) is var scale and > 0
            ? new(basis, scale, 0)
            : null;

    /// <summary>
    /// The plan with clusters. Here an eigenvalue that double cannot tell from zero is found to within ε times the smallest
    /// entry. QR does no better, except in a graded matrix, or in a Hessenberg one, whose entries it does not have to mix.
    /// </summary>
    private Plan? PlanWithClusters(Eigenbasis rough, bool hermitian)
    {
        if (Lanes.Vectorises<T>() || Clustering.Of(rough) is not { } basis
            || new Sensitivity(basis) is not { Gain: var gain } sensitivity || !(gain >= LeastClusterGain))
        {
            return null;
        }

        if (_b.Rows < LeastDefectiveOrder && sensitivity.ValueLoss > DefectiveLoss)
        {
            return null;
        }

        // Hermitian QR is so quick that it wins unless the clusters are small.
        if (hermitian && 4L * basis.Clusters.Sum(cluster => (long)cluster.Width * cluster.Width) > Square(basis.Vectors.Columns))
        {
            return null;
        }

        (double scale, bool nearZero) = sensitivity.LeastResolvedScale();
        if (!nearZero)
        {
            return new(basis, scale, 0);
        }

        double floor = SmallestEntry();
        return Math.Log2(floor) < -Scalar<T>.Precision || Grading.IsGraded(_b) || Triangular.IsHessenberg(_b)
            ? null
            : new(basis, Math.Min(scale, floor), floor);

        static long Square(long n) => n * n;
    }

    private double EntrySize(int i, int j) => Math.ScaleB(Scalar<double>.From(Scalar<T>.LargerPart(_b[i, j])), _shift);

    /// <summary>The size of the smallest entry of 2^shift·B that is not zero. It may underflow.</summary>
    private double SmallestEntry()
    {
        double smallest = 1;
        for (int j = 0; j < _b.Columns; j++)
        {
            for (int i = 0; i < _b.Rows; i++)
            {
                smallest = T.IsZero(_b[i, j]) ? smallest : Math.Min(smallest, EntrySize(i, j));
            }
        }

        return smallest;
    }

    /// <summary>Runs the plan. The vectors, if asked for, are right to some more bits than the type has.</summary>
    private Refined<T>? Refine(Matrix<T>? vectors, double moreBits, Watch watch)
    {
        if (_plan is not (Eigenbasis basis, double scale, _)
            || new Sensitivity(basis) is not { Gain: var gain } sensitivity || !(gain >= LeastGain))
        {
            return null;
        }

        int places = Scalar<T>.Precision + GuardBits + (int)Math.Ceiling(Math.Max(-Math.Log2(scale), moreBits + 1));
        int bits = places + GuardBits + (int)Math.Ceiling(vectors is null ? sensitivity.ValueLoss : sensitivity.VectorLoss);
        using var parts = new Scratch<T>(vectors is null ? 0 : _b.Rows, basis.Vectors.Columns);
        Refined<T>? refined = NewtonRefinement.Run(_b, _shift, basis, bits, LeastGain, parts.View, watch, places);
        if (refined is not null && vectors is not null)
        {
            Refined<T>.Join(parts.View, vectors.View);
        }

        return refined;
    }

    /// <summary>Solves the clusters, and gives all the eigenvalues times radix^<paramref name="lift"/>.</summary>
    private ComplexPair<T>[]? Finish(Refined<T>? refined, int lift, Func<ClusterProblem<T>, ComplexPair<T>[]?> solve)
    {
        if (refined is null)
        {
            return null;
        }

        ComplexPair<T>[] values = refined.Values(_plan!.Basis.Modes);
        T floor = Scalar<T>.From(Math.ScaleB(_plan.Floor, -_shift));
        foreach (ClusterProblem<T> cluster in refined.Clusters)
        {
            try
            {
                if (solve(cluster) is not { } own || !cluster.Resolves(own, floor))
                {
                    return null;
                }

                own.CopyTo(values.AsSpan(cluster.Positions));
            }
            catch (ConvergenceException)
            {
                return null;
            }
        }

        ComplexPair<T>.Restore(values, lift + _scale);
        return values;
    }

    /// <summary>
    /// The estimates that QR in this type would give. They allow for the rounding of the entries, which refinement cannot undo.
    /// Null if an eigenvalue in a cluster is so sensitive that the matrix may be defective, which is for QR to judge.
    /// </summary>
    private T[]? Errors(Refined<T> refined, ComplexPair<T>[] values, Matrix<T> right, Matrix<T> left, int lift)
    {
        if (_plan!.Basis.Errors is { } rough)
        {
            return Array.ConvertAll(rough, error => Scaling.Saturate(
                Scalar<T>.From(Math.ScaleB(error / Scalar<double>.Epsilon, -_shift)) * Scalar<T>.Epsilon, lift + _scale));
        }

        T[] conditions = PackedEigensystem<T>.ConditionNumbers(values, right, left);
        T perturbation = PackedEigensystem<T>.Perturbation(Kernel.FrobeniusNorm(_b));
        return refined.Clusters.Any(cluster =>
            Scalar<T>.Less(BackSubstitution<T>.Large, Kernel.MaxAbs<T>(conditions[cluster.Positions])))
            ? null
            : Array.ConvertAll(conditions, condition => Scaling.Saturate(perturbation * condition, lift + _scale));
    }

    private static Matrix<TDouble> Rounded<TDouble>(MatrixView<T> b, out int shift)
        where TDouble : INumberBase<TDouble>
    {
        var rounded = new Matrix<TDouble>(b.Rows, b.Columns);
        Threads.For(b.Columns, 64L * b.Rows * b.Columns, j =>
        {
            for (int i = 0; i < b.Rows; i++)
            {
                rounded[i, j] = Scalar<TDouble>.From(b[i, j]);
            }
        });

        shift = -2 - Scaling.Exponent(Kernel.MaxAbs(rounded.View));
        Scaling.Apply(rounded.View, shift);
        return rounded;
    }

    /// <summary>What to refine, and how far.</summary>
    /// <param name="Basis">The eigensystem of 2^shift·B in double.</param>
    /// <param name="Scale">Every eigenvalue is wanted to within ε times this.</param>
    /// <param name="Floor">
    /// Eigenvalues in clusters that are smaller than this need no smaller errors than those of its size.
    /// </param>
    private sealed record Plan(Eigenbasis Basis, double Scale, double Floor);
}
