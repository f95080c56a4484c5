namespace Eigen.Generic;

/// <summary>How much is added to the algorithms as Ziegler published them.</summary>
internal enum LgrForm
{
    /// <summary>Nothing: the deflation tolerance is absolute, and a stall is a failure.</summary>
    Published,

    /// <summary>Rescaling after each step, a relative deflation tolerance, exceptional shifts and new starting vectors.</summary>
    Guarded,

    /// <summary>Guarded, with an absolute deflation tolerance.</summary>
    GuardedAbsolute,

    /// <summary>Guarded, and content with less where it stalls, because the eigenvalues will be polished.</summary>
    Rough,
}

/// <summary>What an <see cref="LgrProcess{T}"/> is to do.</summary>
/// <param name="Form">What is added to the published algorithm.</param>
/// <param name="Restarted">RSL in place of LGR.</param>
/// <param name="LookAheadTolerance">Ziegler's tol.</param>
/// <param name="DeflationTolerance">Ziegler's tol₃.</param>
/// <param name="Seed">Of the random vectors and shifts.</param>
/// <param name="Watch">Stops the work.</param>
internal sealed record LgrSettings<T>(
    LgrForm Form, bool Restarted, T LookAheadTolerance, T DeflationTolerance, int Seed, Watch Watch);
