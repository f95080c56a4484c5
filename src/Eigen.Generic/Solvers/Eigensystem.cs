namespace Eigen.Generic;

/// <summary>The eigenvalues of a matrix, their right and left eigenvectors, and how far to trust them.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Eigensystem<T>
    where T : INumber<T>
{
    private readonly Lazy<Matrix<ComplexNumber<T>>> _left;

    private Eigensystem(
        ComplexNumber<T>[] values, Matrix<ComplexNumber<T>> right, Func<Matrix<ComplexNumber<T>>> left,
        T[] conditions, T[] errors) =>
        (Values, Vectors, _left, ConditionNumbers, ErrorEstimates) = (values, right, new(left), conditions, errors);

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
    /// For each eigenvalue, an estimate of the absolute error that rounding made, from its condition after balancing. It is no
    /// bound; <c>CertifiedEigenvalues</c> gives those.
    /// </summary>
    public T[] ErrorEstimates { get; }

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

    internal static Eigensystem<T> Unpack<TEntry>(PackedEigensystem<TEntry> system, EigenRoute route)
        where TEntry : INumberBase<TEntry>
    {
        (ComplexPair<TEntry>[] values, Matrix<TEntry> right, Matrix<TEntry> left, TEntry[] errors, bool isBasis) = system;
        int[] order = Permutations.Sorting(values.Length, (i, j) => ComplexPair<TEntry>.Compare(values[i], values[j]));
        T[] Real(TEntry[] numbers) => Array.ConvertAll(order, k => EntryParts<T>.Of(numbers[k]).Real);

        return new(
            Array.ConvertAll(order, k => values[k].ToComplex<T>()),
            PackedVectors.Unpack(right, values, order, z => z.ToComplex<T>()),
            () => PackedVectors.Unpack(left, values, order, z => z.ToComplex<T>()),
            Real(PackedEigensystem<TEntry>.ConditionNumbers(values, right, left)),
            Real(errors))
        { IsBasis = isBasis, Route = route };
    }
}
