namespace Eigen.Generic;

/// <summary>Which safeguards are added to LGR and RSL as Ziegler published them.</summary>
internal enum LgrForm
{
    /// <summary>No safeguards. The deflation tolerance is absolute, and 50 steps without a split are a failure.</summary>
    Published,

    /// <summary>
    /// The iterate is rescaled after each step, and the deflation tolerance is relative to the norm and to the neighbouring
    /// entries. When the steps make no progress, exceptional shifts and new starting vectors are tried.
    /// </summary>
    Guarded,

    /// <summary>As <see cref="Guarded"/>, but the deflation tolerance is an absolute size that the caller chose.</summary>
    GuardedAbsolute,

    /// <summary>
    /// As <see cref="Guarded"/>, for eigenvalues that will be polished afterwards and so need only be close. A stall loosens the
    /// deflation tolerance, and tiny entries of the bulge are dropped to keep a step O(n).
    /// </summary>
    Rough,
}

/// <summary>The settings of an <see cref="LgrProcess{T}"/>.</summary>
/// <param name="Form">The safeguards that are added to the published algorithm.</param>
/// <param name="Restarted">True for RSL, and false for LGR.</param>
/// <param name="LookAheadTolerance">
/// A Lanczos block ends once every cosine between its left and right spaces is at least this (Ziegler's tol).
/// </param>
/// <param name="DeflationTolerance">The matrix splits where the entries that couple two parts are this small (his tol₃).</param>
/// <param name="Seed">The seed of the random starting vectors and exceptional shifts.</param>
/// <param name="Watch">Cancels the work.</param>
internal sealed record LgrSettings<T>(
    LgrForm Form, bool Restarted, T LookAheadTolerance, T DeflationTolerance, int Seed, Watch Watch);
