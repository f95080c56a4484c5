namespace Eigen.Generic;

internal enum Symmetry
{
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// <summary>Completes a matrix of which a file stores one triangle, by adding each entry's image across the diagonal.</summary>
internal sealed class StoredTriangle<T>(Symmetry symmetry, Action<int, int, T> add)
    where T : INumberBase<T>
{
    /// <summary>The triangle that the file has used so far: 1 for the lower, −1 for the upper.</summary>
    private int _side;

    public void Add(int row, int column, T value)
    {
        add(row, column, value);
        if (symmetry == Symmetry.General)
        {
            return;
        }

        T image = symmetry == Symmetry.Skew ? T.Zero - value
            : symmetry == Symmetry.Hermitian ? Scalar<T>.Conjugate(value)
            : value;
        if (row != column)
        {
            _side = _side == Math.Sign(column - row)
                ? throw new FormatException("a file with a symmetry stores one triangle, but this one has entries in both.")
                : Math.Sign(row - column);
            add(column, row, image);
        }
        else if (image != value)
        {
            throw new FormatException(symmetry == Symmetry.Skew
                ? "the diagonal of a skew-symmetric matrix must be zero."
                : "the diagonal of a Hermitian matrix must be real.");
        }
    }
}
