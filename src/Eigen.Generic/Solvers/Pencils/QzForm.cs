namespace Eigen.Generic;

/// <summary>
/// The generalised Schur form of a pencil whose entries are at most near 1, found in three stages: a permutation isolates what it
/// can, the staircase takes out what is infinite, singular or zero, and QZ solves the core that remains.
/// </summary>
/// <param name="View">The form. Without Q and Z, only its diagonal blocks are right.</param>
/// <param name="Values">The eigenvalue of each diagonal position.</param>
/// <param name="Infinite">The number of infinite eigenvalues.</param>
/// <param name="NormalRank">The rank of A − λB for all but a few λ.</param>
internal sealed record QzForm<T>(PencilView<T> View, PencilValue<T>[] Values, int Infinite, int NormalRank)
    where T : INumberBase<T>
{
    // The shares of the time after the staircase and after the reduction, for progress reports.
    private const double StaircaseShare = 0.05, ReductionShare = 0.45;

    /// <summary>The positions of the finite eigenvalues.</summary>
    public int[] Finite => [.. Enumerable.Range(0, Values.Length).Where(k => Values[k].IsFinite)];

    /// <param name="a">A, which is left alone.</param>
    /// <param name="b">B, likewise.</param>
    /// <param name="gathers">Whether the whole form is wanted, with Q and Z.</param>
    /// <param name="settings">The limit on the steps, and cancellation and progress.</param>
    /// <param name="shortcut">
    /// For values alone, a quicker way to those of the core. It may return null, and must leave the core alone if it does.
    /// </param>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    public static QzForm<T> Of(
        Matrix<T> a, Matrix<T> b, bool gathers, SolverSettings settings, Func<PencilView<T>, PencilValue<T>[]?>? shortcut = null)
    {
        // In a singular pencil, the quotient of two isolated entries need not be an eigenvalue.
        return Solve(Isolation.Of(a, b)) ?? Solve(Isolation.None(a.Rows))!;

        QzForm<T>? Solve(Isolation isolation)
        {
            (int[] rows, int[] columns, int low, int high) = isolation;
            PencilView<T> form = Permuted(a, b, rows, columns, gathers);
            Staircase<T> steps =
                Within(form, low, high, centre => new Staircase<T>(centre, settings.Watch.Stage(0, StaircaseShare)));
            if (steps.Nullity > 0 && high - low < a.Rows)
            {
                return null;
            }

            (low, high) = (low + steps.Low, low + steps.High);
            PencilValue<T>[]? found = low < high ? shortcut?.Invoke(Part(form, low, high)) : null;
            if (found is null)
            {
                Within(form, low, high, core => Iterate(core, settings));
            }

            PencilValue<T>[] values = [.. Part(form, 0, low).Values(), .. found ?? Part(form, low, high).Values(),
                .. Part(form, high, a.Rows).Values()];
            int infinite = steps.Nullity == 0
                ? values.Count(value => !value.IsFinite)
                : steps.Infinite + values[low..high].Count(value => !value.IsFinite);
            return new(form, values, infinite, a.Rows - steps.Nullity);
        }
    }

    /// <summary>
    /// The form by QZ alone. No rank is decided, so it is always that of a pencil within rounding errors of this one.
    /// </summary>
    public static PencilView<T> Plain(Matrix<T> a, Matrix<T> b, SolverSettings settings)
    {
        var form = PencilView<T>.Of(a.Clone(), b.Clone(), gathers: true);
        Within(form, 0, form.Order, whole => Iterate(whole, settings));
        return form;
    }

    private static PencilView<T> Part(PencilView<T> form, int low, int high) =>
        PencilView<T>.Of(form.A[low..high, low..high], form.B[low..high, low..high], gathers: false);

    private static PencilView<T> Permuted(Matrix<T> a, Matrix<T> b, int[] rows, int[] columns, bool gathers)
    {
        var form = PencilView<T>.Of(a.Clone(), b.Clone(), gathers);
        Permute(form, rows, columns);
        return form;
    }

    /// <summary>Puts row <c>rows[k]</c> and column <c>columns[k]</c> in place k.</summary>
    private static void Permute(PencilView<T> form, int[] rows, int[] columns)
    {
        foreach (MatrixView<T> m in (ReadOnlySpan<MatrixView<T>>)[form.A, form.B])
        {
            Permutations.GatherColumns(m, columns);
            var copy = new T[m.Rows];
            for (int j = 0; j < m.Columns; j++)
            {
                Span<T> column = m.Column(j);
                column.CopyTo(copy);
                for (int i = 0; i < column.Length; i++)
                {
                    column[i] = copy[rows[i]];
                }
            }
        }

        Permutations.GatherColumns(form.Q, rows);
        Permutations.GatherColumns(form.Z, columns);
    }

    /// <summary>Transforms one diagonal block, scaled to norms near 1, and then brings the rest of the form up to date.</summary>
    private static TResult Within<TResult>(PencilView<T> form, int low, int high, Func<PencilView<T>, TResult> transform)
    {
        bool isWhole = high - low == form.Order;
        PencilView<T> block = isWhole
            ? form
            : PencilView<T>.Of(form.A[low..high, low..high], form.B[low..high, low..high], form.Gathers);
        (int ofA, int ofB) = (Scaling.Normalize(block.A), Scaling.Normalize(block.B));
        TResult result = transform(block);
        Scaling.Apply(block.A, ofA);
        Scaling.Apply(block.B, ofB);
        if (!isWhole && form.Gathers && low < high)
        {
            form.Complete(block.Q, block.Z, low, low, high);
        }

        return result;
    }

    private static bool Iterate(PencilView<T> core, SolverSettings settings)
    {
        // QZ keeps the small rows and columns of its triangular matrix, if they come last, and loses those of the Hessenberg one.
        // So the matrix that is more steeply graded takes the place of B.
        LineSizes ofA = new(core.A), ofB = new(core.B);
        bool reverses = ofA.IsGraded && ofA.Span > ofB.Span;
        if ((reverses ? ofA : ofB) is { IsGraded: true } sizes)
        {
            Permute(core, Decreasing(sizes.Rows), Decreasing(sizes.Columns));
        }

        Scaling.Apply(core.A, PencilView<T>.Lift);
        Scaling.Apply(core.B, PencilView<T>.Lift);
        Reduce(reverses ? core.Reversed : core, settings);
        for (int k = 0; reverses && k + 1 < core.Order; k++)
        {
            core.Standardize(k);
        }

        Scaling.Apply(core.A, -PencilView<T>.Lift);
        Scaling.Apply(core.B, -PencilView<T>.Lift);
        return true;

        static int[] Decreasing(T[] sizes) => Permutations.Sorting(sizes.Length, (i, j) => Scalar<T>.Compare(sizes[j], sizes[i]));
    }

    private static void Reduce(PencilView<T> core, SolverSettings settings)
    {
        HessenbergTriangular.Triangularize(core, settings.Watch);
        HessenbergTriangular.Reduce(core, core.Order, settings.Watch.Stage(StaircaseShare, ReductionShare));
        int limit = settings.MaxIterations ?? Deflation.MaxIterations<T>();
        int failed = new QzIteration<T>(core, limit, QzIteration<T>.DefaultTuning, settings.Watch.Stage(ReductionShare, 1)).Run();
        if (failed > 0)
        {
            throw new ConvergenceException(
                $"The QZ iteration reached its limit in {Scalar<T>.Name} with {failed} eigenvalues still to find. "
                + "Raise MaxIterations, or use a type with more precision.");
        }
    }

    /// <summary>The largest entry of each row and each column of a matrix.</summary>
    private readonly struct LineSizes
    {
        public LineSizes(MatrixView<T> m)
        {
            (Rows, Columns) = ([.. Enumerable.Repeat(T.Zero, m.Rows)], new T[m.Rows]);
            for (int j = 0; j < m.Columns; j++)
            {
                Span<T> column = m.Column(j);
                Columns[j] = Kernel.MaxAbs<T>(column);
                for (int i = 0; i < column.Length; i++)
                {
                    Rows[i] = Scalar<T>.Max(Rows[i], Scalar<T>.LargerPart(column[i]));
                }
            }
        }

        public T[] Rows { get; }

        public T[] Columns { get; }

        public bool IsGraded => Grading.IsGraded<T>(Rows, Grade.Mild) || Grading.IsGraded<T>(Columns, Grade.Mild);

        /// <summary>How many digits the smallest lies below 1.</summary>
        public int Span => -Rows.Concat(Columns).Select(Scaling.Exponent).DefaultIfEmpty().Min();
    }
}
