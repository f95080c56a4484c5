using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;
using Size = Eigen.Exact.BigFloat<Eigen.Exact.Bits64>;

namespace Eigen.Exact;

/// <summary>
/// The truth about one problem: all of its degree indices, and what the checks of a run that rounds would have measured without
/// rounding. That comes from an exact run while it stays affordable, and then from <see cref="PreciseLanczos{T}"/>.
/// </summary>
internal sealed class ExactPivots
{
    /// <summary>In multiplications of words. It covers a dense matrix of order 50 with entries of two digits.</summary>
    public const double Budget = 1e8;

    // The exact run stops at a look-ahead block of this size, since the cost of a block grows with a high power of its size.
    private const int LongestBlock = 64;

    private readonly Dictionary<int, (int BlockStart, Size Value)> _pivots = [];

    // The steps whose check measured the corner of the block, and not its smallest singular value.
    private readonly HashSet<int> _corners;

    // The degree indices at which the checks closed no block, though a later one follows.
    private readonly HashSet<int> _passed;

    private ExactPivots(DegreeProfile profile, HashSet<int> corners, HashSet<int> passed) =>
        (Profile, _corners, _passed) = (profile, corners, passed);

    public DegreeProfile Profile { get; }

    /// <summary>
    /// The H of the exact run after some steps, to 256 bits; or null if it has none, or that would take too long.
    /// </summary>
    public Func<int, Watch, Matrix<ComplexNumber<Long>>?> H { get; private set; } = (_, _) => null;

    /// <summary>The pivot of a step, or null if no run got there.</summary>
    public Size? At(int step) =>
        !Profile.IsIndex(step) ? Size.Zero : _pivots.TryGetValue(step, out var pivot) ? pivot.Value : null;

    /// <summary>
    /// The pivot of a degree index, if it is known for the block that follows the first <paramref name="start"/> vectors.
    /// </summary>
    public Size? InBlock(int start, int step) =>
        _pivots.TryGetValue(step, out var pivot) && pivot.BlockStart == start ? pivot.Value : null;

    /// <summary>
    /// Runs one step past the <paramref name="checks"/>, or on while there is something to prove, within the budget.
    /// </summary>
    public static ExactPivots Of<T, TRun>(
        SparseMatrix<T> a, T[] right, T[] left, LanczosOptions<T> options, IReadOnlyList<LanczosCheck<TRun>> checks,
        double budget, Watch watch)
        where T : INumberBase<T>
        where TRun : INumberBase<TRun>
    {
        DegreeProfile profile = ExactLanczos.Profile(a, right, left, options, watch.Stage(0, 0.2));
        var truth = new ExactPivots(
            profile,
            [.. checks.Where(check => check.IsCorner).Select(check => check.Step)],
            [.. profile.DegreeIndices.Where(
                step => step < Math.Min(checks.Count, profile.Dimension) && !checks[step - 1].ClosesBlock)]);

        // With nothing left to prove, an exact run only gives pivots, and high precision soon gives those faster.
        budget = profile.IsProved ? budget / 16 : budget;
        int wanted = Math.Min(checks.Count + 1, profile.Dimension);
        options = options with { KeepBases = false, MaxBlockSize = LongestBlock };
        LookAheadPlan plan = truth.Plan();
        var precise = new PreciseLanczos<T>(a, right, left, options with { Plan = plan }, truth);
        truth.H = (steps, stage) => plan.Ends.Contains(steps) ? precise.Run(steps, stage).H?.Invoke() : null;
        int last = profile.DegreeIndices.LastOrDefault(step => step <= wanted);
        try
        {
            if (truth._passed.Count > 0)
            {
                LanczosProcess<T> follower = Lanczos.Start(a, right, left, options with { Plan = plan });
                budget -= truth.Record(follower, () => follower.Dimension < wanted, plan, a, budget, watch.Silent);
                wanted = follower.Dimension < wanted ? wanted : 0;
            }

            // Only a run that chooses its own blocks proves where the degree indices are. Its blocks are also shorter, so the
            // budget may take it further.
            LanczosProcess<T> run = Lanczos.Start(a, right, left, options);
            truth.Record(run, () => run.Dimension < wanted || !profile.IsProved, null, a, budget, watch.Stage(0.2, 0.8));
            profile.Confirm(run);
        }
        catch (LimitExceededException)
        {
            // The numbers outgrew Limits.ExactBits. That ends the exact runs, just as the budget does.
        }

        // A pivot that an exact run has found stays, unless it belongs to a shorter block than the planned one.
        bool isMissing = profile.DegreeIndices.Any(step => step <= last && truth.At(step) is null);
        foreach ((int step, int start, Size value) in isMissing ? precise.Run(last, watch).Pivots : [])
        {
            truth._pivots[step] = (start, truth.InBlock(start, step) ?? value);
        }

        watch.Report(1, 1);
        return truth;
    }

