namespace Eigen.Exact;

/// <summary>
/// Raises the precision until every eigenvalue has the bits that are wanted. It starts in double, and the bits that one
/// arithmetic loses choose the next. Exact means end the climb where no precision would, and where they cost less than it does.
/// </summary>
/// <remarks>One climb may serve several problems, such as the blocks of a matrix. They share its budget.</remarks>
internal sealed class Climb
{
    /// <summary>Work that is done for digits that are welcome but not needed: about a second.</summary>
    private const double SpareOperations = 1e10;

    /// <summary>
    /// A Jordan block of order k needs k times the bits. So where eigenvalues repeat, exact means are taken even at this many
    /// times the cost of the next arithmetic.
    /// </summary>
    private const int RepeatedPreference = 16;

    /// <summary>A disc may hold zero if its centre is within this power of 2 of its radius, which is only an estimate.</summary>
    private const int ZeroMargin = 2;

    private readonly bool _hasBudget;
    private double _operations;

    public Climb(AccuracyOptions? options)
    {
        _hasBudget = options?.WithinBudget ?? false;
        _operations = _hasBudget ? Limits.Current.Operations : double.MaxValue;
        Watch = options is null ? default : new(options.CancellationToken, options.Progress);
        Watch.Check();
    }

    /// <summary>The arithmetics on the way. Each costs compiled code, so the long ones lie far apart.</summary>
    public static IEnumerable<NumberType> Rungs
    {
        get
        {
            yield return NumberType.Of<double>();
            yield return NumberType.Of<DoubleDouble>();
            yield return NumberType.Of<BigFloat<Bits256>>();
            yield return NumberType.Of<BigFloat<Bits512>>();
            yield return NumberType.Of<BigFloat<Bits1024>>();
            yield return NumberType.Of<BigFloat<Bits2048>>();
            yield return NumberType.Of<BigFloat<Bits8192>>();
        }
    }

    public Watch Watch { get; }

    /// <summary>The longest arithmetic that gave a result.</summary>
    public NumberType Longest { get; private set; } = NumberType.Of<double>();

    /// <summary>The route of the last result of the largest problem.</summary>
    public EigenRoute Route { get; private set; }

    /// <summary>False once the budget has left something short of the bits that were needed.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>The bits for an error of a quarter of 10^−<paramref name="digits"/>, which leaves room for rounding.</summary>
    public static int BitsFor(int digits) => 2 + (int)Math.Ceiling(digits * Math.Log2(10));

    /// <summary>The bits by which the radius is less than the centre: infinite if it is zero, and never negative.</summary>
    public static double BitsOf(Disc disc) =>
        disc.Radius.IsZero ? double.PositiveInfinity : Math.Max(0, disc.Center.Above.Log2 - disc.Radius.Log2);

    /// <summary>The eigenvalues of all the problems, in any order.</summary>
    /// <param name="problems">The problems.</param>
    /// <param name="bits">The relative accuracy that each value needs.</param>
    /// <param name="welcomeBits">A higher one, which is reached too if that is quick.</param>
    /// <param name="watch">Cancellation and progress.</param>
    /// <exception cref="LimitExceededException">The budget does not cover even the first arithmetic.</exception>
    /// <exception cref="ConvergenceException">There is no budget, yet the longest arithmetic was not enough.</exception>
    public Disc[] Run(IReadOnlyList<AccuracyProblem> problems, int bits, int welcomeBits, Watch watch)
    {
        Ascent[] ascents = [.. problems.Select(problem => new Ascent(this, problem, bits, welcomeBits))];
        double[] costs = Array.ConvertAll(ascents, ascent => ascent.FirstCost);
        double total = costs.Sum(), before = 0;
        if (_hasBudget && !TrySpend(total))
        {
            throw new LimitExceededException("Checking the eigenvalues takes about " + FormattableString.Invariant(
                $"{total:0.#e0} operations, and Limits.Operations allows {_operations:0.#e0}."));
        }

        for (int k = 0; k < ascents.Length; before += costs[k++])
        {
            ascents[k].Run(watch.Stage(before / total, (before + costs[k]) / total));
        }

        Route = ascents.MaxBy(ascent => ascent.Discs.Length)?.Route ?? Route;
        watch.Report(1, 1);
        return [.. ascents.SelectMany(ascent => ascent.Discs).Select(Tidied)];
    }

    /// <summary>Takes the cost of a step from the budget, or returns false if it does not fit.</summary>
    public bool TrySpend(double cost)
    {
        bool fits = cost <= _operations;
        _operations -= fits ? cost : 0;
        return fits;
    }

    /// <summary>Records that an arithmetic gave a result.</summary>
    public void Reach(NumberType number) => Longest = number.Bits > Longest.Bits ? number : Longest;

    /// <summary>Records that a result lacks the bits that were needed, which only a budget excuses.</summary>
    /// <exception cref="ConvergenceException">There is no budget.</exception>
    public void FallShort() => IsComplete = _hasBudget ? false : throw new ConvergenceException(
        "Neither 8,192 bits nor exact arithmetic within Limits.ExactBits gave the digits that were asked for.");

