namespace Eigen.Generic;

/// <summary>The part of the spectrum that is wanted.</summary>
public enum Which
{
    /// <summary>The largest in absolute value.</summary>
    Largest,

    /// <summary>The smallest in absolute value: those nearest zero.</summary>
    Smallest,

    /// <summary>Those with the largest real parts.</summary>
    Rightmost,

    /// <summary>Those with the smallest real parts.</summary>
    Leftmost,

    /// <summary>Those nearest <see cref="PartialEigenOptions{T}.Near"/>.</summary>
    Nearest,

    /// <summary>Those with the largest imaginary parts. Their conjugates are not added.</summary>
    Topmost,

    /// <summary>Those with the smallest imaginary parts, which are the most negative. Their conjugates are not added.</summary>
    Bottommost,
}

/// <summary>How sure a search is that it has passed over no wanted eigenvalue.</summary>
public enum Completeness
{
    /// <summary>A miss has not been ruled out.</summary>
    Unknown,

    /// <summary>A probe from a random vector ruled out a miss, with about one chance in 10,000 of being wrong.</summary>
    Likely,

    /// <summary>The eigenvalues were counted, by the inertia of a factorisation or by computing them all.</summary>
    Counted,
}

/// <summary>A restarted Krylov method.</summary>
public enum KrylovMethod
{
    /// <summary>
    /// <see cref="HermitianLanczos"/> for a stored matrix that is Hermitian, or that a diagonal scaling makes so. Otherwise it is
    /// <see cref="Arnoldi"/>, or the dense solver where that is cheaper.
    /// </summary>
    Auto,

    /// <summary>Implicitly restarted Arnoldi, in Krylov-Schur form.</summary>
    Arnoldi,

    /// <summary>Thick-restart Lanczos, for a symmetric or Hermitian operator: real eigenvalues and orthonormal vectors.</summary>
    /// <remarks>
    /// With a shift it keeps Arnoldi's whole projection, since the rounding errors of a solve are not symmetric.
    /// </remarks>
    HermitianLanczos,

    /// <summary>Restarted look-ahead Lanczos. It needs the transpose, and gives left vectors and condition numbers too.</summary>
    TwoSidedLanczos,
}

/// <summary>Which few eigenvalues to find, and how. The defaults find the largest, to the precision of the type.</summary>
/// <typeparam name="T">The number type of the operator.</typeparam>
public sealed record PartialEigenOptions<T>
    where T : INumberBase<T>
{
    private readonly Which? _which;

    /// <summary>
    /// The part of the spectrum that is wanted. The default is the largest, or the nearest if <see cref="Near"/> is set.
    /// </summary>
    public Which Which { get => _which ?? (HasNear ? Which.Nearest : Which.Largest); init => _which = value; }

    /// <summary>The point whose nearest eigenvalues are wanted.</summary>
    /// <remarks>For a point off the real axis, convert a real matrix to a complex type.</remarks>
    public T Near { get; init => (field, HasNear) = (value, true); } = T.Zero;

    /// <summary>The method.</summary>
    public KrylovMethod Method { get; init; }

    /// <summary>
    /// The residual ‖Ax − λx‖ at which to stop, relative to |λ|. The default, zero, asks for all that rounding allows.
    /// </summary>
    /// <remarks>With shift-and-invert it applies to (A − σI)⁻¹ and its eigenvalue 1/(λ − σ).</remarks>
    public double Tolerance { get; init; }

    /// <summary>
    /// The most basis vectors held at once: at least 5 more than the count. The default is 40, or 10 more than twice the count.
    /// </summary>
    public int? BasisSize { get; init; }

    /// <summary>The most restarts before the search gives up. The default is 2,000.</summary>
    public int MaxRestarts { get; init; } = 2000;

    /// <summary>The first basis vector. The default is random.</summary>
    public IReadOnlyList<T>? Start { get; init; }

    /// <summary>The seed of the random vectors.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// Whether to check that no wanted eigenvalue was passed over, and to search on for any that was. The default is true.
    /// </summary>
    public bool CheckForMissed { get; init; } = true;

    /// <summary>
    /// Whether to estimate the error of each value. The default is true. For an operator that is not Hermitian that takes left
    /// vectors, which double the products.
    /// </summary>
    public bool EstimateErrors { get; init; } = true;

    /// <summary>
    /// Your own solver for <see cref="Which.Nearest"/> and <see cref="Which.Smallest"/>: given σ, the operator (A − σI)⁻¹. It is
    /// called again with another σ if the first is too close to an eigenvalue. The default for a stored matrix is its sparse LU.
    /// </summary>
    public Func<T, ILinearOperator<T>>? ShiftedInverse { get; init; }

    /// <summary>Stops the search with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Receives an estimate of the fraction done, which never falls.</summary>
    public IProgress<double>? Progress { get; init; }

    internal bool HasNear { get; private init; }

    /// <summary>
    /// What rounding to <typeparamref name="T"/> took from the entries of A and of B, if the caller knows them more exactly. The
    /// values are then checked against the sums.
    /// </summary>
    internal (SparseMatrix<T>? A, SparseMatrix<T>? B) Remainders { get; init; }

    /// <summary>The same settings for another number type.</summary>
    internal PartialEigenOptions<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => new()
        {
            Which = Which,
            Near = Scalar<TOther>.From(Near),
            HasNear = HasNear,
            Method = Method,
            Tolerance = Tolerance,
            BasisSize = BasisSize,
            MaxRestarts = MaxRestarts,
            Start = Start?.Select(Scalar<TOther>.From).ToArray(),
            Seed = Seed,
            CheckForMissed = CheckForMissed,
            EstimateErrors = EstimateErrors,
            CancellationToken = CancellationToken,
            Progress = Progress,
            Remainders = (Remainders.A?.To<TOther>(), Remainders.B?.To<TOther>()),
        };

    /// <summary>The limit of the QR iteration on the projected matrices. Tests lower it to make that iteration fail.</summary>
    internal int? MaxProjectionIterations { get; init; }
}
