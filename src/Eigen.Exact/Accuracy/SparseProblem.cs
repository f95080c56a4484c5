namespace Eigen.Exact;

/// <summary>Which eigenvalues of a <see cref="SparseProblem"/> are wanted, and how accurately.</summary>
public sealed record SparseQuery
{
    /// <summary>How many. The default is 1.</summary>
    public int Count { get; init; } = 1;

    /// <summary>If set, all the eigenvalues in this interval are wanted, and the count is ignored.</summary>
    public (Rational Low, Rational High)? Interval { get; init; }

    /// <summary>The settings of the search. Its numbers are exact, and are rounded to each arithmetic in turn.</summary>
    public PartialEigenOptions<ComplexNumber<Rational>> Options { get; init; } = new();

    /// <summary>
    /// If set, the precision starts in double and rises until each value has this many reliable digits. By default the search
    /// stays in the type of its result.
    /// </summary>
    public int? Digits { get; init; }

    /// <summary>Whether the precision stops rising when <see cref="Limits.Operations"/> are spent.</summary>
    public bool WithinBudget { get; init; }
}

/// <summary>The answer to a <see cref="SparseQuery"/>.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class SparseAnswer<T>
    where T : INumber<T>
{
    internal SparseAnswer(PartialEigensystem<T> eigensystem, NumberType workingNumber, bool isComplete) =>
        (Eigensystem, WorkingNumber, IsComplete) = (eigensystem, workingNumber, isComplete);

    /// <summary>The values and vectors. Read its reliable digits: a value that has none is returned too.</summary>
    public PartialEigensystem<T> Eigensystem { get; }

    /// <summary>The arithmetic that they were computed in.</summary>
    public NumberType WorkingNumber { get; }

    /// <summary>False if the budget ran out before the digits were reached.</summary>
    public bool IsComplete { get; }

    /// <summary>The eigenvalues, and the arithmetic that they needed.</summary>
    public override string ToString() => $"{Eigensystem} in {WorkingNumber}{(IsComplete ? "" : ", incomplete")}";
}

/// <summary>
/// A sparse problem Ax = λBx whose entries can be had in any arithmetic, as those of a file or a formula can. Its errors are
/// measured against those entries and not against their roundings, and its precision can be raised.
/// </summary>
public abstract class SparseProblem
{
    /// <summary>Work that is done to tell a tiny value from zero: about a second.</summary>
    private const double SpareOperations = 1e10;

    /// <summary>Whether an entry of A or of B may be complex.</summary>
    public virtual bool IsComplex => false;

    /// <summary>Finds some eigenvalues, with their vectors.</summary>
    /// <typeparam name="T">The real type of the result.</typeparam>
    /// <exception cref="ArgumentException">The query does not fit the problem.</exception>
    /// <exception cref="LimitExceededException">The factors or the vectors would not fit.</exception>
    /// <exception cref="ConvergenceException{T}">
    /// Not all converged. It holds an <see cref="Eigenpair{T}"/> for each that did.
    /// </exception>
    public SparseAnswer<T> Solve<T>(SparseQuery query)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(query);
        if (query.Digits is not int digits)
        {
            return new(Attempt<T>(query).OrThrow(keepsUnreliable: true), NumberType.Of<T>(), isComplete: true);
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits, nameof(query));
        double budget = query.WithinBudget ? Limits.Current.Operations : double.MaxValue;
        (Step<T> Step, NumberType Number)? best = null;
        foreach (NumberType number in Climb.Rungs.Where(rung => rung.Bits >= Climb.BitsFor(digits) || rung.Bits > 4096))
        {
            if (best is var (last, below))
            {
                // A longer type is slower, and takes more steps to reach its own last place.
                double cost = last.Operations * number.Bits / below.Bits
                    * OperationCounts.Slowdown(number.Bits) / OperationCounts.Slowdown(below.Bits);
                if (last.IsEnough || (last.LacksOnlyZeros && (below.Bits > Climb.BitsFor(2 * digits) || cost > SpareOperations)))
                {
                    break;
                }

                if ((budget -= cost) < 0)
                {
                    return new(last.Found.OrThrow(keepsUnreliable: true), below, isComplete: false);
                }
            }

            // A longer type that fails to converge leaves the last answer standing.
            Step<T> next = number.Run(new Rung<T>(this, query, digits));
            if (best is var (earlier, shorter) && next.Found.Failure is { NeedsPrecision: false })
            {
                return new(earlier.Found.OrThrow(keepsUnreliable: true), shorter, isComplete: false);
            }

            best = (next, number);
        }

