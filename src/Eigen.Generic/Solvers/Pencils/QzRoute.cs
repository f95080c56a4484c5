namespace Eigen.Generic;

/// <summary>
/// The general route for a pencil or a matrix polynomial: scaling, linearisation and the generalised Schur form.
/// </summary>
internal static class QzRoute<T>
    where T : INumberBase<T>
{
    /// <summary>The share of the time that the Schur form takes when vectors are wanted, for progress reports.</summary>
    private const double SchurShare = 0.8;

    /// <summary>
    /// A random start misses the vector that it should bring out now and then, so inverse iteration gets a few.
    /// </summary>
    private const int Attempts = 3;

    /// <summary>
    /// A graded pencil can cost its large eigenvalues as many bits as it spans. This many are not worth a check.
    /// </summary>
    private const int HarmlessBits = 6;

    /// <summary>The eigenvalues alone.</summary>
    /// <param name="coefficients">P₀, P₁, …; for a pencil, A and −B.</param>
    /// <param name="settings">The caller's options.</param>
    /// <param name="mayRefine">Whether a long type may be solved in double and refined.</param>
    public static PencilSolution<T> Values(Matrix<T>[] coefficients, SolverSettings settings, bool mayRefine)
    {
        var pencil = new Linearization<T>(coefficients, ScalingOf(coefficients, settings));
        if (pencil.Spread * Math.Log2(T.Radix) > HarmlessBits)
        {
            // Only their vectors show whether eigenvalues of very different sizes have all come out well.
            return Eigensystem(coefficients, settings, mayRefine);
        }

        PencilValue<T>[]? refined = null;
        QzForm<T> form = QzForm<T>.Of(
            pencil.A, pencil.B, gathers: false, settings,
            core => refined = mayRefine && PencilNewton<T>.Pays(core.Order) ? PencilNewton<T>.Values(core, settings) : null);
        return Solution(pencil, form) with { IsRefined = refined is not null };
    }

    public static PencilSolution<T> Eigensystem(Matrix<T>[] coefficients, SolverSettings settings, bool mayRefine = false)
    {
        Equilibration scaling = ScalingOf(coefficients, settings);
        var residuals = new PolynomialResiduals<T>(coefficients);
        PencilSolution<T> solution = Solve(coefficients, new(coefficients, scaling), residuals, settings, mayRefine);
        SolverSettings silent = settings with { Watch = settings.Watch.Silent };
        if (solution.NormalRank == coefficients[0].Rows)
        {
            if (coefficients.Length > 2)
            {
                SolveGroupsAgain(solution, 2 * coefficients.Length, size => Solve(
                    coefficients, new(coefficients, scaling, size), residuals, silent));
            }

            if (scaling.IsScaled)
            {
                Repair(coefficients, residuals, solution.Values, solution.Vectors!, silent);
            }
        }

        settings.Watch.Report(1, 1);
        return solution;
    }

    private static PencilSolution<T> Solve(
        Matrix<T>[] coefficients, Linearization<T> pencil, PolynomialResiduals<T> residuals, SolverSettings settings,
        bool mayRefine = false)
    {
        (PencilSolution<T> solution, Matrix<T> z, Matrix<T> w) =
            SolveLinear(pencil, settings with { Watch = settings.Watch.Stage(0, SchurShare) }, mayRefine);
        ComplexPair<T>[] values = solution.Values;
        int n = coefficients[0].Rows;
        Matrix<T> right = new(n, values.Length), left = new(n, values.Length);
        foreach (Range columns in PackedVectors.Columns(values))
        {
            pencil.ToRight(z[.., columns], right[.., columns]);
            pencil.ToLeft(w[.., columns], left[.., columns]);
        }

        int[] order =
            Permutations.Sorting(values.Length, (i, j) => Scalar<T>.Compare(values[i].LargerPart, values[j].LargerPart));
        Permutations.GatherColumns(right.View, order);
        Permutations.GatherColumns(left.View, order);
        values = Array.ConvertAll(order, k => values[k]);
        return solution with
        {
            Values = values,
            Vectors =
            residuals.Measure(values, right, left, pencil.Exponent)
        };
    }

    /// <summary>The eigenvalues of the problem, and the right and left vectors of the pencil that stands for it.</summary>
    private static (PencilSolution<T> Solution, Matrix<T> Right, Matrix<T> Left) SolveLinear(
        Linearization<T> pencil, SolverSettings settings, bool mayRefine)
    {
        if (mayRefine && PencilNewton<T>.Pays(pencil.A.Rows)
            && PencilNewton<T>.Eigensystem(pencil.A, pencil.B, pencil.ScalingBits, settings) is var (values, right, left))
        {
            ComplexPair<T>[] quotients = Array.ConvertAll(values, value => value.Quotient(pencil.Exponent));
            return (new(quotients, 0, pencil.NormalRank(values.Length)) { IsRefined = true }, right, left);
        }

        QzForm<T> form = QzForm<T>.Of(pencil.A, pencil.B, gathers: true, settings);
        return (Solution(pencil, form), PencilVectors.Right(form.View, form.Values, form.Finite, settings.Watch),
            PencilVectors.Left(form.View, form.Values, form.Finite, settings.Watch));
    }

    /// <summary>
    /// One graded pencil nearly always serves all the eigenvalues of a polynomial. A group of one size whose backward errors show
    /// that it did not is taken from a pencil that is scaled for that size alone (Gaubert and Sharify 2009).
    /// </summary>
    /// <param name="solution">The solution in order of size, which is changed.</param>
    /// <param name="most">The most groups to solve again.</param>
    /// <param name="solveFor">Solves for the eigenvalues with a given exponent.</param>
    private static void SolveGroupsAgain(PencilSolution<T> solution, int most, Func<int, PencilSolution<T>> solveFor)
    {
        (ComplexPair<T>[] values, MeasuredVectors<T> vectors) = (solution.Values, solution.Vectors!);
        T tolerance = VectorRepair<T>.Tolerance(values.Length + solution.Infinite, T.One);
        static bool IsBelow(ComplexPair<T> x, ComplexPair<T> y, T ratio) => Scalar<T>.Less(x.LargerPart, y.LargerPart / ratio);

        // Groups lie a factor of 2 apart. New values must keep to their half of that gap, or they might be those of the next
        // group.
        T gap = Scalar<T>.Two, halfGap = Scalar<T>.Sqrt(gap);
        PencilSolution<T>? other = null;
        for (int start = 0, end; start < values.Length; start = end)
        {
            end = Enumerable.Range(start + 1, values.Length - start)
                .First(k => k == values.Length || IsBelow(values[k - 1], values[k], gap));

            // The scaling for the group before often serves this one too.
            Improve(start, end);
            if (IsSpoiled(start, end) && most-- > 0)
            {
                other = solveFor(Scaling.Exponent(values[(start + end) / 2].LargerPart));
                Improve(start, end);
            }
        }

        bool IsSpoiled(int start, int end) => Scalar<T>.Less(tolerance, vectors.Worst(start..end)) && !values[start].IsZero;

        void Improve(int start, int end)
        {
            if (IsSpoiled(start, end) && other?.Values is { } found && found.Length >= end
                && PackedVectors.Width(found[start]) > 0 && !found[end - 1].StartsPair
                && Scalar<T>.Less(other.Vectors!.Worst(start..end), vectors.Worst(start..end))
                && (start == 0 || IsBelow(values[start - 1], found[start], halfGap))
                && (end == values.Length || IsBelow(found[end - 1], values[end], halfGap)))
            {
                found.AsSpan(start..end).CopyTo(values.AsSpan(start));
                other.Vectors.CopyTo(vectors, start..end);
            }
        }
    }

    private static Equilibration ScalingOf(Matrix<T>[] coefficients, SolverSettings settings) =>
        settings.Balance ? Equilibration.Of(coefficients, settings.Watch) : Equilibration.None(coefficients[0].Rows);

    private static PencilSolution<T> Solution(Linearization<T> pencil, QzForm<T> form)
    {
        ComplexPair<T>[] values = Array.ConvertAll(form.Finite, k => form.Values[k].Quotient(pencil.Exponent));
        return new(values, form.Infinite, pencil.NormalRank(form.NormalRank));
    }

    /// <summary>
    /// Scaling back can magnify the errors of a vector. Those that it spoiled are replaced by inverse iteration on the form of
    /// the unscaled problem, while the eigenvalues keep the accuracy that the scaling gave them.
    /// </summary>
    private static void Repair(
        Matrix<T>[] coefficients, PolynomialResiduals<T> residuals, ComplexPair<T>[] values, MeasuredVectors<T> vectors,
        SolverSettings settings)
    {
        int n = coefficients[0].Rows;
        T tolerance = VectorRepair<T>.Tolerance(n, T.One);
        if (Scalar<T>.LessOrEqual(vectors.Worst(..), tolerance))
        {
            return;
        }

        var pencil = new Linearization<T>(coefficients, Equilibration.None(n));
        PencilView<T> form = QzForm<T>.Plain(pencil.A, pencil.B, settings);
        RepairSide(form, vectors.Right, vectors.BackwardErrors, Op.None, pencil.ToRight);
        RepairSide(form.Flip(), vectors.Left, vectors.LeftErrors, Op.Adjoint, pencil.ToLeft);

        void RepairSide(PencilView<T> view, Matrix<T> side, T[] errors, Op op, Action<MatrixView<T>, MatrixView<T>> extract)
        {
            var random = new Random(0);
            foreach (Range columns in PackedVectors.Columns(values))
            {
                ComplexPair<T> lambda = values[columns.Start];
                var value = PencilValue<T>.FromQuotient(op == Op.None ? lambda : lambda.Conjugate(), -pencil.Exponent);
                for (int attempt = 0; attempt < Attempts && Scalar<T>.Less(tolerance, errors[columns.Start]); attempt++)
                {
                    settings.Watch.Check();
                    var candidate = new Matrix<T>(n, PackedVectors.Width(lambda));
                    extract(PencilVectors.NearNull(view, value, candidate.Columns, random), candidate);
                    T error = residuals.BackwardErrors(values[columns], candidate, op)[0];
                    if (Scalar<T>.Less(error, errors[columns.Start]))
                    {
                        candidate.View.CopyTo(side[.., columns]);
                        errors.AsSpan(columns).Fill(error);
                    }
                }
            }
        }
    }
}
