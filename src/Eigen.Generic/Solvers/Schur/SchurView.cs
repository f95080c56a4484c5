using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// A matrix H on its way to Schur form, and the Q that gathers every similarity applied to it. A Q with no rows is not wanted;
/// then only the diagonal blocks of H are kept up to date.
/// </summary>
/// <remarks>
/// In a real type, a conjugate pair is a 2×2 block with equal diagonal entries, and the other two of opposite signs.
/// </remarks>
internal readonly partial struct SchurView<T>(MatrixView<T> h, MatrixView<T> q, Backlog? backlog = null)
    where T : INumberBase<T>
{
    public readonly MatrixView<T> H = h, Q = q;

    /// <summary>The order of the diagonal block that starts in row k.</summary>
    public int BlockSize(int k) => k + 1 < H.Rows && !T.IsZero(H[k + 1, k]) ? 2 : 1;

    /// <summary>The order of the diagonal block that ends just before row <paramref name="end"/>.</summary>
    public int BlockSizeBefore(int end) => end > 1 ? BlockSize(end - 2) : 1;

    /// <summary>
    /// Writes the eigenvalue of each diagonal position from <paramref name="start"/> on. A pair has its upper one first.
    /// </summary>
    public void ReadValues(Span<ComplexPair<T>> values, int start = 0)
    {
        for (int k = start; k < H.Rows; k++)
        {
            values[k] = H[k, k];
            if (BlockSize(k) == 2)
            {
                values[k] = new(H[k, k], Scaling.GeometricMean(H[k, k + 1], H[k + 1, k]));
                values[k + 1] = values[k++].Mirror;
            }
        }
    }

    /// <summary>The eigenvalue of each diagonal position.</summary>
    public ComplexPair<T>[] Values()
    {
        var values = new ComplexPair<T>[H.Rows];
        ReadValues(values);
        return values;
    }

    /// <summary>Makes the 2×2 block in rows k and k + 1 triangular, or gives it the standard form of a pair.</summary>
    public void Standardize(int k)
    {
        while (!T.IsZero(H[k + 1, k]))
        {
            (T a, T b, T c, T d) = (H[k, k], H[k, k + 1], H[k + 1, k], H[k + 1, k + 1]);
            var block = new TwoByTwo<T>(a, b, c, d);
            if (!block.IsPair)
            {
                Rotate(Rotation<T>.Annihilating(block.Offset, c, out _), k, k, k + 2);
                (H[k, k], H[k + 1, k], H[k + 1, k + 1]) = (block.Farther.X, T.Zero, block.Nearer.X);
            }
            else if (a == d)
            {
                return;
            }
            else
            {
                // The rotation by half the angle of (b + c, d − a) evens the diagonal. Taking its mean out first keeps the
                // rounding errors as small as the rest of the block. They may yet turn the pair real, so look again.
                T sum = b + c, side = sum + Scalar<T>.WithSignOf(Scalar<T>.Hypot(sum, a - d), sum);
                (H[k, k], H[k + 1, k + 1]) = (block.Offset, -block.Offset);
                Rotate(Rotation<T>.Annihilating(side, d - a, out _), k, k, k + 2);
                H[k, k] = H[k + 1, k + 1] = block.Farther.X;
            }
        }
    }

    /// <summary>
    /// Standardizes every block from row <paramref name="start"/> on. In a complex type that leaves a triangle.
    /// </summary>
    public void StandardizeFrom(int start)
    {
        for (int k = start; k + 1 < H.Rows; k++)
        {
            Standardize(k);
        }
    }

    /// <summary>The first row that a similarity within rows and columns from <paramref name="low"/> on must update.</summary>
    public int Top(int low) => Q.Rows > 0 ? 0 : low;

    /// <summary>The end of the columns that a similarity within those before <paramref name="high"/> must update.</summary>
    public int End(int high) => Q.Rows > 0 ? H.Columns : high;

    /// <summary>
    /// Completes the similarity by U, which has been applied to the diagonal block at <paramref name="start"/> alone. That block
    /// lies within the unreduced one from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    public void Complete(MatrixView<T> u, int start, int low, int high)
    {
        int stop = start + u.Rows;
        Kernel.MultiplyRight(H[low..start, start..stop], u);
        Kernel.MultiplyLeft(u, Op.Adjoint, H[start..stop, stop..high]);
        if (Q.Rows == 0)
        {
            return;
        }

        // The iteration never reads Q, or H outside the unreduced block, so it need not wait for them.
        (MatrixView<T> above, MatrixView<T> beside) = (H[..low, start..stop], H[start..stop, high..]);
        (MatrixView<T> vectors, Scratch<T> copy) = (Q[.., start..stop], Scratch<T>.CopyOf(u));
        if (backlog is null)
        {
            Update();
        }
        else
        {
            backlog.Add(Update);
        }

        void Update()
        {
            using (copy)
            {
                Kernel.MultiplyRight(above, copy.View);
                Kernel.MultiplyLeft(copy.View, Op.Adjoint, beside);
                Kernel.MultiplyRight(vectors, copy.View);
            }
        }
    }

    /// <summary>Finishes what <see cref="Complete"/> has put off. Any other change to H or Q must follow this.</summary>
    public void CatchUp() => backlog?.Finish();

    /// <summary>
    /// H ← GHGᴴ in rows k and k + 1, which lie in the diagonal block from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rotate(Rotation<T> g, int k, int low, int high)
    {
        CatchUp();
        g.ApplyLeft(H[.., low..End(high)], k);
        g.ApplyRight(H[Top(low)..high, ..], k);
        g.ApplyRight(Q, k);
    }
}
