namespace Eigen.Generic;

/// <summary>The eigenvalues and eigenvectors of a Hermitian matrix, or of a Hermitian-definite pair Ax = λBx.</summary>
/// <typeparam name="TReal">The real number type.</typeparam>
/// <typeparam name="TEntry">The type of the matrix's entries: <typeparamref name="TReal"/>, or a complex type over
/// it.</typeparam>
public sealed class HermitianEigensystem<TReal, TEntry>
    where TReal : INumber<TReal>
    where TEntry : INumberBase<TEntry>
{
    internal HermitianEigensystem(TReal[] values, Matrix<TEntry> vectors) => (Values, Vectors) = (values, vectors);

    /// <summary>The eigenvalues, in increasing order.</summary>
    public TReal[] Values { get; }

    /// <summary>One column per eigenvalue, with its largest entry real and positive. XᴴX = I, or for a pair XᴴBX = I.</summary>
    public Matrix<TEntry> Vectors { get; }

    /// <summary>The eigenvalues and the eigenvectors.</summary>
    public void Deconstruct(out TReal[] values, out Matrix<TEntry> vectors) => (values, vectors) = (Values, Vectors);

    /// <summary>The eigenvalues and the vectors.</summary>
    public override string ToString() => ResultText.Factors(ResultText.Values("eigenvalue", Values), ("Vectors", Vectors));
}
