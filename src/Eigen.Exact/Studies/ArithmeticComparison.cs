using System.Diagnostics;

namespace Eigen.Exact;

/// <summary>One eigenvalue problem, to be solved in several arithmetics and measured against its proved eigenvalues.</summary>
/// <example><code>var comparison = ArithmeticComparison.Of(a); Console.WriteLine(comparison.Run&lt;float&gt;());</code></example>
public sealed class ArithmeticComparison
{
    // The reference has this many more digits than the type that is measured.
    private const int GuardDigits = 8;

    // A solve is timed up to this many times, and the best time counts.
    private const int MostTimings = 3;
    private readonly ExactMatrix _a;
    private readonly ExactMatrix? _b;
    private readonly EigenOptions _options;
    private readonly Lock _gate = new();
    private (int Digits, PencilEigenvalues<CertifiedEigenvalue>? Values) _truth;

    private ArithmeticComparison(ExactMatrix a, ExactMatrix? b, EigenOptions options) => (_a, _b, _options) = (a, b, options);

    /// <summary>The proved number of infinite eigenvalues, which only a pencil can have.</summary>
    public int Infinite => _b is null ? 0 : Truth(1).Infinite;

    /// <summary>
    /// The proved rank of A − λB for all but a few λ. It is the order, unless the problem is a singular pencil.
    /// </summary>
    public int NormalRank => _b is null ? _a.Order : Truth(1).NormalRank;

    private Watch Watch => _options.Watch.Silent;

