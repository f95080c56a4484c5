namespace Eigen.Exact;

/// <summary>The eigenvalues of one irreducible block of a matrix, whose entries are taken at their exact value.</summary>
internal sealed class BlockProblem<T>(Block<T> block) : AccuracyProblem
    where T : INumberBase<T>
{
    /// <summary>
    /// Up to this order, a tridiagonal block is first solved as a dense one, whose residual gives some digits beyond double.
    /// </summary>
    private const int MostDenseOrder = 32;

    /// <summary>Beyond this order, a tridiagonal block is never copied into a dense exact matrix.</summary>
    private const int MostExactOrder = 2000;

    /// <summary>Compiling the solvers for one more type, which is most of what a small matrix costs in it.</summary>
    private const double Compilation = 3e9;

    private readonly ScaledEntries<T> _entries = new(block);
    private readonly Lazy<bool> _isHermitian = new(() => block.Diagonals is null && block.Dense.IsHermitian());
    private readonly Lazy<ExactMatrix?> _exact = new(() => IfRational(() => ExactMatrix.Of(block.Dense)));
    private Lazy<ClearedMatrix?>? _cleared;

    private int Order => block.Order;

    private ClearedMatrix? Cleared => (_cleared ??= new(() => IfRational(() => _exact.Value?.Cleared()))).Value;

    public override double Cost(NumberType number, int bits, Disc[]? known)
    {
        bool isShort = number.Bits <= Scalar<DoubleDouble>.Precision;
        if (isShort && !_entries.FitsDouble)
        {
            return double.PositiveInfinity;
        }

        return Order == 1 ? 1 : (isShort || known is null ? 0 : Compilation) + (block.Diagonals is { } diagonals
            ? TridiagonalCost(diagonals, number, bits, known)
            : OperationCounts.Dense(Order, number.Bits, _entries.IsComplex, _isHermitian.Value));
    }

    public override (Disc[] Discs, EigenRoute Route)? Solve<TReal>(int bits, Disc[]? known, Watch watch)
    {
        try
        {
            return _entries.IsComplex
                ? Solve<ComplexNumber<TReal>, TReal>(bits, known, watch)
                : Solve<TReal, TReal>(bits, known, watch);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    public override double ExactCost(int bits) =>
        (block.Diagonals is not null && Order > MostExactOrder) || Cleared is not { } cleared
            ? double.PositiveInfinity
            : OperationCounts.Exact(Order, CharacteristicPolynomials.CoefficientBound(cleared).Log2, bits, _entries.IsComplex);

    public override CertifiedEigenvalue[] SolveExactly(int digits, Watch watch) =>
        PolynomialRoute.Certify(_exact.Value!, digits, watch);

    public override double MultiplicityCost() => ModularMultiplicities.LeastPrimes * (block.Diagonals is null
        ? OperationCounts.ModularPolynomial(Order) + OperationCounts.ExactEntry * Order * Order
        : ModularMultiplicities.CostOfPrime(Order));

    public override (int? Zeros, bool Repeats) Multiplicities(Watch watch)
    {
        if (block.Diagonals is not null && IfRational(block.Diagonals.To<ComplexNumber<Rational>>) is { } diagonals)
        {
            return ModularMultiplicities.Of(diagonals, watch);
        }

        if (block.Diagonals is null && Cleared is { } cleared)
        {
            return ModularMultiplicities.Of(cleared, watch);
        }

        // Entries with square roots have no residues, but their own arithmetic is exact.
        return Scalar<T>.IsExact && IfRational(() => CharacteristicPolynomials.DivisionFree(block.Dense, watch)) is { } f
            ? (f.Coefficients.TakeWhile(T.IsZero).Count(), false)
            : (null, false);
    }

    /// <summary>The result, or null if an entry is irrational or the numbers grow too long.</summary>
    private static TResult? IfRational<TResult>(Func<TResult?> compute)
        where TResult : class
    {
        try
        {
            return compute();
        }
        catch (Exception e) when (e is OverflowException or LimitExceededException)
        {
            return null;
        }
    }

    private double TridiagonalCost(Tridiagonal<T> a, NumberType number, int bits, Disc[]? known)
    {
        bool isSymmetric = !_entries.IsComplex
            && Enumerable.Range(0, Order - 1).All(k => T.IsNegative(a.Lower[k]) == T.IsNegative(a.Upper[k]));

        // The bound for a symmetric matrix leaves only the smallest eigenvalues to refine, unless nearly all the bits are wanted.
        double values = known is not null && CanRefine(known, bits) ? known.Count(disc => Climb.BitsOf(disc) < bits)
            : known is not null ? 3 * Order
            : isSymmetric && bits + Math.Log2(Order) < number.Bits ? Order / 16.0
            : Order;
        return OperationCounts.Tridiagonal(Order, values, number.Bits, !isSymmetric);
    }

    /// <summary>Whether the discs that lack the bits seem to stand apart. They are compared only with their neighbours.</summary>
    private static bool CanRefine(Disc[] discs, int bits) => Enumerable.Range(1, discs.Length - 1).All(k =>
        Math.Min(Climb.BitsOf(discs[k]), Climb.BitsOf(discs[k - 1])) >= bits || !discs[k].Gap(discs[k - 1]).IsZero);

    private (Disc[] Discs, EigenRoute Route) Solve<TEntry, TReal>(int bits, Disc[]? known, Watch watch)
        where TEntry : INumberBase<TEntry>
        where TReal : INumber<TReal>
    {
        (Block<TEntry> rounded, Block<TEntry>? tail, int exponent) = _entries.To<TEntry>();
        bool isDouble = typeof(TReal) == typeof(double);
        TReal entryError =
            Scalar<TReal>.FromInt(4) * (isDouble ? Scalar<TReal>.From(Scalar<DoubleDouble>.Epsilon) : Scalar<TReal>.Epsilon);
        if (Order == 1)
        {
            ComplexNumber<TReal> entry = EntryParts<TReal>.Of(rounded.Entries[0]);
            ComplexNumber<TReal> rest = EntryParts<TReal>.Of(tail is null ? TEntry.Zero : tail.Entries[0]);
            return ([DiscConversion.Of(new Estimate<TReal>(entry, rest, entryError * entry.Magnitude), exponent)], EigenRoute.Qr);
        }

        Estimates<TReal> found = rounded.Diagonals is { } diagonals && !(isDouble && Order <= MostDenseOrder)
            ? CheckedSolver<TEntry, TReal>.Tridiagonal(diagonals, known is null ? null : Known, bits, watch)
            : CheckedSolver<TEntry, TReal>.Dense(rounded.Dense, tail?.Dense, entryError, bits, watch);
        return (Array.ConvertAll(found.Items, estimate => DiscConversion.Of(estimate, exponent + found.Exponent)), found.Route);

        Estimate<TReal>[] Known(int scale) =>
            Array.ConvertAll(known, disc => DiscConversion.ToEstimate<TReal>(disc, scale - exponent));
    }
}
