namespace Eigen.Exact;

/// <summary>The finite eigenvalues of a pencil or a matrix polynomial with their reliable digits, and what else it has.</summary>
/// <remarks>The counts come from arithmetic modulo primes on the exact entries, and do not depend on any rounding.</remarks>
/// <typeparam name="T">The real number type.</typeparam>
public partial class AccuratePencilSpectrum<T> : AccurateSpectrum<T>
    where T : INumber<T>
{
    internal AccuratePencilSpectrum(AccurateSpectrum<T> spectrum, PolynomialProblem problem)
        : base(spectrum) => (Infinite, NormalRank, IsSingular) =
            (problem.Infinite, problem.NormalRank, problem.NormalRank < problem.Coefficients[0].Order);

    /// <inheritdoc cref="PencilEigenvalues{TValue}.Infinite"/>
    public int Infinite { get; }

    /// <inheritdoc cref="PencilEigenvalues{TValue}.NormalRank"/>
    public int NormalRank { get; }

    /// <summary>Whether det(A − λB) is zero for every λ. Then there are fewer eigenvalues than the order.</summary>
    public bool IsSingular { get; }

    /// <summary>The finite eigenvalues, each to its reliable digits, and what else the pencil has.</summary>
    public override string ToString() =>
        base.ToString() + (Infinite > 0 ? $" and {Infinite} infinite" : "")
        + (IsSingular ? $"; singular, of normal rank {NormalRank}" : "");
}

/// <summary>
/// The same with eigenvectors. They come from an arithmetic in which the eigenvalues have their digits, and have small backward
/// errors there. Their own digits are not counted.
/// </summary>
/// <typeparam name="T">The real number type.</typeparam>
public sealed partial class AccuratePencilEigensystem<T> : AccuratePencilSpectrum<T>
    where T : INumber<T>
{
    internal AccuratePencilEigensystem(
        AccurateSpectrum<T> spectrum, PolynomialProblem problem, Matrix<ComplexNumber<T>> vectors, T[] conditions, T[] errors)
        : base(spectrum, problem) => (Vectors, ConditionNumbers, BackwardErrors) = (vectors, conditions, errors);

    /// <inheritdoc cref="PencilEigensystem{T}.Vectors"/>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <summary>1/|yᴴP′(λ)x| for each eigenvalue, which for a pencil is 1/|yᴴBx|.</summary>
    public T[] ConditionNumbers { get; }

    /// <summary>The backward error of each vector with its eigenvalue, in the arithmetic that gave them.</summary>
    public T[] BackwardErrors { get; }
}
