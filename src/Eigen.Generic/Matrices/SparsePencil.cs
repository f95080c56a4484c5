namespace Eigen.Generic;

public static partial class Pencil
{
    /// <summary>The problem Ax = λBx for two sparse matrices. Either may be singular.</summary>
    /// <exception cref="ArgumentException">A matrix is not square, their orders differ, or an entry is not finite.</exception>
    public static SparsePencil<T> Of<T>(SparseMatrix<T> a, SparseMatrix<T> b)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        SparseMatrix.RequireSquareAndFinite(a);
        SparseMatrix.RequireSquareAndFinite(b);
        return a.Rows == b.Rows
            ? new(a, b)
            : throw new ArgumentException($"A has order {a.Rows}, but B has order {b.Rows}.", nameof(b));
    }
}

/// <summary>The pencil A − λB of two sparse square matrices. <c>Pencil.Of(a, b)</c> makes one.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed partial class SparsePencil<T>
    where T : INumberBase<T>
{
    internal SparsePencil(SparseMatrix<T> a, SparseMatrix<T> b) => (A, B) = (a, b);

    /// <summary>The matrix on the left of Ax = λBx, such as a stiffness matrix.</summary>
    public SparseMatrix<T> A { get; }

    /// <summary>The matrix on the right of Ax = λBx, such as a mass matrix.</summary>
    public SparseMatrix<T> B { get; }

    /// <summary>The number of rows, and of columns, of each matrix.</summary>
    public int Order => A.Rows;

    /// <summary>The pencil in another number type, with each entry rounded once.</summary>
    /// <exception cref="OverflowException">The type cannot hold an entry.</exception>
    public SparsePencil<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => new(A.To<TOther>(), B.To<TOther>());

    /// <summary>The shapes of the two matrices.</summary>
    public override string ToString() => $"Ax = λBx; A: {A}; B: {B}";
}
