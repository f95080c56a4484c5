namespace Eigen.Exact;

/// <summary>Accurate eigenvalues with their right and left eigenvectors.</summary>
/// <remarks>
/// Eigenvalues that agree in all the digits asked for count as one, and share a basis of its eigenspace. If it is defective, its
/// eigenvectors are repeated to fill its columns.
/// </remarks>
/// <typeparam name="T">The real number type.</typeparam>
public sealed partial class AccurateEigensystem<T> : AccurateSpectrum<T>
    where T : INumber<T>
{
    private readonly Lazy<Matrix<ComplexNumber<T>>> _left;

    internal AccurateEigensystem(
        AccurateSpectrum<T> spectrum, Matrix<ComplexNumber<T>> right, Func<Matrix<ComplexNumber<T>>> left, T[] conditions,
        bool isBasis)
        : base(spectrum) => (Vectors, _left, ConditionNumbers, IsBasis) = (right, new(left), conditions, isBasis);

    /// <inheritdoc cref="Eigensystem{T}.Vectors"/>
    public Matrix<ComplexNumber<T>> Vectors { get; }

    /// <inheritdoc cref="Eigensystem{T}.LeftVectors"/>
    public Matrix<ComplexNumber<T>> LeftVectors => _left.Value;

    /// <summary>
    /// 1/|yᴴx| for each eigenvalue: to first order, the most by which it magnifies a change in A. That of a defective eigenvalue
    /// is infinite, and comes out as a very large number.
    /// </summary>
    public T[] ConditionNumbers { get; }

    /// <summary>False if an eigenvalue has fewer independent eigenvectors than copies.</summary>
    public bool IsBasis { get; }

    /// <summary>The eigenvalues and the right eigenvectors.</summary>
    public void Deconstruct(out ComplexNumber<T>[] values, out Matrix<ComplexNumber<T>> vectors) =>
        (values, vectors) = (Values, Vectors);
}
