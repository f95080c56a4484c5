namespace Eigen.Exact;

/// <summary>The finite eigenvalues of a pencil or a matrix polynomial, whose entries are taken at their exact value.</summary>
/// <remarks>
/// No precision tells an infinite eigenvalue from a huge one, or a singular pencil from a regular one. So those questions are
/// settled first, modulo primes, and an arithmetic that answers them otherwise has failed. A singular pencil is replaced by its
/// regular part.
/// </remarks>
internal sealed class PolynomialProblem : AccuracyProblem
{
    /// <summary>QZ with both kinds of vector and their residuals costs about this many checked solves of one matrix.</summary>
    private const double CostBesideMatrix = 4;

    /// <summary>Compiling the solvers for one more type, which is most of what a small pencil costs in it.</summary>
    private const double Compilation = 5e9;

    /// <summary>
    /// A first-order estimate is up to k times too small for a Jordan block of order k, so it is raised by 2 to this.
    /// </summary>
    private const int MarginBits = 2;

    private readonly ExactMatrix[] _regular;
    private readonly ExactPencil _core;
    private readonly (int? Zeros, bool Repeats) _multiplicities;

    /// <exception cref="LimitExceededException">
    /// There is a budget, and it does not cover the work that must come first.
    /// </exception>
    public PolynomialProblem(ExactMatrix[] coefficients, AccuracyOptions? options)
    {
        Watch watch = options is null ? default : new(options.CancellationToken, null);
        (Coefficients, _core) = (coefficients, Companion(coefficients));
        int order = coefficients[0].Order, size = _core.Order;
        double budget = options is { WithinBudget: true } ? Limits.Current.Operations : double.PositiveInfinity;
        RequireBudget(Cost(NumberType.Of<double>(), 0, null), budget);
        var part = RegularPart.Of(_core, watch, () => RequireBudget(ExactCost(0), budget));
        _regular = part.NormalRank == size ? coefficients : [part.Core.A, part.Core.B.Map(m => -m)];
        _core = part.Core;
        (Count, _multiplicities) = Degrees(_core, watch);
        (Infinite, NormalRank) = (part.Infinite(Count), order - (size - part.NormalRank));
    }

    /// <summary>P₀, P₁, …; for a pencil, A and −B.</summary>
    public ExactMatrix[] Coefficients { get; }

    /// <summary>The number of finite eigenvalues.</summary>
    public int Count { get; }

    public int Infinite { get; }

    public int NormalRank { get; }

    /// <summary>The eigensystem in one arithmetic, or null if the entries or the eigenvalues are beyond it.</summary>
    public static PencilEigensystem<TReal>? Eigensystem<TReal>(ExactMatrix[] coefficients, Watch watch)
        where TReal : INumber<TReal>
    {
        try
        {
            return coefficients.All(p => p.Imaginary is null)
                ? Solve(coefficients, p => p.Real, Scalar<TReal>.From)
                : Solve(coefficients, p => p.ToComplex(), Scalar<ComplexNumber<TReal>>.From);
        }
        catch (ArithmeticException)
        {
            return null;
        }

        PencilEigensystem<TReal> Solve<TExact, T>(
            ExactMatrix[] exact, Func<ExactMatrix, Matrix<TExact>> entries, Func<TExact, T> round)
            where TExact : INumberBase<TExact>
            where T : INumberBase<T>
        {
            // The estimates allow for rounding that is relative to each entry, which it is not near the bottom of the range.
            T least = Scalar<T>.DivideByReal(Scalar<T>.SafeMinimum, Scalar<T>.Epsilon);
            bool Fits(T y) => T.IsFinite(y) && Scalar<T>.Less(least, Scalar<T>.LargerPart(y));
            T Rounded(TExact x) => round(x) is var y && (TExact.IsZero(x) || Fits(y)) ? y : throw new OverflowException();
            return PencilSolvers.Eigensystem<T, TReal>(
                Array.ConvertAll(exact, p => entries(p).Map(Rounded)), new()
                {
                    CancellationToken = watch.Token,
                    Progress =
                    new Stage(watch)
                });
        }
    }

