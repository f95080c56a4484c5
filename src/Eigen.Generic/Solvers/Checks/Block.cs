namespace Eigen.Generic;

/// <summary>
/// An irreducible diagonal block of a matrix, stored as three diagonals if it has no other entries. The blocks of a matrix have
/// all its eigenvalues, whatever lies above them, so each can be solved and checked by itself.
/// </summary>
internal sealed class Block<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T>? _dense;

    private Block(Matrix<T>? dense, Tridiagonal<T>? diagonals) => (_dense, Diagonals) = (dense, diagonals);

    public int Order => Diagonals?.Rows ?? _dense!.Rows;

    /// <summary>The three diagonals, or null if there are other entries.</summary>
    public Tridiagonal<T>? Diagonals { get; }

    /// <summary>The block in dense storage, which no caller may change.</summary>
    public Matrix<T> Dense => _dense ?? Diagonals!.ToMatrix();

    /// <summary>The entries that are stored, in no set order.</summary>
    public ReadOnlySpan<T> Entries => Diagonals is { } a ? (T[])[.. a.Lower, .. a.Diagonal, .. a.Upper] : _dense!.AsSpan();

    /// <summary>A whole matrix as one block, reducible or not, for work that needs its eigenvectors.</summary>
    public static Block<T> Whole(Matrix<T> a) => new(a, null);

    public static IEnumerable<Block<T>> Of(Matrix<T> a)
    {
        int n = a.Rows;
        foreach (int[] rows in Components.Strong(n, j => Enumerable.Range(0, n).Where(i => !T.IsZero(a[i, j]))))
        {
            Matrix<T> block = rows.Length == n ? a : Matrix.Create(rows.Length, rows.Length, (i, j) => a[rows[i], rows[j]]);
            yield return Tridiagonal<T>.From(block) is { } diagonals ? new(null, diagonals) : new(block, null);
        }
    }

    public static IEnumerable<Block<T>> Of(Tridiagonal<T> a)
    {
        for (int start = 0, last = 0; last < a.Rows; last++)
        {
            if (last == a.Rows - 1 || T.IsZero(a.Lower[last]) || T.IsZero(a.Upper[last]))
            {
                yield return new(null, new(a.Lower[start..last], a.Diagonal[start..(last + 1)], a.Upper[start..last]));
                start = last + 1;
            }
        }
    }

    /// <summary>The block with a function applied to each entry. The function keeps zero.</summary>
    public Block<TOther> Map<TOther>(Func<T, TOther> function)
        where TOther : INumberBase<TOther>
    {
        TOther[] Mapped(Span<T> entries) => [.. entries.ToArray().Select(function)];
        return Diagonals is { } a
            ? new(null, new(Mapped(a.Lower), Mapped(a.Diagonal), Mapped(a.Upper)))
            : new(_dense!.Map(function), null);
    }
}
