namespace Eigen.Exact;

/// <summary>
/// Eigenvalues that can be computed in any arithmetic, for a <see cref="Climb"/> to raise the precision of. Each is a disc: the
/// value, and an estimate of its error.
/// </summary>
/// <remarks>
/// Costs are estimates, in the operations of <see cref="Limits.Operations"/>. An infinite cost rules a step out.
/// </remarks>
internal abstract class AccuracyProblem
{
    /// <summary>The cost of <see cref="Solve"/>.</summary>
    public abstract double Cost(NumberType number, int bits, Disc[]? known);

    /// <summary>All the eigenvalues in one arithmetic, with their route; or null if that arithmetic fails.</summary>
    /// <param name="bits">The relative accuracy that is wanted. The discs may fall short of it, as long as they say so.</param>
    /// <param name="known">The best discs so far, which it is free to build on.</param>
    /// <param name="watch">Cancellation and progress.</param>
    public abstract (Disc[] Discs, EigenRoute Route)? Solve<T>(int bits, Disc[]? known, Watch watch)
        where T : INumber<T>;

    /// <summary>The cost of <see cref="SolveExactly"/>.</summary>
    public abstract double ExactCost(int bits);

    /// <summary>The distinct eigenvalues, with proved digits.</summary>
    public abstract CertifiedEigenvalue[] SolveExactly(int digits, Watch watch);

    /// <summary>The cost of <see cref="Multiplicities"/>.</summary>
    public abstract double MultiplicityCost();

    /// <summary>
    /// How often zero is an eigenvalue, and whether another one is repeated. The first is null if it is unknown.
    /// </summary>
    public abstract (int? Zeros, bool Repeats) Multiplicities(Watch watch);
}
