namespace Eigen.Generic;

// Reordering of a generalised Schur form by swaps of neighbouring blocks (Kågström 1993). Q and Z must be wanted.
internal readonly partial struct PencilView<T>
{
    /// <summary>
    /// A swap is refused if it would drop more than this many times ε beside its blocks: about what its eight rotations leave.
    /// </summary>
    private const int SwapTolerance = 20;

    /// <summary>
    /// Moves the block that starts in row <paramref name="from"/> up to row <paramref name="to"/>, where a block starts. Returns
    /// false, with the form valid and the block part of the way, if it meets a pair too near it for a stable swap.
    /// </summary>
    public bool MoveUp(int from, int to)
    {
        // A pair may turn real on the way, and its two rows still move together.
        for (int size = BlockSize(from), above; from > to; from -= above)
        {
            above = BlockSizeBefore(from);
            (int start, int end) = (from - above, from + size);
            (int, int) raised = Raise(start, end);
            bool swapped = above + size == 2 ? SwapSingles(start) : SwapBlocks(start, above, size);
            Lower(start, end, raised);
            if (!swapped)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>One rotation of the columns and one of the rows swap two single eigenvalues, and never fail.</summary>
    private bool SwapSingles(int k)
    {
        int ofA = Scaling.Exponent(PencilBlock<T>.Size(A, k)) - Lift, ofB = Scaling.Exponent(PencilBlock<T>.Size(B, k)) - Lift;
        (T a11, T a12, T a22) = Entries(A, ofA);
        (T b11, T b12, T b22) = Entries(B, ofB);

        // The lower eigenvalue is scaled to the size of the blocks, so that these products do not underflow.
        int excess = Scaling.Exponent(Scalar<T>.Max(Scalar<T>.LargerPart(a22), Scalar<T>.LargerPart(b22))) - Lift;
        (T alpha, T beta) = (Scalar<T>.ScaleB(a22, -excess), Scalar<T>.ScaleB(b22, -excess));
        RotateColumns(ClearingFirst(beta * a11 - alpha * b11, beta * a12 - alpha * b12), k, k, k + 2);

        // The matrix in which the lower eigenvalue weighs more settles the other rotation (Camps and others 2020). Weighing it by
        // the upper one needs small sines that are right to their last digit, which fixed point does not have.
        (T weightOfA, T weightOfB) = Scalar<T>.IsFixedPoint ? (alpha, beta) : (b11 * alpha, a11 * beta);
        MatrixView<T> guide = Scalar<T>.Less(Scalar<T>.Abs1(weightOfB), Scalar<T>.Abs1(weightOfA)) ? A : B;
        RotateRows(Rotation<T>.Annihilating(guide[k, k], guide[k + 1, k], out _), k, k, k + 2);
        A[k + 1, k] = B[k + 1, k] = T.Zero;
        KeepZero(A, a11, a22);
        KeepZero(B, b11, b22);
        return true;

        (T, T, T) Entries(MatrixView<T> m, int exponent) => (
            Scalar<T>.ScaleB(m[k, k], -exponent), Scalar<T>.ScaleB(m[k, k + 1], -exponent),
            Scalar<T>.ScaleB(m[k + 1, k + 1], -exponent));

        void KeepZero(MatrixView<T> m, T upper, T lower)
        {
            m[k, k] = T.IsZero(lower) ? T.Zero : m[k, k];
            m[k + 1, k + 1] = T.IsZero(upper) ? T.Zero : m[k + 1, k + 1];
        }
    }

    /// <summary>The rotations that make the lower block's deflating subspaces triangular are tried on a copy first.</summary>
    private bool SwapBlocks(int k, int upper, int lower)
    {
        int size = upper + lower;
        using var scratch = new Scratch<T>(8, 25);
        MatrixView<T> rows = scratch.View[..size, ..], none = scratch.View[..0, ..];
        MatrixView<T> bases = rows[.., 8..(8 + 2 * lower)], copies = rows[.., 12..(12 + 2 * lower)];
        var trial = new PencilView<T>(rows[.., ..size], rows[.., 4..(4 + size)], none, none);
        A.Block(k, k, size, size).CopyTo(trial.A);
        B.Block(k, k, size, size).CopyTo(trial.B);
        Scaling.Normalize(trial.A);
        Scaling.Normalize(trial.B);
        T noiseOfA = Scalar<T>.Epsilon * Kernel.MaxAbs(trial.A), noiseOfB = Scalar<T>.Epsilon * Kernel.MaxAbs(trial.B);
        trial.DeflatingSubspaces(upper, bases, scratch.View[.., 16..]);
        bases.CopyTo(copies);
        trial.Exchange(0, copies);
        T tolerance = Scalar<T>.FromInt(SwapTolerance);
        if (!Scalar<T>.LessOrEqual(Kernel.MaxAbs(trial.A[lower.., ..lower]), tolerance * noiseOfA)
            || !Scalar<T>.LessOrEqual(Kernel.MaxAbs(trial.B[lower.., ..lower]), tolerance * noiseOfB))
        {
            return false;
        }

        (T singleOfA, T singleOfB) = upper == 1
            ? (A[k, k], B[k, k])
            : (A[k + size - 1, k + size - 1], B[k + size - 1, k + size - 1]);
        Exchange(k, bases);
        A.Block(k + lower, k, upper, lower).Fill(T.Zero);
        B.Block(k + lower, k, upper, lower).Fill(T.Zero);
        if (size == 3)
        {
            // An eigenvalue that is zero or infinite stays so.
            int single = upper == 1 ? k + 2 : k;
            A[single, single] = T.IsZero(singleOfA) ? T.Zero : A[single, single];
            B[single, single] = T.IsZero(singleOfB) ? T.Zero : B[single, single];
        }

        Standardize(k);
        Standardize(k + size - 2);
        return true;
    }

    /// <summary>
    /// For a pencil of two blocks, the bases (−R, γI) and (−L, γI), side by side, of the right and left deflating subspaces of
    /// the lower one. They solve A₁₁R − LA₂₂ = γA₁₂ and B₁₁R − LB₂₂ = γB₁₂, where γ ≤ 1 keeps their entries moderate.
    /// </summary>
    private void DeflatingSubspaces(int p, MatrixView<T> bases, MatrixView<T> work)
    {
        int q = Order - p, half = p * q, n = 2 * half;
        MatrixView<T> system = work[..n, ..(n + 1)];
        system.Fill(T.Zero);
        for (int row = 0; row < n; row++)
        {
            MatrixView<T> m = row < half ? A : B;
            (int j, int i) = Math.DivRem(row % half, p);
            for (int l = 0; l < p; l++)
            {
                system[row, l + j * p] = m[i, l];
            }

            for (int l = 0; l < q; l++)
            {
                system[row, half + i + l * p] = -m[p + l, p + j];
            }

            system[row, n] = m[i, p + j];
        }

        Span<int> unknown = [0, 1, 2, 3, 4, 5, 6, 7];
        T gamma = SmallSylvester.Solve(system, unknown, Scalar<T>.Epsilon);
        bases.Fill(T.Zero);
        for (int k = 0; k < n; k++)
        {
            bases[unknown[k] % p, unknown[k] / p] = -system[k, n];
        }

        for (int j = 0; j < 2 * q; j++)
        {
            bases[p + j % q, j] = gamma;
        }
    }

    /// <summary>Applies, to the blocks from row k on, the rotations that make both bases triangular.</summary>
    private void Exchange(int k, MatrixView<T> bases)
    {
        int size = bases.Rows, lower = bases.Columns / 2;
        MatrixView<T> right = bases[.., ..lower], left = bases[.., lower..];
        for (int j = 0; j < lower; j++)
        {
            for (int i = j + size - lower - 1; i >= j; i--)
            {
                var ofColumns = Rotation<T>.Annihilating(right[i, j], right[i + 1, j], out _);
                var ofRows = Rotation<T>.Annihilating(left[i, j], left[i + 1, j], out _);
                ofColumns.ApplyLeft(right, i);
                ofRows.ApplyLeft(left, i);
                RotateColumns(ofColumns, k + i, k, k + size);
                RotateRows(ofRows, k + i, k, k + size);
            }
        }
    }
}
