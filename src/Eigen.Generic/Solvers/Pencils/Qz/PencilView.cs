using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// A pencil on its way to generalised Schur form, and the Q and Z that gather every transformation: the original pencil is
/// always Q(A − λB)Zᴴ. If they have no rows they are not wanted, and only the diagonal blocks are kept up to date.
/// </summary>
/// <remarks>
/// In the final form B is upper triangular. So is A, but for a 2×2 block for each conjugate pair in a real type.
/// </remarks>
internal readonly partial struct PencilView<T>(MatrixView<T> a, MatrixView<T> b, MatrixView<T> q, MatrixView<T> z)
    where T : INumberBase<T>
{
    /// <summary>A block that one pair of rotations leaves short of triangular gets up to this many, each a QZ step.</summary>
    private const int MostAttempts = 8;

    public readonly MatrixView<T> A = a, B = b, Q = q, Z = z;

    /// <summary>
    /// The exponent of the norms at which a pencil is transformed. In fixed point, an error of ε in a small entry turns a
    /// rotation by far more, so the norms are as large as leaves room for the product of two entries.
    /// </summary>
    public static int Lift => Scalar<T>.IsFixedPoint ? Scalar<T>.Traits.MaxExponent * 2 / 5 : 0;

    public int Order => A.Rows;

    /// <summary>Whether Q and Z are wanted.</summary>
    public bool Gathers => Q.Rows > 0;

    /// <summary>The pencil B − λA, whose eigenvalues are the reciprocals.</summary>
    public PencilView<T> Reversed => new(B, A, Q, Z);

    /// <summary>A view whose Q and Z are new identity matrices, or are not wanted.</summary>
    public static PencilView<T> Of(MatrixView<T> a, MatrixView<T> b, bool gathers) => gathers
        ? new(a, b, Matrix.Identity<T>(a.Rows), Matrix.Identity<T>(a.Rows))
        : new(a, b, new Matrix<T>(0, a.Rows), new Matrix<T>(0, a.Rows));

    /// <summary>The rotation of two columns that takes the row (x, y) to (0, r).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rotation<T> ClearingFirst(T x, T y)
    {
        var g = Rotation<T>.Annihilating(y, x, out _);
        return new(g.C, -g.S);
    }

    /// <summary>The order of the diagonal block that starts in row k.</summary>
    public int BlockSize(int k) => k + 1 < Order && !T.IsZero(A[k + 1, k]) ? 2 : 1;

    /// <summary>The order of the diagonal block that ends just before row <paramref name="end"/>.</summary>
    public int BlockSizeBefore(int end) => end > 1 ? BlockSize(end - 2) : 1;

    /// <summary>The first row that a transformation of the columns from <paramref name="low"/> on must update.</summary>
    public int Top(int low) => Gathers ? 0 : low;

    /// <summary>The end of the columns that a transformation of the rows before <paramref name="high"/> must update.</summary>
    public int End(int high) => Gathers ? Order : high;

    /// <summary>The eigenvalue of each diagonal position. A pair has its upper one first.</summary>
    public PencilValue<T>[] Values()
    {
        var values = new PencilValue<T>[Order];
        for (int k = 0; k < Order; k++)
        {
            if (BlockSize(k) == 1)
            {
                values[k] = PencilValue<T>.Of(A[k, k], B[k, k]);
            }
            else
            {
                var block = new PencilBlock<T>(A, B, k);
                (values[k], values[k + 1]) = (block.Farther, block.Nearer);
                k++;
            }
        }

        return values;
    }

    /// <summary>
    /// Replaces the pencil, in place, by its adjoint with the rows and columns in reverse order, and returns the view of that.
    /// Rows and columns trade roles, and a triangular form stays one. A second call undoes the first.
    /// </summary>
    public PencilView<T> Flip()
    {
        int last = Order - 1;
        foreach (MatrixView<T> m in (ReadOnlySpan<MatrixView<T>>)[A, B])
        {
            for (int j = 0; j <= last; j++)
            {
                for (int i = 0; i <= last - j; i++)
                {
                    (m[i, j], m[last - j, last - i]) = (Scalar<T>.Conjugate(m[last - j, last - i]), Scalar<T>.Conjugate(m[i, j]));
                }
            }
        }

        for (int j = 0; j < last - j; j++)
        {
            Kernel.Swap(Q.Column(j), Q.Column(last - j));
            Kernel.Swap(Z.Column(j), Z.Column(last - j));
        }

        return new(A, B, Z, Q);
    }

    public void SwapRows(int i, int k)
    {
        for (int j = 0; j < Order && i != k; j++)
        {
            (A[i, j], A[k, j], B[i, j], B[k, j]) = (A[k, j], A[i, j], B[k, j], B[i, j]);
        }

        Kernel.Swap(Q.Column(i), Q.Column(k));
    }

    public void SwapColumns(int j, int k)
    {
        Kernel.Swap(A.Column(j), A.Column(k));
        Kernel.Swap(B.Column(j), B.Column(k));
        Kernel.Swap(Z.Column(j), Z.Column(k));
    }

    /// <summary>
    /// Rotates rows k and k + 1, which lie in the diagonal block from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    public void RotateRows(Rotation<T> g, int k, int low, int high)
    {
        g.ApplyLeft(A[.., low..End(high)], k);
        g.ApplyLeft(B[.., low..End(high)], k);
        g.ApplyRight(Q, k);
    }

    /// <summary>The same for columns k and k + 1.</summary>
    public void RotateColumns(Rotation<T> g, int k, int low, int high)
    {
        g.ApplyRight(A[Top(low)..high, ..], k);
        g.ApplyRight(B[Top(low)..high, ..], k);
        g.ApplyRight(Z, k);
    }

    /// <summary>
    /// Completes the transformation by U and V, which has been applied to the diagonal block at <paramref name="start"/> alone.
    /// That block lies within the unreduced one from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    public void Complete(MatrixView<T> u, MatrixView<T> v, int start, int low, int high)
    {
        int stop = start + u.Rows;
        foreach (MatrixView<T> m in (ReadOnlySpan<MatrixView<T>>)[A, B])
        {
            Kernel.MultiplyRight(m[Top(low)..start, start..stop], v);
            Kernel.MultiplyLeft(u, Op.Adjoint, m[start..stop, stop..End(high)]);
        }

        Kernel.MultiplyRight(Q[.., start..stop], u);
        Kernel.MultiplyRight(Z[.., start..stop], v);
    }

    /// <summary>
    /// In fixed point, scales up a diagonal block of A and of B that has split off, if it is far below the <see cref="Lift"/>.
    /// Transformations of its rows and columns commute with that. Returns the two exponents.
    /// </summary>
    public (int OfA, int OfB) Raise(int low, int high)
    {
        return Scalar<T>.IsFixedPoint ? (Raised(A[low..high, low..high]), Raised(B[low..high, low..high])) : (0, 0);

        static int Raised(MatrixView<T> block)
        {
            int exponent = Kernel.MaxAbs(block) is var size && T.IsZero(size) ? 0 : Lift - Scalar<T>.ILogB(size);
            exponent = exponent > 1 ? exponent : 0;
            Scaling.Apply(block, exponent);
            return exponent;
        }
    }

    /// <summary>Undoes <see cref="Raise"/>.</summary>
    public void Lower(int low, int high, (int OfA, int OfB) exponents)
    {
        Scaling.Apply(A[low..high, low..high], -exponents.OfA);
        Scaling.Apply(B[low..high, low..high], -exponents.OfB);
    }

    /// <summary>Makes the 2×2 block in rows k and k + 1 triangular in B, and in A too unless it holds a conjugate pair.</summary>
    public void Standardize(int k)
    {
        (int, int) raised = Raise(k, k + 2);
        StandardizeRaised(k);
        Lower(k, k + 2, raised);
    }

    private void StandardizeRaised(int k)
    {
        for (int attempt = 1; ; attempt++)
        {
            if (!T.IsZero(B[k + 1, k]))
            {
                RotateRows(Rotation<T>.Annihilating(B[k, k], B[k + 1, k], out _), k, k, k + 2);
                B[k + 1, k] = T.Zero;
            }

            if (T.IsZero(A[k + 1, k]) || new PencilBlock<T>(A, B, k) is not { IsPair: false } block)
            {
                return;
            }

            // With an eigenvector for its first column, the block has parallel first columns in A and B.
            (T x, T y) = block.SingularRow();
            (T upper, T lower) = (B[k, k], B[k + 1, k + 1]);
            RotateColumns(ClearingFirst(x, y), k, k, k + 2);
            (MatrixView<T> guide, MatrixView<T> other) = block.FartherIsLarge ? (A, B) : (B, A);
            RotateRows(Rotation<T>.Annihilating(guide[k, k], guide[k + 1, k], out _), k, k, k + 2);
            guide[k + 1, k] = T.Zero;
            T noise = Scalar<T>.FromInt(4) * (Scalar<T>.Epsilon * PencilBlock<T>.Size(other, k) + Scalar<T>.Tiny);
            if (attempt == MostAttempts || Scalar<T>.LessOrEqual(Scalar<T>.Abs1(other[k + 1, k]), noise))
            {
                other[k + 1, k] = T.Zero;
                KeepDeterminant(k, upper, lower);
                return;
            }
        }
    }

    /// <summary>
    /// Rotations keep det B, so the smaller diagonal entry follows from the larger. Computed so, it keeps its relative accuracy
    /// however small it is, and a zero stays a zero.
    /// </summary>
    private void KeepDeterminant(int k, T upper, T lower)
    {
        (int small, int large) = Scalar<T>.Less(Scalar<T>.Abs1(B[k, k]), Scalar<T>.Abs1(B[k + 1, k + 1]))
            ? (k, k + 1)
            : (k + 1, k);
        (upper, lower) = Scalar<T>.Less(Scalar<T>.Abs1(upper), Scalar<T>.Abs1(lower)) ? (lower, upper) : (upper, lower);
        if (Scalar<T>.Less(Scalar<T>.Abs1(lower), Scalar<T>.Abs1(B[large, large])))
        {
            B[small, small] = Scalar<T>.IsFixedPoint ? B[small, small] : lower / B[large, large] * upper;
        }
    }
}
