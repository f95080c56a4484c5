namespace Eigen.Generic;

/// <summary>
/// Eigenvalues by LGR or RSL with their lost digits recovered. The iteration supplies starting values only; they are polished
/// against the matrix it began with, and accepted only if they pass a check that does not depend on the iteration.
/// </summary>
/// <param name="restarted">RSL in place of LGR.</param>
/// <param name="watch">Cancellation and progress.</param>
internal sealed class PolishedLgr<T>(bool restarted, Watch watch)
    where T : INumberBase<T>
{
    // Attempts are numbered from 0, and the number is also the seed. InDouble numbers the attempt that starts from the
    // eigenvalues in double. Counting the rows that remain takes O(n) operations, so progress is reported only now and then.
    private const int InDouble = -1, Attempts = 3, StepsPerReport = 16;

    /// <summary>The eigenvalues of the parts that passed the check.</summary>
    public List<ComplexPair<T>> Found { get; } = [];

    /// <summary>Refuses eigenvalues so ill-conditioned that the check could not tell if one of them were missing.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Lets a longer type first try the eigenvalues of a tridiagonal matrix in double, so that it only has to polish.
    /// </summary>
    public bool StartsInDouble { get; init; }

    /// <summary>
    /// A matrix with the same eigenvalues whose opposite entries have one size. Only their products matter, and this form is
    /// the least sensitive to rounding.
    /// </summary>
    public static Tridiagonal<T> Equilibrated(Tridiagonal<T> a)
    {
        T[] means = [.. Enumerable.Range(0, a.Lower.Length).Select(i => Scaling.GeometricMean(a.Lower[i], a.Upper[i]))];
        return new(
            means, a.Diagonal, [.. means.Select((mean, i) => mean * Scalar<T>.Phase(a.Lower[i]) * Scalar<T>.Phase(a.Upper[i]))]);
    }

    /// <summary>Finds the eigenvalues of a tridiagonal matrix in O(n²) time and O(n) memory, or returns false.</summary>
    public bool Solve(Tridiagonal<T> a) => SolveParts(Band<T>.From(Equilibrated(a)));

    /// <summary>Finds the eigenvalues of a Hessenberg matrix, or returns false.</summary>
    public bool Solve(MatrixView<T> h)
    {
        int[] rowEnds = new int[h.Rows];
        for (int i = 0; i < h.Rows; i++)
        {
            int last = Enumerable.Range(i, h.Rows - i).LastOrDefault(j => !T.IsZero(h[i, j]), i);
            rowEnds[i] = Math.Max(Math.Min(h.Rows, i + 2), Math.Max(last + 1, i > 0 ? rowEnds[i - 1] : 0));
        }

        return SolveParts(Band<T>.Create(h.Rows, 1, i => rowEnds[i], (i, j) => h[i, j]));
    }

    private bool SolveParts(Band<T> h)
    {
        int n = h.Order, exponent = Scaling.Exponent(h.MaxAbs());
        Band<T> unit = h.Map(x => Scalar<T>.ScaleB(x, -exponent));
        bool solved = true;
        for (int start = 0, end = 1; end <= n; end++)
        {
            if (end == n || Deflation.IsNegligible(unit[end, end - 1], unit[end - 1, end - 1], unit[end, end], stalls: 0))
            {
                solved &= SolveUnreduced(h.Block(start, end), watch.Stage((double)start / n, (double)end / n));
                start = end;
            }
        }

        return solved;
    }

    private bool SolveUnreduced(Band<T> h, Watch stage)
    {
        int exponent = Scaling.Exponent(h.MaxAbs());
        h = h.Map(x => Scalar<T>.ScaleB(x, -exponent));

        // Starting values in T have about half its digits, so those from double pay once T is half as long again as double.
        int first = StartsInDouble && Scalar<T>.Precision > 3 * Scalar<double>.Precision / 2 ? InDouble : 0;
        for (int attempt = first; attempt < Attempts; attempt++)
        {
            if (Attempt(h, attempt, attempt == first ? stage : stage.Silent) is { } values)
            {
                ComplexPair<T>.Restore(values, exponent);
                Found.AddRange(values);
                stage.Report(1, 1);
                return true;
            }
        }

        return false;
    }

    /// <summary>One run from the starting vectors of one seed. An overflow on the way is a failure like any other.</summary>
    private ComplexPair<T>[]? Attempt(Band<T> h, int seed, Watch stage)
    {
        if (h.Order == 1)
        {
            return [h[0, 0]];
        }

        try
        {
            ComplexPair<T>[] z = seed != InDouble ? StartingValues(h, seed, stage.Stage(0, 0.8))
                : Scalar<T>.IsComplex ? ValuesIn<Complex>(h, stage.Silent) : ValuesIn<double>(h, stage.Silent);

            // Evaluating p commits about four rounding errors in each entry, so no smaller backward error can be recognised.
            T tolerance = Scalar<T>.FromInt(4) * Scalar<T>.Epsilon * Size(h, z);
            ICharacteristic<T> p = h.IsTridiagonal && ThreeTermRecurrence<T>.Fits
                ? new ThreeTermRecurrence<T>(h)
                : new Hyman<T>(h);
            var polish = new EhrlichAberth<T>(p, z, tolerance);

            // Polishing converges slowly into a large cluster, and a new attempt with better starting values is cheaper. So every
            // attempt but the last gets only 8 or 16 evaluations a root, where 2 or 3 are usual, and 16 a bit for multiple roots.
            long budget = seed == Attempts - 1 && !Strict
                ? long.MaxValue
                : (seed > 0 ? 16L : 8L) * h.Order + 16L * Scalar<T>.Precision;
            return polish.Run(stage.Stage(seed == InDouble ? 0 : 0.8, 1), budget)
                && IsComplete(h, z, tolerance, polish.Uncertainty) ? z : null;
        }
        catch (ArithmeticException)
        {
            return null;
        }
        catch (LimitExceededException) when (seed < Attempts - 1)
        {
            // A long look-ahead has widened the band beyond the limit. Other starting vectors will most likely avoid it.
            return null;
        }
    }

    /// <summary>
    /// The eigenvalues of a tridiagonal matrix that is rounded to a shorter type, with conjugates side by side.
    /// </summary>
    private static ComplexPair<T>[] ValuesIn<TShort>(Band<T> h, Watch stage)
        where TShort : INumberBase<TShort>
    {
        var solver = new PolishedLgr<TShort>(restarted: false, stage) { Strict = true };
        return solver.SolveParts(Band<TShort>.Create(h.Order, 1, i => i + 2, (i, j) => Scalar<TShort>.From(h[i, j])))
            ? [.. solver.Found.Where(z => !z.Mirror.StartsPair)
                .Select(z => new ComplexPair<T>(Scalar<T>.From(z.X), Scalar<T>.From(z.Y)))
                .SelectMany(z => z.StartsPair ? new[] { z, z.Mirror } : [z])]
            : throw new ConvergenceException($"{Scalar<TShort>.Name} gives no starting values.");
    }

    private ComplexPair<T>[] StartingValues(Band<T> h, int seed, Watch stage)
    {
        // Cutting a coupling of size δ moves a simple eigenvalue by about δ², and RSL cannot get far below √ε in any case.
        // In a cluster the move is δ itself, so the second attempt cuts only what is below ε.
        T root = Scalar<T>.Sqrt(Scalar<T>.Epsilon), quarter = Scalar<T>.Sqrt(root);
        var process =
            new LgrProcess<T>(h, new(LgrForm.Rough, restarted, quarter, seed == 1 ? Scalar<T>.Epsilon : root, seed, stage));
        while (process.Deflate())
        {
            if (process.Steps % StepsPerReport == 0)
            {
                stage.Report(h.Order - process.Remaining, h.Order);
            }

            process.Step(newVectors: seed > 0 && process.Steps == 0);
        }

        // No eigenvalue is larger than the row sums, which this bounds. A larger value is useless as a start and could make the
        // polynomial overflow, so it is moved to size ½.
        T radius = Scalar<T>.FromInt(2 * h.UsedWidth + 2) * h.MaxAbs();
        return [.. process.Eigenvalues().Select(z => Scalar<T>.Less(radius, z.Size) ? z.DivideBy(Scalar<T>.Two * z.Size) : z)];
    }

    /// <summary>An estimate of ‖H‖₂ from below: the larger of the largest entry and the spectral radius.</summary>
    private static T Size(Band<T> h, ComplexPair<T>[] z) => Scalar<T>.Max(
        h.MaxAbs(),
        Scalar<T>.Min(z.Select(x => x.Size).Aggregate(Scalar<T>.Max), Scalar<T>.FromInt(h.UsedWidth + 2) * h.MaxAbs()));

    /// <summary>
    /// Every value is by now an eigenvalue of a matrix within the tolerance of H, but one eigenvalue might have been found twice
    /// and another missed. That would upset Σz = tr H or Σz² = tr H² by the distance between the two, so both are checked.
    /// </summary>
    private bool IsComplete(Band<T> h, ComplexPair<T>[] z, T tolerance, T uncertainty)
    {
        IEnumerable<int> rows = Enumerable.Range(0, z.Length);
        ComplexPair<T> first = Sum(rows.Select(i => z[i] - h[i, i]));
        ComplexPair<T> second = Sum(
            rows.Select(i => z[i] * z[i] - h[i, i] * h[i, i] - (i == 0 ? T.Zero : Scalar<T>.Two * h[i, i - 1] * h[i - 1, i])));

        // Errors of either sign mostly cancel in the sum, so a quarter of n tolerances is ample. The uncertainty is known only to
        // a factor of 4. An error δ in z is one of 2zδ in z², and the measure |re| + |im| may double that.
        T slack = Scalar<T>.FromInt(2 + z.Length / 4) * tolerance + Scalar<T>.FromInt(4) * uncertainty;
        return Scalar<T>.LessOrEqual(first.Size, slack)
            && Scalar<T>.LessOrEqual(second.Size, Scalar<T>.FromInt(4) * Size(h, z) * slack)
            && (!Strict || Scalar<T>.LessOrEqual(uncertainty * uncertainty, Scalar<T>.Sqrt(Scalar<T>.Epsilon)));
    }

    /// <summary>A sum with Kahan's compensation, since the partial sums may be n times as large as the terms.</summary>
    private static ComplexPair<T> Sum(IEnumerable<ComplexPair<T>> terms)
    {
        ComplexPair<T> sum = T.Zero, lost = T.Zero;
        foreach (ComplexPair<T> term in terms)
        {
            ComplexPair<T> next = sum + (term + lost);
            (lost, sum) = (term + lost - (next - sum), next);
        }

        return sum + lost;
    }
}
