namespace Eigen.Generic;

/// <summary>A few eigenvalues of a large operator, with their vectors and the evidence that they are right.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class PartialEigensystem<T>
    where T : INumber<T>
{
    internal PartialEigensystem(FoundPairs<T> found, long products, int restarts, double operations)
    {
        (Values, Vectors, Residuals, LeftVectors) = (found.Values, found.Right, found.Residuals, found.Left);
        (ErrorEstimates, Completeness, Failure, Products, Restarts) =
            (found.Errors, found.Completeness, found.Failure, products, restarts);
        (ConditionNumbers, Typical, Operations) = (found.Conditions, found.Typical, operations);
    }

    /// <summary>
    /// The eigenvalues, the most wanted first, each as often as it occurs. There is one more than was asked for if the count
    /// would split a conjugate pair of a real operator.
    /// </summary>
    public ComplexNumber<T>[] Values { get; }

    /// <summary>Column j belongs to value j. It has length 1, and its largest entry is real and positive.</summary>
    /// <remarks>
    /// The vectors of a Hermitian pair with a semidefinite B have XᴴBX = I instead. If only A is definite, the diagonal is ±1.
    /// </remarks>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <summary>‖Ax − λx‖ for each pair, or ‖Ax − λBx‖/‖x‖, measured with the operator itself.</summary>
    /// <remarks>A small residual does not make a value right. <see cref="ErrorEstimates"/> tells that.</remarks>
    public T[] Residuals { get; }

    /// <summary>
    /// An estimate of the absolute error of each value. Null if <see cref="PartialEigenOptions{T}.EstimateErrors"/> is false, and
    /// for an operator that has no transpose and is not known to be Hermitian.
    /// </summary>
    public T[]? ErrorEstimates { get; }

    /// <summary>How many significant digits of each value are right, by <see cref="ErrorEstimates"/>. Null if that is.</summary>
    public int[]? ReliableDigits =>
        field ??= ErrorEstimates?.Select((error, j) => Reliability.Digits(Values[j], error)).ToArray();

    /// <summary>How sure it is that no wanted eigenvalue was passed over.</summary>
    public Completeness Completeness { get; }

    /// <summary>
    /// Columns y with yᴴA = λyᴴ, scaled like <see cref="Vectors"/>. Null unless the method is
    /// <see cref="KrylovMethod.TwoSidedLanczos"/>.
    /// </summary>
    public Matrix<ComplexNumber<T>>? LeftVectors { get; }

    /// <summary>1/|yᴴx|: the most by which a value magnifies a change in A. Null if <see cref="LeftVectors"/> is.</summary>
    public T[]? ConditionNumbers { get; }

    /// <summary>All the products with A and Aᵀ, and all the solves with a shift, including those of the checks.</summary>
    public long Products { get; }

    /// <summary>How often the basis was shrunk and filled again.</summary>
    public int Restarts { get; }

    /// <summary>Why the search fell short, if it did. The values are then only those that converged.</summary>
    internal SearchFailure? Failure { get; }

    /// <summary>The size of a typical eigenvalue of the whole problem, or zero if that is unknown.</summary>
    internal T Typical { get; }

    /// <summary>About how many multiplications the search took.</summary>
    internal double Operations { get; }

    /// <summary>The eigenvalues and the right eigenvectors.</summary>
    public void Deconstruct(out ComplexNumber<T>[] values, out Matrix<ComplexNumber<T>> vectors) =>
        (values, vectors) = (Values, Vectors);

    /// <summary>The eigenvalues, whether any may have been missed, and the work done.</summary>
    public override string ToString() =>
        $"{ResultText.Values("eigenvalue", Values)} (completeness {Completeness}, {Products} products)";

    /// <summary>This result, unless the search fell short.</summary>
    /// <param name="keepsUnreliable">Whether values with no reliable digit are returned, to a caller who will say so.</param>
    internal PartialEigensystem<T> OrThrow(bool keepsUnreliable = false) =>
        Failure is null || (keepsUnreliable && Failure.HasAllValues) ? this : throw new ConvergenceException<Eigenpair<T>>(
            Failure.Message,
            [.. Enumerable.Range(0, Values.Length).Where(j => !Failure.HasAllValues || ReliableDigits![j] > 0)
                .Select(j => new Eigenpair<T>(Values[j], Vectors.Column(j).ToArray(), Residuals[j]))]);

    /// <summary>
    /// The result rounded to another type. The errors take in that rounding, and the residuals stay as they were.
    /// </summary>
    internal PartialEigensystem<TOther> To<TOther>()
        where TOther : INumber<TOther>
    {
        static TOther Size(T x) =>
            TOther.Min(Conversion.Convert<T, TOther>(x, ConversionMode.Checked), Scalar<TOther>.SafeMaximum);
        ComplexNumber<TOther> Value(int j) => Scalar<ComplexNumber<TOther>>.From(Values[j]);
        TOther Error(T error, int j) => Size(error + (Scalar<ComplexNumber<T>>.From(Value(j)) - Values[j]).Magnitude)
            + (T.IsZero(error) ? TOther.Zero : Scalar<TOther>.Tiny);
        return this as PartialEigensystem<TOther> ?? new(
            new([.. Values.Select((_, j) => Value(j))], Vectors.To<ComplexNumber<TOther>>())
            {
                Left = LeftVectors?.To<ComplexNumber<TOther>>(),
                Residuals = Array.ConvertAll(Residuals, Size),
                Errors = ErrorEstimates?.Select(Error).ToArray(),
                Conditions = ConditionNumbers?.Select(Size).ToArray(),
                Completeness = Completeness,
                Failure = Failure,
            },
            Products, Restarts, Operations);
    }
}

/// <summary>An eigenvalue that converged, in a <see cref="ConvergenceException{T}"/> from a search for several.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed class Eigenpair<T>
    where T : INumber<T>
{
    internal Eigenpair(ComplexNumber<T> value, ComplexNumber<T>[] vector, T residual) =>
        (Value, Vector, Residual) = (value, vector, residual);

    /// <summary>The eigenvalue λ.</summary>
    public ComplexNumber<T> Value { get; }

    /// <summary>Its eigenvector x, of length 1.</summary>
    public ComplexNumber<T>[] Vector { get; }

    /// <summary>‖Ax − λx‖.</summary>
    public T Residual { get; }

    /// <summary>The eigenvalue and its residual.</summary>
    public override string ToString() => $"{MatrixText.Number(Value)}, with residual {MatrixText.Number(Residual, "G2")}";
}