    /// <summary>The comparison for a real or complex matrix, taken at its exact value.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="options">The method that every arithmetic runs.</param>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    public static ArithmeticComparison Of<T>(Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        return new(ExactMatrix.Of(a), null, options ?? new());
    }

    /// <summary>
    /// The comparison for the finite eigenvalues of a pencil. An arithmetic that finds too many or too few of them has failed.
    /// </summary>
    /// <param name="pencil">The pencil, taken at its exact value.</param>
    /// <param name="options">The method that every arithmetic runs.</param>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    public static ArithmeticComparison OfPencil<T>(Pencil<T> pencil, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        (ExactMatrix a, ExactMatrix b) = ExactPencil.Of(pencil);
        return new(a, b, options ?? new());
    }

    /// <summary>The proved eigenvalues to at least some digits, each as often as its multiplicity.</summary>
    public IReadOnlyList<CertifiedEigenvalue> TrueEigenvalues(int digits)
    {
        Enclosure.RequireDigits(digits);
        return [.. Truth(digits)];
    }

    /// <summary>
    /// Rounds the matrix to a type, solves it there, and measures the errors. If the type fails, the result says why.
    /// </summary>
    /// <typeparam name="T">A real type. A complex matrix is solved in <see cref="ComplexNumber{T}"/>.</typeparam>
    /// <exception cref="LimitExceededException">The proof needs numbers beyond <see cref="Limits.ExactBits"/>.</exception>
    public ArithmeticResult Run<T>()
        where T : INumber<T>
    {
        Scalar<T>.RequireField("An eigenvalue solver");
        if (Scalar<T>.IsExact)
        {
            TimeSpan elapsed = _b is null
                ? Time(() => ExactSolvers.Eigenvalues(_a, Watch)).Elapsed
                : Time(() => ExactPencils.Eigenvalues(new(_a, _b), Watch)).Elapsed;
            return new(Scalar<T>.Name, int.MaxValue)
            {
                CorrectDigits = int.MaxValue,
                Error = 0,
                InputError = 0,
                AlgorithmError = 0,
                Elapsed = elapsed
            };
        }

        int places = -Scalar<T>.ILogB(Scalar<T>.Epsilon) + (Scalar<T>.IsFixedPoint ? 0 : 1);
        var result = new ArithmeticResult(Scalar<T>.Name, (int)Math.Round(places * Math.Log10(T.Radix)));
        return _a.Imaginary is null && _b?.Imaginary is null
            ? Run(result, m => m.Real.To<T>(),
                (a, b) => b is null ? a.Eigenvalues(_options) : Pencil.Of(a, b).Eigenvalues(_options).Values)
            : Run(
                result, m => m.ToComplex().To<ComplexNumber<T>>(),
                (a, b) => b is null ? a.Eigenvalues(_options) : Pencil.Of(a, b).Eigenvalues(_options).Values);
    }

    /// <summary>What is compared.</summary>
    public override string ToString() => $"a comparison of arithmetics on a matrix of order {_a.Order}";

    private static (TResult Result, TimeSpan Elapsed) Time<TResult>(Func<TResult> solve)
    {
        TimeSpan best = TimeSpan.MaxValue;
        for (int run = 1; ; run++)
        {
            long start = Stopwatch.GetTimestamp();
            TResult result = solve();
            best = TimeSpan.FromTicks(Math.Min(best.Ticks, Stopwatch.GetElapsedTime(start).Ticks));

            // The first run includes compiling the solver, so it is repeated unless it took over 5 s, which dwarfs that. A
            // later run of over 0.2 s is long enough to be measured reliably.
            if (run == MostTimings || best.TotalSeconds > (run == 1 ? 5 : 0.2))
            {
                return (result, best);
            }
        }
    }

    private static BigFloat<Bits64> ToFloat(Bound x) => BigFloat<Bits64>.ScaleB(x.Mantissa, (int)x.Exponent);

    private ArithmeticResult Run<TEntry, T>(
        ArithmeticResult result, Func<ExactMatrix, Matrix<TEntry>> round,
        Func<Matrix<TEntry>, Matrix<TEntry>?, ComplexNumber<T>[]> solve)
        where TEntry : INumberBase<TEntry>
        where T : INumber<T>
    {
        Matrix<TEntry>? rounded = null, b;
        ComplexNumber<T>[] computed;
        TimeSpan elapsed;
        try
        {
            b = _b is null ? null : round(_b);
            rounded = round(_a);
            if (!rounded.AsSpan().ContainsAnyExcept(TEntry.Zero) && ExactMatrix.Of(rounded) != _a)
            {
                return result with { Failure = "It cannot hold the input. Every entry rounds to zero." };
            }

            (computed, elapsed) = Time(() => solve(rounded, b));
        }
        catch (ArithmeticException e)
        {
            return result with { Failure = rounded is null ? $"It cannot hold the input. {e.Message}" : e.Message };
        }

        if (_b is not null && Truth(1).Count is int count && count != computed.Length)
        {
            return result with { Failure = $"It finds {computed.Length} finite eigenvalues, where there are {count}." };
        }

        return Array.TrueForAll(computed, ComplexNumber<T>.IsFinite)
            ? Measure(result with { Elapsed = elapsed }, ExactMatrix.Of(rounded), b is null ? null : ExactMatrix.Of(b),
                Array.ConvertAll(computed, Scalar<ComplexNumber<Rational>>.From))
            : result with { Failure = "An eigenvalue is too large for it." };
    }

    private ArithmeticResult Measure(
        ArithmeticResult result, ExactMatrix rounded, ExactMatrix? b, ComplexNumber<Rational>[] computed)
    {
        int digits = result.Digits + GuardDigits;
        Disc[] truth = Discs(TrueEigenvalues(digits)), actual = Points(computed);
        Disc[] moved = rounded == _a && b == _b ? truth : Discs(Certify(rounded, b, digits));

        // Rounding a singular B or a singular pencil can add eigenvalues, of which the farthest from the true ones are set aside.
        // If it has removed some, no error of the input can be named.
        bool isComparable = moved.Length >= truth.Length;
        moved = moved.Length == truth.Length ? moved
            : isComparable ? [.. moved.OrderBy(z => truth.Select(w => z.Gap(w)).DefaultIfEmpty().Min()).Take(truth.Length)]
            : truth;
        Bound largest = truth.Select(z => z.Center.Above).DefaultIfEmpty().Max();
        largest = largest.IsZero
            ? Points(_a.ToComplex().AsSpan().ToArray()).Select(z => z.Center.Above).DefaultIfEmpty().Max()
            : largest;
        Bound[] scales = Array.ConvertAll(truth, z => !z.Center.IsZero ? z.Center.Above : largest.IsZero ? Bound.One : largest);

        SpectrumMatching whole = new(truth, scales, actual, Watch), input = new(truth, scales, moved, Watch);
        SpectrumMatching algorithm = new(Array.ConvertAll(input.Partners, j => moved[j]), scales, actual, Watch);
        return result with
        {
            CorrectDigits = whole.Largest.IsZero ? result.Digits : (int)Math.Clamp(-whole.Largest.Decade - 1, 0, result.Digits),
            Error = ToFloat(whole.Largest),
            InputError = isComparable ? ToFloat(input.Largest) : BigFloat<Bits64>.NaN,
            AlgorithmError = ToFloat(algorithm.Largest),
            Eigenvalues = Array.ConvertAll(whole.Partners, j => computed[j]),
            Errors = Array.ConvertAll(whole.Errors, ToFloat),
        };

        Disc[] Points(IEnumerable<ComplexNumber<Rational>> values) =>
            [.. values.Select(z => new Disc(Dyadic.Near(z, 4 * digits)))];

        // A value that is inside a proved disc has no error that can be seen.
        Disc[] Discs(IEnumerable<CertifiedEigenvalue> values) => [.. values.Select(value => Dyadic.Near(value.Center, 4 * digits))
            .Select(center => new Disc(center, center.Above * Bound.BelowPowerOfTen(-digits).ScaleB(3)))];
    }

    private PencilEigenvalues<CertifiedEigenvalue> Truth(int digits)
    {
        lock (_gate)
        {
            _truth = _truth.Digits >= digits ? _truth : (digits, Certify(_a, _b, digits));
            return _truth.Values!;
        }
    }

    /// <summary>The proved eigenvalues, each as often as its multiplicity.</summary>
    private PencilEigenvalues<CertifiedEigenvalue> Certify(ExactMatrix a, ExactMatrix? b, int digits)
    {
        PencilEigenvalues<CertifiedEigenvalue> distinct = b is null
            ? new(Certification.Certify(a, digits, CertificationMethod.Auto, Watch), 0, a.Order, a.Order)
            : ExactPencils.Certify(new(a, b), digits, Watch);
        return new(
            [.. distinct.SelectMany(value => Enumerable.Repeat(value, value.Multiplicity))], distinct.Infinite,
            distinct.NormalRank, a.Order);
    }
}
