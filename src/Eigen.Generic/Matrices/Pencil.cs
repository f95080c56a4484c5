namespace Eigen.Generic;

/// <summary>Makes pencils: pairs of matrices that stand for the problem Ax = λBx.</summary>
public static partial class Pencil
{
    /// <summary>The problem Ax = λBx. Either matrix may be singular. They are held, not copied, and are never changed.</summary>
    /// <exception cref="ArgumentException">A matrix is not square, their orders differ, or an entry is not finite.</exception>
    public static Pencil<T> Of<T>(Matrix<T> a, Matrix<T> b)
        where T : INumberBase<T> => Pencil<T>.Checked(new(a, b));
}

/// <summary>The pencil A − λB of two dense square matrices. <c>Pencil.Of(a, b)</c> makes one.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed partial class Pencil<T>
    where T : INumberBase<T>
{
    internal Pencil(Matrix<T> a, Matrix<T> b) => (A, B) = (a, b);

    /// <summary>The matrix on the left of Ax = λBx, such as a stiffness matrix.</summary>
    public Matrix<T> A { get; }

    /// <summary>The matrix on the right of Ax = λBx, such as a mass matrix.</summary>
    public Matrix<T> B { get; }

    /// <summary>The number of rows, and of columns, of each matrix.</summary>
    public int Order => A.Rows;

    /// <summary>The pencil in another number type, with each entry rounded once.</summary>
    /// <exception cref="OverflowException">The type cannot hold an entry.</exception>
    public Pencil<TOther> To<TOther>()
        where TOther : INumberBase<TOther> => new(A.To<TOther>(), B.To<TOther>());

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("Ax = λBx", ("A", A), ("B", B));

    /// <summary>The checks at the public edge. Each solver repeats them, since the caller can still change the entries.</summary>
    internal static Pencil<T> Checked(Pencil<T> pencil)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        (Matrix<T> a, Matrix<T> b) = (pencil.A, pencil.B);
        Require.SquareAndFinite(a);
        Require.SquareAndFinite(b);
        RequireOneOrder(a, b);
        return pencil;
    }

    private static void RequireOneOrder(Matrix<T> a, Matrix<T> b)
    {
        if (a.Rows != b.Rows)
        {
            throw new ArgumentException($"A has order {a.Rows}, but B has order {b.Rows}.", nameof(b));
        }
    }
}
