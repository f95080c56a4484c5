namespace Eigen.Generic;

/// <summary>Diagonalises a real upper bidiagonal matrix of norm near 1, and applies the rotations to U and V.</summary>
/// <remarks>
/// This is the implicit QR iteration of Golub and Kahan (1965). On entry <c>d</c> is the diagonal of B and <c>e</c> its
/// superdiagonal. On exit <c>e</c> is zero and <c>d</c> holds the singular values, unsorted and of either sign. Every rotation of
/// B is also applied to U or V, so the product UBVᴴ never changes. Where rounding is relative, every singular value has a
/// small relative error, however small it is (Demmel and Kahan 1990).
/// </remarks>
internal readonly struct BidiagonalQr<T>(T[] d, T[] e, MatrixView<T> u, MatrixView<T> v)
    where T : INumberBase<T>
{
    // Where rounding is relative, a singular value takes two or three steps. So four steps without one are a sign that the shift
    // is not working, and the next rule gets its turn.
    private const int ShortTurn = 4;

    // The other rules converge only linearly, so after five short turns have failed, each rule gets this many steps.
    private const int LongTurn = 5 * ShortTurn;

    private readonly T _norm = Scalar<T>.Max(T.One, Scalar<T>.Max(Kernel.MaxAbs<T>(d), Kernel.MaxAbs<T>(e)));

    public void Run(Watch watch)
    {
        // The entries after `last` have converged. The active block is first..last, in which no superdiagonal entry is
        // negligible, and `stalls` counts the steps since it last shrank.
        (int stalls, int oldFirst, int oldLast, bool upwards) = (0, d.Length, d.Length, false);
        for (int last = d.Length - 1; last > 0;)
        {
            watch.Check();
            int first = Split(last, Floor(stalls), out T least);
            if (first == last)
            {
                (last, stalls) = (last - 1, 0);
                continue;
            }

            // The bulge goes from the large end to the small one, where the iteration converges. A block keeps its direction.
            upwards = last >= oldFirst
                ? upwards
                : IsRelative && Scalar<T>.Less(Scalar<T>.Abs1(d[first]), Scalar<T>.Abs1(d[last]));
            (stalls, oldFirst, oldLast) = (first == oldFirst && last == oldLast ? stalls + 1 : 1, first, last);
            if (stalls > Deflation.MaxIterations<T>())
            {
                throw new ConvergenceException($"The SVD did not converge: {last + 1} singular values remain.");
            }

            if (!SplitAtZero(first, last, stalls))
            {
                Step(new(first, last, upwards), least, stalls);
            }
        }
    }

    /// <summary>Whether small numbers are as precise as large ones, so that small singular values can be kept.</summary>
    private static bool IsRelative => !Scalar<T>.IsFixedPoint;

    private T Floor(int stalls) => Deflation.Floor(Deflation.Urgency(stalls, graded: IsRelative), _norm);

    /// <summary>
    /// Zeroes the superdiagonal entries that change no singular value by more than a rounding of its own size, and returns the
    /// first row of the unreduced block that ends in row <paramref name="last"/>.
    /// </summary>
    /// <remarks>
    /// An entry is measured against μ, the reciprocal of the 1-norm of the adjacent row or column of the inverse of the part of B
    /// below or above it. The <paramref name="least"/> μ is within √n of the smallest singular value of the block.
    /// </remarks>
    private int Split(int last, T floor, out T least)
    {
        int first = last;
        T mu = least = Scalar<T>.Abs1(d[last]);
        for (; first > 0 && !Drop(first - 1, mu, floor); first--)
        {
            mu = Next(mu, e[first - 1], d[first - 1]);
            least = Scalar<T>.Min(least, mu);
        }

        mu = Scalar<T>.Abs1(d[first]);
        for (int k = first; k < last; k++)
        {
            if (Drop(k, mu, floor))
            {
                return Split(last, floor, out least);
            }

            mu = Next(mu, e[k], d[k + 1]);
        }

        return first;

        static T Next(T mu, T coupling, T diagonal) =>
            Scalar<T>.Abs1(diagonal) * Scalar<T>.DivideByReal(mu, mu + Scalar<T>.Abs1(coupling));
    }

    private bool Drop(int k, T mu, T floor)
    {
        bool negligible = Deflation.IsNegligibleOrBelow(e[k], mu, mu, floor);
        e[k] = negligible ? T.Zero : e[k];
        return negligible;
    }

    /// <summary>Splits the active block at a negligible diagonal entry, and says whether there was one.</summary>
    /// <remarks>
    /// A zero on the diagonal makes BᵀB reducible, so a QR step would lose its shift there. Rotations from the left chase the
    /// superdiagonal entry of that row out of the matrix. In the last row there is none, and rotations from the right chase the
    /// entry above the zero up the last column instead. <c>stray</c> is the entry that is being chased.
    /// </remarks>
    private bool SplitAtZero(int first, int last, int stalls)
    {
        for (int k = first; k <= last; k++)
        {
            if (Scalar<T>.Less(Floor(stalls), Scalar<T>.Abs1(d[k])))
            {
                continue;
            }

            d[k] = T.Zero;
            (int direction, int end) = k < last ? (1, last) : (-1, first);
            int gap = k < last ? k : k - 1;
            (T stray, e[gap]) = (e[gap], T.Zero);
            for (int j = k + direction; j != end + direction; j += direction)
            {
                var g = Rotation<T>.Annihilating(d[j], stray, out d[j]);
                g.ApplyRight(k < last ? u : v, j, k);
                if (j != end)
                {
                    gap += direction;
                    (stray, e[gap]) = (-g.S * e[gap], g.C * e[gap]);
                }
            }

            return true;
        }

        return false;
    }

    /// <summary>
    /// One step on a block. To chase upwards, it works on the reversed transpose, which is upper bidiagonal too.
    /// </summary>
    private void Step(Block block, T least, int stalls)
    {
        Span<T> diagonal = d.AsSpan(block.First..(block.Last + 1)), upper = e.AsSpan(block.First..block.Last);
        if (block.Upwards)
        {
            diagonal.Reverse();
            upper.Reverse();
        }

        // A shift leaves errors of ε times the largest entry. That is accepted if it costs the smallest singular value no more
        // than 100n roundings; and also after many steps, since without a shift close singular values converge slowly.
        T largest = Scalar<T>.Max(Kernel.MaxAbs<T>(diagonal), Kernel.MaxAbs<T>(upper));
        T tolerable =
            Scalar<T>.DivideByReal(Scalar<T>.DivideByReal(largest, Scalar<T>.FromInt(100)), Scalar<T>.FromInt(upper.Length));
        if (IsRelative && stalls < 2 * Deflation.Patience && Scalar<T>.Less(least, tolerable))
        {
            UnshiftedStep(block);
        }
        else
        {
            ShiftedStep(block, stalls);
        }

        if (block.Upwards)
        {
            diagonal.Reverse();
            upper.Reverse();
        }
    }

    /// <summary>
    /// One QR step with no shift, in a form that never subtracts, so that every entry keeps a small relative error.
    /// </summary>
    private void UnshiftedStep(Block block)
    {
        Rotation<T> right = Rotation<T>.Identity, left = right;
        for (int k = block.First; k < block.Last; k++)
        {
            right = Rotation<T>.Annihilating(d[k] * right.C, e[k], out T r);
            if (k > block.First)
            {
                e[k - 1] = left.S * r;
            }

            left = Rotation<T>.Annihilating(left.C * r, d[k + 1] * right.S, out d[k]);
            Gather(left, right, block, k);
        }

        T corner = d[block.Last] * right.C;
        (e[block.Last - 1], d[block.Last]) = (corner * left.S, corner * left.C);
    }

    /// <summary>Applies the two rotations at position k of a step to U and V, which a transposed block exchanges.</summary>
    private void Gather(Rotation<T> left, Rotation<T> right, Block block, int k)
    {
        (int column, int next) = block.Upwards ? (block.First + block.Last - k, block.First + block.Last - k - 1) : (k, k + 1);
        right.ApplyRight(block.Upwards ? u : v, column, next);
        left.ApplyRight(block.Upwards ? v : u, column, next);
    }

    /// <summary>One QR step on BᵀB, shifted by the square of the smaller singular value of the trailing 2×2 block.</summary>
    /// <remarks>
    /// In a fixed-point type a small shift has few digits, and the iteration can stall. Three rules then take turns: the smaller
    /// singular value, the larger one (if the last diagonal entry is the larger, and so is nearer to it), and no shift.
    /// </remarks>
    private void ShiftedStep(Block block, int stalls)
    {
        (int first, int last, _) = block;

        // The singular values of [f g; 0 h] have the sum √((f + h)² + g²), the difference √((f − h)² + g²) and the product fh.
        T f = Scalar<T>.Abs1(d[last - 1]), h = Scalar<T>.Abs1(d[last]);
        T larger =
            Scalar<T>.DivideByReal(Scalar<T>.Hypot(f + h, e[last - 1]) + Scalar<T>.Hypot(f - h, e[last - 1]), Scalar<T>.Two);
        T shift = ((stalls < LongTurn ? stalls / ShortTurn : stalls / LongTurn + 1) % 3) switch
        {
            1 when Scalar<T>.Less(f, h) => larger,
            2 => T.Zero,
            _ => Scalar<T>.DivideByReal(f, larger) * h,
        };

        // y is the bulge, and x the entry that it is rotated into. A rotation from the right moves the bulge below the
        // diagonal, and one from the left moves it back above the superdiagonal, one column further on.
        (T x, T y) = ShiftedColumn(first, shift);
        for (int k = first; k < last; k++)
        {
            var right = Rotation<T>.Annihilating(x, y, out T r);

            // In fixed point the bulge rounds to zero when it passes two small entries, and the shift is lost. In exact
            // arithmetic this rotation equals the first rotation of a step that starts at column k with the same shift. So that
            // one is used instead, provided that it annihilates the bulge to within the deflation tolerance.
            if (Scalar<T>.IsFixedPoint && ShiftedColumn(k, shift) is var (head, tail)
                && Rotation<T>.Annihilating(head, tail, out _) is var fresh
                && Scalar<T>.LessOrEqual(Scalar<T>.Abs1(fresh.C * y - fresh.S * x), Floor(stalls)))
            {
                (right, r) = (fresh, fresh.C * x + fresh.S * y);
            }

            if (k > first)
            {
                e[k - 1] = r;
            }

            (x, e[k]) = (right.C * d[k] + right.S * e[k], right.C * e[k] - right.S * d[k]);
            (y, d[k + 1]) = (right.S * d[k + 1], right.C * d[k + 1]);
            var left = Rotation<T>.Annihilating(x, y, out d[k]);
            (x, d[k + 1]) = (left.C * e[k] + left.S * d[k + 1], left.C * d[k + 1] - left.S * e[k]);
            if (k + 1 < last)
            {
                (y, e[k + 1]) = (left.S * e[k + 1], left.C * e[k + 1]);
            }

            Gather(left, right, block, k);
        }

        e[last - 1] = x;
    }

    /// <summary>The direction of the first column of BᵀB − shift²·I, for the part of B that starts at k.</summary>
    /// <remarks>The column is divided by |dₖ| + shift so that nothing is squared, and scaled up if it is tiny.</remarks>
    private (T X, T Y) ShiftedColumn(int k, T shift)
    {
        T size = Scalar<T>.Abs1(d[k]);
        int up = Math.Max(0, -Scalar<T>.ExcessExponent(Scalar<T>.Abs1(size - shift) + Scalar<T>.Abs1(e[k])));
        T ratio = T.IsZero(size) ? size : Scalar<T>.DivideByReal(d[k], size + shift);
        return (Scalar<T>.ScaleB(size - shift, up), ratio * Scalar<T>.ScaleB(e[k], up));
    }

    /// <summary>The rows of an unreduced block, and the direction in which its bulges are chased.</summary>
    private readonly record struct Block(int First, int Last, bool Upwards);
}
