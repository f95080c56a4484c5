namespace Eigen.Generic;

// A cut at j parts the rows above j from the others. One entry crosses it below the diagonal, and a few above.
internal sealed partial class LgrProcess<T>
{
    /// <summary>
    /// Clears the negligible cuts of the active part. Unless the form is the published one, it scales the others so that both
    /// sides have one size: left to drift apart, they make every g and h look orthogonal, and the blocks grow without bound.
    /// </summary>
    private void Split()
    {
        T tolerance = _settings.DeflationTolerance;
        for (int k = Patience; k < _stalled && _settings.Form == LgrForm.Rough; k++)
        {
            tolerance += tolerance;
        }

        bool absolute = _settings.Form is LgrForm.Published or LgrForm.GuardedAbsolute;
        bool rescales = _settings.Form != LgrForm.Published && !Scalar<T>.IsExact;
        T bound = absolute ? tolerance : tolerance * _norm;
        MatrixView<T> h = H.View;
        int[] reach = H.RowEnds;
        for (int j = Start + 1; j < End; j++)
        {
            bool plain = reach[j - 1] == j + 1 && (j == Start + 1 || reach[j - 2] <= j);
            ref T below = ref h[j, j - 1];
            T lower = Scalar<T>.Abs1(below), upper = plain ? Scalar<T>.Abs1(h[j - 1, j]) : Above(j);
            if (!rescales || T.IsZero(lower) || T.IsZero(upper))
            {
                // Only the published form judges each side by itself, which makes it depend on the scaling.
                if (_settings.Form == LgrForm.Published
                    ? Scalar<T>.LessOrEqual(Scalar<T>.Min(lower, upper), bound)
                    : Scalar<T>.LessOrEqual(lower * upper, bound * bound))
                {
                    Cut(j);
                }
                else if (Scalar<T>.IsExact)
                {
                    // Ones below the diagonal keep the scaling from adding to the length of the numbers.
                    Rescale(j, T.One / below);
                }

                continue;
            }

            T square = lower * upper,
                mean = Scalar<T>.IsModerate(square) ? Scalar<T>.Sqrt(square) : Scaling.GeometricMean(lower, upper);
            if (Scalar<T>.LessOrEqual(mean, bound) && (absolute || IsNegligible(j, mean, tolerance)))
            {
                Cut(j);
            }
            else if (plain && j - Start >= _left.Length)
            {
                h[j - 1, j] *= Scalar<T>.DivideByReal(below, mean);
                below = mean;
            }
            else
            {
                Rescale(j, Scalar<T>.DivideByReal(mean, lower));
            }
        }
    }

    /// <summary>
    /// Small beside its neighbours too, so that a graded matrix keeps its small eigenvalues; a stall waives that.
    /// </summary>
    private bool IsNegligible(int j, T coupling, T tolerance)
    {
        T neighbours = Scalar<T>.Abs1(H[j - 1, j - 1]) + Scalar<T>.Abs1(H[j, j])
            + (j - 1 > Start ? Scalar<T>.Abs1(H[j - 1, j - 2]) : T.Zero) + (j + 1 < End ? Scalar<T>.Abs1(H[j + 1, j]) : T.Zero);
        return _stalled >= Patience || Scalar<T>.LessOrEqual(coupling, tolerance * neighbours + Scalar<T>.Tiny * _norm);
    }

    private T CouplingAt(int j) => Scalar<T>.Abs1(H[j, j - 1]) * Above(j);

    /// <summary>The largest entry that crosses a cut above the diagonal.</summary>
    private T Above(int j)
    {
        T largest = T.Zero;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            for (int column = j; column < H.RowEnds[i]; column++)
            {
                largest = Scalar<T>.Max(largest, Scalar<T>.Abs1(H[i, column]));
            }
        }

        return largest;
    }

    /// <summary>The similarity that multiplies the first j basis vectors by a factor.</summary>
    private void Rescale(int j, T factor)
    {
        H[j, j - 1] *= factor;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            for (int column = j; column < H.RowEnds[i]; column++)
            {
                H[i, column] = Scalar<T>.DivideByReal(H[i, column], factor);
            }
        }

        if (j - Start < _left.Length)
        {
            Kernel.Scale(factor, _left.AsSpan(0, j - Start));
        }
    }

    /// <summary>
    /// With either side zero the matrix is block triangular, so the other side has no bearing on the eigenvalues.
    /// </summary>
    private void Cut(int j)
    {
        H[j, j - 1] = T.Zero;
        for (int i = j - 1; i >= Start && H.RowEnds[i] > j; i--)
        {
            H.View[i..(i + 1), j..H.RowEnds[i]].Fill(T.Zero);
            H.RowEnds[i] = j;
        }
    }

    /// <summary>The end of the uncut part that begins at a given row.</summary>
    private int PartEnd(int start)
    {
        int end = Math.Min(start + 1, H.Order);
        while (end < H.Order && H.RowEnds[end - 1] > end)
        {
            end++;
        }

        return end;
    }
}