        return new(best!.Value.Step.Found.OrThrow(keepsUnreliable: true), best.Value.Number, isComplete: true);
    }

    /// <summary>A and B, each entry rounded once. A null B stands for the identity.</summary>
    /// <typeparam name="T">A real type, or a complex one if the problem or the query is complex.</typeparam>
    protected abstract (SparseMatrix<T> A, SparseMatrix<T>? B) Entries<T>()
        where T : INumberBase<T>;

    private PartialEigensystem<T> Attempt<T>(SparseQuery query)
        where T : INumber<T> =>
        IsComplex || query.Options.Start?.Append(query.Options.Near).Any(z => !Rational.IsZero(z.Imaginary)) == true
            || !Rational.IsZero(query.Options.Near.Imaginary)
            ? Attempt<ComplexNumber<T>, T, ComplexNumber<DoubleDouble>>(query)
            : Attempt<T, T, DoubleDouble>(query);

    private PartialEigensystem<TReal> Attempt<T, TReal, TWide>(SparseQuery query)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
        where TWide : INumberBase<TWide>
    {
        PartialEigenOptions<T> options = query.Options.To<T>();
        SparseMatrix<T> a;
        SparseMatrix<T>? b;
        if (options.EstimateErrors && BlockSearch<T, TReal>.HasWiderType)
        {
            (SparseMatrix<TWide> wideA, SparseMatrix<TWide>? wideB) = Entries<TWide>();
            (a, b) = (wideA.To<T>(), wideB?.To<T>());
            options = options with { Remainders = (Remainder(wideA, a), Remainder(wideB, b)) };
        }
        else
        {
            (a, b) = Entries<T>();
        }

        b = b is null ? null : Pencil.Of(a, b).B;
        return query.Interval is var (low, high)
            ? PartialSearch<T, TReal>.Between(a, b, Scalar<TReal>.From(low), Scalar<TReal>.From(high), options)
            : PartialSearch<T, TReal>.Solve(a, b, query.Count, options);

        static SparseMatrix<T>? Remainder(SparseMatrix<TWide>? exact, SparseMatrix<T>? rounded) =>
            exact?.Shifted(TWide.One, rounded!.To<TWide>()).To<T>() is { NonzeroCount: > 0 } rest ? rest : null;
    }

    /// <summary>The outcome in one arithmetic.</summary>
    /// <param name="Found">The result, rounded.</param>
    /// <param name="Operations">What it cost.</param>
    /// <param name="IsEnough">Whether it has the digits, or more precision would not give them.</param>
    /// <param name="LacksOnlyZeros">
    /// Whether each value without them is tiny, and may be zero, which no precision can show.
    /// </param>
    private sealed record Step<T>(PartialEigensystem<T> Found, double Operations, bool IsEnough, bool LacksOnlyZeros)
        where T : INumber<T>;

    private sealed class Rung<TResult>(SparseProblem problem, SparseQuery query, int digits) : INumberJob<Step<TResult>>
        where TResult : INumber<TResult>
    {
        public Step<TResult> Run<T>()
            where T : INumber<T>
        {
            PartialEigensystem<T> found = problem.Attempt<T>(query);
            int[] lacking = [.. Enumerable.Range(0, found.Values.Length).Where(j => found.ReliableDigits?[j] < digits)];
            bool MayBeZero(int j) => found.Values[j].Magnitude <= Scalar<T>.FromInt(4) * found.ErrorEstimates![j]
                && Reliability.Digits<T>(found.Typical, found.ErrorEstimates[j]) >= digits;

            // A tolerance that the caller set limits the digits in every arithmetic.
            bool isEnough =
                found.Failure is { } failure ? !failure.NeedsPrecision : lacking.Length == 0 || query.Options.Tolerance > 0;
            return new(found.To<TResult>(), found.Operations, isEnough, found.Failure is null && lacking.All(MayBeZero));
        }
    }
}
