namespace Eigen.Generic;

/// <summary>The eigenvalues of a matrix, their right and left eigenvectors, and how far to trust them.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Eigensystem<T>
    where T : INumber<T>
{
    private readonly Lazy<Matrix<ComplexNumber<T>>> _left;
    private readonly Lazy<(T[] Errors, int[] Digits)> _estimates;

    private Eigensystem(
        ComplexNumber<T>[] values, Matrix<ComplexNumber<T>> right, Func<Matrix<ComplexNumber<T>>> left,
        T[] conditions, Func<(T[] Errors, int[] Digits)> estimates) =>
        (Values, Vectors, _left, ConditionNumbers, _estimates) = (values, right, new(left), conditions, new(estimates));

    /// <summary>
    /// The eigenvalues, by real part and then imaginary part. Those of a real matrix come in exact conjugate pairs.
    /// </summary>
    public ComplexNumber<T>[] Values { get; }

    /// <summary>
    /// The x with Ax = λx, one column per eigenvalue, of unit length and with the largest entry real and positive.
    /// </summary>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <summary>The y with yᴴA = λyᴴ, laid out and normalised as <see cref="Vectors"/>.</summary>
    public Matrix<ComplexNumber<T>> LeftVectors => _left.Value;

    /// <summary>
    /// 1/|yᴴx| for each eigenvalue: to first order, the most by which it magnifies a change in A. It is never above
    /// <see cref="Scalar{T}.SafeMaximum"/>.
    /// </summary>
    public T[] ConditionNumbers { get; }

    /// <summary>
    /// For each eigenvalue, an estimate of the absolute error that rounding made, from a residual in longer arithmetic. It allows
    /// for the rounding of entries that fill the type. It is no bound; <c>CertifiedEigenvalues</c> gives those.
    /// </summary>
    /// <remarks>The first use of this or <see cref="ReliableDigits"/> takes about as long again as the solve did.</remarks>
    public T[] ErrorEstimates => _estimates.Value.Errors;

    /// <summary>
    /// For each eigenvalue, the digits that its error leaves, as <see cref="Reliability.Digits{T}"/> counts them.
    /// </summary>
    public int[] ReliableDigits => _estimates.Value.Digits;

    /// <summary>
    /// False when the matrix cannot be told from a defective one at this precision: ill-conditioned eigenvalues lie within each
    /// other's errors, and their vectors are nearly parallel.
    /// </summary>
    public bool IsBasis { get; private init; }

    /// <summary>The route that gave the result.</summary>
    public EigenRoute Route { get; private init; }

    /// <summary>The eigenvalues and the right eigenvectors.</summary>
    public void Deconstruct(out ComplexNumber<T>[] values, out Matrix<ComplexNumber<T>> vectors) =>
        (values, vectors) = (Values, Vectors);

    /// <summary>The eigenvalues and the vectors.</summary>
    public override string ToString() =>
        ResultText.Factors(
            ResultText.Values("eigenvalue", Values) + (IsBasis ? "" : " (the vectors are not independent)"),
                ("Vectors", Vectors));

    internal static Eigensystem<T> Unpack<TEntry>(Matrix<TEntry> a, PackedEigensystem<TEntry> system, EigenRoute route)
        where TEntry : INumberBase<TEntry>
    {
        (ComplexPair<TEntry>[] values, Matrix<TEntry> right, Matrix<TEntry> left, _, bool isBasis) = system;
        int[] order = Permutations.Sorting(values.Length, (i, j) => ComplexPair<TEntry>.Compare(values[i], values[j]));
        T[] Real(TEntry[] numbers) => Array.ConvertAll(order, k => EntryParts<T>.Of(numbers[k]).Real);

        // The caller may change the matrix before asking for the errors.
        Matrix<TEntry> kept = a.Clone();
        (T[] Errors, int[] Digits) Estimates()
        {
            T[] errors = ErrorEstimator<TEntry, T>.Of(kept, system);
            return (Array.ConvertAll(order, k => errors[k]),
                Array.ConvertAll(order, k => Reliability.Digits(values[k].ToComplex<T>(), errors[k])));
        }

        return new(
            Array.ConvertAll(order, k => values[k].ToComplex<T>()),
            PackedVectors.Unpack(right, values, order, z => z.ToComplex<T>()),
            () => PackedVectors.Unpack(left, values, order, z => z.ToComplex<T>()),
            Real(PackedEigensystem<TEntry>.ConditionNumbers(values, right, left)),
            Estimates)
        { IsBasis = isBasis, Route = route };
    }
}
