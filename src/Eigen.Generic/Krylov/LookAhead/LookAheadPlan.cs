namespace Eigen.Generic;

/// <summary>Decisions that an exact or very precise run takes over from another, so that both build the same blocks.</summary>
/// <param name="Ends">The steps at which a block closes. Each must be a degree index.</param>
/// <param name="Waits">The steps at which the minimal left vectors are not yet built. None of them ends a block.</param>
internal sealed record LookAheadPlan(IReadOnlySet<int> Ends, IReadOnlySet<int> Waits);
