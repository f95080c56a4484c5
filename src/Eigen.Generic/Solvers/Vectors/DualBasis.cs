namespace Eigen.Generic;

/// <summary>
/// Left and right vectors of different eigenvalues are orthogonal of themselves. Those of a repeated eigenvalue are any two
/// bases of its eigenspaces, until the left one is made dual to the right one.
/// </summary>
internal static class DualBasis
{
    /// <summary>
    /// Makes YᴴX diagonal, for unit vectors in the order of the Schur form, where it is already upper triangular.
    /// </summary>
    /// <param name="values">The eigenvalues.</param>
    /// <param name="errors">Their errors, within which two of them count as one.</param>
    /// <param name="right">X.</param>
    /// <param name="left">Y, which is changed.</param>
    /// <param name="noise">The most that one correction may add to a residual.</param>
    /// <param name="watch">Cancellation.</param>
    public static void Match<T>(ComplexPair<T>[] values, T[] errors, Matrix<T> right, Matrix<T> left, T noise, Watch watch)
        where T : INumberBase<T>
    {
        Range[] vectors = [.. PackedVectors.Columns(values)];
        var overlaps = new ComplexPair<T>[vectors.Length];
        for (int i = vectors.Length - 1; i >= 0; i--)
        {
            watch.Check();
            MatrixView<T> y = left[.., vectors[i]];
            bool changed = false;
            for (int j = i + 1; j < vectors.Length; j++)
            {
                (int own, int other) = (vectors[i].Start.Value, vectors[j].Start.Value);
                T gap = (values[own] - values[other]).Size;
                if (Scalar<T>.LessOrEqual(gap, errors[own] + errors[other]))
                {
                    changed |= Project(y, right[.., vectors[j]], left[.., vectors[j]], overlaps[j], gap, noise);
                }
            }

            if (changed)
            {
                PackedVectors.Normalize(y);
            }

            overlaps[i] = PackedVectors.Inner(right[.., vectors[i]], y);
        }
    }

    /// <summary>
    /// Makes YᴴX diagonal in some columns that belong to one eigenvalue, where it may be any invertible matrix. This is
    /// Gauss-Jordan elimination with pivoting, by the same projections as <see cref="Match"/>.
    /// </summary>
    /// <param name="right">X, with one column to a vector.</param>
    /// <param name="left">Y, which is changed.</param>
    /// <param name="copies">The columns.</param>
    public static void MatchCopies<T>(Matrix<T> right, Matrix<T> left, int[] copies)
        where T : INumberBase<T>
    {
        MatrixView<T> Left(int j) => left[.., j..(j + 1)];
        for (int k = 0; k < copies.Length; k++)
        {
            int own = copies[k];
            MatrixView<T> x = right[.., own..(own + 1)];
            int pivot = copies[k..].MaxBy(j => PackedVectors.Inner(x, Left(j)).Size, Comparer<T>.Create(Scalar<T>.Compare));
            Kernel.Swap(left.Column(own), left.Column(pivot));
            ComplexPair<T> overlap = PackedVectors.Inner(x, Left(own));
            foreach (int other in copies)
            {
                if (other != own && Project(Left(other), x, Left(own), overlap, gap: T.Zero, noise: T.Zero))
                {
                    PackedVectors.Normalize(Left(other));
                }
            }
        }
    }

    /// <summary>
    /// v ← v − y(xᴴv)/(xᴴy), and for a pair the same with their conjugates. False if that is needless or harmful.
    /// </summary>
    private static bool Project<T>(MatrixView<T> v, MatrixView<T> x, MatrixView<T> y, ComplexPair<T> overlap, T gap, T noise)
        where T : INumberBase<T>
    {
        if (Scalar<T>.Less(overlap.Size * BackSubstitution<T>.Large, T.One))
        {
            return false;
        }

        ComplexPair<T> Share(int part) =>
            part < v.Columns
                ? Scalar<T>.FromInt(x.Columns) * PackedVectors.Inner(x, v[.., part..(part + 1)]) / overlap
                : ComplexPair<T>.Zero;
        ReadOnlySpan<ComplexPair<T>> shares = [Share(0), Share(1)];
        T size = shares[0].Size + shares[1].Size;
        if (Scalar<T>.LessOrEqual(size, Scalar<T>.Epsilon) || Scalar<T>.Less(noise, size * gap))
        {
            return false;
        }

        for (int part = 0; part < v.Columns; part++)
        {
            for (int k = 0; k < y.Columns; k++)
            {
                Kernel.Axpy(k == 0 ? -shares[part].X : shares[part].Y, y.Column(k), v.Column(part));
            }
        }

        return true;
    }
}
