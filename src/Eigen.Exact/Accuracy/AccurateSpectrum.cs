using System.Collections;

namespace Eigen.Exact;

/// <summary>Eigenvalues, each with the digits that can be relied on. As a list, it holds the values.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public partial class AccurateSpectrum<T> : IReadOnlyList<ComplexNumber<T>>
    where T : INumber<T>
{
    private readonly Climb _climb;

    /// <summary>The given values, with errors that reach across the discs.</summary>
    internal AccurateSpectrum(ComplexNumber<T>[] values, Disc[] discs, Climb climb, int mostDigits)
    {
        (Values, Discs, _climb) = (values, discs, climb);
        (ErrorEstimates, ReliableDigits) = (new T[values.Length], new int[values.Length]);
        for (int k = 0; k < values.Length; k++)
        {
            // Four bits to a digit leave the conversion of a decimal fraction far below its last digit.
            Dyadic value = values[k] is ComplexNumber<Rational> fraction
                ? Dyadic.Near(fraction, 64 + 4 * mostDigits)
                : DiscConversion.Point(values[k]);
            Bound error = (value - discs[k].Center).Above + discs[k].Radius
                + (Scalar<T>.IsExact ? Bound.Zero : value.Above.ScaleB(-Scalar<T>.Precision));
            ErrorEstimates[k] = DiscConversion.Above<T>(error);
            ReliableDigits[k] = Reliability.Digits(value.Above.Log2, error.Log2, mostDigits);
        }
    }

    internal AccurateSpectrum(AccurateSpectrum<T> other) => (Values, Discs, _climb, ErrorEstimates, ReliableDigits) =
        (other.Values, other.Discs, other._climb, other.ErrorEstimates, other.ReliableDigits);

    /// <summary>
    /// The eigenvalues, each as often as its multiplicity, by real part and then imaginary part. Values that were given to be
    /// checked keep their order.
    /// </summary>
    public ComplexNumber<T>[] Values { get; }

    /// <summary>For each value, an estimate of its absolute error, which includes its rounding to the type and to text.</summary>
    public T[] ErrorEstimates { get; }

    /// <summary>For each value, the digits that its error leaves, as <see cref="Reliability.Digits{T}"/> counts them.</summary>
    public int[] ReliableDigits { get; }

    /// <summary>The longest arithmetic that was needed. It is exact if the characteristic polynomial ended the climb.</summary>
    public NumberType WorkingNumber => _climb.Longest;

    /// <summary>The route in that arithmetic. Of a reducible matrix, it is the route of the largest block.</summary>
    public EigenRoute Route => _climb.Route;

    /// <summary>False if <see cref="AccuracyOptions.WithinBudget"/> stopped the work before it was done.</summary>
    public bool IsComplete => _climb.IsComplete;

    /// <inheritdoc/>
    public int Count => Values.Length;

    /// <summary>The best that is known of each eigenvalue.</summary>
    internal Disc[] Discs { get; }

    /// <inheritdoc/>
    public ComplexNumber<T> this[int index] => Values[index];

    /// <summary>The values rounded to another type, with errors and digits that allow for that.</summary>
    /// <exception cref="NotSupportedException">The type does not round.</exception>
    /// <exception cref="OverflowException">A value is too large for it.</exception>
    public AccurateSpectrum<TOther> To<TOther>()
        where TOther : INumber<TOther>
    {
        Scalar<TOther>.RequireInexact("Rounding an eigenvalue");
        return new(Array.ConvertAll(Values, Scalar<ComplexNumber<TOther>>.From), Discs, _climb, Reliability.MostDigits<TOther>());
    }

    /// <inheritdoc/>
    public IEnumerator<ComplexNumber<T>> GetEnumerator() => ((IEnumerable<ComplexNumber<T>>)Values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The eigenvalues, each to its reliable digits, and the arithmetic that they needed.</summary>
    public override string ToString() =>
        ResultText.List("eigenvalue", Count, k => ReliableDigits[k] == 0
            ? $"{MatrixText.Number(Values[k], "G2")} ± {MatrixText.Number(ErrorEstimates[k], "G2")}"
            : MatrixText.Number(Values[k], $"G{ReliableDigits[k]}"))
        + $" (in {WorkingNumber}{(IsComplete ? "" : ", incomplete")})";
}
