namespace Eigen.Exact;

/// <summary>How one arithmetic did in an <see cref="ArithmeticComparison"/>.</summary>
/// <remarks>
/// An error is the largest over the eigenvalues, under the pairing that makes it least. It is relative to the size of the
/// true eigenvalue; for the eigenvalue 0, to the largest one, or to the largest entry if all are 0.
/// </remarks>
public sealed record ArithmeticResult
{
    internal ArithmeticResult(string name, int digits) => (Name, Digits) = (name, digits);

    /// <summary>The name of the number type.</summary>
    public string Name { get; }

    /// <summary>
    /// The decimal digits that the type carries, such as 16 for double, or <see cref="int.MaxValue"/> if it is exact.
    /// </summary>
    public int Digits { get; }

    /// <summary>Why the type gave no eigenvalues, such as that it cannot hold the input; or null if it gave them.</summary>
    public string? Failure { get; internal init; }

    /// <summary>The largest d, from 0 to <see cref="Digits"/>, for which <see cref="Error"/> is at most 10⁻ᵈ.</summary>
    public int CorrectDigits { get; internal init; }

    /// <summary>The error of the computed eigenvalues, or NaN after a failure.</summary>
    public BigFloat<Bits64> Error { get; internal init; } = BigFloat<Bits64>.NaN;

    /// <summary>How far rounding the entries moved the true eigenvalues. No algorithm in this type can undo that.</summary>
    public BigFloat<Bits64> InputError { get; internal init; } = BigFloat<Bits64>.NaN;

    /// <summary>How far the computed eigenvalues are from the true ones of the rounded matrix.</summary>
    public BigFloat<Bits64> AlgorithmError { get; internal init; } = BigFloat<Bits64>.NaN;

    /// <summary>The time of the solver alone. A quick one is run a few times, and the best counts.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>
    /// The computed eigenvalues at their exact value, each in the place of its partner in
    /// <see cref="ArithmeticComparison.TrueEigenvalues"/>. There are none after a failure, or for an exact type.
    /// </summary>
    public IReadOnlyList<ComplexNumber<Rational>> Eigenvalues { get; internal init; } = [];

    /// <summary>The error of each of the <see cref="Eigenvalues"/>.</summary>
    public IReadOnlyList<BigFloat<Bits64>> Errors { get; internal init; } = [];

    /// <summary>The result in one line.</summary>
    public override string ToString() =>
        Failure is not null ? $"{Name}: {Failure}"
        : Digits == int.MaxValue ? $"{Name}: exact"
        : FormattableString.Invariant(
            $"{Name}: {CorrectDigits} of {Digits} digits (input error {InputError:G2}, algorithm error {AlgorithmError:G2})");
}
