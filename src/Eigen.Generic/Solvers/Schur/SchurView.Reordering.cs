using System.Runtime.CompilerServices;

namespace Eigen.Generic;

// Reordering of a Schur form by swaps of neighbouring blocks (Bai and Demmel 1993). Q must be wanted.
internal readonly partial struct SchurView<T>
{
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
            if (!Swap(from - above, above, size))
            {
                return false;
            }
        }

        return true;
    }

    private bool Swap(int k, int upper, int lower)
    {
        int size = upper + lower;
        if (size == 2)
        {
            (T a, T d) = (H[k, k], H[k + 1, k + 1]);
            Rotate(Rotation<T>.Annihilating(H[k, k + 1], d - a, out _), k, k, k + 2);
            (H[k, k], H[k + 1, k], H[k + 1, k + 1]) = (d, T.Zero, a);
            return true;
        }

        return TrySwap(k, upper, lower, balanced: false) || TrySwap(k, upper, lower, balanced: true);
    }

    /// <summary>Swaps two blocks of which at least one is 2×2, unless that would not be backward stable.</summary>
    private bool TrySwap(int k, int upper, int lower, bool balanced)
    {
        // The rotations that make the lower block's invariant subspace triangular are tried on a copy first.
        int size = upper + lower;
        using var scratch = new Scratch<T>(4, 15);
        MatrixView<T> trial = scratch.View[..size, ..size], subspace = scratch.View[..size, 4..(4 + lower)];
        H[k..(k + size), k..(k + size)].CopyTo(trial);
        T norm = Kernel.MaxAbs(trial);
        int excess = Scalar<T>.ExcessExponent(norm);
        Scaling.Apply(trial, -excess);
        T noise = Scalar<T>.Epsilon * Scalar<T>.ScaleB(norm, -excess);
        if (balanced)
        {
            MatrixView<T> copy = scratch.View[..size, 11..(11 + size)];
            H[k..(k + size), k..(k + size)].CopyTo(copy);
            SmallSylvester.BalancedInvariantSubspace(copy, subspace, scratch.View[.., 6..11]);
        }
        else
        {
            SmallSylvester.InvariantSubspace(trial, subspace, noise, scratch.View[.., 6..11]);
        }

        Rotations rotations = default;
        for (int j = 0, count = 0; j < lower; j++)
        {
            for (int i = j + upper - 1; i >= j; i--)
            {
                Rotation<T> g = rotations[count++] = Rotation<T>.Annihilating(subspace[i, j], subspace[i + 1, j], out _);
                g.ApplyLeft(subspace, i);
                g.ApplyLeft(trial, i);
                g.ApplyRight(trial, i);
            }
        }

        if (!Scalar<T>.LessOrEqual(Kernel.MaxAbs(trial[lower.., ..lower]), Scalar<T>.FromInt(10) * noise))
        {
            return false;
        }

        for (int j = 0, count = 0; j < lower; j++)
        {
            for (int i = j + upper - 1; i >= j; i--)
            {
                Rotate(rotations[count++], k + i, k, k + size);
            }
        }

        H[(k + lower)..(k + size), k..(k + lower)].Fill(T.Zero);
        Standardize(k);
        Standardize(k + size - 2);
        return true;
    }

    [InlineArray(4)]
    private struct Rotations
    {
        private Rotation<T> _element;
    }
}