    /// <summary>A part that is all noise beside the other becomes zero, so that real and imaginary values look it.</summary>
    private static Disc Tidied(Disc disc)
    {
        (Bound re, Bound im) = (disc.Center.RealPart.Above, disc.Center.ImaginaryPart.Above);
        return Bound.Min(re, im) > disc.Radius || Bound.Max(re, im) < disc.Radius.ScaleB(4) ? disc
            : re < im ? new(disc.Center - disc.Center.RealPart, disc.Radius + re)
            : new(disc.Center.RealPart, disc.Radius + im);
    }

    /// <summary>The climb of one problem.</summary>
    private sealed class Ascent(Climb climb, AccuracyProblem problem, int bits, int welcomeBits)
        : INumberJob<(Disc[] Discs, EigenRoute Route)?>
    {
        private Disc[]? _discs;
        private (int? Zeros, bool Repeats)? _multiplicities;
        private Watch _watch;
        private bool _exactHasFailed;

        public Disc[] Discs => _discs!;

        public EigenRoute Route { get; private set; }

        private NumberType First { get; } = Rungs.First(number => double.IsFinite(problem.Cost(number, welcomeBits, null)));

        public double FirstCost => problem.Cost(First, welcomeBits, null);

        /// <summary>The bits of the worst value.</summary>
        private double Bits => _discs is null ? 0 : _discs.Select(BitsOf).DefaultIfEmpty(double.PositiveInfinity).Min();

        public void Run(Watch watch)
        {
            double needed = 0;
            foreach (NumberType number in Rungs.SkipWhile(number => number != First))
            {
                if (number.Bits < needed)
                {
                    continue;
                }

                (_watch, watch) = (watch.Stage(0, 0.5), watch.Stage(0.5, 1));
                bool isFirst = number == First;
                double cost = problem.Cost(number, welcomeBits, _discs);
                if ((!isFirst && PrefersExact(number, cost) && TryExact()) || !(isFirst || _discs is null || Affords(cost)))
                {
                    break;
                }

                Take(number, number.Run(this));
                if (Bits >= welcomeBits)
                {
                    return;
                }

                needed = welcomeBits + number.Bits - Bits;
            }

            if (Bits < welcomeBits && !TryExact() && Bits < bits)
            {
                climb.FallShort();
                _ = _discs ?? throw new ConvergenceException("The QR iteration converged in no arithmetic.");
            }
        }

        public (Disc[] Discs, EigenRoute Route)? Run<T>()
            where T : INumber<T> => problem.Solve<T>(welcomeBits, _discs, _watch);

        private static bool MayBeZero(Disc disc) => disc.Center.Above <= disc.Radius.ScaleB(ZeroMargin);

        /// <summary>Double-double is tried before exact means unless eigenvalues repeat, since it is the usual cure.</summary>
        private bool PrefersExact(NumberType next, double cost) => Multiplicities().Repeats
            ? problem.ExactCost(welcomeBits) <= RepeatedPreference * cost + SpareOperations
            : next != NumberType.Of<DoubleDouble>() && problem.ExactCost(welcomeBits) <= cost;

        private bool Affords(double cost) => (Bits < bits || cost <= SpareOperations) && climb.TrySpend(cost);

        private (int? Zeros, bool Repeats) Multiplicities() => _multiplicities ??=
            Affords(problem.MultiplicityCost()) ? problem.Multiplicities(_watch.Silent) : (null, false);

        private void Take(NumberType number, (Disc[] Discs, EigenRoute Route)? result)
        {
            if (result is not var (discs, route))
            {
                return;
            }

            // If as many discs may hold zero as it has copies, they are those copies.
            if (discs.Any(disc => MayBeZero(disc) && !disc.Radius.IsZero) && Multiplicities().Zeros == discs.Count(MayBeZero))
            {
                discs = Array.ConvertAll(discs, disc => MayBeZero(disc) ? default : disc);
            }

            double Score(Disc[] all) => all.Sum(disc => Math.Min(BitsOf(disc), welcomeBits));
            if (_discs is null || Score(discs) >= Score(_discs))
            {
                (_discs, Route) = (discs, route);
                climb.Reach(number);
            }
        }

        private bool TryExact()
        {
            if (_exactHasFailed || !Affords(problem.ExactCost(welcomeBits)))
            {
                return false;
            }

            try
            {
                // Whatever is asked for, the digits that fill a double cost next to nothing.
                int kept = Math.Max(welcomeBits, 64);
                _discs = [.. problem.SolveExactly((int)Math.Ceiling((kept + 1) * Math.Log10(2)), _watch)
                    .SelectMany(value => Enumerable.Repeat(DiscConversion.Of(value, kept + 8), value.Multiplicity))];
                Route = EigenRoute.Exact;
                climb.Reach(NumberType.Of<Rational>());
                return true;
            }
            catch (LimitExceededException)
            {
                _exactHasFailed = true;
                return false;
            }
        }
    }
}