    /// <summary>The cost of a checked solve in an arithmetic of some bits.</summary>
    public static double CostIn(int bits, int order, bool isComplex) => (bits > Scalar<DoubleDouble>.Precision ? Compilation : 1)
        + CostBesideMatrix * OperationCounts.Dense(order, bits, isComplex, isHermitian: false);

    public override double Cost(NumberType number, int bits, Disc[]? known) => CostIn(number.Bits, _core.Order, !_core.IsReal);

    public override (Disc[] Discs, EigenRoute Route)? Solve<T>(int bits, Disc[]? known, Watch watch)
    {
        if (Count == 0)
        {
            return ([], EigenRoute.Exact);
        }

        return Eigensystem<T>(_regular, watch) is { IsSingular: false } system && system.Count == Count
            ? ([.. system.Select((z, k) => Widened(DiscConversion.Of(new Estimate<T>(z, system.ErrorEstimates[k]), 0)))],
                system.Route)
            : null;

        static Disc Widened(Disc disc) => new(disc.Center, disc.Radius.ScaleB(MarginBits));
    }

    // Each prime takes a linear system beside the characteristic polynomial, which doubles its cost.
    public override double ExactCost(int bits) =>
        OperationCounts.Exact(_core.Order, 2 * _core.CoefficientBound.Log2, bits, !_core.IsReal);

    public override CertifiedEigenvalue[] SolveExactly(int digits, Watch watch) =>
        ExactPencils.Certify(_core, digits, watch).Values;

    public override double MultiplicityCost() => 0;

    public override (int? Zeros, bool Repeats) Multiplicities(Watch watch) => _multiplicities;

    private static ExactPencil Companion(ExactMatrix[] coefficients) => coefficients.All(p => p.Imaginary is null)
        ? ExactPencil.Of(MatrixPolynomial.Of(coefficients.Select(p => p.Real)).ToPencil())
        : ExactPencil.Of(MatrixPolynomial.Of(coefficients.Select(p => p.ToComplex())).ToPencil());

    private static void RequireBudget(double cost, double budget)
    {
        if (cost > budget)
        {
            throw new LimitExceededException(FormattableString.Invariant(
                $"Checking the pencil takes about {cost:0.#e0} operations, and Limits.Operations allows {budget:0.#e0}."));
        }
    }

    /// <summary>
    /// The degree of the determinant, the multiplicity of its root 0, and whether another root is repeated. A coefficient that is
    /// not zero modulo one prime is not zero, and one that is zero modulo a few is taken to be.
    /// </summary>
    private static (int Degree, (int? Zeros, bool Repeats)) Degrees(ExactPencil pencil, Watch watch)
    {
        (int degree, int zeros, bool? repeats) = (0, pencil.Order, null);
        IEnumerable<(PrimeField Field, double[]? Image)> images = PrimeField.All.Select(field => (field, pencil.Image(field)))
            .Where(entry => entry.Item2 is not null).Take(pencil.Order == 0 ? 0 : ModularMultiplicities.LeastPrimes);
        foreach ((PrimeField field, double[]? image) in images)
        {
            watch.Check();
            double[] f = ModularPolynomials.Trim(image);
            int own = f.AsSpan().IndexOfAnyExcept(0.0);
            (degree, zeros) = (Math.Max(degree, f.Length - 1), Math.Min(zeros, own));
            repeats ??= f.Length - own > 2 && !field.IsSquareFree(f[own..]);
            if (degree == pencil.Order && zeros == 0)
            {
                break;
            }
        }

        return (degree, (zeros, repeats == true));
    }

    /// <summary>Passes the progress of a solver on to a stage of the climb.</summary>
    private sealed class Stage(Watch watch) : IProgress<double>
    {
        public void Report(double value) => watch.Stage(value, value).Report(0, 1);
    }
}
