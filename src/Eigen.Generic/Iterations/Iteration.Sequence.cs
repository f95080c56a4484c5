using System.Collections;

namespace Eigen.Generic;

/// <summary>
/// An iteration as a lazy sequence of steps, from step 0. It ends when it has converged to working precision, which may be
/// never: <c>Take</c> some steps, or call <see cref="Run"/>. Each enumeration starts afresh.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Iteration<T> : IEnumerable<IterationStep<T>>
    where T : INumberBase<T>
{
    private readonly string _name;
    private readonly Func<Tolerance<T>, Watch, IEnumerable<IterationStep<T>>> _steps;
    private readonly Tolerance<T> _tolerance;

    internal Iteration(
        string name, Func<Tolerance<T>, Watch, IEnumerable<IterationStep<T>>> steps, Tolerance<T> tolerance = default) =>
        (_name, _steps, _tolerance) = (name, steps, tolerance);

    /// <summary>
    /// The same iteration, in which a block has converged once its <see cref="IterationStep{T}.Error"/> is this small.
    /// </summary>
    /// <param name="tolerance">An absolute size, in the units of the entries of A.</param>
    public Iteration<T> Until(T tolerance) =>
        T.IsFinite(tolerance) && T.IsZero(Scalar<T>.ImaginaryPart(tolerance)) && !Scalar<T>.Less(tolerance, T.Zero)
            ? new(_name, _steps, new(tolerance))
            : throw new ArgumentOutOfRangeException(
                nameof(tolerance),
                $"A tolerance must be real, finite and not negative, but it is {MatrixText.Brief(tolerance)}.");

    /// <summary>Runs until the iteration has converged, and returns its last step.</summary>
    /// <param name="maxSteps">By default 10,000, or 100 in an exact type, whose numbers grow with each step.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ConvergenceException{T}">
    /// The steps did not suffice. It holds the last, with whatever had split off.
    /// </exception>
    /// <exception cref="LimitExceededException">Exact numbers have outgrown <see cref="Limits.ExactBits"/>.</exception>
    public IterationStep<T> Run(int? maxSteps = null, CancellationToken cancellationToken = default)
    {
        maxSteps ??= Scalar<T>.IsExact ? 100 : 10_000;
        ArgumentOutOfRangeException.ThrowIfNegative(maxSteps.Value, nameof(maxSteps));
        IterationStep<T> last = Steps(new(cancellationToken, null)).First(step => step.Remaining == 0 || step.Index == maxSteps);
        return last.Remaining == 0 ? last : throw new ConvergenceException<IterationStep<T>>(
            $"{_name} has not converged after {maxSteps} steps; its error is {MatrixText.Brief(last.Error)}.", [last]);
    }

    /// <inheritdoc/>
    public IEnumerator<IterationStep<T>> GetEnumerator() => Steps(default).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>What this is. No step is taken until it is enumerated or run.</summary>
    public override string ToString() => $"an iteration in {Scalar<T>.Name}; enumerate its steps, or call Run()";

    /// <summary>Numbers the steps, estimates the order of convergence from their errors, and stops at convergence.</summary>
    private IEnumerable<IterationStep<T>> Steps(Watch watch)
    {
        (int index, int remaining, double older, double old) = (0, 0, double.NaN, double.NaN);
        foreach (IterationStep<T> step in _steps(_tolerance, watch))
        {
            watch.Check();
            bool sameBlock = index == 0 || step.Remaining == remaining;
            double log = sameBlock ? IterateMeasures.Log2(step.Error) : double.NaN;
            (step.Index, step.ObservedOrder) = (index++, log < old && old < older ? (log - old) / (old - older) : null);
            (remaining, older, old) = (step.Remaining, old, log);
            yield return step;
            if (remaining == 0)
            {
                yield break;
            }
        }
    }
}

/// <summary>The caller's tolerance. The default stands for none.</summary>
internal readonly struct Tolerance<T>(T value)
    where T : INumberBase<T>
{
    public bool IsGiven { get; } = true;

    public T Or(T byDefault) => IsGiven ? value : byDefault;
}
