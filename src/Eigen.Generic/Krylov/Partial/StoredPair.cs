namespace Eigen.Generic;

/// <summary>The entries of Ax = λBx, or of one of its diagonal blocks.</summary>
/// <param name="A">A.</param>
/// <param name="B">B, or null for the identity.</param>
/// <param name="Remainders">What rounding took from each, if that is known.</param>
internal sealed record StoredPair<T>(SparseMatrix<T> A, SparseMatrix<T>? B, (SparseMatrix<T>? A, SparseMatrix<T>? B) Remainders)
    where T : INumberBase<T>
{
    public int Order => A.Rows;

    public StoredPair<T> Block(int[] indices, int[] places) => indices.Length == Order ? this : new(
        A.Block(indices, places), B?.Block(
            indices, places), (Remainders.A?.Block(indices, places), Remainders.B?.Block(indices, places)));

    public StoredPair<T> ScaleB(int ofA, int ofB) =>
        new(A.ScaleB(ofA), B?.ScaleB(ofB), (Remainders.A?.ScaleB(ofA), Remainders.B?.ScaleB(ofB)));

    /// <summary>The pair whose right vectors are the left vectors of this one, for the conjugate eigenvalues.</summary>
    public StoredPair<T> Adjoint()
    {
        static SparseMatrix<T> Of(SparseMatrix<T> m) => m.Transpose().Map((_, _, value) => Scalar<T>.Conjugate(value));
        return new(Of(A), B is null ? null : Of(B), default);
    }

    /// <summary>The entries with their remainders, in a wider type.</summary>
    public StoredPair<TWide> Widen<TWide>()
        where TWide : INumberBase<TWide>
    {
        static SparseMatrix<TWide> Sum(SparseMatrix<T> head, SparseMatrix<T>? tail) =>
            tail is null ? head.To<TWide>() : head.To<TWide>().Shifted(-TWide.One, tail.To<TWide>());
        return new(Sum(A, Remainders.A), B is null ? null : Sum(B, Remainders.B), default);
    }
}
