using Long = Eigen.Exact.BigFloat<Eigen.Exact.Bits256>;
using Size = Eigen.Exact.BigFloat<Eigen.Exact.Bits64>;

namespace Eigen.Exact;

/// <summary>
/// Stands in for an exact run whose numbers are too long. Which pivots are zero is known from the primes, so a run in high
/// precision can be told its blocks. A pivot counts once two such runs, one twice as precise as the other, agree on it.
/// </summary>
/// <param name="a">The exact matrix.</param>
/// <param name="right">The exact right vector.</param>
/// <param name="left">The exact left vector.</param>
/// <param name="options">The variant, the form and the plan of the blocks.</param>
/// <param name="pivots">Says which pivots of a block to measure, and how.</param>
internal sealed class PreciseLanczos<T>(SparseMatrix<T> a, T[] right, T[] left, LanczosOptions<T> options, ExactPivots pivots)
    where T : INumberBase<T>
{
    // For each precision, in multiplications of words: about a second.
    private const double Budget = 5e8;

    // If the shorter run has this many bits right, the longer one has hundreds.
    private const int AgreeingBits = 20;

    /// <summary>The checked pivots up to some step, and H if they reach that far.</summary>
    public (List<(int Step, int BlockStart, Size Value)> Pivots, Func<Matrix<ComplexNumber<Long>>>? H) Run(int steps, Watch watch)
    {
        Func<int, Watch, Attempt>[] ladder = [In<Bits256>, In<Bits512>, In<Bits1024>, In<Bits2048>, In<Bits4096>];
        List<(int Step, int BlockStart, Size Value)> agreed = [];
        Attempt shorter = ladder[0](Affordable(steps, 512), watch);
        for (int rung = 1; rung < ladder.Length && Affordable(steps, 256 << rung) > agreed.LastOrDefault().Step; rung++)
        {
            Attempt longer = ladder[rung](Affordable(steps, 256 << rung), watch);
            var both = shorter.Pivots.Zip(longer.Pivots).TakeWhile(pair =>
                Size.Abs(pair.First.Value - pair.Second.Value) < Scalar<Size>.ScaleB(pair.Second.Value, -AgreeingBits));
            (agreed, shorter) = (both.Count() > agreed.Count ? [.. both.Select(pair => pair.Second)] : agreed, longer);
            if (agreed.LastOrDefault().Step >= steps)
            {
                return (agreed, longer.H);
            }
        }

        return (agreed, null);
    }

    /// <summary>A step takes two products with A and about a dozen operations on vectors, each with a fixed overhead.</summary>
    private int Affordable(int steps, int bits) => (int)Math.Min(
        steps, Budget / ((2.0 * a.NonzeroCount + 12.0 * a.Rows) * (16 + bits * bits / 4096.0) * (Scalar<T>.IsComplex ? 4 : 1)));

    private Attempt In<TBits>(int steps, Watch watch)
        where TBits : unmanaged, IBits =>
        Scalar<T>.IsComplex ? Follow<ComplexNumber<BigFloat<TBits>>>(steps, watch) : Follow<BigFloat<TBits>>(steps, watch);

    private Attempt Follow<TLong>(int steps, Watch watch)
        where TLong : INumberBase<TLong>
    {
        // The plan makes every decision, so all the checks of a run that rounds are off.
        LanczosProcess<TLong> run = Lanczos.Start<TLong>(
            a.To<TLong>(), Array.ConvertAll(right, Scalar<TLong>.From), Array.ConvertAll(left, Scalar<TLong>.From), new()
            {
                Variant = options.Variant,
                Form = options.Form?.Entries().To<TLong>(),
                Plan = options.Plan,
                MaxBlockSize = options.MaxBlockSize,
                KeepBases = false,
                GrowthBound = double.PositiveInfinity,
                CancellationBound = double.PositiveInfinity,
                InvarianceTolerance = 0,
                CancellationToken = watch.Token,
            });
        List<(int, int, Size)> found = [];
        try
        {
            while (run.Dimension < steps && run.Step())
            {
                found.AddRange(pivots.OfLastBlock(run));
            }
        }
        catch (ArithmeticException)
        {
            // A pivot has vanished in this precision. Those before it stand, and a longer run may go further.
        }

        return new(found, () => run.H.To<ComplexNumber<Long>>());
    }

    private sealed record Attempt(List<(int Step, int BlockStart, Size Value)> Pivots, Func<Matrix<ComplexNumber<Long>>> H);
}
