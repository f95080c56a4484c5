namespace Eigen.Generic;

/// <summary>An iteration reached its limit. <see cref="ConvergenceException{T}"/> carries what did converge.</summary>
/// <param name="message">What did not converge, and what to try.</param>
public class ConvergenceException(string message) : ArithmeticException(message);

/// <summary>An iteration reached its limit, with part of the answer found.</summary>
/// <typeparam name="T">What was sought: for <c>Eigenvalues()</c> and <c>Eigensystem()</c>, a complex number.</typeparam>
/// <param name="message">What did not converge, and what to try.</param>
/// <param name="converged">What did converge.</param>
public sealed class ConvergenceException<T>(string message, IReadOnlyList<T> converged) : ConvergenceException(message)
{
    /// <summary>What did converge.</summary>
    public IReadOnlyList<T> Converged { get; } = converged;
}
