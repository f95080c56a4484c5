using Size = Eigen.Exact.BigFloat<Eigen.Exact.Bits64>;

namespace Eigen.Exact;

/// <summary>The truth about one problem: all of its degree indices, and its pivots for as long as an exact run stays affordable.</summary>
internal sealed class ExactPivots
{
    /// <summary>In multiplications of words. It covers a dense matrix of order 50 with entries of two digits.</summary>
    public const double Budget = 1e8;

    private const int LongestBlock = 64;

    private readonly Dictionary<int, (Size Smallest, Size Corner)> _pivots = [];

    private ExactPivots(DegreeProfile profile) => Profile = profile;

    public DegreeProfile Profile { get; }

    /// <summary>What a check measured, for the exact vectors of its step; or null if the exact run did not get there.</summary>
    public Size? Beside<T>(LanczosCheck<T> check)
        where T : INumberBase<T> => !Profile.IsIndex(check.Step) ? Size.Zero
            : !_pivots.TryGetValue(check.Step, out (Size Smallest, Size Corner) pivot) ? null
            : check.IsCorner ? pivot.Corner : pivot.Smallest;

    /// <summary>Runs as far as the <paramref name="wanted"/> pivots, or on while there is something to prove, within the budget.</summary>
    public static ExactPivots Of<T>(SparseMatrix<T> a, T[] right, T[] left, LanczosOptions<T> options, int wanted, double budget, Watch watch)
        where T : INumberBase<T>
    {
        var truth = new ExactPivots(ExactLanczos.Profile(a, right, left, options, watch.Stage(0, 0.2)));
        LanczosProcess<T> run = Lanczos.Start(a, right, left, options with { KeepBases = false, MaxBlockSize = LongestBlock });
        try
        {
            for (double work = 0; work < budget && (run.Dimension < wanted || !truth.Profile.IsProved) && run.Step();)
            {
                DiagonalBlock<T> block = run.Blocks.Last!;
                truth._pivots[block.End] = Pivot(run, block);
                double words = 1 + Math.Max(Bits(run.Right[block.End]), Bits(run.Left[block.End])) / 64.0;
                work += block.Size * (a.Rows * words * words + a.NonzeroCount * (words + 16)) * (Scalar<T>.IsComplex ? 64 : 1);
                watch.Stage(0.2, 1).Report((int)Math.Min(100, 100 * Math.Max(work / budget, (double)run.Dimension / run.MaxSteps)), 100);
            }

            truth.Profile.Confirm(run);
        }
        catch (LimitExceededException)
        {
            // The numbers outgrew Limits.ExactBits before the budget ran out. The remaining pivots are unknown, as they would be then.
        }

        return truth;
    }

    /// <summary>For vectors of length 1, σ_min(D) and the top right entry. As 1/‖D⁻¹‖ the first keeps its digits however small it is.</summary>
    private static (Size Smallest, Size Corner) Pivot<T>(LanczosProcess<T> run, DiagonalBlock<T> block)
        where T : INumberBase<T>
    {
        Size[] right = Lengths(run.Right), left = Lengths(run.Left);
        Matrix<ComplexNumber<Size>> inverse = block.D.Inverse().To<ComplexNumber<Size>>();
        return (
            1 / Matrix.Create(block.Size, block.Size, (i, j) => inverse[i, j] * (right[i] * left[j])).SingularValues()[0].Real,
            Kernel.Norm<ComplexNumber<Size>>(Rounded([block.D[0, block.Size - 1]])).Real / (left[0] * right[^1]));

        Size[] Lengths(KrylovBasis<T> basis) =>
            [.. Enumerable.Range(block.Start, block.Size).Select(j => Kernel.Norm<ComplexNumber<Size>>(Rounded(basis[j])).Real)];

        static ComplexNumber<Size>[] Rounded(Span<T> x) => Array.ConvertAll(x.ToArray(), Scalar<ComplexNumber<Size>>.From);
    }

    private static long Bits<T>(Span<T> x)
        where T : INumberBase<T> => x.ToArray().Select(Scalar<ComplexNumber<Rational>>.From)
            .Max(z => Math.Max(z.Real.Numerator.GetBitLength(), z.Imaginary.Numerator.GetBitLength()) + z.Real.Denominator.GetBitLength());
}
