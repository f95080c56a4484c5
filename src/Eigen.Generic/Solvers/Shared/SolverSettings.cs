namespace Eigen.Generic;

/// <summary>What a route needs to know of the caller's options, once the route has been chosen.</summary>
/// <param name="Balance">Whether rows and columns may be scaled.</param>
/// <param name="MaxIterations">
/// The most steps from one converged eigenvalue to the next, or null for the type's own limit.
/// </param>
/// <param name="Watch">Cancellation and progress.</param>
/// <param name="IsAutomatic">Whether a route may hand a part of its work to a faster method than the named one.</param>
internal readonly record struct SolverSettings(bool Balance, int? MaxIterations, Watch Watch, bool IsAutomatic = false);