    /// <summary>The pivot at each degree index in the block that a run has just closed.</summary>
    public IEnumerable<(int Step, int BlockStart, Size Value)> OfLastBlock<T>(LanczosProcess<T> run)
        where T : INumberBase<T>
    {
        DiagonalBlock<T> block = run.Blocks.Last!;
        return Enumerable.Range(block.Start + 1, block.Size).Where(Profile.IsIndex)
            .Select(step => (step, block.Start, Pivot(run, block, step)));
    }

    private LookAheadPlan Plan() => new(
        Ends: Profile.DegreeIndices.Except(_passed).ToHashSet(),
        Waits: Enumerable.Range(1, Profile.Dimension).Except(Profile.DegreeIndices).Concat(_passed.Intersect(_corners))
            .ToHashSet());

    /// <summary>Takes steps and notes their pivots. Returns the work spent.</summary>
    private double Record<T>(
        LanczosProcess<T> run, Func<bool> goesOn, LookAheadPlan? plan, SparseMatrix<T> a, double budget, Watch watch)
        where T : INumberBase<T>
    {
        double weight = Scalar<T>.IsComplex ? 64 : 1, work = 0,
        growth = plan is null ? 0 : Words(a.Triplets().Select(entry => entry.Value));
        while (goesOn() && weight * PlannedElimination() is var elimination && work + elimination < budget && run.Step())
        {
            DiagonalBlock<T> block = run.Blocks.Last!;
            foreach ((int step, int start, Size value) in _passed.Contains(block.Start) ? [] : OfLastBlock(run))
            {
                _pivots.TryAdd(step, (start, value));
            }

            double words = ResidualWords();
            work += elimination + weight * block.Size * (a.Rows * words * words + a.NonzeroCount * (words + 16));
            watch.Report((int)Math.Min(100, 100 * Math.Max(work / budget, (double)run.Dimension / run.MaxSteps)), 100);
        }

        return work;

        double ResidualWords() => Words<T>([.. run.Right[run.Dimension], .. run.Left[run.Dimension]]);

        // A block that holds several degree indices is full. Its numbers lengthen with every vector, and again with every row
        // eliminated.
        double PlannedElimination() =>
            plan?.Ends.Where(end => end > run.Dimension).Min() is int end && Profile.BlockStart(end) > run.Dimension
            ? Math.Pow(end - run.Dimension, 7) * Math.Pow((ResidualWords() + (end - run.Dimension) * growth) / 4, 2)
            : 0;
    }

    /// <summary>
    /// For vectors of length 1, the top right entry or σ_min of a block up to a step. As 1/‖D⁻¹‖ the latter keeps its digits
    /// however small it is.
    /// </summary>
    private Size Pivot<T>(LanczosProcess<T> run, DiagonalBlock<T> block, int step)
        where T : INumberBase<T>
    {
        int size = step - block.Start;
        if (_corners.Contains(step))
        {
            return Length([block.D[0, size - 1]]) / (Length(run.Left[block.Start]) * Length(run.Right[step - 1]));
        }

        Size[] right = Lengths(run.Right), left = Lengths(run.Left);
        Matrix<ComplexNumber<Size>> inverse = block.D[..size, ..size].ToMatrix().Inverse().To<ComplexNumber<Size>>();
        return 1 / Matrix.Create(size, size, (i, j) => inverse[i, j] * (right[i] * left[j])).SingularValues()[0].Real;

        Size[] Lengths(KrylovBasis<T> basis) => [.. Enumerable.Range(block.Start, size).Select(j => Length(basis[j]))];

        static Size Length(Span<T> x) =>
            Kernel.Norm<ComplexNumber<Size>>(Array.ConvertAll(x.ToArray(), Scalar<ComplexNumber<Size>>.From)).Real;
    }

    /// <summary>The length of the longest of some numbers.</summary>
    private static double Words<T>(IEnumerable<T> numbers)
        where T : INumberBase<T> => 1 + numbers.Select(Scalar<ComplexNumber<Rational>>.From).Append(Rational.One)
            .Max(z => Math.Max(z.Real.Numerator.GetBitLength(), z.Imaginary.Numerator.GetBitLength())
                + z.Real.Denominator.GetBitLength()) / 64.0;
}
