namespace Eigen.Generic;

/// <summary>The method that the caller asks for.</summary>
public enum EigenMethod
{
    /// <summary>The fastest method for the matrix and the number type that is as accurate as QR.</summary>
    Auto,

    /// <summary>
    /// Householder's reduction and the QR algorithm, in their Hermitian forms if the matrix is exactly Hermitian.
    /// </summary>
    Qr,

    /// <summary>Ziegler's LGR iteration, polished and checked. It gives eigenvalues only.</summary>
    Lgr,

    /// <summary>Ziegler's restarted look-ahead Lanczos iteration, polished and checked. It gives eigenvalues only.</summary>
    Rsl,
}

/// <summary>The way that a result was in fact computed. Later versions may add more.</summary>
public enum EigenRoute
{
    /// <summary>Balancing, Householder's reduction to Hessenberg form, and the QR algorithm.</summary>
    Qr,

    /// <summary>Reduction to a real tridiagonal matrix, then symmetric QR, or divide and conquer for vectors.</summary>
    Hermitian,

    /// <summary>
    /// A tridiagonal matrix with positive products of opposite entries, solved as the symmetric one it is similar to.
    /// </summary>
    SymmetrizedTridiagonal,

    /// <summary>LGR, polished and checked.</summary>
    Lgr,

    /// <summary>RSL, polished and checked.</summary>
    Rsl,

    /// <summary>A solution in double, refined by Newton steps to the precision of the type.</summary>
    Newton,

    /// <summary>A matrix of any other pattern that a diagonal scaling makes Hermitian, solved as that Hermitian matrix.</summary>
    Symmetrized,

    /// <summary>
    /// The roots of the exact characteristic polynomial, with proved digits. Only the accurate solvers take it.
    /// </summary>
    Exact,

    /// <summary>For a pencil: scaling, reduction to Hessenberg-triangular form, and the QZ algorithm.</summary>
    Qz,

    /// <summary>
    /// Householder's reduction to Hessenberg form, and the roots of its characteristic polynomial in longer arithmetic.
    /// </summary>
    Characteristic,
}

/// <summary>Options for the dense solvers. The defaults need no tuning.</summary>
public sealed record EigenOptions
{
    internal static EigenOptions Default { get; } = new();

    /// <summary>The method. The default is <see cref="EigenMethod.Auto"/>.</summary>
    public EigenMethod Method
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Method), value, "There is no such method.");
    }

    /// <summary>Whether rows and columns are scaled to even norms first, which often gains digits. The default is true.</summary>
    public bool Balance { get; init; } = true;

    /// <summary>
    /// The most QR steps from one converged eigenvalue to the next. The default, null, grows with the precision.
    /// </summary>
    public int? MaxIterations
    {
        get;
        init => field = value is not < 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxIterations), value, "It cannot be negative.");
    }

    /// <summary>Stops the computation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Is told, now and then, what fraction of the work is done.</summary>
    public IProgress<double>? Progress { get; init; }

    internal Watch Watch => new(CancellationToken, Progress);

    /// <summary>The default options for a solve that is one stage of other work.</summary>
    internal static EigenOptions Watching(Watch watch) =>
        new() { CancellationToken = watch.Token, Progress = watch.AsProgress() };

    /// <summary>Refuses LGR and RSL on behalf of a result that they do not give.</summary>
    internal EigenOptions RequireQr(string result) => Method is EigenMethod.Auto or EigenMethod.Qr
        ? this
        : throw new NotSupportedException(
            $"{result} needs the automatic method or QR; {Method.ToString().ToUpperInvariant()} gives eigenvalues only.");
}
