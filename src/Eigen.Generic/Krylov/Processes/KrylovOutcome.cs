namespace Eigen.Generic;

/// <summary>How a Krylov process ended.</summary>
public enum KrylovOutcome
{
    /// <summary>It has not ended: there are more steps to take.</summary>
    Running,

    /// <summary>
    /// A residual vanished, so the eigenvalues of H are eigenvalues of A. In a type that rounds, to a tolerance.
    /// </summary>
    InvariantSubspace,

    /// <summary>
    /// Neither residual vanished and no block of any length is invertible. The eigenvalues of H are eigenvalues of A all the
    /// same. Only an exact type can prove this.
    /// </summary>
    IncurableBreakdown,

    /// <summary>
    /// In a type that rounds, no block of any length passed as invertible. The breakdown may or may not be incurable.
    /// </summary>
    UncuredBreakdown,

    /// <summary>Lanczos without look-ahead met a zero pivot. Look-ahead may or may not cure it.</summary>
    SeriousBreakdown,

    /// <summary>A block reached <see cref="LanczosOptions{T}.MaxBlockSize"/> without becoming invertible.</summary>
    BlockLimit,

    /// <summary>
    /// The basis reached <see cref="KrylovProcessOptions.MaxSteps"/> vectors; or it reached the order of A, and rounding has left
    /// a residual that is not negligible.
    /// </summary>
    StepLimit,
}

/// <summary>The two Krylov spaces of two-sided Lanczos.</summary>
[Flags]
public enum KrylovSide
{
    /// <summary>Neither space.</summary>
    None = 0,

    /// <summary>The space of A and the right vector.</summary>
    Right = 1,

    /// <summary>The space of Aᵀ and the left vector.</summary>
    Left = 2,

    /// <summary>Both spaces.</summary>
    Both = Right | Left,
}
