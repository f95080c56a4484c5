namespace Eigen.Exact;

/// <summary>
/// Accurate eigenvalues first, and then eigenvectors in the shortest arithmetic whose errors are small beside the gaps between
/// those eigenvalues.
/// </summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TResult">The real type of the result.</typeparam>
internal sealed class VectorClimb<T, TResult>(Matrix<T> a, AccuracyProblem[] problems, AccuracyGoal<TResult> goal, Climb climb)
    : INumberJob<(AccurateEigensystem<TResult> System, bool IsAccurate)?>
    where T : INumberBase<T>
    where TResult : INumber<TResult>
{
    /// <summary>
    /// A defective eigenvalue is found to this many more bits than the goal. Singular values of A − λI that lie halfway between
    /// count as zero.
    /// </summary>
    private const int ShiftBits = 40;

    private readonly ScaledEntries<T> _entries = new(Block<T>.Whole(a));
    private AccurateSpectrum<TResult> _spectrum = null!;
    private Disc[]? _shifts;
    private Watch _watch;

    public AccurateEigensystem<TResult> Run()
    {
        _spectrum = goal.Spectrum(climb.Run(problems, goal.Bits, goal.Bits, climb.Watch.Stage(0, 0.5)), climb);
        Watch rest = climb.Watch.Stage(0.5, 1);
        AccurateEigensystem<TResult>? best = null;
        foreach (NumberType number in Climb.Rungs.Where(number => number.Bits > goal.Bits
            && (number.Bits > Scalar<DoubleDouble>.Precision || _entries.FitsDouble)))
        {
            if (!climb.TrySpend(Cost(number.Bits, _entries.IsComplex)) && best is not null)
            {
                break;
            }

            (_watch, rest) = (rest.Stage(0, 0.5), rest.Stage(0.5, 1));
            if (number.Run(this) is var (system, isAccurate))
            {
                best = system;
                climb.Reach(number);
                if (isAccurate)
                {
                    rest.Report(1, 1);
                    return system;
                }
            }
        }

        climb.FallShort();
        return best ?? throw new ConvergenceException("The QR iteration converged in no arithmetic.");
    }

    public (AccurateEigensystem<TResult> System, bool IsAccurate)? Run<TReal>()
        where TReal : INumber<TReal>
    {
        try
        {
            return _entries.IsComplex ? Solve<ComplexNumber<TReal>, TReal>() : Solve<TReal, TReal>();
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    private double Cost(int bits, bool isComplex) => OperationCounts.Dense(a.Rows, bits, isComplex, isHermitian: false);

    private (AccurateEigensystem<TResult> System, bool IsAccurate) Solve<TEntry, TReal>()
        where TEntry : INumberBase<TEntry>
        where TReal : INumber<TReal>
    {
        (Block<TEntry> block, _, int exponent) = _entries.To<TEntry>();
        var vectors = PairedVectors<TReal>.Of(block.Dense, exponent, _spectrum.Discs, _watch);
        bool isAccurate = vectors.AreAccurate(goal.Bits, out int[][] defective);
        isAccurate &= defective.Length == 0 || (Scalar<TReal>.Precision >= goal.Bits + ShiftBits
            && climb.TrySpend(defective.Length * Cost(Scalar<TReal>.Precision, isComplex: true)));
        bool isBasis = isAccurate || defective.Length == 0;
        foreach (int[] copies in isAccurate ? defective : [])
        {
            var shift = DiscConversion.Rounded<TReal>(Shift(copies[0]), -exponent);
            isBasis &= vectors.TakeNullSpace(
                block.Dense.To<ComplexNumber<TReal>>(), shift, copies, goal.Bits + ShiftBits / 2, _watch);
        }

        TResult[] conditions = Array.ConvertAll(vectors.ConditionNumbers, DiscConversion.Nearest<TResult>);
        return (new(_spectrum, vectors.Right.To<ComplexNumber<TResult>>(), () => vectors.Left.To<ComplexNumber<TResult>>(),
            conditions, isBasis), isAccurate);
    }

    /// <summary>The eigenvalue at an index, to the bits that its null space needs.</summary>
    private Dyadic Shift(int index)
    {
        Disc rough = _spectrum.Discs[index];
        int bits = goal.Bits + ShiftBits;
        return Climb.BitsOf(rough) >= bits
            ? rough.Center
            : (_shifts ??= climb.Run(problems, bits, bits, _watch.Silent)).MinBy(disc => disc.Distance(rough)).Center;
    }
}
