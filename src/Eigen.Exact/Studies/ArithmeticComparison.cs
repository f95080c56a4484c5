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
    private readonly EigenOptions _options;
    private readonly Lock _gate = new();
    private (int Digits, CertifiedEigenvalue[] Values) _truth = (0, []);

    private ArithmeticComparison(ExactMatrix a, EigenOptions options) => (_a, _options) = (a, options);

    private Watch Watch => _options.Watch.Silent;

    /// <summary>The comparison for a real or complex matrix, taken at its exact value.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="options">The method that every arithmetic runs.</param>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    public static ArithmeticComparison Of<T>(Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        return new(ExactMatrix.Of(a), options ?? new());
    }

    /// <summary>The proved eigenvalues to at least some digits, each as often as its multiplicity.</summary>
    public IReadOnlyList<CertifiedEigenvalue> TrueEigenvalues(int digits)
    {
        Enclosure.RequireDigits(digits);
        lock (_gate)
        {
            _truth = _truth.Digits >= digits ? _truth : (digits, Certify(_a, digits));
            return [.. _truth.Values];
        }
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
            TimeSpan elapsed = Time(() => ExactSolvers.Eigenvalues(_a, Watch)).Elapsed;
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
        return _a.Imaginary is null
            ? Run(result, _a.Real.To<T>, a => a.Eigenvalues(_options))
            : Run(result, _a.ToComplex().To<ComplexNumber<T>>, a => a.Eigenvalues(_options));
    }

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
        ArithmeticResult result, Func<Matrix<TEntry>> round, Func<Matrix<TEntry>, ComplexNumber<T>[]> solve)
        where TEntry : INumberBase<TEntry>
        where T : INumber<T>
    {
        Matrix<TEntry>? rounded = null;
        ComplexNumber<T>[] computed;
        TimeSpan elapsed;
        try
        {
            rounded = round();
            if (!rounded.AsSpan().ContainsAnyExcept(TEntry.Zero) && ExactMatrix.Of(rounded) != _a)
            {
                return result with { Failure = "It cannot hold the input. Every entry rounds to zero." };
            }

            (computed, elapsed) = Time(() => solve(rounded));
        }
        catch (ArithmeticException e)
        {
            return result with { Failure = rounded is null ? $"It cannot hold the input. {e.Message}" : e.Message };
        }

        return Array.TrueForAll(computed, ComplexNumber<T>.IsFinite)
            ? Measure(result with { Elapsed = elapsed }, ExactMatrix.Of(rounded),
                Array.ConvertAll(computed, Scalar<ComplexNumber<Rational>>.From))
            : result with { Failure = "An eigenvalue is too large for it." };
    }

    private ArithmeticResult Measure(ArithmeticResult result, ExactMatrix rounded, ComplexNumber<Rational>[] computed)
    {
        int digits = result.Digits + GuardDigits;
        Disc[] truth = Discs(TrueEigenvalues(digits)), actual = Points(computed);
        Disc[] moved = rounded == _a ? truth : Discs(Certify(rounded, digits));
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
            InputError = ToFloat(input.Largest),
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

    private CertifiedEigenvalue[] Certify(ExactMatrix a, int digits) =>
        [.. Certification.Certify(a, digits, CertificationMethod.Auto, Watch)
            .SelectMany(value => Enumerable.Repeat(value, value.Multiplicity))];
}
