using System.Collections;

namespace Eigen.Generic;

/// <summary>
/// The eigenvalues of a pencil or a matrix polynomial: a list of the finite ones, and a count of the infinite ones.
/// </summary>
/// <typeparam name="TValue">What stands for one finite eigenvalue.</typeparam>
public partial class PencilEigenvalues<TValue> : IReadOnlyList<TValue>
{
    internal PencilEigenvalues(TValue[] values, int infinite, int normalRank, int order) =>
        (Values, Infinite, NormalRank, IsSingular) = (values, infinite, normalRank, normalRank < order);

    /// <summary>
    /// The finite eigenvalues, by real part and then imaginary part: the λ at which the rank of A − λB falls below the
    /// <see cref="NormalRank"/>.
    /// </summary>
    public TValue[] Values { get; }

    /// <summary>The number of infinite eigenvalues, with multiplicity. They are the zero eigenvalues of B − μA.</summary>
    public int Infinite { get; }

    /// <summary>The rank of A − λB for every λ that is no eigenvalue. It is the order, unless the pencil is singular.</summary>
    public int NormalRank { get; }

    /// <summary>
    /// Whether det(A − λB) is zero for every λ; from a solver that rounds, whether that holds to working precision. Then there
    /// are fewer eigenvalues than the order, and an arbitrarily small change of the entries can move them anywhere.
    /// </summary>
    public bool IsSingular { get; }

    /// <summary>The length of <see cref="Values"/>.</summary>
    public int Count => Values.Length;

    /// <summary>One of the <see cref="Values"/>.</summary>
    public TValue this[int index] => Values[index];

    /// <summary>Runs through the <see cref="Values"/>.</summary>
    public IEnumerator<TValue> GetEnumerator() => Values.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The finite eigenvalues, and in words whatever else there is to say.</summary>
    public override string ToString() => $"[{string.Join(", ", Values)}]" + (Infinite > 0 ? $" and {Infinite} infinite" : "")
        + (IsSingular ? $"; singular, of normal rank {NormalRank}" : "");
}

/// <summary>The eigenvalues of a pencil or a matrix polynomial in a type that rounds, and how they were computed.</summary>
/// <typeparam name="T">The real number type.</typeparam>
public partial class PencilSpectrum<T> : PencilEigenvalues<ComplexNumber<T>>
    where T : INumber<T>
{
    private readonly int _places;

    internal PencilSpectrum(ComplexNumber<T>[] values, PencilCounts counts, EigenRoute route)
        : base(values, counts.Infinite, counts.NormalRank, counts.Order) =>
            (_places, Route) = (counts.Order * counts.Degree, route);

    /// <summary>The route that gave the result.</summary>
    public EigenRoute Route { get; }

    /// <summary>
    /// Every eigenvalue as a pair with βAx = αBx, of which the larger has modulus 1. The finite ones come first, in their order,
    /// and then (1, 0) for each infinite one. In a singular pencil, (0, 0) fills the places that are left.
    /// </summary>
    public (ComplexNumber<T> Alpha, T Beta)[] Pairs => field ??=
    [
        .. Values.Select(z => z.Magnitude is var size && size > T.One ? (z / size, T.One / size) : (z, T.One)),
        .. Enumerable.Repeat((ComplexNumber<T>.One, T.Zero), Infinite),
        .. Enumerable.Repeat((ComplexNumber<T>.Zero, T.Zero), _places - Count - Infinite),
    ];
}

/// <summary>
/// The finite eigenvalues of a pencil or a matrix polynomial P(λ), their right and left eigenvectors, and how far to trust them.
/// For a pencil, P(λ) is A − λB.
/// </summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed partial class PencilEigensystem<T> : PencilSpectrum<T>
    where T : INumber<T>
{
    private readonly Lazy<Matrix<ComplexNumber<T>>> _left;

    internal PencilEigensystem(
        ComplexNumber<T>[] values, PencilCounts counts, EigenRoute route, Matrix<ComplexNumber<T>> right,
        Func<Matrix<ComplexNumber<T>>> left, (T[] Conditions, T[] Errors, T[] BackwardErrors) measures)
        : base(values, counts, route) =>
            (Vectors, _left, (ConditionNumbers, ErrorEstimates, BackwardErrors)) = (right, new(left), measures);

    /// <summary>
    /// The x with P(λ)x = 0, one column per finite eigenvalue, of unit length and with the largest entry real and positive.
    /// </summary>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <summary>The y with yᴴP(λ) = 0, laid out and normalised as <see cref="Vectors"/>.</summary>
    public Matrix<ComplexNumber<T>> LeftVectors => _left.Value;

    /// <summary>
    /// 1/|yᴴP′(λ)x| for each eigenvalue, which for a pencil is 1/|yᴴBx|. To first order, changes E in A and F in B move λ by at
    /// most this times ‖E‖ + |λ|‖F‖. It is never above <see cref="Scalar{T}.SafeMaximum"/>.
    /// </summary>
    public T[] ConditionNumbers { get; }

    /// <summary>
    /// For each eigenvalue, an estimate of its absolute error, from its residual and its left vector. It is no bound;
    /// <c>CertifiedEigenvalues</c> gives those.
    /// </summary>
    public T[] ErrorEstimates { get; }

    /// <summary>
    /// ‖P(λ)x‖/(‖P₀‖ + |λ|‖P₁‖ + …) for each eigenpair, in Frobenius norms: the least relative change of the coefficients that
    /// makes it exact. For a pencil it is ‖Ax − λBx‖/(‖A‖ + |λ|‖B‖).
    /// </summary>
    public T[] BackwardErrors { get; }

    /// <summary>The finite eigenvalues and their right eigenvectors.</summary>
    public void Deconstruct(out ComplexNumber<T>[] values, out Matrix<ComplexNumber<T>> vectors) =>
        (values, vectors) = (Values, Vectors);
}

/// <summary>The size of a polynomial problem, and what a solver found beside its finite eigenvalues.</summary>
internal readonly record struct PencilCounts(int Order, int Degree, int Infinite, int NormalRank);
