namespace Eigen.Generic;

/// <summary>
/// What every route for a pencil or a matrix polynomial delivers, in any order that keeps conjugate pairs together.
/// </summary>
/// <param name="Values">The finite eigenvalues.</param>
/// <param name="Infinite">The number of infinite ones.</param>
/// <param name="NormalRank">The rank for all but a few λ.</param>
internal sealed record PencilSolution<T>(ComplexPair<T>[] Values, int Infinite, int NormalRank)
    where T : INumberBase<T>
{
    /// <summary>The vectors, if they were asked for.</summary>
    public MeasuredVectors<T>? Vectors { get; init; }

    /// <summary>Whether the values come from refining a solution in double.</summary>
    public bool IsRefined { get; init; }
}

/// <summary>
/// Eigenvectors, laid out and normalised as in <see cref="PackedVectors"/>, and how far to trust each eigenvalue.
/// </summary>
/// <param name="Right">The right vectors.</param>
/// <param name="Left">The left vectors. For a Hermitian pair it is the same object.</param>
/// <param name="Conditions">The condition numbers.</param>
/// <param name="Errors">The estimates of the absolute errors.</param>
/// <param name="BackwardErrors">The backward error of each eigenvalue with its right vector.</param>
/// <param name="LeftErrors">The same with its left vector.</param>
internal sealed record MeasuredVectors<T>(
    Matrix<T> Right, Matrix<T> Left, T[] Conditions, T[] Errors, T[] BackwardErrors, T[] LeftErrors)
    where T : INumberBase<T>
{
    /// <summary>The largest backward error, on either side, of some eigenvalues.</summary>
    public T Worst(Range places) =>
        Scalar<T>.Max(Kernel.MaxAbs<T>(BackwardErrors.AsSpan(places)), Kernel.MaxAbs<T>(LeftErrors.AsSpan(places)));

    /// <summary>Copies what belongs to some eigenvalues to the same places of other vectors.</summary>
    public void CopyTo(MeasuredVectors<T> other, Range places)
    {
        Right[.., places].CopyTo(other.Right[.., places]);
        Left[.., places].CopyTo(other.Left[.., places]);
        Conditions.AsSpan(places).CopyTo(other.Conditions.AsSpan(places));
        Errors.AsSpan(places).CopyTo(other.Errors.AsSpan(places));
        BackwardErrors.AsSpan(places).CopyTo(other.BackwardErrors.AsSpan(places));
        LeftErrors.AsSpan(places).CopyTo(other.LeftErrors.AsSpan(places));
    }
}
